"""Judges for "The two walks"."""

from collections.abc import Callable
from typing import Any

import numpy as np
import sympy
from scipy import integrate, special, stats

from pdtext import PearsonDirichlet, PearsonGamma, simulate
from pdtext.exercises._judges import Array, Expression, Function, Number, Sampler, Slip

q = sympy.Symbol("q")

_STARTS = np.array([3, 1 / 2, -3, 1])
_COUNTS = np.array([4, 3, 2, 1 / 2])


def _one_piece_too_long() -> float:
    return stats.beta.sf(1 / 2, 1, 2)


def _position_density_as_radial() -> float:
    density = PearsonDirichlet(3, 3, 2).position_pdf
    return integrate.quad(density, 0, 1 / 2)[0] / integrate.quad(density, 0, 1)[0]


def _stretched(r: float, l: float, d: int) -> float:
    return stats.powerlaw.pdf(r, d, scale=l)


def _distances(walk: Any) -> Callable[..., Any]:
    return lambda size, rng: simulate.distances(walk, size, rng=rng)


def _after_two_steps(r: Any) -> Any:
    # Two steps end uniformly in a ball whose radius B, their total length, is Beta(4, 4).
    # This is the mean of min(1, (r/B)^3).
    return stats.beta.cdf(r, 4, 4) + r**3 * stats.beta.sf(r, 1, 4) * (
        special.beta(1, 4) / special.beta(4, 4)
    )


def _unscaled_directions(size: int, rng: np.random.Generator) -> Any:
    steps = rng.dirichlet([2] * 4, size)[:, :2, None] * rng.normal(size=(size, 2, 3))
    return np.linalg.norm(steps.sum(axis=1), axis=1)


def _box_cdf() -> Callable[[Any], Any]:
    # The box is the distance times the largest coordinate of an independent direction. Equal
    # cells of height and longitude have equal areas, and 100 quantiles stand for all of them.
    middles = (np.arange(200) + 0.5) / 200
    height, longitude = np.meshgrid(middles, middles * np.pi / 4)
    largest = np.maximum(height, np.sqrt(1 - height**2) * np.cos(longitude))
    factors = np.quantile(largest, (np.arange(100) + 0.5) / 100)
    sides = np.linspace(0, 1, 300)
    chances = PearsonDirichlet(3, 2, 1 / 2).cdf(sides[:, None] / factors).mean(axis=1)
    return lambda side: np.interp(side, sides, chances)


def _unit(vectors: Any) -> Any:
    return vectors / np.linalg.norm(vectors, axis=-1, keepdims=True)


def _uniform_angles(size: int, rng: np.random.Generator) -> Any:
    polar, turn = rng.uniform(0, np.pi, (size, 2)), rng.uniform(0, 2 * np.pi, (size, 2))
    flat = np.sin(polar)
    return np.stack([flat * np.cos(turn), flat * np.sin(turn), np.cos(polar)], axis=-1)


def _uniform_shares(size: int, rng: np.random.Generator) -> Any:
    lengths = rng.random((size, 2))
    return lengths / lengths.sum(axis=1, keepdims=True)


def _box_slip(
    advice: str,
    lengths: Callable[..., Any] = lambda size, rng: rng.dirichlet([1 / 2] * 2, size),
    directions: Callable[..., Any] = lambda size, rng: _unit(rng.normal(size=(size, 2, 3))),
    measure: Callable[..., Any] = lambda ends: np.abs(ends).max(axis=1),
) -> Slip:
    """Return a slip that simulates the box with the given parts in place of the right ones."""

    def sampler(size: int, rng: np.random.Generator) -> Any:
        return measure((lengths(size, rng)[:, :, None] * directions(size, rng)).sum(axis=1))

    return Slip(lambda: sampler, advice)


