"""The integral for omega(r), along each of the four paths that docs/contour.md draws.

As there, s is a point of a path and w = rs. Differences from 1 (`gap` = 1 - r, `one_minus_s` and
`one_minus_w`) are carried beside them, to keep their digits when r is close to 1. The paths follow
the method of steepest descents (DLMF 2.4(iv), 3.5(ix)), with arcs in place of the exact curves.
"""

import math
from typing import NamedTuple

import numpy as np
from scipy.special import expit

from pdtext._routes.general.effort import Effort
from pdtext._routes.general.estimate import (
    ROUNDING,
    TINY,
    ComplexArray,
    Estimate,
    IndexArray,
    OutOfReach,
    log_of,
    root_of,
)
from pdtext._routes.general.kernel import Kernel
from pdtext._routes.general.last_segment import SEGMENT_SHARE, LastSegment
from pdtext._routes.general.quadrature import integrate
from pdtext._routes.general.step import near_branch_point, step_transform
from pdtext._validate import FloatArray

# From this c on, (1-w)^(c-1) is smooth enough at w = 1 for Gauss's rule.
_SMOOTH_END = 8
# Nodes, each weighted by its cost: some ten seconds, and a hundred times what a usual walk takes.
_MAX_WORK = 8e8
# The integral along the cut stops once its integrand has fallen by exp(-50).
_CUT_DECAY = 50
# First intervals of the quadrature, as shares of a path. They crowd where the integrand changes.
_AXIS_KNOTS = np.linspace(0, 1, 4) ** 2
_CUT_KNOTS = np.linspace(0, 1, 5) ** 2
# An arc's intervals grow by no more than exp(4), or all their nodes could miss its peak.
_ARC_GROWTH = 4
# A start or a corner needs to be only near its best place, so coarse searches find them.
_TRIAL_HEIGHTS, _TRIAL_CORNERS = 24, 40
# Values of logit s, from the least that can be a saddle. They thin out where all is a power law.
_TRIAL_SADDLES = np.append(np.arange(0, 40, 0.125), np.geomspace(40, 400, 30))
# A step this long off the real axis gives a derivative as an imaginary part.
_NUDGE = 1e-4


class Radii(NamedTuple):
    """Distances, with 1 - r, 1 - s at the saddle, and the last segment's part of omega."""

    r: FloatArray
    gap: FloatArray
    one_minus_saddle: FloatArray
    segment: Estimate

    def select(self, index: IndexArray) -> "Radii":
        """Return those at these indices."""
        *arrays, segment = self
        return Radii._make([*(x[index] for x in arrays), Estimate(*(x[index] for x in segment))])


