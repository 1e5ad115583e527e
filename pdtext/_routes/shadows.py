"""PD with q = d/2 - 1, d - 1 or d: the shadow of a sphere, or a mixture of such (eqs 43, 44)."""

from typing import Any

import numpy as np

from pdtext._routes.base import Points, PowerLaw
from pdtext._routes.from_density import ClosedRoute
from pdtext._special.gamma import log_gamma_ratio, rising
from pdtext._special.hypergeometric import TerminatingSeries
from pdtext._special.precision import CONSTANT_BITS, ball, working_precision
from pdtext._special.sphere import log_sphere_area, sphere_cf
from pdtext._validate import FloatArray
from pdtext._walk_definition import Definition


class Shadow(ClosedRoute):
    """q = d/2 - 1 or d - 1, where p(r) = p(0) (1 - r^2)^(b-1).

    b is the paper's alpha (eq. 9) or beta (eq. 10), and the sphere has k = d + 2b dimensions.
    """

    def __init__(self, walk: Definition) -> None:
        super().__init__(walk)
        d, n, q = walk.d, walk.n, walk.q
        self._b = (n - 1) * (d - 2 if q < d - 1 else d - 1) / 2
        with working_precision(CONSTANT_BITS):
            self._log_at_origin = float(self._log_constant() - ball(0).pi().log() * d / 2)

    def _log_constant(self) -> Any:
        """Return log(pi^(d/2) p(0))."""
        return log_gamma_ratio([self._b + self.walk.d / 2], [self._b])

    def log_position_pdf(self, points: Points) -> FloatArray:
        return self._log_at_origin + (self._b - 1) * points.log_one_minus_r2()

    def cf(self, rho: FloatArray) -> FloatArray:
        return sphere_cf(self.walk.d + 2 * self._b, rho)

    def moment(self, k: float) -> Any:
        a, half = self.walk.d / 2, ball(k) / 2
        return rising(a, half) / rising(a + self._b, half)

    def near_origin(self) -> PowerLaw:
        return PowerLaw(0, self._log_at_origin)

    def near_edge(self) -> PowerLaw:
        log_coefficient = self._log_at_origin + (self._b - 1) * np.log(2)
        return PowerLaw(self._b - 1, log_coefficient + log_sphere_area(self.walk.d))


class ShadowMixture(Shadow):
    """q = d, where the shadow of q = d - 1 is multiplied by a polynomial in 1 - r^2 (eq. 27)."""

    def __init__(self, walk: Definition) -> None:
        super().__init__(walk)
        self._polynomial = TerminatingSeries(walk.n, self._b)
        # By eqs 23 and 24, the weights are the terms of the same series, with another c.
        self._weights = TerminatingSeries(walk.n, self._b + walk.d / 2).weights()

    def _log_constant(self) -> Any:
        # Eq. 27 at r = 0, where Gauss's theorem sums the series.
        d, n = self.walk.d, self.walk.n
        m = n * (d + 1) / 2
        return log_gamma_ratio([n * d, m - d / 2], [n * d - d, m]) - d * ball(2).log()

    def log_position_pdf(self, points: Points) -> FloatArray:
        log_y = points.log_one_minus_r2()
        return self._log_at_origin + (self._b - 1) * log_y + self._polynomial.log_value(log_y)

    def cf(self, rho: FloatArray) -> FloatArray:
        """Eq. 42."""
        k = self.walk.d + 2 * self._b
        return np.sum([w * sphere_cf(k + 2 * h, rho) for h, w in self._weights], axis=0)

    def moment(self, k: float) -> Any:
        """The moment of PG (eq. C-13), divided by that of its total length (eq. C-11)."""
        d, n, half = self.walk.d, self.walk.n, ball(k) / 2
        return 4**half * rising(d / 2, half) * rising(n * (d + 1) / 2, half) / rising(n * d, k)

    def near_edge(self) -> PowerLaw:
        exponent, log_coefficient = super().near_edge()
        return PowerLaw(exponent, log_coefficient + self._polynomial.log_terms[0])
