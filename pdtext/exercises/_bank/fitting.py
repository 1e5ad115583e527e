"""Judges for "Fitting a walk"."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
import sympy
from scipy import optimize, special, stats

from pdtext import KDistribution, PearsonGamma
from pdtext._validate import FloatArray
from pdtext.exercises._judges import (
    Array,
    Expression,
    Function,
    Number,
    Sampler,
    Slip,
    within,
)

k, nu = sympy.symbols("k nu")

_DISTANCES = np.array([0.8, 2.9, 1.7, 4.6, 2.2])
_CHAINS = np.array([0.3, 0.6, 0.7, 0.8, 0.9])
_SPIKY = 0.3


def _moment_estimate(mean_square: float, n: int = 3) -> float:
    return (1 - mean_square) / (n * mean_square - 1)


def _scale_and_interval(drop: float) -> list[float]:
    def log_likelihood(scale: float) -> float:
        return PearsonGamma(2, 3, 1, scale).logpdf(_DISTANCES).sum()

    top = optimize.minimize_scalar(lambda scale: -log_likelihood(scale), bounds=(0.1, 10))
    ends = [
        optimize.brentq(lambda scale: log_likelihood(scale) + top.fun + drop, top.x, far)
        for far in (0.1, 10)
    ]
    return [top.x, *ends]


def _symmetric_interval() -> list[float]:
    best = _DISTANCES.mean() / 2
    margin = 1.96 * best / math.sqrt(2 * _DISTANCES.size)
    return [best, best - margin, best + margin]


def _clutter_cdf(r: FloatArray) -> FloatArray:
    x = np.maximum(r, 1e-100) * math.sqrt(_SPIKY)
    return 1 - 2 * x**_SPIKY * special.kv(_SPIKY, 2 * x) / special.gamma(_SPIKY)


def _clutter(
    combine: Callable[[FloatArray, FloatArray], FloatArray], shape: float = _SPIKY
) -> Callable[..., Any]:
    """Return a sampler of combine(texture, speckle), where both factors have mean 1."""
    return lambda size, rng: combine(rng.gamma(shape, 1 / shape, size), rng.exponential(size=size))


def _share_shape(*, days: int = 5, stride: int = 5, d: int = 1) -> float:
    """Return the shape fitted to the moves over so many days, with a start every `stride` days."""
    from matplotlib import cbook

    prices: Any = cbook.get_sample_data("goog.npz")
    logs = np.log(prices["price_data"]["close"])
    return KDistribution.fit(np.abs(logs[days:] - logs[:-days])[::stride], d).walk.shape


def _step_information(q: float, n: int) -> float:
    # Minus the second derivative of the log density, which is the same at every point.
    def log_density(shape: float) -> float:
        return stats.dirichlet.logpdf(np.full(int(n), 1 / n), np.full(int(n), shape))

    h = 1e-3 * q
    return (2 * log_density(q) - log_density(q - h) - log_density(q + h)) / h**2


EXERCISES = {
    "fitting-five-chains": Number(
        answer=lambda: _moment_estimate(np.mean(_CHAINS**2)),
        slips=[
            Slip(lambda: _moment_estimate(_CHAINS.mean() ** 2), "Square first, then average."),
            Slip(lambda: _moment_estimate(_CHAINS.mean()), "Average the squares of the distances."),
            Slip(
                lambda: _moment_estimate(np.mean(_CHAINS**2), n=5),
                "n counts the links of one chain, and not the chains.",
            ),
        ],
    ),
    "fitting-sample-size": Number(
        answer=lambda: 400 * (0.35 / 0.05) ** 2,
        slips=[
            Slip(lambda: 400 * 0.35 / 0.05, "Twice the data does not halve a standard error."),
            Slip(lambda: 400 * (0.35 / 0.05) ** 2 - 400, "Give the total, with the first 400."),
        ],
    ),
    "fitting-intensity-moments": Expression(
        answer=lambda: sympy.factorial(k) * sympy.rf(nu, k) / nu**k,
        symbols={"k": (1, 6), "nu": (0.3, 6.0)},
        slips=[
            Slip(lambda: sympy.rf(nu, k) / nu**k, "That is the texture alone. Add the speckle."),
            Slip(
                lambda: sympy.factorial(k) * sympy.rf(nu, k),
                "The ratio must be 1 when k = 1. Divide by the right power of the mean.",
            ),
        ],
    ),
    "fitting-spiky-sea": Sampler(
        answer=lambda: _clutter_cdf,
        slips=[
            Slip(
                lambda: _clutter(lambda t, e: t * e),
                "Those are intensities. An amplitude is a distance.",
            ),
            Slip(
                lambda: _clutter(lambda t, e: np.sqrt(_SPIKY * t * e)),
                "Your mean intensity is below 1. What is the mean of the texture?",
            ),
            Slip(
                lambda: _clutter(lambda t, e: np.sqrt(t * e), shape=2 * _SPIKY),
                "The shape of the texture is m, and not the number of steps.",
            ),
            Slip(
                lambda: _clutter(lambda t, e: np.sqrt(e)),
                "That is Rayleigh's law, the speckle alone. The local power must vary too.",
            ),
            Slip(
                lambda: _clutter(lambda t, e: np.sqrt(t)),
                "That is the texture alone. Multiply it by the speckle.",
            ),
            Slip(
                lambda: _clutter(lambda t, e: t * np.sqrt(e)),
                "The texture multiplies the intensity, so it belongs under the square root too.",
            ),
            Slip(
                lambda: _clutter(lambda t, e: np.sqrt(t * special.chdtri(1, np.exp(-e)))),
                "One normal coordinate makes a walk on a line. An echo is an arrow in the plane.",
            ),
        ],
    ),
    "fitting-runaway-scale": Array(
        answer=lambda: _scale_and_interval(1.92),
        rule=within(5e-3),
        slips=[
            Slip(lambda: _scale_and_interval(3.84), "Too wide: 3.84 applies to twice the drop."),
            Slip(_symmetric_interval, "That interval is symmetric. Follow the likelihood down."),
        ],
    ),
    "fitting-weekly-moves": Number(
        answer=_share_shape,
        rule=within(5e-3),
        slips=[
            Slip(
                lambda: 5 * _share_shape(days=1, stride=1),
                "Independent days would give that. Fit the weekly moves, and see if they do.",
            ),
            Slip(lambda: _share_shape(stride=1), "Your weeks overlap. Keep every fifth price."),
            Slip(lambda: _share_shape(d=2), "A price moves on a line, so d is 1."),
        ],
    ),
    "fitting-lost-information": Function(
        answer=lambda: _step_information,
        signature="q, n",
        cases=[(1.0, 3), (0.4, 2), (2.5, 5), (7.0, 4)],
        slips=[
            Slip(
                lambda: lambda q, n: n * special.polygamma(1, q),
                "That is for free gamma steps of known scale. These steps have a fixed total.",
            ),
            Slip(
                lambda: lambda q, n: n * (special.polygamma(1, q) - special.polygamma(1, n * q)),
                "Apply the chain rule both times that you differentiate log Gamma(nq).",
            ),
            Slip(
                lambda: lambda q, n: -_step_information(q, n),
                "Information is minus the second derivative, so it is never negative.",
            ),
            Slip(
                lambda: lambda q, n: special.polygamma(1, q) - n**2 * special.polygamma(1, n * q),
                "The density has Gamma(q) to the power n. What does the logarithm do to a power?",
            ),
        ],
    ),
}
