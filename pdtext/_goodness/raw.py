"""The cells of raw values: edges from the law, moved so that none cuts a step of rounding."""

import math
from typing import NamedTuple, Protocol, runtime_checkable

import numpy as np
from numpy.typing import ArrayLike

from pdtext._fit.data import ROUNDING, flat_array
from pdtext._goodness import cells, ties
from pdtext._goodness.cells import LEAST_EXPECTED, Group, HasCdf, Reading
from pdtext._goodness.rounding import LINEAR, Grid, find_grid
from pdtext._validate import FloatArray

# The share of a step that lies above the stored value.
_ONE_SIDED = {"down, as by floor or astype(int)": 1.0, "up": 0.0}
# With fewer ties than this to a value, even rounding that goes unnoticed does no harm.
_HARMLESS_TIES = 2.5


@runtime_checkable
class HasQuantiles(Protocol):
    """A law that can choose its own bins."""

    def ppf(self, p: FloatArray, /) -> ArrayLike: ...
    def isf(self, p: FloatArray, /) -> ArrayLike: ...


class Stretches(NamedTuple):
    """Distinct values in order, and the least and the greatest that each may stand for."""

    values: FloatArray
    low: FloatArray
    high: FloatArray

    def clear(self, edges: FloatArray) -> FloatArray:
        """Return the edges, each moved out of any stretch without passing a value."""
        above = self.values.searchsorted(edges)
        return np.clip(
            edges, np.append(-np.inf, self.high)[above], np.append(self.low, np.inf)[above]
        )


def read_raw(data: ArrayLike, law: HasCdf) -> tuple[list[Reading], str]:
    """Return the cells for each way of rounding, and words for whatever could fake a misfit."""
    r = flat_array(data)
    if r.size < 2 * LEAST_EXPECTED:
        raise ValueError(
            f"data has too few distances: a chi-square test needs {2 * LEAST_EXPECTED}, "
            f"got {r.size}"
        )
    edges = _quantiles(r.size, law)
    values, counts = ties.distinct(r)
    grid = find_grid(values, counts)
    discrete = hasattr(law, "pmf") and bool(cells.atoms(law, edges).any())
    if discrete and not (grid.even and _skips_atoms(values, law)):
        exact = Stretches(values, values, values)
        return [_reading(exact, counts, edges, law)], ""

    # A pile at the law's end makes ties in any precision.
    loose = np.where(np.abs(values - edges[-1]) > 2 * _blur(edges[-1]), counts, 1)
    heaps = ties.heaps(values, loose)
    if heaps.size and (coarse := find_grid(values[heaps], counts[heaps])).even:
        # A finer value on a border of the coarse grid must fall on the same side each time.
        inner = Stretches(coarse.values, *coarse.stretches(0.5 + 1e-4)).clear(edges[1:-1])
        edges = np.union1d(inner.clip(edges[0], edges[-1]), edges[[0, -1]])

    accounts = [("", upward) for upward in grid.centres()]
    if grid.steps.any():
        accounts += [(f"the values were rounded {way}", up) for way, up in _ONE_SIDED.items()]
    readings = [
        _reading(_stretches(grid, upward), counts, edges, law)._replace(proviso=proviso)
        for proviso, upward in accounts
    ]
    return readings, _doubt(grid, counts, loose, readings[0], discrete)


def _doubt(
    grid: Grid, counts: ties.Counts, loose: ties.Counts, usual: Reading, discrete: bool
) -> str:
    """Name what no reading allows for, unless the law misses by more than that could explain."""
    values, size, pixel = grid.values, counts.sum(), grid.pixel()
    others = np.sort(loose)[:-1] if values.size > 2 else counts  # One spike is no sign of rounding.
    ties_each = np.sum(others**2.0) / others.sum()
    if pixel:
        cause = (
            "the values look like distances between pixels, and are not in bins many pixels wide"
        )
    elif _mixed(grid, loose):
        cause = "some values are heaped on a coarser grid than the rest, as with mixed precision"
    elif discrete:
        cause = "the values lie on a coarser grid than the discrete law's"
    elif ties_each > _HARMLESS_TIES and not grid.explains_ties():
        cause = f"the {size:,} values are copies of only {values.size:,}, on no even grid"
    else:
        return ""
    totals = np.append(0, counts.cumsum())
    movable = np.max(totals[values.searchsorted(values + pixel, side="right")] - totals[:-1])
    # The Dvoretzky-Kiefer-Wolfowitz bound at 1e-6, widened for the ties.
    by_chance = math.sqrt(size * ties_each * math.log(2e6) / 2)
    miss = np.abs(np.cumsum(usual.counts - size * usual.shares)).max()
    return cause if miss <= by_chance + 2 * movable else ""


