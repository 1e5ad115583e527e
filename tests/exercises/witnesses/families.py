"""Second routes to the keys of "Three families"."""

import itertools
from fractions import Fraction

import numpy as np
from scipy import integrate, stats

from pdtext import PearsonDirichlet, symbolic


def mean_square(d, n, q):
    """Return the walk's mean square as that of its steps, since the cross terms have mean 0."""
    return n * stats.beta(q, (n - 1) * q).moment(2)


def limiting_variance(d, q):
    steps = 1e9
    mean, variance = stats.beta.stats(q, (steps - 1) * q)
    return steps**2 * (variance + mean**2) / d


def families_quick_which(d, q):
    n = 7
    spheres = n * (d - 1) + 1
    squares = {
        "q = d/2 - 1$": d / (n * (d - 2) + 2),
        "q = d - 1$": d / spheres,
        "q = d$": float(
            sum(w * d / (spheres + 2 * h) for h, w in enumerate(symbolic.weights(d, n)))
        ),
    }
    walk = mean_square(d, n, q)
    return next((name for name, square in squares.items() if np.isclose(square, walk)), "None")


def families_quick_merge(d, n):
    # Each pair of steps adds 1/(nd) to the bound.
    least = 1 - sum(Fraction(1, n * d) for _ in itertools.combinations(range(n), 2))
    assert symbolic.weights(d, n)[0] >= least
    return least


def families_quick_settle(n):
    return np.linalg.norm((np.eye(n) / n).sum(axis=0))


def families_quick_one_coordinate(d, q):
    return limiting_variance(d, q)


def families_quick_two_moments():
    walk = PearsonDirichlet(3, 5, 1)
    k = 3 / walk.moment(2)
    fourths = walk.moment(4), stats.beta(3 / 2, (k - 3) / 2).moment(2)
    assert np.allclose([k, *fourths], [9, 0.1508, 0.1515], rtol=0, atol=5e-5)
    return "like that shadow" if np.isclose(*fourths) else "any one sphere"


def families_quick_chains():
    ratio = np.sqrt(mean_square(3, 1e6, 1) / mean_square(3, 1e6, 10))
    ratios = {"uneven": 4 / 3, "nearly equal": 3 / 4, "Neither": 1}
    return next(name for name, claimed in ratios.items() if abs(ratio - claimed) < 0.02)


def families_enough_dimensions(n, parts):
    return next(d for d in itertools.count(2) if (n - 1) / (2 * d) <= 1 / parts)


def families_long_chain(d, n, q):
    return np.sqrt(limiting_variance(d, q) / n)


def families_normal_limit(n, q, r):
    return stats.rayleigh.cdf(r, scale=np.sqrt(limiting_variance(2, q) / n))


def families_inner_half(u):
    radius = float(u) ** 0.5

    def on_screen(walk):
        # In four dimensions, the share of r^2 that lies in two coordinates is uniform on (0, 1).
        beyond = integrate.fixed_quad(lambda r: walk.pdf(r) * (radius / r) ** 2, radius, 1, n=20)
        return walk.cdf(radius) + beyond[0]

    return [on_screen(PearsonDirichlet(4, 3, q)) for q in (1, 3, 4)]
