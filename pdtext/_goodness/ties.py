"""Count ties, and notice those that rounding to one grid cannot explain."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from pdtext._fit.data import ROUNDING
from pdtext._validate import FloatArray

Counts = NDArray[np.intp]
# The relative error that arithmetic in double precision may leave in a value.
NOISE = 1e-13


def distinct(r: FloatArray) -> tuple[FloatArray, Counts]:
    """Return the distinct values in order, and their counts. 0.1 + 0.2 counts as a tie with 0.3."""
    values, counts = np.unique(r, return_counts=True)
    gaps = np.diff(values)
    tied = (np.maximum(counts[:-1], counts[1:]) > 1) | (np.mean(counts > 1) > 0.5)
    close = np.flatnonzero(gaps <= np.where(tied, ROUNDING, NOISE) * np.abs(values[1:]))
    if not close.size:
        return values, counts
    widest = sliding_window_view(np.pad(gaps, 8), 17)[close].max(axis=1)
    starts = np.delete(np.arange(values.size), close[gaps[close] < widest / 1000] + 1)
    return values[starts], np.add.reduceat(counts, starts)


def heaps(values: FloatArray, counts: Counts) -> Counts:
    """Return the places of the values that tower over their neighbours, if they hold many ties.

    They are the mark of mixed precision. One or two may be the law's peak, or a spike.
    """
    inner = np.flatnonzero(counts[1:-1] > 4) + 1
    widths = np.gradient(values) if inner.size else values
    towers = np.ones(inner.size, dtype=bool)
    for beside in (inner - 1, inner + 1):
        # A wider stretch holds more, as 20 does beside 10 at one significant figure.
        ratio = np.maximum(widths[inner] / widths[beside], 1)
        excess = counts[inner] - ratio * counts[beside]
        towers &= excess > 2 * np.sqrt(ratio * (counts[inner] + counts[beside]))
    found = inner[towers]
    lesser = np.sort(counts[found])[:-2]
    many = np.sum(lesser**2.0) > np.sum(counts[inner[~towers]] ** 2.0) / 10
    return found if many else found[:0]


def favours_tens(values: FloatArray, counts: Counts, step: float) -> bool:
    """Return whether far more than a tenth of the values end in 0, as if they lack a decimal."""
    weights = np.minimum(counts, 3)  # An atom or a pile is one witness, not many.
    tens = values / (10 * step)
    round_ones = (np.abs(tens - np.rint(tens)) < 1e-3) & (np.rint(tens) != 0)
    return bool(round_ones.sum() > 3 and weights[round_ones].sum() > 0.2 * weights.sum() + 10)


def partly_rounded(values: FloatArray, counts: Counts) -> bool:
    """Return whether many of these distinct values have few digits, while many others have all."""
    if np.sum(counts == 1) < counts.sum() / 20:
        return False
    some = values[:: 1 + values.size // 200]
    four, ten = (np.array([float(f"{v:.{figures}g}") for v in some]) for figures in (4, 10))
    short = np.isclose(four, some, rtol=NOISE, atol=0) | (some.astype(np.float16) == some)
    long = ~short & ~np.isclose(ten, some, rtol=NOISE, atol=0)
    return bool(min(np.unique(four[short]).size, long.sum()) > max(3, some.size / 20))
