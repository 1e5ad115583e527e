"""Make the edges of a histogram, and count distances between them."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from pdtext import _validate
from pdtext._validate import FloatArray
from pdtext.simulate._arguments import require_finite
from pdtext.simulate._base import Simulation
from pdtext.simulate._variates import Block

MAX_BINS = 10**6


def make_edges(law: Simulation, bins: Any, span: Any) -> FloatArray:
    """Return the edges that `histogram`'s arguments `bins` and `range` describe."""
    if _validate.is_sequence(bins):
        if span is not None:
            raise ValueError("range must be None when bins gives the edges")
        return _increasing("bins", bins, MAX_BINS + 1, f"2 to {MAX_BINS + 1:,} edges")
    count = _validate.integer("bins", bins, 1, MAX_BINS)
    if span is None:
        ends = require_finite(np.array(law.sampler.likely_range()), law.title)
    else:
        ends = _increasing("range", span, 2, "a pair (low, high)")
    with np.errstate(all="ignore"):
        edges = np.linspace(ends[0], ends[1], count + 1)
    if not np.all(edges[:-1] < edges[1:]):
        low, high = map(_validate.in_full, ends)
        raise ValueError(
            f"range ({low}, {high}) cannot be cut into bins={count:,} "
            "equal parts in double precision"
        )
    return edges


def add_counts(counts: NDArray[np.int64], distances: Block, thresholds: Block) -> None:
    """Add `distances`, which are sorted in place, to `counts`."""
    # NumPy's vectorised sort is as quick as `bincount`, releases the GIL and allows uneven bins.
    distances.sort()
    if len(thresholds) <= len(distances):
        below = distances.searchsorted(thresholds)
        counts += below[1:] - below[:-1]
    else:
        index = thresholds.searchsorted(distances, side="right") - 1
        np.add.at(counts, index[(index >= 0) & (index < len(counts))], 1)


def _increasing(name: str, values: Any, most: int, described: str) -> FloatArray:
    wanted = f"{name} must be {described}, finite and in increasing order"
    if not _validate.is_sequence(values):
        raise TypeError(f"{wanted}, got a {type(values).__name__}")
    if not 2 <= len(values) <= most:
        raise ValueError(f"{wanted}, got {len(values):,} values")
    array = _validate.real_array(name, values).copy()
    if array.ndim != 1:
        raise ValueError(f"{wanted}, got an array of shape {array.shape}")
    sound = np.isfinite(array[:-1]) & np.isfinite(array[1:]) & (array[:-1] < array[1:])
    if not sound.all():
        i = sound.argmin()
        first, second = map(_validate.in_full, array[i : i + 2])
        raise ValueError(f"{wanted}, got {name}[{i}] = {first} and {name}[{i + 1}] = {second}")
    return array
