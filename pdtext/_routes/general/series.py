"""Power series whose coefficients are found in high precision, then summed in double."""

import math
from itertools import accumulate, repeat
from operator import mul
from typing import Any

import numpy as np
from flint import arb

from pdtext._routes.general.estimate import ROUNDING
from pdtext._validate import FloatArray

# Errors and lengths are tabulated on this many circles, from the centre to the radius.
_RINGS = np.linspace(0, 1, 65)
# The size of this many last terms stands for the terms that were never computed.
_LAST = 4
# Terms are skipped if together they are below this share of the error.
_SKIPPED_SHARE = 1e-3


def off_the_poles(x: float) -> arb:
    """Return x + 2^-120, so that two poles that cancel at a whole or half x are both finite."""
    return arb(x) + arb(2) ** -120


def gauss_coefficients(a: arb, b: arb, c: arb, count: int, first: Any = 1) -> list[arb]:
    """Return `count` Taylor coefficients of first * 2F1(a, b; c; x) (DLMF 15.2.1)."""
    terms = [arb(first)]
    for k in range(count - 1):
        terms.append(terms[-1] * (a + k) * (b + k) / ((c + k) * (k + 1)))
    return terms


class PowerSeries:
    """A series for use in the disc |x| <= radius, with an estimate of its error."""

    def __init__(self, coefficients: list[arb], radius: float) -> None:
        self._radius = radius
        powers = accumulate(repeat(arb(radius)), mul, initial=arb(1))
        self._coefficients = scaled = np.array(list(map(float, map(mul, coefficients, powers))))
        terms = np.abs(scaled) * np.vander(_RINGS, len(scaled), increasing=True)
        self._errors = ROUNDING * terms.sum(axis=1) + terms[:, -_LAST:].sum(axis=1)
        remainders = np.cumsum(terms[:, ::-1], axis=1)
        self._lengths = (remainders > _SKIPPED_SHARE * self._errors[:, None]).sum(axis=1)
        # A leading run of zeros, and the first terms after it, matter however small x is.
        self._shortest = int(np.argmax(scaled != 0)) + 2

    def __call__(self, x: Any) -> tuple[Any, FloatArray]:
        """Return the sums at an array of x, and their absolute errors."""
        x = x / self._radius
        size = np.abs(x)
        ring = min(_RINGS.searchsorted(size.max(initial=0)), len(_RINGS) - 1)
        terms = self._coefficients[: max(self._lengths[ring], self._shortest)]
        return _polynomial(terms, x.ravel()).reshape(x.shape), np.interp(size, _RINGS, self._errors)


def _polynomial(coefficients: FloatArray, x: Any) -> Any:
    """Sum blocks of m terms, and join them by Horner's rule in x^m, which saves calls to NumPy."""
    m = math.isqrt(len(coefficients)) + 1
    blocks = np.zeros((len(coefficients) // m + 1, m))
    blocks.flat[: len(coefficients)] = coefficients
    powers = np.empty((m + 1, len(x)), x.dtype)
    powers[0] = 1
    for k in range(m):
        np.multiply(powers[k], x, out=powers[k + 1])
    # A matrix product would start threads, which cost more than they save here.
    total, *lower = np.einsum("bk,kx->bx", blocks, powers[:m].view(float)).view(x.dtype)[::-1]
    for block in lower:
        total *= powers[m]
        total += block
    return total
