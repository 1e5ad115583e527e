"""Call a user's function at distances far stranger than its author had in mind."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from pdtext import _validate
from pdtext._routes.arrays import Function
from pdtext._validate import FloatArray

# What `math` and Python's own arithmetic raise where NumPy returns infinity or NaN.
_NO_VALUE = (ArithmeticError, ValueError)
# A function may have no value where the tail is below this: log(1 - cos(r)) has none below 1e-8.
LOG_WEIGHTLESS = math.log(1e-14)


class Integrand(NamedTuple):
    """A function of the distance, and what is known about it."""

    values: Function
    # It says whether a number inside the function "underflows" or "overflows" at a distance.
    fault: Callable[[float], str | None] = lambda _: None
    # The logarithm of a density is a straight line in t at each end, and has a size of 1 or more.
    is_log_density: bool = False


class NoValue(Exception):
    """The function is infinite or NaN at these distances, and they carry weight."""

    def __init__(self, r: FloatArray) -> None:
        self.r = r


def one_at_a_time(func: Callable[[float], Any], r: FloatArray) -> FloatArray:
    """Return func at each distance, with NaN where its arithmetic raises an error."""

    def attempt(x: float) -> Any:
        try:
            result = func(x)
        except _NO_VALUE:
            return math.nan
        return int(result) if isinstance(result, bool | np.bool_) else result

    results = [attempt(x) for x in r.ravel().tolist()]
    for result in results:
        if not isinstance(result, float) and np.size(result) != 1:
            raise ValueError(f"func must return one number for one distance, got {result!r}")
    numbers = [x.item() if isinstance(x, np.ndarray) else x for x in results]
    return _validate.real_array("func(r)", numbers).reshape(r.shape)


def range_fault(func: Callable[[float], Any], r: float) -> str | None:
    """Return "underflows" or "overflows", if a number inside func(r) does so."""
    faults = []
    # NumPy's scalars report what Python's floats pass over in silence.
    with np.errstate(under="call", over="call", call=lambda fault, _: faults.append(fault)):
        try:
            func(np.float64(r))
        except OverflowError:
            faults.append("overflow")
        except _NO_VALUE:
            pass
    return f"{faults[0]}s" if faults else None
