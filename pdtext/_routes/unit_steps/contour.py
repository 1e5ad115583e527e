"""The law of n unit steps, by inverting its characteristic function (Kluyver's integral).

With nu = d/2 - 1, phi(t) = Omega_d(t)^n and c = 1 / (2^nu Gamma(nu + 1)),

    pdf(r) = c * integral from 0 to infinity of (rt)^(nu+1) J_nu(rt) phi(t) dt,

and the cdf has J_(nu+1)(rt) / t in place of J_nu(rt). On the real axis these cancel in the upper
tail. So J becomes the Hankel function H^(1), whose real part it is, and the path is raised to start
at the saddle point i kappa, where the integrand is no larger than the result. On the way it passes
a pole of the second integrand at 0, which turns the cdf into -sf.
"""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import special

from pdtext._special.sphere import log_sphere_area, sphere_cf
from pdtext._validate import FloatArray

ComplexArray = NDArray[np.complex128]

# With more steps than this, phi is below 1e-16 of its peak where the straight path ends.
FEW_STEPS = 50
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(20)
# In standard deviations of one coordinate: the real axis serves up to here, where sf is still
# above 0.1. No raised path is lower than its reciprocal, so that each keeps clear of t = 0.
_BULK = 2.0
# From this size on, ten terms of Hankel's expansion are exact to rounding (DLMF 10.17.5).
_ASYMPTOTIC = 100
# The step of the trapezoid rule in log y, on a path that runs straight up or down.
_SPACING = 0.2
# So many numbers at once keep the temporary arrays in the cache.
_BLOCK = 2**15


class _Path(NamedTuple):
    """Nodes t, and weights that include phi(t) exp(int) / exp(log_size).

    With few steps the path goes on from `corner`, along `rise` = corner + iy and its mirror image.
    `waves` has the weights of each term exp(2ikt) of phi(t) exp(int), upwards and downwards.
    """

    kappa: float
    log_size: float
    t: ComplexArray
    weights: ComplexArray
    corner: complex
    y: FloatArray
    waves: ComplexArray


def log_pdf(d: int, n: int, r: FloatArray) -> FloatArray:
    """Return the log density, for 0 < r < n."""
    return _log_integral(d, n, r, tail=False)


def log_sf(d: int, n: int, r: FloatArray) -> FloatArray:
    """Return log P(R > r), for 0 < r < n."""
    return _log_integral(d, n, r, tail=True)


def bulk_radius(d: int, n: int) -> float:
    """Return the distance up to which `near_origin` serves."""
    return _BULK * math.sqrt(n / d)


def near_origin(d: int, n: int, r: FloatArray, *, averaged: bool) -> FloatArray:
    """Return the density per unit volume, or its average over the ball, for many steps.

    This is the integral along the real axis, which keeps its digits down to r = 0.
    """
    t, weights = _real_path(d, n)
    values = np.empty_like(r)
    for part in _blocks(np.arange(r.size), t.size):
        x = np.outer(r[part], t)
        omega = sphere_cf(d + 2 * averaged, x) if averaged or d > 2 else special.j0(x)
        values[part] = (omega * weights).sum(axis=1)
    return values


@lru_cache(maxsize=64)
def _real_path(d: int, n: int) -> tuple[FloatArray, FloatArray]:
    # Here phi is below exp(-50), as a normal law's would be, and it stays below 1e-19.
    t, weights = _gauss(10 / math.sqrt(n / d), 3)
    constant = math.exp(log_sphere_area(d)) / (2 * math.pi) ** d
    return t, constant * weights * t ** (d - 1) * sphere_cf(d, t) ** n