EXERCISES = {
    "notation-crowded-start": Number(
        answer=lambda: PearsonDirichlet(4, 2).position_pdf(0),
        slips=[
            Slip(lambda: 0, "That is omega. Divide by the area before you put r = 0."),
            Slip(lambda: 35 / 4, "Divide by the constant in the area too, not only by its power."),
            Slip(lambda: 35 / (16 * np.pi), "The area 4 pi belongs to three dimensions."),
        ],
    ),
    "notation-step-variance": Expression(
        answer=lambda: sympy.rf(q, 2) / sympy.rf(2 * q, 2) - sympy.Rational(1, 4),
        symbols={"q": (0.2, 6.0)},
        slips=[
            Slip(
                lambda: sympy.rf(q, 2) / sympy.rf(2 * q, 2),
                "That is the mean square. Take away the square of the mean.",
            ),
            Slip(lambda: q, "That is for a free step. The fixed walk's step is a share."),
            Slip(lambda: 1 / (4 * q), "The total is random too. Use the moments of the beta law."),
        ],
    ),
    "notation-pochhammer-values": Array(
        answer=lambda: special.poch(_STARTS, _COUNTS),
        slips=[
            Slip(
                lambda: special.poch(_STARTS, _COUNTS) * [1, 1, 2, 1],
                "The factors go up, even when the first is negative.",
            ),
            Slip(
                lambda: special.poch(_STARTS, _COUNTS) * [1, 1, 1, 2],
                "In the last symbol, look at the argument of the upper gamma function.",
            ),
        ],
    ),
    "notation-closed-walk": Number(
        answer=lambda: 1 - 3 * _one_piece_too_long(),
        slips=[
            Slip(
                lambda: 3 * _one_piece_too_long(),
                "That is the share of sticks in which some piece is too long.",
            ),
        ],
    ),
    "notation-inner-half": Number(
        answer=lambda: PearsonDirichlet(3, 3, 2).cdf(1 / 2),
        slips=[
            Slip(_position_density_as_radial, "You have used p in place of omega. See eq. 1."),
            Slip(
                lambda: PearsonDirichlet(2, 5, 1).cdf(1 / 2),
                "That is for rings in the plane. How does the area of a sphere grow?",
            ),
            Slip(
                lambda: PearsonDirichlet(3, 3, 2).position_pdf(0),
                "That is c. Now use it to find the probability.",
            ),
        ],
    ),
    "notation-longer-walk": Function(
        answer=lambda: _stretched,
        signature="r, l, d",
        cases=[(0.5, 1.0, 3), (0.5, 2.0, 3), (3.0, 4.0, 2), (0.1, 0.25, 5), (2.5, 3.0, 7)],
        slips=[
            Slip(
                lambda: lambda r, l, d: _stretched(r, l, d) / l ** (d - 1),
                "That factor suits a density per unit volume. What are the units of omega?",
            ),
            Slip(
                lambda: lambda r, l, d: _stretched(r, l, d) * l,
                "A wider curve must also be lower, to keep its area.",
            ),
            Slip(
                lambda: lambda r, l, d: _stretched(r, l, d) * l**2,
                "Stretching spreads the probability out. Should the density rise, or fall?",
            ),
            Slip(
                lambda: lambda r, l, d: _stretched(r, l, d) * l ** (d - 1),
                "Keep r/l inside the power: the distance r matches r/l on the unit walk.",
            ),
            Slip(
                lambda: lambda r, l, d: _stretched(r, l, d) / l ** (d - 2),
                "That factor suits an area. By how much does the width of a shell grow?",
            ),
            Slip(
                lambda: lambda r, l, d: _stretched(r, l, 3),
                "That is right in three dimensions only. Use d.",
            ),
            Slip(
                lambda: lambda r, l, d: (r / l) ** d,
                "That is the chance of ending within r. You need its derivative.",
            ),
        ],
    ),
    "notation-simulate-box": Sampler(
        answer=_box_cdf,
        slips=[
            _box_slip(
                "A uniform angle from the pole crowds the poles. Make your directions uniform.",
                directions=_uniform_angles,
            ),
            _box_slip(
                "Directions drawn from a cube favour its corners. Make your directions uniform.",
                directions=lambda size, rng: _unit(rng.uniform(-1, 1, (size, 2, 3))),
            ),
            _box_slip(
                "Points of a cube are not directions: they neither have length 1 nor point evenly.",
                directions=lambda size, rng: rng.uniform(-1, 1, (size, 2, 3)),
            ),
            _box_slip(
                "Your directions have no negative coordinates, so the steps never cancel.",
                directions=lambda size, rng: _unit(rng.random((size, 2, 3))),
            ),
            _box_slip(
                "Each direction must have length 1.",
                directions=lambda size, rng: rng.normal(size=(size, 2, 3)),
            ),
            _box_slip(
                "Your walks are straight. Each step needs its own direction.",
                directions=lambda size, rng: _unit(rng.normal(size=(size, 1, 3))),
            ),
            _box_slip(
                "That is the free walk. The two lengths must add up to 1.",
                lengths=lambda size, rng: rng.gamma(1 / 2, size=(size, 2)),
            ),
            _box_slip(
                "A uniform cut is the case q = 1. In rng.gamma, the shape comes first.",
                lengths=lambda size, rng: rng.dirichlet([1, 1], size),
            ),
            _box_slip(
                "The lengths are shares of gamma variables, not of uniform ones.",
                lengths=_uniform_shares,
            ),
            _box_slip(
                "That is the distance. Return the largest coordinate, without its sign.",
                measure=lambda ends: np.linalg.norm(ends, axis=1),
            ),
            _box_slip(
                "Drop the signs of the coordinates before you take the largest.",
                measure=lambda ends: ends.max(axis=1),
            ),
        ],
    ),
}

RETIRED = {
    "notation-own-simulator": Sampler(
        answer=lambda: _after_two_steps,
        slips=[
            Slip(lambda: _distances(PearsonGamma(3, 2, 2)), "The four lengths must add up to 1."),
            Slip(
                lambda: _distances(PearsonDirichlet(3, 2, 2)),
                "It is all four lengths that add up to 1, not the first two.",
            ),
            Slip(lambda: _distances(PearsonDirichlet(3, 4, 2)), "Stop after the second step."),
            Slip(lambda: _unscaled_directions, "Each direction must have length 1."),
        ],
    ),
}
