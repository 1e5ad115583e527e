"""Judges and quick questions for "The connection"."""

import math
from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np
import sympy
from scipy import special, stats

from pdtext import PearsonDirichlet, PearsonGamma, symbolic
from pdtext._validate import FloatArray
from pdtext.exercises._judges import Expression, Function, Number, Sampler, Slip
from pdtext.exercises._quick import Quick, versions

c, r, t = sympy.symbols("c r t", positive=True)


def _length_times_square() -> float:
    """Return the mean of S R^2 for PG(2, 3, 1) from its steps, whose cross terms vanish."""
    step = stats.expon()
    return 3 * (step.moment(3) + 2 * step.mean() * step.moment(2))


def _stretched_disc() -> sympy.Expr:
    return symbolic.position_pdf(PearsonGamma(2, 3, 1), r)


@cache
def _beyond_ten(of_distance: bool = False) -> FloatArray:
    """Return 500 equally likely total lengths, or distances, of PG(3, 4, 2), given more than 10."""
    law = PearsonGamma(3, 4, 2) if of_distance else stats.gamma(8)
    return law.isf((np.arange(500) + 0.5) / 500 * law.sf(10))


def _long_walks_cdf(distance: FloatArray) -> FloatArray:
    # Averaging over these lengths is good to 1e-3, well inside a sampler's margin.
    totals = _beyond_ten()
    grid = np.linspace(0, totals.max(), 300)
    table = np.mean(PearsonDirichlet(3, 4, 2).cdf(grid[:, None] / totals), axis=1)
    return np.interp(distance, grid, table)


def _long(size: int, rng: Any) -> FloatArray:
    return rng.choice(_beyond_ten(), size)


def _stretched(
    advice: str,
    total: Callable[[int, Any], Any] = _long,
    shapes: tuple[float, float] = (3 / 2, 3),
    power: float = 1 / 2,
) -> Slip:
    """Return a slip that draws a total length times a power of a beta variable."""
    return Slip(
        lambda: lambda size, rng: total(size, rng) * rng.beta(*shapes, size) ** power, advice
    )


def _far_ends(size: int, rng: Any) -> FloatArray:
    return rng.choice(_beyond_ten(of_distance=True), size)


def _stretched_ball(r: float) -> float:
    return special.expn(2, r) / (np.pi**2 * r)


def _before_the_stretch() -> sympy.Expr:
    """Return the density a r^2 + b r^4 whose stretched moments 0 and 2 are those of g."""
    a, b = sympy.symbols("a b")
    omega = a * r**2 + b * r**4
    gamma = sympy.gamma
    equations = [
        sympy.rf(6, k) * sympy.integrate(r**k * omega, (r, 0, 1))
        - (gamma(k + 5) + c * gamma(k + 4) + c * gamma(k + 3)) / (8 * (c + 3))
        for k in (0, 2)
    ]
    return omega.subs(sympy.solve(equations, [a, b]))