class Paths:
    """Each public method but `radii` returns omega(r), by one path to s = 1/r."""

    def __init__(self, d: int, n: int, q: float, effort: Effort) -> None:
        self._d, self._n, self._q, self._effort = d, n, q, effort
        self._step = step_transform(d, q)
        self.kernel = Kernel(d, n * q, effort)
        rough = self.kernel.c < _SMOOTH_END
        self._segment = LastSegment(d, n, q, self.kernel, effort) if rough else None
        # Quadrature stops at 1 - w = self._stop * gap.
        self._stop = SEGMENT_SHARE if rough else 0.0
        # For large q the integrand only oscillates as a semicircle comes down to the end. It decays
        # on a path that curls round, and comes from the right.
        self._curls = q > d and not rough
        self._work = 0.0
        self._saddles = self._trace_saddles()

    def radii(self, r: FloatArray, gap: FloatArray) -> Radii:
        """Return these distances, with what their paths share."""
        segment = self._segment(r, gap) if self._segment else Estimate.zeros(len(r))
        return Radii(r, gap, expit(-np.interp(np.log(r / gap), *self._saddles)), segment)

    def from_the_saddle(self, radii: Radii) -> Estimate:
        """The usual path: leave the real axis at the saddle, where nothing yet oscillates."""
        r, gap, one_minus_saddle, segment = radii
        one_minus_start = np.minimum(one_minus_saddle, 1 - self.kernel.inner_radius / r)
        return self._arc(r, gap, one_minus_start + 0j, segment, curls=self._curls)

    def up_the_axis(self, radii: Radii) -> Estimate:
        """For small r: climb the imaginary axis, where the large part of K adds exactly nothing."""
        r, gap, _, segment = radii
        top = self.kernel.inner_radius / r
        return self._arc(r, gap, 1 - 1j * top, self._axis(r, top).plus(segment), curls=self._curls)

    def round_a_corner(self, radii: Radii) -> Estimate:
        """For large d, which moves the saddle to the imaginary axis: climb to it and turn right."""
        r, gap, _, segment = radii
        # Below the lowest trial height the quadrature for K is poor; it improves as d grows.
        shares = np.linspace(min(1, 6 / self._d), 1, _TRIAL_HEIGHTS)
        top = self._first_minimum(r, gap, 1j * shares * self.kernel.inner_radius / r[:, None]).imag
        # The arc starts between a short way from the axis and half-way to the end.
        lengths = np.geomspace(top / 30, 0.5 / r, _TRIAL_CORNERS, axis=1)
        turn = self._first_minimum(r, gap, lengths + 1j * top[:, None])

        def integrand(row: IndexArray, x: FloatArray) -> Estimate:
            log, error = self._log_integrand(r[row], gap[row], x + 1j * top[row])
            return Estimate.imaginary_part(log, error)

        across = integrate(integrand, turn.real[:, None] * np.linspace(0, 1, 3), self._effort)
        return self._arc(r, gap, 1 - turn, self._axis(r, top).plus(across).plus(segment))

    def along_the_cut(self, radii: Radii) -> Estimate:
        """For q <= a and large r, where Im G is tiny beside Re G and any other path loses it.

        The variable is v, with s - 1 falling as exp(-v), which smooths the branch point away.
        """
        r, gap, _, segment = radii
        stop = self._stop
        length = (1 - stop) * gap / r

        def integrand(row: IndexArray, v: FloatArray) -> Estimate:
            beyond = length[row] * np.exp(-v)
            s, one_minus_s = 1 + beyond + 0j, np.conj(-beyond + 0j)
            one_minus_w = gap[row] * (stop - (1 - stop) * np.expm1(-v))
            log, error = self._log_power(s, one_minus_s)
            log_kernel, kernel_error = self.kernel(r[row] * s, one_minus_w + 0j)
            error += kernel_error
            error *= np.where(near_branch_point(s, one_minus_s), np.minimum(1, np.abs(log.imag)), 1)
            value = np.sin(log.imag) * np.cos(log_kernel.imag)
            # Im G underflows near the edge when d is large, with its digits lost well before.
            return Estimate(log.real + log_kernel.real + np.log(beyond), value, error + 1e10 * TINY)

        # Past the peak that K makes near v = log c, the integrand falls as exp(-(a - q + 1) v).
        end = np.log(2 + abs(self.kernel.c)) + _CUT_DECAY / ((self._d + 1) / 2 - self._q)
        knots = np.tile(end * _CUT_KNOTS, (len(r), 1))
        last = integrand(np.arange(len(r)), knots[:, -1])
        left_out = Estimate(last.log_scale, np.zeros_like(r), end * (abs(last.value) + last.error))
        return integrate(integrand, knots, self._effort, segment).plus(left_out)

    def _trace_saddles(self) -> tuple[FloatArray, FloatArray]:
        """Return logit r and logit s, where the integrand for r is least along (0, 1) at s.

        It is then greatest across. Setting its slope to 0 gives r from s, with no search.
        """
        # The factors (1 - w)^2 / (1 - s) keep the minimum inside (0, 1) when c or n is small.
        power = max(self.kernel.c, 0) + 2
        # The saddle is no nearer to 0 than about 1/N; 4 is a margin.
        logit = _TRIAL_SADDLES - np.log(2 + self._n * self._q) - 4
        odds = np.exp(logit + 1j * _NUDGE)
        one_minus_s = 1 / (1 + odds)
        log_power = self._log_power(odds * one_minus_s, one_minus_s)[0]
        # (1 - s) times the slope of log(G^n / (1 - s)).
        rise = 1 + log_power.imag / (_NUDGE * expit(logit))
        t = np.log(rise / (power - rise)) - np.log(expit(-logit))
        return np.fmax.accumulate(t), logit

    def _axis(self, r: FloatArray, top: FloatArray) -> Estimate:
        """Integrate along s = ik up to k = top, in a variable that is linear and then log in k."""
        width = np.sqrt(self._d / (self._n * self._q * (self._q + 1)))  # That of the c.f. of PG.

        def integrand(row: IndexArray, v: FloatArray) -> Estimate:
            k = width * np.sinh(v)
            log, error = self._log_power(1j * k, 1 - 1j * k)
            log_kernel, kernel, kernel_error = self.kernel.on_axis(k * r[row])
            log_scale = log.real + log_kernel + np.log(width * np.cosh(v))
            value = np.cos(log.imag) * kernel
            return Estimate(log_scale, value, kernel_error + error * np.abs(kernel))

        return integrate(integrand, np.arcsinh(top / width)[:, None] * _AXIS_KNOTS, self._effort)

    def _arc(
        self,
        r: FloatArray,
        gap: FloatArray,
        one_minus_start: ComplexArray,
        rest: Estimate,
        *,
        curls: bool = False,
    ) -> Estimate:
        """Go to the end, by the semicircle whose diameter joins the start to the cut.

        The `rest` of the path is added, and often leaves few of the arc's own digits worth finding.
        If it `curls`, the share of the chord that lies ahead is raised to the power 3/2.
        """
        one_minus_end = -(1 - self._stop) * gap / r
        chord = one_minus_start - one_minus_end

        def integrand(row: IndexArray, angle: FloatArray) -> Estimate:
            turn = np.cos(angle) - 1j * np.sin(angle)
            ahead, behind = turn.real * turn, -1j * turn.imag * turn  # Shares of the chord.
            log_speed = log_of(1j * chord[row]) - 2j * angle
            if curls:
                root = root_of(ahead)
                ahead, behind = ahead * root, behind * (1 + ahead / (1 + root))
                log_speed += log_of(1.5 * root)
            one_minus_s = one_minus_start[row] * ahead + one_minus_end[row] * behind
            one_minus_w = self._stop * gap[row] + r[row] * chord[row] * ahead
            log, error = self._log_power(1 - one_minus_s, one_minus_s)
            log_kernel, kernel_error = self.kernel(r[row] * (1 - one_minus_s), one_minus_w)
            log += log_kernel + log_speed
            return Estimate.imaginary_part(log, error + kernel_error)

        # The integrand peaks at the start. The peak is as wide as the distance to the nearer branch
        # point, s = 0 or s = 1, and narrows as the exponents grow.
        w = np.abs(r * (1 - one_minus_start))
        clearance = np.minimum(np.abs(one_minus_start), w / r) / np.abs(chord)
        width = clearance / np.sqrt(1 + self._n * self._q * w)
        end = np.arcsinh(np.pi / 2 / width)
        count = max(3, math.ceil(end.max() / _ARC_GROWTH))
        inner = np.linspace(np.minimum(end / 2, _ARC_GROWTH), end, count, axis=1)
        knots = width[:, None] * np.sinh(np.column_stack([np.zeros_like(r), inner]))
        return integrate(integrand, knots, self._effort, rest)

    def _first_minimum(self, r: FloatArray, gap: FloatArray, s: ComplexArray) -> ComplexArray:
        """Return the point in each row of s where the integrand's modulus first stops falling."""
        log_sizes = self._log_integrand(r[:, None], gap[:, None], s)[0].real
        return s[np.arange(len(r)), (np.diff(log_sizes, append=np.inf) > 0).argmax(axis=1)]

    def _log_integrand(
        self, r: FloatArray, gap: FloatArray, s: ComplexArray
    ) -> tuple[ComplexArray, FloatArray]:
        log, error = self._log_power(s, 1 - s)
        log_kernel, kernel_error = self.kernel(r * s, gap + r * (1 - s))
        return log + log_kernel, error + kernel_error

    def _log_power(
        self, s: ComplexArray, one_minus_s: ComplexArray
    ) -> tuple[ComplexArray, FloatArray]:
        """Return log G^n and its error, and count the evaluations against the limit on work."""
        # A node costs a fixed part, series that lengthen with d, and a recurrence up to q.
        self._work += s.size * (40 + self._d + self._q / 4)
        if self._work > _MAX_WORK:
            raise OutOfReach("its integrals do not converge in the time allowed")
        log, error = self._step(s, one_minus_s)
        return self._n * log, self._n * (error + ROUNDING * (1 + np.abs(log)))
