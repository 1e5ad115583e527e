"""An answer that draws random numbers."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.polynomial.hermite_e import hermevander
from scipy import special

from pdtext._validate import FloatArray
from pdtext.exercises._drawing import SIZE, Draws
from pdtext.exercises._histogram import Histogram, Illustrated
from pdtext.exercises._judges.base import Judge, Review

_Cdf = Callable[[FloatArray], Any]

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


@dataclass(kw_only=True)
class Sampler(Judge):
    """`answer` returns the right cdf, and each slip returns a wrong sampler."""

    @property
    def wanted(self) -> str:
        return "a function answer(size, rng) that returns that many random numbers"

    @property
    def starter(self) -> str:
        return "def answer(size, rng):\n    return None  # Return `size` numbers drawn with `rng`."

    def review(self, given: Any) -> Review:
        draws = Draws(given)
        draws.rehearse()
        if _gap(draws.first, self._cdf) > LARGEST_GAP:
            sample = draws.first
            advice = self._nearest_slip(sample) or self._describe(sample)
        else:
            scores = _Scores(draws.first, self._cdf)
            sample = draws.more
            if not sample.size or scores.fit(sample):
                return Review(True)
            advice = self._subtle_slip(draws, scores) or (
                f"Your law is near the right one, but {sample.size:,} draws tell them apart."
            )
        return Review(False, Illustrated(advice, Histogram.of(sample, self._cdf)))

    @cached_property
    def _cdf(self) -> _Cdf:
        return self.answer()

    @cached_property
    def _slips(self) -> list[tuple[Draws, str]]:
        return [(Draws(slip.answer()), slip.advice) for slip in self.slips]

    def _nearest_slip(self, sample: FloatArray) -> str | None:
        gaps = [(_between(sample, wrong.first), advice) for wrong, advice in self._slips]
        gap, advice = min(gaps, default=(1, ""))
        return advice if gap <= LARGEST_GAP else None

    def _subtle_slip(self, draws: Draws, scores: "_Scores") -> str | None:
        """Return the advice of the slip whose scores are nearest, if chance explains the rest."""
        means = scores.means(draws.more)
        gaps = [
            (np.abs(scores.means(wrong.more) - means).max(), advice)
            for wrong, advice in self._slips
            if _between(draws.first, wrong.first) <= LARGEST_GAP and wrong.more.size
        ]
        gap, advice = min(gaps, default=(1, ""))
        return advice if gap <= 3.5 * math.sqrt(2 / draws.more.size) else None

    def _describe(self, sample: FloatArray) -> str:
        if sample[0] == sample[-1]:
            return "All your numbers are the same. Draw each one afresh from rng."
        median = sample[SIZE // 2]
        factors = np.geomspace(1 / 64, 64, 241)
        levels = np.asarray(self._cdf(median * factors))
        if levels[0] < 0.5 < levels[-1]:
            rescaled = sample * np.interp(0.5, levels, factors)
            if _gap(rescaled, self._cdf) <= LARGEST_GAP:
                return "The shape of your law is right, but its scale is not."
        level = np.interp(1, factors, levels)
        if abs(level - 0.5) > LARGEST_GAP:
            side = "large" if level > 0.5 else "small"
            return f"Your numbers tend to be too {side}."
        return "Your numbers have about the right median, but the wrong spread."


class _Scores:
    """Neyman's smooth test, which sees a small error in a law's centre, spread or tails.

    Each score is a Hermite polynomial of a bin's normal quantile, with mean 0 and variance 1 under
    the right law. The bins come from an earlier sample, so their probabilities are exact.
    """

    def __init__(self, pilot: FloatArray, cdf: _Cdf) -> None:
        edges = np.unique(pilot[(_LEVELS * SIZE).astype(int)])
        self.edges = edges + 1e-9 * np.abs(edges) + 1e-300  # Just beyond any atom.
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


def _gap(sample: FloatArray, cdf: _Cdf) -> float:
    """Return the largest gap between the two cdfs, at 500 of the sample's quantiles."""
    ranks = np.linspace(0, SIZE - 1, 500).astype(int)
    # Looking a little to each side lets a law have an atom that rounding has smeared.
    points, blur = sample[ranks], 1e-9 * np.abs(sample[ranks]) + 1e-300
    above = (ranks + 1) / SIZE - np.asarray(cdf(points + blur))
    below = np.asarray(cdf(points - blur)) - ranks / SIZE
    return float(np.max([above, below]))


def _between(sample: FloatArray, other: FloatArray) -> float:
    return _gap(sample, lambda x: np.searchsorted(other, x, side="right") / SIZE)
