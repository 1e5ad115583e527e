"""Quick questions for appendix D."""

from fractions import Fraction
from math import comb, perm

from pdtext.exercises._judges import EXACT, Number, Slip
from pdtext.exercises._versions import Quick, versions


@versions(
    *[(4, 3), (4, 6), (5, 4), (7, 3), (6, 5), (3, 8)],
    mu=range(3, 17),
    x=range(2, 11),
    where=lambda mu, x: 200 * (mu - 1) % x == 0,  # Two decimal places at most.
)
def _recurrence(mu: int, x: int) -> Quick:
    c = Fraction(2 * (mu - 1), x)
    slips = [
        Slip(lambda: Fraction(2 * mu, x), "That has the highest order. Use the middle one."),
        Slip(lambda: Fraction(2 * (mu - 2), x), "That has the lowest order. Use the middle one."),
        Slip(lambda: 2 * (mu - 1), "That is twice the middle order. Now divide by the argument."),
        Slip(lambda: c / 2, "That is the middle order over the argument. A factor is missing."),
    ]
    if c != 1:
        slips.append(Slip(lambda: 1 / c, "That is upside down. The argument goes underneath."))
    return Quick(
        ask=f"The recurrence for $K$ gives $K_{{{mu}}}({x}) = "
        rf"c\,K_{{{mu - 1}}}({x}) + K_{{{mu - 2}}}({x})$. What is $c$?",
        check=Number(
            answer=lambda: c,
            rule=EXACT,
            slips=slips,
            start="Compare this with the recurrence, and read off mu and x.",
        ),
        why="It is twice the middle order, over the argument: "
        rf"$2 \cdot {mu - 1}/{x} = {float(c):g}$.",
    )


@versions(
    *[(4, 3, 1), (5, 3, 1), (6, 3, 1), (5, 4, 2), (6, 4, 2), (7, 4, 2)],
    nu=range(3, 12),
    m=range(3, 7),
    k=range(1, 5),
    where=lambda nu, m, k: m <= nu and (m - k == 2 or (m - k == 3 and nu <= 7)),
)
def _coefficient(nu: int, m: int, k: int) -> Quick:
    j, ways = m - k, comb(m, k)
    rising = perm(nu + j - 1, j)
    slips = [
        Slip(lambda: rising, "That is the Pochhammer symbol. Now bring in the binomial."),
        Slip(lambda: ways, "That is the binomial coefficient. Now bring in the Pochhammer symbol."),
        Slip(lambda: ways * perm(nu, j), "That has falling factors. A Pochhammer symbol rises."),
        Slip(lambda: ways * nu**j, "That has a power of nu. A Pochhammer symbol's factors rise."),
        Slip(lambda: 2**j * ways * rising, "That still has to be divided by the power of x."),
        Slip(lambda: perm(nu + m - 1, m), "That belongs to the term k = 0, of order nu."),
    ]
    if j != k:
        advice = "That has k factors in the Pochhammer symbol, in place of m - k."
        slips.append(Slip(lambda: ways * perm(nu + k - 1, k), advice))
    factors = r" \cdot ".join(map(str, [ways, *range(nu, nu + j)]))
    return Quick(
        ask=r"The formula for a jump is $K_{\nu+m}(x) = \sum_{k=0}^{m} \binom{m}{k} "
        r"(\nu)_{m-k}\,(2/x)^{m-k} K_{\nu-k}(x)$. "
        rf"Use it for $K_{{{nu + m}}}(2)$, with $\nu = {nu}$ and $m = {m}$. "
        f"What multiplies $K_{{{nu - k}}}(2)$?",
        check=Number(
            answer=lambda: ways * rising,
            rule=EXACT,
            slips=slips,
            start="Term k has the order nu - k, so first find k.",
        ),
        why=f"This is the term $k = {k}$. The powers of 2 and of $x$ cancel, which leaves "
        rf"$\binom{{{m}}}{{{k}}}\,({nu})_{j} = {factors} = {ways * rising}$.",
    )


@versions((4,), (5,), (6,), (7,), (8,), (9,), m=range(4, 41))
def _half(m: int) -> Quick:
    return Quick(
        ask="The ratio $K_{m+1/2}(x)/K_{1/2}(x)$ is a polynomial in $1/x$. The coefficient of "
        "$1/x^h$ counts the ways to choose $h$ separate pairs from $m + h$ things. What is the "
        f"coefficient of $1/x$ in $K_{{{2 * m + 1}/2}}(x)/K_{{1/2}}(x)$?",
        check=Number(
            answer=lambda: comb(m + 1, 2),
            rule=EXACT,
            slips=[
                Slip(lambda: comb(m, 2), "That picks a pair from m things, in place of m + h."),
                Slip(lambda: m * (m + 1), "That counts each pair twice, once in each order."),
                Slip(lambda: m + 1, "That is the number of things. Now count their pairs."),
                Slip(lambda: m, "That is m. Now count the ways to pick a pair from m + h things."),
                Slip(lambda: comb(m + 2, 2), "That is the coefficient for the next order up."),
                Slip(lambda: 1, "That is the constant term, h = 0. The term in 1/x has h = 1."),
            ],
            start="Write the order as m + 1/2, to find m. Then ask which h gives 1/x.",
        ),
        why=f"Here $m = {m}$ and $h = 1$. So we count the ways to choose one pair from "
        rf"{m + 1} things: ${m + 1} \cdot {m}/2 = {(m + 1) * m // 2}$.",
    )


QUICK = {
    "bessel-quick-recurrence": _recurrence,
    "bessel-quick-coefficient": _coefficient,
    "bessel-quick-half": _half,
}

RENAMED = {"bessel-quick-rung": ("bessel-quick-recurrence", [0, 2, 4, 1, 3, 5])}
