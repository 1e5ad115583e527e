"""PG with integer q > d: R^2 / 4 is a mixture of products of two gamma variables."""

import math
from itertools import pairwise
from typing import Any

import numpy as np

from pdtext._routes.base import Points, PowerLaw
from pdtext._routes.integer.mixture import PositiveMixture
from pdtext._special.bessel_k import log_k0, log_reduced_k
from pdtext._special.gamma import log_gamma_ratio, rising
from pdtext._special.precision import ball
from pdtext._special.sphere import log_sphere_area
from pdtext._validate import FloatArray
from pdtext._walk_definition import tally

# Beyond this, r^2 overflows, and the factor exp(-r) swamps every other.
_LARGEST = 1e150


class BesselMixture(PositiveMixture):
    """f_i(r) = 4 (r/2)^(t + a - 1) K_nu(r) / (Gamma(t) Gamma(a)), with a = d/2 + i, nu = t - a.

    2^(1-nu) r^nu K_nu(r) is Gamma(nu) M_nu(r), where M is the reduced function of `log_reduced_k`.
    Only the last component can have nu <= 0. It is then 2 K_0(r), or 2 sqrt(pi) exp(-r) / r.
    """

    def _log_constant(self, a: float) -> Any:
        t, log_2 = self._gamma_shape, ball(2).log()
        nu = t - a
        factor = ball(nu).lgamma() if nu > 0 else log_2 if nu == 0 else log_2 + ball(0.5).lgamma()
        return factor + (1 - 2 * a) * log_2 + log_gamma_ratio([], [t, a])

    def _log_factors(self, points: Points) -> tuple[FloatArray, FloatArray]:
        r, lowest = points.r, float(self._gamma_shape - self._a[-1])
        own = np.outer(2 * self._i, points.log_r)
        if lowest > 0:
            shared = log_reduced_k(lowest, r)
            _add_log_ratios(own[::-1], lowest, shared, r)
            return shared, own
        shared = log_reduced_k(lowest + 1, r)
        _add_log_ratios(own[-2::-1], lowest + 1, shared, r)
        own[-1] += (log_k0(r, points.log_r) if lowest == 0 else -r - points.log_r) - shared
        return shared, own

    def cf(self, rho: FloatArray) -> FloatArray:
        """With rho = tan(theta), each step gives a factor cos(theta)^q P_m(cos(theta)) (eq. 4).

        P_m is the Gegenbauer polynomial of degree m = q - d + 1 and index (d - 1)/2, scaled to be
        1 at theta = 0. Its recurrence runs on differences, which keeps the digits near there.
        The plain recurrence is DLMF 18.9.1.
        """
        d, steps = self.walk.d, tally(self.walk.n, self.walk.shapes)
        log_cos = -np.log1p(np.minimum(rho, _LARGEST) ** 2) / 2
        drop = np.expm1(log_cos)
        product = np.exp(sum(q * count for q, count in steps.items()) * log_cos)
        value, change = 1 + drop, drop
        for m in range(1, max(steps) - d + 2):
            if count := steps.get(m + d - 1):
                product *= value**count
            change = ((2 * m + d - 1) * drop * value + m * change) / (m + d - 1)
            value = value + change
        return product

    def moment(self, k: float) -> Any:
        half = ball(k) / 2
        return 4**half * rising(self._gamma_shape, half) * self._mean_rising(half)

    def near_origin(self) -> PowerLaw:
        exponent = 2 * min(self._a[0], self._gamma_shape) - self.walk.d
        return PowerLaw(exponent, self._density_coefficients[0] - log_sphere_area(self.walk.d))

    def centre(self) -> float:
        return math.log(4 * self._gamma_shape * self._mean_a) / 2


def _add_log_ratios(rows: FloatArray, nu: float, log_first: FloatArray, r: FloatArray) -> None:
    """Add log(M_(nu+j) / M_nu) to row j, by eq. D-1 for the ratios of neighbours."""
    if len(rows) < 2:
        return
    log_ratio = log_reduced_k(nu + 1, r) - log_first
    r = np.minimum(r, _LARGEST)
    ratios = np.empty((len(rows) - 1, r.size))
    # At huge r the difference above is all rounding error; the true ratio obeys these bounds.
    ratios[0] = np.exp(np.clip(log_ratio, 0, np.log1p(r)))
    orders = nu + np.arange(1, len(ratios))
    np.outer(1 / (4 * orders * (orders - 1)), r * r, out=ratios[1:])
    for previous, ratio in pairwise(ratios):
        ratio /= previous
        ratio += 1
    rows[1:] += np.cumsum(np.log(ratios, out=ratios), axis=0, out=ratios)
