"""Quick questions for "Pearson-Gamma walks"."""

import math
from fractions import Fraction

import sympy

from pdtext.exercises._bank._writing import rising, stacked
from pdtext.exercises._judges import Choice, Expression, Number, Slip
from pdtext.exercises._judges.precision import EXACT, THREE_FIGURES
from pdtext.exercises._versions import Quick, versions

r = sympy.Symbol("r")

# For each order in halves, the coefficients of 1, 1/r, 1/r^2, ... in the ratio of K to K_{1/2}.
K_BRACKETS = {1: (1,), 3: (1, 1), 5: (1, 3, 3), 7: (1, 6, 15, 15)}


@versions(
    *((1, parts, steps) for parts, steps in [(2, 3), (3, 2), (2, 4), (4, 3), (5, 2), (3, 4)]),
    top=range(1, 10),
    parts=range(2, 11),
    steps=range(2, 7),
    where=lambda top, parts, steps: (
        top < parts and math.gcd(top, parts) == 1 and 4 < parts**steps <= 1000
    ),
)
def _power_of_a_step(top: int, parts: int, steps: int) -> Quick:
    one = Fraction(top, parts)
    slips = [
        Slip(lambda: steps * one, "That is the sum over the steps. These averages multiply."),
        Slip(lambda: one / steps, "That is one step's value divided by n. You need a power of it."),
        Slip(lambda: one ** (steps - 1), "That is the value for a walk with one step fewer."),
        Slip(lambda: one ** (steps + 1), "That is the value for a walk with one step more."),
        Slip(lambda: one**-steps, "That is upside down. A mean of cosines cannot exceed 1."),
    ]
    if steps > 2:
        slips.append(Slip(lambda: one, "That is the value for one step. Allow for all the steps."))
    if top > 1:
        advice = "That has the power on the bottom of the fraction only. The top needs it too."
        slips.append(Slip(lambda: Fraction(top, parts**steps), advice))
    return Quick(
        ask=rf"At a certain $\rho$, one step has the characteristic function ${one}$. What is "
        rf"that of a walk of {steps} such steps, all independent, at the same $\rho$?",
        check=Number(
            answer=lambda: one**steps,
            rule=THREE_FIGURES,
            slips=slips,
            start="Recall what adding independent steps does to their characteristic functions.",
        ),
        why=f"Each step gives one factor, so the result is $({one})^{steps} = {one**steps}$.",
    )


@versions(
    (3, 2),
    (4, 2),
    (5, 2),
    (4, 3),
    (6, 2),
    (5, 3),
    a=range(3, 26),
    j=range(2, 6),
    where=lambda a, j: j <= a and math.comb(a + j - 1, j) < 500,
)
def _binomial(a: int, j: int) -> Quick:
    above, below = math.prod(range(a, a + j)), math.factorial(j)
    factors = r" \cdot ".join(map(str, range(a, a + j)))
    slips = [
        Slip(lambda: above, "That is (a)_j, which is right. Now divide it by j!."),
        Slip(lambda: math.comb(a, j), "That comes from factors that go down. In (a)_j they go up."),
        Slip(lambda: Fraction(a**j, below), "That is a^j/j!. In (a)_j the factors go up by 1."),
        Slip(lambda: math.comb(a + j, j), "That is (a + 1)_j/j!. The first factor is a itself."),
        Slip(
            lambda: Fraction(above * (a + j), below),
            "That has one factor too many on top. (a)_j has j factors, and stops at a + j - 1.",
        ),
    ]
    if j > 2:
        slips.append(Slip(lambda: Fraction(above, j), "That is (a)_j/j. Divide by j!, not by j."))
    return Quick(
        ask=r"The binomial series is $(1 - z)^{-a} = \sum_j (a)_j z^j/j!$. Work out the "
        f"coefficient of $z^{j}$ in $(1 - z)^{{-{a}}}$.",
        check=Number(
            answer=lambda: above // below,
            rule=EXACT,
            work_out=["rf", "gamma"],
            slips=slips,
            start="Read off a and j, and write out the j factors of (a)_j.",
        ),
        why=f"Here $a = {a}$ and $j = {j}$. The top is $({a})_{j} = {factors} = {above}$, and the "
        f"bottom is ${j}! = {below}$. So the coefficient is "
        f"${above}/{below} = {above // below}$.",
    )


