"""The part of a law between two distances, without its atom.

Probabilities are logarithms, so that a condition may be rarer than any double. Widths are in the
coordinate t = log(r / (1 - r / reach)), in which a power law at either end is a straight line.
"""

import math
from functools import partial
from typing import Any

import numpy as np

from pdtext._routes.arrays import piecewise
from pdtext._routes.scaled import Scaled
from pdtext._validate import FloatArray

# The largest double, times a probability of exp(-_DEEPEST), is below the least.
_DEEPEST = 1455
# No panel is so wide that the exponential of its width overflows.
_LANDMARKS = (1e-200, 1e-100, 1.0, 1e100, 1e200)
_EIGHTHS = np.arange(1, 8)[:, None] / 8
# A width of 300 takes this many cuts into eighths to fall below the spacing of doubles.
_MAX_CUTS = 21


class Window:
    """The distances from `low` to `high`, which lie in the support.

    `log_unit` is the smaller of the two tails that hold the window. Every other probability, and
    the density, is given as a share of that.
    """

    def __init__(self, law: Scaled, low: float, high: float) -> None:
        self._law, self.low, self.high = law, low, high
        self.reach = law.route.reach * law.unit
        self.log_unit = 0.0
        below, above = self.log_tails(np.array([low, high]))
        self.log_unit = min(below[1], above[0])

    def log_tails(self, r: FloatArray) -> tuple[FloatArray, FloatArray]:
        """Return log P(R < r) and log P(R >= r)."""
        distinct, index = np.unique(r, return_inverse=True)
        inside, log_atom = (distinct > 0) & (distinct < self.reach), self._law.route.log_atom

        def log_tail(upper: bool, at_origin: float, at_edge: float) -> FloatArray:
            inner = partial(self._law.log_tail, upper=upper)
            logs = piecewise(distinct, inside, inner, lambda r: np.where(r, at_edge, at_origin))
            return logs[index.reshape(r.shape)] - self.log_unit

        return log_tail(False, -math.inf, np.log(-np.expm1(log_atom))), log_tail(True, 0, log_atom)

    def log_mass(self, left: Any, right: Any) -> tuple[FloatArray, FloatArray]:
        """Return the log probability from left to right, and the log tail that it is cut from."""
        below, above = self.log_tails(np.stack(np.broadcast_arrays(left, right)))
        # The difference is taken in the smaller tail, which holds the digits.
        tail, rest = np.where(below[1] < above[0], below[::-1], above)
        return np.minimum(tail + np.log(-np.expm1(np.fmin(rest - tail, 0))), 0), tail

    def log_density(self, r: FloatArray) -> FloatArray:
        """Return the log density of t."""
        log_pdf = piecewise(r, r > 0, self._law.log_pdf, lambda _: -math.inf)
        return log_pdf - self.log_unit + np.log(r) + np.log(self._room(r))

    def width(self, left: Any, right: Any) -> Any:
        """Return the change in t from left up to right, with all its digits however small."""
        return np.log1p((right - left) / left) + np.log1p((right - left) / (self.reach - right))

    def moved(self, r: Any, change: Any) -> Any:
        """Return the distance whose t exceeds that of r by `change`."""
        growth = np.expm1(change)
        far = r * (np.exp(change) / (self._room(r) + r / self.reach * np.exp(change)))
        near = r + r * (growth * self._room(r) / (1 + r / self.reach * growth))
        return np.where(near < r / 2, far, near)

    def grain(self, r: Any) -> Any:
        """Return the change in t from one double to the next."""
        return (r - np.nextafter(r, 0)) / r / self._room(r)

    def edges(self) -> FloatArray:
        """Return the edges of the first panels, which widen from the bulk into each tail.

        They stop at the last doubles inside the support, or where no function could matter.
        """
        first, last = max(self.low, math.ulp(0)), min(self.high, math.nextafter(self.reach, 0))
        landmarks = r = np.unique(np.clip([first, *_LANDMARKS, last], first, last))
        below, above = self.log_tails(r)
        shift = below[-1] - above[0]

        def depth(below: FloatArray, above: FloatArray) -> FloatArray:
            return np.arcsinh(np.clip(below - above - shift, -_DEEPEST, _DEEPEST))

        depths = depth(below, above)
        for _ in range(_MAX_CUTS):
            wide = np.flatnonzero((np.diff(depths) > 1) & (np.nextafter(r[:-1], last) < r[1:]))
            if not wide.size:
                break
            cuts = self.moved(r[wide], self.width(r[wide], r[wide + 1]) * _EIGHTHS).ravel()
            cuts = np.clip(cuts, first, last)
            r, order = np.unique(np.append(r, cuts), return_index=True)
            depths = np.maximum.accumulate(np.append(depths, depth(*self.log_tails(cuts)))[order])
        bottom = np.arcsinh(_DEEPEST)
        start = max(int(np.count_nonzero(depths <= -bottom)) - 1, 0)
        stop = min(int(np.count_nonzero(depths < bottom)), r.size - 1)
        kept = (np.diff(np.floor(depths), prepend=0) > 0) | np.isin(r, landmarks)
        return np.unique(np.clip(r[kept], r[start], r[stop]))

    def _room(self, r: Any) -> Any:
        return (self.reach - r) / self.reach if self.reach < math.inf else 1.0


def weighted(values: Any, log_weights: Any) -> Any:
    """Return values * exp(log_weights), where the exponential alone may underflow."""
    first = np.maximum(log_weights, -700)
    rest = np.exp(log_weights - first)
    return np.where(rest == 0, 0, values * np.exp(first) * rest)
