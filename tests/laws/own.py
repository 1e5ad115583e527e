"""A second law from outside the package. It has no edge, and a pole at the origin."""

import math
from dataclasses import dataclass

import numpy as np
from scipy import special

from pdtext._laws.base import Law, Parts
from pdtext._routes.base import PowerLaw
from pdtext._routes.from_density import DensityRoute
from pdtext.simulate._base import Sampler


class HalfGamma(DensityRoute):
    """The gamma law of shape 1/2, on either side of the origin of a line."""

    slowest_rates = (0.5, 0.5)

    def log_position_pdf(self, points):
        return -points.log_r / 2 - points.r - math.log(4 * math.pi) / 2

    def near_origin(self):
        return PowerLaw(-0.5)

    def cf(self, rho):
        return np.real((1 - 1j * rho) ** -0.5)

    def moment(self, k):
        return special.poch(0.5, k)


class Squares(Sampler):
    d = 1

    def __init__(self, variance):
        self.variance = variance

    def endpoints(self, size, variates):
        z = variates.rng.standard_normal((size, 1))
        return self.variance * z * abs(z)

    def likely_range(self):
        return 0.0, 25.0 * self.variance


_ROUTE = HalfGamma(1, math.inf)


@dataclass(frozen=True)
class SquaredNormal(Law):
    """The square of a normal variable."""

    variance: float
    d = 1

    @property
    def _parts(self):
        return Parts(
            route=lambda: _ROUTE,
            unit=2 * self.variance,
            sampler=Squares(self.variance),
            reach=math.inf,
            title="squared normal",
        )
