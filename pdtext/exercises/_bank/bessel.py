"""Judges and quick questions for appendix D."""

from collections.abc import Callable
from math import comb

import sympy
from scipy import special

from pdtext import symbolic
from pdtext.exercises._judges import Array, Function, Number, Slip
from pdtext.exercises._quick import Quick, versions


def _with_product(product: Callable[[float, int], float]) -> Callable[..., float]:
    """Return the sum of eq. D-2, with `product(nu, j)` in place of the symbol (nu)_j."""
    return lambda nu, m, x: sum(
        comb(m, j) * product(nu, j) * (2 / x) ** j * special.kv(nu - m + j, x) for j in range(m + 1)
    )


def _polynomial(m: int) -> list[int]:
    return [int(symbolic.bessel_number(m + h, h)) for h in range(m + 1)]


EXERCISES = {
    "bessel-two-rungs": Number(
        answer=lambda: special.kv(3, 1),
        slips=[
            Slip(lambda: special.kv(2, 1), "That is the order 2. Climb one more rung."),
            Slip(
                lambda: 25 * special.kv(1, 1) + 6 * special.kv(0, 1),
                "The factor is 2(mu - 1)/x, with the middle order, not the highest.",
            ),
            Slip(
                lambda: 5 * special.kv(1, 1) + 2 * special.kv(0, 1),
                "The factor 2(mu - 1)/x changes from one rung to the next.",
            ),
        ],
    ),
    "bessel-jump": Number(
        answer=lambda: special.kv(4, 2),
        slips=[
            Slip(
                lambda: special.kv(4, 2) - 6 * special.kv(1, 2),
                "K is even in its order: a negative order brings no minus sign.",
            ),
            Slip(
                lambda: 8 * special.kv(1, 2) + 3 * special.kv(0, 2),
                "Each term also has a binomial coefficient.",
            ),
        ],
    ),
    "bessel-rising": Function(
        answer=lambda: lambda nu, m, x: special.kv(nu + m, x),
        signature="nu, m, x",
        cases=[(1.5, 0, 2.0), (1.5, 1, 2.0), (1.5, 2, 2.0), (0.3, 3, 0.7), (4.5, 6, 5.0)],
        slips=[
            Slip(
                lambda: _with_product(lambda nu, j: special.poch(nu - j + 1, j)),
                "It still fails from m = 2 on. Write out the Pochhammer symbol with two factors.",
            ),
            Slip(
                lambda: _with_product(lambda nu, j: special.poch(nu + 1, j)),
                "The rising product starts at nu itself, not at nu + 1.",
            ),
            Slip(
                lambda: _with_product(pow), "A Pochhammer symbol is not a power: its factors rise."
            ),
            Slip(
                lambda: _with_product(lambda nu, j: special.poch(nu, j + 1)),
                "The product has one factor too many. It needs m - k of them.",
            ),
        ],
    ),
    "bessel-polynomials": Array(
        answer=lambda: _polynomial(6),
        slips=[
            Slip(lambda: _polynomial(6)[::-1], "Start the list from h = 0."),
            Slip(
                lambda: [2**h * count for h, count in enumerate(_polynomial(6))],
                "Swapping the two members of a pair gives the same matching.",
            ),
        ],
    ),
}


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
