"""The cells of data that come already counted."""

import math
from typing import Protocol, runtime_checkable

import numpy as np
from numpy.typing import ArrayLike

from pdtext import _validate
from pdtext._fit.data import ROUNDING
from pdtext._goodness.cells import HasCdf, Reading, shares_between
from pdtext._validate import FloatArray


@runtime_checkable
class Binned(Protocol):
    """Counts between edges, as `simulate.histogram` returns them."""

    @property
    def counts(self) -> ArrayLike: ...
    @property
    def edges(self) -> ArrayLike: ...
    @property
    def outside(self) -> int: ...


def read_binned(data: Binned, law: HasCdf) -> list[Reading]:
    """Return the cells of a `Histogram`, whose edges are exact."""
    counts, edges = _checked(data.counts, data.edges)
    return [Reading(edges, np.append(counts, data.outside), shares_between(law, edges))]


def read_pair(given_counts: ArrayLike, given_edges: ArrayLike, law: HasCdf) -> list[Reading]:
    """Return the cells of NumPy's pair, and others if rounding may have moved the law's end."""
    counts, edges = _checked(given_counts, given_edges)
    borders = _borders(edges, np.asarray(given_edges).dtype)

    def within(borders: FloatArray) -> Reading:
        # NumPy drops what falls outside, so compare with the law within the bins.
        shares = shares_between(law, borders)[:-1]
        return Reading(edges, np.append(counts, 0), np.append(shares / (shares.sum() or 1), 0))

    end = float(law.support()[1]) if hasattr(law, "support") else math.inf
    last = int(np.flatnonzero(counts).max(initial=0))
    left, right = edges[last : last + 2]
    blur = ROUNDING * abs(end)
    if not left - (right - left) / 2 < end < right + (right - left) or hasattr(law, "pmf"):
        return [within(borders)]
    # Give the law's end, with any atom or pile there, to the last bin that holds a value.
    moved = np.append(np.minimum(borders[: last + 1], end - blur), borders[last + 1 :])
    moved[last + 1 :] = np.maximum(moved[last + 1 :], end + blur)
    if right != end and abs(right - end) <= blur and float(np.float32(right)) == right:
        return [within(moved)]
    proviso = f"rounding carried values from the law's end, {end:.9g}, across the edge of a bin"
    return [within(borders), within(moved)._replace(proviso=proviso, eligible=False)]


def _checked(counts: ArrayLike, edges: ArrayLike) -> tuple[FloatArray, FloatArray]:
    counts, edges = _validate.real_array("counts", counts), _validate.real_array("edges", edges)
    if counts.ndim != 1 or edges.shape != (counts.size + 1,) or not np.all(np.diff(edges) > 0):
        raise ValueError(
            "a histogram must be (counts, edges), with one more edge than counts and the edges "
            f"in increasing order; got shapes {counts.shape} and {edges.shape}"
        )
    if not np.all(np.isfinite(counts) & (counts >= 0) & (counts == np.round(counts))):
        raise ValueError("a histogram must hold whole counts: make it without density or weights")
    return counts, edges


def _borders(edges: FloatArray, stored: np.dtype) -> FloatArray:
    """Return where the bins meet before storage. NumPy gives its edges the type of the data."""
    if stored not in (np.float16, np.float32):
        return edges
    # A bin holds all that rounds to its left edge, and the last does so at its right edge too.
    outwards = np.append(np.full(edges.size - 1, -np.inf), np.inf).astype(stored)
    return (edges + np.nextafter(edges.astype(stored), outwards)) / 2
