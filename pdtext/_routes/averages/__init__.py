"""The mean of a function of the distance, for any law: `expect` and `entropy`."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from scipy.special import entr

from pdtext import _validate
from pdtext._routes.arrays import piecewise
from pdtext._routes.averages import ends, panels
from pdtext._routes.averages.integrand import Integrand, NoValue, one_at_a_time, range_fault
from pdtext._routes.averages.panels import Part
from pdtext._routes.averages.window import Window, weighted
from pdtext._routes.scaled import Scaled
from pdtext._validate import FloatArray, in_full
from pdtext._warnings import warn_accuracy

_WARN_ABOVE = 1e-8


def expect(law: Any, func: Any, lb: Any, ub: Any, conditional: bool) -> float:
    """Return the mean of func(R) over lb <= R <= ub, as `Law.expect` describes it."""
    if func is not None and not callable(func):
        raise TypeError(f"func must be a function of one distance, got a {type(func).__name__}")
    low, high = _bound("lb", lb, -math.inf), _bound("ub", ub, math.inf)
    bounds = f"lb = {in_full(low)}", f"ub = {in_full(high)}"
    if low > high:
        raise ValueError(f"lb must be at most ub, got {' and '.join(bounds)}")
    func = float if func is None else func
    with np.errstate(all="ignore"):
        try:
            mean, log_unit = _between(law._parts.scaled(), func, low, high)
        except NoValue as failure:
            places = failure.r
        else:
            if conditional and not mean.mass > 0:
                possible = max(low, 0) < min(high, law.support()[1])
                size = "too small for a double to hold its logarithm" if possible else "0"
                raise ValueError(f"the probability from {' to '.join(bounds)} is {size}")
            return _result(mean, -math.log(mean.mass) if conditional else log_unit)
        return _not_finite(func, places)


def entropy(law: Any) -> float:
    """Return minus the integral of pdf log(pdf), plus -m log(m) for an atom."""
    route, unit = law._parts.scaled()
    # At unit size no probability is lost below the least double, and the size adds its logarithm.
    plain = Scaled(route, 1.0)

    def surprise(r: FloatArray) -> FloatArray:
        return -piecewise(r, r > 0, plain.log_pdf, lambda _: math.nan)

    with np.errstate(all="ignore"):
        window = Window(plain, 0, route.reach)
        mean = _mean(window, Integrand(surprise, is_log_density=True))
        total, error = weighted(np.array([mean.total, mean.error]), window.log_unit)
        total += entr(math.exp(route.log_atom)) - math.expm1(route.log_atom) * math.log(unit)
        if not error <= _WARN_ABOVE * max(1, abs(total)):
            warn_accuracy(
                f"the entropy may be out by {error:.1e} or more: "
                "much of the law lies too near an end of its support for doubles to resolve"
            )
        return float(total)


def _bound(name: str, value: Any, default: float) -> float:
    if value is None:
        return default
    bound = _validate.real_array(name, value)
    if bound.ndim or np.isnan(bound):
        raise ValueError(f"{name} must be one distance or None, got {value!r}")
    return float(bound)


def _between(
    law: Scaled, func: Callable[[float], Any], low: float, high: float
) -> tuple[Part, float]:
    """Return the mean over low <= R <= high, and the log of the probability that is its unit."""
    function = partial(one_at_a_time, func)
    reach = law.route.reach * law.unit
    window = Window(law, *np.clip([low, high], 0, reach))
    log_inside = window.log_unit if window.low < window.high else -math.inf
    log_atom = law.route.log_atom if low <= reach <= high else -math.inf
    log_unit, parts = max(log_inside, log_atom), [Part(0, 0, 0)]
    if log_inside > -math.inf:
        inside = _mean(window, Integrand(function, partial(range_fault, func)))
        parts.append(
            Part._make([*weighted(np.array(inside[:4]), log_inside - log_unit), inside.cause])
        )
    if log_atom > -math.inf:
        [value] = function(front := np.array([reach]))
        if math.isfinite(value):
            parts.append(Part(*weighted(np.array([value, abs(value), 1]), log_atom - log_unit)))
        elif math.exp(log_atom - log_unit) > 0:
            raise NoValue(front)
    return _sum(parts), log_unit


def _mean(window: Window, integrand: Integrand) -> Part:
    edges, outer = ends.split(window, integrand)
    least_size = max(integrand.is_log_density, sum(part.size for part in outer))
    return _sum([*outer, panels.integral(window, integrand.values, edges, least_size)])


def _sum(parts: list[Part]) -> Part:
    """Return the sum of the parts, with the cause of the greatest error."""
    worst = max(parts, key=lambda part: part.error)
    return Part._make([*np.sum([part[:4] for part in parts], axis=0), worst.cause])


def _result(mean: Part, log_factor: float) -> float:
    """Return the total times exp(log_factor), with a warning if it is in doubt."""
    if math.isinf(mean.total):
        warn_accuracy(f"the mean of func is returned as {mean.total}: {mean.cause}")
        return float(mean.total)
    total, error = weighted(np.array([mean.total, mean.error]), log_factor)
    if error and not mean.error <= _WARN_ABOVE * mean.size:
        warn_accuracy(f"the mean of func may be out by {error:.1e} or more: {mean.cause}")
    return float(total)


def _not_finite(func: Callable[[float], Any], places: FloatArray) -> float:
    """Let func raise its own error at the first place, or else warn and return what it gives."""
    r = float(places[0])
    where = f"at r = {in_full(r)}, which carries weight"
    if fault := range_fault(func, r):
        where += f". A number inside func {fault} there"
    try:
        value = func(r)
    except Exception as error:
        error.add_note(f"expect called func {where}")
        raise
    warn_accuracy(f"func is {value} {where}")
    return float(one_at_a_time(func, places).sum())