@versions(
    *((d, 2) for d in (2, 4, 5, 6, 8, 10)),
    d=range(2, 27),
    j=range(2, 5),
    # The chapter works out every moment for d = 3.
    where=lambda d, j: d != 3 and d <= {2: 26, 3: 14, 4: 6}[j],
)
def _cosine(d: int, j: int) -> Quick:
    half, half_d = Fraction(1, 2), Fraction(d, 2)
    top, bottom = rising(half, j), rising(half_d, j)
    above, below = (r" \cdot ".join(stacked(a + i) for i in range(j)) for a in (half, half_d))
    return Quick(
        ask=r"One coordinate of a direction has $\langle C^{2j} \rangle = (1/2)_j/(d/2)_j$. "
        rf"Work out $\langle C^{2 * j} \rangle$ in {d} dimensions.",
        check=Number(
            answer=lambda: top / bottom,
            rule=THREE_FIGURES,
            work_out=["rf", "gamma"],
            slips=[
                Slip(lambda: Fraction(1, d), "That is the mean square, which has j = 1."),
                Slip(
                    lambda: Fraction(1, d**j),
                    "That is (1/2)^j/(d/2)^j. In a Pochhammer symbol the factors go up by 1.",
                ),
                Slip(
                    lambda: rising(half, 2 * j) / rising(half_d, 2 * j),
                    f"That is the value for j = {2 * j}. The power of C is 2j, not j.",
                ),
                Slip(
                    lambda: top / rising(2 * half_d, j),
                    "That is (1/2)_j/(d)_j. The bottom starts at half the dimension.",
                ),
                Slip(lambda: top, "That is the top, which is right. Now divide it by (d/2)_j."),
                Slip(lambda: bottom, "That is the bottom, which is right. Divide (1/2)_j by it."),
                Slip(lambda: bottom / top, "That is upside down. This moment cannot exceed 1."),
            ],
            start="Find j from the power of C, and write out j factors above and below the line.",
        ),
        why=f"The power is $2j$, so $j = {j}$. The top is ${above} = {stacked(top)}$, and the "
        f"bottom is ${below} = {stacked(bottom)}$. Dividing gives "
        rf"${stacked(top)} \div {stacked(bottom)} = {stacked(top / bottom)}$.",
    )


@versions(
    (3, 5, 2),
    (2, 4, 2),
    (4, 3, 3),
    (3, 6, 3),
    (2, 7, 1),
    (5, 3, 5),
    d=range(2, 8),
    n=range(2, 13),
    q=range(1, 8),
    where=lambda d, n, q: q in (d - 1, d) and n != d,
)
def _exponent(d: int, n: int, q: int) -> Quick:
    delta = q - d + 1
    bracket = d - 1 + 2 * delta
    m = Fraction(n * bracket, 2)
    slips = [
        Slip(
            lambda: Fraction(n * (d + 1 - 2 * delta), 2),
            "That is m for the other value of Delta. Compare q with d to find Delta.",
        ),
        Slip(lambda: m / n, "That is m for one step, which is right. Now allow for all n steps."),
        Slip(lambda: 2 * m, "That is the top of the fraction, which is right. Now halve it."),
        Slip(
            lambda: Fraction(d * (n - 1 + 2 * delta), 2),
            "That is m with d and n swapped. In PG(d, n, q) the dimension comes first.",
        ),
    ]
    if delta:
        slips.append(Slip(lambda: Fraction(n * q, 2), "That is nq/2. In m, Delta counts twice."))
    else:
        slips.append(Slip(lambda: Fraction(n * d, 2), "That is nd/2. Work out the bracket first."))
    if n != q:
        advice = "That is m with q in place of n. In PG(d, n, q) the number of steps comes second."
        slips.append(Slip(lambda: m * q / n, advice))
    return Quick(
        ask=r"When $q = d - 1 + \Delta$, with $\Delta = 0$ or 1, the walk $PG(d, n, q)$ has the "
        r"characteristic function $(1 + \rho^2)^{-m}$, where $m = n(d - 1 + 2\Delta)/2$. "
        f"Find $m$ for $PG({d}, {n}, {q})$.",
        check=Number(
            answer=lambda: m,
            rule=EXACT,
            slips=slips,
            start="Read off d, n and q in that order, and find Delta from q and d.",
        ),
        why=rf"Here $d = {d}$ and $q = {q}$, so $\Delta = {delta}$. The bracket is "
        rf"${d} - 1 + {2 * delta} = {bracket}$, so $m = {n} \cdot {bracket}/2 = {m}$.",
    )


