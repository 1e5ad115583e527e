"""The mean of a function of the distance, for any law: `expect` and `entropy`.

Plain quadrature of func * pdf can miss a narrow peak, and loses the probability that a pole hides
between the last two doubles. So the support is cut into panels at quantiles, each panel takes its
probability from the tails, and quadrature finds only the mean of func within the panel.
"""

import math
from collections.abc import Callable
from typing import Any, Protocol

import numpy as np
from numpy.polynomial import legendre
from scipy.special import entr

from pdtext import _validate
from pdtext._routes.arrays import Function
from pdtext._validate import FloatArray
from pdtext._warnings import warn_accuracy

# Lobatto's rule of 11 points (DLMF 3.5(v)). It includes the ends, so no jump in func can hide.
_P10 = legendre.Legendre.basis(10)
_NODES = np.hstack([-1, _P10.deriv().roots().real, 1])  # From NumPy 2.5, roots are complex.
_WEIGHTS = 2 / (110 * _P10(_NODES) ** 2)
# The tails at the first edges. A func whose mean exists is still a double at the outermost.
_LEVELS = np.array([1e-250, 1e-60, 1e-20, 1e-8, 1e-3, 0.1, 0.4])
_SMALLEST_R = 1e-305
_TOLERANCE, _WARN_ABOVE = 1e-11, 1e-8
_MAX_ROUNDS, _MAX_PANELS = 60, 4000
# `entropy` stops at this share of the reach from the edge. Nearer, doubles are too coarse.
_EDGE_GAP = 2.0**-34


class Distribution(Protocol):
    """The methods of a law that an average needs."""

    @property
    def _atoms(self) -> tuple[tuple[float, float], ...]: ...
    def support(self) -> tuple[float, float]: ...
    def logpdf(self, r: Any) -> Any: ...
    def cdf(self, r: Any) -> Any: ...
    def sf(self, r: Any) -> Any: ...
    def ppf(self, p: Any) -> Any: ...
    def isf(self, p: Any) -> Any: ...


def expect(law: Distribution, func: Any, lb: Any, ub: Any, conditional: bool) -> float:
    """Return the mean of func(R) over lb <= R <= ub, as `Law.expect` describes it."""
    if func is not None and not callable(func):
        raise TypeError(f"func must be a function of one distance, got a {type(func).__name__}")
    low, high = _bound("lb", lb, -math.inf), _bound("ub", ub, math.inf)
    if low > high:
        raise ValueError(f"lb must be at most ub, got lb = {low:g} and ub = {high:g}")
    function = _one_at_a_time(func or float)
    with np.errstate(all="ignore"):
        low_end, high_end = np.clip([low, high], *law.support())
        total, error, size, mass = _integral(law, function, low_end, high_end)
        for position, probability in law._atoms:
            if low <= position <= high:
                term = probability * function(np.array([position]))[0]
                total, size, mass = total + term, size + abs(term), mass + probability
        if conditional and not mass > 0:
            raise ValueError(f"the probability from lb = {low:g} to ub = {high:g} is 0 as a double")
        share = mass if conditional else 1.0
        if not error <= _WARN_ABOVE * size:
            warn_accuracy(
                f"the mean of func may be out by {error / share:.1e} or more: "
                "func may be too rough, or have no finite mean"
            )
        return float(total / share)


def entropy(law: Distribution) -> float:
    """Return minus the integral of pdf log(pdf), plus -m log(m) for each atom."""
    reach = law.support()[1]

    def surprise(r: FloatArray) -> FloatArray:
        return -law.logpdf(r)

    def beyond(near: float, gap: float, upper: bool) -> float:
        # If the density goes as gap^(b-1), the mass beyond is gap * pdf / b, and the mean
        # surprise there exceeds that at `near` by 1 - 1/b.
        mass = _masses(law, np.array([near, reach] if upper else [0, near]))[0]
        if mass == 0:
            return 0.0
        log_pdf = law.logpdf(near)
        return mass * (1 - log_pdf - np.exp(np.log(mass) - np.log(gap) - log_pdf))

    def end(near: float, upper: bool) -> tuple[float, float]:
        """Return what lies beyond `near`, and how much a second estimate from nearer differs."""
        gap = reach - near if upper else near
        nearer = reach - gap / 16 if upper else gap / 16
        between = _integral(law, surprise, min(near, nearer), max(near, nearer), sliver=True)[0]
        second = between + beyond(nearer, reach - nearer if upper else nearer, upper)
        return second, abs(second - beyond(near, gap, upper))

    with np.errstate(all="ignore"):
        low, high = max(law.ppf(1e-20), 16 * _SMALLEST_R), reach * (1 - _EDGE_GAP)
        parts = [_integral(law, surprise, low, high)[:2], end(low, upper=False)]
        parts += [end(high, upper=True)] if reach < math.inf else []
        total, error = np.sum(parts, axis=0)
        if not error <= _WARN_ABOVE * max(1, abs(total)):
            warn_accuracy(
                f"the entropy may be out by {error:.1e} or more: "
                "much of the law lies too near an end of its support for doubles to resolve"
            )
        return float(total + sum(entr(mass) for _, mass in law._atoms))


def _bound(name: str, value: Any, default: float) -> float:
    if value is None:
        return default
    bound = _validate.real_array(name, value)
    if bound.ndim or np.isnan(bound):
        raise ValueError(f"{name} must be one distance or None, got {value!r}")
    return float(bound)


def _one_at_a_time(func: Callable[[float], Any]) -> Function:
    def function(r: FloatArray) -> FloatArray:
        results = [func(x) for x in r.ravel().tolist()]
        numbers = [int(x) if isinstance(x, bool | np.bool_) else x for x in results]
        values = _validate.real_array("func(r)", numbers)
        if values.size != r.size:
            raise ValueError(f"func must return one number for one distance, got {results[0]!r}")
        return values.reshape(r.shape)

    return function


