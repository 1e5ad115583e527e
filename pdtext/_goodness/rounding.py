"""Work out, from the distinct values alone, the stretch that was rounded to each of them.

Rounding matters only where it makes ties, and there every point of the grid is taken, so the gaps
between the values are its steps. An end of the law is the exception: one value rounded across it
would be forbidden. So the outermost values are searched for a common step as well.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from pdtext._fit.data import ROUNDING
from pdtext._goodness.ties import NOISE, Counts
from pdtext._validate import FloatArray

# Gaps this near in size are one step: multiples of 1/3, printed to two decimals, differ by 3%.
_ALIKE = 0.05
# So many unrounded values share no step by chance.
_OUTERMOST = 10
# Steps below this are those of doubles that are about to underflow.
_TINY = 1e-300


class Axis(NamedTuple):
    """A function of the values, along which a grid may be even, and its inverse."""

    forward: Callable[[FloatArray], FloatArray]
    back: Callable[[FloatArray], FloatArray]


LINEAR = Axis(np.positive, np.positive)
LOGARITHM = Axis(np.log, np.exp)  # Decibels, and log-spaced bins.
SQUARE = Axis(np.square, lambda t: np.sqrt(np.maximum(t, 0)))  # Whole-number intensities.


class Grid(NamedTuple):
    """Distinct values in order, and the step at each along `axis`: 0 if it was not rounded."""

    values: FloatArray
    axis: Axis
    steps: FloatArray
    even: bool  # Whether nearly all the ties are evenly spaced.
    outer: FloatArray  # The steps that the outermost values show, to the last digit, or 0.

    def stretches(self, upward: float) -> tuple[FloatArray, FloatArray]:
        """Return the ends of each value's stretch, if this share of a step lies above the value."""
        t = self.axis.forward(self.values)
        gaps = np.diff(t, prepend=-np.inf, append=np.inf)
        reach = self.steps * (1 + 2 * _ALIKE)
        down, up = (np.where(gap < reach, gap, self.steps) for gap in (gaps[:-1], gaps[1:]))
        low, high = self.axis.back(t - (1 - upward) * down), self.axis.back(t + upward * up)
        low, high = (np.where(self.steps > 0, end, self.values) for end in (low, high))
        # Neighbours on the grid share a border, to the last digit.
        high[:-1] = np.where((gaps[1:-1] == up[:-1]) & (up[:-1] == down[1:]), low[1:], high[:-1])
        return low, high

    def explains_ties(self) -> bool:
        """Return whether the ties are evenly spaced, or the values fill much of an exact grid."""
        gaps = np.diff(self.axis.forward(self.values))
        return self.even or bool(np.mean(gaps < 2.5 * self.outer[1:]) > 0.5)

    def pixel(self) -> float:
        """Return the side of a pixel, if the values look like distances between pixels, or 0."""
        if self.axis is not SQUARE:
            return 0.0
        area = self.steps.min()
        squares = self.values**2 / area
        whole = np.rint(squares)
        on_grid = np.allclose(squares, whole, rtol=1e-4, atol=_ALIKE)
        # No sum of two or three squares is 8k + 7.
        return float(np.sqrt(area)) * bool(on_grid and whole[-1] > 7 and all(whole % 8 != 7))

    def centres(self) -> list[float]:
        """Return the shares of a step that lie above a value which is the centre of its stretch."""
        if self.axis is not LOGARITHM:
            return [0.5]
        # A log-spaced bin may be labelled by the geometric mean of its edges, or by the plain one.
        step = np.median(self.steps[self.steps > 0])
        return [0.5, float(-np.log((1 + np.exp(-step)) / 2) / step)]


def find_grid(values: FloatArray, counts: Counts) -> Grid:
    """Return the grid of these distinct values, which occur so many times each."""
    axes = [LINEAR] + [SQUARE] * bool(values[0] >= 0) + [LOGARITHM] * bool(values[0] > 0)
    outer = {axis: _outer_steps(values, axis) for axis in axes}
    exact = [axis for axis in axes if outer[axis].any()]
    if exact and LINEAR not in exact:
        axes = exact  # Over a short stretch, a curved grid looks even along r too.
    if (counts > 1).any():
        found = [(_spacing(values, counts, axis), axis) for axis in axes]
        (_, steps, even), axis = min(found, key=lambda each: each[0].unevenness)
        if steps.any():
            steps = np.maximum(_filled(values, axis, steps), outer[axis])
            return Grid(values, axis, steps, even, outer[axis])
    axis = exact[0] if exact else LINEAR
    return Grid(values, axis, outer[axis], False, outer[axis])


class _Spacing(NamedTuple):
    unevenness: float  # The typical change from one gap between ties to the next.
    steps: FloatArray  # At each value that has such a gap beside it, or 0.
    even: bool


