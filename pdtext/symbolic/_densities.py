"""Exact densities of the endpoint's distance and position."""

from collections.abc import Callable
from typing import Any

import sympy as sp
from flint import fmpq, fmpq_poly

from pdtext._walk_definition import Definition
from pdtext.symbolic._components import (
    bessel_laws,
    gamma_or_dirichlet,
    require_moderate,
    require_short,
    spheres,
)
from pdtext.symbolic._numbers import argument, gamma, rational

# Up to this d, the polynomial of eq. 7 is short enough to read when written out.
_MAX_EXPANDED_D = 100


def pdf(walk: Any, r: Any) -> sp.Expr:
    """Return the density of the endpoint's distance: omega (eq. 26) or psi (eq. 6).

    Parameters
    ----------
    walk : PearsonDirichlet or PearsonGamma
        Each q is an integer from d - 1 up. PD may also have q = d/2 - 1 (eq. 9), or two steps and
        q = 1 (eq. 7); PG of one step may have any q.
    r : SymPy symbol or number
        A symbol gives the formula that holds inside the support. A number outside it gives 0.

    Examples
    --------
    >>> import sympy as sp
    >>> from pdtext import PearsonDirichlet, PearsonGamma, symbolic
    >>> r = sp.Symbol("r")
    >>> symbolic.pdf(PearsonDirichlet(d=3, n=5), r)
    5005*r**2*(1 - r**2)**3*(3*r**4 - 26*r**2 + 39)/8192
    >>> symbolic.pdf(PearsonGamma(d=2, n=2), r)
    r**3*besselk(2, r)/8
    >>> symbolic.pdf(PearsonDirichlet(d=2, n=3, q=1), 0.25)
    1/2
    """
    return _density(gamma_or_dirichlet(walk), argument("r", r), "pdf")


def position_pdf(walk: Any, r: Any) -> sp.Expr:
    """Return the density per unit volume at distance r: p (eq. 25) or g (eq. 6).

    Parameters
    ----------
    walk, r
        As for `pdf`, from which this differs by the area of the sphere of radius r (eq. 1).

    Examples
    --------
    >>> import sympy as sp
    >>> from pdtext import PearsonDirichlet, symbolic
    >>> symbolic.position_pdf(PearsonDirichlet(d=2, n=3, q=1, length=2), sp.Symbol("r"))
    1/(4*pi)
    """
    return _density(gamma_or_dirichlet(walk), argument("r", r), "position_pdf")


def _density(walk: Definition, r: sp.Expr, method: str) -> sp.Expr:
    unit, half_d = rational(walk.unit), sp.Rational(walk.d, 2)
    x = r / unit
    end = 1 if walk.fixed_length else sp.oo
    outside = x.is_number and x is not sp.nan and bool(x < 0 or x > end or x is sp.oo)
    # The formula is built even where it is not needed, so that a refusal does not depend on r.
    at = sp.Dummy(positive=True) if outside or x is sp.nan else x
    require_moderate(walk, method)
    for name, value in ((walk.unit_name, unit), ("r", at)):
        require_short(name, value, max(walk.n * walk.q, walk.d), method)
    power = walk.d - 1 if method == "pdf" else 0
    factors = _choose_form(walk)(walk, at, power, method)
    if at is not x:
        return sp.S.Zero if outside else sp.nan
    if method == "pdf":
        return sp.Mul(2 / (gamma(half_d) * unit), *factors)
    return sp.Mul(1 / (sp.pi**half_d * unit**walk.d), *factors)


def _choose_form(walk: Definition) -> Callable[[Definition, sp.Expr, int, str], list[sp.Expr]]:
    """Return the function that gives the factors of pi^(d/2) x^power p(x), at unit size.

    They stay apart until the last product, as SymPy would multiply a constant into a lone sum.
    """
    if not walk.fixed_length:
        return _one_step if walk.n == 1 else _bessel_mixture
    return _two_steps if (walk.n, walk.shapes) == (2, 1) and walk.d > 2 else _sphere_mixture


