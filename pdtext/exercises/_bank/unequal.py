"""Judges for "Unequal parameters"."""

from collections.abc import Callable
from typing import Any

import numpy as np
import sympy

from pdtext import PearsonDirichlet, symbolic
from pdtext._validate import FloatArray
from pdtext.exercises._judges import Array, Expression, Number, Sampler, Slip

r, a, b = sympy.symbols("r a b")
_Q = (1, 4)


def _in_space(*q: int) -> sympy.Expr:
    return symbolic.pdf(PearsonDirichlet(3, 2, q), r)


def _sampler(lengths: Callable[[Any, tuple[int, int]], FloatArray], power: int = 1) -> Any:
    """Return a slip's `answer`: it gives a sampler of two plane steps with these lengths."""

    def draw(size: int, rng: Any) -> FloatArray:
        steps = lengths(rng, (size, 2)) * np.exp(2j * np.pi * rng.random((size, 2)))
        return np.abs(steps.sum(axis=1)) ** power

    return lambda: draw


def _own_betas(rng: Any, shape: tuple[int, int]) -> FloatArray:
    return rng.beta(_Q, _Q[::-1], shape)


EXERCISES = {
    "unequal-mean-square": Number(
        answer=lambda: symbolic.moment(PearsonDirichlet(3, 3, (2, 3, 5)), 2),
        slips=[
            Slip(lambda: 0.38, "You squared the mean lengths. The mean of a square is larger."),
            Slip(lambda: 13 / 33, "The steps do not all have the average parameter."),
            Slip(lambda: 48, "That is the free walk's. Divide by N(N + 1)."),
        ],
    ),
    "unequal-small-walk": Number(
        answer=lambda: PearsonDirichlet(3, 2, (3, 4)).cdf(0.5),
        slips=[
            Slip(lambda: 1 / 8, "This walk is not uniform. Which equal parameters give its law?"),
            Slip(lambda: 55 / 64, "That is the density at 1/2. Integrate it from 0 to 1/2."),
            Slip(lambda: 109 / 128, "That is the probability of ending further away."),
        ],
    ),
    "unequal-three-in-space": Array(
        answer=lambda: [0.5, 0.5, 1.5],
        slips=[
            Slip(lambda: [0.5, 0.5, 0.5], "That walk is uniform, but its parameters are equal."),
            Slip(lambda: [0.5, 0.5, 1], "A parameter must be raised by a whole 1."),
            Slip(lambda: [1, 1, 2], "That walk is uniform in the plane. Set d to 3."),
            Slip(lambda: [1.5, 0.5, 0.5], "Put the smallest parameter first."),
        ],
    ),
    "unequal-own-total": Sampler(
        answer=lambda: PearsonDirichlet(2, 2, _Q).cdf,
        slips=[
            Slip(
                _sampler(lambda rng, shape: rng.gamma(_Q, size=shape) / sum(_Q)),
                "Your lengths add up to 1 only on average.",
            ),
            Slip(
                _sampler(_own_betas),
                "Each length has the right law, but drawn apart they do not add up to 1.",
            ),
            Slip(
                _sampler(
                    lambda rng, shape: (x := _own_betas(rng, shape)) / x.sum(axis=1, keepdims=True)
                ),
                "It is gamma variables that are divided by their total, not beta variables.",
            ),
            Slip(
                _sampler(lambda rng, shape: rng.dirichlet([2.5, 2.5], shape[0])),
                "Each step needs its own parameter, and not the average of the two.",
            ),
            Slip(
                _sampler(lambda rng, shape: rng.dirichlet(_Q, shape[0]), power=2),
                "Those are the squares of the distances.",
            ),
        ],
    ),
    "unequal-raise-again": Expression(
        answer=lambda: _in_space(2, 4),
        symbols={"r": (0.05, 0.95)},
        slips=[
            Slip(lambda: 3 * r**2, "Raising changes nothing only when all parameters were equal."),
            Slip(
                lambda: 2 * _in_space(2, 3) - _in_space(3, 3),
                "The two weights are not 1/2 each. They are the parameters divided by their sum.",
            ),
            Slip(
                lambda: (5 * _in_space(2, 3) - 3 * _in_space(3, 3)) / 2,
                "Each weight belongs to the step that is raised. Yours are swapped.",
            ),
        ],
    ),
    "unequal-false-leads": Array(
        answer=lambda: [14, 35, 90],
        slips=[
            Slip(lambda: [15, 39, 102], "The term b changes the sum of the two roots."),
            Slip(lambda: [6, 14, 35], "Start with the number that comes after 6."),
        ],
    ),
    "unequal-edge": Expression(
        answer=lambda: sympy.rf(a + b - 2, 2) / (2 * (a - 1) * (b - 1)),
        symbols={"a": (2, 9), "b": (2, 9)},
        slips=[
            Slip(
                lambda: (a + b) * (a + b + 1) / (2 * a * b),
                "The mean of a reciprocal is not the reciprocal of the mean.",
            ),
            Slip(
                lambda: (a + b - 1) * (a + b - 2) / ((a - 1) * (b - 1)),
                "You have lost the 2 below the line.",
            ),
        ],
    ),
}