EXERCISES = {
    "connection-mean-distance": Number(
        answer=lambda: PearsonGamma(3, 2, 3).mean(),
        slips=[
            Slip(lambda: 3 * 35 / 48, "S is the length of the whole path, not of one step."),
            Slip(
                lambda: 35 / 48 / 6, "The free walk is the larger one. Multiply by the mean of S."
            ),
            Slip(lambda: 42 * 35 / 48, "A mean distance needs the mean of S, not its mean square."),
        ],
    ),
    "connection-stretch-disc": Expression(
        answer=_stretched_disc,
        symbols={"r": (0.2, 5.0)},
        slips=[
            Slip(lambda: _stretched_disc() / 3, "Gamma(3) is 2!, not 3!."),
            Slip(lambda: 2 * _stretched_disc() / r, "Now multiply by the factor in front."),
            Slip(lambda: r * _stretched_disc(), "Integrating exp(-r t) over t divides it by r."),
            Slip(
                lambda: 2 * sympy.pi * r * _stretched_disc(),
                "That is the density of the distance. The exercise asks for that of the position.",
            ),
        ],
    ),
    "connection-third-moment": Number(
        answer=_length_times_square,
        slips=[
            Slip(
                lambda: sympy.rf(3, 3) / 3,
                "You have used p in place of omega. The position is uniform; the distance is not.",
            ),
            Slip(
                lambda: 3**3 * PearsonDirichlet(2, 3, 1).moment(2),
                "The mean of the cube of S is not the cube of its mean.",
            ),
            Slip(
                lambda: 3 * PearsonGamma(2, 3, 1).moment(2),
                "S is not independent of the free walk's distance, so those means do not multiply.",
            ),
            Slip(
                lambda: sympy.rf(1, 3) * PearsonDirichlet(2, 3, 1).moment(2),
                "S is the length of the whole path, not of one step. Look at its shape.",
            ),
        ],
    ),
    "connection-sampler": Sampler(
        answer=lambda: _long_walks_cdf,
        slips=[
            _stretched("Is the beta variable the distance, or its square?", power=1),
            _stretched("Those are the total lengths. A walk ends nearer than that.", power=0),
            _stretched("Those walks have not been stretched yet.", lambda size, rng: 1),
            _stretched("The total length is more than 10, and still random.", lambda size, rng: 10),
            _stretched(
                "Those are all the walks, short ones too.",
                lambda size, rng: rng.gamma(8, size=size),
            ),
            _stretched(
                "Throw a short total away and draw again. Do not raise it to 10.",
                lambda size, rng: np.maximum(rng.gamma(8, size=size), 10),
            ),
            _stretched(
                "Adding 10 to a total is not the same as keeping the totals that exceed 10.",
                lambda size, rng: 10 + rng.gamma(8, size=size),
            ),
            _stretched(
                "The beta law's second parameter is 1 more than the exponent.", shapes=(1.5, 2)
            ),
            _stretched("The first step does not count in beta.", shapes=(1.5, 4)),
            _stretched("The beta law's first parameter is half the dimension.", shapes=(3, 3)),
            _stretched("You have used p for omega. Allow for the sphere's area.", shapes=(0.5, 3)),
            _stretched("Look at the order of the beta law's two parameters.", shapes=(3, 1.5)),
            Slip(lambda: _far_ends, "The condition is on the path's length, not on the distance."),
        ],
    ),
    "connection-lost-factor": Function(
        answer=lambda: _stretched_ball,
        signature="r",
        cases=[(0.3,), (1.0,), (2.5,), (5.0,)],
        slips=[
            Slip(
                lambda: lambda r: (2 + 2 * r + r**2) * np.exp(-r) / np.pi**2,
                "A larger ball spreads the same probability over more volume.",
            ),
            Slip(
                lambda: lambda r: (1 + r) * np.exp(-r) / np.pi**2,
                "You have scaled p as if it were omega. It is a density per unit volume.",
            ),
            Slip(
                lambda: lambda r: 2 * np.pi**2 * r**3 * _stretched_ball(r),
                "That is the density of the distance. The exercise asks for that of the position.",
            ),
            Slip(
                lambda: lambda r: special.exp1(r) / np.pi**2,
                "The ball is in four dimensions. How does its volume grow with its radius?",
            ),
            Slip(
                lambda: lambda r: (2 + 2 * r + r**2) * np.exp(-r) / (360 * np.pi**2),
                "That has the total 1, but the wrong shape. Each length s needs its own factor.",
            ),
            Slip(
                lambda: lambda r: (2 + 2 * r + r**2) * np.exp(-r) / (np.pi**2 * r**4),
                "The ball's radius is the total length s, not the distance r.",
            ),
            Slip(
                lambda: PearsonGamma(4, 2, 1).position_pdf,
                "That is the Pearson-Gamma walk. Here the total length has the shape 3.",
            ),
        ],
    ),
    "connection-invert": Expression(
        answer=_before_the_stretch,
        symbols={"r": (0.05, 0.95), "c": (0.5, 6.0)},
        slips=[
            Slip(
                lambda: _before_the_stretch() / (4 * sympy.pi * r**2),
                "That is p, the density of the position. One more factor turns it into omega.",
            ),
            Slip(
                lambda: _before_the_stretch() / r**2,
                "The transform in eq. 16 is that of p(1/t) times a power of t. Remove the power.",
            ),
            Slip(
                lambda: _before_the_stretch().subs(c, 3),
                "That is the case c = 3 alone. Leave c as a symbol.",
            ),
        ],
    ),
}


@versions((3, 2, 12), (2, 3, 10), (4, 2, 20), (5, 3, 30), (3, 1, 9), (4, 3, 28))
def _long_path(n: int, q: int, total: int) -> Quick:
    return Quick(
        ask=f"A free walk takes {n} steps, whose lengths are gamma of shape {q}. Its path turns "
        f"out to be {total} long. Given that, what is the mean length of its first step?",
        check=Number(
            answer=lambda: total / n,
            slips=[
                Slip(lambda: q, "That was the mean before you knew the total. The steps grow too."),
                Slip(lambda: 1 / n, "That is the step's mean share. Multiply by the total."),
            ],
        ),
        why=f"The total says nothing about the shares, so the first share still has the mean "
        f"$1/{n}$. The step is that share of {total}.",
    )


