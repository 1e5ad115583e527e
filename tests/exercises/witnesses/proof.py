"""Second routes to the keys of "The Laplace-transform proof"."""

import numpy as np
import sympy
from scipy import integrate

from pdtext import PearsonDirichlet, symbolic

r, t = sympy.symbols("r t", positive=True)


def u(nu):
    return (t**2 - 1) ** (nu - 1) / (2**nu * sympy.gamma(nu))


def proof_quick_index(nu):
    assert sympy.factor(u(nu).diff(t) / u(nu - 1)) == t
    return rf"$t\,u_{{{nu - 1}}}$"


def proof_quick_derivative(power, factor):
    function = factor * (t**2 - 1) ** power
    derivative = function.diff(t)
    nodes, rule = np.polynomial.laguerre.laggauss(12)
    # At r = 2, and leaving out a factor that both transforms have.
    before, after = (rule @ sympy.lambdify(t, f)(1 + nodes / 2) for f in (function, derivative))
    assert np.isclose(after, 2 * before)
    return derivative


def derivative_of_gaussian(n):
    """exp(t^2/2) has the same rule as u, with no index: a derivative brings out a factor t."""
    polynomial = sympy.Poly(1, t)
    for _ in range(n):
        polynomial = polynomial.diff() + polynomial * sympy.Poly(t)
    return polynomial


def proof_quick_product_rule(n, h):
    return derivative_of_gaussian(n).nth(n - 2 * h)


def proof_quick_pairs(n, h):
    return derivative_of_gaussian(n).monoms()[h][0]


def proof_quick_redo(d, n):
    """Search for the power and the derivative that give the walk's density."""
    walk, top = PearsonDirichlet(d, n), n * d - d - 1
    wanted = 1.5**top * walk.position_pdf(2 / 3) / walk.position_pdf(0)
    for count in range(top % 2, 12, 2):
        exponent = (top + count) // 2
        derivative = (sympy.Poly(t**2 - 1) ** exponent).diff((t, count))
        value = derivative.eval(sympy.Rational(3, 2)) / derivative.LC()
        if np.isclose(float(value), wanted, rtol=1e-9):
            return [exponent, count]
    raise AssertionError("no derivative gives the density")


def proof_quick_bessel_orders(power):
    """Count the digits of t^power in the base t^2 - 1."""
    rest, count = sympy.Poly(t**power), 0
    while not rest.is_zero:
        rest, digit = rest.div(sympy.Poly(t**2 - 1))
        count += not digit.is_zero
    return count


def proof_centre(d, n, distance):
    return PearsonDirichlet(d, n).position_pdf(float(distance))


def proof_redo_plane(d, n, base):
    density = symbolic.position_pdf(PearsonDirichlet(d, n), r)
    return density / density.subs(r, base)


def proof_one_integral(power, order, rate):
    def integrand(t):
        return np.exp(-float(rate) * t) * t**power * (t**2 - 1) ** (order - 1 / 2)

    return integrate.quad(integrand, 1, np.inf, epsabs=0)[0]


def proof_triangle(d, n):
    """Lower the order of K by the recurrence, n // 2 times."""
    order, coefficients = (n * (d + 1) - d) / 2, np.ones(1)
    for _ in range(n // 2):
        factors = order - np.arange(coefficients.size) - 1
        coefficients = np.append(factors * coefficients, 0) + np.append(0, coefficients)
        order -= 1
    return coefficients
