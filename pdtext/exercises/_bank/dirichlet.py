"""Judges for "Pearson-Dirichlet walks"."""

import itertools
import math
from collections.abc import Callable
from typing import Any

import numpy as np
import sympy

from pdtext import PearsonDirichlet, symbolic
from pdtext.exercises._judges import Array, Expression, Number, Sampler, Slip

r = sympy.Symbol("r")


def _uniform_walks() -> int:
    # With larger d or n, the exponent of 1 - r^2 only grows.
    sizes = itertools.product(range(2, 7), range(2, 6))
    walks = [PearsonDirichlet(d, n, q) for d, n in sizes for q in (d / 2 - 1, d - 1) if q > 0]
    return sum(math.isclose(walk.position_pdf(0.1), walk.position_pdf(0.9)) for walk in walks)


def _fewest_steps() -> int:
    return next(n for n in itertools.count(2) if PearsonDirichlet(2, n, 1).median() < 1 / 2)


def _seen(advice: str, points: Callable[..., Any], kept: int = 2, power: int = 1) -> Slip:
    """Return a slip that draws the length of a point's first `kept` coordinates, to `power`."""
    return Slip(
        lambda: lambda size, rng: np.linalg.norm(points(size, rng)[:, :kept], axis=1) ** power,
        advice,
    )


def _unit(vectors: Any) -> Any:
    return vectors / np.linalg.norm(vectors, axis=1, keepdims=True)


def _sphere(k: int) -> Callable[..., Any]:
    return lambda size, rng: _unit(rng.normal(size=(size, k)))


def _in_space(steps: int) -> sympy.Expr:
    return symbolic.pdf(PearsonDirichlet(3, steps, 2), r)


def _near(steps: int) -> float:
    return PearsonDirichlet(2, steps, 1, length=6).cdf(3)


def _blend(first: int, second: int) -> list[float]:
    # Two weights that add up to 1 are fixed by the mean square, which is 2/k for a shadow.
    total = first + second
    mean_square = (first * (first + 1) + second * (second + 1)) / (total * (total + 1))
    weight = (mean_square - 2 / 5) / (2 / 3 - 2 / 5)
    return [weight, 1 - weight]


EXERCISES = {
    "dirichlet-four-steps-density": Expression(
        answer=lambda: _in_space(4),
        symbols={"r": (0.05, 0.95)},
        slips=[
            Slip(
                lambda: _in_space(4) / (4 * sympy.pi * r**2),
                "That is p. Multiply by the area of the sphere to get omega.",
            ),
            Slip(lambda: _in_space(4) * (1 - r**2), "The exponent is 1 less than beta."),
            Slip(lambda: _in_space(5), "The first step does not count in beta."),
        ],
    ),
    "dirichlet-blend-centre": Number(
        answer=lambda: PearsonDirichlet(2, 3).position_pdf(0),
        slips=[
            Slip(lambda: 3 / math.pi, "Multiply each component by its weight before you add."),
            Slip(lambda: 11 / (7 * math.pi), "Look at which weight belongs to h = 0."),
            Slip(lambda: 1, "That is the sum of the weights. Each component has a constant too."),
        ],
    ),
    "dirichlet-uniform-walks": Number(
        answer=_uniform_walks,
        slips=[
            Slip(lambda: _uniform_walks() / 2, "Search both families, and allow any q > 0."),
            Slip(lambda: _uniform_walks() - 1, "The shape q need not be a whole number."),
        ],
    ),
    "dirichlet-rim-to-centre": Number(
        answer=_fewest_steps,
        slips=[
            Slip(
                lambda: _fewest_steps() - 1,
                "Work out the share for your n, and check how beta depends on n.",
            )
        ],
    ),
    "dirichlet-cast-a-shadow": Sampler(
        answer=lambda: PearsonDirichlet(2, 5, 1).cdf,
        slips=[
            _seen("That is the distance in space, not as seen.", _sphere(6), kept=3),
            _seen("The camera sees two coordinates, not one.", _sphere(6), kept=1),
            _seen("That is the square of the distance.", _sphere(6), power=2),
            _seen("That sphere belongs to the family q = d - 1.", _sphere(9)),
            _seen("Your sphere has too few dimensions. Look at the last term of k.", _sphere(4)),
            _seen("The walk is in space, so find k with d = 3, not d = 2.", _sphere(5)),
            _seen("The walk ends inside its sphere. Start from the larger one.", _sphere(3)),
            _seen("Your points fill a ball, or your k is too large. Use the sphere.", _sphere(8)),
            _seen(
                "Divide each normal vector by its length, to put it on the sphere.",
                lambda size, rng: rng.normal(size=(size, 6)),
            ),
            _seen(
                "Divide each vector by its own length, not by a typical one.",
                lambda size, rng: rng.normal(size=(size, 6)) / math.sqrt(6),
            ),
            _seen(
                "Points from a cube favour its corners. Start from normal variables.",
                lambda size, rng: _unit(rng.uniform(-1, 1, (size, 6))),
            ),
        ],
    ),
    "dirichlet-four-turns": Number(
        answer=lambda: _near(5) / (_near(2) + _near(5)),
        slips=[
            Slip(lambda: 1, "That is the student's answer. Count the steps."),
            Slip(
                lambda: _near(5),
                "That is the chance of being near, given four turns. You need the reverse.",
            ),
            Slip(
                lambda: _near(4) / (_near(2) + _near(4)),
                "Count the steps of the path with four turns, too.",
            ),
        ],
    ),
    "dirichlet-first-blend": Array(
        answer=lambda: _blend(3, 1),
        slips=[
            Slip(lambda: _blend(2, 2), "Those are the weights for equal shapes. Go on to 3 and 1."),
            Slip(lambda: _blend(3, 1)[::-1], "Look at which power belongs to the first shadow."),
            Slip(lambda: [3 / 2, -1 / 2], "Each power needs its own normalising constant."),
        ],
    ),
}
