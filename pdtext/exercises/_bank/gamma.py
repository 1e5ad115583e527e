"""Judges for "Pearson-Gamma walks"."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
import sympy
from scipy import integrate, special

from pdtext import PearsonGamma, symbolic
from pdtext.exercises._judges import Expression, Function, Number, Sampler, Slip

n, q, r, rho = sympy.symbols("n q r rho")


def _distances(walk: PearsonGamma) -> Callable[..., Any]:
    # Inverting a table of the law spares the student a wait for 50,000 walks of 1,000 steps.
    grid = np.linspace(*walk.interval(1 - 1e-6), 500)
    return lambda size, rng: np.interp(rng.random(size), walk.cdf(grid), grid)


def _mean_beyond_two(walk: PearsonGamma) -> float:
    return 2 + integrate.quad(walk.sf, 2, 60)[0] / walk.sf(2)


def _one_step_in_space() -> sympy.Expr:
    # The real form of Im (1 - i rho)^(1 - q), by de Moivre's formula.
    angle = sympy.atan(rho)
    return sympy.sin((q - 1) * angle) * sympy.cos(angle) ** (q - 1) / ((q - 1) * rho)


def _power(m: float) -> sympy.Expr:
    return (1 + rho**2) ** -sympy.Rational(m)


def _five_steps() -> sympy.Expr:
    return symbolic.pdf(PearsonGamma(2, 5, 1), r)


def _stretched_normal(advice: str, stretch: Callable[..., Any], d: int = 3) -> Slip:
    """Return a slip that draws the length of a normal vector multiplied by `stretch`."""

    def sampler(size: int, rng: np.random.Generator) -> Any:
        return np.linalg.norm(stretch(size, rng) * rng.normal(size=(size, d)), axis=1)

    return Slip(lambda: sampler, advice)


def _deviation(m: float, factor: float = 2, columns: int = 1) -> Callable[..., Any]:
    return lambda size, rng: np.sqrt(factor * rng.gamma(m, size=(size, columns)))


def _unrepaired(a: float, b: float, c: float, z: float) -> float:
    k = np.arange(299)
    return 1 + np.cumprod((a + k) * (b + k) / ((c + k) * (k + 1)) * z).sum()


def _pfaff(a: float, b: float, c: float, z: float) -> float:
    return special.hyp2f1(a, c - b, c, z / (z - 1))


EXERCISES = {
    "gamma-three-steps-cf": Expression(
        answer=lambda: _power(15 / 2),
        symbols={"rho": (0.1, 1.5)},
        slips=[
            Slip(lambda: _power(9 / 2), "Here q equals d. Look again at the value of Delta."),
            Slip(lambda: _power(6), "Delta is doubled in the exponent."),
            Slip(lambda: _power(5 / 2), "That is one step. Raise it to the power n."),
            Slip(lambda: _power(8), "The dimension comes first, and then the number of steps."),
        ],
    ),
    "gamma-five-steps-density": Expression(
        answer=_five_steps,
        symbols={"r": (0.2, 6.0)},
        slips=[
            Slip(
                lambda: _five_steps() / (2 * sympy.pi * r),
                "That is g, the density of the position. You need psi.",
            ),
            Slip(
                lambda: _five_steps() * r / (r + 1),
                "The order is not 1/2 here, so K has a second term.",
            ),
        ],
    ),
    "gamma-two-steps-in-space": Number(
        answer=lambda: _mean_beyond_two(PearsonGamma(3, 2, 2)),
        slips=[
            Slip(
                lambda: _mean_beyond_two(PearsonGamma(3, 2, 2)) * PearsonGamma(3, 2, 2).sf(2),
                "Divide by the share of the walks that are recorded.",
            ),
            Slip(
                lambda: PearsonGamma(3, 2, 2).mean(),
                "Either you have averaged over all walks, or used g in place of psi. See eq. 1.",
            ),
            Slip(
                lambda: _mean_beyond_two(PearsonGamma(3, 2, 3)),
                "Look again at the value of Delta.",
            ),
        ],
    ),
    "gamma-mean-square": Expression(
        answer=lambda: n * sympy.rf(q, 2),
        symbols={"n": (1, 9), "q": (0.2, 6.0)},
        slips=[
            Slip(lambda: n * q**2, "The mean square of a length is not the square of its mean."),
            Slip(lambda: n * q, "You need the mean square of a length, not its variance."),
            Slip(lambda: sympy.rf(n * q, 2), "That is for the path's length. Directions cancel."),
        ],
    ),
    "gamma-unequal-shapes": Sampler(
        # In space, a step of shape 3 has the law of two steps of shape 2.
        answer=lambda: PearsonGamma(3, 3, 2).cdf,
        slips=[
            _stretched_normal(
                "A normal vector of fixed variance will not do. Draw a new T for each walk.",
                lambda size, rng: math.sqrt(6),
            ),
            _stretched_normal(
                "The three coordinates of one walk must share one T.", _deviation(3, columns=3)
            ),
            _stretched_normal("The second step has q = d. Look at its Delta.", _deviation(2)),
            _stretched_normal("The first step has q = d - 1. Look at its Delta.", _deviation(4)),
            _stretched_normal(
                "Delta is doubled in the exponent: m is not half the total shape.", _deviation(2.5)
            ),
            _stretched_normal(
                "T is not the total length of the walk. Look at its shape m.", _deviation(5)
            ),
            _stretched_normal(
                "Your variance is too small. Look at the factor beside T.", _deviation(3, factor=1)
            ),
            _stretched_normal(
                "2T is the variance. The vector is stretched by its square root.",
                lambda size, rng: 2 * rng.gamma(3, size=(size, 1)),
            ),
            _stretched_normal(
                "This walk is in space, so the vector has three coordinates.", _deviation(3), d=2
            ),
            _stretched_normal(
                "That is the size of one coordinate. Return the length of the whole vector.",
                _deviation(3),
                d=1,
            ),
        ],
    ),
    "gamma-runaway-series": Function(
        answer=lambda: special.hyp2f1,
        signature="a, b, c, z",
        cases=[
            (0.75, 1.25, 1.5, -0.25),
            (0.75, 1.25, 1.5, -4.0),
            (1.0, 1.0, 2.0, -9.0),
            (2.5, 0.4, 1.2, -2.0),
            (0.3, 3.0, 1.7, -6.0),
        ],
        slips=[
            Slip(
                lambda: _unrepaired,
                "For z below -1 the terms still grow. You need a series with another argument.",
            ),
            Slip(
                lambda: _pfaff,
                "The series now converges. Pfaff's transformation also has a factor in front.",
            ),
            Slip(
                lambda: lambda a, b, c, z: special.hyp2f1(a, b, c, z / (z - 1)) / (1 - z) ** a,
                "Pfaff's transformation also changes one of the parameters.",
            ),
            Slip(
                lambda: lambda a, b, c, z: _pfaff(a, b, c, z) * (1 - z) ** a,
                "Look at the sign of the exponent in the factor in front.",
            ),
            Slip(
                lambda: lambda a, b, c, z: _pfaff(a, b, c, z) / (1 - z) ** b,
                "The exponent in front is the parameter that does not change.",
            ),
            Slip(
                lambda: lambda a, b, c, z: special.hyp2f1(a, c - b, c, z / (1 - z)) / (1 - z) ** a,
                "For a negative z the new argument is positive. Look at its sign.",
            ),
            Slip(
                lambda: lambda a, b, c, z: special.hyp2f1(a, a + 1 / 2, c, z),
                "That is eq. 4, where b = a + 1/2. It must work for any b.",
            ),
        ],
    ),
    "gamma-any-shape-in-space": Expression(
        answer=_one_step_in_space,
        symbols={"q": (1.2, 6.0), "rho": (0.1, 3.0)},
        slips=[
            Slip(
                lambda: (q - 1) * _one_step_in_space(),
                "It should tend to 1 at rho = 0. Look at the ratio of the gamma functions.",
            ),
            Slip(lambda: rho * _one_step_in_space(), "The sine is divided by both s and rho."),
        ],
    ),
}

RETIRED = {
    "gamma-no-steps": Sampler(
        # In the plane, a step of shape 2 has the law of three steps of shape 1.
        answer=lambda: PearsonGamma(2, 600 + 3 * 400, 1).cdf,
        slips=[
            Slip(
                lambda: _distances(PearsonGamma(2, 1000, 1)),
                "Your variance is too small. Look at each Delta, and at the factor beside T.",
            ),
            Slip(
                lambda: _distances(PearsonGamma(2, 2800, 1)),
                "T is not the total length of the walk. Look at its shape m.",
            ),
        ],
    ),
}
