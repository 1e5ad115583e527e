"""The density of PD at single points, by the first method that proves accurate there.

Every path gives the same integral, but on most of them it is the small remainder of a large
cancellation. Each method reports its error, so the thresholds below only order the work: a poor
choice costs time or a warning, and never passes off a wrong value. docs/contour.md says what each
method is needed for.
"""

from collections.abc import Callable
from functools import partial

import numpy as np
from scipy.special import expit

from pdtext._routes.general.effort import FULL, Effort
from pdtext._routes.general.estimate import ROUNDING, Estimate
from pdtext._routes.general.origin import OriginSeries
from pdtext._routes.general.paths import Paths, Radii
from pdtext._validate import FloatArray

# A point is finished once its error is this share of the promise.
_GOOD = 0.01
# The long series takes seconds, so it is tried only where the promise itself is at risk.
_POOR = 0.1
# The origin series falls as r^(2m). At these radii it reaches 1e-18 in `FULL.origin_terms` and in
# 160 terms; d more make up for the growth of its coefficients.
_SHORT_RADIUS = 0.55
_LONG_RADIUS, _LONG_TERMS = 0.88, 160
# Beyond this r the mass of the integral lies near s = 1, far from the imaginary axis.
_AXIS_RADIUS = 0.8
# A saddle this near to s = 1 is pinned there by the branch point, so the cut is the better guess.
_PINNED = 0.01


class ContourDensity:
    """log omega and its error, as a function of t = logit r. NaN marks a point out of reach."""

    def __init__(self, d: int, n: int, q: float, effort: Effort = FULL) -> None:
        self._d, self._n, self._q, self._effort = d, n, q, effort
        self._paths = Paths(d, n, q, effort)
        self._series: dict[int, OriginSeries] = {}

    def __call__(self, t: FloatArray) -> tuple[FloatArray, FloatArray]:
        radii = self._paths.radii(expit(t), expit(-t))
        log, error = np.full(len(t), np.nan), np.full(len(t), np.inf)
        for method, applies, goal in self._attempts(radii):
            # No method can beat the rounding of the logarithms that it adds up.
            rounding = 8 * ROUNDING * (self._n * self._q + np.abs(np.nan_to_num(log)))
            todo = np.flatnonzero(applies & (error > goal * self._effort.promise + rounding))
            if todo.size:
                new_log, new_error = method(radii.select(todo)).logarithm()
                better = new_error < error[todo]
                log[todo[better]], error[todo[better]] = new_log[better], new_error[better]
        return log, error

    def _attempts(
        self, radii: Radii
    ) -> list[tuple[Callable[[Radii], Estimate], np.ndarray, float]]:
        """Return each method, the points that it suits, and the error above which it is tried."""
        d, q, paths, r = self._d, self._q, self._paths, radii.r
        terms = self._effort.origin_terms, FULL.origin_terms, _LONG_TERMS
        first, short, long = (partial(self._from_origin, k + d) for k in terms)
        # G^n falls as |s|^-N and K grows as |s|^(d-1), so far parts of a path are large and cancel.
        left_over = r ** (d + 1 - self._n * q)
        inner = r < _SHORT_RADIUS
        saddle_near_zero = r * (1 - radii.one_minus_saddle) < paths.kernel.inner_radius
        outer = r > paths.kernel.inner_radius
        # For q <= a, G is integrable at its branch point, so a path may follow the cut from there.
        cut_allowed = outer & (q <= (d - 1) / 2)
        pinned = radii.one_minus_saddle < _PINNED
        return [
            (first, inner & (left_over < self._effort.cancellation), _GOOD),
            (paths.up_the_axis, saddle_near_zero & (r < _AXIS_RADIUS), _GOOD),
            (paths.along_the_cut, cut_allowed & pinned, _GOOD),
            (paths.from_the_saddle, outer, _GOOD),
            (paths.along_the_cut, cut_allowed & ~pinned, _GOOD),
            (paths.round_a_corner, r < _AXIS_RADIUS, _GOOD),
            # This repeats the first, unless that was shorter or was skipped.
            (short, inner & (left_over < 1), _POOR),
            (long, r < _LONG_RADIUS, _POOR),
        ]

    def _from_origin(self, count: int, radii: Radii) -> Estimate:
        if count not in self._series:
            self._series[count] = OriginSeries(self._d, self._n, self._q, count)
        return self._series[count](radii.r)
