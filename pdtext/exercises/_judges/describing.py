"""Say what can be measured in a wrong sample, without guessing at its cause."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pdtext._validate import FloatArray
from pdtext.exercises._judges.samples import DEVIATIONS, Cdf, Scores, blur, chance_gap, shares

# A share below this is not worth a remark, and may be the error of a tabulated cdf.
_SLIGHT = 0.001
# The levels of the right law at which a sample is described. The outer two stand for its range.
_MARKS = np.array([1e-9, 0.01, *np.linspace(0.05, 0.95, 19), 0.99, 1 - 1e-9])
_LOW, _MIDDLE, _HIGH = (int(np.abs(_MARKS - level).argmin()) for level in (0.1, 0.5, 0.9))


@dataclass
class Describer:
    """Compares sorted samples with the law that has this cdf."""

    cdf: Cdf

    @cached_property
    def _quantiles(self) -> FloatArray:
        """The right law's quantiles at _MARKS, from a few grids, since a cdf may be slow."""
        sizes = np.geomspace(1e-6, 1e6, 21)
        grids = np.tile(np.concatenate([-sizes[::-1], [0], sizes]), (_MARKS.size, 1))
        rows = np.arange(_MARKS.size)
        for _ in range(5):
            points, places = np.unique(grids[:, :-1].ravel(), return_inverse=True)
            with np.errstate(all="ignore"):
                levels = np.asarray(self.cdf(points))[places].reshape(_MARKS.size, -1)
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

    def describe(self, sample: FloatArray) -> str:
        """Say what can be measured in a sample that follows no slip."""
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
        gap = np.abs(shares(rescaled, self._quantiles) - _MARKS).max()
        return gap <= chance_gap(sample.size) and Scores(rescaled, self.cdf).fit(rescaled)

    def _outside(self, sample: FloatArray) -> str | None:
        low, high = self._points[[0, -1]]
        share, where = max(
            (np.mean(sample < low - blur(low)), f"lie below {low:g}"),
            (np.mean(sample > high + blur(high)), f"exceed {high:g}"),
        )
        return f"{share:.1%} of your numbers {where}, but none should." if share > _SLIGHT else None

    def _misplaced(self, sample: FloatArray) -> str:
        points = self._points + blur(self._points)
        drawn, wanted = shares(sample, points), np.clip(self.cdf(points), 0, 1)
        noise = DEVIATIONS * np.sqrt(wanted * (1 - wanted) / sample.size) + _SLIGHT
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
