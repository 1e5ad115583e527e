"""Second routes to the keys of "Pearson-Dirichlet walks"."""

import bisect
import math

import numpy as np
from scipy import stats

from pdtext import PearsonDirichlet, PearsonGamma


def dirichlet_quick_fixed_lengths(hundredths):
    long = hundredths / 100
    ends = long + (1 - long) * np.exp(1j * np.linspace(0, 2 * np.pi, 361))
    return np.abs(ends).min() ** 2


def dirichlet_quick_shadow(k, d):
    def p(r):
        # The squared distance is the share of the kept squares, and their ratio has Fisher's law.
        ratio = r**2 / (1 - r**2) * (k - d) / d
        return stats.f.pdf(ratio, d, k - d) * r / (1 - r**2) ** 2 / r ** (d - 1)

    return math.log(p(0.8) / p(0.6)) / math.log((1 - 0.8**2) / (1 - 0.6**2))


def dirichlet_quick_sphere(d, n, q):
    return d / PearsonDirichlet(d, n, q).moment(2)


def dirichlet_quick_divide(n, q):
    assert math.isclose(PearsonGamma(3, n, q).moment(2), n * q * (q + 1))
    return PearsonDirichlet(3, n, q).moment(2)


def dirichlet_quick_mixture():
    rng = np.random.default_rng(0)
    first, second = rng.normal([[0], [5]], size=(2, 2000))
    ways = {
        "weighted average": 0.7 * first + 0.3 * second,
        "larger weight": first,
        "Pick one": np.where(rng.random(2000) < 0.7, first, second),
    }

    def cdf(x):
        return 0.7 * stats.norm.cdf(x) + 0.3 * stats.norm.cdf(x, 5)

    (right,) = (way for way, drawn in ways.items() if stats.kstest(drawn, cdf).pvalue > 1e-4)
    return right


def dirichlet_four_steps_density(d, n, q):
    walk = PearsonDirichlet(d, n, float(q))
    return lambda r: walk.pdf(r)


def dirichlet_blend_centre(n, radius):
    return PearsonDirichlet(2, n).position_pdf(float(radius))


def dirichlet_rim_to_centre(radius, percent):
    def share(n):
        return PearsonDirichlet(2, n, 1).cdf(float(radius))

    return 2 + bisect.bisect(range(2, 200), percent / 100, key=share)


def dirichlet_four_turns(turns, time, distance):
    once, often = (PearsonDirichlet(2, n + 1, 1, length=2 * time).cdf(distance) for n in (1, turns))
    return often / (once + often)
