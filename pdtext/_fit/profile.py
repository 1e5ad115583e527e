"""The profile log-likelihood as a curve in x = log2(shape), joined up from a few exact values.

Each shape needs a new law, which is the whole cost of a fit. So the curve is first taken at
whole x, and a gap is halved only while it lies near the top and the spline mispredicts its middle.
"""

import math
from functools import partial
from itertools import pairwise

import numpy as np
from scipy.interpolate import BSpline, PPoly, make_interp_spline

from pdtext._fit.family import Family
from pdtext._fit.likelihood import Likelihood, Peak
from pdtext._fit.sample import Sample, arrange, condense
from pdtext._routes.base import Points
from pdtext._validate import FloatArray

# The curve is resolved this far below its top, which serves any confidence up to MAX_CONFIDENCE.
_DEPTH = 12
MAX_CONFIDENCE = 0.999999

# Seven values are enough for the quintic spline, and these span the usual shapes.
_ALWAYS_TRIED = range(-2, 5)
# Halving a gap divides the spline's error by about 2^6, so the curve ends far better than this.
_MISPREDICTION = 0.02
# The gap that holds the top is halved in any case, since the standard error needs its curvature.
_WIDEST_AT_TOP, _NARROWEST = 1 / 4, 2**-10


def profile_of(family: Family, r: FloatArray, resolution: float) -> "Profile":
    """Return the profile of sorted distances `r`."""
    sample = arrange(r, family.reach, resolution)
    return Profile(family, condense(sample) if family.condenses else sample)


class Profile:
    """The profile of a sample: `curve` has its top at `best`, and is 0 there.

    It finds its `peaks`, unless it is given those of a stored fit.
    """

    def __init__(
        self, family: Family, sample: Sample, peaks: dict[float, Peak] | None = None
    ) -> None:
        self.likelihood, self.limits = Likelihood(family, sample), family.limits
        self.peaks = peaks or {}
        if peaks:
            self._join()
        else:
            self._scan()
            self._refine()

    def smooth(self, field: str) -> BSpline:
        """Return a spline through one field of the peaks."""
        nodes = sorted(self.peaks)
        return make_interp_spline(nodes, [getattr(self.peaks[x], field) for x in nodes], k=5)

    def bend(self) -> float:
        """Return minus the second derivative at `best`: the observed information about x."""
        return -float(self.curve(self.best, 2))

    def span(self, drop: float) -> tuple[float, float]:
        """Return the least and greatest x within `drop` of the top; infinite if out of range."""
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
        if not self.likelihood.family.fixed_length:
            shift = other.smooth("log_scale")(other.best) - self.smooth("log_scale")(other.best)
            drop += (shift / self.smooth("width")(other.best)) ** 2 / 2
        return math.sqrt(2 * max(drop, 0))

    def expected_beyond(self, r: FloatArray, *, upper: bool) -> FloatArray:
        """Return how many distances the fitted law expects above each r, or below it.

        It interpolates between the two nearest shapes, whose laws are already built.
        """
        likelihood, family = self.likelihood, self.likelihood.family
        nodes = sorted(self.peaks)
        after = int(np.clip(np.searchsorted(nodes, self.best), 1, len(nodes) - 1))
        share = (self.best - nodes[after - 1]) / (nodes[after] - nodes[after - 1])
        expected = np.full_like(r, likelihood.sample.size)
        for x, weight in ((nodes[after - 1], 1 - share), (nodes[after], share)):
            law, log_scale = family.route(2.0**x), np.array([self.peaks[x].log_scale])
            tail = partial(law.log_tail, upper=upper)
            logs = likelihood.rescaled(tail, Points.at(r, family.unit), log_scale)[0]
            expected *= np.exp(logs) ** weight
        return expected

    def _add(self, x: float) -> float:
        self.peaks[x] = peak = self.likelihood.peak(2.0**x)
        if not math.isfinite(peak.height):
            where = f"{self.likelihood.family.name} = {2.0**x:g}"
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
