"""PD for any q. The table holds log((1-r) omega / r^(d-1)) against t = logit r."""

import math
from typing import Any

import numpy as np
from flint import arb
from scipy.special import log_expit

from pdtext._routes.base import PowerLaw
from pdtext._routes.general.contour import ContourDensity
from pdtext._routes.general.estimate import warn_if_inaccurate
from pdtext._routes.general.quadrature import integrate_hump
from pdtext._routes.general.route import NEGLIGIBLE_FALL, SETTLED, GeneralRoute
from pdtext._routes.general.table import Table, tabulate
from pdtext._routes.tails import LogFunction
from pdtext._special.gamma import log_gamma_ratio
from pdtext._special.precision import CONSTANT_BITS, ball, working_precision
from pdtext._special.sphere import log_sphere_area
from pdtext._validate import FloatArray, as_fraction

# omega / r^(d-1) is a power series in r^2, so this far below the bulk it is constant.
_INNER_KNOTS = np.array([-36, -18, -9, -4, -2, -1])
# Above this log moment, 1 - <R^k> is integrated instead, as it would lose digits by subtraction.
_LOG_NEAR_ONE = -0.1
# A value of t below every table, where only the limit at the origin is left.
_AT_ORIGIN = -100.0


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
        """Return the function to tabulate."""
        d = self.walk.d
        density = ContourDensity(d, self.walk.n, self.walk.q)

        def reduced(t: FloatArray) -> tuple[FloatArray, FloatArray]:
            log, error = density(t)
            return log + log_expit(-t) - (d - 1) * log_expit(t), error

        return reduced

    def _last_knot(self) -> float:
        """Return the t at which the table ends. Doubles end at 37, but PG and moments go on."""
        return 128

    def _tabulate(self) -> Table:
        # Panels are about 1 wide from the bulk to t = 0, and double in width away from there.
        anchor = min(self.centre(), 0.0)
        between = np.linspace(anchor, 0, math.ceil(-anchor - 0.5), endpoint=False)
        outer = 2.0 ** np.arange(math.ceil(math.log2(self._last_knot())) + 1)
        knots = np.hstack([anchor + _INNER_KNOTS, between, 0, outer])
        return tabulate(self._pointwise(), knots, self.centre(), (0, -self.edge_rate()))

    def _log_density(self, table: Table, t: FloatArray) -> tuple[FloatArray, FloatArray]:
        value, error = table(t)
        return value + self.walk.d * log_expit(t), error

    def _decay_rates(self) -> tuple[float, float]:
        return self.walk.d, self.edge_rate()

    def _log_moments(self, table: Table, orders: FloatArray) -> tuple[FloatArray, FloatArray]:
        def integrand(row: Any, t: FloatArray) -> tuple[FloatArray, FloatArray]:
            value, error = table(t)
            return value + (self.walk.d + orders[row]) * log_expit(t), error

        # r^k moves the hump up to t = log k.
        low = table.knots[0] - NEGLIGIBLE_FALL / (orders + self.walk.d)
        high = np.log(2 + np.abs(orders)) + SETTLED + NEGLIGIBLE_FALL / self.edge_rate()
        inner = np.tile([table.knots[0], 0, SETTLED / 4, SETTLED], (len(orders), 1))
        return integrate_hump(integrand, np.column_stack([low, inner, high]))

    def _real_moment(self, k: float) -> Any:
        log, error = self._log_moments(self.table(), np.array([k]))
        warn_if_inaccurate(self.walk, "moment", error)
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
        landmarks = np.array([[self.table().knots[0] - NEGLIGIBLE_FALL, 0, high]])
        return float(integrate_hump(integrand, landmarks)[0][0])

    def _log_central_density(self) -> float:
        value, error = self.table()(np.array([_AT_ORIGIN]))
        warn_if_inaccurate(self.walk, "density", error)
        return float(value[0]) - log_sphere_area(self.walk.d)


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
