"""The c.f. of PD as the signed sum of those of spheres (eq. 42), in ball arithmetic.

A c.f. oscillates, so it has no form in positive terms. Balls carry a proven error bound, and the
precision doubles until that bound is below the rounding of a double.
"""

import math
from typing import Any

import numpy as np
from scipy import special

from pdtext import _exact
from pdtext._special.precision import ball, working_precision
from pdtext._validate import FloatArray
from pdtext._walk_definition import Definition

# A hundredth of the rounding of a double near 1.
_TOLERANCE = 1e-18


class SignedSpheres:
    """The spheres in k = n(d - 1) + 1 + 2h dimensions, with their weights w(h)."""

    def __init__(self, walk: Definition) -> None:
        self._weights = _exact.weights(walk.d, walk.n, walk.shapes)
        self._half_k = (walk.n * (walk.d - 1) + 1) / 2 + np.arange(len(self._weights))
        sizes = ((abs(w.numerator), w.denominator) for w in self._weights)
        self._log_sizes = np.array([math.log(p) - math.log(q) if p else -np.inf for p, q in sizes])

    def cf(self, rho: FloatArray) -> FloatArray:
        """Return sum_h w(h) Omega_k(rho), to an absolute error of 1e-18 before rounding."""
        values = np.zeros_like(rho)
        pending = [i for i, x in enumerate(rho) if not self._is_negligible(x)]
        # The largest weight cancels its own size in bits, which is under twice its natural log.
        bits = 128 + 2 * math.ceil(max(self._log_sizes.max(), 0))
        while pending:
            with working_precision(bits):
                weights = [ball(w) for w in self._weights]
                sums = {i: self._sum(weights, float(rho[i])) for i in pending}
                pending = [i for i, total in sums.items() if not total.rad() < _TOLERANCE]
                values[list(sums)] = [float(total) for total in sums.values()]
            bits *= 2
        return values

    def _is_negligible(self, rho: float) -> bool:
        """Bound each |Omega|: by a Gaussian before its first zero, and beyond by |J| <= 1."""
        c = self._half_k
        far = special.gammaln(c) - (c - 1) * np.log(rho / 2)
        bounds = np.where(rho < c - 1, -rho * rho / (4 * c), far)
        return bool((self._log_sizes + bounds).max() < math.log(_TOLERANCE / c.size))

    def _sum(self, weights: list[Any], rho: float) -> Any:
        """Return the sum, by the recurrence of 0F1(; k/2; -rho^2/4), which is stable downwards."""
        z, c = -(ball(rho) ** 2) / 4, float(self._half_k[-1])
        above, omega = z.hypgeom_0f1(c + 1), z.hypgeom_0f1(c)
        total = weights[-1] * omega
        for weight in weights[-2::-1]:
            above, omega = omega, omega + z * above / c / (c - 1)
            total += weight * omega
            c -= 1
        return total
