"""Second routes for appendix C."""

import math

import numpy as np
import pytest
from scipy import integrate, special, stats


def even_moment(d, n, k):
    """Build the free walk a step at a time, by the law of cosines, and divide out its length."""
    nodes, weights = special.roots_gegenbauer(k, (d - 2) / 2)
    cosine = [weights @ nodes**i / weights.sum() for i in range(k + 1)]
    moments = [1] + [0] * (k // 2)
    for _ in range(n):
        # Expand (r^2 + 2 r s cos + s^2)^p, with 2i middle terms and j first terms.
        moments = [
            sum(
                math.comb(p, 2 * i)
                * math.comb(p - 2 * i, j)
                * 4**i
                * cosine[2 * i]
                * moments[i + j]
                * special.poch(d, 2 * (p - i - j))
                for i in range(p // 2 + 1)
                for j in range(p - 2 * i + 1)
            )
            for p in range(k // 2 + 1)
        ]
    return moments[-1] / special.poch(n * d, k)


def ripple(k, variance):
    """Return the share of a lognormal moment that the ripple changes."""

    def weight(z):
        return math.exp(k * z - z**2 / (2 * variance))

    ends = k * variance + 10 * math.sqrt(variance) * np.array([-1, 1])
    whole = integrate.quad(weight, *ends)[0]
    return integrate.quad(
        lambda z: weight(z) / whole, *ends, weight="sin", wvar=2 * math.pi / variance
    )[0]


def moments_quick_survivor(odd, even, turn):
    height = stats.uniform(-1, 2)
    products = {
        f"$X_1^{odd} X_2$": (odd, 1),
        f"$X_1^{even} X_2 X_3$": (even, 1, 1),
        f"$X_1^{even} X_3^2$": (even, 2),
        "$X_1 X_2$": (1, 1),
    }
    (found,) = (
        text
        for text, powers in products.items()
        if abs(math.prod(map(height.moment, powers))) > 1e-9
    )
    return found


def moments_quick_stretch(d, n):
    # The cross terms of independent steps have mean 0.
    return n * stats.gamma(d).moment(2)


def moments_quick_bounded():
    # Adding this polynomial to the uniform density keeps four moments, but not the fifth.
    changes = [
        integrate.quad(lambda x, k=k: x**k * special.eval_sh_legendre(5, x), 0, 1)[0]
        for k in range(6)
    ]
    assert changes[:5] == pytest.approx([0] * 5)
    assert changes[5] > 1e-4
    assert [ripple(k, 1) for k in range(6)] == pytest.approx([0] * 6, abs=1e-8)
    return "between 0 and 1, and all"


def moments_fourth_in_plane(d, n):
    return even_moment(d, n, 4)


def moments_sixth(d, n, k):
    return even_moment(d, n, k)


def moments_mean_distance(d, length):
    # Magnified by sqrt(n), the endpoint becomes normal. Each step has the mean length 1/n.
    step = stats.gamma(d, scale=length / d)
    return stats.chi(d, scale=math.sqrt(step.moment(2) / d)).mean()


def moments_lognormal(variance):
    variance = float(variance)
    assert [ripple(k, variance) for k in range(3)] == pytest.approx([0] * 3, abs=1e-8)
    # The ratio of the first two terms is that of all neighbours, as the third confirms.
    law = stats.lognorm(math.sqrt(variance))
    first, second, third = (law.moment(k) ** (-1 / (2 * k)) for k in (1, 2, 3))
    assert third / second == pytest.approx(second / first)
    return (first * (second / first) ** np.arange(2000)).sum()
