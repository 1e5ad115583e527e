"""An answer that draws random numbers."""

import itertools
import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any

import numpy as np
from numpy.polynomial.hermite_e import hermevander
from scipy import special

from pdtext._validate import FloatArray
from pdtext.exercises._drawing import SIZE, Draws
from pdtext.exercises._histogram import Histogram, Illustrated
from pdtext.exercises._judges.base import Judge, Review, named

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

# The rest bear only on the advice. Two samples of one law are told apart with about this chance,
# which is also that of so many standard deviations.
_RISK, _DEVIATIONS = 1e-5, 4.5
# A share below this is not worth a remark, and may be the error of a tabulated cdf.
_SLIGHT = 0.001
# The levels of the right law at which a sample is described. The outer two stand for its range.
_MARKS = np.array([1e-9, 0.01, *np.linspace(0.05, 0.95, 19), 0.99, 1 - 1e-9])
_LOW, _MIDDLE, _HIGH = (int(np.abs(_MARKS - level).argmin()) for level in (0.1, 0.5, 0.9))

_CONSTANT = "All the numbers from one call of your function are the same. They should vary."
_SHARED = (
    "Your numbers follow different laws in different calls of your function. Look for something "
    "that is drawn once and shared by all the numbers. Each number needs its own draw."
)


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
        if _gap(draws.first, self._cdf) <= LARGEST_GAP and (
            not draws.further or _Scores(draws.first, self._cdf).fit(np.concatenate(draws.further))
        ):
            return Review(True)
        if all(_alike(*pair) for pair in itertools.combinations(draws.runs(), 2)):
            sample = draws.pooled
            slip = named(advice for wrong, advice in self._slips if _follows(sample, wrong))
            advice = slip.advice if slip else self._describe(sample)
        else:
            sample = draws.first  # Pooling would hide the fault.
            advice = _CONSTANT if _is_constant(sample) else _SHARED
        return Review(False, Illustrated(advice, Histogram.of(sample, self._cdf)))

    @cached_property
    def _cdf(self) -> _Cdf:
        return self.answer()

    @cached_property
    def _slips(self) -> list[tuple[Draws, str]]:
        return [(Draws(slip.answer()), slip.advice) for slip in self.slips]

    @cached_property
    def _quantiles(self) -> FloatArray:
        """The right law's quantiles at _MARKS, from a few grids, since a cdf may be slow."""
        sizes = np.geomspace(1e-6, 1e6, 21)
        grids = np.tile(np.concatenate([-sizes[::-1], [0], sizes]), (_MARKS.size, 1))
        rows = np.arange(_MARKS.size)
        for _ in range(5):
            points, places = np.unique(grids[:, :-1].ravel(), return_inverse=True)
            with np.errstate(all="ignore"):
                levels = np.asarray(self._cdf(points))[places].reshape(_MARKS.size, -1)
            # Take the last point below the mark, since a distance's cdf may be nonsense below 0.
            last = ((levels < _MARKS[:, None]) * np.arange(levels.shape[1])).max(axis=1)
            grids = np.linspace(grids[rows, last], grids[rows, last + 1], 21, axis=1)
        return grids[:, -1]

    @cached_property
    def _points(self) -> FloatArray:
        """The quantiles, rounded for reading. The ends of the range are rounded outwards."""
        width = max(self._quantiles[_HIGH] - self._quantiles[_LOW], 1e-6)
        unit = 10.0 ** round(math.log10(width) - 2)
        lowest, *inner, highest = self._quantiles / unit
        counts = [math.floor(lowest + 0.01), *map(round, inner), math.ceil(highest - 0.01)]
        return unit * np.array(counts)

    def _describe(self, sample: FloatArray) -> str:
        """Say what can be measured in a sample that follows no slip."""
        if _is_constant(sample):
            return _CONSTANT
        seen = self._outside(sample) or self._misplaced(sample)
        if self._is_rescaled(sample):
            return f"Your law has about the right shape, but the wrong scale. {seen}"
        return seen

    def _is_rescaled(self, sample: FloatArray) -> bool:
        # Not the median, which is 0 for a coordinate.
        mine, right = sample[int(_MARKS[_HIGH] * sample.size)], self._quantiles[_HIGH]
        # Many other small errors look just like a small change of scale.
        if np.sign(mine) * right <= 0 or math.isclose(mine, right, rel_tol=0.15):
            return False
        rescaled = sample / mine * right
        gap = np.abs(_shares(rescaled, self._quantiles) - _MARKS).max()
        return gap <= _chance_gap(sample.size) and _Scores(rescaled, self._cdf).fit(rescaled)

    def _outside(self, sample: FloatArray) -> str | None:
        low, high = self._points[[0, -1]]
        share, where = max(
            (np.mean(sample < low - _blur(low)), f"lie below {low:g}"),
            (np.mean(sample > high + _blur(high)), f"exceed {high:g}"),
        )
        return f"{share:.1%} of your numbers {where}, but none should." if share > _SLIGHT else None

    def _misplaced(self, sample: FloatArray) -> str:
        points = self._points + _blur(self._points)
        drawn, wanted = _shares(sample, points), np.clip(self._cdf(points), 0, 1)
        noise = _DEVIATIONS * np.sqrt(wanted * (1 - wanted) / sample.size) + _SLIGHT
        excess = np.where(np.abs(drawn - wanted) > noise, drawn - wanted, 0)
        if not excess.any():
            return f"{sample.size:,} draws tell your law from the right one."
        remark, worst = "", int(np.abs(excess).argmax())
        if excess[_MIDDLE] and (excess * excess[_MIDDLE] >= 0).all():
            remark = f"Your numbers tend to be too {'small' if excess[worst] > 0 else 'large'}. "
        elif excess[_LOW] * excess[_HIGH] < 0:
            remark = f"Your law has too {'much' if excess[_LOW] > 0 else 'little'} spread. "
            worst = max(_LOW, _HIGH, key=lambda i: abs(excess[i]))  # Spread shows in a tail.
        return (
            f"{remark}{drawn[worst]:.1%} of your numbers are {self._points[worst]:g} or less, "
            f"but {wanted[worst]:.1%} should be."
        )


