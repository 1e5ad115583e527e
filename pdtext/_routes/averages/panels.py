"""Integrate a function against a law, by halving panels until a rule settles on each.

Plain quadrature of function * pdf can miss a narrow peak, and loses the probability that a pole
hides between two doubles. So each panel takes its probability from the tails, and the rule finds
only the mean of the function within it.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre
from numpy.typing import NDArray
from scipy.special import logsumexp

from pdtext._routes.arrays import Function
from pdtext._routes.averages.integrand import LOG_WEIGHTLESS, NoValue
from pdtext._routes.averages.window import Window, weighted
from pdtext._validate import FloatArray

# Lobatto's rule of 11 points (DLMF 3.5(v)), on (0, 1). It includes the ends, so no jump can hide.
_P10 = legendre.Legendre.basis(10)
_ROOTS = np.hstack([-1, _P10.deriv().roots().real, 1])  # From NumPy 2.5, roots are complex.
_NODES, _WEIGHTS = (1 + _ROOTS) / 2, 1 / (110 * _P10(_ROOTS) ** 2)
TOLERANCE = 1e-11
_MAX_ROUNDS, _MAX_PANELS = 70, 4000
# A pole that has a mean stays below this many times that mean, unless it very nearly has none.
_POLE = 1e12


class Part(NamedTuple):
    """A part of a mean: its total, those of |function| and of 1, its error, and the reason."""

    total: float
    size: float
    mass: float
    error: float = 0.0
    cause: str = ""


def values_in(window: Window, function: Function, r: FloatArray) -> FloatArray:
    """Return function(r), stepping round a single bad point, as log(r - lb) has at lb."""
    values = function(r)
    for step in (4, -4):
        if (bad := ~np.isfinite(values)).any():
            beside = r[bad] + step * np.spacing(r[bad])
            beside = np.where((beside > window.low) & (beside < window.high), beside, r[bad])
            values[bad] = function(beside)
    return values


def integral(window: Window, function: Function, edges: FloatArray, least_size: float) -> Part:
    """Return the part of the mean between the edges, to `TOLERANCE` of its size or `least_size`."""
    left, right = edges[:-1], edges[1:]
    if not left.size:
        return Part(0, 0, 0)
    whole = _rule(window, function, left, right)[0]
    sums, worst, cause = np.zeros(4), 0.0, ""
    for rounds_left in range(_MAX_ROUNDS, -1, -1):
        middle = np.clip(window.moved(left, window.width(left, right) / 2), left, right)
        left, right = np.stack([left, middle]), np.stack([middle, right])
        halves, *others = _rule(window, function, left, right)
        totals, sizes, masses, doubts, blurs, bends = np.sum([halves, *others], axis=1)
        errors = np.abs(whole - totals) + doubts
        sure_size = sums[1] + np.maximum(sizes - errors, 0).sum()
        rough = errors > TOLERANCE * max(sure_size, least_size)
        rough &= (errors > blurs) & (left < right).all(axis=0)
        going = rough & (rounds_left > 0) & (left.size < _MAX_PANELS)
        errors = np.where(going, 0, np.maximum(errors, bends))
        sums += np.array([totals, sizes, masses, errors])[:, ~going].sum(axis=1)
        if errors[i := errors.argmax()] > worst:
            worst, place = errors[i], f"near r = {middle[i]:.6g}"
            cause = f"func is too rough {place}"
            if not rough[i]:
                cause = f"doubles are too coarse to follow func {place}"
            if sizes[i] * sums[2] > _POLE * masses[i] * sums[1]:
                cause += ", where it is so large that it may have no finite mean"
        if not going.any():
            break
        left, right, whole = (x[:, going].ravel() for x in (left, right, halves))
    return Part._make([*sums, cause])


def _rule(window: Window, function: Function, left: FloatArray, right: FloatArray) -> FloatArray:
    """Return each panel's total, size and mass, and three errors.

    The first is from a peak that the rule missed. The second is what rounding r could cause, which
    no halving cures. The third is what is left of that, once the nodes are moved back.
    """
    width = window.width(left, right)
    r = window.moved(left[..., None], width[..., None] * _NODES)
    r = np.clip(r, left[..., None], right[..., None])
    # Rounding moves each node, and near an edge by much. A straight line in t moves it back.
    places = np.nan_to_num(window.width(left[..., None], r) / width[..., None])
    shifts = np.fmin(window.grain(r) / width[..., None], 1)
    coarse = shifts.max(axis=-1, keepdims=True) > TOLERANCE

    def rise(samples: FloatArray) -> FloatArray:
        change = samples[..., -1:] - samples[..., :1]
        return np.where(np.isfinite(change) & coarse, change, 0)

    log_density = window.log_density(r)
    # A node may fall on a pole, or where the density is 0.
    usable = np.isfinite(log_density)
    log_density = np.where(usable, log_density + rise(log_density) * (_NODES - places), -1e308)
    weights = _WEIGHTS * np.exp(log_density - log_density.max(axis=-1, keepdims=True))
    weights /= weights.sum(axis=-1, keepdims=True)
    by_rule = logsumexp(log_density, axis=-1, b=_WEIGHTS) + np.log(width)
    log_mass, log_miss = _probability(window, left, right, by_rule)

    def mean(samples: FloatArray) -> FloatArray:
        return (weights * samples).sum(axis=-1)

    def blur(samples: FloatArray) -> FloatArray:
        return mean(shifts * np.abs(samples - mean(samples)[..., None]))

    values, log_lost = _finite_values(window, function, r, usable)
    # They may be next to overflow.
    largest = np.maximum(np.abs(values).max(axis=-1), np.finfo(float).tiny)
    values /= largest[..., None]
    values = np.where(usable, values, mean(values)[..., None])
    blurs = [4 * blur(values), np.minimum(blur(values), blur(values - rise(values) * places))]
    values += rise(values) * (_NODES - places)
    shares = np.array([mean(values), mean(np.abs(values)), *blurs])
    total, size, could, does = shares * weighted(largest, log_mass)
    doubt, lost = np.ptp(values, axis=-1) * weighted(largest, log_miss), weighted(largest, log_lost)
    return np.array([total, size, np.exp(log_mass), doubt, could + lost, does + lost])


def _probability(
    window: Window, left: FloatArray, right: FloatArray, by_rule: FloatArray
) -> tuple[FloatArray, FloatArray]:
    """Return the logarithms of each panel's probability, and of how far the rule misses it."""
    log_mass, log_tail = window.log_mass(left, right)
    miss = np.abs(np.exp(by_rule - log_tail) - np.exp(log_mass - log_tail))
    # The tails of a thin slice differ by little more than their rounding, and the rule knows best.
    agreed = miss < np.clip(1e-14 * np.abs(log_tail + window.log_unit), TOLERANCE, 1e-3)
    log_miss = np.where(agreed, -math.inf, np.fmin(np.log(miss) + log_tail, log_mass))
    return np.where(agreed, by_rule, log_mass), log_miss


def _finite_values(
    window: Window, function: Function, r: FloatArray, usable: NDArray[np.bool_]
) -> tuple[FloatArray, FloatArray]:
    """Return the values, with 0 for a weightless failure, and each panel's log tail at such."""
    values, log_tails = np.zeros_like(r), np.full_like(r, -math.inf)
    values[usable] = values_in(window, function, r[usable])
    if (bad := ~np.isfinite(values)).any():
        log_tails[bad] = np.minimum(*window.log_tails(r[bad]))
        if (heavy := log_tails > LOG_WEIGHTLESS).any():
            raise NoValue(r[heavy])
    return np.where(bad, 0, values), log_tails.max(axis=-1)
