"""Check the distances that a user gives, and find out whether they were rounded."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pdtext import _validate
from pdtext._validate import FloatArray

# The relative error that a stored distance may carry: about eight roundings in single precision.
# It cannot depend on the type of the array, because float32 data often arrive as doubles.
ROUNDING = 1e-6
# A multiple of 1/3 that was printed to two decimals is off by 0.01 of a step.
_OFF_GRID = 0.02
# Long samples are taken in blocks, so that temporaries are small and stay in the cache.
BLOCK = 2**14
_LONG_WALKS = "A fit needs many laws, and those of longer walks take too long to build"


@dataclass(frozen=True)
class Distances:
    """Distances in increasing order, and the number of steps `n` of all of them or of each."""

    r: FloatArray
    n: int | NDArray[np.intp]

    def __getitem__(self, index: Any) -> "Distances":
        return Distances(self.r[index], self.n if isinstance(self.n, int) else self.n[index])

    def groups(self) -> Iterator[tuple[int, Any]]:
        """Yield each n, and an index of the distances that have it."""
        if isinstance(self.n, int):
            yield self.n, slice(None)
        else:
            yield from ((int(n), self.n == n) for n in np.unique(self.n))


def blocks(r: FloatArray) -> Iterator[FloatArray]:
    """Yield the array, a block at a time."""
    return (r[start : start + BLOCK] for start in range(0, r.size, BLOCK))


def flat_array(data: ArrayLike) -> FloatArray:
    """Return the data as finite doubles in one dimension, without any masked entries."""
    if isinstance(data, np.ma.MaskedArray) and data.ndim == 1:
        data = data.compressed()
    if getattr(getattr(data, "dtype", None), "kind", "") == "c":
        raise TypeError("data must be real, got complex numbers. Their sizes are numpy.abs(data)")
    r = _validate.real_array("data", data)
    if r.size == 0:
        raise ValueError("data is empty: it must hold at least one distance")
    if r.ndim != 1:
        got = "a single number"
        if r.ndim:
            got = f"an array of shape {r.shape}. If each entry is a distance, as in an image, "
            got += "flatten it with numpy.ravel(data)"
        if r.ndim == 2 and min(r.shape) > 1:
            got += ". If each row is an endpoint, pass numpy.linalg.norm(data, axis=1)"
        raise ValueError(f"data must be a one-dimensional array or list of distances, got {got}")
    _refuse(r, np.isnan(r), "that is NaN", ". To skip them, pass numpy.ma.masked_invalid(data)")
    _refuse(r, np.isinf(r), "that is infinite")
    return r


def step_counts(n: Any, allowed: range, data: Any) -> int | NDArray[np.intp]:
    """Return the one n of all the distances, or the n of each that `flat_array` keeps."""
    least, most = allowed[0], allowed[-1]
    if not _validate.is_sequence(n):
        return _validate.integer("n", n, least, most, advice=_LONG_WALKS)
    steps, kept = _validate.real_array("n", n), ~np.ma.getmaskarray(data)
    if steps.shape != kept.shape:
        got = f"{steps.size:,}" if steps.ndim == 1 else f"an array of shape {steps.shape}"
        raise ValueError(
            f"n must be one whole number, or one for each of the {kept.size:,} distances, got {got}"
        )
    steps = np.where(np.ma.getmaskarray(n), np.nan, steps)
    wrong = kept & ~np.isin(steps, allowed)
    if wrong.any():
        first = int(wrong.argmax())
        step = float(steps[first])
        if step in range(least):
            raise ValueError(
                f"n[{first}] is {step:g}, but a walk of this kind needs {least} or more steps: "
                f"keep only the tracks with n >= {least}"
            )
        step = int(step) if step.is_integer() else step
        _validate.integer(f"n[{first}]", step, least, most, advice=_LONG_WALKS)
    whole = steps[kept].astype(np.intp)
    return whole if np.ptp(whole) else int(whole[0])


def distances(
    r: FloatArray, n: int | NDArray[np.intp], length: float, resolution: float
) -> Distances:
    """Return the data in increasing order, if a law that ends at `length` can have given them.

    `length` may be infinite, and `resolution` is 0 for data that were not rounded.
    """
    _refuse(r, r < 0, "that is negative", ". If they are decibels, pass 10 ** (data / 20)")
    _refuse(
        r,
        r > length * (1 + ROUNDING) + resolution / 2,
        f"beyond the walk's length, {length!r}",
        ". Pass the total length of the steps as `length`, and any rounding as `resolution`",
    )
    if resolution:
        if not are_centres(r, resolution):
            cause = f"that is no multiple of resolution={resolution!r}"
            advice = ". If they were rounded in some other way, as pixels are, leave it out"
            _refuse(r, _off_grid(r, resolution), cause, advice)
        if np.ptp(r) < resolution / 2:
            raise ValueError(
                f"data must hold two different multiples of resolution={resolution!r}, "
                f"but every distance is {r[0]:g}"
            )
    if length == np.inf and not r.any():
        raise ValueError("data must hold a positive distance to set the scale, but every one is 0")
    return Distances(np.sort(r), n) if isinstance(n, int) else Distances(r, n)[np.argsort(r)]


def grid_step(r: FloatArray) -> float:
    """Return the step on whose multiples these sorted distances lie, or halfway between, or 0.

    It shows only when two of the values are one step apart, as they are unless it is very fine.
    """
    gaps = np.diff(r)
    gaps = gaps[gaps > ROUNDING * r[1:]]
    if gaps.size < 2:
        return 0.0
    gap = gaps[gaps < 1.5 * gaps.min()].mean()
    # Any number is a multiple of a step that is not far above its own rounding error.
    finest = 10 * ROUNDING * np.median(r)
    for shift in (0, 0.5):
        # The largest value is many steps long, so it fixes the step more exactly than a gap does.
        step = r[-1] / (np.round(r[-1] / gap - shift) + shift)
        if step > finest and not _off_grid(r, step, shift).any():
            return float(step)
    return 0.0


def are_centres(r: FloatArray, step: float) -> bool:
    """Say whether the values are the centres of bins of this width that start at 0."""
    # A step too fine for the values' digits fits either grid, and then multiples are meant.
    return bool(_off_grid(r, step).any() and not _off_grid(r, step, 0.5).any())


def _off_grid(r: FloatArray, step: float, shift: float = 0) -> NDArray[np.bool_]:
    off = []
    for block in blocks(r):
        steps = block / step + shift
        off.append(np.abs(steps - np.round(steps)) > _OFF_GRID + ROUNDING * steps)
    return np.concatenate(off)


def _refuse(r: FloatArray, wrong: NDArray[np.bool_], cause: str, advice: str = "") -> None:
    if wrong.any():
        first, count = int(wrong.argmax()), int(wrong.sum())
        several = f" (the first of {count:,})" if count > 1 else ""
        raise ValueError(
            f"data must not hold a distance {cause}, but data[{first}] is {float(r[first])!r}"
            f"{several}{advice}"
        )
