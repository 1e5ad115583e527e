"""Many integrals at once, on a log scale, by Gauss's rule or the trapezoid rule (DLMF 3.5).

SciPy's `quad_vec` and `cubature` subdivide all their integrals alike and hold no log scale. Here
each integral has its own nodes, and its size may be anything from exp(-1e6) to exp(1e6).
"""

import math
from collections.abc import Callable
from functools import cache

import numpy as np
from numpy.polynomial import legendre

from pdtext._routes.general.effort import FULL, Effort
from pdtext._routes.general.estimate import LOG_ZERO, ROUNDING, TINY, Estimate, IndexArray
from pdtext._validate import FloatArray

Integrand = Callable[[IndexArray, FloatArray], Estimate]
LogIntegrand = Callable[[IndexArray, FloatArray], tuple[FloatArray, FloatArray]]

# An integral that needs more than these is on a bad path. It stops, and reports its error.
_MAX_DEPTH, _MAX_INTERVALS = 14, 48
# Nine rounds place a hump to 5e-7 of the range, which resolves that of a million steps.
_PEAK_ROUNDS = 9
# The first intervals about a hump grow geometrically from this width, five to a side.
_PEAK_WIDTH, _SIDE_SHARES = 0.1, np.arange(1, 5) / 5
# The trapezoid rule, with this many widths between nodes, is exact to rounding on a gamma hump.
_SPACING = 0.55
# Outside its core, a lattice widens by a factor e in this many nodes.
_STRETCH = 5
# On a longer lattice than this, adaptive quadrature is quicker.
_MAX_LATTICE = 50_000
# So many neighbouring integrals share the nodes at which they are within exp(-40) of their peaks.
_GROUP, _FALL = 40, 40
# One node in this many is enough to find those.
_SCOUTING = 4


def integrate(
    integrand: Integrand, knots: FloatArray, effort: Effort = FULL, start: Estimate | None = None
) -> Estimate:
    """Return one integral for each row of `knots`, which lists its first intervals.

    `integrand(row, x)` gets a column of row numbers and, beside each, the nodes of one interval.
    The integrals are added to `start`, and the tolerance applies to the sums.
    """
    count = len(knots)
    row = np.repeat(np.arange(count), knots.shape[1] - 1)
    left, right = knots[:, :-1].ravel(), knots[:, 1:].ravel()
    total = start or Estimate.zeros(count)
    for depth in range(_MAX_DEPTH + 1):
        log_scale, value, noise, truncation = _gauss(integrand, row, left, right, effort)
        row_scale = total.log_scale.copy()
        np.maximum.at(row_scale, row, log_scale)
        factor = np.exp(log_scale - row_scale[row])
        value, noise, truncation = value * factor, noise * factor, truncation * factor

        so_far = total.plus(_sums(row_scale, row, value, noise))
        goal = np.maximum(effort.tolerance * np.abs(so_far.value), so_far.error)
        split = (truncation > goal[row]) & (depth < _MAX_DEPTH)
        split &= np.bincount(row[split], minlength=count)[row] <= _MAX_INTERVALS // 2
        done = ~split
        total = total.plus(_sums(row_scale, row[done], value[done], (noise + truncation)[done]))
        if not split.any():
            break
        middle = (left[split] + right[split]) / 2
        row = np.tile(row[split], 2)
        left, right = np.append(left[split], middle), np.append(middle, right[split])
    return total


def _find_peak(
    function: Callable[[FloatArray], FloatArray], low: FloatArray, high: FloatArray
) -> FloatArray:
    """Return where each row of `function` peaks between two columns."""
    for _ in range(_PEAK_ROUNDS):
        x = low + (high - low) * np.linspace(0, 1, 11)
        best = function(x).argmax(axis=1)[:, None]
        low, high = (np.take_along_axis(x, np.clip(best + i, 0, 10), axis=1) for i in (-1, 1))
    return (low + high) / 2


def integrate_hump(
    log_integrand: LogIntegrand, landmarks: FloatArray
) -> tuple[FloatArray, FloatArray]:
    """Return the logs of integrals of positive functions with one hump each, and their errors.

    Each row of `landmarks` holds the limits of integration and any points where the shape changes.
    """
    rows = np.arange(len(landmarks))[:, None]
    low, high = landmarks.min(axis=1)[:, None], landmarks.max(axis=1)[:, None]
    # Searching in arcsinh x is fine near x = 0, where most humps are, and coarse far from it.
    start, end = np.arcsinh(low), np.arcsinh(high)
    peak = np.sinh(_find_peak(lambda x: log_integrand(rows, np.sinh(x))[0], start, end))
    sides = [
        peak + _PEAK_WIDTH * np.sinh(np.arcsinh((limit - peak) / _PEAK_WIDTH) * _SIDE_SHARES)
        for limit in (low, high)
    ]

    def integrand(row: IndexArray, x: FloatArray) -> Estimate:
        log, error = log_integrand(row, x)
        # The cap keeps the error finite where the log is -inf.
        return Estimate(log, np.ones_like(log), error + np.minimum(ROUNDING * np.abs(log), 1))

    total = integrate(integrand, np.sort(np.hstack([landmarks, peak, *sides])))
    return total.log_scale + np.log(total.value), total.error / total.value


