"""The Bessel function K, with its growth at the origin divided out.

K_nu(r) overflows a double at r = 1 by nu = 152, yet the density of eq. 6 is modest there. The
ratio M_nu(r) = r^nu K_nu(r) / (2^(nu-1) Gamma(nu)) falls from 1 at r = 0, so its logarithm is never
the small difference of two large numbers.
"""

import math
from functools import lru_cache

import numpy as np
from numpy.polynomial import Polynomial
from scipy import special

from pdtext._special.polynomial import horner
from pdtext._validate import FloatArray

# From this order on, the first term that Debye's expansion leaves out is below 1e-16.
_DEBYE_FROM, _DEBYE_TERMS = 30, 12


def log_reduced_k(nu: float, r: FloatArray) -> FloatArray:
    """Return log M_nu(r) for r >= 0, where nu > 0 is a whole number or half of one."""
    return _by_debye(nu, r) if nu >= _DEBYE_FROM else _by_recurrence(nu, r)


def log_reduced_k_real(nu: float, r: FloatArray, log_r: FloatArray) -> FloatArray:
    """Return log M_nu(r) for any real nu > 0, even where r has underflowed."""
    if nu >= _DEBYE_FROM or (2 * nu).is_integer():
        return log_reduced_k(nu, r)
    # SciPy gives NaN from r = 2^30 on, where two terms of DLMF 10.40.2 are enough.
    hankel = np.sqrt(np.pi / 2 / r) * (1 + (4 * nu**2 - 1) / 8 / r)
    scaled = np.where(r < 1e8, special.kve(nu, r), hankel)
    log_half = log_r - math.log(2)
    values = np.log(2 * scaled) - r + nu * log_half - math.lgamma(nu)
    # Where K overflows or r^2 is negligible, M is 1 - (r/2)^(2 nu) Gamma(1 - nu) / Gamma(1 + nu)
    # (DLMF 10.27.4), and the second term matters only for nu < 1.
    tiny = (r < 1e-20) | (scaled == math.inf)
    values[tiny] = 0
    if nu < 1:
        log_ratio = math.lgamma(1 - nu) - math.lgamma(1 + nu)
        if nu < 1e-3:  # Forming 1 - nu would round away the digits of nu (DLMF 5.7.3).
            log_ratio = 2 * nu * (np.euler_gamma + special.zeta(3) * nu**2 / 3)
        values[tiny] = np.log(-np.expm1(2 * nu * log_half[tiny] + log_ratio))
    return values


def log_k0(r: FloatArray, log_r: FloatArray) -> FloatArray:
    """Return log K_0(r), even where r has underflowed and only its logarithm is known."""
    # Below r = 1e-20 the next term of the series, of order r^2, is lost in rounding.
    at_origin = math.log(2) - np.euler_gamma - log_r
    return np.log(np.where(r < 1e-20, at_origin, special.k0e(r))) - r


def _by_recurrence(nu: float, r: FloatArray) -> FloatArray:
    """Climb eq. D-1, which reads M_(v+1) = M_v + r^2 M_(v-1) / (4v(v-1)): nothing cancels."""
    # Carry exp(r) M, divided by `size` at each step so that no r can overflow it.
    size = np.maximum(r, 1)
    shrink = 1 / size
    small = r * shrink
    lowest = nu % 1 or 1
    if lowest == 1:
        x = np.maximum(r, 1e-300)
        previous = x * special.k1e(x)
        current = previous * shrink + x * special.k0e(x) * small / 2
    else:
        previous, current = np.ones_like(r), shrink + small
    if nu == lowest:
        return np.log(previous) - r
    square = small * small
    for step in range(1, int(nu - lowest)):
        order = lowest + step
        previous *= square
        previous *= 1 / (4 * order * (order - 1))
        previous += current * shrink
        previous, current = current, previous
    return np.log(current) + (nu - lowest) * np.log(size) - r


def _by_debye(nu: float, r: FloatArray) -> FloatArray:
    """Divide Debye's expansion of r^nu K_nu(r) (DLMF 10.41.4) by its own limit at r = 0."""
    z = r / nu
    root = np.hypot(1, z)
    excess = z * (z / (1 + root))  # root - 1, without the cancellation
    series = horner(_debye_series(nu), 1 / root)
    return nu * (np.log1p(excess / 2) - excess) + np.log(series / np.sqrt(root))


@lru_cache(maxsize=256)
def _debye_series(nu: float) -> tuple[float, ...]:
    """Return the coefficients in p of sum_k u_k(p) / (-nu)^k, scaled to be 1 at p = 1."""
    # Term k is of order nu^-k, so this many reach 1e-18.
    terms = min(_DEBYE_TERMS, math.ceil(18 / math.log10(nu)))
    total = Polynomial([0])
    for k in range(terms):
        total += _debye_polynomial(k) * (-nu) ** -k
    series = total.coef.astype(float)
    return tuple((series / series.sum()).tolist())


@lru_cache(maxsize=_DEBYE_TERMS)
def _debye_polynomial(k: int) -> Polynomial:
    if k == 0:
        return Polynomial([1])
    p, u = Polynomial([0, 1]), _debye_polynomial(k - 1)
    return p**2 * (1 - p**2) * u.deriv() / 2 + ((1 - 5 * p**2) * u).integ() / 8
