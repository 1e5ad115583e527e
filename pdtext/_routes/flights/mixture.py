"""The law of a flight: PD(d, n, 1) walks with Poisson weights, and an atom at the front (eq. F-1).

Every term is positive, so a sum is as accurate as its terms. Each point has its own last term,
chosen against the sum at that point, so that cutting the series costs a tail no digits.
"""

import itertools
import math
from collections.abc import Callable
from typing import Any

import numpy as np
from scipy.special import pdtrc

from pdtext._routes import moments
from pdtext._routes.base import Points, PowerLaw, Route
from pdtext._routes.select import unit_route
from pdtext._special.sphere import sphere_cf
from pdtext._validate import FloatArray
from pdtext._walk_definition import Definition

# At any point the terms rise and then fall ever faster. By the time that one is this small a share
# of the sum, each is less than half of the one before, so all the rest add up to less than it.
_NEGLIGIBLE = 1e-15
_LOG_NEGLIGIBLE = math.log(_NEGLIGIBLE)


class PoissonMixture(Route):
    """A flight in any dimension, after t mean free times."""

    smooth = complements = False

    def __init__(self, d: int, t: float) -> None:
        super().__init__(d, 1.0)
        self.t, self.log_atom = t, -t

    def log_position_pdf(self, points: Points) -> FloatArray:
        return self._log_sum(lambda walk, i: walk.log_position_pdf(points[i]), points.r.size)

    def log_tail(self, points: Points, *, upper: bool) -> FloatArray:
        turned = self._log_sum(lambda walk, i: walk.log_tail(points[i], upper=upper), points.r.size)
        return np.logaddexp(turned, self.log_atom) if upper else turned

    def cf(self, rho: FloatArray) -> FloatArray:
        total, n = math.exp(self.log_atom) * sphere_cf(self.d, rho), 2
        # Each walk's c.f. is at most 1, so the weights say where the sum may end.
        while pdtrc(n - 2, self.t) > _NEGLIGIBLE:
            total += math.exp(self._log_weight(n)) * self._walk(n).cf(rho)
            n += 1
        return total

    def moment(self, k: float) -> Any:
        return math.exp(self.log_atom) + self._sum(lambda walk: moments.moment(walk.moment, k))

    def variance(self) -> Any:
        # At short times E[R^2] and E[R]^2 nearly cancel, so take the variance of the lag 1 - R.
        def lag(walk: Route) -> float:
            return 1 - moments.moment(walk.moment, 1)

        mean_lag = self._sum(lag)
        turned = self._sum(lambda walk: float(walk.variance()) + (lag(walk) - mean_lag) ** 2)
        return turned + math.exp(self.log_atom) * mean_lag**2

    def near_origin(self) -> PowerLaw:
        return PowerLaw(0, self._log_sum(lambda walk, _: [walk.near_origin().log_limit()], 1)[0])

    def near_edge(self) -> PowerLaw:
        return PowerLaw(0, self._log_sum(lambda walk, _: [walk.near_edge().log_limit()], 1)[0])

    def has_moment(self, k: float) -> bool:
        return k > -self.d

    def _log_sum(self, log_term: Callable[[Route, Any], Any], size: int) -> FloatArray:
        """Return the log of the weighted sum over the walks of two steps or more, at `size` points.

        `log_term(walk, i)` gives the logarithm of that walk's values at the points with indices i.
        """
        total = np.full(size, -math.inf)
        pending, steps = np.arange(size), itertools.count(2)
        while pending.size:
            n = next(steps)
            term = np.add(self._log_weight(n), log_term(self._walk(n), pending))
            total[pending] = np.logaddexp(total[pending], term)
            # NaN, a zero and a pole at the front all end a point's sum too.
            pending = pending[term > total[pending] + _LOG_NEGLIGIBLE]
        return total

    def _sum(self, value: Callable[[Route], float]) -> float:
        """Return the weighted sum of a positive number for each of those walks."""
        return math.exp(self._log_sum(lambda walk, _: np.log([value(walk)]), 1)[0])

    def _walk(self, n: int) -> Route:
        return unit_route(Definition(self.d, n, 1, 1.0, fixed_length=True))

    def _log_weight(self, n: int) -> float:
        """Return the log of the chance of n - 1 turns."""
        return (n - 1) * math.log(self.t) - self.t - math.lgamma(n)