def _integral(
    law: Distribution, function: Function, low: float, high: float, *, sliver: bool = False
) -> tuple[float, float, float, float]:
    """Return the integral of function * pdf, its error, and those of |function| * pdf and pdf.

    A `sliver` is a small part of a sum of order 1. It starts as one panel and its tolerance is
    absolute, since next to an edge the rounding of r would defeat a relative one.
    """
    reach = law.support()[1]
    mass = _masses(law, np.array([low, high]))[0]
    if not mass > 0:
        return 0.0, 0.0, 0.0, 0.0
    edges = np.array([low, high])
    if not sliver:
        quantiles = np.append(law.ppf(_LEVELS), law.isf(_LEVELS))
        # An infinite end becomes the last quantile, or one further out than `low`.
        last = high if high < math.inf else max(law.isf(max(mass * _LEVELS[0], 1e-320)), low)
        first = low if low > 0 else min(quantiles[0], high * 1e-20)
        edges = np.clip([first, last, *quantiles], first, last)
    edges = np.unique(np.clip(edges, _SMALLEST_R, math.nextafter(reach, 0)))
    # Beyond the outermost edges the function counts as constant. Its change over the next
    # doubling of the distance to that end of the support measures the error of doing so.
    ends = edges[[0, -1]]
    inward = [2 * ends[0], 2 * ends[1] - reach if reach < math.inf else 0.99 * ends[1]]
    at_ends, further_in = function(np.array([ends, np.clip(inward, *ends)]))
    outer = _masses(law, np.array([min(low, ends[0]), *ends, max(high, ends[1])]))[::2]
    total, size = outer @ at_ends, outer @ np.abs(at_ends)
    error = 10 * outer @ np.abs(at_ends - further_in)

    left, right = edges[:-1], edges[1:]
    whole = _panels(law, function, left, right)[0]
    for rounds_left in range(_MAX_ROUNDS, -1, -1):
        if not left.size:
            break
        middle = _distance((_coordinate(left, reach) + _coordinate(right, reach)) / 2, reach)
        middle = np.clip(middle, left, right)
        left, right = np.stack([left, middle]), np.stack([middle, right])
        halves, doubts, sizes = _panels(law, function, left, right)
        errors = np.abs(whole - halves.sum(axis=0)) + doubts.sum(axis=0)
        rough = errors > _TOLERANCE * (1 if sliver else size + sizes.sum())
        rough &= (left < right).all(axis=0) & (rounds_left > 0) & (left.size < _MAX_PANELS)
        total += halves[:, ~rough].sum()
        error += errors[~rough].sum()
        size += sizes[:, ~rough].sum()
        left, right, whole = (x[:, rough].ravel() for x in (left, right, halves))
    return total, error if math.isfinite(total) else math.inf, min(size, 1e308), mass


def _panels(
    law: Distribution, function: Function, left: FloatArray, right: FloatArray
) -> tuple[FloatArray, FloatArray, FloatArray]:
    """Return each panel's share of the mean of `function`, of its error, and of E|function|."""
    reach = law.support()[1]
    start, stop = (_coordinate(x, reach)[..., None] for x in (left, right))
    r = _distance(start + (stop - start) * (1 + _NODES) / 2, reach)
    r = np.clip(r, left[..., None], right[..., None])
    log_density = law.logpdf(r) + np.log(r) + np.log1p(-r / reach)
    # A node may fall on a pole, or where the density is 0.
    usable = np.isfinite(log_density)
    log_density = np.where(usable, log_density, -1e300)
    peak = log_density.max(axis=-1, keepdims=True)
    weights = _WEIGHTS * np.exp(log_density - peak)
    by_rule = (weights * np.exp(peak) * (stop - start) / 2).sum(axis=-1)
    weights /= weights.sum(axis=-1, keepdims=True)
    values = np.zeros_like(r)
    values[usable] = function(r[usable])
    mass = _masses(law, np.stack([left, right]))[0]
    # A rule that misses the panel's probability has weighted the values wrongly too.
    doubt = np.minimum(np.abs(by_rule - mass), mass) * np.ptp(values, axis=-1)
    return mass * (weights * values).sum(-1), doubt, mass * (weights * np.abs(values)).sum(-1)


def _masses(law: Distribution, edges: FloatArray) -> FloatArray:
    """Return the probability between neighbours along the first axis, without the atoms."""
    distinct, index = np.unique(edges, return_inverse=True)
    below, above = law.cdf(distinct), law.sf(distinct)
    # The differences are taken in the smaller tail, which holds the digits.
    lower = below < above
    for position, probability in law._atoms:
        above = above - probability * (distinct < position)
        below = np.where(distinct < position, below, below - probability)
        if position == law.support()[1]:
            # Taking an atom of nearly 1 from the cdf at the front would leave no digits.
            front = law.cdf(math.nextafter(position, 0)) if probability > 1 - 1e-8 else None
            below = below if front is None else np.where(distinct < position, below, front)
            lower |= probability > 0.5
    below, above, lower = (x[index.reshape(edges.shape)] for x in (below, above, lower))
    return np.maximum(np.where(lower[1:], np.diff(below, axis=0), -np.diff(above, axis=0)), 0)


def _coordinate(r: FloatArray, reach: float) -> FloatArray:
    """Return log(r / (1 - r / reach)), in which a power law at either end is a straight line."""
    return np.log(r) - (np.log((reach - r) / reach) if reach < math.inf else 0)


def _distance(t: FloatArray, reach: float) -> FloatArray:
    """Return the r whose `_coordinate` is t."""
    return 1 / (np.exp(-t) + 1 / reach)
