"""Judges for "The connection"."""

from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np
import sympy
from scipy import special, stats

from pdtext import PearsonDirichlet, PearsonGamma, symbolic
from pdtext._validate import FloatArray
from pdtext.exercises._judges import Expression, Function, Number, Sampler, Slip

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
