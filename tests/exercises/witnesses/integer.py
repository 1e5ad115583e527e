"""Second routes to the keys of "Every integer q"."""

import mpmath
import numpy as np
from numpy.polynomial import Polynomial, hermite_e

from pdtext import _exact, symbolic


def integer_quick_last_weight(first, second):
    # Mix three densities on (0, 1), and find the weight that makes the total area 1.
    flat, rising, last = Polynomial([1]), Polynomial([0, 2]), Polynomial([0, 0, 3])
    known = first / 10 * flat + second / 10 * rising
    return (1 - known.integ()(1)) / last.integ()(1)


def integer_quick_count(d, n, q):
    return len(_exact.weights(d, n, q))


def integer_quick_derivative(order, pairs):
    # The derivatives of a Gaussian are Hermite's polynomials, and follow the same rule.
    return hermite_e.herme2poly([0] * order + [1])[order - 2 * pairs]


def integer_quick_digits(lost, kept):
    with mpmath.workdps(100):
        total = mpmath.mpf(4) / 3
        terms = [10**lost / mpmath.mpf(2) + total, -(10**lost) / mpmath.mpf(2)]
        rounded = sum(mpmath.mpf(mpmath.nstr(term, kept)) for term in terms)
        return int(-mpmath.log10(abs(rounded - total)))


def integer_signed_mean(*tops):
    if tops == (72, 36, 44, -9):
        assert [143 * w for w in symbolic.weights(2, 3, 3)] == list(tops)
    x = Polynomial([0, 1])
    density = sum(top * (1 + h) * (1 - x) ** h for h, top in enumerate(tops))
    assert density(np.linspace(0, 1, 201)).min() > 0
    return (x * density).integ()(1) / density.integ()(1)


def integer_free_weights(d, n, m):
    return [a for a, _ in _exact.bessel_mixture(d, n, d - 1 + m)]


def integer_cancellation(d, n):
    return sum(abs(a) for a, _ in _exact.bessel_mixture(d, n, d + 1))
