"""Second routes to the keys of "Pearson-Gamma walks"."""

import math
from fractions import Fraction

import numpy as np
from scipy import integrate, optimize, special, stats

from pdtext import PearsonGamma


def gamma_quick_power(top, parts, steps):
    step = PearsonGamma(3, 1, 2)
    rho = optimize.brentq(lambda rho: step.cf(rho) - top / parts, 0, 10)
    return PearsonGamma(3, steps, 2).cf(rho)


def gamma_quick_binomial(a, j):
    series = [1]
    for _ in range(a):
        series = np.convolve(series, np.ones(j + 1))[: j + 1]  # Times the geometric series.
    return series[j]


def gamma_quick_cosine(d, j):
    def over_angles(power):
        return integrate.quad(lambda x: math.cos(x) ** power * math.sin(x) ** (d - 2), 0, math.pi)

    return over_angles(2 * j)[0] / over_angles(0)[0]


def gamma_quick_exponent(d, n, q):
    # The series of the cosine starts 1 - rho^2 <X^2>/2, and that of the power 1 - m rho^2.
    return n * stats.gamma(q).moment(2) / d / 2


def gamma_quick_order(d, m):
    def mean_square(nu):
        # The integral of r^(s - 1) K_nu(r) is 2^(s - 2) Gamma((s - nu)/2) Gamma((s + nu)/2).
        def integral(s):
            return 2 ** (s - 2) * special.gamma((s - nu) / 2) * special.gamma((s + nu) / 2)

        return integral(nu + d + 2) / integral(nu + d)

    # By the series of the characteristic function, each coordinate has the mean square 2m.
    return optimize.brentq(lambda nu: mean_square(nu) - 2 * m * d, 0, 30)


def gamma_quick_k(halves, power):
    return lambda r: r ** (power + 1 / 2) * special.kve(halves / 2, r) / math.sqrt(math.pi / 2)


def gamma_quick_wider():
    magnified = PearsonGamma(3, 1, 2, scale=2)
    assert math.isclose(PearsonGamma(3, 1, 2).cf(1), 1 / 2)
    rho = optimize.brentq(lambda rho: magnified.cf(rho) - 1 / 2, 0, 10)
    return f"= {Fraction(rho).limit_denominator(10)}$"


def gamma_quick_recognise():
    rho = 0.01
    series = np.polyval([20, 10, 4, 1], -(rho**2))
    power = -math.log(series) / math.log1p(rho**2)
    assert math.isclose(power, round(power))
    return rf"1/(1 + \rho^2)^{round(power)}"


def gamma_quick_lucky():
    def is_a_power(q):
        rho = np.array([0.5, 1, 2])
        powers = np.log(PearsonGamma(6, 1, q).cf(rho)) / np.log1p(rho**2)
        return np.allclose(powers, powers[0])

    (q,) = filter(is_a_power, range(2, 6))
    return f"q = {q}"


def gamma_quick_which_density():
    walk, r = PearsonGamma(2, 10, 1), np.array([1.0, 3.0, 8.0])
    assert math.isclose(walk.cf(1), 2**-5)
    for power, order in np.ndindex(8, 8):
        ratios = r**power * special.kv(order, r) / walk.pdf(r)
        if np.allclose(ratios, ratios[0]):
            return f"r^{power} K_{order}"


def gamma_three_steps_cf(d, n, q):
    return lambda rho: special.hyp2f1(q / 2, (q + 1) / 2, d / 2, -(rho**2)) ** n


def gamma_five_steps_density(d, n, of):
    walk = PearsonGamma(d, n, d - 1)
    return lambda r: walk.pdf(r) if of == "distance" else walk.position_pdf(r)


def gamma_two_steps_in_space(d, limit):
    walk = PearsonGamma(d, {2: 3, 3: 2}[d], d - 1)
    moment = integrate.fixed_quad(lambda r: r * walk.pdf(r), limit, limit + 50, n=60)[0]
    return moment / walk.sf(limit)