def integrate_alike(
    log_integrand: LogIntegrand, landmarks: FloatArray, core: tuple[float, float], sharpness: float
) -> tuple[FloatArray, FloatArray]:
    """Do as `integrate_hump` does, far more quickly, for humps that move one way from row to row.

    They share the nodes of one trapezoid rule (DLMF 3.5(i)), so what depends on x alone is found
    once. Within `core` the logs may bend by up to `sharpness`; outside, they only fall away.
    """
    spacing = _SPACING / math.sqrt(sharpness + 5)
    if not core[1] - core[0] < _MAX_LATTICE * spacing:
        return integrate_hump(log_integrand, landmarks)
    x, weights = _lattice(landmarks.min(), landmarks.max(), core, spacing)
    rows = np.arange(len(landmarks))[:, None]
    scouts = log_integrand(np.vstack([rows[::_GROUP], rows[-1]]), x[None, ::_SCOUTING])[0]
    scouts = scouts + np.log(weights[::_SCOUTING])
    matters = scouts >= scouts.max(axis=1, keepdims=True) - _FALL
    log, error, truncation = np.empty((3, len(rows)))
    for i, either in enumerate(matters[:-1] | matters[1:]):
        first, last = either.argmax(), len(either) - either[::-1].argmax()
        group = slice(i * _GROUP, (i + 1) * _GROUP)
        nodes = slice(max(first - 1, 0) * _SCOUTING, last * _SCOUTING + 1)
        logs, errors = log_integrand(rows[group], x[None, nodes])
        top = logs.max(axis=1)
        terms = np.exp(np.maximum(logs - top[:, None], -2 * _FALL)) * weights[nodes]
        total = terms.sum(axis=1)
        log[group], error[group] = top + np.log(total), (terms * errors).sum(axis=1) / total
        # Half the nodes give half the digits. The terms at the ends stand for those left out.
        halved = 2 * terms[:, ::2].sum(axis=1) / total - 1
        truncation[group] = halved**2 + _FALL * (terms[:, 0] + terms[:, -1]) / total
    error += truncation + ROUNDING * (1 + np.abs(log))
    # Truncation should be lost among the other errors.
    if (poor := np.flatnonzero(~(2 * truncation < error + FULL.tolerance))).size:
        log[poor], error[poor] = integrate_hump(
            lambda row, x: log_integrand(poor[row], x), landmarks[poor]
        )
    return log, error


def _lattice(
    low: float, high: float, core: tuple[float, float], spacing: float
) -> tuple[FloatArray, FloatArray]:
    """Return nodes and weights from `low` to `high`: even in `core`, and ever wider outside."""
    scale = _STRETCH * spacing
    start, end = core[0] - 3 * scale, core[1] + 3 * scale
    before, after = (scale * math.log(1 + max(x, 0) / scale) for x in (start - low, high - end))
    even = start - before + spacing * np.arange((end + after - start + before) / spacing + 1)
    below, above = np.exp((start - even) / scale), np.exp((even - end) / scale)
    return even + scale * (above - below), spacing * (1 + above + below)


@cache
def _rule(order: int) -> tuple[FloatArray, FloatArray, FloatArray]:
    """Return Gauss's nodes and weights, and the map from values to the last two coefficients."""
    nodes, weights = legendre.leggauss(order)
    return nodes, weights, legendre.legvander(nodes, order - 1)[:, -2:] * weights[:, None] * order


def _gauss(
    integrand: Integrand, row: IndexArray, left: FloatArray, right: FloatArray, effort: Effort
) -> tuple[FloatArray, FloatArray, FloatArray, FloatArray]:
    """Return each interval's log scale, integral, rounding error and truncation error."""
    nodes, weights, last_coefficients = _rule(effort.order)
    half = (right - left) / 2
    f = integrand(row[:, None], (left + half)[:, None] + half[:, None] * nodes)
    log_scale = np.maximum(f.log_scale.max(axis=1), LOG_ZERO)
    factor = np.exp(f.log_scale - log_scale[:, None]) * half[:, None]
    values = f.value * factor
    size = np.abs(values) @ weights + TINY
    tail = np.abs(values @ last_coefficients).sum(axis=1) / size
    return log_scale, values @ weights, (f.error * factor) @ weights, size * tail**effort.power


def _sums(log_scale: FloatArray, row: IndexArray, value: FloatArray, error: FloatArray) -> Estimate:
    value, error = (np.bincount(row, x, len(log_scale)).astype(float) for x in (value, error))
    return Estimate(log_scale, value, error)
