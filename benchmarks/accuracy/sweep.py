"""One comparison with a reference. A module `route_<name>` yields these from `samples()`."""

import math
import sys
from dataclasses import dataclass
from typing import Any

from benchmarks.page import label


@dataclass(frozen=True)
class Sample:
    """An error, and the most that it may be.

    `row` names a region and a function in backticks, and `where` names the walk and the
    argument. `plain_error` is the error of the formula typed into SciPy, if there is one.
    """

    row: str
    where: str
    error: float
    target: float
    plain_error: float | None = None


def error_of(method: str, value: float, exact: Any) -> float:
    """Return the error as the targets count it. `exact` is a float, an mpmath number or a ball."""
    if method == "cf":
        error = abs(value - float(exact))
    elif method == "logpdf":
        # 1e-11 then means 1e-11 absolute, or 1e-14 of the size where that is larger.
        error = abs(float(exact - value)) / max(1, abs(float(exact)) / 1000)
    elif exact < sys.float_info.min:
        error = 0 if 0 <= value <= sys.float_info.min else math.inf
    elif exact > sys.float_info.max:
        error = 0 if value == math.inf else math.inf
    else:
        error = abs(value / float(exact) - 1)
    return math.inf if math.isnan(error) else error


def _short(x: float) -> str:
    """Return x to three digits, or its distance from a whole number that it only nearly is."""
    text, whole = f"{x:.3g}", round(x)
    if whole and x != whole and abs(x - whole) < 1e-3:
        return f"{whole} {'+' if x > whole else '-'} {abs(x - whole):.1e}"
    return text


def compare(
    walk: Any, method: str, x: float, exact: Any, target: float, plain: float | None = None
) -> Sample:
    """Compare `walk.method(x)`, and the plain formula's value if given, with the exact value."""
    name = label(walk)
    return Sample(
        row=f"{name[:2]} `{method}`",
        where=f"{name} at {_short(x)}",
        error=error_of(method, float(getattr(walk, method)(x)), exact),
        target=target,
        plain_error=None if plain is None else error_of(method, float(plain), exact),
    )
