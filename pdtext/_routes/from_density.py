"""Routes that have a formula for the density, and find the tails by integrating it."""

import math

import numpy as np

from pdtext._routes.base import Points, Route, WalkRoute
from pdtext._routes.tails import Tails
from pdtext._validate import FloatArray
from pdtext._walk_definition import Definition

# The error that docs/accuracy.md promises for densities and tails.
_PROMISE = 1e-11
# No solved walk has a density that falls more slowly than exp(t) towards the origin, or than
# exp(-t/2) towards the edge. These knots, about the centre, then hold all that counts in any tail
# that a double can: exp(-800) underflows, and the last double below the edge lies at t = 37.
_KNOTS = np.arange(-800.0, 131.0)
# Rounding moves the total probability by under 2e-9, even at d = 10^6.
_WRONG_TOTAL = 1e-7


class DensityRoute(Route):
    """A law whose density is smooth inside its support."""

    # How fast the log density of t falls beyond the first knot, and beyond the last.
    slowest_rates = (1.0, 0.5)
    _tails: Tails | None = None

    def log_tail(self, points: Points, *, upper: bool) -> FloatArray:
        # Two threads may both build the tails; they get equal ones, so no lock is needed.
        if self._tails is None:
            self._tails = self._integrate()
        return self._tails(self.coordinate(points), upper=upper)[0]

    def _integrate(self) -> Tails:
        knots = self.centre() + _KNOTS
        if not (self._log_density(knots)[0] < math.inf).all():
            raise ValueError(
                "the log density is NaN or +inf. Check the reach, and near an end, where r rounds "
                "to 0 or 1, write it with points.log_r and points.gap"
            )
        tails = Tails(self._log_density, knots, self.slowest_rates)
        if not abs(tails.log_total) < _WRONG_TOTAL:
            raise ValueError(
                f"the density integrates to {np.exp(tails.log_total):.8g}, and not to 1: check its "
                "constant, d and the reach, and that it has no kink"
            )
        return tails

    def _log_density(self, t: FloatArray) -> tuple[FloatArray, FloatArray]:
        """Return the log density of t. Its error is left at 0, because `caveat` reports it."""
        points = self.points_at(t)
        return self.log_pdf(points) + self.log_stretch(points), np.zeros_like(t)


class ClosedRoute(DensityRoute, WalkRoute):
    """A walk whose density is a finite formula."""

    def __init__(self, walk: Definition) -> None:
        super().__init__(walk)
        self.caveat = rounding_caveat(walk)


def rounding_caveat(walk: Definition) -> str | None:
    """Return a warning if d is so large that rounding breaks the promised accuracy."""
    # The log density is a sum of a few terms of size d log(nd), each rounded to a double.
    error = 2e-16 * walk.d * math.log(walk.n * walk.d + 1)
    if error <= _PROMISE:
        return None
    return (
        f"with d = {walk.d:,}, rounding may leave a relative error of {error:.0e} "
        "in densities and tails"
    )
