"""The log-likelihood of a sample at one shape, and at the scale that suits that shape best."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np

from pdtext._fit.data import BLOCK
from pdtext._fit.family import Family
from pdtext._fit.sample import Cells, Sample
from pdtext._routes.base import Points, Route
from pdtext._validate import FloatArray

_MAX_NEWTON_STEPS = 200
# Above this log cdf, the difference of two values has too few digits, and the upper tail is used.
_FAR_TAIL = -1e-6


class Peak(NamedTuple):
    """The greatest log-likelihood at one shape, and the log scale that gives it (0 for PD)."""

    height: float
    log_scale: float = 0.0
    width: float = 0.0  # The standard error of the log scale, were this shape known to be right.


@dataclass(frozen=True)
class Likelihood:
    """The log-likelihood of `samples`, one for each number of steps, under the laws of `family`.

    Its densities are those of log r, in which a change of scale is a shift, so no unit can
    overflow it. Adding `offset` gives the log-likelihood of the distances themselves.
    """

    family: Family
    samples: list[Sample]

    @property
    def size(self) -> int:
        return sum(sample.size for sample in self.samples)

    @property
    def censored(self) -> tuple[int, int]:
        """How many distances are at the origin, and how many at the edge."""
        return sum(s.at_origin for s in self.samples), sum(s.at_edge for s in self.samples)

    @property
    def resolution(self) -> float:
        return self.samples[0].resolution

    def offset(self) -> float:
        """Return the term that is left out because it depends on no parameter."""
        per_point = math.log(self.resolution or 1) - math.log(self.family.unit)
        return sum(float(s.inside_weights() @ (per_point - s.inside.log_r)) for s in self.samples)

    def peak(self, shape: float) -> Peak:
        """Return the greatest log-likelihood that this shape can reach."""
        if "scale" in self.family.free:
            return self._best_scale(shape)
        log_scale = math.log(self.family.fixed.get("scale", 1))
        return Peak(float(self.at_scales(shape, np.array([log_scale]))[0]), log_scale)

    def at_scales(self, shape: float, log_scales: FloatArray) -> FloatArray:
        """Return the log-likelihood at each log scale."""
        return np.sum([self._of(sample, shape, log_scales) for sample in self.samples], axis=0)

    def _of(self, sample: Sample, shape: float, log_scales: FloatArray) -> FloatArray:
        law = self.family.route(sample.n, shape)

        def log_density(points: Points) -> FloatArray:
            return law.log_pdf(points) + points.log_r

        log_cdf = partial(law.log_tail, upper=False)
        totals = np.zeros_like(log_scales)
        weights, size = sample.inside_weights(), BLOCK // log_scales.size
        for start in range(0, weights.size, size):
            block = slice(start, start + size)
            totals += self.rescaled(log_density, sample.inside[block], log_scales) @ weights[block]
        if sample.at_origin:
            totals += sample.at_origin * self.rescaled(log_cdf, sample.nearest, log_scales)[:, 0]
        if sample.at_edge:
            totals += sample.at_edge * law.log_tail(sample.farthest, upper=True)
        if sample.cells is not None:
            totals += self._log_masses(law, sample.cells, log_scales) @ sample.cells.counts
        return totals

    def rescaled(
        self, function: Callable[[Points], FloatArray], points: Points, log_scales: FloatArray
    ) -> FloatArray:
        """Return function(points / scale), with a row for each log scale. PD has one row."""
        if self.family.fixed_length:
            return function(points)[None]
        t = points.log_r - log_scales[:, None]
        return function(Points.from_log(t.ravel())).reshape(t.shape)

    def _log_masses(self, law: Route, cells: Cells, log_scales: FloatArray) -> FloatArray:
        """Return the log probability of each cell, with a row for each log scale."""
        low, high = cells.first, cells.first + 1
        below = self.rescaled(partial(law.log_tail, upper=False), cells.edges, log_scales)
        masses = _log_difference(below[:, high], below[:, low])
        if (far := below[:, low] > _FAR_TAIL).any():
            above = self.rescaled(partial(law.log_tail, upper=True), cells.edges, log_scales)
            masses[far] = _log_difference(above[:, low], above[:, high])[far]
        return masses

    def _best_scale(self, shape: float) -> Peak:
        """Climb by Newton's method, from the scale that gives about the right mean distance."""
        total = sum(s.size * self.family.rough_mean(s.n, shape) for s in self.samples)
        log_scale = self.samples[0].log_mean - math.log(total / self.size)
        spacing = 1e-3 * self.family.rough_spread(shape)
        best, step = -math.inf, 0.0
        for _ in range(_MAX_NEWTON_STEPS):
            trial = log_scale + step
            left, height, right = self.at_scales(shape, trial + spacing * np.array([-1, 0, 1]))
            slope = (right - left) / (2 * spacing)
            bend = (2 * height - left - right) / spacing**2
            # Stop within a thousandth of a standard error of the top, and step there.
            if bend > 0 and slope**2 < 1e-6 * bend:
                return Peak(height + slope**2 / (2 * bend), trial + slope / bend, bend**-0.5)
            if height < best:
                step /= 2
            else:
                log_scale, best = trial, height
                step = slope / bend if bend > abs(slope) else math.copysign(1, slope)
        raise ValueError(
            f"no scale could be found that fits these data when {self.family.name} = {shape:g}"
        )


def _log_difference(larger: FloatArray, smaller: FloatArray) -> FloatArray:
    """Return log(exp(larger) - exp(smaller))."""
    return larger + np.log(-np.expm1(smaller - larger))
