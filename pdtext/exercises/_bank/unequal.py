"""Judges and quick questions for "Unequal parameters"."""

from collections.abc import Callable
from typing import Any

import numpy as np
import sympy

from pdtext import PearsonDirichlet, symbolic
from pdtext._validate import FloatArray
from pdtext.exercises._judges import Array, Choice, Expression, Number, Sampler, Slip
from pdtext.exercises._quick import Quick, versions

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


@versions((1, 2, 5), (2, 3, 7), (1, 4, 5), (3, 4, 2), (2, 6, 3), (5, 1, 4))
def _share(*q: int) -> Quick:
    total = sum(q)
    return Quick(
        ask=f"A Dirichlet walk of total length 1 has three steps, with the parameters ${q}$. "
        "What is the mean length of its last step?",
        check=Number(
            answer=lambda: q[2] / total,
            slips=[
                Slip(lambda: 1 / 3, "That would be so if the parameters were equal."),
                Slip(lambda: q[2], "That is its mean before the lengths are scaled to total 1."),
                Slip(lambda: q[2] / (total - q[2]), "Divide by the sum of all three parameters."),
            ],
        ),
        why=f"The parameters add up to {total}, and the last step's share is ${q[2]}/{total}$.",
    )


@versions((3, 2), (4, 2), (3, 3), (5, 2), (3, 4), (4, 3))
def _ball(d: int, k: int) -> Quick:
    return Quick(
        ask=f"A point is uniform in the ball of radius 1 in {d} dimensions. What is the "
        f"probability that it lies within $1/{k}$ of the centre?",
        check=Number(
            answer=lambda: 1 / k**d,
            slips=[
                Slip(lambda: 1 / k, "It is the volume that counts, and not the radius."),
                Slip(lambda: 1 / k ** (d - 1), "That power belongs to an area. Use the volume."),
                Slip(lambda: 1 - 1 / k**d, "That is the probability of lying further out."),
            ],
        ),
        why=f"The inner ball holds the share $(1/{k})^{d} = 1/{k**d}$ of the volume.",
    )


@versions((2, 0), (3, 1), (4, 2), (5, 3), (6, 1), (7, 2))
def _same_law(q: int, place: int) -> Quick:
    options: list[tuple[tuple[int, ...], str | None]] = [
        ((q, q + 1, q + 1), "Two are raised. After the first, the parameters are no longer equal."),
        ((q, q, q + 2), "This one is raised by 2. The theorem allows only 1."),
        ((q - 1, q, q), "Raising a parameter is safe. Lowering one is not."),
    ]
    options.insert(place, ((q, q + 1, q), None))
    return Quick(
        ask="Which parameters give a Dirichlet walk whose endpoint has the same law as with "
        f"${(q, q, q)}$?",
        check=Choice({f"${shapes}$": reason for shapes, reason in options}),
        why="Start from equal parameters, and raise just one of them by exactly 1. It does not "
        "matter which, because the order of the steps does not change their sum.",
    )


@versions((3, 2, 4, 7), (2, 1, 3, 6), (3, 3, 4, 4), (4, 3, 5, 8), (2, 2, 4, 6), (4, 4, 6, 8))
def _count(d: int, *q: int) -> Quick:
    excess = sum(q) - 3 * (d - 1)
    return Quick(
        ask=f"A Dirichlet walk in {d} dimensions has the parameters ${q}$. Its law combines "
        r"shadows numbered $h = 0$ to $\lfloor M/2 \rfloor$, where $M$ is the sum of the numbers "
        "$q_i - d + 1$. How many shadows is that?",
        check=Number(
            answer=lambda: len(symbolic.weights(d, 3, q)),
            slips=[
                Slip(lambda: excess // 2, "That is the last h. The count starts at h = 0."),
                Slip(lambda: excess, "That is M. Halve it, round down, and count from 0."),
                Slip(lambda: excess // 2 + 2, "Round M/2 down."),
            ],
        ),
        why=f"Here $M = {' + '.join(str(shape - d + 1) for shape in q)} = {excess}$. So $h$ runs "
        f"from 0 to {excess // 2}, which makes {excess // 2 + 1} shadows.",
    )


QUICK = {
    "unequal-quick-share": _share,
    "unequal-quick-ball": _ball,
    "unequal-quick-same-law": _same_law,
    "unequal-quick-count": _count,
}
