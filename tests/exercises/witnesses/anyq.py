"""Second routes to the keys of "Any q"."""

import math

import numpy as np
from scipy import integrate, optimize, special, stats

from pdtext import PearsonDirichlet


def anyq_quick_mean_square(n, q):
    return n * stats.beta(q, (n - 1) * q).moment(2)


def anyq_quick_turn(first, degrees):
    return abs(float(first) + float(1 - first) * np.exp(1j * np.radians(degrees))) ** 2


def anyq_quick_hop():
    path = np.concatenate([[0], 1 + 0.01 * np.exp(1j * np.linspace(np.pi, 0, 50)), [2]])
    turned = np.angle((path[1:] - 1) / (path[:-1] - 1)).sum()
    return {0: "$0$", 1: r"$\pi$", -1: r"$-\pi$", 2: r"$2\pi$"}[round(turned / np.pi)]


def anyq_quick_witness():
    def mistyped_terms(r, points):
        """Return the terms of the density of PD(3, 3, 2), with N - 2 for the exponent N - 3."""
        nodes, weights = special.roots_legendre(points)
        arm = (1 / r - r) / 2 * np.exp(0.5j * np.pi * (1 - nodes))
        s = (1 / r + r) / 2 + arm
        return (-20j * r * s * (1 - r * s) ** 4 / (1 - s**2) ** 3 * arm * weights).imag

    terms = mistyped_terms(0.5, 50)
    assert np.isclose(terms.sum(), mistyped_terms(0.5, 100).sum())
    assert abs(terms).sum() < 100 * abs(terms.sum())
    mass = integrate.fixed_quad(np.vectorize(lambda r: mistyped_terms(r, 100).sum()), 0, 1)[0]
    assert abs(mass - 1) > 0.1
    return "moments"


def anyq_small_transform(n, q, s):
    walk, s, power = PearsonDirichlet(3, n, q), float(s), 1 - n * q

    def weighted(r):
        # Given the distance r, a coordinate is uniform on [-r, r].
        return walk.pdf(r) * ((1 + s * r) ** power - (1 - s * r) ** power) / (2 * s * r * power)

    return integrate.fixed_quad(weighted, 0, 1, n=60)[0]


def anyq_fourth_moment(d, q):
    # R^2 = 1 - BV, and the two factors are independent.
    lengths, turn = stats.beta(float(q), 0.5), stats.beta((d - 1) / 2, (d - 1) / 2)
    return 1 - 2 * lengths.mean() * turn.mean() + lengths.moment(2) * turn.moment(2)


def anyq_two_step_moments(d):
    def over_angles(k):
        def weighted(angle):
            return math.sin(angle / 2) ** (2 * k) * math.sin(angle) ** (d - 2)

        return integrate.quad(weighted, 0, math.pi, epsabs=0, epsrel=1e-12)[0]

    def moment(q, k):
        lengths = 4**k * special.beta(q + k, q + k) / special.beta(q, q)
        return lengths * over_angles(k) / over_angles(0)

    return moment


def anyq_edge(n):
    def power_of_the_gap(q):
        near, nearer = special.betainc((n - 1) * q, q, [1e-10, 1e-11])
        return np.log10(near / nearer)

    q = optimize.brentq(lambda q: power_of_the_gap(q) - 1, 0.01, 0.5)
    assert PearsonDirichlet(4, n, 0.99 * q).pdf(1) == np.inf
    assert PearsonDirichlet(4, n, 1.01 * q).pdf(1) == 0
    return q


def anyq_price_of_a_step(r):
    s = np.linspace(0, 1, 100_001)[1:-1]
    return np.min(np.log((1 + s) / (1 - s)) / (2 * s) * (1 - r * s))
