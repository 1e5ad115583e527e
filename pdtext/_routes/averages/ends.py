"""The part of a mean that lies past the last distance at which the function can be evaluated.

Doubles stop short of each end of the support, and a function may stop sooner, as log(r * r) does.
Past that the law is taken to fall as a power, and the function to go on as a constant plus a power
or a logarithm. Two such fits, one a step further in, differ by a measure of the error.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.special import exprel

from pdtext._routes.averages.integrand import LOG_WEIGHTLESS, Integrand, NoValue
from pdtext._routes.averages.panels import TOLERANCE, Part, values_in
from pdtext._routes.averages.window import Window, weighted
from pdtext._validate import FloatArray

# The last doubles before an end have few digits, so fits are also tried this far back in t.
_RETREATS = math.log(2) * np.array([9, 18, 27, 36, 54])
_STEP = math.log(4)
_HALVINGS = 40
# Below this r**10 is 0. A function that drops to 0 further out is taken at its word.
_POWERS_UNDERFLOW = 1e-30
_ROUNDING = 2e-15


class _Fit(NamedTuple):
    """The function is value + slope (exp(growth s) - 1) / growth, at s beyond `cut` in t."""

    cut: float
    value: float
    slope: float
    growth: float
    decay: float
    part: Part

    def allows(self, value: float, s: float) -> bool:
        """Tell whether the fit takes this value within a few doubles of s."""
        nearby = s + np.array([-1.5, 1.5])
        low, high = np.sort(self.value + self.slope * nearby * exprel(self.growth * nearby))
        return low - TOLERANCE * abs(low) <= value <= high + TOLERANCE * abs(high)


class _Stop(NamedTuple):
    """The last distance that serves on one side, and what goes wrong with the function beyond."""

    r: float
    upper: bool
    fault: str | None = None


def split(window: Window, integrand: Integrand) -> tuple[FloatArray, list[Part]]:
    """Return the edges of the panels to integrate, and the parts of the mean outside them."""
    edges = window.edges()
    values = values_in(window, integrand.values, edges)
    log_tails = np.minimum(*window.log_tails(edges))
    good = np.isfinite(values)
    if not good.any():
        raise NoValue(edges[np.argsort(-log_tails)])
    centre = np.flatnonzero(good)[log_tails[good].argmax()]
    lower, upper = (_stop(window, integrand, edges, good, centre, side) for side in (False, True))
    if values[0] == 0 and good[i := (values != 0).argmax()] and i:
        lower = _false_zero(window, integrand, edges[i], edges[i - 1]) or lower
    enough = TOLERANCE * weighted(np.abs(values), log_tails)[good].max()
    first = _best_fit(window, integrand, lower, upper.r, enough)
    last = _best_fit(window, integrand, upper, first.cut, enough)
    edges = np.clip([first.cut, *edges, last.cut], first.cut, last.cut)
    return np.unique(edges), [first.part, last.part]


def _stop(
    window: Window,
    integrand: Integrand,
    edges: FloatArray,
    good: NDArray[np.bool_],
    centre: np.intp,
    upper: bool,
) -> _Stop:
    """Return where the function stops being finite, going outwards from the edge `centre`."""
    side = slice(centre, None, 1 if upper else -1)
    r, i = edges[side], good[side].argmin()
    if good[side].all():
        return _Stop(r[-1], upper)
    last, bad = _frontier(window, integrand, math.isfinite, r[i - 1], r[i])
    # An underflow that also happens wherever the function works explains nothing.
    fault = None if all(map(integrand.fault, edges[good])) else integrand.fault(bad)
    # Towards the origin a law falls as a power, however much of it lies there.
    most = LOG_WEIGHTLESS if not fault else math.log(0.5) if upper else 0
    if _log_mass_beyond(window, np.array([bad]), upper)[0] > most:
        raise NoValue(np.append(bad, r[~good[side]]))
    return _Stop(last, upper, f"a number inside func {fault}" if fault else "func has no value")


def _false_zero(window: Window, integrand: Integrand, nonzero: float, zero: float) -> _Stop | None:
    """Return where the function drops to 0, if underflow is the cause, as in (r * r)**0.01."""
    last, bad = _frontier(window, integrand, bool, nonzero, zero)
    # A number is subnormal for at most 52 doublings before it is lost.
    normal = last * 2.0**54
    if bad > _POWERS_UNDERFLOW or normal > window.high or integrand.fault(normal):
        return None
    return _Stop(last, False, "a number inside func underflows") if integrand.fault(bad) else None


def _log_mass_beyond(window: Window, r: FloatArray, upper: bool) -> FloatArray:
    return window.log_mass(*((r, window.high) if upper else (window.low, r)))[0]


def _frontier(
    window: Window, integrand: Integrand, works: Callable[[float], bool], good: float, bad: float
) -> tuple[float, float]:
    """Return two close distances, at only the first of which the function's value `works`."""
    for _ in range(_HALVINGS):
        left, right = sorted((good, bad))
        middle = float(np.clip(window.moved(left, window.width(left, right) / 2), left, right))
        [value] = values_in(window, integrand.values, np.array([middle]))
        good, bad = (middle, bad) if works(value) else (good, middle)
    return good, bad


