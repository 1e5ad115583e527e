"""Judges for "Three families"."""

import math
from collections.abc import Callable
from fractions import Fraction

import numpy as np
import sympy
from scipy import stats

from pdtext import PearsonDirichlet, symbolic
from pdtext.exercises._judges import (
    EXACT,
    FOUR_FIGURES,
    THREE_FIGURES,
    Array,
    Expression,
    Function,
    Number,
    Slip,
)
from pdtext.exercises._showing import latex
from pdtext.exercises._versions import Variant, versions

d, n = sympy.symbols("d n")


@versions((7, 100), n=range(3, 16), parts=(20, 50, 100, 200, 500, 1000))
def _enough_dimensions(n: int, parts: int) -> Variant:
    least = (n - 1) * parts // 2
    return Variant(
        says=[f"take {n} steps", f"at most ${1 / parts}$"],
        hint=[f"$1/{parts}$"],
        check=Number(
            answer=lambda: least,
            rule=EXACT,
            start="Put the number of steps into the theorem's bound.",
            slips=[
                Slip(lambda: n * parts // 2, "That is what n would give, in place of n - 1."),
                Slip(lambda: 2 * least, "That is 2d. Now find d."),
                Slip(lambda: least + 1, f"That is enough, but the bound may equal {1 / parts}."),
                Slip(lambda: least - 1, f"There the bound is still just above {1 / parts}."),
                Slip(
                    lambda: (n - 1) / (2 * parts),
                    f"That is (n - 1)/2 times {1 / parts}. Solve again: d is below the line.",
                ),
            ],
        ),
        why=f"With $n = {n}$ the bound is ${n - 1}/(2d)$. That is at most $1/{parts}$ when $d$ is "
        rf"at least ${n - 1} \cdot {parts}/2 = {least}$.",
    )


@versions((3, 600, 1), d=(2, 3), n=range(100, 1201, 100), q=range(1, 5))
def _long_chain(d: int, n: int, q: int) -> Variant:
    magnified = Fraction(q + 1, q * d)
    variance = magnified / n
    return Variant(
        says=[f"has {n} links", f"$PD({d},{n},{q})$"],
        check=Number(
            answer=lambda: sympy.sqrt(variance),
            rule=THREE_FIGURES,
            start="Put d and q into the theorem's variance.",
            slips=[
                Slip(lambda: variance, "That is the variance. Now take its square root."),
                Slip(
                    lambda: magnified,
                    "That is sigma^2, for the magnified walk. Undo the magnification.",
                ),
                Slip(
                    lambda: math.sqrt(magnified),
                    "That is sigma, for the magnified walk. Undo the magnification.",
                ),
                Slip(
                    lambda: math.sqrt(magnified) / n,
                    "That is sigma/n. The magnification was only by the root of n.",
                ),
                Slip(
                    lambda: math.sqrt(d * variance),
                    "That is the root mean square distance. The coordinates share its square.",
                ),
                Slip(lambda: (d * n) ** -0.5, "That would be right for equal links."),
            ],
        ),
        why=rf"With $q = {q}$ and $d = {d}$, $\sigma^2 = ({q} + 1)/({q} \cdot {d}) = {magnified}$. "
        f"Undoing the magnification divides the variance by {n}, which gives ${variance}$. The "
        rf"standard deviation is $\sqrt{{{variance}}} = {latex(sympy.sqrt(variance))}$.",
    )


@versions(
    (200, 2, 0.05),
    n=(50, 60, 80, 100, 120, 150, 200),
    q=(1, 2, 3),
    r=(0.04, 0.05, 0.06, 0.08, 0.1),
    where=lambda n, q, r: 0.22 < n * r**2 < 1.1,
)
def _normal_limit(n: int, q: int, r: float) -> Variant:
    equal_steps = n * Fraction(str(r)) ** 2
    factor = Fraction(q + 1, q)
    exponent = equal_steps / factor

    def chance(exponent: Fraction) -> float:
        return -math.expm1(-exponent)

    uniform = Slip(lambda: chance(equal_steps / 2), "That would be right for q = 1.")
    return Variant(
        says=[
            f"$PD(2,{n},{q})$ ends within ${r}$",
            f"{n} steps of mean length $1/{n}$",
            rf"{n} \times (1/{n})^2 = 1/{n}$",
            f"$1 - e^{{-{float(equal_steps):g}}} = {chance(equal_steps):.3f}$",
        ],
        check=Number(
            answer=lambda: chance(exponent),
            # The exact probability can agree with the estimate to three figures.
            rule=FOUR_FIGURES,
            chance=True,
            start="Use the theorem to find the mean square distance.",
            slips=[
                Slip(lambda: chance(equal_steps), "That would be right for equal steps."),
                *([uniform] if q > 1 else []),
                Slip(
                    lambda: factor / n,
                    "That is the mean square, which is right. Now find the probability.",
                ),
                Slip(lambda: math.exp(-exponent), "That is the chance of ending farther away."),
                Slip(
                    lambda: chance(exponent / 2),
                    "That is what twice the mean square would give. The two coordinates share it.",
                ),
                Slip(
                    lambda: chance(2 * exponent),
                    "That is what half the mean square would give. Both coordinates add to it.",
                ),
                Slip(
                    lambda: PearsonDirichlet(2, n, q).cdf(r),
                    "That is the exact probability. The exercise asks for the theorem's estimate.",
                ),
            ],
        ),
        why=r"The student used $\langle L \rangle^2$ in place of $\langle L^2 \rangle$, as if the "
        "steps were equal. By the theorem the mean square is larger by the factor "
        rf"$(q + 1)/q = {factor}$, so it is ${factor / n}$. The exponent has the size "
        f"${r}^2/({factor / n}) = {exponent}$, and the estimate is "
        rf"$1 - e^{{-{exponent}}} \approx {chance(exponent):.4f}$.",
    )


def _three_walks(of_shadow: Callable[[int], Fraction]) -> list[Fraction]:
    """Return a chance for each walk, given that for a density proportional to (1 - r^2)^(a - 1)."""
    return [of_shadow(2), of_shadow(3), (10 * of_shadow(3) + 3 * of_shadow(4)) / 13]


@versions(
    (Fraction(1, 4),),
    u=sorted({Fraction(top, parts) for parts in range(2, 11) for top in range(1, parts)}),
    where=lambda u: u <= 3 / 4,
)
def _inner_half(u: Fraction) -> Variant:
    root = sympy.sqrt(u)
    radius = root if root.is_Rational else rf"\sqrt{{{u}}}"

    def within(a: int) -> Fraction:
        return 1 - (1 - u) ** (a + 1)

    first, second, third = _three_walks(within)
    return Variant(
        says=[f"within distance ${radius}$"],
        check=Array(
            answer=lambda: [first, second, third],
            rule=THREE_FIGURES,
            chance=True,
            start="Integrate out the two hidden coordinates first.",
            slips=[
                Slip(
                    lambda: _three_walks(lambda a: 1 - (1 - u) ** a * (1 + a * u)),
                    "Those are for all four coordinates. A distant endpoint can look near.",
                ),
                Slip(
                    lambda: _three_walks(lambda a: 1 - within(a)),
                    "Those are the chances of appearing farther away.",
                ),
                Slip(
                    lambda: _three_walks(lambda a: within(a - 1)),
                    "Those have exponents that are 1 too small. Each integral raises them by 1.",
                ),
                Slip(
                    lambda: _three_walks(lambda a: 1 - (1 - root) ** (a + 1)),
                    "Those are what the distance would give, in place of its square.",
                ),
                Slip(
                    lambda: [first, second, within(4)],
                    "The last is for the component h = 1 alone. Mix the two components.",
                ),
            ],
        ),
        why="If $p$ is proportional to $(1 - r^2)^{a-1}$, integrating out the hidden plane gives "
        "the squared distance $x_1$ on the screen the density $(a+1)(1-x_1)^a$. Its integral up to "
        f"$x_1 = {u}$ is $1 - ({1 - u})^{{a+1}}$. The first two walks have $a = 2$ and $a = 3$, "
        f"which give $1 - ({1 - u})^3 = {latex(first)}$ and $1 - ({1 - u})^4 = {latex(second)}$. "
        "The third mixes $a = 3$ with $a = 4$, and gives "
        rf"$1 - \frac{{10}}{{13}} ({1 - u})^4 - \frac{{3}}{{13}} ({1 - u})^5 = {latex(third)}$.",
    )


def _first_terms(r: float, d: int, n: int, j: int) -> float:
    """Return the terms h <= j of omega, as exact weights times beta densities of r^2."""
    weights = np.array(symbolic.weights(d, n)[: j + 1], dtype=float)
    shapes = (n - 1) * (d - 1) / 2 + np.arange(len(weights))
    return 2 * r * float(weights @ stats.beta.pdf(r**2, d / 2, shapes))


def _mean_pairs() -> sympy.Expr:
    return sympy.binomial(n, 2).expand(func=True) / (n * (d + 1) - 2)


EXERCISES = {
    "families-enough-dimensions": _enough_dimensions,
    "families-long-chain": _long_chain,
    "families-inner-half": _inner_half,
    "families-normal-limit": _normal_limit,
    "families-many-steps": Function(
        answer=lambda: _first_terms,
        signature="r, d, n, j",
        cases=[
            (0.5, 3, 5, 1),
            (0.3, 2, 4, 2),
            (0.1, 3, 100, 12),
            (0.08, 2, 301, 50),
            (0.05, 10, 400, 18),
        ],
        slips=[
            Slip(
                lambda: lambda r, d, n, j: PearsonDirichlet(d, n).pdf(r),
                "That is the whole density. Stop the sum at h = j.",
            ),
            Slip(
                lambda: lambda r, d, n, j: _first_terms(r, d, n, j - 1),
                "That is the sum up to h = j - 1. Include the term h = j.",
            ),
            Slip(
                lambda: lambda r, d, n, j: _first_terms(r, d, n, j) - _first_terms(r, d, n, j - 1),
                "That is the term h = j alone. Add the terms before it.",
            ),
            Slip(
                lambda: lambda r, d, n, j: _first_terms(r, d, n, j) / r ** (d - 1),
                "Your values are out by a factor r^(d - 1). Check the power of r in front.",
            ),
            Slip(
                lambda: lambda r, d, n, j: _first_terms(r, d, n, j) * (1 - r**2),
                "Your values have one factor 1 - r^2 too many. Check its exponent.",
            ),
            Slip(
                lambda: lambda r, d, n, j: np.log(_first_terms(r, d, n, j)),
                "That is the logarithm. Take the exponential at the end.",
            ),
        ],
    ),
    "families-mean-pairs": Expression(
        answer=_mean_pairs,
        symbols={"d": (2, 9), "n": (2, 13)},
        start="Write the mean as a sum over h, and absorb the factor h into the Bessel number.",
        slips=[
            Slip(
                lambda: 2 * _mean_pairs(),
                "That is twice the mean. Check each power of 2 when h shifts.",
            ),
            Slip(lambda: n / (2 * d + 2), "That is the limit for many steps, not the exact mean."),
            Slip(lambda: (n - 1) / (2 * d), "That is the limit for many dimensions."),
            Slip(
                lambda: n * (n - 1) / (2 * n * (d + 1)),
                "That has n(d + 1) below the line. Check the ratio of the two gamma functions.",
            ),
            Slip(
                lambda: n * (n - 1) / (2 * (n * (d - 1) + 1)),
                "That is the second weight divided by the first, not the mean.",
            ),
        ],
    ),
}
