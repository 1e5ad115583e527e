"""PG with n = 1: the distance is the length of the step, a gamma variable in any dimension."""

import math
from fractions import Fraction
from typing import Any

import numpy as np
from flint import arb

from pdtext._routes.base import LOWEST_T, Points, PowerLaw, WalkRoute
from pdtext._routes.general.characteristic import characteristic_function
from pdtext._routes.general.estimate import ROUNDING
from pdtext._routes.tails import Tails
from pdtext._special.gamma import rising
from pdtext._special.precision import CONSTANT_BITS, working_precision
from pdtext._special.sphere import log_sphere_area
from pdtext._validate import FloatArray
from pdtext._walk_definition import Definition

_LOG_LARGEST = math.log(np.finfo(float).max)


class OneStep(WalkRoute):
    """The gamma law. SciPy's loses digits, in the density and in the tails, when q is large."""

    def __init__(self, walk: Definition) -> None:
        super().__init__(walk)
        with working_precision(CONSTANT_BITS):
            q = arb(walk.q)
            self._log_peak = float(q * q.log() - q - q.lgamma())
        # The tails are integrated in u = log(r / q), which is small where the mass is. The
        # first knot is below any double, and at the last the density has underflowed.
        knots = np.array([LOWEST_T, 0, math.log(2 + 2000 / walk.q)])
        self._tails = Tails(self._log_density, knots, (walk.q, 1.0))

    def log_position_pdf(self, points: Points) -> FloatArray:
        return self.log_pdf(points) - self.log_area(points)

    def log_pdf(self, points: Points) -> FloatArray:
        q = self.walk.q
        u = self._log_ratio(points)
        return self._log_peak + q * u - (points.r - q) - points.log_r

    def log_tail(self, points: Points, *, upper: bool) -> FloatArray:
        return self._tails(self._log_ratio(points), upper=upper)[0]

    def cf(self, rho: FloatArray) -> FloatArray:
        return characteristic_function(self.walk, rho)

    def moment(self, k: float) -> Any:
        return rising(self.walk.q, k)

    def near_origin(self) -> PowerLaw:
        d, q = self.walk.d, self.walk.q
        return PowerLaw(Fraction(q) - d, -math.lgamma(q) - log_sphere_area(d))

    def _log_ratio(self, points: Points) -> FloatArray:
        q = self.walk.q
        excess = (points.r - q) / q
        return np.where(np.abs(excess) < 0.5, np.log1p(excess), points.log_r - math.log(q))

    def _log_density(self, u: FloatArray) -> tuple[FloatArray, FloatArray]:
        q = self.walk.q
        # For q < 1, exp(u) overflows before r = q exp(u) does.
        r = np.exp(np.minimum(u + math.log(q), _LOG_LARGEST))
        fall = np.where(u < _LOG_LARGEST, q * (np.expm1(u) - u), r)
        return self._log_peak - fall, np.full_like(u, ROUNDING)