def _log_integral(d: int, n: int, r: FloatArray, *, tail: bool) -> FloatArray:
    nu, gap = d / 2 - 1, n - r
    # Points with nearly the same saddle share a path: within a level, less than a digit cancels.
    levels = np.rint(np.log(_saddle(d, n, r)) * math.sqrt(n)).astype(int)
    logs = np.empty_like(r)
    for level in np.unique(levels).tolist():
        path = _path(d, n, level)
        for part in _blocks(np.flatnonzero(levels == level), path.t.size + path.waves.size // 2):
            total = _along(path, nu + tail, nu + 1 - tail, r[part, None], gap[part, None])
            logs[part] = np.log(-total if tail else total) + path.log_size + path.kappa * gap[part]
    return logs + (nu + 1) * np.log(r) - nu * math.log(2) - math.lgamma(nu + 1)


def _along(path: _Path, order: float, power: float, r: FloatArray, gap: FloatArray) -> FloatArray:
    """Integrate t^power H_order(rt) phi(t), apart from the factor exp(log_size + kappa gap)."""

    def kernel(t: ComplexArray) -> ComplexArray:
        return t**power * _hankel(order, r * t)

    total = (path.weights * kernel(path.t) * np.exp(-1j * gap * path.t.real)).sum(axis=1)
    if path.y.size:
        # The rest converges too slowly. Each wave goes up or down, whichever makes it decay.
        doubled = 2 * np.arange(path.waves.shape[1])
        frequency = doubled - gap
        phase = np.exp(1j * frequency * path.corner.real - doubled * path.kappa)
        decay = np.exp(-np.abs(frequency)[..., None] * path.y)
        for sign, waves in zip((1, -1), path.waves, strict=True):
            chosen = phase * ((frequency >= 0) == (sign > 0))
            amplitude = np.einsum("pk,pky,ky->py", chosen, decay, waves)
            total += (amplitude * kernel(path.corner + sign * 1j * path.y)).sum(axis=1)
    return total.real


def _saddle(d: int, n: int, r: FloatArray) -> FloatArray:
    """Return the kappa at which a step's mean coordinate, tilted by exp(kappa x), is r / n."""
    share = r / n
    # Banerjee and others' estimate, as for a von Mises-Fisher law, is out by up to 7%.
    kappa = share * (d - share**2) / ((n - r) / n * (1 + share))
    moderate = (kappa > 0.01) & (kappa < 1e4)
    k, wanted = kappa[moderate], share[moderate]
    for _ in range(2):  # Newton's method
        mean = special.ive(d / 2, k) / special.ive(d / 2 - 1, k)
        k = k - (mean - wanted) / (1 - mean**2 - (d - 1) * mean / k)
    kappa[moderate] = k
    return np.maximum(kappa, _BULK / math.sqrt(n / d))


@lru_cache(maxsize=512)
def _path(d: int, n: int, level: int) -> _Path:
    kappa, nu = math.exp(level / math.sqrt(n)), d / 2 - 1

    def halves(t: ComplexArray) -> tuple[ComplexArray, ComplexArray]:
        """Return a and b, where Omega(t) exp(it) = a exp(2it) + b."""
        factor = math.gamma(nu + 1) * (2 / t) ** nu / 2
        return factor * _hankel(nu, t), factor * _hankel(nu, t.conj()).conj()

    # A corner this far out keeps the vertical paths clear of the branch point at 0.
    length, panels = 2 + 4 * kappa, 6 + n // 5
    if n > FEW_STEPS:
        # The peak is about this wide, and its skirts are wider when the steps are fewer.
        width = math.sqrt((d + 2 * kappa**2 / (d - 1)) / n)
        length, panels = min(length, (10 + 600 / n) * width), 5
    x, weights = _gauss(length, panels)
    t = 1j * kappa + np.append(0, x)
    outgoing, incoming = halves(t)
    step = outgoing * np.exp(2j * t) + incoming
    size = step[0].real
    corner, y, waves = length + 1j * kappa, np.empty(0), np.empty((2, 0, 0), complex)
    if n <= FEW_STEPS:
        # A wave of frequency 0 falls only as a power of y, and the fewer the steps the more slowly.
        s = np.arange(-3.8, math.log(4 * n) + 6 + 80 / max(n - 3, 1), _SPACING)
        y = length / (4 * n) * np.exp(s - np.exp(-s))
        dy = np.array([1j, -1j])[:, None] * y
        outgoing, incoming = (half[:, None] / size for half in halves(corner + dy))
        k = np.arange(n + 1)[:, None]
        waves = special.binom(n, k) * outgoing**k * incoming ** (n - k)
        waves *= (dy * _SPACING * (1 + np.exp(-s)))[:, None]
    weighted = weights * (step[1:] / size) ** n
    return _Path(kappa, n * math.log(size), t[1:], weighted, corner, y, waves)


def _hankel(order: float, z: ComplexArray) -> ComplexArray:
    """Return H^(1)(z) exp(-iz). SciPy's gives up at large z, where Hankel's expansion serves."""
    ends = order % 1 == 0.5  # Then the expansion ends, and is exact for every z.
    far = (np.abs(z) > _ASYMPTOTIC) | ends
    values = np.empty_like(z)
    values[~far] = special.hankel1e(order, z[~far])
    inverse = 1 / z[far]
    series = np.ones_like(inverse)
    for j in range(int(order) if ends else 9, 0, -1):
        series = 1 + series * inverse * (1j * (4 * order**2 - (2 * j - 1) ** 2) / (8 * j))
    phase = np.exp(-0.25j * np.pi * (2 * order + 1))
    values[far] = np.sqrt(2 / np.pi * inverse) * phase * series
    return values


def _gauss(length: float, panels: int) -> tuple[FloatArray, FloatArray]:
    """Return the nodes and weights of equal Gauss panels from 0 to `length`."""
    half = length / (2 * panels)
    nodes = half * (2 * np.arange(panels)[:, None] + 1 + _NODES)
    return nodes.ravel(), np.tile(half * _WEIGHTS, panels)


def _blocks(indices: NDArray[np.intp], numbers_each: int) -> list[NDArray[np.intp]]:
    count = max(1, _BLOCK // numbers_each)
    return [indices[start : start + count] for start in range(0, indices.size, count)]
