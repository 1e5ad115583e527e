"""A flight in 2, 3 or 4 dimensions, where the Poisson mixture of eq. F-1 can be summed.

The sum is elementary for d = 2 and 4 (eqs F-2 and F-3). For d = 3 it is one integral, which
docs/accuracy.md derives. So neither the cost nor the error grows with the number of turns.

Throughout, t is the mean number of turns, x is r / reach, and `gap` is 1 - x, which is carried
separately so that the front keeps its digits.
"""

import math
from functools import partial
from typing import Any

import numpy as np
from scipy.special import expit, log_expit, logsumexp

from pdtext._routes.arrays import in_blocks
from pdtext._routes.base import Points
from pdtext._routes.flights.mixture import PoissonMixture
from pdtext._special.precision import ball
from pdtext._special.sphere import log_sphere_area, sphere_cf
from pdtext._validate import FloatArray

DIMENSIONS = (2, 3, 4)

# Nearer to the origin than this, the density per unit volume is constant to every digit.
_CENTRE = 1e-25
# The path in space ends where its integrand has fallen by exp(-_FALL).
_FALL = 45
# The paths of so many points at once stay in the cache.
_BLOCK = 256
# The moments' grid of logit(x). In the plane, t exp(-45) of the front's share lies beyond it.
_GRID_ENDS = (-45, 90)
# From this time on, the terms of order exp(-t) in the c.f. are below its rounding error.
_LATE = 40
# The largest rho * reach whose waves the grid is refined to follow.
_MOST_PHASE = 500


def _gauss_legendre(count: int) -> tuple[FloatArray, FloatArray]:
    nodes, weights = np.polynomial.legendre.leggauss(count)
    return (1 + nodes) / 2, weights / 2


_PATH_RULE, _BALL_RULE = _gauss_legendre(40), _gauss_legendre(8)


class SummedFlight(PoissonMixture):
    """A flight in one of `DIMENSIONS`."""

    takes_ends = True  # A sample has many points on the front.

    def log_position_pdf(self, points: Points) -> FloatArray:
        return _log_density(self.d, self.t, points.r, points.gap)

    def log_tail(self, points: Points, *, upper: bool) -> FloatArray:
        d, t, logs = self.d, self.t, np.empty_like(points.r)
        # Within this, the complement of the upper tail would lose more than two or three digits.
        inner = points.r < min(0.5, t**-0.5) / 2
        if inner.any():
            nodes, weights = _BALL_RULE
            x = np.outer(points.r[inner], nodes).ravel()
            densities = _log_density(d, t, x, 1 - x).reshape(-1, nodes.size)
            within = logsumexp(densities, 1, weights * nodes ** (d - 1))
            within += log_sphere_area(d) + d * points.log_r[inner]
            logs[inner] = np.log1p(-np.exp(within)) if upper else within
        beyond = _log_turned_beyond(d, t, points.r[~inner], points.gap[~inner])
        turned = -math.expm1(-t)
        logs[~inner] = np.logaddexp(beyond, -t) if upper else np.log(turned - np.exp(beyond))
        return logs

    def moment(self, k: float) -> Any:
        # In logit(x), r^k pdf is a peak of width 1 / sqrt(k), until k passes t and it is the front.
        step = 0.3 / math.sqrt(min(abs(k), self.t) + 9)
        y, log_masses = self._grid(step)
        terms = log_masses + k * log_expit(y)
        # Below the grid the terms are a geometric series, which is most of the sum as k nears -d.
        below = terms[0] - np.log(np.expm1((k + self.d) * step))
        return ball(logsumexp(np.append(terms, [below, self.log_atom]))).exp()

    def variance(self) -> Any:
        # That of 1 - R, which cancels nothing at short times.
        y, log_masses = self._grid(step=0.1)
        gaps, masses = np.append(expit(-y), 0), np.exp(np.append(log_masses, self.log_atom))
        return masses @ (gaps - masses @ gaps) ** 2

    def cf(self, rho: FloatArray) -> FloatArray:
        d, t = self.d, self.t
        if t >= _LATE:
            return _late_cf(d, t, rho / t)
        values, slow = np.empty_like(rho), rho <= _MOST_PHASE
        # Such a wave turns by at most rho / 4 for each unit of logit(x).
        y, log_masses = self._grid(step=10 / _MOST_PHASE)
        held = log_masses > -_FALL
        x, masses = np.append(expit(y[held]), 1), np.exp(np.append(log_masses[held], -t))
        values[slow] = [masses @ sphere_cf(d, each * x) for each in rho[slow]]
        if not slow.all():
            values[~slow] = super().cf(rho[~slow])
        return values

    def _grid(self, step: float) -> tuple[FloatArray, FloatArray]:
        """Return the nodes y = logit(x) of the trapezoid rule, and the log probability of each."""
        first, last = (round(end / step) for end in _GRID_ENDS)
        y = step * np.arange(first, last, dtype=np.float64)
        density = _log_density(self.d, self.t, expit(y), expit(-y))
        volume = log_sphere_area(self.d) + self.d * log_expit(y) + log_expit(-y) + math.log(step)
        return y, density + volume