def _skips_atoms(values: FloatArray, law: HasCdf) -> bool:
    return bool(np.diff(values).min() > 1.5 and cells.atoms(law, values + 1).any())


def _mixed(grid: Grid, counts: ties.Counts) -> bool:
    if ties.heaps(grid.values, counts).size:
        return True
    if not grid.outer[-1]:
        return ties.partly_rounded(grid.values, counts)
    return grid.axis is LINEAR and ties.favours_tens(grid.values, counts, grid.outer[-1])


def _quantiles(size: int, law: HasCdf) -> FloatArray:
    """Return edges of equal probability that span the support, with the outer bins cut finer."""
    if not isinstance(law, HasQuantiles):
        raise TypeError(
            "law must have ppf and isf to bin raw distances; pass numpy.histogram(data)"
        )
    # The usual rule for equally likely bins is 2 size^(2/5) of them.
    bins = min(round(2 * size**0.4), size // LEAST_EXPECTED)
    halvings = np.arange(1, int(math.log2(size / bins / LEAST_EXPECTED)) + 1)
    levels = np.hstack([0, 0.5**halvings, np.arange(1, bins // 2 + 1)]) / bins
    edges = np.append(law.ppf(levels), law.isf(levels[levels < 0.5]))
    if np.isnan(edges).any():
        raise ValueError("law.ppf must give numbers, but it gave NaN: check the law's parameters")
    return np.unique(edges)


def _stretches(grid: Grid, upward: float) -> Stretches:
    values = grid.values
    return Stretches(values, *(grid.stretches(upward) if grid.steps.any() else (values, values)))


def _blur(end: float) -> float:
    return ROUNDING * abs(end) if math.isfinite(end) else 0.0


def _reading(stored: Stretches, counts: ties.Counts, edges: FloatArray, law: HasCdf) -> Reading:
    values, low, high = stored
    start, end, blur = edges[0], edges[-1], _blur(edges[-1])
    inner = np.append(edges[(start < edges) & (edges < end - blur)], [end - blur] * bool(blur))
    zero = values.searchsorted(0.0)
    if zero < values.size - 1 and values[zero] == high[zero] == 0 and not hasattr(law, "pmf"):
        # A 0 may have underflowed, and then it says only that it is below every other value.
        inner = inner[(inner <= 0) | (inner > values[zero + 1])]
        stored = stored._replace(high=np.where(values == 0, values[zero + 1], high))

    # A stretch that seems to begin a hair above the law's start must still hold any pile there.
    low = np.where(np.abs(low - start) < (high - low) / 1e4, start, low)
    borders = Stretches(values, low, high).clear(inner)
    # No border may lie so near the end that a rounding error could carry a value across it.
    keep = (
        (start < borders)
        & (borders <= end - blur)
        & np.append(np.diff(borders) > 0, True)[: inner.size]
    )
    # The outer bins take every value whose stretch meets the law's support.
    first = high.searchsorted(start - _blur(start))
    last = low.searchsorted(end + blur, side="right")
    borders = np.hstack(
        [low[first:].min(initial=start), borders[keep], high[:last].max(initial=end + blur)]
    )
    places = np.hstack([first, values.searchsorted(inner[keep]).clip(first, last), last])
    inside = np.diff(np.append(0, counts.cumsum())[places]).astype(float)
    return Reading(
        borders,
        np.append(inside, counts.sum() - inside.sum()),
        cells.shares_between(law, borders),
        _extremes(stored, counts, law),
    )


def _extremes(stored: Stretches, counts: ties.Counts, law: HasCdf) -> tuple[Group, ...]:
    """Return the k smallest values as a group, and the k largest, for each k up to ten."""
    ranks, totals = np.arange(1, LEAST_EXPECTED + 1), counts.cumsum()
    smallest, largest = totals.searchsorted(ranks), totals.searchsorted(totals[-1] + 1 - ranks)
    at_most, at_least = stored.high[smallest], stored.low[largest]
    at_most, at_least = at_most + ROUNDING * np.abs(at_most), at_least - ROUNDING * np.abs(at_least)
    below, above = cells.tails(law, np.append(at_most, at_least))
    above = above[ranks.size :] + cells.atoms(law, at_least)
    sides = (smallest, below[: ranks.size], "less"), (largest, above, "more")
    return tuple(
        Group(int(rank), totals[-1] * tail, f"of {value:.6g} or {side}")
        for places, tails, side in sides
        for rank, value, tail in zip(ranks, stored.values[places], tails, strict=True)
    )
