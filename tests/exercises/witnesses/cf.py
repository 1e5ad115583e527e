"""Second routes to the keys of appendix E."""

import math
from fractions import Fraction

import numpy as np
from scipy import integrate, optimize, special

from pdtext import PearsonDirichlet


def sphere_mean(k, rho):
    """Return the mean of cos(rho X), where X is a coordinate on the sphere in k dimensions."""
    total, mass = (
        integrate.quad(lambda x, r: math.cos(r * x) * (1 - x * x) ** ((k - 3) / 2), 0, 1, (r,))[0]
        for r in (rho, 0)
    )
    return total / mass


def cf_quick_free(d, n, rho):
    def step(s):
        return s ** (d - 1) * math.exp(-s) * special.hyp0f1(d / 2, -((float(rho) * s) ** 2) / 4)

    return (integrate.quad(step, 0, 60, epsabs=1e-11, limit=200)[0] / math.gamma(d)) ** n


def cf_quick_stretch(zero, factor):
    # A coordinate of plus or minus x has the function cos(rho x).
    x = math.pi / (2 * zero)
    return optimize.brentq(lambda rho: math.cos(rho * factor * x), 0, math.pi / (factor * x))


def cf_quick_radius(a, rho):
    k = np.arange(80)
    total = np.sum(special.comb(a + k - 1, k) * (-(float(rho) ** 2)) ** k)
    converges = math.isclose(total, (1 + rho**2) ** -a)
    return f"converges to ${(1 / (1 + Fraction(rho) ** 2)) ** a}$" if converges else "diverges"


def cf_small_walk(d, n, rho):
    return PearsonDirichlet(d, n).cf(rho)


def cf_series_term(d, n, k):
    # One step's series comes from the moments of its length and of its direction's coordinate.
    j = np.arange(k + 1)
    lengths = special.poch(d, 2 * j)
    directions = special.beta(j + 1 / 2, (d - 1) / 2) / special.beta(1 / 2, (d - 1) / 2)
    step = (-1) ** j * lengths * directions / special.factorial(2 * j)
    return np.polynomial.polynomial.polypow(step, n)[k]


def cf_two_steps(odd, parts):
    wide, narrow = (sphere_mean(k, odd * math.pi / 2) for k in (3, 5))
    return (-1 / parts - narrow) / (wide - narrow)
