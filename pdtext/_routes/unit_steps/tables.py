"""Chebyshev series for few steps in the plane, where one contour integral takes hundreds of waves.

Each series is fitted when first needed. Its nodes depend on n alone, so no value depends on
what was asked before it or beside it.
"""

import math
from functools import cache

import numpy as np
from numpy.polynomial import Chebyshev, chebyshev

from pdtext._routes.unit_steps import contour
from pdtext._validate import FloatArray

# Below this r, the density per unit volume is linear in log r, to all the digits of a double.
TINY = 1e-8
# Beyond this r the cdf is above 2e-4, so 1 - sf keeps eleven digits.
NEAR = 0.1
# Rows of (greatest n, bends, nodes) that fit sf to the integral's own rounding. At a kink sf has a
# term in x^((n-1)/2), perhaps times log x, and each bend z -> sin(pi z / 2) doubles that power.
_RULES = ((3, 3, 96), (5, 2, 64), (7, 1, 48), (19, 1, 40), (25, 0, 24), (contour.FEW_STEPS, 0, 20))
_NEAR_NODES = 48


def log_reduced_pdf(n: int, r: FloatArray) -> FloatArray:
    """Return log(pdf / r), for r < NEAR. Below TINY it is the value there."""
    return np.log(_near_origin(n)(np.log(np.maximum(r, TINY))))


def log_sf(n: int, r: FloatArray) -> FloatArray:
    """Return log P(R > r), for 0 < r < n."""
    kinks = n - 2 * ((n - r) // 2).astype(int)
    logs = np.empty_like(r)
    for kink in np.unique(kinks).tolist():
        chosen = kinks == kink
        z = np.clip(r[chosen] - (kink - 1), -1, 1)
        for _ in range(_rule(n)[0]):
            z = np.arcsin(z) / (math.pi / 2)
        logs[chosen] = _below_kink(n, kink)(z) + _log_edge_factor(n, kink, r[chosen])
    return logs


@cache
def _near_origin(n: int) -> Chebyshev:
    """Return pdf / r as a series in log r, which absorbs the logarithm that an even n has at 0."""
    ends = np.log([TINY, NEAR])
    u = ends.mean() + np.diff(ends) / 2 * chebyshev.chebpts1(_NEAR_NODES)
    reduced = np.exp(contour.log_pdf(2, n, np.exp(u)) - u)
    return Chebyshev.fit(u, reduced, _NEAR_NODES - 1, domain=ends)


@cache
def _below_kink(n: int, kink: int) -> Chebyshev:
    """Return the series of log sf from kink - 2 to kink. For odd n the first is even about 0."""
    bends, count = _rule(n)
    z = nodes = chebyshev.chebpts1(count)
    for _ in range(bends):
        z = np.sin(math.pi / 2 * z)
    r = np.minimum(np.abs(kink - 1 + z), math.nextafter(n, 0))
    logs = contour.log_sf(2, n, r) - _log_edge_factor(n, kink, r)
    return Chebyshev(chebyshev.chebfit(nodes, logs, count - 1))


def _log_edge_factor(n: int, kink: int, r: FloatArray) -> FloatArray:
    """Return the log of the power of n - r with which sf ends, which the last series leaves out."""
    return (kink == n) * (n - 1) / 2 * np.log(n - r)


def _rule(n: int) -> tuple[int, int]:
    return next((bends, count) for greatest, bends, count in _RULES if n <= greatest)
