"""PD for any q. The table holds log((1-r^2) omega / r^(d-1)) against x = -log(1 - r^2).

That is a power series in r^2 at the origin, and straight at the edge, so few panels hold it.
"""

import math
from typing import Any

import numpy as np
from flint import arb
from scipy.special import expit, log_expit

from pdtext._routes.base import PowerLaw
from pdtext._routes.general.contour import ContourDensity
from pdtext._routes.general.quadrature import integrate_alike, integrate_hump
from pdtext._routes.general.route import BULK, NEGLIGIBLE_FALL, SETTLED, GeneralRoute
from pdtext._routes.general.table import Table, tabulate
from pdtext._routes.tails import LogFunction
from pdtext._special.gamma import log_gamma_ratio
from pdtext._special.precision import CONSTANT_BITS, ball, working_precision
from pdtext._special.sphere import log_sphere_area
from pdtext._validate import FloatArray, as_fraction

# Above this log moment, 1 - <R^k> is integrated instead, as it would lose digits by subtraction.
_LOG_NEAR_ONE = -0.1


class GeneralDirichlet(GeneralRoute):
    """The law of PD(d, n, q), from the contour integral."""

    def near_origin(self) -> PowerLaw:
        """The density per unit volume is finite and positive at 0, however small q is."""
        return PowerLaw(0, self._log_central_density())

    def near_edge(self) -> PowerLaw:
        return _edge_law(self.walk.d, self.walk.n, self.walk.q)

    def log_density(self, t: FloatArray) -> tuple[FloatArray, FloatArray]:
        """Return the log density of logit R, and its error."""
        return self._log_density(self.table(), t)

    def edge_rate(self) -> float:
        """Return b, where omega goes as (1-r)^(b-1), up to logarithms."""
        return (self.walk.n - 1) * min(self.walk.q, (self.walk.d - 1) / 2)

    def _pointwise(self) -> LogFunction:
        """Return log((1-r) omega / r^(d-1)), as a function of t = logit r."""
        d = self.walk.d
        density = ContourDensity(d, self.walk.n, self.walk.q, self.effort)

        def reduced(t: FloatArray) -> tuple[FloatArray, FloatArray]:
            log, error = density(t)
            return log + log_expit(-t) - (d - 1) * log_expit(t), error

        return reduced

    def _last_knot(self) -> float:
        """Return an x that the table must reach. Out there x is t - log 2."""
        return self.effort.last_knot

    def _tabulate(self) -> Table:
        density = self._pointwise()

        def in_x(x: FloatArray) -> tuple[FloatArray, FloatArray]:
            t = _logit_at(x)
            log, error = density(t)
            return log + np.log1p(expit(t)), error

        # Panels widen steadily from the bulk, where <R^2> = (q+1) / (N+1). Steps that are nearly
        # equal also leave features as fine as 1/q.
        q, effort = self.walk.q, self.effort
        bulk = math.log1p((q + 1) / (self.total_shape - q))
        ends = min(bulk * effort.growth, 4 / q, 1), self._last_knot()
        first, last = (math.ceil(math.log2(x) / math.log2(effort.growth)) for x in ends)
        knots = np.append(0, float(effort.growth) ** np.arange(first, last + 1))
        return tabulate(in_x, knots, bulk, (0, -self.edge_rate()), effort)

    def _knots_in_t(self, table: Table) -> FloatArray:
        # x = 0 is the origin, and omega / r^(d-1) is constant well before it.
        return np.maximum(_logit_at(table.knots), min(self.centre(), 0) - SETTLED / 2)

    def _log_density(
        self, table: Table, t: FloatArray, order: FloatArray | float = 0
    ) -> tuple[FloatArray, FloatArray]:
        """Also multiply by r^order, which keeps its digits here when order is close to -d."""
        # This is several times as fast as two calls of SciPy's `log_expit`.
        shared = np.log1p(np.exp(-np.abs(t)))
        log_r, log_gap = np.minimum(t, 0) - shared, -np.maximum(t, 0) - shared
        log_sum = np.log1p(np.exp(log_r))
        value, error = table(np.abs(log_gap + log_sum))
        return value + (self.walk.d + order) * log_r - log_sum, error

    def _decay_rates(self) -> tuple[float, float]:
        return self.walk.d, self.edge_rate()

    def _log_moments(self, table: Table, orders: FloatArray) -> tuple[FloatArray, FloatArray]:
        def integrand(row: Any, t: FloatArray) -> tuple[FloatArray, FloatArray]:
            return self._log_density(table, t, orders[row])

        # r^k moves the hump up to t = log k.
        first = self._knots_in_t(table)[0]
        low = first - NEGLIGIBLE_FALL / (orders + self.walk.d)
        high = np.log(2 + np.abs(orders)) + SETTLED + NEGLIGIBLE_FALL / self.edge_rate()
        inner = np.tile([first, 0, SETTLED / 4, SETTLED], (len(orders), 1))
        core = min(self.centre(), 0) - BULK, math.log(2 + np.abs(orders).max()) + BULK
        sharpness = self.total_shape + self.walk.d
        return integrate_alike(integrand, np.column_stack([low, inner, high]), core, sharpness)

    def _real_moment(self, k: float) -> Any:
        log, error = self._log_moments(self.table(), np.array([k]))
        self._warn("moment", error)
        if k < 0 or log[0] < _LOG_NEAR_ONE:
            return arb(log[0]).exp()
        return 1 - arb(self._log_shortfall(k)).exp()

    def _log_shortfall(self, k: float) -> float:
        """Return log(1 - <R^k>). The variance needs its digits when R stays close to 1."""

        def integrand(_: Any, t: FloatArray) -> tuple[FloatArray, FloatArray]:
            log, error = self.log_density(t)
            return log + np.log(-np.expm1(k * log_expit(t))), error

        # Above t = log k, the factor 1 - r^k falls as exp(-t).
        high = math.log1p(k) + SETTLED + NEGLIGIBLE_FALL
        landmarks = np.array([[self._knots_in_t(self.table())[0] - NEGLIGIBLE_FALL, 0, high]])
        return float(integrate_hump(integrand, landmarks)[0][0])

    def _log_central_density(self) -> float:
        value, error = self.table()(np.zeros(1))
        self._warn("density", error)
        return float(value[0]) - log_sphere_area(self.walk.d)


