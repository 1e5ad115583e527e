"""The Taylor series of omega(r) / r^(d-1) in r^2, in ball arithmetic.

When N = nq is below d, every path of the contour integral cancels badly at small r. But on the
imaginary axis, with y = (1 + rho^2)^(-1/2) and x = (1-y)/2, the c.f. of PG is y^N f(x)^n, where
f = 2F1(q, d-1-q; d/2; x). Each power of x then integrates to a beta function, and with b = d/2 + m
the coefficient of r^(2m) is

    Gamma(N) 2^(1-d/2) / Gamma(d/2) * (-1/2)^m / (m! Gamma(b))
        * sum_j e_j 2^(-j) Gamma(b + j) / Gamma(N - b + j),

where e_j is the coefficient of x^j in f^n (1-x)^(b-1). The beta integral is DLMF 5.12.1.
"""

from itertools import accumulate
from operator import mul

import numpy as np
from flint import arb, arb_poly

from pdtext._routes.general.estimate import ROUNDING, Estimate
from pdtext._routes.general.series import gauss_coefficients
from pdtext._special.precision import working_precision
from pdtext._validate import FloatArray

# A few seconds' work, in products of two balls times their bits.
_MAX_COST = 2e9
# A sum over j that is cut short is given an error of this many times its last term.
_REMAINDER_FACTOR = 100


def _inner_terms(d: int, n: int, q: float, count: int) -> int:
    """Return how many terms to take in each sum over j.

    They fall as 2^-j, so 120 suffice once the growth is over that comes from Gamma(b + j), which
    lasts longer for each m and d, and from the n-th power of f. The factors were found by trial.
    """
    return int(120 + 5 * count + 2 * d + n * max(d - 2, 1.5 * q))


def _bits(d: int, n: int, q: float, count: int) -> int:
    """Return a precision that outlasts the cancellation in the sums over j.

    Bits are lost for each m, for each dimension, and for each sign change of f^n, of which a step
    adds about q - d + 1. These factors too were found by trial. Too few bits show in the balls.
    """
    return int(150 + 4 * count + 6 * d + 3 * n * max(0, q - d + 1))


class OriginSeries:
    """The first `count` terms of the series, which converges for r < 1."""

    def __init__(self, d: int, n: int, q: float, count: int) -> None:
        self._d, self._count = d, count
        length, self._bits = _inner_terms(d, n, q, count), _bits(d, n, q, count)
        self._series = arb_poly([arb.nan()])
        if count * length * self._bits < _MAX_COST:
            with working_precision(self._bits):
                self._series = arb_poly(_coefficients(d, n, arb(q), count, length))

    def __call__(self, r: FloatArray) -> Estimate:
        """Return omega(r)."""
        last = self._count - 1
        log, error = np.empty(len(r)), np.empty(len(r))
        with working_precision(self._bits):
            for i, radius in enumerate(r):
                y = arb(radius) ** 2
                total = self._series(y)
                # A geometric series from the last two terms, with a margin of 4.
                tail = sum(abs(self._series[m]) * y**m for m in (last - 1, last)) * 4 / (1 - y)
                log[i], error[i] = total.mid().log(), ((tail + total.rad()) / total.mid()).mid()
        return Estimate(log + (self._d - 1) * np.log(r), np.ones(len(r)), error + ROUNDING)


def _coefficients(d: int, n: int, q: arb, count: int, length: int) -> list[arb]:
    half, one = arb(d) / 2, arb(1)
    # In the variable 2x, so that the factors 2^(-j) are already there.
    step, series = (
        arb_poly([c / 2**j for j, c in enumerate(gauss_coefficients(a, b, c, length))])
        for a, b, c in [(q, d - 1 - q, half), (1 - half, one, one)]
    )
    for bit in reversed(f"{n:b}"):
        if bit == "1":
            series = (series * step).truncate(length)
        step = (step * step).truncate(length)
    gammas = list(accumulate((half + k for k in range(count + length)), mul, initial=half.gamma()))
    # Downwards, so that 1 / Gamma passes through its zeros.
    top = n * q - half + length
    falling = (top - k for k in range(1, count + length + 1))
    inverses = list(accumulate(falling, mul, initial=top.rgamma()))[::-1]
    factor = (n * q).gamma() * 2 ** (1 - half) / gammas[0]
    coefficients = []
    for m in range(count):
        terms = list(map(mul, map(mul, series.coeffs(), gammas[m:]), inverses[count - m :]))
        cut_short = len(terms) == length
        remainder = arb(0, (_REMAINDER_FACTOR * abs(terms[-1])).abs_upper()) if cut_short else 0
        coefficients.append(factor * (sum(terms) + remainder) / gammas[m])
        factor /= -2 * (m + 1)
        series = (series * arb_poly([1, -0.5])).truncate(length)
    return coefficients
