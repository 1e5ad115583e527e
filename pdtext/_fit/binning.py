"""Count data in cells, and give each cell its probability under a law, for `goodness`."""

import math
from typing import NamedTuple, Protocol, runtime_checkable

import numpy as np
from numpy.typing import ArrayLike

from pdtext import _validate
from pdtext._fit.data import ROUNDING, flat_array, grid_step
from pdtext._validate import FloatArray

# Below about this many expected values in a cell, Pearson's statistic is not yet chi-square.
LEAST_EXPECTED = 10


@runtime_checkable
class HasCdf(Protocol):
    """A law that can be tested against binned data. Its `sf` is used too, if it has one."""

    def cdf(self, r: FloatArray, /) -> ArrayLike: ...


@runtime_checkable
class HasQuantiles(Protocol):
    """A law that can choose its own bins."""

    def ppf(self, p: FloatArray, /) -> ArrayLike: ...
    def isf(self, p: FloatArray, /) -> ArrayLike: ...


@runtime_checkable
class Binned(Protocol):
    """Counts between edges, as `simulate.histogram` returns them."""

    @property
    def counts(self) -> ArrayLike: ...
    @property
    def edges(self) -> ArrayLike: ...
    @property
    def outside(self) -> int: ...


class Group(NamedTuple):
    """Some of the values, how many the law expects in their place, and words for that place."""

    size: int
    expected: float
    where: str


class Counted(NamedTuple):
    """`counts` and `shares` have an entry for each bin, and then one for all that is outside."""

    edges: FloatArray
    counts: FloatArray
    shares: FloatArray
    extremes: list[Group]  # The smallest and the largest values, if the data were raw.


def count_in_cells(data: ArrayLike | Binned, law: HasCdf) -> Counted:
    """Return the cells of a `Histogram`, of NumPy's pair, or of raw distances."""
    if isinstance(data, Binned):
        edges, counts = _checked(data.counts, data.edges)
        return Counted(edges, np.append(counts, data.outside), _shares(law, edges), [])
    if isinstance(data, tuple | list) and len(data) == 2 and not np.isscalar(data[0]):
        edges, counts = _checked(np.asarray(data[0]), np.asarray(data[1]))
        # NumPy drops what falls outside, so compare with the law within the bins.
        shares = _shares(law, edges)[:-1]
        shares /= shares.sum() or 1
        return Counted(edges, np.append(counts, 0), np.append(shares, 0), [])
    r = np.sort(flat_array(data))
    if r.size < 2 * LEAST_EXPECTED:
        raise ValueError(
            f"data has too few distances: a chi-square test needs {2 * LEAST_EXPECTED}, "
            f"got {r.size}"
        )
    step = grid_step(r)
    edges = _edges(r, step, law)
    counts = np.histogram(r, edges)[0].astype(float)
    counts = np.append(counts, r.size - counts.sum())
    return Counted(edges, counts, _shares(law, edges), _extremes(r, step, law))


def _checked(counts: ArrayLike, edges: ArrayLike) -> tuple[FloatArray, FloatArray]:
    counts, edges = _validate.real_array("counts", counts), _validate.real_array("edges", edges)
    if counts.ndim != 1 or edges.shape != (counts.size + 1,) or not np.all(np.diff(edges) > 0):
        raise ValueError(
            "a histogram must be (counts, edges), with one more edge than counts and the edges "
            f"in increasing order; got shapes {counts.shape} and {edges.shape}"
        )
    if not np.all(np.isfinite(counts) & (counts >= 0) & (counts == np.round(counts))):
        raise ValueError("a histogram must hold whole counts: make it without density or weights")
    return edges, counts


def _tails(law: HasCdf, r: FloatArray) -> tuple[FloatArray, FloatArray]:
    """Return P(R <= r) and P(R > r)."""
    below = np.array(law.cdf(r), dtype=float)
    return below, np.array(law.sf(r), dtype=float) if hasattr(law, "sf") else 1 - below


def _shares(law: HasCdf, edges: FloatArray) -> FloatArray:
    """Return the probability of each bin, then that of everything outside them."""
    below, above = _tails(law, edges)
    # The cdf counts an atom on an edge to the left, but every bin holds its own left edge.
    for position, probability in getattr(law, "_atoms", ()):
        on_edge = np.append(edges[:-1] == position, False)
        below[on_edge] -= probability
        above[on_edge] += probability
    # Each half is measured from its own end, so that thin tails keep their digits.
    bins = np.where(below[1:] <= 0.5, np.diff(below), -np.diff(above))
    shares = np.append(bins, below[0] + above[-1])
    if not np.all(shares > -1e-9):
        raise ValueError("law.cdf must be a number that never decreases over the histogram's edges")
    return np.where(shares > 0, np.minimum(shares, 1), 0.0)


def _edges(r: FloatArray, step: float, law: HasCdf) -> FloatArray:
    """Return edges of equal probability that span the support, with the outer bins cut finer."""
    if not isinstance(law, HasQuantiles):
        raise TypeError(
            "law must have ppf and isf to bin raw distances; pass numpy.histogram(data)"
        )
    # The usual rule for equally likely bins is 2 size^(2/5) of them.
    bins = min(round(2 * r.size**0.4), r.size // LEAST_EXPECTED)
    halvings = np.arange(1, int(math.log2(r.size / bins / LEAST_EXPECTED)) + 1)
    levels = np.hstack([0, 0.5**halvings, np.arange(1, bins // 2 + 1)]) / bins
    edges = np.append(law.ppf(levels), law.isf(levels[levels < 0.5]))
    if np.isnan(edges).any():
        raise ValueError("law.ppf must give numbers, but it gave NaN: check the law's parameters")
    # No edge may lie so near an end that rounding could carry a value across it.
    low, high = edges.min(), edges.max()
    if step:
        edges = (np.floor(edges / step) + 0.5) * step
        return np.union1d(edges[edges < high], [low - step / 2, high + 0.51 * step])
    if (r == 0).any() and (r > 0).any():
        edges = edges[(edges <= 0) | (edges > r[r > 0][0])]
    blur = ROUNDING * abs(high) if high < math.inf else 0
    return np.union1d(edges[edges < high - blur], [low, high - blur, high + blur])


def _extremes(r: FloatArray, step: float, law: HasCdf) -> list[Group]:
    """Return the k smallest values as a group, and the k largest, for each k up to ten."""
    ranks = np.arange(1, LEAST_EXPECTED + 1)
    ends = np.array([r[ranks - 1], r[-ranks]])
    # Each value may have been rounded. A 0 says only that it is no greater than any other.
    blur = np.maximum(ROUNDING * np.abs(ends), step / 2)
    if not step and (r > 0).any():
        blur[ends == 0] = r[r > 0][0]
    below, above = _tails(law, np.append(ends[0] + blur[0], ends[1] - blur[1]))
    sides = (ends[0], below[: ranks.size], "less"), (ends[1], above[ranks.size :], "more")
    return [
        Group(int(rank), r.size * tail, f"of {value:.6g} or {side}")
        for values, tails, side in sides
        for rank, value, tail in zip(ranks, values, tails, strict=True)
    ]
