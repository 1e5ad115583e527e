"""Second routes to the keys of "The connection"."""

import math

import numpy as np
from scipy import integrate, special, stats

from pdtext import PearsonDirichlet, PearsonGamma


def connection_quick_first_step(n, q, total):
    def joint(s):
        return stats.gamma.pdf(s, q) * stats.gamma.pdf(total - s, (n - 1) * q)

    moment = integrate.fixed_quad(lambda s: s * joint(s), 0, total, n=20)[0]
    return moment / stats.gamma.pdf(total, n * q)


def connection_quick_moment(n, q, k):
    return stats.gamma(n * q).moment(k)


def connection_quick_substitute(power, a, b):
    return lambda t: t**power * np.polyval([-b, 0, a], 1 / t)


def connection_quick_undo(left, j):
    # Scale the power so that its transform at r = 1 is the one in the question.
    transform = integrate.quad(lambda t: math.exp(-t) * (t - 1) ** j, 1, 80)[0]
    return lambda t: left * math.factorial(j) / math.e / transform * (t - 1) ** j


def connection_quick_order(power):
    def transform(r):
        return integrate.quad(lambda t: math.exp(-r * t) * (t * t - 1) ** float(power), 1, 200)[0]

    def misfit(order):
        # Both the constant and any power of r cancel from F(1) F(4)/F(2)^2.
        k = special.kv(order, [1, 2, 4])
        return abs(k[0] * k[2] / k[1] ** 2 - ratio)

    ratio = transform(1) * transform(4) / transform(2) ** 2
    return min(np.arange(0, 30, 1 / 4), key=misfit)


def connection_quick_thinner(d, s):
    # The chance of ending very near the centre is the density there, times a fixed volume.
    before, after = (PearsonDirichlet(d, 3, length=length).cdf(1e-4) for length in (1, s))
    return f"divided by {round(before / after)}."


def connection_quick_near_one():
    # Steps in the plane, as complex numbers.
    paths = {
        "Very short": 0.01 * np.exp([0, 2j]),
        "closed loop": np.exp([0, 2j, 4j]),
        "straight": 5 * np.exp([0, 0.1j, -0.1j]),
    }
    (right,) = (name for name, steps in paths.items() if abs(steps).sum() < 1.1 * abs(steps.sum()))
    return right


def connection_quick_first_move():
    def transform(r):
        p = PearsonDirichlet(3, 3, 2).position_pdf
        return integrate.fixed_quad(lambda t: np.exp(-r * t) * t**2 * p(1 / t), 1, 40, n=60)[0]

    def given(r):
        return (1 + r) * math.exp(-r)

    g = PearsonGamma(3, 3, 2).position_pdf
    assert math.isclose(g(2) / g(1), given(2) / given(1))
    power = math.log2(given(2) / given(1) * transform(1) / transform(2))
    return f"/r^{power:.6g}$"


def connection_mean_distance(d, n, q):
    fixed = PearsonDirichlet(d, n, q).mean()
    is_simple = any(math.isclose(fixed * k, round(fixed * k)) for k in range(1, 129))
    given = fixed if is_simple else round(fixed, 4)
    return PearsonGamma(d, n, q).mean() * given / fixed


def connection_third_moment(d, j, k):
    n, q = {2: (3, 1), 3: (2, 2), 4: (2, 1)}[d]
    # Weighting the walks by the k-th power of their distance raises the total's shape by k.
    return PearsonGamma(d, n, q).moment(k) * stats.gamma(n * q + k).moment(j)


def connection_invert(a):
    def omega(r, c):
        # Match three moments of the stretched distance with a sum of r^2, r^3 and r^4.
        k, powers = np.arange(3), np.arange(2, 5)
        stretched = a * special.gamma(k + 5) + c * (special.gamma(k + 4) + special.gamma(k + 3))
        moments = stretched / (8 * (c + 3 * a)) / special.poch(6, k)
        return np.linalg.solve(1 / (k[:, None] + powers + 1), moments) @ r**powers

    return omega