class _Scores:
    """Neyman's smooth test, which sees a small error in a law's centre, spread or tails.

    Each score is a Hermite polynomial of a bin's normal quantile, with mean 0 and variance 1 under
    the right law. The bins come from an earlier sample, so their probabilities are exact.
    """

    def __init__(self, pilot: FloatArray, cdf: _Cdf) -> None:
        edges = np.unique(pilot[(_LEVELS * pilot.size).astype(int)])
        self.edges = edges + _blur(edges)  # Just beyond any atom.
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
    ranks = np.linspace(0, sample.size - 1, 500).astype(int)
    points = sample[ranks]
    above = (ranks + 1) / sample.size - np.asarray(cdf(points + _blur(points)))
    below = np.asarray(cdf(points - _blur(points))) - ranks / sample.size
    return float(np.max([above, below]))


def _blur(points: FloatArray) -> FloatArray:
    """Return how far to look to each side, so that a law may have an atom that rounding smears."""
    return 1e-9 * np.abs(points) + 1e-300


def _shares(sample: FloatArray, points: FloatArray) -> FloatArray:
    return np.searchsorted(sample, points, side="right") / sample.size


def _is_constant(sample: FloatArray) -> bool:
    return math.isclose(sample[0], sample[-1])


def _chance_gap(*sizes: int) -> float:
    """Return the gap that chance can put between two samples' cdfs, or one's and its law's."""
    return math.sqrt(math.log(2 / _RISK) / 2 * sum(1 / size for size in sizes))


def _alike(sample: FloatArray, other: FloatArray) -> bool:
    return _gap(sample, partial(_shares, other)) <= _chance_gap(sample.size, other.size)


def _follows(sample: FloatArray, slip: Draws) -> bool:
    """Say whether chance explains all that tells a sample from a slip. Cheap tests come first."""
    if not (
        _alike(sample, slip.glimpse) and _alike(sample, slip.first) and _alike(sample, slip.pooled)
    ):
        return False
    means = _Scores(slip.pooled, partial(_shares, slip.pooled)).means(sample)
    noise = math.sqrt(1 / sample.size + 1 / slip.pooled.size)
    return bool(np.abs(means).max() <= _DEVIATIONS * noise)
