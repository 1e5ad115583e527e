"""PG for any q, as PD scaled by a gamma variable (eqs 14 and 17).

The table holds log(psi / r^(d-1)) + r against t = log r.
"""

import math
from fractions import Fraction
from typing import Any

import numpy as np
from scipy.special import log_expit

from pdtext._routes.base import LOWEST_T, PowerLaw
from pdtext._routes.general.dirichlet import GeneralDirichlet
from pdtext._routes.general.effort import FULL
from pdtext._routes.general.estimate import ROUNDING, IndexArray, OutOfReach
from pdtext._routes.general.quadrature import integrate_alike
from pdtext._routes.general.route import BULK, NEGLIGIBLE_FALL, SETTLED, GeneralRoute
from pdtext._routes.general.table import Table, tabulate
from pdtext._special.gamma import log_gamma_ratio, rising
from pdtext._special.precision import CONSTANT_BITS, ball, working_precision
from pdtext._special.sphere import log_sphere_area
from pdtext._validate import FloatArray
from pdtext._walk_definition import Definition

# Panels widen away from the bulk. Past the highest knot, log psi rounds to -r.
_KNOTS = np.array([LOWEST_T, -500, -150, -50, -20, -8, -4, -2, 0, 2, 4, 8, 16, 28, 48])
# A gamma variable of shape N has a negligible chance of passing 2N + 100.
_GAMMA_MARGIN = 100


class GeneralGamma(GeneralRoute):
    """The law of PG(d, n, q), for n >= 2."""

    def __init__(self, walk: Definition, parent: GeneralDirichlet) -> None:
        super().__init__(walk, parent.effort)
        self._parent = parent

    def near_origin(self) -> PowerLaw:
        d, total_shape = self.walk.d, self.total_shape
        singular = _divergence_at_origin(d, self.walk.n, self.walk.q, Fraction(total_shape))
        if singular is not None:
            return singular
        with working_precision(CONSTANT_BITS):
            log_inverse_moment = float(log_gamma_ratio([total_shape - d], [total_shape]))
        return PowerLaw(0, self._parent.near_origin().log_coefficient + log_inverse_moment)

    def _tabulate(self) -> Table:
        if isinstance(reason := self._parent.table_or_reason(), str):
            raise OutOfReach(reason)
        d, total_shape = self.walk.d, self.total_shape
        # Towards the origin the limiting slope is reached as r^|N - d| vanishes, or else as r does.
        settled = _KNOTS * min(abs(total_shape - d), 1) < -NEGLIGIBLE_FALL
        knots = _KNOTS[max(settled.sum() - 1, 0) :] + max(0.0, self.centre())
        slopes = min(0, total_shape - d), total_shape - d - self._parent.edge_rate()
        # Nodes are cheap here, and the fit of a scale takes second differences of the table.
        return tabulate(self._mixture, knots, self.centre(), slopes, FULL)

    def _mixture(self, t: FloatArray) -> tuple[FloatArray, FloatArray]:
        """Eq. 17, as an integral over v = logit of the distance of the PD walk."""
        d, total_shape, parent = self.walk.d, self.total_shape, self._parent

        def integrand(row: IndexArray, v: FloatArray) -> tuple[FloatArray, FloatArray]:
            log, error = parent.log_density(v)
            log_length = total_shape * (t[row] - log_expit(v))
            return log + log_length - np.exp(t[row] - v), error + ROUNDING * np.abs(log_length)

        # Below this v, the total length would be far out in the tail of its gamma law.
        low = t - math.log(2 * (total_shape + d) + _GAMMA_MARGIN)
        high = np.maximum(t, 0) + SETTLED + NEGLIGIBLE_FALL / parent.edge_rate()
        bulk = np.maximum(low[:, None], [-BULK, BULK, SETTLED])
        landmarks = np.column_stack([low, t + BULK, bulk, high])
        core = min(low.min(), -BULK), max(t.max(), 0) + BULK
        log, error = integrate_alike(integrand, landmarks, core, total_shape + d)
        log = np.logaddexp(log, parent.log_atom + total_shape * t)
        return log - d * t - math.lgamma(total_shape), error

    def _log_density(self, table: Table, t: FloatArray) -> tuple[FloatArray, FloatArray]:
        # Below the table, adding the slopes first keeps the digits of a tiny N.
        inside = np.maximum(t, _KNOTS[0] - 1)
        value, error = table(inside)
        log = value + self.walk.d * inside - np.exp(t)
        return log + self._decay_rates()[0] * (t - inside), error

    def _decay_rates(self) -> tuple[float, float]:
        """The upper tail underflows within the table, so any rate will do there."""
        return min(self.walk.d, self.total_shape), 1.0

    def _log_moments(self, table: Table, orders: FloatArray) -> tuple[FloatArray, FloatArray]:
        def integrand(row: IndexArray, t: FloatArray) -> tuple[FloatArray, FloatArray]:
            log, error = self._log_density(table, t)
            return log + orders[row] * t, error

        low = -2 * SETTLED - NEGLIGIBLE_FALL / self._decay_rates()[0]
        high = math.log(2 * self.total_shape + _GAMMA_MARGIN)
        landmarks = np.tile([low, -SETTLED, -BULK, high], (len(orders), 1))
        sharpness = self.total_shape + self.walk.d + orders.max()
        return integrate_alike(integrand, landmarks, (-BULK, high), sharpness)

    def _real_moment(self, k: float) -> Any:
        """Eq. C-11."""
        return ball(self._parent.moment(k)) * rising(self.total_shape, k)


def _divergence_at_origin(d: int, n: int, q: float, total: Fraction) -> PowerLaw | None:
    """Return how g diverges as r falls to 0, or None when N = nq > d and it stays finite.

    The c.f. of one step falls as a multiple of rho^(-q), so that of the walk falls as rho^(-N).
    `total` is N, as a fraction so that N - d is exact: it decides which moments exist.
    """
    if total >= d:
        return PowerLaw(0) if total == d else None
    with working_precision(CONSTANT_BITS):
        log_step = log_gamma_ratio([d / 2, 0.5], [(q + 1) / 2, (d - q) / 2])
        log = float(n * log_step + log_gamma_ratio([(d - total) / 2], [d / 2, total / 2]))
    return PowerLaw(total - d, log + float(1 - total) * math.log(2) - log_sphere_area(d))