def _late_cf(d: int, t: float, k: FloatArray) -> FloatArray:
    """Return the residue at the one pole of the c.f.'s Laplace transform, at wave number k."""
    if d == 2:
        root = np.sqrt(1 - k**2)
        residue, decay = 1 / root, k**2 / (1 + root)
    elif d == 3:
        # 1 - k cot k cancels at small k. It is (1 - cos k) - (1 - sinc k), over sinc k.
        sinc = sphere_cf(3, k)
        residue, decay = sinc**-2, k**2 / 3 * sphere_cf(5, k) / sinc
    else:
        residue, decay = 1 + k**2 / 4, k**2 / 4
    # The pole meets the cut when its decay reaches 1, and is then as small as what is left out.
    return np.where((k < 2) & (decay < 1 - 1 / t), residue * np.exp(-t * decay), 0)


def _log_density(d: int, t: float, x: FloatArray, gap: FloatArray) -> FloatArray:
    """Return the log density per unit volume."""
    z = gap * (1 + x)
    if d == 2:
        return math.log(t / (2 * math.pi)) - np.log(z) / 2 - t * x**2 / (1 + np.sqrt(z))
    if d == 4:
        return math.log(t / math.pi**2) + np.log(2 + t * z) - t * x**2
    return in_blocks(partial(_log_density_in_space, t), np.maximum(x, _CENTRE), gap, size=_BLOCK)


def _log_density_in_space(t: float, x: FloatArray, gap: FloatArray) -> FloatArray:
    end, peak, a, _, weights = _path(t, x, gap)
    once, more = end * np.exp(-peak), t / math.pi * (weights * a**3).imag.sum(axis=1)
    logs = math.log(t / (2 * math.pi)) + (peak - t) + np.log((once + more) / x)
    return np.where(gap > 0, logs, math.inf)


def _log_turned_beyond(d: int, t: float, x: FloatArray, gap: FloatArray) -> FloatArray:
    """Return the log of the share that lies beyond x and behind the front."""
    z = gap * (1 + x)
    if d == 2:
        return np.log(-np.expm1(-t * np.sqrt(z))) - t * x**2 / (1 + np.sqrt(z))
    if d == 4:
        return np.log(t * x**2 * z - np.expm1(-t * z)) - t * x**2
    return in_blocks(partial(_log_turned_beyond_in_space, t), x, gap, size=_BLOCK)


def _log_turned_beyond_in_space(t: float, x: FloatArray, gap: FloatArray) -> FloatArray:
    _, peak, a, exponent, weights = _path(t, x, gap)
    terms = weights * a * (t * x[:, None] * a - np.expm1(-exponent))
    return (peak - t) + np.log(2 / math.pi * terms.imag.sum(axis=1))


def _path(t: float, x: FloatArray, gap: FloatArray) -> tuple[Any, ...]:
    """Return a rule for integrals of exp(t w) / sinh(a)^2, where w = a (coth a - x).

    The path of steepest descent leaves the real saddle of w upwards, and ends at artanh x + i pi/2,
    where w = 0. A parabola follows it closely enough that nothing cancels.

    Returns
    -------
    tuple
        For each x: artanh x; t w at the saddle; and rows of the nodes a, of t w at them, and of
        their weights, which are divided by exp(t w) at the saddle.
    """
    end = np.log1p(2 * x / gap)[:, None] / 2
    saddle = np.interp(end, *_SADDLES)

    def exponent(a: Any, sinh: Any) -> Any:
        return t * a * np.cosh(a - end) / (sinh * np.cosh(end))  # Nothing cancels in this form.

    # The second derivative of w tends to 2/3 at the origin, where its formula cancels.
    away = np.maximum(saddle, 1e-3)
    curvature = 2 * (away / np.tanh(away) - 1) / np.sinh(away) ** 2
    stop = np.minimum(np.sqrt(2 * _FALL / (t * curvature)) / (math.pi / 2), 1)
    s, ds = stop * _PATH_RULE[0], stop * _PATH_RULE[1]
    a = saddle + (end - saddle) * s**2 + 0.5j * math.pi * s
    da = (2 * (end - saddle) * s + 0.5j * math.pi) * ds
    sinh = np.sinh(a)
    peak, along = exponent(saddle, np.sinh(saddle)), exponent(a, sinh)
    return end[:, 0], peak[:, 0], a, along, np.exp(along - peak) * da / sinh**2


def _tabulate_saddles() -> tuple[FloatArray, FloatArray]:
    """Return artanh x, and the a at which coth a - a / sinh(a)^2 = x. Any a nearby would serve."""
    a = np.linspace(0, 50, 1001)
    gap = np.append(1, a[1:] / np.sinh(a[1:]) ** 2 - 2 / np.expm1(2 * a[1:]))
    return np.log(2 / gap - 1) / 2, a


_SADDLES = _tabulate_saddles()
