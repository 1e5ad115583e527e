"""The finite mixtures of every integer q >= d - 1, derived in the chapter "Every integer q".

q is one integer, or a tuple with one for each step. Throughout, m = q - d + 1, and N and M are the
sums of q and m over the steps. A mixture has 1 + floor(M/2) terms, and callers keep that number
within `MAX_WEIGHTS`.
"""

import math
from fractions import Fraction

from flint import fmpq, fmpq_poly

from pdtext._exact.rationals import coefficients, fractions, products
from pdtext._walk_definition import Shapes, tally

MAX_WEIGHTS = 1000


def bessel_number(n: int, h: int) -> int:
    """Return B(n, h) of eq. 23, the number of ways to pick h disjoint pairs among n points."""
    return math.comb(n, 2 * h) * math.perm(2 * h, h) >> h


def weight_count(d: int, n: int, q: Shapes) -> int:
    """Return the number of terms in each mixture."""
    return _excess(d, n, q) // 2 + 1


def bessel_mixture(d: int, n: int, q: Shapes) -> list[tuple[Fraction, Fraction]]:
    """Return the pairs (a_j, m_j) for which the c.f. of PG is sum_j a_j (1 + rho^2)^(-m_j)."""
    first = Fraction(n * (d - 1), 2) + _excess(d, n, q)
    return [(a, first - j) for j, a in enumerate(fractions(_bessel_weights(d, n, q))) if a]


def weights(d: int, n: int, q: Shapes) -> list[Fraction]:
    """Return the signed weights w(h) of the spheres in n(d - 1) + 1 + 2h dimensions.

    For q = d they are those of eq. 24.
    """
    return fractions(_sphere_weights(d, n, q))


def beta_weights(d: int, n: int, q: Shapes) -> list[fmpq]:
    """Return the weights e(i) with which R^2 of PD is Beta(d/2 + i, beta + H - i), i = 0, ..., H.

    This is the signed mixture rewritten in the Bernstein basis, where no weight is negative.
    H is the index of the last weight, and c = beta + d/2. With k = H - h, component h spreads over
    i = 0, ..., k by the beta-binomial law C(k, i) (d/2)_i (beta + h)_(k - i) / (c + h)_k, and the
    sum over h is a convolution.
    """
    w = _sphere_weights(d, n, q)
    last, half_d = len(w) - 1, fmpq(d, 2)
    top = fmpq((n - 1) * (d - 1), 2) + last - 1
    by_k = products((k + 1) * (top - k) / (top + half_d - k) for k in range(last))
    by_i = products((half_d + i) / ((i + 1) * (top - i)) for i in range(last - 1))
    terms = fmpq_poly([w[h] * by_k[last - h] for h in range(last + 1)])
    sums = terms.mul_low(_exponential(fmpq(1), last + 1), last + 1)
    others = [by_i[i] * sums[last - i] for i in range(last)]
    # The formula for e(H) is 0/0 when beta = 0, as it is for d = 1 or n = 1.
    return [*others, fmpq(1) - sum(others)]


def _excess(d: int, n: int, q: Shapes) -> int:
    """Return M, the sum over the steps of q - d + 1."""
    return sum(steps * (int(shape) - d + 1) for shape, steps in tally(n, q).items())


def _bessel_weights(d: int, n: int, q: Shapes) -> list[fmpq]:
    """Return the a_j, the coefficients of the product of the steps' polynomials in 1 + rho^2."""
    powers = (_step(d, int(shape) - d + 1) ** steps for shape, steps in tally(n, q).items())
    return coefficients(math.prod(powers, start=fmpq_poly([1])), weight_count(d, n, q))


def _step(d: int, m: int) -> fmpq_poly:
    """Return the polynomial of one step, whose coefficients are the b_j."""
    step = fmpq_poly(
        products(
            fmpq(-(m - 2 * j) * (m - 2 * j - 1), 2 * (j + 1) * (d - 3 + 2 * (m - j)))
            for j in range(m // 2)
        )
    )
    return step / step(1)


def _sphere_weights(d: int, n: int, q: Shapes) -> list[fmpq]:
    """Return the w(h). Once the factorials of B(M - 2j, h - j) are split, the sum over j is a
    convolution, and the constant factor follows from a total weight of 1.
    """
    a, pairs = _bessel_weights(d, n, q), _excess(d, n, q)
    count, twice_m0, sphere = len(a), n * (d - 1) + 2 * pairs, n * (d - 1) + 1
    falling = [(pairs - 2 * j) * (pairs - 2 * j - 1) for j in range(count - 1)]
    by_j = products(fmpq(twice_m0 - 2 * j - 2, 2 * f) for j, f in enumerate(falling))
    by_h = products(fmpq(2 * f, sphere + 2 * h) for h, f in enumerate(falling))
    terms = fmpq_poly([a[j] * by_j[j] for j in range(count)])
    sums = terms.mul_low(_exponential(fmpq(1, 4), count), count)
    unscaled = [by_h[h] * sums[h] for h in range(count)]
    total = sum(unscaled)
    return [w / total for w in unscaled]


def _exponential(rate: fmpq, count: int) -> fmpq_poly:
    """Return the first `count` terms of the series of exp(rate x)."""
    return fmpq_poly(products(rate / (k + 1) for k in range(count - 1)))