def _logit_at(x: FloatArray) -> FloatArray:
    """Return t = logit r, where x = -log(1 - r^2)."""
    r = np.sqrt(-np.expm1(-x))
    return x + np.log(r * (1 + r))


def _edge_law(d: int, n: int, q: float) -> PowerLaw:
    """Return how omega goes as r rises to 1, which the branch point of G at s = 1 decides.

    The walk ends near the edge either because its steps line up (q > a), or because one step takes
    nearly all the length (q < a). At q = a the two compete, and logarithms appear.
    """
    exact_q, a = as_fraction(q), as_fraction((d - 1) / 2)
    b = (n - 1) * min(exact_q, a)
    if exact_q == a:
        return PowerLaw(float(b - 1))
    with working_precision(CONSTANT_BITS):
        log_two = arb(2).log()
        log = log_gamma_ratio([n * exact_q, 0.5], [d / 2, b]) + ball(1 - a) * log_two
        singular = log_gamma_ratio([2 * a], [exact_q, a]) - ball(a) * log_two
        if exact_q > a:
            log += n * (singular + ball(exact_q - a).lgamma()) - ball(n * (exact_q - a)).lgamma()
        else:
            regular = log_gamma_ratio([2 * a, a - exact_q], [2 * a - exact_q, a]) - q * log_two
            log += singular + (n - 1) * regular + math.log(n)
        return PowerLaw(float(b - 1), float(log))
