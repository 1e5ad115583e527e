"""The kernel K that turns the transform G^n into the density of PD (docs/contour.md).

With N = nq, a = (d-1)/2 and c = N - a - 1,

    omega(r) = Im integral G(s)^n K(rs) ds,   from a point of (0, 1) to 1/r, through Im s > 0,
    K(w) = 2^(1-a) Gamma(N) / (sqrt(pi) Gamma(d/2)) w^a (1-w)^(c-1) H(c),
    H(c) = 2F1(a, 1-a; c; (w-1)/(2w)) / Gamma(c).

H is Euler's integral (DLMF 15.6.1), taken by Gauss's rule for its beta weight. That needs c > a,
and a smaller c is reached by the contiguous relation DLMF 15.5.18.
"""

import math
from itertools import accumulate
from operator import mul, truediv

import numpy as np
from flint import arb, arb_poly
from scipy.linalg import eigh_tridiagonal

from pdtext._routes.general.effort import Effort
from pdtext._routes.general.estimate import ROUNDING, TINY, ComplexArray, Estimate, log_of, root_of
from pdtext._routes.general.series import PowerSeries, gauss_coefficients, off_the_poles
from pdtext._special.precision import working_precision
from pdtext._validate import FloatArray

# Euler's integral is taken at c >= a + 4. Its weight then keeps the nodes away from u = 1.
_LEAST_C_ABOVE_A = 4
# The series on the axis falls as 4^-k, once d more terms have passed the growth of its first ones.
_AXIS_TERMS = 60
# `off_the_poles` costs 120 bits. The series about w = 1 also cancels as it is composed.
_BITS, _COMPOSING_BITS = 200, 300


class Kernel:
    """K in three forms: anywhere, on the imaginary axis, and as a series about w = 1."""

    def __init__(self, d: int, total_shape: float, effort: Effort) -> None:
        self._d, self._total_shape = d, total_shape
        self._a = (d - 1) / 2
        self.c = total_shape - self._a - 1
        # Nearer to w = 0 than this, the branch point there spoils the quadrature for H.
        self.inner_radius = min(0.5, (d / 2 + 2) / total_shape)
        self._descent = max(0, math.ceil(self._a + _LEAST_C_ABOVE_A - self.c))
        self._start_c = self.c + self._descent
        # For odd d the integrand is a polynomial, which d/4 + 2 nodes integrate exactly.
        count = d // 4 + 2 + (0 if d % 2 else effort.root_nodes)
        self._nodes, self._weights = _beta_rule(self._a, self._start_c - self._a, count)
        with working_precision(_BITS):
            self._log_constant = float(self._exact_log_constant() - arb(self._start_c).lgamma())
        self._axis = self._axis_series()

    def __call__(
        self, w: ComplexArray, one_minus_w: ComplexArray
    ) -> tuple[ComplexArray, FloatArray]:
        """Return log K and its error, given w and 1 - w."""
        a, y = self._a, -one_minus_w / (2 * w)
        current, above, size = np.zeros_like(y), np.zeros_like(y), np.zeros(y.shape)
        for node, weight in zip(self._nodes, self._weights, strict=True):
            base = 1 - node * y
            term = weight * _half_power(base, self._d - 3)
            current += term
            size += np.abs(term)
            if self._descent:
                above += term * ((1 - node) / (self._start_c - a))
        error = ROUNDING * size / np.abs(current)
        for c in self._start_c - np.arange(self._descent):
            below = (c - 1) * (1 - 2 * y) * current + (c - a) * (c - 1 + a) * y * above
            current, above = below / (1 - y), current
        current[current == 0] = TINY  # For odd d, some integers c make H vanish.
        log = (
            self._log_constant
            + a * log_of(w)
            + (self.c - 1) * log_of(one_minus_w)
            + log_of(current)
        )
        return log, error + ROUNDING * np.abs(log)

    def on_axis(self, height: FloatArray) -> Estimate:
        """Return Re K(i height), for height <= inner_radius, where it is far smaller than |K|."""
        log_factor, sign, series = self._axis
        value, error = series(-(height**2))
        return Estimate(log_factor + (self._d - 1) * np.log(height), sign * value, error)

    def about_one(self, count: int) -> tuple[float, FloatArray, FloatArray]:
        """Return log C, k_m and c + m, where K(1 - x) = C sum_m k_m x^(c + m - 1)."""
        with working_precision(_COMPOSING_BITS):
            a, c = arb(self._a), off_the_poles(self.c)
            # Term k of H brings the binomial series of (1-x)^(a-k). Their sum has the coefficients
            # (-a)_m / a times those of one product with exp(x).
            exp_series = list(accumulate(range(1, count), truediv, initial=arb(1)))
            rising = accumulate((m - a for m in range(count - 1)), mul, initial=1 / a)
            terms = gauss_coefficients(a, arb(1), c, count, c.rgamma())
            weighted = [term * exp_series[k] * (a - k) / (-2) ** k for k, term in enumerate(terms)]
            product = arb_poly(weighted) * arb_poly(exp_series)
            series = [product[m] * factor for m, factor in enumerate(rising)]
            scale = max(abs(term).mid() for term in series)
            return (
                float(self._exact_log_constant() + scale.log()),
                np.array([float(term / scale) for term in series]),
                np.array([float(c + m) for m in range(count)]),
            )

    def _exact_log_constant(self) -> arb:
        log_gammas = arb(self._total_shape).lgamma() - (arb(self._d) / 2).lgamma()
        return log_gammas + (1 - self._a) * arb(2).log() - arb.pi().log() / 2

    def _axis_series(self) -> tuple[float, float, PowerSeries]:
        """Return log |C|, the sign of C and S, where Re K(ih) = C h^(d-1) S(-h^2)."""
        d = self._d
        with working_precision(_BITS):
            shape, half = off_the_poles(self._total_shape), arb(d) / 2
            factor = (shape - d).rising(d) / (arb(2) ** (d - 2) * half.gamma() ** 2)
            terms = gauss_coefficients(
                (d + 1 - shape) / 2, (d + 2 - shape) / 2, half, _AXIS_TERMS + d
            )
            series = PowerSeries(terms, self.inner_radius**2)
            return float(abs(factor).log()), 1.0 if factor > 0 else -1.0, series


def _half_power(z: ComplexArray, halves: int) -> ComplexArray:
    """Return z^(halves/2), for Re z > 0 and halves >= -1. NumPy's complex powers are slow."""
    if halves < 0:
        return root_of(z.conj()) * (1 / np.abs(z))
    power = root_of(z) if halves % 2 else np.ones_like(z)
    for bit in reversed(f"{halves // 2:b}"):
        if bit == "1":
            power *= z
        z = z * z
    return power


def _beta_rule(a: float, b: float, count: int) -> tuple[FloatArray, FloatArray]:
    """Return Gauss's nodes and weights for the beta law, from eigenvectors (DLMF 3.5(vi)).

    SciPy's `roots_jacobi` overflows when b is large.
    """
    k = np.arange(count)
    total = a + b + 2 * k
    odd = (a + k) * (a + b + k - 1) / ((total - 1) * total)
    even = k * (b + k - 1) / ((total - 2) * (total - 1))
    nodes, vectors = eigh_tridiagonal(odd + even, np.sqrt(odd[:-1] * even[1:]))
    return nodes, vectors[0] ** 2
