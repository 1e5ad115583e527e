"""Judges for "Pearson's problem"."""

import functools
import math
from collections.abc import Callable
from typing import Any

import numpy as np
import sympy
from scipy import integrate, optimize, special, stats

from pdtext import PearsonDirichlet
from pdtext.exercises._judges import Expression, Function, Number, Slip
from pdtext.pearson import PearsonWalk

n = sympy.Symbol("n")

_MIDPOINTS = (np.arange(20_000) + 0.5) / 20_000
_TWO_STEPS = 2 * np.sin(np.pi * _MIDPOINTS / 2)


def _two_step_mean() -> float:
    return integrate.quad(lambda r: r * PearsonWalk(2).pdf(r), 0, 2)[0]


def _within_one_step(d: int) -> float:
    # A quarter of the squared distance is (1 + cos)/2, which has a symmetric beta law.
    return stats.beta.cdf(1 / 4, (d - 1) / 2, (d - 1) / 2)


def _rayleigh_mode(variance: float) -> float:
    law = stats.rayleigh(scale=math.sqrt(variance))
    return optimize.minimize_scalar(lambda r: -law.pdf(r), bounds=law.interval(0.99)).x


@functools.cache
def _three_steps(r: float, a: float) -> float:
    # Kluyver's integral. Its tail oscillates, and so is negligible, unless r = |2 - a| or r = a.
    t = np.linspace(0, 2000, 100_001)
    return r * integrate.simpson(special.j1(r * t) * special.j0(t) ** 2 * special.j0(a * t), x=t)


def _third_step(s: Any, chance: Callable[[Any], Any]) -> Callable[[float, float], float]:
    """Return the cdf that averages `chance` of the last cosine over the two-step distances `s`."""
    return lambda r, a: np.mean(chance((s**2 + a**2 - r**2) / (2 * a * s)))


def _in_the_plane(cosine: Any) -> Any:
    return np.arccos(np.clip(cosine, -1, 1)) / np.pi


def _fourth_moment() -> sympy.Expr:
    # The moment of order 2k is a polynomial of degree k in the number of steps.
    return sympy.interpolate([(m, PearsonWalk(m).even_moment(2)) for m in (2, 3, 4)], n)


EXERCISES = {
    "pearson-path-length": Number(
        answer=lambda: 20**2 / 0.5,
        slips=[
            Slip(lambda: (20 / 0.5) ** 2, "That is the number of steps. How long is each?"),
            Slip(lambda: 20**2 * 0.5, "Measure the distance in step lengths before you square it."),
            Slip(lambda: 20**2, "That is for steps of 1 mm."),
            Slip(lambda: 20, "That is a straight path. The distance grows like the root of n."),
        ],
    ),
    "pearson-small-walk-mean": Number(
        answer=lambda: PearsonDirichlet(3, 2).mean(),
        slips=[
            Slip(lambda: 1, "That is the total probability. Multiply the density by r first."),
            Slip(lambda: PearsonDirichlet(3, 2).moment(2), "That is the mean of the square."),
            Slip(lambda: PearsonDirichlet(3, 2).mean() * 4 / 5, "Keep the factor in front."),
        ],
    ),
    "pearson-two-step-mean": Number(
        answer=_two_step_mean,
        slips=[
            Slip(
                lambda: math.sqrt(2), "That is the root mean square. Average the distance itself."
            ),
            Slip(lambda: math.pi * _two_step_mean(), "Divide by the length of the angle's range."),
        ],
    ),
    "pearson-near-home": Number(
        answer=lambda: _within_one_step(3),
        slips=[
            Slip(lambda: _within_one_step(2), "In space it is the cosine that is uniform."),
            Slip(lambda: 2 * _within_one_step(3), "How long is the whole range of the cosine?"),
        ],
    ),
    "pearson-likeliest-distance": Number(
        answer=lambda: _rayleigh_mode(50 / 2),
        slips=[
            Slip(lambda: 0, "That is the likeliest place. A distance stands for a whole ring."),
            Slip(
                lambda: _rayleigh_mode(50),
                "That is the root mean square. Look at the variance of one coordinate.",
            ),
        ],
    ),
    "pearson-three-step-cdf": Function(
        answer=lambda: _three_steps,
        signature="r, a",
        cases=[(0.5, 1.0), (2.0, 1.0), (1.0, 0.5), (1.4, 2.0), (2.5, 3.0)],
        slips=[
            Slip(
                lambda: lambda r, a: 1 - _three_steps(r, a),
                "That is the chance of ending farther away. Look at the sign of the cosine.",
            ),
            Slip(
                lambda: lambda r, a: _three_steps(r, 1),
                "That is for three unit steps. Put a into the law of cosines.",
            ),
            Slip(
                lambda: lambda r, a: -np.expm1(-(r**2) / (2 + a**2)),
                "That is Rayleigh's approximation, and three steps are too few for it.",
            ),
            Slip(
                lambda: lambda r, a: _three_steps(r, a) / 2,
                "The last step may turn to either side. Look at the range of its angle.",
            ),
            Slip(
                lambda: _third_step(2 * _MIDPOINTS, _in_the_plane),
                "After two steps it is the angle that is uniform, not the distance.",
            ),
            Slip(
                lambda: _third_step(math.sqrt(2), _in_the_plane),
                "The distance after two steps varies. Average over it; no one value will do.",
            ),
            Slip(
                lambda: _third_step(_TWO_STEPS, lambda cosine: (1 - np.clip(cosine, -1, 1)) / 2),
                "The cosine of the last turn is uniform in space. In the plane its angle is.",
            ),
            Slip(
                lambda: _third_step(_TWO_STEPS, lambda c: _in_the_plane(c) * (abs(c) <= 1)),
                "From some distances every direction of the last step succeeds. Count those too.",
            ),
            Slip(
                lambda: _third_step(_TWO_STEPS, lambda c: _in_the_plane(c[abs(c) <= 1])),
                "You have dropped the cases in which every direction succeeds, or none does.",
            ),
        ],
    ),
    "pearson-fourth-moment": Expression(
        answer=_fourth_moment,
        symbols={"n": (2, 12)},
        slips=[
            Slip(lambda: n**2, "That is the square of the mean square. Add the variance."),
            Slip(lambda: 2 * n**2, "That is Rayleigh's limit. No step makes a pair with itself."),
            Slip(
                lambda: 3 * n**2 - 2 * n, "Count each pair once, and find a cosine's mean square."
            ),
        ],
    ),
}
