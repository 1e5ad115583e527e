"""Second routes to the keys of "The Laplace-transform proof"."""

import numpy as np
import sympy
from scipy import integrate, special

from pdtext import PearsonDirichlet, PearsonGamma, symbolic

r, t = sympy.symbols("r t", positive=True)


def u(a):
    return (t**2 - 1) ** a / (2**a * sympy.factorial(a))


def transform(function, rate):
    integrand = sympy.lambdify(t, sympy.exp(-rate * t) * function)
    return integrate.quad(integrand, 1, np.inf)[0]


def proof_quick_index(a):
    assert sympy.factor(u(a).diff(t) / u(a - 1)) == t
    return rf"$t\,u_{{{a - 1}}}$"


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


def proof_quick_spare():
    ratios = [transform(u(4).diff(t, 3), x) * x**1.5 / special.kv(4.5, x) for x in (1, 3)]
    assert np.isclose(*ratios)
    return "$u_4$ three"


def proof_quick_starts_at_zero():
    functions = (t**2 - 1, t**2 + 1, t**3 - t, sympy.sqrt(t - 1))
    (odd,) = (f for f in functions if not np.isclose(transform(f.diff(t), 2), 2 * transform(f, 2)))
    return f"${sympy.latex(odd).replace('{2}', '2')}$"


def proof_quick_which_term():
    """Write the derivative as a sum of powers of t times the u of matching degree."""
    weights = sympy.symbols("w:4")
    terms = {(power, (14 - power) // 2): w for power, w in zip((0, 2, 4, 6), weights, strict=True)}
    gap = u(10).diff(t, 6) - sum(w * t**power * u(a) for (power, a), w in terms.items())
    solved = sympy.solve(sympy.Poly(gap, t).coeffs(), weights)
    offered = [(3, 7), (4, 4), (2, 8), (2, 6)]
    ((power, a),) = (each for each in offered if each in terms and solved[terms[each]])
    return rf"t^{power}\,u_{a}"


def proof_quick_one_more_step():
    walks = [(3, 8), (3, 7), (5, 6), (3, 10)]
    (walk,) = (walk for walk in walks if len(symbolic.weights(*walk)) == 5)
    return f"PD{walk}"


def proof_exponents_alone(d, n):
    """Read the order from the characteristic function, and the rest from the densities."""
    order = -np.log2(PearsonGamma(d, n).cf(1)) - d / 2
    free = PearsonGamma(d, n).position_pdf
    rest = [free(x) / x ** (n * d - d) * x**order / special.kv(order, x) for x in (1, 2)]
    spare = np.log2(rest[1] / rest[0])
    # Far out the function grows as its degree says, and p(1/t) tends to a constant.
    return [order, spare, order - 1 / 2, 2 * order - 1 - spare]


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
