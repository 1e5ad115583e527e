"""The transform of one step, G(s) = 2F1(q/2, (q+1)/2; d/2; s^2), for complex s.

G(i rho) is the characteristic function of eq. 4. With a = (d-1)/2, G has a branch point of exponent
a - q at s = 1, and a cut along s > 1. SciPy's `hyp2f1` is unreliable there, and Arb's is a hundred
times too slow for the 10^5 values that one walk needs.
"""

import math
from collections.abc import Callable
from functools import lru_cache, partial

import numpy as np
from flint import arb
from scipy.special import log1p

from pdtext._routes.general.estimate import ROUNDING, ComplexArray, OutOfReach, log_of, root_of
from pdtext._routes.general.series import PowerSeries, gauss_coefficients, off_the_poles
from pdtext._special.precision import working_precision
from pdtext._validate import FloatArray

Transform = Callable[[ComplexArray, ComplexArray], tuple[ComplexArray, FloatArray]]

# The series lengthen with d, and the recurrence with q.
MAX_D, MAX_Q = 300, 1000
# Below q = d + 2 the series cancel little. Above, the recurrence starts from q near d.
_RECURRENCE_FROM = 2
# Euler's transformation (DLMF 15.8.1) lessens the cancellation while |q - a| is below this times a.
_EULER_WITHIN = 0.75
# 0.75^150 and 0.15^24 are below 1e-18. More terms for each dimension make up for the growth of the
# coefficients.
_FAR_TERMS, _NEAR_TERMS, _TERMS_PER_DIMENSION = 150, 24, 3
# Poles that are 2^-120 apart cancel twice that many bits; the rest is for long products.
_BITS = 400
# The series about the branch point serves |z| <= 0.15, which leaves |x| < 0.75 to the other.
_NEAR_RADIUS = 0.15
_FAR_RADIUS = 0.75


@lru_cache(maxsize=64)
def step_transform(d: int, q: float) -> Transform:
    """Return G as a function of (s, 1 - s) that gives log G and its error.

    It serves Re s >= 0 and Im s >= 0. On the cut, 1 - s must have imaginary part -0.0.
    """
    if d == 1:
        return partial(_on_the_line, q)
    if d > MAX_D or q > MAX_Q:
        raise OutOfReach(f"it serves d up to {MAX_D} and q up to {MAX_Q:,}")
    return _BySeries(d, q) if q < d + _RECURRENCE_FROM else _ByRecurrence(d, q)


def near_branch_point(s: ComplexArray, one_minus_s: ComplexArray) -> np.ndarray:
    """Return where the series about s = 1 serves. It gives even a tiny Im G to full precision."""
    return np.abs(one_minus_s) <= _NEAR_RADIUS * np.abs(1 + s)


def _on_the_line(
    q: float, s: ComplexArray, one_minus_s: ComplexArray
) -> tuple[ComplexArray, FloatArray]:
    """For d = 1, G is the mean of (1-s)^(-q) and (1+s)^(-q)."""
    mean = (1 + np.exp(-2 * q * np.arctanh(s))) / 2
    return log_of(mean) - q * log1p(-s), ROUNDING / np.abs(mean)


