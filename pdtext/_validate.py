"""Turn what users pass into clean numbers, or raise an error that names the parameter."""

import math
import numbers
from collections.abc import Mapping, Set
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

FloatArray = NDArray[np.float64]


def integer(name: str, value: Any, low: int, high: int, *, advice: str = "") -> int:
    """Return `value` as an int in [low, high]; `advice` is added when it is too large."""
    wanted = f"{name} must be an integer from {low:,} to {high:,}"
    number = _real(value, wanted)
    if number > high:
        raise ValueError(f"{wanted}, got {_as_judged(value, number)}. {advice}".rstrip(" ."))
    if not number >= low or number != int(number):
        raise ValueError(f"{wanted}, got {_as_judged(value, number)}")
    return int(number)


def real(name: str, value: Any, low: float = -math.inf, high: float = math.inf) -> float:
    """Return `value` as a finite float in [low, high]."""
    bounded = math.isfinite(low) or math.isfinite(high)
    wanted = f"{name} must be a finite number" + (f" from {low:g} to {high:g}" if bounded else "")
    return _finite(value, wanted, low, high)


def positive(name: str, value: Any, low: float = 1e-300, high: float = 1e300) -> float:
    """Return `value` as a float in [low, high], where low > 0."""
    return _finite(value, f"{name} must be a positive number, from {low:g} to {high:g}", low, high)


def real_array(name: str, values: Any) -> FloatArray:
    """Return `values` as doubles of the same shape. NaN and infinity pass."""
    wanted = f"{name} must be a real number or an array of real numbers"
    try:
        array = np.asarray(values)
    except ValueError:
        raise ValueError(f"{wanted}, got rows of different lengths") from None
    if array.dtype.kind in "iuf":
        return array.astype(np.float64, copy=False)
    if array.dtype.kind == "O":
        return np.array([_float(_real(x, wanted)) for x in array.flat]).reshape(array.shape)
    raise TypeError(f"{wanted}, got {shown(values)}")


def is_sequence(value: object) -> bool:
    """Tell whether `value` holds several items in order, as a list does and a string does not."""
    if isinstance(value, np.ndarray | np.generic):
        return value.ndim > 0
    return hasattr(value, "__len__") and not isinstance(value, str | bytes | Set | Mapping)


def as_fraction(value: float) -> Fraction:
    """Return the simple fraction that a float stands for (0.7 is 7/10), else its exact value."""
    simple = Fraction(value).limit_denominator(10**7)
    return simple if float(simple) == value else Fraction(value)


def _finite(value: Any, wanted: str, low: float, high: float) -> float:
    number = _float(_real(value, wanted))
    if not (math.isfinite(number) and low <= number <= high):
        raise ValueError(f"{wanted}, got {_as_judged(value, number)}")
    return number


def _as_judged(value: Any, number: float) -> str:
    # NumPy and SymPy print fewer digits than the double has.
    return shown(value) if isinstance(value, numbers.Rational | Decimal) else in_full(number)


def _real(value: Any, wanted: str) -> int | float:
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value.item()
    if not isinstance(value, bool | np.bool_):
        if isinstance(value, numbers.Integral):
            return int(value)
        # `is_number` recognises SymPy's constants without importing SymPy.
        if isinstance(value, numbers.Real | Decimal) or getattr(value, "is_number", False):
            try:
                return _float(value)
            except TypeError:
                pass
    raise TypeError(f"{wanted}, got {shown(value)}")


def _float(number: Any) -> float:
    try:
        return float(number)
    except OverflowError:
        return math.inf if number > 0 else -math.inf


def in_full(number: float) -> str:
    """Return a number with every digit that it has, so that a message cannot contradict itself."""
    short = f"{number:g}"
    return short if float(short) == number else repr(float(number)).removesuffix(".0")


def shown(value: Any) -> str:
    """Return the repr of `value`, cut short for a message."""
    if isinstance(value, int) and value.bit_length() > 200:
        return "an integer of more than 60 digits"
    text = repr(value)
    return text if len(text) <= 60 else text[:57] + "..."
