"""The law of n unit steps in the plane or in space: which method serves which n and r."""

import math
from abc import abstractmethod
from fractions import Fraction
from functools import lru_cache, partial
from typing import Any

import numpy as np
from scipy import special

from pdtext._routes.arrays import Function
from pdtext._routes.base import Points, PowerLaw, Route
from pdtext._routes.unit_steps import contour, tables
from pdtext._routes.unit_steps.tables import NEAR, TINY
from pdtext._special.gamma import rising
from pdtext._special.precision import ball
from pdtext._special.sphere import log_sphere_area, sphere_cf
from pdtext._validate import FloatArray, in_full
from pdtext._warnings import warn_accuracy

_WARN_ABOVE = 1e-10
# The greatest k for which the moment of order 2k is found exactly.
MAX_EXACT = 200


class UnitSteps(Route):
    """n unit steps. The density has kinks, or poles, at r = n, n - 2, and so on."""

    smooth = complements = False

    def __init__(self, d: int, n: int) -> None:
        super().__init__(d, n)
        self.n = n

    @abstractmethod
    def log_reduced_pdf(self, r: FloatArray) -> FloatArray:
        """Return log(pdf / r^(d-1)), for 0 <= r <= n."""

    def log_position_pdf(self, points: Points) -> FloatArray:
        return self.log_reduced_pdf(points.r) - log_sphere_area(self.d)

    def log_pdf(self, points: Points) -> FloatArray:
        return self.log_reduced_pdf(points.r) + (self.d - 1) * points.log_r

    def near_origin(self) -> PowerLaw:
        # This is infinite for four steps in the plane, whose pole is only a logarithm.
        return PowerLaw(0, self.log_position_pdf(Points.at(np.zeros(1)))[0])

    def cf(self, rho: FloatArray) -> FloatArray:
        return sphere_cf(self.d, rho) ** self.n

    def moment(self, k: float) -> Any:
        if k % 2 == 0 and 0 < k <= 2 * MAX_EXACT:
            return even_moment(self.d, self.n, int(k) // 2)
        return self._real_moment(k)

    def _real_moment(self, k: float) -> Any:
        """Return E[R^k] as a ball, by tanh-sinh quadrature in log r between the density's kinks."""
        from scipy.integrate import tanhsinh

        d, n = self.d, self.n
        # The kinks at n, n - 2, ... fade as n grows, and then the pieces need only find the peak.
        kinks = np.arange(n, 0, -2)[::-1] if n <= 16 else np.linspace(0, n, math.isqrt(n) + 1)[1:]
        edges = np.log(np.append([TINY, 0.01, 0.5], kinks) / n)

        def integrand(u: FloatArray) -> FloatArray:
            logs = self.log_reduced_pdf(np.minimum(n * np.exp(u).ravel(), n))
            return logs.reshape(u.shape) + (k + d) * u

        pieces = tanhsinh(
            integrand, edges[:-1], edges[1:], log=True, rtol=math.log(1e-13), minlevel=3, maxlevel=5
        )
        # Below TINY, integrate r^(k+d-1) (a + b log r) exactly.
        at_tiny, nearer = np.exp(self.log_reduced_pdf(TINY / np.array([1, math.e])))
        first = np.log(at_tiny + (nearer - at_tiny) / (k + d)) + (k + d) * edges[0] - np.log(k + d)
        total = np.logaddexp.reduce(np.append(pieces.integral.real, first))
        error = np.exp(np.logaddexp.reduce(pieces.error.real) - total)
        if not error < _WARN_ABOVE and total + (k + d) * math.log(n) < 710:
            warn_accuracy(
                f"the moment of order {in_full(k)} may have a relative error of {error:.0e}"
            )
        return ball(float(total)).exp() * ball(n) ** (ball(k) + d)


class TwoSteps(UnitSteps):
    """R^2 / 4 has the beta law with both parameters (d - 1)/2, by the law of cosines."""

    def log_pdf(self, points: Points) -> FloatArray:
        if self.d == 3:
            return points.log_r - math.log(2)
        return math.log(2 / math.pi) - np.log((2 - points.r) * (2 + points.r)) / 2

    def log_reduced_pdf(self, r: FloatArray) -> FloatArray:
        return (self.log_pdf(Points.at(r)) if self.d == 2 else -math.log(2)) - np.log(r)

    def log_tail(self, points: Points, *, upper: bool) -> FloatArray:
        r = points.r
        if self.d == 3:
            return (np.log((2 - r) * (2 + r)) if upper else 2 * np.log(r)) - math.log(4)
        if upper:
            return np.log(np.arctan2(np.sqrt((2 - r) * (2 + r)), r) * 2 / math.pi)
        return np.log(r) + np.log(np.where(r < TINY, 1, np.arcsin(r / 2) * 2 / r) / math.pi)

    def near_origin(self) -> PowerLaw:
        reduced_times_r = 1 / 2 if self.d == 3 else 1 / math.pi
        return PowerLaw(-1, math.log(reduced_times_r) - log_sphere_area(self.d))

    def _real_moment(self, k: float) -> Any:
        a, half = (self.d - 1) / 2, ball(k) / 2
        return 4**half * rising(a, half) / rising(2 * a, half)


class ManySteps(UnitSteps):
    """The real axis serves the bulk, and a path through the saddle serves the upper tail."""

    def log_reduced_pdf(self, r: FloatArray) -> FloatArray:
        d, n = self.d, self.n

        def near(r: FloatArray) -> FloatArray:
            return np.log(contour.near_origin(d, n, r, averaged=False)) + log_sphere_area(d)

        def far(r: FloatArray) -> FloatArray:
            return contour.log_pdf(d, n, r) - (d - 1) * np.log(r)

        bulk = r < contour.bulk_radius(d, n)
        return np.piecewise(r, [bulk, r == n], [near, -np.inf, far])

    def log_tail(self, points: Points, *, upper: bool) -> FloatArray:
        d, n, r = self.d, self.n, points.r

        def log_cdf(r: FloatArray) -> FloatArray:
            log_volume = log_sphere_area(d) - math.log(d) + d * np.log(r)
            return np.log(contour.near_origin(d, n, r, averaged=True)) + log_volume

        bulk = r < contour.bulk_radius(d, n)
        return _joined(r, bulk, log_cdf, lambda r: contour.log_sf(d, n, r), upper)


class FewInThePlane(UnitSteps):
    """The path through the saddle, or `tables` of it. Three steps have an elliptic density."""

    def log_reduced_pdf(self, r: FloatArray) -> FloatArray:
        n = self.n
        if n == 3:
            # The parameter 1 - m is factored, to keep its digits near the pole at r = 1.
            larger = np.maximum(r, (1 + r) ** 3 * (3 - r) / 16)
            complement = np.abs(1 - r) ** 3 * (3 + r) / (16 * larger)
            return np.log(special.ellipkm1(complement) / (np.pi**2 * np.sqrt(larger)))

        def by_contour(r: FloatArray) -> FloatArray:
            return contour.log_pdf(2, n, r) - np.log(r)

        def four_near_origin(r: FloatArray) -> FloatArray:
            # Borwein, Straub, Wan and Zudilin (2012). With more steps the limit is finite.
            return np.log((9 * math.log(2) - 3 * np.log(r)) / (2 * np.pi**2))

        pole, by_table = (r < TINY) & (n == 4), partial(tables.log_reduced_pdf, n)
        cases = [pole, (r < NEAR) & ~pole, r == n]
        return np.piecewise(r, cases, [four_near_origin, by_table, -np.inf, by_contour])

    def log_tail(self, points: Points, *, upper: bool) -> FloatArray:
        def log_cdf(r: FloatArray) -> FloatArray:
            # Integrate the density at r v^4, a change of variable that smooths a logarithm at 0.
            nodes, weights = np.polynomial.legendre.leggauss(16)
            v = (1 + nodes) / 2
            inner = np.maximum(np.outer(r, v**4), 5e-324)
            reduced = np.exp(self.log_reduced_pdf(inner.ravel())).reshape(inner.shape)
            return np.log((reduced * 2 * weights * v**7).sum(axis=1)) + 2 * np.log(r)

        return _joined(points.r, points.r < NEAR, log_cdf, partial(tables.log_sf, self.n), upper)


class FewInSpace(UnitSteps):
    """Rayleigh's spline, pdf = r sum_k (-1)^k C(n, k) (n - 2k - r)_+^(n-2) / (2^(n-1) (n-2)!).

    That sum cancels, so it is expanded in exact fractions on each unit interval: the first in
    powers of r, and each of the others in powers of the distance from its right end.
    """

    def __init__(self, d: int, n: int) -> None:
        from flint import fmpq_poly

        super().__init__(d, n)
        x, reduced, tails = fmpq_poly([0, 1]), [], []
        beyond = 0
        for piece in reversed(range(n)):
            r = piece + 1 - x if piece else x
            terms = (
                (-1) ** k * math.comb(n, k) * (n - 2 * k - r) ** (n - 2)
                for k in range((n - piece + 1) // 2)
            )
            over_r = sum(terms, fmpq_poly()) / (2 ** (n - 1) * math.factorial(n - 2))
            tail = (r * over_r).integral() + (beyond if piece else 0)
            beyond = tail(1)
            reduced.append(over_r if piece else over_r // x)
            tails.append(tail)
        self._reduced, self._tails = _Pieces(reduced[::-1]), _Pieces(tails[::-1])

    def log_reduced_pdf(self, r: FloatArray) -> FloatArray:
        return self._reduced.log(r) - np.log(np.maximum(r, 1))

    def log_tail(self, points: Points, *, upper: bool) -> FloatArray:
        return _joined(points.r, points.r <= 1, self._tails.log, self._tails.log, upper)


class _Pieces:
    """A polynomial for each unit interval. Its lowest power is kept apart, so none underflows."""

    def __init__(self, polynomials: list[Any]) -> None:
        rows = [[int(c.p) / int(c.q) for c in polynomial.coeffs()] for polynomial in polynomials]
        self._lowest = np.array([np.flatnonzero(row)[0] for row in rows])
        self._coefficients = np.zeros((max(map(len, rows)), len(rows)))
        for piece, (row, lowest) in enumerate(zip(rows, self._lowest, strict=True)):
            self._coefficients[: len(row) - lowest, piece] = row[lowest:]

    def log(self, r: FloatArray) -> FloatArray:
        piece = np.maximum(np.ceil(r).astype(int) - 1, 0)
        x = np.where(piece > 0, piece + 1 - r, r)
        value = np.polynomial.polynomial.polyval(x, self._coefficients[:, piece], tensor=False)
        return np.log(value) + special.xlogy(self._lowest[piece], x)


@lru_cache(maxsize=128)
def unit_steps(d: int, n: int) -> UnitSteps:
    """Return the method for n unit steps in d = 2 or 3 dimensions."""
    if n == 2:
        return TwoSteps(d, n)
    if n > contour.FEW_STEPS:
        return ManySteps(d, n)
    return FewInThePlane(d, n) if d == 2 else FewInSpace(d, n)


def even_moment(d: int, n: int, k: int) -> Fraction:
    """Return E[R^(2k)].

    It is k! (d/2)_k times a coefficient of the n-th power of the series sum z^j / (j! (d/2)_j).
    Euler's recurrence for a power finds those one after another.
    """
    sizes = [1]
    for j in range(k):
        sizes.append(sizes[-1] * (j + 1) * (d + 2 * j))
    moments = [Fraction(1)]
    for m in range(1, k + 1):
        terms = (
            (j * (n + 1) - m) * Fraction(sizes[m], sizes[j] * sizes[m - j]) * moments[m - j]
            for j in range(1, m + 1)
        )
        moments.append(sum(terms, Fraction()) / m)
    return moments[k]


def _joined(
    r: FloatArray, near: np.ndarray, log_cdf: Function, log_sf: Function, upper: bool
) -> FloatArray:
    """Return one tail everywhere, from the cdf where `near` holds and from sf elsewhere."""
    logs = np.piecewise(r, [near], [log_cdf, log_sf])
    return np.where(near == upper, np.log(-np.expm1(logs)), logs)