class _BySeries:
    """G from one of two series: about the branch point s = 1, or about s = 0."""

    def __init__(self, d: int, q: float) -> None:
        self._q = q
        count, far_count = (k + _TERMS_PER_DIMENSION * d for k in (_NEAR_TERMS, _FAR_TERMS))
        with working_precision(_BITS):
            a, exact_q = arb(d - 1) / 2, off_the_poles(q)
            # The power of 1 - x that Euler's transformation takes out, if it is used.
            self._euler = 1 - d / 2 if abs(d - 1 - 2 * q) < _EULER_WITHIN * (d - 1) else 0
            pair = (
                (a + 0.5 - exact_q, exact_q - a + 0.5)
                if self._euler
                else (exact_q, 2 * a - exact_q)
            )
            self._far = PowerSeries(gauss_coefficients(*pair, a + 0.5, far_count), _FAR_RADIUS)
            # (1+s)^q G = 2F1(q, a; 2a; 1-z) is two series, times z^0 and z^(a-q) (DLMF 15.8.4).
            low, high = sorted([exact_q, 2 * a - exact_q], key=float)
            exponent = a - low
            lead = gauss_coefficients(low, a, 1 - exponent, count)
            ratio = (-exponent).gamma() * high.gamma() * low.rgamma() * exponent.rgamma()
            rest = gauss_coefficients(high, a, 1 + exponent, count, ratio)
            factor = (2 * a).gamma() * exponent.gamma() * a.rgamma() * high.rgamma()
            # Where |a - q| is near an integer m, both series have poles, which cancel in the sum.
            # Writing z^|a-q| as z^m (1 + expm1(excess log z)) lets them cancel here, exactly.
            m = round(float(exponent))
            rest = ([arb(0)] * m + rest)[:count]
            self._log_factor = float(abs(factor).log()) if q != (d - 1) / 2 else 0.0
            factor /= arb(self._log_factor).exp()
            merged = [factor * (one + other) for one, other in zip(lead, rest, strict=True)]
            self._regular = PowerSeries(merged, _NEAR_RADIUS)
            self._singular = PowerSeries([factor * term for term in rest], _NEAR_RADIUS)
            self._excess = float(exponent - m)
        self._lead_power = min(0.0, (d - 1) / 2 - q)

    def __call__(
        self, s: ComplexArray, one_minus_s: ComplexArray
    ) -> tuple[ComplexArray, FloatArray]:
        log, error = np.empty(s.shape, complex), np.empty(s.shape)
        near = near_branch_point(s, one_minus_s)
        for part, series in ((near, self._about_one), (~near, self._about_zero)):
            if part.any():
                log[part], error[part] = series(s[part], one_minus_s[part])
        return log, error

    def _about_one(
        self, s: ComplexArray, one_minus_s: ComplexArray
    ) -> tuple[ComplexArray, FloatArray]:
        z, log_sum = one_minus_s / (1 + s), log_of(1 + s)
        log_z = log_of(one_minus_s) - log_sum
        regular, regular_error = self._regular(z)
        singular, singular_error = self._singular(z)
        branch = np.expm1(self._excess * log_z)
        total = regular + singular * branch
        error = (regular_error + singular_error * np.abs(branch)) / np.abs(total)
        log = self._log_factor + self._lead_power * log_z - self._q * log_sum + log_of(total)
        return log, error

    def _about_zero(
        self, s: ComplexArray, one_minus_s: ComplexArray
    ) -> tuple[ComplexArray, FloatArray]:
        """Return log G and its error, by a quadratic transformation (DLMF 15.8(iii)).

        G = root^(-q) 2F1(q, d-1-q; d/2; x), with root^2 = 1 - s^2 and x = (1 - 1/root)/2.
        """
        root = np.sqrt(one_minus_s) * root_of(1 + s)
        x = (1 - 1 / root) / 2
        total, error = self._far(x)
        log = log_of(total) - self._q * log_of(root)
        if self._euler:
            log += self._euler * log_of(1 - x)
        return log, error / np.abs(total) + ROUNDING * (self._q - self._euler)


class _ByRecurrence:
    """G for q well above d, where the series would cancel, by climbing from a smaller q.

    The recurrence is that of the Gegenbauer functions in their degree (DLMF 18.9.1).
    """

    def __init__(self, d: int, q: float) -> None:
        self._d, self._q = d, q
        self._start = q - math.floor(q - (d - 1))
        self._bases = step_transform(d, self._start), step_transform(d, self._start + 1)

    def __call__(
        self, s: ComplexArray, one_minus_s: ComplexArray
    ) -> tuple[ComplexArray, FloatArray]:
        (log_first, first_error), (log_second, second_error) = (
            f(s, one_minus_s) for f in self._bases
        )
        # f(q) = (1-s)^q G stays moderate, and is the dominant solution, so climbing is stable.
        before, current = np.ones_like(s), one_minus_s * np.exp(log_second - log_first)
        inverse, z = 1 / (1 + s), one_minus_s / (1 + s)
        steps = round(self._q - self._start)
        for q in self._start + np.arange(1, steps):
            before *= z
            before *= (self._d - 1 - q) / q
            before += (2 * q - self._d + 1) / q * inverse * current
            before, current = current, before
        error = first_error + second_error + ROUNDING * steps
        return log_first + log_of(current) - steps * log_of(one_minus_s), error