@versions((2, 2), (3, 1), (5, 1), (4, 2), (3, 3), (5, 2))
def _moment(n: int, q: int) -> Quick:
    shape = n * q
    return Quick(
        ask=rf"You know $\langle R_G^3 \rangle$ for the free walk $PG(3, {n}, {q})$. By what "
        rf"number must you divide it to get $\langle R_D^3 \rangle$ for $PD(3, {n}, {q})$?",
        check=Number(
            answer=lambda: special.poch(shape, 3),
            slips=[
                Slip(lambda: shape**3, "The mean of the cube of S is not the cube of its mean."),
                Slip(
                    lambda: special.poch(q, 3), "Use the shape of the whole path, not of one step."
                ),
                Slip(lambda: shape, "The distances are cubed, so the total length is cubed too."),
            ],
        ),
        why=rf"The total length has the shape $nq = {shape}$, so $\langle S^3 \rangle = "
        rf"{shape} \cdot {shape + 1} \cdot {shape + 2}$.",
    )


@versions((4, 5, 3), (5, 2, 1), (6, 4, 1), (4, 7, 2), (5, 3, 2), (7, 5, 4))
def _substitute(power: int, a: int, b: int) -> Quick:
    factor = "" if b == 1 else b
    return Quick(
        ask=rf"Let $p(r) = {a} - {factor}r^2$. Write $t^{power}\,p(1/t)$ as an expression in `t`.",
        check=Expression(
            answer=lambda: a * t**power - b * t ** (power - 2),
            symbols={"t": (1.1, 3.0)},
            slips=[
                Slip(lambda: t**power * (a - b * t**2), "Write 1/t in place of r, not t."),
                Slip(lambda: a - b / t**2, "That is p(1/t). Now multiply by the power of t."),
                Slip(lambda: t**power / (a - b * t**2), "Only r is replaced. Do not invert p."),
            ],
        ),
        why=rf"First, $p(1/t) = {a} - {b}/t^2$. Multiplying each term by $t^{power}$ gives "
        rf"${a}t^{power} - {factor}t^{power - 2}$.",
    )


@versions((12, 3), (6, 2), (18, 3), (48, 4), (10, 2), (72, 4))
def _undo(factor: int, j: int) -> Quick:
    left = factor // math.factorial(j)
    return Quick(
        ask=r"For $t > 1$, the function $(t - 1)^j/j!$ has the Laplace transform $e^{-r}/r^{j+1}$. "
        rf"Which function has the transform ${factor}\,e^{{-r}}/r^{j + 1}$? Give an expression "
        "in `t`.",
        check=Expression(
            answer=lambda: left * (t - 1) ** j,
            symbols={"t": (1.1, 4.0)},
            slips=[
                Slip(lambda: factor * (t - 1) ** j, "Remember to divide by j!."),
                Slip(
                    lambda: left * (t - 1) ** (j + 1) / (j + 1), "The power of r is j + 1, not j."
                ),
                Slip(lambda: left * t**j, "The function is a power of t - 1, not of t."),
            ],
        ),
        why=f"Here $j = {j}$. The constant stays in front, so the function is "
        f"${factor}(t - 1)^{j}/{j}! = {left}(t - 1)^{j}$.",
    )


@versions((2,), (3,), (4,), (5,), (6,), (8,))
def _order(power: int) -> Quick:
    return Quick(
        ask=r"The Laplace transform of $(t^2 - 1)^{\nu - 1}$, on $t > 1$, is a power of $r$ times "
        r"$K_{\nu - 1/2}(r)$, times a constant. What is the order of $K$ for "
        f"$(t^2 - 1)^{power}$?",
        check=Number(
            answer=lambda: power + 1 / 2,
            slips=[
                Slip(lambda: power - 1 / 2, "The exponent is nu - 1, not nu. Find nu first."),
                Slip(lambda: power + 1, "That is nu. The order is 1/2 less."),
            ],
        ),
        why=rf"Here $\nu - 1 = {power}$, so $\nu = {power + 1}$. The order is ${2 * power + 1}/2$.",
    )


QUICK = {
    "connection-quick-long-path": _long_path,
    "connection-quick-moment": _moment,
    "connection-quick-substitute": _substitute,
    "connection-quick-undo": _undo,
    "connection-quick-order": _order,
}
