"""Turn a route's values, which are at length or scale 1, into those at any `unit` (eq. 2)."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from pdtext._routes.arrays import Function, exp, piecewise
from pdtext._routes.base import Points, PowerLaw, Route
from pdtext._routes.quantiles import quantiles
from pdtext._special.precision import ball
from pdtext._special.sphere import log_sphere_area
from pdtext._validate import FloatArray
from pdtext._warnings import warn_accuracy

# From this rho * scale on, a c.f. that falls as a power does so to all the digits of a double.
_FAR_RHO = 1e300
# Above this, a log tail is taken from the other tail, which holds the digits.
_LOG_NEARLY_ONE = math.log(0.99)

_OfPoints = Callable[[Points], FloatArray]


class Scaled(NamedTuple):
    """The law of `unit` times a route's distance.

    Each array is flat and has no NaN. A density takes finite distances from 0 to the end of the
    support, and a tail those strictly inside it. The caller turns NumPy's warnings off.
    """

    route: Route
    unit: float

    def log_pdf(self, r: FloatArray) -> FloatArray:
        """Return the log density of the distance."""
        route = self.route

        def at_end(edge: bool) -> float:
            if edge:
                return route.near_edge().log_limit()
            exponent, log_coefficient = route.near_origin()
            log_coefficient += log_sphere_area(route.d)
            return PowerLaw(exponent + (route.d - 1), log_coefficient).log_limit()

        return self._density(r, route.log_pdf, at_end) - math.log(self.unit)

    def log_position_pdf(self, r: FloatArray) -> FloatArray:
        """Return the log density per unit volume."""
        route = self.route

        def at_end(edge: bool) -> float:
            if not edge:
                return route.near_origin().log_limit()
            log_area = route.log_area(Points.at(np.array([route.reach])))[0]
            return route.near_edge().log_limit() - log_area

        return self._density(r, route.log_position_pdf, at_end) - route.d * math.log(self.unit)

    def tail(self, r: FloatArray, *, upper: bool) -> FloatArray:
        """Return P(R > r) if `upper`, else P(R <= r)."""
        log_tail = self._own_log_tail if self.route.complements else self.log_tail
        return np.exp(log_tail(r, upper=upper))

    def log_tail(self, r: FloatArray, *, upper: bool) -> FloatArray:
        """Return the logarithm of `tail`, which keeps its digits where that rounds to 1."""
        logs = self._own_log_tail(r, upper=upper)
        if (large := logs > _LOG_NEARLY_ONE).any():
            logs[large] = np.log1p(-np.exp(self._own_log_tail(r[large], upper=not upper)))
        return logs

    def quantile(self, p: FloatArray, *, upper: bool) -> FloatArray:
        """Return the distance with probability 0 < p < 1 above it if `upper`, else below it."""
        points = quantiles(self.route, p, upper=upper)
        # Scaling r itself keeps more digits than going through logarithms, unless r underflowed.
        r = points.r * self.unit
        lost = (points.r < 1e-300) | (r == math.inf)
        r[lost] = exp(points.log_r[lost] + math.log(self.unit), "a quantile")
        return r

    def cf(self, rho: FloatArray) -> FloatArray:
        """Return the characteristic function of the position, for 0 < rho < infinity."""
        route, x = self.route, rho * self.unit
        values = piecewise(x, (x > 0) & (x < math.inf), route.cf, lambda x: 1.0 * (x == 0))
        if route.cf_decay < math.inf and (overflowed := np.isinf(x)).any():
            # If the power is small, the c.f. is still far from 0 when x overflows.
            log_excess = np.log(rho[overflowed]) + (math.log(self.unit) - math.log(_FAR_RHO))
            far = route.cf(np.array([_FAR_RHO]))
            values[overflowed] = far * np.exp(-route.cf_decay * log_excess)
        return values

    def moment(self, k: float) -> Any:
        """Return E[R^k] as a ball, or `math.inf`. Call it inside `working_precision`."""
        if not self.route.has_moment(k):
            return math.inf
        return ball(self.route.moment(k)) * ball(self.unit) ** ball(k)

    def variance(self) -> Any:
        """Return the variance as a ball. Call it inside `working_precision`."""
        return ball(self.route.variance()) * ball(self.unit) ** 2

    def _own_log_tail(self, r: FloatArray, *, upper: bool) -> FloatArray:
        inner = partial(self.route.log_tail, upper=upper)
        # Only a distance that overflows, once divided by the unit, is outside.
        return np.minimum(self._at(r, inner, lambda r: np.where(upper, -math.inf, 0)), 0)

    def _density(self, r: FloatArray, inner: _OfPoints, at_end: Callable[[bool], float]) -> Any:
        def outer(r: FloatArray) -> FloatArray:
            values = np.full_like(r, -math.inf)
            for end in (0, self.route.reach * self.unit):
                if (r == end).any():
                    values[r == end] = at_end(end > 0)
            return values

        if self.route.takes_ends:
            return inner(Points.at(r, self.unit))
        return self._at(r, inner, outer)

    def _at(self, r: FloatArray, inner: _OfPoints, outer: Function) -> FloatArray:
        """Return `inner` at the points strictly inside the route's support, else `outer`."""
        route, unit = self
        if route.caveat:
            warn_accuracy(route.caveat)
        inside = (r > 0) & (r < route.reach * unit if route.bounded else r / unit < math.inf)
        if inside.all():
            return inner(Points.at(r, unit))
        return piecewise(r, inside, lambda r: inner(Points.at(r, unit)), outer)
