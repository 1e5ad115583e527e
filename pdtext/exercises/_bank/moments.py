"""Judges for appendix C."""

import math
from collections.abc import Callable, Sequence
from typing import Any

import sympy
from scipy import stats
from scipy.special import poch

from pdtext import PearsonDirichlet
from pdtext.exercises._judges import Expression, Function, Number, Slip

n, q = sympy.symbols("n q")


def _many_steps() -> Any:
    # Magnified by sqrt(n), the endpoint becomes normal, with the mean square 4/3 of eq. C-2.
    return stats.chi(3, scale=math.sqrt(4 / 3 / 3))


def _fourth_moment(d: int, shapes: Sequence[float]) -> float:
    # Build the free walk a step at a time, by the law of cosines; a squared cosine has mean 1/d.
    second = fourth = 0.0
    for shape in shapes:
        fourth += (2 + 4 / d) * second * poch(shape, 2) + poch(shape, 4)
        second += poch(shape, 2)
    return fourth / poch(sum(shapes), 4)


def _with_equal_shapes(d: int, shapes: Sequence[float]) -> float:
    return PearsonDirichlet(d, len(shapes), sum(shapes) / len(shapes)).moment(4)


def _carleman_sum(root: int) -> float:
    """Sum the lognormal's moments, each to the power -1/(root k)."""
    return sum(math.exp(-(k**2 / 2) / (root * k)) for k in range(1, 200))


def _with_pairs(pairs: Callable[[Any, float], float]) -> Callable[..., float]:
    """Return the fourth moment, with `pairs(squares, total)` for its sum over pairs of steps."""

    def moment(d: int, shapes: Sequence[float]) -> float:
        total = sum(shapes)
        singles = poch(shapes, 4).sum() / poch(total, 4)
        return singles + (d + 2) / d * pairs(poch(shapes, 2), total)

    return moment


EXERCISES = {
    "moments-fourth-in-plane": Number(
        answer=lambda: _fourth_moment(2, [2, 2, 2]),
        slips=[
            Slip(lambda: _fourth_moment(3, [3, 3]), "You have exchanged d and n."),
            Slip(lambda: (3 / 7) ** 2, "That is the square of the mean square."),
            Slip(
                lambda: 3 * 4 * 9 / (7 * 8 * 9), "The last factor above the line is n(d + 1) + 2."
            ),
        ],
    ),
    "moments-sixth": Number(
        answer=lambda: PearsonDirichlet(3, 2).moment(6),
        slips=[
            Slip(lambda: PearsonDirichlet(3, 2).moment(6) / 64, "There is a power of 2 in front."),
            Slip(
                lambda: PearsonDirichlet(3, 2).moment(6) * 9 * 10 * 11,
                "The symbol below the line has k factors, not k/2.",
            ),
            Slip(lambda: PearsonDirichlet(2, 3).moment(6), "You have exchanged d and n."),
        ],
    ),
    "moments-mean-distance": Number(
        answer=lambda: _many_steps().mean(),
        slips=[
            Slip(lambda: 3 * _many_steps().mean(), "Look at the Pochhammer symbol below the line."),
            Slip(
                lambda: _many_steps().moment(2) ** 0.5,
                "That is for the root mean square. The approximation needs a large argument.",
            ),
            Slip(lambda: PearsonDirichlet(3, 2).mean(), "That is the mean for two steps. Find c."),
        ],
    ),
    "moments-independent-lengths": Expression(
        answer=lambda: n * sympy.rf(q, 2) / sympy.rf(n * q, 2),
        symbols={"n": (3, 9), "q": (1.1, 6.0)},
        slips=[
            Slip(
                lambda: n * sympy.rf(q, 2) / sympy.rf(n * q - 2, 2),
                "That is the student's result. Is the free walk independent of its own length?",
            ),
            Slip(lambda: (q + 1) / (n * q), "The mean square of S is not the square of its mean."),
        ],
    ),
    "moments-any-shape": Function(
        answer=lambda: _fourth_moment,
        signature="d, shapes",
        cases=[(3, [3, 3, 3, 3, 3]), (2, [1, 2, 3]), (4, [0.5, 6]), (3, [2, 0.5, 2, 7.5])],
        slips=[
            Slip(
                lambda: _with_equal_shapes,
                "That gives every step the mean shape. Keep each step's own moments.",
            ),
            Slip(
                lambda: lambda d, shapes: 3 * _fourth_moment(d, shapes) / (d + 2),
                "That counts the fourth powers of the coordinates, but not the cross terms.",
            ),
            Slip(
                lambda: _with_pairs(lambda x, a: (x.sum() ** 2 - x @ x) / poch(a, 4) / 2),
                "Each pair of different steps counts twice, once in each order.",
            ),
            Slip(
                lambda: _with_pairs(lambda x, a: x.sum() ** 2 / poch(a, 4)),
                "Your sum over pairs also pairs each step with itself.",
            ),
            Slip(
                lambda: _with_pairs(lambda x, a: (x.sum() ** 2 - x @ x) / poch(a, 2) ** 2),
                "Two lengths are not independent, so the mean of their product does not split.",
            ),
            Slip(
                lambda: lambda d, shapes: _fourth_moment(d, shapes) * poch(sum(shapes), 4),
                "That is for the free walk. Divide by the fourth moment of its total length.",
            ),
            Slip(
                lambda: lambda d, shapes: _fourth_moment(d, [d] * len(shapes)),
                "That is eq. C-7, which holds only when every parameter is d.",
            ),
        ],
    ),
    "moments-lognormal": Number(
        answer=lambda: _carleman_sum(2),
        slips=[
            Slip(lambda: 1 + _carleman_sum(2), "The sum starts at k = 1."),
            Slip(lambda: _carleman_sum(1), "Look at the exponent in Carleman's terms."),
        ],
    ),
}
