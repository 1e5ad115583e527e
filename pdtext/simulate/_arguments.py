"""Check the arguments that the simulator's functions share."""

import math
import numbers
from collections.abc import Iterator, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from pdtext import _validate
from pdtext._validate import FloatArray

Seed: TypeAlias = (
    int
    | np.integer
    | Sequence[int]
    | NDArray[np.integer]
    | np.random.Generator
    | np.random.RandomState
    | np.random.SeedSequence
    | np.random.BitGenerator
    | None
)

MAX_NUMBERS = 10**9  # 8 GB of doubles
_USE_HISTOGRAM = "simulate.histogram counts any number of walks without storing them"


def generator(rng: Any, name: str = "rng") -> np.random.Generator:
    """Return the Generator that `rng` stands for. One that the caller passed will advance."""
    if isinstance(rng, np.random.RandomState):
        return np.random.default_rng(rng.randint(0, 2**32, size=4, dtype=np.uint32))
    ready = np.random.Generator | np.random.SeedSequence | np.random.BitGenerator
    if rng is None or isinstance(rng, ready):
        return np.random.default_rng(rng)
    wanted = (
        f"{name} must be None, an integer seed from 0 upwards, a sequence of such integers "
        "or a numpy Generator"
    )
    entropy = list(rng) if _validate.is_sequence(rng) else [rng]
    for seed in entropy:
        if isinstance(seed, bool) or not isinstance(seed, numbers.Integral):
            raise TypeError(f"{wanted}, got a {type(seed).__name__}")
        if int(seed) < 0:
            raise ValueError(f"{wanted}, got a negative integer")
    return np.random.default_rng([int(seed) for seed in entropy])


def sample_size(size: Any, numbers_per_walk: int) -> int:
    """Return `size` as an int, refusing a sample that is too large to store."""
    if numbers_per_walk > MAX_NUMBERS:
        raise ValueError(
            f"d and n are too large: one walk would take {numbers_per_walk:,} numbers, and the "
            f"limit is {MAX_NUMBERS:,}. {_USE_HISTOGRAM}"
        )
    most = MAX_NUMBERS // numbers_per_walk
    return _validate.integer("size", size, 0, most, advice=_USE_HISTOGRAM)


def allocate(size: Any, *shape: int) -> FloatArray:
    """Return an empty sample of `size` walks, each of this shape."""
    return np.empty((sample_size(size, math.prod(shape)), *shape))


def blocks(sample: FloatArray, walks: int) -> Iterator[FloatArray]:
    """Yield views of the sample, of that many walks each."""
    return (sample[start : start + walks] for start in range(0, len(sample), walks))


def require_finite(values: FloatArray, title: str) -> FloatArray:
    """Return `values`, unless the walk's scale has carried one past the largest double."""
    if values.size and not (math.isfinite(values.min()) and math.isfinite(values.max())):
        raise ValueError(
            f"scale must be small enough for the walk to stay below 1.8e308, got {title}"
        )
    return values
