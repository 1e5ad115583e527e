"""Quick questions for "Pearson-Gamma walks"."""

import math
from fractions import Fraction

import sympy
from scipy import special

from pdtext.exercises._judges import Expression, Number, Slip
from pdtext.exercises._versions import Quick, versions

n, q, r, rho = sympy.symbols("n q r rho")


@versions((2, 3), (3, 2), (2, 4), (4, 3), (5, 2), (3, 4))
def _power_of_a_step(parts: int, steps: int) -> Quick:
    return Quick(
        ask=rf"At a certain $\rho$, one step has the characteristic function $1/{parts}$. What is "
        rf"that of a walk of {steps} such steps, all independent, at the same $\rho$?",
        check=Number(
            answer=lambda: 1 / parts**steps,
            slips=[
                Slip(lambda: steps / parts, "The steps add, but these averages multiply."),
                Slip(lambda: 1 / (parts * steps), "Multiply in one factor for each step."),
            ],
        ),
        why=f"Each step gives one factor, so the result is $(1/{parts})^{steps}$.",
    )


@versions((3, 2), (4, 2), (5, 2), (4, 3), (6, 2), (5, 3))
def _binomial(a: int, k: int) -> Quick:
    rising = math.prod(range(a, a + k))
    return Quick(
        ask=rf"The binomial series is $(1 - z)^{{-a}} = \sum_k (a)_k z^k/k!$. What is the "
        f"coefficient of $z^{k}$ in $(1 - z)^{{-{a}}}$?",
        check=Number(
            answer=lambda: math.comb(a + k - 1, k),
            slips=[
                Slip(lambda: rising, "Divide by k! as well."),
                Slip(lambda: math.comb(a, k), "The factors go up, not down."),
            ],
        ),
        why=f"It is $({a})_{k}/{k}! = {rising}/{math.factorial(k)}$.",
    )


@versions((2,), (4,), (5,), (6,), (8,), (10,))
def _cosine(d: int) -> Quick:
    half = Fraction(d, 2)
    return Quick(
        ask=r"One coordinate of a direction has $\langle C^{2k} \rangle = (1/2)_k/(d/2)_k$. "
        rf"Find $\langle C^4 \rangle$ in {d} dimensions.",
        check=Number(
            answer=lambda: 3 / (d * (d + 2)),
            slips=[
                Slip(lambda: 1 / d, "That is the mean square. The fourth power has k = 2."),
                Slip(lambda: 1 / d**2, "Each symbol's second factor is 1 more than its first."),
                Slip(
                    lambda: special.poch(1 / 2, 4) / special.poch(d / 2, 4),
                    "The power is 2k, so k is not 4.",
                ),
            ],
        ),
        why=rf"With $k = 2$, it is $\frac12 \cdot \frac32$ divided by $({half})({half + 1})$.",
    )


@versions((3, 5, 2), (2, 4, 2), (4, 3, 3), (3, 6, 3), (2, 7, 1), (5, 3, 5))
def _exponent(d: int, steps: int, shape: int) -> Quick:
    delta = shape - d + 1
    return Quick(
        ask=r"When $q = d - 1 + \Delta$, with $\Delta = 0$ or 1, the walk $PG(d, n, q)$ has the "
        r"characteristic function $(1 + \rho^2)^{-m}$, where $m = n(d - 1 + 2\Delta)/2$. "
        f"Find $m$ for $PG({d}, {steps}, {shape})$.",
        check=Number(
            answer=lambda: steps * (d - 1 + 2 * delta) / 2,
            slips=[
                Slip(lambda: steps * (d + 1 - 2 * delta) / 2, "Compare q with d to find Delta."),
                Slip(lambda: (d - 1 + 2 * delta) / 2, "That is for one step."),
            ],
        ),
        why=rf"Here $\Delta = {delta}$, so each of the {steps} steps adds "
        f"${Fraction(d - 1 + 2 * delta, 2)}$ to $m$.",
    )


@versions((3, 6), (2, 3), (4, 5), (3, 10), (5, 4), (2, 9))
def _order(d: int, m: int) -> Quick:
    return Quick(
        ask=rf"A walk in {d} dimensions has the characteristic function $(1 + \rho^2)^{{-{m}}}$. "
        r"So the density $g$ of its position is a constant times $r^\nu K_\nu(r)$. What is $\nu$?",
        check=Number(
            answer=lambda: m - d / 2,
            slips=[
                Slip(lambda: m, "That is m. The normal density brings a power of t too."),
                Slip(lambda: m - d, "Take away only half of the dimension."),
            ],
        ),
        why=rf"$\nu = m - d/2 = {m} - {d}/2$.",
    )


@versions((3, 2), (3, 3), (3, 4), (5, 3), (5, 4), (5, 5))
def _elementary(halves: int, power: int) -> Quick:
    bracket = "1 + 1/r" if halves == 3 else "1 + 3/r + 3/r^2"

    def factor() -> sympy.Expr:
        return 1 + 1 / r if halves == 3 else 1 + 3 / r + 3 / r**2

    return Quick(
        ask=rf"Since $K_{{{halves}/2}}(r) = ({bracket}) \sqrt{{\pi/(2r)}}\,e^{{-r}}$, the product "
        rf"$r^{{{2 * power + 1}/2}} K_{{{halves}/2}}(r)$ is $\sqrt{{\pi/2}}\,e^{{-r}}$ times a "
        "polynomial in $r$. Which polynomial?",
        check=Expression(
            answer=lambda: sympy.expand(r**power * factor()),
            symbols={"r": (0.2, 4.0)},
            slips=[
                Slip(
                    lambda: r**power * factor() * sympy.sqrt(r),
                    "K also divides by the square root of r.",
                ),
                Slip(factor, "Multiply by the power of r in front, too."),
            ],
        ),
        why=rf"Dividing $r^{{{2 * power + 1}/2}}$ by $\sqrt{{r}}$ leaves $r^{power}$, so the "
        f"polynomial is $r^{power} ({bracket})$, multiplied out.",
    )


QUICK = {
    "gamma-quick-power": _power_of_a_step,
    "gamma-quick-binomial": _binomial,
    "gamma-quick-cosine": _cosine,
    "gamma-quick-exponent": _exponent,
    "gamma-quick-order": _order,
    "gamma-quick-k": _elementary,
}
