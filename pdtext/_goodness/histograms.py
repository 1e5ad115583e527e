"""The cells of data that come already counted."""

import math
from collections.abc import Iterator
from typing import Any, Protocol, runtime_checkable

import numpy as np
from numpy.typing import ArrayLike

from pdtext import _validate
from pdtext._fit.data import ROUNDING
from pdtext._goodness.cells import HasCdf, Reading, shares_between
from pdtext._goodness.rounding import LINEAR, LOGARITHM, SQUARE, Axis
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
    """Return the cells of NumPy's pair, and others for each rounding that its counts may hide."""
    counts, edges = _checked(given_counts, given_edges)
    given = np.asarray(given_edges).dtype
    stored = given if given in (np.float16, np.float32) else np.dtype(float)
    borders = _borders(edges, stored)

    def within(borders: FloatArray) -> Reading:
        # NumPy drops what falls outside, so compare with the law within the bins.
        shares = shares_between(law, borders)[:-1]
        return Reading(edges, np.append(counts, 0), np.append(shares / (shares.sum() or 1), 0))

    if hasattr(law, "pmf"):
        return [within(borders)]
    rounded = [
        within(moved)._replace(proviso=f"the values were rounded to {grid}", eligible=False)
        for grid, moved in _roundings(edges, counts, stored)
    ]
    end = float(law.support()[1]) if hasattr(law, "support") else math.inf
    last = int(np.flatnonzero(counts).max(initial=0))
    left, right = edges[last : last + 2]
    blur = ROUNDING * abs(end)
    if not left - (right - left) / 2 < end < right + (right - left):
        return [within(borders), *rounded]
    # Give the law's end, with any atom or pile there, to the last bin that holds a value.
    moved = np.append(np.minimum(borders[: last + 1], end - blur), borders[last + 1 :])
    moved[last + 1 :] = np.maximum(moved[last + 1 :], end + blur)
    if right != end and abs(right - end) <= blur and float(np.float32(right)) == right:
        return [within(moved), *rounded]
    proviso = f"rounding carried values from the law's end, {end:.9g}, across the edge of a bin"
    return [within(borders), within(moved)._replace(proviso=proviso, eligible=False), *rounded]


def _roundings(
    edges: FloatArray, counts: FloatArray, stored: np.dtype
) -> Iterator[tuple[str, FloatArray]]:
    """Yield each usual grid that could have given these counts, and where its bins would meet."""
    if not np.isfinite(edges).all() or counts.size < 2:
        return
    for name, axis, steps in _usual_grids(edges):
        # The first point of the grid in each bin, and the first beyond the last bin.
        first = np.round(axis.forward(edges) / steps)
        # An edge may miss a decimal by one digit in sixteen, which decides the bin that holds it.
        nearest = np.array([float(f"{x:.12g}") for x in axis.back(first * steps)], dtype=stored)
        on_grid = np.isclose(nearest, edges, rtol=ROUNDING, atol=0)
        # But bins of one step were made to hold one point each, and the first holds the least.
        below = (nearest < edges) & ~on_grid.all()
        first += np.hstack([False, below[1:-1], True])
        moved = np.maximum.accumulate(axis.back((first - 0.5) * steps))
        if on_grid[[0, -1]].all() and not counts[np.diff(moved) == 0].any():
            yield name, moved


def _usual_grids(edges: FloatArray) -> Iterator[tuple[str, Axis, Any]]:
    """Yield the name of each grid, the axis along which it is even, and its step at each edge."""
    width, sizes = np.diff(edges).min(), np.abs(edges) * (1 - ROUNDING)
    decades = 10.0 ** (np.floor(np.log10(width * (1 + ROUNDING))) + np.arange(1, -3, -1))
    for step in (*decades, width):
        yield f"multiples of {step:.6g}", LINEAR, step
    for figures in (1, 2, 3):
        steps = np.where(sizes, 10.0 ** (np.floor(np.log10(sizes)) + 1 - figures), 1e-300)
        yield f"{figures} significant figure{'s' * (figures > 1)}", LINEAR, steps
    if edges[0] >= 0:
        yield "the roots of whole numbers", SQUARE, 1
    if edges[0] > 0:
        for step in (0.01, 0.1, 0.5, 1):
            yield f"{step} dB", LOGARITHM, step * math.log(10) / 20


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
    if stored == np.float64:
        return edges
    # A bin holds all that rounds to its left edge, and the last does so at its right edge too.
    outwards = np.append(np.full(edges.size - 1, -np.inf), np.inf).astype(stored)
    return (edges + np.nextafter(edges.astype(stored), outwards)) / 2
