"""Check the distances that a user gives, and find out whether they were rounded."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pdtext import _validate
from pdtext._validate import FloatArray

# The relative error that a stored distance may carry: about eight roundings in single precision.
# It cannot depend on the type of the array, because float32 data often arrive as doubles.
ROUNDING = 1e-6
# A multiple of 1/3 that was printed to two decimals is off by 0.01 of a step.
_OFF_GRID = 0.02


def flat_array(data: ArrayLike) -> FloatArray:
    """Return the data as finite doubles in one dimension, without any masked entries."""
    if isinstance(data, np.ma.MaskedArray) and data.ndim == 1:
        data = data.compressed()
    r = _validate.real_array("data", data)
    if r.size == 0:
        raise ValueError("data is empty: it must hold at least one distance")
    if r.ndim != 1:
        got = f"an array of shape {r.shape}" if r.ndim else "a single number"
        advice = ". For endpoints, pass numpy.linalg.norm(data, axis=1)"
        raise ValueError(
            f"data must be a one-dimensional array or list of distances, got {got}"
            + advice * (r.ndim == 2 and min(r.shape) > 1)
        )
    _refuse(r, np.isnan(r), "that is NaN")
    _refuse(r, np.isinf(r), "that is infinite")
    return r


def distances(data: ArrayLike, length: float, resolution: float) -> FloatArray:
    """Return the data in increasing order, if a law that ends at `length` can have given them.

    `length` may be infinite, and `resolution` is 0 for data that were not rounded.
    """
    r = flat_array(data)
    _refuse(r, r < 0, "that is negative")
    _refuse(
        r,
        r - resolution / 2 > length * (1 + ROUNDING),
        f"beyond the walk's length, {length!r}",
        ". Pass the total length of the steps as `length`, and any rounding as `resolution`",
    )
    if resolution:
        _refuse(r, _off_grid(r, resolution), f"that is no multiple of resolution={resolution!r}")
        if np.ptp(r) < resolution / 2:
            raise ValueError(
                f"data must hold two different multiples of resolution={resolution!r}, "
                f"but every distance is {r[0]:g}"
            )
    if length == np.inf and not r.any():
        raise ValueError("data must hold a positive distance to set the scale, but every one is 0")
    return np.sort(r)


def grid_step(r: FloatArray) -> float:
    """Return the step of which these sorted values are all multiples, or 0 if none shows.

    It shows only when two of the values are one step apart, as they are unless it is very fine.
    """
    gaps = np.diff(r)
    gaps = gaps[gaps > ROUNDING * np.abs(r[1:])]
    if gaps.size < 2:
        return 0.0
    step = gaps[gaps < 1.5 * gaps.min()].mean()
    # The largest value is many steps long, so it fixes the step more exactly than a gap does.
    largest = np.abs(r).max()
    step = largest / np.round(largest / step)
    # Any number is a multiple of a step that is not far above its own rounding error.
    shows = step > 10 * ROUNDING * np.median(np.abs(r))
    return float(step) if shows and not _off_grid(r, step).any() else 0.0


def _off_grid(r: FloatArray, step: float) -> NDArray[np.bool_]:
    steps = np.abs(r) / step
    return np.abs(steps - np.round(steps)) > _OFF_GRID + ROUNDING * steps


def _refuse(r: FloatArray, wrong: NDArray[np.bool_], cause: str, advice: str = "") -> None:
    if wrong.any():
        first, count = int(wrong.argmax()), int(wrong.sum())
        several = f" (the first of {count:,})" if count > 1 else ""
        raise ValueError(
            f"data must not hold a distance {cause}, but data[{first}] is {float(r[first])!r}"
            f"{several}{advice}"
        )