def _best_fit(
    window: Window, integrand: Integrand, end: _Stop, other: float, enough: float
) -> _Fit:
    """Return the fit at the `end`, or a better one further back that agrees with it."""
    stop, upper, fault = end
    room = min(window.width(*sorted((stop, other))), 700)
    best = outermost = _fit(window, integrand, stop, room, upper)
    for retreat in _RETREATS[room > 2 * _RETREATS]:
        if best.part.error <= enough:
            break
        cut = float(window.moved(stop, -retreat if upper else retreat))
        fit = _fit(window, integrand, cut, room - retreat, upper)
        same_power = math.isclose(fit.decay, outermost.decay, rel_tol=0.01)
        if same_power and fit.allows(outermost.value, retreat) and fit.part.error < best.part.error:
            best = fit
    if fault:
        cause = f"{fault} {'above' if upper else 'below'} r = {stop:.6g}"
    elif upper and window.reach == math.inf:
        cause = "walks may end beyond the largest double"
    else:
        limit = window.reach if upper else 0
        cause = f"doubles cannot resolve the walks that end nearest to r = {limit:.6g}"
    if math.isinf(best.part.total):
        growth = f"func grows as fast as the probability falls, as far as r = {stop:.6g}"
        cause = f"{growth}, so it may have no finite mean" + (f"; {cause}" if fault else "")
    elif best.growth > 0.995 * best.decay:
        cause += ", and func may have no finite mean"
    return best._replace(part=best.part._replace(cause=cause))


def _fit(window: Window, integrand: Integrand, cut: float, room: float, upper: bool) -> _Fit:
    """Return the fit to the function at `cut`, and at three steps back into the `room` in t."""
    [log_mass] = _log_mass_beyond(window, np.array([cut]), upper)
    [log_density] = window.log_density(np.array([cut]))
    if weighted(np.finfo(float).max, log_mass) == 0:
        return _Fit(cut, 0, 0, 0, 0, Part(0, 0, 0))
    grain = window.grain(cut)
    step = min(_STEP, max(np.fmin(2 * np.exp(log_mass - log_density), room / 3), 64 * grain))
    r = window.moved(cut, (-step if upper else step) * np.arange(4))
    values = values_in(window, integrand.values, r)
    log_masses, log_densities = _log_mass_beyond(window, r, upper), window.log_density(r)
    decays = np.exp(log_densities - log_masses)[:2]
    # The values may be next to overflow.
    size = np.nanmax(np.abs(values)) or 1.0
    values = values / size
    rises = -np.diff(values)
    bends = np.abs(np.diff(rises))
    straight = bends <= _ROUNDING * (np.abs(values[:2]) + np.abs(values[2:]))
    straight |= integrand.is_log_density
    growths = np.where(straight, 0, np.log(rises[:2] / rises[1:]) / step)
    slopes = rises[:2] / step / exprel(-growths * step) * np.exp(growths * step * [0, 1])

    value, margins = values[0], decays - growths
    if abs(value) < 1e-100:  # It has died away, too fast for a fit.
        excess, error = 0.0, 0.0
    elif (margins > 1e-9 * decays).all():
        excess, second = slopes / margins
        # The fits are one step apart, and the walks beyond may be spread over many.
        steps = 1 if straight.all() else 1 + 1 / (margins[0] * step)
        error = 2 * steps * abs(excess - second) + min(abs(slopes[0]) * grain / 4, bends.max())
    elif (np.diff(np.log(np.abs(values)) + log_densities) <= 1e-9).all() and not straight.any():
        excess, error = math.copysign(math.inf, value), math.inf
    else:
        excess, error = 0, np.nanmax(np.abs(values - value)) * np.fmax(1, 1 / (decays[0] * step))
    total, error = weighted(np.array([value + excess, error]), log_mass + np.log(size))
    part = Part(total, abs(total), np.exp(log_mass), error)
    return _Fit(cut, value * size, slopes[0] * size, growths[0], decays[0], part)
