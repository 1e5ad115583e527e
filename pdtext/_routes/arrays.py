"""Apply a formula for flat arrays to a number or an array of any shape, which may hold NaN."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pdtext._validate import FloatArray
from pdtext._warnings import warn_overflow

Function = Callable[[FloatArray], FloatArray]

# Long arrays are taken in blocks, so that a formula's temporaries stay small and in the cache.
_BLOCK = 2**14


def piecewise(
    x: FloatArray,
    inside: NDArray[np.bool_],
    inner: Function,
    outer: Callable[[FloatArray], ArrayLike],
) -> Any:
    """Return inner(x) where `inside` holds, NaN where x is NaN, and outer(x) elsewhere."""
    # Underflow to 0 and log(0) = -inf are the right answers in the tails.
    with np.errstate(all="ignore"):
        if inside.all():
            return in_blocks(inner, x.ravel()).reshape(x.shape)[()]
        values = np.empty(x.shape)
        values[inside] = in_blocks(inner, x[inside])
        rest = x[~inside]
        values[~inside] = np.where(np.isnan(rest), np.nan, outer(rest))
    return values[()]


def exp(logs: Any, what: str) -> Any:
    """Return exp(logs), with a warning that names `what` if a finite one overflows."""
    with np.errstate(all="ignore"):
        values = np.exp(logs)
    infinite = values == math.inf
    if infinite.any() and (overflowed := logs[infinite & (logs < math.inf)]).size:
        warn_overflow(what, overflowed.max())
    return values


def in_blocks(
    function: Callable[..., FloatArray], *arrays: FloatArray, size: int = _BLOCK
) -> FloatArray:
    """Return function(*arrays), taking `size` entries of each flat array at a time."""
    values = np.empty_like(arrays[0])
    for start in range(0, values.size, size):
        block = slice(start, start + size)
        values[block] = function(*(x[block] for x in arrays))
    return values
