"""What a route supplies: one way to evaluate a law, at length or scale 1.

A route sees only non-empty 1-D arrays of points strictly inside its support, with NumPy's
floating-point warnings off. Units, array shapes, NaN, quantiles and averages are done for it.
Equal laws and threads may share one route.
"""

import math
from abc import ABC, abstractmethod
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from pdtext._routes import moments
from pdtext._special.precision import ball
from pdtext._special.sphere import log_sphere_area
from pdtext._validate import FloatArray
from pdtext._walk_definition import Definition

_SMALLEST_NORMAL = np.finfo(float).tiny
# The coordinate t of the least double over the greatest length or scale, with some to spare.
LOWEST_T = -1500.0


class Points:
    """Distances at unit length or scale, in three forms that each keep their own digits.

    Near the edge `r` may round to 1, and `gap`, which is 1 - r, still has full relative precision.
    Near the origin `r` may underflow to 0, and `log_r` is still right. `gap` means nothing
    unless the support ends at 1.
    """

    def __init__(self, r: FloatArray, log_r: FloatArray, gap: FloatArray) -> None:
        self.r, self.log_r, self.gap = r, log_r, gap

    @staticmethod
    def at(distance: FloatArray, unit: float = 1.0) -> "Points":
        """Return the points distance / unit."""
        return _PointsAt(distance, unit)

    @classmethod
    def from_logit(cls, t: FloatArray) -> "Points":
        """Return the points of (0, 1) with log(r / (1 - r)) = t."""
        log_r = -np.logaddexp(0, -t)
        return cls(np.exp(log_r), log_r, 1 / (1 + np.exp(t)))

    @classmethod
    def from_log(cls, t: FloatArray) -> "Points":
        """Return the points with log r = t."""
        return cls(np.exp(t), t, -np.expm1(t))

    def __getitem__(self, index: Any) -> "Points":
        return Points(self.r[index], self.log_r[index], self.gap[index])

    def __setstate__(self, state: list[FloatArray]) -> None:
        self.r, self.log_r, self.gap = state  # As releases 0.1 and 0.2 stored them in a fit.

    def log_one_minus_r2(self) -> FloatArray:
        """Return log(1 - r^2), with full relative precision at both ends."""
        r = self.r  # Either form is good near r^2 = 1/2, where they change over.
        return np.where(r < 0.7, np.log1p(-r * r), np.log(self.gap * (1 + r)))


class _PointsAt(Points):
    """Works out each form when it is first read, since a logarithm costs as much as some laws."""

    def __init__(self, distance: FloatArray, unit: float) -> None:
        self._distance, self._unit = distance, unit
        self.r = distance if unit == 1 else distance / unit

    @cached_property
    def log_r(self) -> FloatArray:  # type: ignore[override]
        log_r = np.log(self.r)
        if self._unit != 1 and (lost := self.r < _SMALLEST_NORMAL).any():
            log_r[lost] = np.log(self._distance[lost]) - math.log(self._unit)
        return log_r

    @cached_property
    def gap(self) -> FloatArray:  # type: ignore[override]
        return (self._unit - self._distance) / self._unit


class PowerLaw(NamedTuple):
    """A function that goes as exp(log_coefficient) x^exponent as x falls to 0.

    The coefficient matters only where it can be the limit. Make it infinite for a factor log(1/x).
    """

    exponent: float | Fraction
    log_coefficient: float = math.inf

    def log_limit(self) -> float:
        """Return the logarithm of the limit at 0."""
        if self.exponent == 0:
            return self.log_coefficient
        return -math.inf if self.exponent > 0 else math.inf


