"""What PD and PG share: a mixture with weights e(i) >= 0, and its tails (eq. I-10).

With a_i = d/2 + i, component i has R^2 distributed as Beta(a_i, T - a_i) for PD, and as
4 Gamma(a_i) Gamma(t) for PG. Here T = beta + d/2 + H is one of N/2 and (N + 1)/2, and t is the
other, where N is the sum of the steps' parameters: the square of the total length is
4 Gamma(T) Gamma(t), by the duplication formula.

In both families, the distribution functions of neighbours differ by r f_i(r) / (2 a_i), where f_i
is the density. So each tail is that of an outermost component, plus a positive sum of densities.
"""

from abc import abstractmethod
from itertools import accumulate
from typing import Any

import numpy as np

from pdtext._exact import weight_count
from pdtext._routes.base import Points
from pdtext._routes.from_density import ClosedRoute
from pdtext._special.gamma import rising
from pdtext._special.precision import ball, working_precision
from pdtext._special.sphere import log_sphere_area
from pdtext._validate import FloatArray
from pdtext._walk_definition import Definition

# A thousand weights are summed, and their gamma functions cancel, with bits to spare.
BITS = 256
# A block of terms this large stays in the cache.
_BLOCK = 2**18
# Terms that underflow add nothing, and make `exp` many times slower.
_LOG_NEGLIGIBLE = -100.0


class PositiveMixture(ClosedRoute):
    """The components first, first + 1, ..., with `weights` that are balls and add up to 1."""

    def __init__(self, walk: Definition, first: int, weights: list[Any]) -> None:
        super().__init__(walk)
        d, n, q = walk.d, walk.n, walk.shapes
        self._weights = weights
        self._i = np.arange(first, first + len(weights), dtype=float)
        self._a = d / 2 + self._i
        self._beta_total = (n * (d - 1) + 1) / 2 + weight_count(d, n, q) - 1
        self._gamma_shape = sum(walk.unequal or [n * walk.q]) + 0.5 - self._beta_total
        with working_precision(BITS):
            shapes = self._a.tolist()
            constants = [self._log_constant(a) for a in shapes]
            to_tail = [
                constant - ball(2 * a).log() for constant, a in zip(constants, shapes, strict=True)
            ]
            at_most = [*accumulate(weights[:-1]), ball(0)]
            beyond = [*reversed(list(accumulate(weights[:0:-1]))), ball(0)]
            self._density_coefficients = _log_products(weights, constants)
            self._tail_coefficients = {
                False: _log_products(at_most, to_tail),
                True: _log_products(beyond, to_tail),
            }
            self._mean_a = float(sum(e * a for e, a in zip(weights, shapes, strict=True)))
        # The last component has the least lower tail, and the first has the least upper tail.
        self._outermost: dict[bool, PositiveMixture] = {}
        if len(weights) > 1:
            ends = {False: first + len(weights) - 1, True: first}
            self._outermost = {end: type(self)(walk, i, [ball(1)]) for end, i in ends.items()}

    @abstractmethod
    def _log_constant(self, a: float) -> Any:
        """Return the ball log c, where f_i(r) = c r^(d-1) exp(shared + own)."""

    @abstractmethod
    def _log_factors(self, points: Points) -> tuple[FloatArray, FloatArray]:
        """Return the logs of the two factors of f_i that vary with r.

        `shared` is the same for all components, and `own` has a row for each.
        """

    def log_position_pdf(self, points: Points) -> FloatArray:
        return self._log_sum(self._density_coefficients, points) - log_sphere_area(self.walk.d)

    def log_pdf(self, points: Points) -> FloatArray:
        return self._log_sum(self._density_coefficients, points) + (self.walk.d - 1) * points.log_r

    def log_tail(self, points: Points, *, upper: bool) -> FloatArray:
        if not self._outermost:
            return super().log_tail(points, upper=upper)
        # Sum the nearer tail. The other is its complement, so that the two add up to 1.
        high = self.coordinate(points) > self.centre()
        nearer = np.empty_like(points.r)
        for end, chosen in ((False, ~high), (True, high)):
            if chosen.any():
                at = points[chosen]
                differences = (
                    self._log_sum(self._tail_coefficients[end], at) + self.walk.d * at.log_r
                )
                least = self._outermost[end].log_tail(at, upper=end)
                nearer[chosen] = np.logaddexp(least, differences)
        return np.where(high == upper, nearer, np.log1p(-np.exp(nearer)))

    def _log_sum(self, log_coefficients: FloatArray, points: Points) -> FloatArray:
        """Return the logarithm of the sum over the components of coefficient times factors."""
        result = np.empty_like(points.r)
        width = _BLOCK // self._i.size
        for start in range(0, result.size, width):
            block = slice(start, start + width)
            shared, terms = self._log_factors(points[block])
            terms += log_coefficients[:, None]
            largest = terms.max(axis=0)
            terms -= largest
            np.exp(np.maximum(terms, _LOG_NEGLIGIBLE, out=terms), out=terms)
            result[block] = shared + (largest + np.log(terms.sum(axis=0)))
        return result

    def _mean_rising(self, x: Any) -> Any:
        """Return the ball sum_i e(i) (a_i)_x, which both families' moments of order 2x contain."""
        total = self._weights[-1]
        for weight, a in zip(self._weights[-2::-1], self._a[-2::-1].tolist(), strict=True):
            total = weight + total * (a + x) / a
        return total * rising(float(self._a[0]), x)


def _log_products(factors: list[Any], logs: list[Any]) -> FloatArray:
    """Return log(factor) + log, rounded once, for two lists of balls."""
    pairs = zip(factors, logs, strict=True)
    return np.array([float(f.log() + log) if f > 0 else -np.inf for f, log in pairs])