def _sphere_mixture(walk: Definition, x: sp.Expr, power: int, method: str) -> list[sp.Expr]:
    """Eqs 9, 10 and 19: a power of 1 - x^2, times a polynomial in x^2 with whole coefficients."""
    mixture, half_d = spheres(walk, method), sp.Rational(walk.d, 2)
    first = mixture[0][1]
    terms, relative_constant = [], sp.S.One
    for weight, half_k in mixture:
        term = weight * relative_constant
        terms.append(fmpq(term.p, term.q))
        relative_constant *= half_k / (half_k - half_d)
    exponent = first - half_d - 1
    edge = sp.oo if x == 1 and exponent < 0 else (1 - x**2) ** exponent
    polynomial = _primitive(fmpq_poly(terms)(fmpq_poly([1, -1])), x)
    return [gamma(first) / gamma(first - half_d), x**power, edge, *polynomial]


def _primitive(polynomial: fmpq_poly, x: sp.Expr) -> tuple[sp.Rational, sp.Expr]:
    """Split a polynomial in x^2 into a constant and one with coprime whole coefficients."""
    if x.is_Rational:  # SymPy would take a greatest common divisor at every term.
        value = polynomial(fmpq(x.p, x.q) ** 2)
        return sp.Rational(int(value.p), int(value.q)), sp.S.One
    whole = polynomial.numer()
    content = whole.content()
    terms = (int(c // content) * x ** (2 * k) for k, c in enumerate(whole.coeffs()))
    return sp.Rational(int(content), int(polynomial.denom())), sp.Add(*terms)


def _two_steps(walk: Definition, x: sp.Expr, power: int, method: str) -> list[sp.Expr]:
    """Eq. 7, after Euler's transformation, which shows it to be a polynomial for even d."""
    a, b, c = 2 - sp.Rational(walk.d, 2), sp.Rational(walk.d - 1, 2), sp.Rational(walk.d, 2)
    if x == 1:  # Gauss's sum
        series = sp.oo if walk.d == 3 else gamma(c) * gamma(c - a - b) / gamma(c - a) / gamma(c - b)
    elif a.is_integer and walk.d <= _MAX_EXPANDED_D:
        terms = (sp.rf(a, k) * sp.rf(b, k) / sp.rf(c, k) / sp.factorial(k) for k in range(1 - a))
        series = sp.Add(*(term * x ** (2 * k) for k, term in enumerate(terms)))
    else:
        series = sp.S.One if x == 0 else sp.hyper([a, b], [c], x**2)
    return [sp.Integer(2) ** (walk.d - 3) * gamma(c), x**power, series]


def _bessel_mixture(walk: Definition, x: sp.Expr, power: int, method: str) -> list[sp.Expr]:
    """Eq. 6, for each law of the mixture."""
    mixture, half_d = bessel_laws(walk, method), sp.Rational(walk.d, 2)
    first = mixture[0][1]
    terms, relative_constant = [], sp.S.One
    for weight, m in mixture:
        terms.append(weight * relative_constant * _bessel_term(m - half_d, x, power))
        relative_constant *= 2 * (m - 1)
    constant = 1 / (sp.Integer(2) ** (first + half_d - 1) * gamma(first))
    return [constant, *sp.Add(*terms).primitive()]


def _bessel_term(order: sp.Rational, x: sp.Expr, power: int) -> sp.Expr:
    """Return x^(order + power) K_order(x), or its limit at 0."""
    if x != 0:
        return x ** (order + power) * sp.besselk(order, x)
    if power > 0:
        return sp.S.Zero
    return sp.Integer(2) ** (order - 1) * gamma(order) if order > 0 else sp.oo


def _one_step(walk: Definition, x: sp.Expr, power: int, method: str) -> list[sp.Expr]:
    """Eq. A-1: the distance is the length of the step."""
    q = rational(walk.q)
    exponent = q - walk.d + power
    power_of_x = sp.oo if x == 0 and exponent < 0 else x**exponent
    return [gamma(sp.Rational(walk.d, 2)) / (2 * gamma(q)), power_of_x, sp.exp(-x)]