def _spacing(values: FloatArray, counts: Counts, axis: Axis) -> _Spacing:
    """Return the steps that the gaps between ties show. Copies make ties too, with random gaps."""
    gaps, steps = np.diff(axis.forward(values)), np.zeros(values.size)
    weights = np.minimum(counts[:-1], counts[1:]) - 1.0
    tied = np.flatnonzero(weights * (np.diff(values) > NOISE * np.abs(values[1:]) + _TINY))
    if not tied.size:
        return _Spacing(np.inf, steps, False)
    changes = np.hstack([np.inf, np.abs(np.diff(np.log(gaps))), np.inf])
    change = np.fmin(changes[tied], changes[tied + 1]) if gaps.size > 1 else np.zeros(1)
    unevenness = np.quantile(change, 0.5, weights=weights[tied], method="inverted_cdf")
    alike = tied[change < _ALIKE]
    # Along a curved axis the step is constant: 1, 2 and 4 are no geometric grid if 5 occurs too.
    if not unevenness < _ALIKE or (axis is not LINEAR and gaps.min() < 0.7 * gaps[alike].min()):
        return _Spacing(np.inf, steps, False)
    steps[alike] = gaps[alike]
    steps[alike + 1] = np.maximum(steps[alike + 1], gaps[alike])
    even = np.sum(weights[alike] ** 2) > 0.85 * np.sum(weights[tied] ** 2)
    return _Spacing(float(unevenness), steps, bool(even))


def _outer_steps(values: FloatArray, axis: Axis) -> FloatArray:
    """Return the step at each value, as far as the outermost ones show it."""
    found = np.zeros(values.size)
    # If only one or two of the values have a finer step, they may hide it: so look twice.
    for size in (_OUTERMOST, 2 * _OUTERMOST):
        steps = np.zeros(values.size)
        for end in (slice(size), slice(-size, None)):
            # The step of the value nearest 0 is the one that they all share.
            steps[end][np.abs(values[end]).argmin()] = _shared_step(values[end], axis)
        if not steps.any():
            break
        filled = _filled(values, axis, steps)
        if axis is LINEAR and np.count_nonzero(steps) == 1:
            # Significant figures leave the step at one end no guide to that at the other.
            filled[np.abs(np.arange(values.size) - steps.argmax()) > max(size, values.size / 2)] = 0
        found = np.maximum(found, filled)
    return found


def _filled(values: FloatArray, axis: Axis, steps: FloatArray) -> FloatArray:
    """Give each value that has no step that of the nearest which has one."""
    known = np.flatnonzero(steps)
    if not known.size:
        return steps
    places = np.interp(np.arange(steps.size), known, np.arange(known.size))
    nearest = known[np.rint(places).astype(int)]
    filled, sizes = steps[nearest], np.abs(values)
    if axis is not LINEAR:
        return filled
    # A value far smaller than the step was kept to significant figures.
    tiny = (steps == 0) & (sizes > 0) & (sizes < filled / 1000)
    return np.where(tiny, sizes, filled * _growth(sizes[nearest] / filled, sizes / filled))


def _growth(start: FloatArray, stop: FloatArray) -> FloatArray:
    """Return how much a step may grow between two values, which are given in steps.

    With significant figures it grows tenfold once a value is 10, 100, ... steps long, whatever the
    unit. With binary digits it doubles, and no format has fewer than eight.
    """

    def carries(base: int, least: int) -> FloatArray:
        first, last = np.floor(
            np.log(np.maximum([start * 0.99, stop * 1.01], least)) / np.log(base)
        )
        return base ** np.maximum(last - first, 0)

    return np.maximum(carries(10, 2), carries(2, 200))


def _shared_step(values: FloatArray, axis: Axis) -> float:
    """Return the step that these few values share along an axis, or 0."""
    # Single precision blurs a decimal, but keeps its first six figures.
    decimals = np.array([float(f"{value:.6g}") for value in values])
    blurred = np.allclose(decimals, values, rtol=ROUNDING / 6, atol=0)
    for version in [np.unique(decimals)] * blurred + [values]:
        if version.size <= values.size / 2 or version.size < 3:
            continue
        t = axis.forward(version)
        size = 1.0 if axis is LOGARITHM else float(np.abs(t).max())
        step = _common_divisor(np.sort(np.diff(t)).tolist(), NOISE * size)
        if step > max(ROUNDING * size / 20, _TINY):
            return step
    return 0.0


def _common_divisor(lengths: list[float], error: float) -> float:
    """Return the greatest common divisor of lengths that are each known to within `error`."""
    step, step_error = lengths[0], error
    if not 1e3 * error < step <= lengths[-1] < np.inf:
        return 0.0
    for length in lengths[1:]:
        longer, longer_error = length, error
        while True:  # Euclid's algorithm, until what is left may be all error.
            times = round(longer / step)
            rest, rest_error = abs(longer - times * step), longer_error + times * step_error
            if rest <= rest_error:
                break
            longer, longer_error, step, step_error = step, step_error, rest, rest_error
        if rest_error > step / 100:
            return 0.0
        times = round(length / step)
        step, step_error = length / times, error / times
    return step
