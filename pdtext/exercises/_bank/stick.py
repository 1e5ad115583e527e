"""Judges for appendix A."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
import sympy
from scipy import stats

from pdtext.exercises._judges import Expression, Function, Number, Sampler, Slip

n, q = sympy.symbols("n q")


def _first_share(law: Any) -> Callable[..., Any]:
    """Return a sampler of the first of three variables with this law, over their sum."""

    def sample(size: int, rng: np.random.Generator) -> Any:
        pieces = law.rvs((size, 3), random_state=rng)
        return pieces[:, 0] / pieces.sum(axis=1)

    return sample


def _longest_piece(n: int) -> float:
    # Inclusion and exclusion: the shortest of j given pieces has mean 1/(nj).
    return sum((-1) ** (j + 1) * math.comb(n, j) / (n * j) for j in range(1, n + 1))


EXERCISES = {
    "stick-scaled-moment": Number(
        answer=lambda: stats.gamma(3, scale=2).moment(2),
        slips=[
            Slip(lambda: 36, "That is the square of the mean. The product (q)_2 rises."),
            Slip(lambda: 24, "The scale comes in once for each power of X."),
            Slip(lambda: 12, "That is for the scale 1. (It is also the variance.)"),
            Slip(lambda: 54, "You have exchanged the shape and the scale."),
        ],
    ),
    "stick-unequal-product": Number(
        # On average the second piece takes 3/7 of what the first one leaves.
        answer=lambda: (stats.beta(2, 7).mean() - stats.beta(2, 7).moment(2)) * 3 / 7,
        slips=[
            Slip(lambda: 6 / 81, "That is the product of the means. The pieces are dependent."),
            Slip(lambda: 6 / 30, "The third parameter counts in the sum below the line."),
            Slip(lambda: 6 / 9, "The subscript below the line is the sum of the exponents."),
        ],
    ),
    "stick-two-of-five": Number(
        answer=lambda: stats.beta.sf(1 / 2, 2, 3),
        slips=[
            Slip(lambda: stats.beta.cdf(1 / 2, 2, 3), "That is the chance that they are shorter."),
            Slip(
                lambda: stats.beta.sf(1 / 2, 1, 4),
                "That is for one piece. Joining adds parameters.",
            ),
        ],
    ),
    "stick-correlation": Expression(
        # The covariances of one piece with all n add up to 0, because the total is constant.
        answer=lambda: -1 / (n - 1),
        symbols={"n": (2, 9), "q": (0.2, 6.0)},
        slips=[
            Slip(lambda: -1 / (n**2 * (n * q + 1)), "That is the covariance. Now scale it."),
            Slip(lambda: q / (q + 1), "Subtract the product of the means from each moment."),
            Slip(
                lambda: 1 / (n - 1),
                "Look at the sign. If one piece is long, what is left for the other?",
            ),
        ],
    ),
    "stick-uniform-shares": Sampler(
        answer=lambda: stats.beta(1, 2).cdf,
        slips=[
            Slip(
                lambda: _first_share(stats.uniform()),
                "Too many shares are near a third. Which variables define the Dirichlet law?",
            ),
            Slip(
                lambda: lambda size, rng: rng.random(size),
                "A point uniform in a triangle does not have a uniform coordinate.",
            ),
            Slip(
                lambda: _first_share(stats.halfnorm()),
                "Normal variables suit a sphere. Which density depends on the sum alone?",
            ),
            Slip(
                lambda: _first_share(stats.gamma(3)),
                "The shape is not the number of pieces. Which shape makes the density constant?",
            ),
            Slip(
                lambda: _first_share(stats.chi2(1)),
                "Squared normal variables have the shape 1/2, which favours the triangle's edges.",
            ),
            Slip(
                lambda: lambda size, rng: rng.exponential(size=size),
                "That is a free length. Divide it by the sum of all three.",
            ),
            Slip(
                lambda: lambda size, rng: rng.dirichlet([1, 1, 1], size).min(axis=1),
                "That is the shortest piece. Return the first, whatever its length.",
            ),
        ],
    ),
    "stick-longest-piece": Function(
        answer=lambda: _longest_piece,
        signature="n",
        cases=[(2,), (3,), (5,), (12,)],
        slips=[
            Slip(
                lambda: lambda n: n * _longest_piece(n),
                "That is for the free lengths. Divide out the total.",
            ),
            Slip(lambda: lambda n: 1 / n, "That is the mean of any one piece, not of the longest."),
            Slip(lambda: lambda n: 1 / n**2, "That is the shortest piece. Add the later waits."),
            Slip(
                lambda: lambda n: _longest_piece(n) - 1 / n**2,
                "One wait is missing. Python's range(1, n) stops at n - 1.",
            ),
            Slip(lambda: lambda n: _longest_piece(n + 1), "There are n pieces, from n - 1 cuts."),
            Slip(
                lambda: lambda n: math.log(n) / n,
                "The logarithm only approximates the sum. Add up its terms.",
            ),
        ],
    ),
}
