"""The K law, which is eq. 6 with any real m > 0. PG with q = d - 1 or d is a case of it."""

import math
from fractions import Fraction
from functools import lru_cache
from typing import Any

import numpy as np

from pdtext._routes.base import Points, PowerLaw
from pdtext._routes.from_density import DensityRoute
from pdtext._special.bessel_k import log_k0, log_reduced_k_real
from pdtext._special.gamma import rising
from pdtext._special.precision import CONSTANT_BITS, ball, working_precision
from pdtext._special.sphere import log_sphere_area
from pdtext._validate import FloatArray


class KRoute(DensityRoute):
    """The law with characteristic function (1 + rho^2)^(-m) (eq. 5), and order nu = m - d/2.

    With M the reduced function of `bessel_k`, 2^(1-nu) r^nu K_nu(r) is Gamma(nu) M_nu(r) if nu > 0.
    K is even in its order, so for nu < 0 it is Gamma(-nu) M_(-nu)(r) (r/2)^(2 nu).
    """

    def __init__(self, d: int, m: float, caveat: str | None = None) -> None:
        super().__init__(d, math.inf)
        self.caveat, self.cf_decay = caveat, 2 * m
        self.slowest_rates = (min(d, 2 * m), self.slowest_rates[1])
        self._m, self._nu = m, m - d / 2
        self._power = min(2 * self._nu, 0)
        with working_precision(CONSTANT_BITS):
            nu, log_2 = ball(m) - d / 2, ball(2).log()
            factor = abs(nu).lgamma() - self._power * log_2 if self._nu else log_2
            self._log_constant = float(factor - ball(m).lgamma() - (4 * nu.pi()).log() * d / 2)

    def log_position_pdf(self, points: Points) -> FloatArray:
        return self._log_bessel(points) + self._power * points.log_r

    def log_pdf(self, points: Points) -> FloatArray:
        # The two powers of r nearly cancel when m is far below d/2, so join them first.
        power = min(self.d, 2 * self._m) - 1
        return self._log_bessel(points) + (log_sphere_area(self.d) + power * points.log_r)

    def cf(self, rho: FloatArray) -> FloatArray:
        # The second form serves where rho^2 might overflow.
        return np.exp(-self._m * np.where(rho < 1e100, np.log1p(rho * rho), 2 * np.log(rho)))

    def moment(self, k: float) -> Any:
        """Eq. C-13, with m in place of n(d+1)/2."""
        half = ball(k) / 2
        return 4**half * rising(self.d / 2, half) * rising(self._m, half)

    def near_origin(self) -> PowerLaw:
        # An exact exponent, so that adding d - 1 or d to it loses no digit of a small m.
        exponent = min(2 * Fraction(self._m) - self.d, Fraction(0))
        return PowerLaw(exponent, self._log_constant if self._nu else math.inf)

    def centre(self) -> float:
        return math.log(2 * self._m * self.d) / 2

    def _log_bessel(self, points: Points) -> FloatArray:
        if self._nu == 0:
            return self._log_constant + log_k0(points.r, points.log_r)
        return self._log_constant + log_reduced_k_real(abs(self._nu), points.r, points.log_r)


@lru_cache(maxsize=512)
def k_route(d: int, m: float) -> KRoute:
    """Return the route of a K law, which equal laws and fits share."""
    return KRoute(d, m)
