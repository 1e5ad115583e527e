"""Invert the tails of any route (DLMF 3.8).

The unknown is the coordinate t of `Route.points_at`, so an error in it is a relative error in r.
"""

import math

import numpy as np
from scipy.special import expit

from pdtext._routes.arrays import piecewise
from pdtext._routes.base import LOWEST_T, Points, Route
from pdtext._validate import FloatArray

# Beyond these values of t, no length or scale gives a double that differs from the end itself.
_HIGHEST_LOGIT, _HIGHEST_LOG = 40.0, 700.0
# Newton doubles the digits, so a step this small leaves only rounding.
_TOLERANCE = 1e-12
# Bisection alone would need 51 steps.
_MAX_STEPS = 200
# The tail at these values of t gives every search a narrow bracket. At the first, and at the last
# that is added, r rounds to an end of the support, so the tails are exactly 0 and 1.
_RUNGS, _OVERFLOW = np.r_[-800, -400, -100, -30, -15, -10, -7:0:0.25, 0, 1, 2, 4, 8, 16], 710.0
# A bracket reaches this far past log p, so that no rounding of the tail puts the root outside it.
_MARGIN = 1e-6
_BELOW_ANY_LOG = -1e3


def quantiles(route: Route, p: FloatArray, *, upper: bool) -> Points:
    """Return the points at which the lower or the upper tail is p, for 0 < p < 1."""
    t = np.full_like(p, math.inf)  # A p within the jump at an atom gives the edge.
    solve = _by_newton if route.smooth else _by_bracketing
    # Solve in the smaller tail, which holds the digits; 1 - p is exact for p > 1/2.
    small = p <= 0.5
    for chosen, tail, from_above in ((small, p, upper), (~small, 1 - p, not upper)):
        atom, rest = math.exp(route.log_atom), -math.expm1(route.log_atom)
        chosen = chosen & (tail > atom if from_above else tail < rest)
        if chosen.any():
            t[chosen] = solve(route, np.log(tail[chosen]), from_above)
    return route.points_at(t) if route.smooth else Points.at(_distance(route, t))


def _distance(route: Route, t: FloatArray) -> FloatArray:
    return route.reach * expit(t) if route.bounded else np.exp(t)


def _by_bracketing(route: Route, log_p: FloatArray, upper: bool) -> FloatArray:
    """Return t from the tail alone."""
    from scipy.optimize.elementwise import find_root

    def rising(t: FloatArray) -> FloatArray:
        # Searches that share a bracket begin at the same points.
        r, repeats = np.unique(_distance(route, t), return_inverse=True)
        logs = piecewise(
            r,
            (r > 0) & (r < route.reach),
            lambda r: route.log_tail(Points.at(r), upper=upper),
            lambda r: np.where((r <= 0) == upper, 0, -math.inf),
        )
        return sign * np.maximum(logs, _BELOW_ANY_LOG)[repeats]

    sign = -1 if upper else 1
    wanted, rungs = sign * log_p, np.append(_RUNGS, _HIGHEST_LOGIT if route.bounded else _OVERFLOW)
    heights = np.fmax.accumulate(rising(rungs))
    low = rungs[np.searchsorted(heights, wanted - _MARGIN) - 1]
    high = rungs[np.searchsorted(heights, wanted + _MARGIN)]
    return find_root(
        lambda t, wanted: rising(t) - wanted,
        (low, high),
        args=(wanted,),
        tolerances={"xatol": 1e-13},
    ).x


def _excess(
    route: Route, t: FloatArray, log_p: FloatArray, upper: bool
) -> tuple[FloatArray, FloatArray]:
    """Return a function of t that rises through 0 at the quantile, and its slope."""
    points = route.points_at(t)
    log_tail = route.log_tail(points, upper=upper)
    slope = np.exp(route.log_pdf(points) + route.log_stretch(points) - log_tail)
    return (log_p - log_tail if upper else log_tail - log_p), slope


def _by_newton(route: Route, log_p: FloatArray, upper: bool) -> FloatArray:
    """Return t by Newton's method, and bisect whenever a step would leave the bracket."""
    result = np.empty_like(log_p)
    pending = np.arange(log_p.size)
    t = np.full_like(log_p, route.centre())
    low = np.full_like(t, LOWEST_T)
    high = np.full_like(t, _HIGHEST_LOGIT if route.bounded else _HIGHEST_LOG)
    last_step = np.ones_like(t)
    for _ in range(_MAX_STEPS):
        excess, slope = _excess(route, t, log_p[pending], upper)
        low, high = np.where(excess < 0, t, low), np.where(excess > 0, t, high)
        step = -excess / slope
        converged = (np.abs(step) < _TOLERANCE) & np.isfinite(slope)
        inside = (t + step > low) & (t + step < high)
        step = np.where(inside | converged, step, (low + high) / 2 - t)
        # Outward steps may only double: the upper tail of PG falls as exp(-exp(t)), and Newton
        # would need hundreds of steps to come back from an overshoot.
        step = np.minimum(step, np.maximum(1, 2 * last_step))
        t, last_step = t + step, np.abs(step)
        result[pending] = t
        going = ~converged & (high - low > _TOLERANCE)
        if not going.any():
            return result
        pending = pending[going]
        t, low, high, last_step = t[going], low[going], high[going], last_step[going]
    raise ArithmeticError("the search for a quantile did not converge")