class Route(ABC):
    """The law of a distance from 0 to `reach`, in d dimensions.

    `reach` is 1 or infinite. A route that is not `smooth` may have any, if it reads only `r`.
    """

    # If set, every call for a density or a tail issues this as an AccuracyWarning.
    caveat: str | None = None
    # The log of the probability that R equals `reach`. The densities leave it out.
    log_atom = -math.inf
    # If the c.f. falls as a power of 1 / rho, this is the power. It serves where rho overflows.
    cf_decay = math.inf
    # Whether the density has no kink, so that Newton's method can find the quantiles.
    smooth = True
    # Whether a tail near 1 is found as 1 minus the other tail, which holds the digits.
    complements = True
    # Whether the densities may be given the ends of the support too, which saves sorting them out.
    takes_ends = False

    def __init__(self, d: int, reach: float) -> None:
        if self.smooth and reach not in (1, math.inf):
            raise ValueError(f"a route's reach is 1 or inf, got {reach:g}: make that the unit")
        self.d, self.reach, self.bounded = d, reach, reach < math.inf

    @abstractmethod
    def log_position_pdf(self, points: Points) -> FloatArray:
        """Return the log density per unit volume: the paper's p or g."""

    @abstractmethod
    def log_tail(self, points: Points, *, upper: bool) -> FloatArray:
        """Return log P(R > r) if `upper`, else log P(R <= r), accurate where it is small."""

    @abstractmethod
    def cf(self, rho: FloatArray) -> FloatArray:
        """Return the characteristic function of the position, for 0 < rho < infinity."""

    @abstractmethod
    def moment(self, k: float) -> Any:
        """Return E[R^k] as a float, a Fraction or a flint ball, which cannot overflow.

        It is called inside `working_precision`, and only for orders k != 0 that exist.
        """

    def log_pdf(self, points: Points) -> FloatArray:
        """Return the log density of the distance: the paper's omega or psi (eq. 1)."""
        return self.log_position_pdf(points) + self.log_area(points)

    def log_area(self, points: Points) -> FloatArray:
        """Return the log area of the sphere through each point: the ratio of the two densities."""
        return log_sphere_area(self.d) + (self.d - 1) * points.log_r

    def variance(self) -> Any:
        """Return the variance, as `moment` returns a moment."""
        return (ball(self.moment(2)) - ball(self.moment(1)) ** 2).mid()

    def near_origin(self) -> PowerLaw:
        """Return how the density per unit volume goes with r, as r falls to 0.

        By default it is its value at 0. Override this if it has a pole or a zero there.
        """
        log_value = self.log_position_pdf(Points.at(np.zeros(1)))[0]
        if not math.isfinite(log_value):
            raise ValueError("the density has a pole or a zero at the origin: write near_origin")
        return PowerLaw(0, log_value)

    def near_edge(self) -> PowerLaw:
        """Return how the density of the distance goes with reach - r. By default, its value."""
        return PowerLaw(0, self.log_pdf(Points.at(np.full(1, float(self.reach))))[0])

    def has_moment(self, k: float) -> bool:
        """Say whether E[R^k] is finite."""
        return k > 0 or k > -(self.d + self.near_origin().exponent)

    # Quantiles and integrals work in a coordinate t that stretches the support over the whole line:
    # logit(r) if it is bounded, else log(r). A power law at an end then has a straight logarithm.

    def coordinate(self, points: Points) -> FloatArray:
        """Return t at these points."""
        return points.log_r - np.log(points.gap) if self.bounded else points.log_r

    def points_at(self, t: FloatArray) -> Points:
        """Return the points with coordinate t."""
        return Points.from_logit(t) if self.bounded else Points.from_log(t)

    def log_stretch(self, points: Points) -> FloatArray:
        """Return log(dr/dt)."""
        return points.log_r + np.log(points.gap) if self.bounded else points.log_r

    def centre(self) -> float:
        """Return t at the root mean square distance, where searches start."""
        rms = moments.square_root(lambda: self.moment(2), "the root mean square")
        return self.coordinate(Points.at(np.array([rms])))[0]


class WalkRoute(Route):
    """A route for one PD or PG walk, whose `unit` is 1."""

    def __init__(self, walk: Definition) -> None:
        super().__init__(walk.d, walk.reach)
        self.walk = walk
        self.cf_decay = math.inf if self.bounded else walk.n * walk.q

    def centre(self) -> float:
        # By eq. C-2, for any q.
        n, q = self.walk.n, self.walk.q
        if not self.bounded:
            return math.log(n * q * (q + 1)) / 2
        rms = math.sqrt((q + 1) / (n * q + 1))
        return math.log(rms * (1 + rms) * (n * q + 1) / ((n - 1) * q))