@versions(
    (3, 6),
    (2, 3),
    (4, 5),
    (3, 10),
    (5, 4),
    (2, 9),
    d=range(2, 8),
    m=range(2, 21),
    where=lambda d, m: 2 * m > d,
)
def _order(d: int, m: int) -> Quick:
    nu = m - Fraction(d, 2)
    return Quick(
        ask=rf"A walk in {d} dimensions has the characteristic function $(1 + \rho^2)^{{-{m}}}$. "
        r"So the density $g$ of its position is a constant times $r^\nu K_\nu(r)$. What is $\nu$?",
        check=Number(
            answer=lambda: nu,
            rule=EXACT,
            slips=[
                Slip(lambda: m, "That is m, which is right. The order also depends on d."),
                Slip(lambda: m - d, "That is m - d. Take away only half of the dimension."),
                Slip(lambda: nu + d, "That is m + d/2. Look at the sign."),
                Slip(lambda: Fraction(m - d, 2), "That is (m - d)/2. Only d is halved."),
                Slip(lambda: nu - 1, "That is nu - 1, the power of v in the integral for K."),
                Slip(lambda: -m - Fraction(d, 2), "That is -m - d/2. The exponent is -m, not m."),
            ],
            start="Read off m from the exponent, and recall how nu is made from m and d.",
        ),
        why=rf"Here $m = {m}$ and $d = {d}$, so $\nu = m - d/2 = {m} - {d}/2 = {nu}$.",
    )


@versions(
    (3, 2),
    (3, 3),
    (3, 4),
    (5, 3),
    (5, 4),
    (5, 5),
    halves=(3, 5, 7),
    power=range(2, 15),
    where=lambda halves, power: 2 * power > halves,
)
def _elementary(halves: int, power: int) -> Quick:
    coefficients = K_BRACKETS[halves]
    terms = zip(coefficients, ["", "/r", "/r^2", "/r^3"], strict=False)
    bracket = " + ".join(f"{a}{below}" for a, below in terms)

    def times(exponent: float) -> sympy.Expr:
        return sum(a * r ** sympy.Rational(exponent - i) for i, a in enumerate(coefficients))

    return Quick(
        ask=rf"Since $K_{{{halves}/2}}(r) = ({bracket}) \sqrt{{\pi/(2r)}}\,e^{{-r}}$, the product "
        rf"$r^{{{2 * power + 1}/2}} K_{{{halves}/2}}(r)$ is $\sqrt{{\pi/2}}\,e^{{-r}}$ times a "
        "polynomial in $r$. Which polynomial?",
        check=Expression(
            answer=lambda: times(power),
            symbols={"r": (0.2, 4.0)},
            work_out=["besselk"],
            slips=[
                Slip(
                    lambda: times(power + 1 / 2),
                    "Each power there is 1/2 too high. K also divides by the square root of r.",
                ),
                Slip(
                    lambda: times(power + 1),
                    "Each power there is 1 too high. The square root of r is below the line.",
                ),
                Slip(
                    lambda: times(power - 1),
                    "Each power there is 1 too low. A square root lowers a power by only 1/2.",
                ),
                Slip(lambda: times(0), "That is the bracket alone. Multiply it by the power of r."),
                Slip(
                    lambda: r**power, "That is the right power of r. Now multiply the bracket in."
                ),
                Slip(
                    lambda: r**power + times(0) - 1,
                    "Only the first term there has the power of r. Every term needs it.",
                ),
                Slip(
                    lambda: times(power) * sympy.sqrt(sympy.pi / 2) * sympy.exp(-r),
                    "That is the whole product, which is right. Give only the polynomial.",
                ),
            ],
            start="Put the formula for K into the product, and join the powers of r.",
        ),
        why=rf"Dividing $r^{{{2 * power + 1}/2}}$ by $\sqrt{{r}}$ leaves $r^{{{power}}}$. So the "
        f"polynomial is $r^{{{power}}} ({bracket}) = {sympy.latex(times(power))}$.",
    )


