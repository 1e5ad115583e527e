"""Quick questions for appendix D."""

from math import comb

import sympy

from pdtext import symbolic
from pdtext.exercises._judges import Number, Slip
from pdtext.exercises._versions import Quick, versions


def _polynomial(m: int) -> list[int]:
    return [int(symbolic.bessel_number(m + h, h)) for h in range(m + 1)]


@versions((4, 3), (5, 4), (6, 5), (4, 6), (7, 3), (3, 8))
def _rung(mu: int, x: int) -> Quick:
    return Quick(
        ask=rf"The recurrence for $K$ gives $K_{mu}({x}) = c\,K_{mu - 1}({x}) + K_{mu - 2}({x})$. "
        "What is $c$?",
        check=Number(
            answer=lambda: sympy.Rational(2 * (mu - 1), x),
            slips=[
                Slip(lambda: 2 * mu / x, "The factor holds the middle order, not the highest."),
                Slip(lambda: 2 * (mu - 1), "Divide by the argument, x."),
            ],
        ),
        why=rf"It is twice the middle order, over the argument: $2 \cdot {mu - 1}/{x}$.",
    )


@versions((4, 3), (5, 3), (6, 3), (5, 4), (6, 4), (7, 4))
def _coefficient(nu: int, m: int) -> Quick:
    k, rising = m - 2, nu * (nu + 1)
    return Quick(
        ask=rf"Write $K_{{{nu + m}}}(2)$ in terms of $K_{nu}(2), \dots, K_{nu - m}(2)$, by the "
        rf"formula for a jump with $\nu = {nu}$ and $m = {m}$. What multiplies $K_{nu - k}(2)$?",
        check=Number(
            answer=lambda: comb(m, k) * rising,
            slips=[
                Slip(lambda: rising, "There is also a binomial coefficient."),
                Slip(lambda: comb(m, k) * nu * (nu - 1), "A Pochhammer symbol rises."),
                Slip(lambda: 4 * comb(m, k) * rising, "At x = 2 the powers of 2 and of x cancel."),
            ],
        ),
        why=rf"This is the term $k = {k}$. The powers of 2 and of $x$ cancel, which leaves "
        rf"$\binom{{{m}}}{{{k}}}\,({nu})_2 = {comb(m, k)} \cdot {nu} \cdot {nu + 1}$.",
    )


@versions((4,), (5,), (6,), (7,), (8,), (9,))
def _half(m: int) -> Quick:
    return Quick(
        ask=f"The ratio $K_{{{2 * m + 1}/2}}(x)/K_{{1/2}}(x)$ is a polynomial in $1/x$, whose "
        "coefficients count matchings. What is the coefficient of $1/x$?",
        check=Number(
            answer=lambda: _polynomial(m)[1],
            slips=[
                Slip(lambda: comb(m, 2), "The pair is chosen from m + h things, and here h = 1."),
                Slip(lambda: m * (m + 1), "The order within the pair does not matter."),
            ],
        ),
        why=f"Here $m = {m}$ and $h = 1$. So it is $B({m + 1}, 1)$, the number of ways to choose "
        rf"one pair from {m + 1} things: ${m + 1} \cdot {m}/2$.",
    )


QUICK = {
    "bessel-quick-rung": _rung,
    "bessel-quick-coefficient": _coefficient,
    "bessel-quick-half": _half,
}
