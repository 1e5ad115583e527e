"""Second routes to the keys of appendix D."""

from collections import Counter

import numpy as np
from scipy import integrate


def bessel_k(order, x):
    order, x = float(order), float(x)
    return integrate.quad(lambda y: np.exp(-x * np.cosh(y)) * np.cosh(order * y), 0, 10)[0]


def polynomial(m):
    """Return the coefficients of K_(m + 1/2)/K_(1/2) in 1/x, by climbing the recurrence."""
    older, old = [1], [1, 1]
    for i in range(1, m):
        pairs = zip([0, *old], [*older, 0, 0], strict=True)
        older, old = old, [(2 * i + 1) * a + b for a, b in pairs]
    return old


def bessel_quick_recurrence(mu, x):
    return (bessel_k(mu, x) - bessel_k(mu - 2, x)) / bessel_k(mu - 1, x)


def bessel_quick_coefficient(nu, m, k):
    terms = {nu + m: 1}
    for _ in range(m):
        lowered = Counter()
        for mu, coefficient in terms.items():
            lowered[mu - 1] += (mu - 1) * coefficient
            lowered[mu - 2] += coefficient
        terms = lowered
    return terms[nu - k]


def bessel_quick_half(m):
    return polynomial(m)[1]


def bessel_two_rungs(low, x):
    return bessel_k(low + 3, x)


def bessel_jump(nu, x):
    return bessel_k(nu + 3, x)


def bessel_polynomials(m, last):
    return polynomial(m)[: last + 1]
