"""The single terms of the paper's sums, for figures that show them one by one."""

import math

import numpy as np
from scipy import integrate, special, stats

from pdtext import _exact
from pdtext._validate import FloatArray


def sphere_dimension(d: int, n: int, h: int = 0) -> int:
    """Return the k whose unit sphere casts component h of eq. 19 as its shadow."""
    return n * (d - 1) + 1 + 2 * h


def component_pdf(d: int, n: int, h: int, r: FloatArray) -> FloatArray:
    """Return the density of the distance under component h of eq. 19."""
    return 2 * r * _squared_distance(d, n, h).pdf(r * r)


def component_cdf(d: int, n: int, h: int, r: FloatArray) -> FloatArray:
    """Return the distribution function of the distance under component h of eq. 19."""
    return _squared_distance(d, n, h).cdf(r * r)


def laplace_integrand(d: int, n: int, h: int, r: float, t: FloatArray) -> FloatArray:
    """Return term h of the integrand on the right of eq. 31, with its constant factors."""
    return np.exp(_log_integrand(d, n, h, r, t, np.log((t - 1) * (t + 1))))


def laplace_integral(d: int, n: int, h: int, r: float) -> float:
    """Return term h on the right of eq. 31, by quadrature and with no Bessel function."""

    # With t = cosh(u) the integrand is smooth, even where it has a pole at t = 1.
    def smooth(u: float) -> float:
        log_sinh = math.log(math.sinh(u))
        return math.exp(_log_integrand(d, n, h, r, np.cosh(u), 2 * log_sinh) + log_sinh)

    last = math.acosh(laplace_reach(d, n, r, tail=1e-18))
    return float(integrate.quad(smooth, 0, last, epsabs=0, epsrel=1e-11)[0])


def laplace_reach(d: int, n: int, r: float, tail: float) -> float:
    """Return a t beyond which lies about the share `tail` of the integrals of eq. 31."""
    # Every term falls off as t^(nd - d - 1) exp(-rt), which is a gamma density.
    return 1 + float(special.gammainccinv((n - 1) * d, tail)) / r


def laplace_left_side(d: int, n: int, r: float) -> float:
    """Return the left side of eq. 31, (2/r)^(beta - 1/2) K_mu(r)."""
    return float((2 / r) ** (_beta(d, n) - 0.5) * special.kv(bessel_order(d, n), r))


def bessel_order(d: int, n: int) -> float:
    """Return mu of eq. 30."""
    return (n * (d + 1) - d) / 2


def _beta(d: int, n: int) -> float:
    return (n - 1) * (d - 1) / 2


def _squared_distance(d: int, n: int, h: int) -> stats.rv_continuous:
    return stats.beta(d / 2, _beta(d, n) + h)


def _log_integrand(
    d: int, n: int, h: int, r: float, t: FloatArray, log_excess: FloatArray | float
) -> FloatArray:
    """`log_excess` is log(t^2 - 1), which the caller can form without cancellation."""
    shape = _beta(d, n) + h
    constant = math.log(math.sqrt(math.pi) * _exact.bessel_number(n, h) / 2**h) - math.lgamma(shape)
    return constant - r * t + (n - 2 * h) * np.log(t) + (shape - 1) * log_excess
