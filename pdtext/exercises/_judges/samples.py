"""Tests of whether a sorted sample follows a law, or the law of another sample."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from numpy.polynomial.hermite_e import hermevander
from scipy import special

from pdtext._validate import FloatArray
from pdtext.exercises._drawing import SIZE, Draws

Cdf = Callable[[FloatArray], Any]

# Each of the two tests below fails a right sampler with a probability under this.
FALSE_ALARM = 5e-10
# By the Dvoretzky-Kiefer-Wolfowitz inequality, the empirical cdf of a right sampler strays
# further than this from the true one with probability below FALSE_ALARM, whatever the law.
LARGEST_GAP = math.sqrt(math.log(2 / FALSE_ALARM) / (2 * SIZE))
# The second test has this many scores, on bins whose edges lie at these levels of the cdf.
_SCORES = 4
_LEVELS = special.ndtr(np.linspace(-2.9, 2.9, 60))
# A score's mean may be out by this many standard deviations, as a tabulated cdf's would be.
_ALLOWANCE = 0.004

# The rest bear only on the advice. Two samples of one law are told apart with about this chance,
# which is also that of so many standard deviations.
_RISK, DEVIATIONS = 1e-5, 4.5


class Scores:
    """Neyman's smooth test, which sees a small error in a law's centre, spread or tails.

    Each score is a Hermite polynomial of a bin's normal quantile, with mean 0 and variance 1 under
    the right law. The bins come from an earlier sample, so their probabilities are exact.
    """

    def __init__(self, pilot: FloatArray, cdf: Cdf) -> None:
        edges = np.unique(pilot[(_LEVELS * pilot.size).astype(int)])
        self.edges = edges + blur(edges)  # Just beyond any atom.
        levels = np.clip([0, *cdf(self.edges), 1], 0, 1)
        chances = np.maximum(np.diff(levels), 0)
        middles = np.clip((levels[1:] + levels[:-1]) / 2, 1e-4, 1 - 1e-4)
        table = hermevander(special.ndtri(middles), _SCORES).T[1:]
        table -= (table @ chances)[:, None]
        self.table = table / np.sqrt(table**2 @ chances + 1e-12)[:, None]

    def means(self, sample: FloatArray) -> FloatArray:
        counts = np.bincount(np.searchsorted(self.edges, sample), minlength=self.edges.size + 1)
        return self.table @ counts / sample.size

    def fit(self, sample: FloatArray) -> bool:
        """Say whether every score's mean is within the bound of Bernstein's inequality."""
        rate = math.log(2 * _SCORES / FALSE_ALARM) / sample.size
        bounds = math.sqrt(2 * rate) + 2 / 3 * rate * np.abs(self.table).max(axis=1)
        return bool((np.abs(self.means(sample)) <= bounds + _ALLOWANCE).all())


def largest_gap(sample: FloatArray, cdf: Cdf) -> float:
    """Return the largest gap between the two cdfs, at 500 of the sample's quantiles."""
    ranks = np.linspace(0, sample.size - 1, 500).astype(int)
    points = sample[ranks]
    above = (ranks + 1) / sample.size - np.asarray(cdf(points + blur(points)))
    below = np.asarray(cdf(points - blur(points))) - ranks / sample.size
    return float(np.max([above, below]))


def blur(points: FloatArray) -> FloatArray:
    """Return how far to look to each side, so that a law may have an atom that rounding smears."""
    return 1e-9 * np.abs(points) + 1e-300


def shares(sample: FloatArray, points: FloatArray) -> FloatArray:
    return np.searchsorted(sample, points, side="right") / sample.size


def is_constant(sample: FloatArray) -> bool:
    return math.isclose(sample[0], sample[-1])


def chance_gap(*sizes: int) -> float:
    """Return the gap that chance can put between two samples' cdfs, or one's and its law's."""
    return math.sqrt(math.log(2 / _RISK) / 2 * sum(1 / size for size in sizes))


def alike(sample: FloatArray, other: FloatArray) -> bool:
    return largest_gap(sample, partial(shares, other)) <= chance_gap(sample.size, other.size)


def follows(sample: FloatArray, slip: Draws) -> bool:
    """Say whether chance explains all that tells a sample from a slip. Cheap tests come first."""
    if not (
        alike(sample, slip.glimpse) and alike(sample, slip.first) and alike(sample, slip.pooled)
    ):
        return False
    means = Scores(slip.pooled, partial(shares, slip.pooled)).means(sample)
    noise = math.sqrt(1 / sample.size + 1 / slip.pooled.size)
    return bool(np.abs(means).max() <= DEVIATIONS * noise)
