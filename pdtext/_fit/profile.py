"""The profile log-likelihood as a curve in x = log2(shape), joined up from a few exact values.

Each shape needs a new law, which is the whole cost of a fit. So the curve is first taken at
whole x, and a gap is halved only while it lies near the top and the spline mispredicts its middle.
"""

import math
from collections.abc import Mapping
from functools import partial
from itertools import pairwise
from typing import Any

import numpy as np
from scipy.interpolate import BSpline, PPoly, make_interp_spline
from scipy.special import erfinv

from pdtext import _validate
from pdtext._fit.data import Distances
from pdtext._fit.family import Family
from pdtext._fit.likelihood import Likelihood, Peak
from pdtext._fit.sample import Sample, arrange, condense
from pdtext._routes.base import Points
from pdtext._validate import FloatArray

# The curve is resolved this far below its top, which serves any confidence up to the greatest.
_DEPTH = 12
_MAX_CONFIDENCE = 0.999999

# Seven values are enough for the quintic spline, and these span the usual shapes.
_ALWAYS_TRIED = range(-2, 5)
# Halving a gap divides the spline's error by about 2^6, so the curve ends far better than this.
_MISPREDICTION = 0.02
# The gap that holds the top is halved in any case, since the standard error needs its curvature.
_WIDEST_AT_TOP, _NARROWEST = 1 / 4, 2**-10


def drop_for(confidence: float) -> float:
    """Return half the quantile of chi-square with one degree of freedom: 1.92 at 95%."""
    return float(erfinv(_validate.positive("confidence", confidence, 1e-3, _MAX_CONFIDENCE))) ** 2


def profile_of(family: Family, data: Distances, resolution: float) -> "Profile":
    """Return the profile of these distances."""
    samples = arrange(data, family.reach, resolution)
    return Profile(family, [*map(condense, samples)] if family.condenses else samples)


class Profile:
    """The profile of some samples: `curve` has its top at `best`, and is 0 there.

    It finds its `peaks`, unless it is given those of a stored fit. If the shape is fixed there is
    one peak, and the curve and every spline are constant.
    """

    def __init__(
        self, family: Family, samples: list[Sample], peaks: dict[float, Peak] | None = None
    ) -> None:
        self.family, self.likelihood = family, Likelihood(family, samples)
        self.limits = family.limits(samples[-1].n)
        self.peaks = peaks or {}
        if family.name in family.fixed:
            self.best = math.log2(family.fixed[family.name])
            self._add(self.best)
            self.curve = PPoly([[0.0]], [self.best, self.best + 1])
        elif peaks:
            self._join()
        else:
            self._scan()
            self._refine()

    def estimates(self) -> dict[str, float]:
        """Return the value of each parameter at the top."""
        family = self.family
        found = {family.name: 2.0**self.best, "scale": np.exp(self.smooth("log_scale")(self.best))}
        return {name: float(family.fixed.get(name, found[name])) for name in family.parameters}

    def smooth(self, field: str) -> BSpline:
        """Return a spline through one field of the peaks."""
        return spline_through({x: getattr(peak, field) for x, peak in self.peaks.items()})

    def bend(self) -> float:
        """Return minus the second derivative at `best`: the observed information about x."""
        return -float(self.curve(self.best, 2))

    def span(self, drop: float) -> tuple[float, float]:
        """Return the least and greatest x within `drop` of the top; infinite if out of range."""
        if len(self.peaks) == 1:
            return self.best, self.best
        crossings = [self.best, *self.curve.solve(-drop, extrapolate=False)]
        first, last = self.curve(self.curve.x[[0, -1]])
        return (
            -math.inf if first >= -drop else min(crossings),
            math.inf if last >= -drop else max(crossings),
        )

    def errors_from(self, other: "Profile") -> float:
        """Return how far another profile's estimate lies from this one's, in standard errors."""
        if not min(self.peaks) <= other.best <= max(self.peaks):
            return math.inf
        drop = -self.curve(other.best)
        if "scale" in self.family.free:
            shift = other.smooth("log_scale")(other.best) - self.smooth("log_scale")(other.best)
            drop += (shift / self.smooth("width")(other.best)) ** 2 / 2
        return math.sqrt(2 * max(drop, 0))

    def chance_beyond(self, data: Distances, *, upper: bool) -> FloatArray:
        """Return the fitted law's chance of a distance above each of these, or below it.

        It interpolates between the two nearest shapes, whose laws are already built.
        """
        family, nodes = self.family, sorted(self.peaks)
        chances = np.ones_like(data.r)
        for x, hat in zip(nodes, np.eye(len(nodes)), strict=True):
            if weight := np.interp(self.best, nodes, hat):
                log_scale = np.array([self.peaks[x].log_scale])
                for n, index in data.groups():
                    tail = partial(family.route(n, family.shape_at(x)).log_tail, upper=upper)
                    points = Points.at(data.r[index], family.unit)
                    logs = self.likelihood.rescaled(tail, points, log_scale)[0]
                    chances[index] *= np.exp(logs) ** weight
        return chances

    def _add(self, x: float) -> float:
        shape = self.family.shape_at(x)
        self.peaks[x] = peak = self.likelihood.peak(shape)
        if not math.isfinite(peak.height):
            where = f"{self.family.name} = {shape:g}"
            raise ValueError(f"the likelihood of these data cannot be computed at {where}")
        return peak.height

    def _scan(self) -> None:
        """Take whole x, and go on outwards until the curve has fallen away or the range ends."""
        for x in _ALWAYS_TRIED:
            self._add(x)
        for end, limit, step in zip((min, max), self.limits, (-1, 1), strict=True):
            while (last := end(self.peaks)) != limit:
                if self.peaks[last].height < max(p.height for p in self.peaks.values()) - _DEPTH:
                    break
                self._add(last + step)

    def _refine(self) -> None:
        """Halve the gaps near the top, until the spline has predicted the middle of each."""
        settled: set[tuple[float, float]] = set()
        while True:
            top, turns = self._join()
            high = turns[self.curve(turns) > -_DEPTH]
            gaps = [
                (a, b)
                for a, b in pairwise(sorted(self.peaks))
                if (a <= self.best <= b and b - a > _WIDEST_AT_TOP)
                or ((a, b) not in settled and b - a > _NARROWEST and any((a <= high) & (high <= b)))
            ]
            if not gaps:
                return
            for a, b in gaps:
                middle = (a + b) / 2
                if abs(self._add(middle) - top - self.curve(middle)) < _MISPREDICTION:
                    settled |= {(a, middle), (middle, b)}

    def _join(self) -> tuple[float, FloatArray]:
        """Set `curve` and `best`. Return the top's height, and the nodes and turning points."""
        self.curve = PPoly.from_spline(self.smooth("height"))
        flat = self.curve.derivative().roots(extrapolate=False)
        turns = np.hstack([list(self.peaks), flat[np.isfinite(flat)]])
        heights = self.curve(turns)
        self.best = float(turns[heights.argmax()])
        self.curve.c[-1] -= heights.max()
        return heights.max(), turns


def spline_through(values: Mapping[float, Any]) -> BSpline:
    """Return the quintic spline through numbers or arrays at these x, or a constant through one."""
    nodes = sorted(values)
    return make_interp_spline(nodes, [values[x] for x in nodes], k=min(len(nodes) - 1, 5))
