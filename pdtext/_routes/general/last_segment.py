"""The last segment of the contour, from 1 - w = SEGMENT_SHARE (1-r) to w = 1, term by term.

K(w) goes as (1-w)^(c-1), which defeats quadrature when c is small and diverges when c <= 0. The
formula then holds as a Hadamard finite part, which is what integrating the Taylor series gives.
"""

import numpy as np
from scipy.linalg import hankel

from pdtext._routes.general.effort import Effort
from pdtext._routes.general.estimate import ROUNDING, ComplexArray, Estimate
from pdtext._routes.general.kernel import Kernel
from pdtext._routes.general.step import near_branch_point, step_transform
from pdtext._validate import FloatArray

# The branch point s = 1 lies at 1 - w = 1 - r, so the series converge like powers of this.
SEGMENT_SHARE = 0.45


class LastSegment:
    """Integrates G^n K along the upper side of the cut, in the variable v = (1-w)/(1-r)."""

    def __init__(self, d: int, n: int, q: float, kernel: Kernel, effort: Effort) -> None:
        self._d, self._n, self._q = d, n, q
        self._count = effort.segment_terms + d
        self._step = step_transform(d, q)
        self._slope = step_transform(d + 2, q + 2)
        self._log_constant, self._kernel_terms, self._exponents = kernel.about_one(self._count)
        # Row k integrates the product of v^k with each term of K.
        self._weights = hankel(SEGMENT_SHARE ** np.arange(self._count) / self._exponents)

    def __call__(self, r: FloatArray, gap: FloatArray) -> Estimate:
        """Return the contribution to omega(r), given gap = 1 - r."""
        d, n, q = self._d, self._n, self._q
        s, one_minus_s = 1 / r + 0j, np.conj(-gap / r + 0j)
        (log_step, step_error), (log_slope, slope_error) = (
            self._step(s, one_minus_s),
            self._slope(s, one_minus_s),
        )
        # G'(s) is q (q+1) s / d times the transform for (d + 2, q + 2), by DLMF 15.5.1.
        slope = -q * (q + 1) / d * gap / r**2 * np.exp(log_slope - log_step)
        power = _power(self._taylor(r, gap, slope), n) * np.exp(1j * n * log_step.imag)

        kernel = self._kernel_terms[:, None] * gap ** np.arange(self._count)[:, None]
        integrals = np.einsum("km,mr->kr", self._weights, kernel)
        terms = power.imag * integrals
        imaginary_is_precise = near_branch_point(s, one_minus_s) & (q <= (d - 1) / 2)
        sizes = np.abs(np.where(imaginary_is_precise, power.imag, power) * integrals)
        noise = ROUNDING * (4 + n * np.abs(log_step)) + n * (step_error + slope_error)
        log_scale = self._log_constant + n * log_step.real - np.log(r)
        log_scale += self._exponents[0] * np.log(SEGMENT_SHARE * gap)
        return Estimate(log_scale, terms.sum(0), noise * sizes.sum(0) + sizes[-2:].sum(0))

    def _taylor(self, r: FloatArray, gap: FloatArray, slope: ComplexArray) -> ComplexArray:
        """Return the Taylor coefficients of G(v) / G(0), from the differential equation.

        That is DLMF 15.10.1, in v. Its coefficients are real, so a tiny Im G loses no digits.
        """
        d, q = self._d, self._q
        # (1-v) (1+r-gap v) w G'' + ((d-1) r^2 - (2q+2) w^2) G' + q (q+1) gap w G = 0
        second = [1 + r, -2 - gap * (1 + r), 3 * gap, -(gap**2)]
        first = [(d - 1) * r**2 - 2 * q - 2, (4 * q + 4) * gap, -(2 * q + 2) * gap**2]
        zeroth = [q * (q + 1) * gap, -q * (q + 1) * gap**2]
        k = np.arange(self._count - 2)[:, None]
        factors = np.stack(
            [
                (k - 1) * ((k - 2) * second[3] + first[2]) + zeroth[1],
                k * ((k - 1) * second[2] + first[1]) + zeroth[0],
                (k + 1) * (k * second[1] + first[0]),
            ],
            axis=1,
        )
        factors /= (-(k + 2) * (k + 1) * second[0])[:, None]
        g = np.zeros((self._count + 1, len(r)), complex)  # The spare first row stands for g[-1].
        g[1], g[2] = 1, slope
        for i, row in enumerate(factors):
            g[i + 3] = (row * g[i : i + 3]).sum(axis=0)
        return g[1:]


def _power(series: ComplexArray, n: int) -> ComplexArray:
    """Return the n-th power of series that start with 1, by J. C. P. Miller's recurrence.

    See Knuth, The Art of Computer Programming, volume 2.
    """
    power = np.ones_like(series)
    j = np.arange(1, len(series))
    for k, weights in enumerate((n + 1) * j / j[:, None] - 1, 1):
        products = series[1 : k + 1] * power[k - 1 :: -1]
        power[k] = (weights[:k] @ products.view(float)).view(complex)
    return power
