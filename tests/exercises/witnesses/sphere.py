"""Second routes for appendix B."""

import math

import pytest
from scipy import integrate, optimize, special, stats


def mean_over_angle(function, k):
    """Average a function of the first coordinate, by its angle from the pole."""

    def integral(f):
        return integrate.quad(
            lambda t: f(math.cos(t)) * math.sin(t) ** (k - 2), 0, math.pi, epsabs=1e-12
        )[0]

    return integral(function) / integral(lambda u: 1)


def shadow_density(r, k, j):
    """Spread the beta law of the squared length over a sphere."""
    area = 2 * math.pi ** (j / 2) * r ** (j - 1) / math.gamma(j / 2)
    return 2 * r * stats.beta.pdf(r**2, j / 2, (k - j) / 2) / area


def sphere_quick_fourth(k):
    return mean_over_angle(lambda u: u**4, k)


def sphere_quick_exponent(k, j):
    ratio = shadow_density(0.6, k, j) / shadow_density(0.3, k, j)
    return math.log(ratio) / math.log((1 - 0.6**2) / (1 - 0.3**2))


def sphere_quick_shared(k, j):
    rho = 2

    def shell(x):
        return special.hyp0f1(j / 2, -(rho**2) * x / 4)

    exponents = (j / 2 - 1, (k - j) / 2 - 1)
    shadow = integrate.quad(shell, 0, 1, weight="alg", wvar=exponents)[0]
    shadow /= special.beta(j / 2, (k - j) / 2)
    (dimension,) = (
        each
        for each in (j, k, k - j)
        if mean_over_angle(lambda u: math.cos(rho * u), each) == pytest.approx(shadow)
    )
    return rf"\Omega_{{{dimension}}}"


def sphere_sixth_moment(k, p):
    return mean_over_angle(lambda u: u ** (2 * p), k)


def sphere_shadow_centre(k, j):
    return shadow_density(1e-6, k, j)


def sphere_belt(k, height):
    return stats.beta.cdf(float(height) ** 2, 1 / 2, (k - 1) / 2)


def sphere_shrinking_shadow(share):
    def radius(k):
        return optimize.brentq(
            lambda r: special.betainc(1, (k - 2) / 2, r**2) - float(share), 0, 1, xtol=1e-14
        )

    return radius
