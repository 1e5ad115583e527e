"""Work out moments in flint's balls, which cannot overflow, and round them to doubles last."""

import math
import sys
from collections.abc import Callable
from typing import Any

import numpy as np

from pdtext._special.precision import ball, working_precision
from pdtext._validate import in_full
from pdtext._warnings import warn_overflow

# It takes an order k != 0, and returns E[R^k] as `Route.moment` does.
RawMoment = Callable[[float], Any]

_BITS = 192


def moment(raw: RawMoment, k: float) -> float:
    """Return E[R^k]."""
    if k == 0:
        return 1.0
    what = f"the moment of order {in_full(k)}"
    # log Gamma(k) has about log2(k) bits before its point, and they must not crowd out the rest.
    return rounded(lambda: raw(k), what, max(0, math.frexp(k)[1]))


def standardised(raw: RawMoment, k: int) -> float:
    """Return E[((R - mean) / std)^k], by the binomial theorem."""
    with working_precision(_BITS), np.errstate(all="ignore"):
        m = [ball(1), *(ball(raw(j)).mid() for j in range(1, k + 1))]
        central = sum(math.comb(k, j) * m[j] * (-m[1]) ** (k - j) for j in range(k + 1))
        return float(central / (m[2] - m[1] ** 2).sqrt() ** k)


def square_root(compute: Callable[[], Any], what: str) -> float:
    """Return the square root of `compute()` as a double, warning as `rounded` does."""
    return rounded(lambda: ball(compute()).sqrt(), what)


def rounded(compute: Callable[[], Any], what: str, extra_bits: int = 0) -> float:
    """Return the positive `compute()` as a double, with a warning that names `what` on overflow."""
    with working_precision(_BITS + extra_bits), np.errstate(all="ignore"):
        value = compute()
        if isinstance(value, float):
            return value
        value = ball(value)
        if value > sys.float_info.max:
            warn_overflow(what, float(value.log()))
            return math.inf
        return 0.0 if value < ball(2) ** -1080 else float(value)
