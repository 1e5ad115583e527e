"""Quick questions for "Pearson-Gamma walks"."""

import math
from fractions import Fraction

import sympy

from pdtext.exercises._bank._writing import rising, stacked
from pdtext.exercises._judges import Expression, Number, Slip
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
    k=range(2, 6),
    where=lambda a, k: k <= a and math.comb(a + k - 1, k) < 500,
)
def _binomial(a: int, k: int) -> Quick:
    above, below = math.prod(range(a, a + k)), math.factorial(k)
    factors = r" \cdot ".join(map(str, range(a, a + k)))
    slips = [
        Slip(lambda: above, "That is (a)_k, which is right. Now divide it by k!."),
        Slip(lambda: math.comb(a, k), "That comes from factors that go down. In (a)_k they go up."),
        Slip(lambda: Fraction(a**k, below), "That is a^k/k!. In (a)_k the factors go up by 1."),
        Slip(lambda: math.comb(a + k, k), "That is (a + 1)_k/k!. The first factor is a itself."),
        Slip(
            lambda: Fraction(above * (a + k), below),
            "That has one factor too many on top. (a)_k has k factors, and stops at a + k - 1.",
        ),
    ]
    if k > 2:
        slips.append(Slip(lambda: Fraction(above, k), "That is (a)_k/k. Divide by k!, not by k."))
    return Quick(
        ask=r"The binomial series is $(1 - z)^{-a} = \sum_k (a)_k z^k/k!$. Work out the "
        f"coefficient of $z^{k}$ in $(1 - z)^{{-{a}}}$.",
        check=Number(
            answer=lambda: above // below,
            rule=EXACT,
            work_out=["rf", "gamma"],
            slips=slips,
            start="Read off a and k, and write out the k factors of (a)_k.",
        ),
        why=f"Here $a = {a}$ and $k = {k}$. The top is $({a})_{k} = {factors} = {above}$, and the "
        f"bottom is ${k}! = {below}$. So the coefficient is "
        f"${above}/{below} = {above // below}$.",
    )


@versions(
    *((d, 2) for d in (2, 4, 5, 6, 8, 10)),
    d=range(2, 27),
    k=range(2, 5),
    # The chapter works out every moment for d = 3.
    where=lambda d, k: d != 3 and d <= {2: 26, 3: 14, 4: 6}[k],
)
def _cosine(d: int, k: int) -> Quick:
    half, half_d = Fraction(1, 2), Fraction(d, 2)
    top, bottom = rising(half, k), rising(half_d, k)
    above, below = (r" \cdot ".join(stacked(a + i) for i in range(k)) for a in (half, half_d))
    return Quick(
        ask=r"One coordinate of a direction has $\langle C^{2k} \rangle = (1/2)_k/(d/2)_k$. "
        rf"Work out $\langle C^{2 * k} \rangle$ in {d} dimensions.",
        check=Number(
            answer=lambda: top / bottom,
            rule=THREE_FIGURES,
            work_out=["rf", "gamma"],
            slips=[
                Slip(lambda: Fraction(1, d), "That is the mean square, which has k = 1."),
                Slip(
                    lambda: Fraction(1, d**k),
                    "That is (1/2)^k/(d/2)^k. In a Pochhammer symbol the factors go up by 1.",
                ),
                Slip(
                    lambda: rising(half, 2 * k) / rising(half_d, 2 * k),
                    f"That is the value for k = {2 * k}. The power of C is 2k, not k.",
                ),
                Slip(
                    lambda: top / rising(2 * half_d, k),
                    "That is (1/2)_k/(d)_k. The bottom starts at half the dimension.",
                ),
                Slip(lambda: top, "That is the top, which is right. Now divide it by (d/2)_k."),
                Slip(lambda: bottom, "That is the bottom, which is right. Divide (1/2)_k by it."),
                Slip(lambda: bottom / top, "That is upside down. This moment cannot exceed 1."),
            ],
            start="Find k from the power of C, and write out k factors above and below the line.",
        ),
        why=f"The power is $2k$, so $k = {k}$. The top is ${above} = {stacked(top)}$, and the "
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
                Slip(lambda: nu - 1, "That is nu - 1, the power of t in the integral for K."),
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


QUICK = {
    "gamma-quick-power": _power_of_a_step,
    "gamma-quick-binomial": _binomial,
    "gamma-quick-cosine": _cosine,
    "gamma-quick-exponent": _exponent,
    "gamma-quick-order": _order,
    "gamma-quick-k": _elementary,
}