_WIDER = Quick(
    ask=r"A cloud of endpoints has $\Phi = 1/2$ at $\rho = 1$. Magnify the cloud, so that every "
    r"walker ends twice as far out. At which frequency is the new $\Phi$ sure to be $1/2$?",
    check=Choice(
        {
            r"At $\rho = 1/2$.": None,
            r"At $\rho = 1$.": "The stripes are then as before, but the walkers have moved.",
            r"At $\rho = 2$.": "That packs the stripes closer. They must widen with the cloud.",
            r"At $\rho = 1/4$.": "Those stripes are four times as wide, and the cloud only twice.",
        }
    ),
    why=r"Every walker keeps its score if the stripes are magnified too, which halves their "
    r"frequency. Stretching a cloud by $a$ turns $\Phi(\rho)$ into $\Phi(a\rho)$, so a wider "
    r"cloud's $\Phi$ falls sooner.",
)

_RECOGNISE = Quick(
    ask=r"A walk has $\Phi = 1 + 4z + 10z^2 + 20z^3 + \cdots$, where $z = -\rho^2$. Which "
    "function is this?",
    check=Choice(
        {
            r"$1/(1 + 4\rho^2)$": "That is a geometric series in 4z, whose third term is 16z^2.",
            r"$1/(1 - \rho^2)^4$": "That exceeds 1 for small rho, which no mean of cosines can.",
            r"$1/(1 + \rho^2)^4$": None,
            r"$(1 - \rho^2)^4$": "That is (1 + z)^4, whose third term is 6z^2.",
        }
    ),
    why=r"The coefficients are $4$, $(4 \cdot 5)/2!$ and $(4 \cdot 5 \cdot 6)/3!$, so this is the "
    r"binomial series with $a = 4$. It belongs to our small walk, whose two steps each give "
    r"$1/(1 + \rho^2)^2$.",
)

_LUCKY = Quick(
    ask=r"One step's series has $(\frac{q}{2})_j \, (\frac{q+1}{2})_j$ above the line and "
    r"$(\frac{d}{2})_j$ below. In six dimensions, which of these shapes makes the one below "
    "cancel?",
    check=Choice(
        {
            "$q = 2$": "The products on top then start at 1 and 3/2, and the one below at 3.",
            "$q = 3$": "The products on top then start at 3/2 and 2, and the one below at 3.",
            "$q = 4$": "The products on top then start at 2 and 5/2, and the one below at 3.",
            "$q = 5$": None,
        }
    ),
    why=r"The product below is $(3)_j$. With $q = 5$ the top is $(\frac52)_j \, (3)_j$, and only "
    r"$(\frac52)_j$ survives.",
)

_WHICH_DENSITY = Quick(
    ask=r"A walk in the plane has $\Phi = (1 + \rho^2)^{-5}$. Which curve, times a constant, "
    "fits a histogram of its distances?",
    check=Choice(
        {
            "$r^4 K_4(r)$": "That is g, the density of the position. A ring's area grows with r.",
            "$r^5 K_4(r)$": None,
            "$r^6 K_5(r)$": "That has m as the order. The order also depends on the dimension.",
            "$r^4 K_3(r)$": "That has the order m - d. Take away only half of the dimension.",
        }
    ),
    why=r"The order is $\nu = 5 - 2/2 = 4$, so $g(r) \propto r^4 K_4(r)$. Distances follow "
    r"$\psi$, which has the extra factor $r^{d-1} = r$.",
)

QUICK = {
    "gamma-quick-power": _power_of_a_step,
    "gamma-quick-binomial": _binomial,
    "gamma-quick-cosine": _cosine,
    "gamma-quick-exponent": _exponent,
    "gamma-quick-order": _order,
    "gamma-quick-k": _elementary,
    "gamma-quick-wider": _WIDER,
    "gamma-quick-recognise": _RECOGNISE,
    "gamma-quick-lucky": _LUCKY,
    "gamma-quick-which-density": _WHICH_DENSITY,
}
