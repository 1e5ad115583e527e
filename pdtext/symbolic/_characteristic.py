"""Exact characteristic functions."""

from typing import Any

import sympy as sp

from pdtext import _exact
from pdtext._walk_definition import tally
from pdtext.symbolic._components import (
    Mixture,
    gamma_or_dirichlet,
    require_short,
    spheres,
)
from pdtext.symbolic._numbers import MAX_DIGITS, argument, digits, gamma, rational


def cf(walk: Any, rho: Any) -> sp.Expr:
    """Return the characteristic function of the position: eq. 42 for PD, eqs 3 to 5 for PG.

    Parameters
    ----------
    walk : PearsonDirichlet or PearsonGamma
        PG may have any q. PD needs q = d/2 - 1 or an integer q from d - 1 up.
    rho : SymPy symbol or number
        The length of the wave vector. The number 0 gives 1; where a symbol stands for 0, the
        formula for PD holds as a limit.

    Examples
    --------
    >>> import sympy as sp
    >>> from pdtext import PearsonDirichlet, PearsonGamma, symbolic
    >>> rho = sp.Symbol("rho")
    >>> symbolic.cf(PearsonGamma(d=3, n=5), rho)
    (rho**2 + 1)**(-10)
    >>> symbolic.cf(PearsonDirichlet(d=2, n=3, q=1), rho)
    2*besselj(1, rho)/rho
    """
    definition = gamma_or_dirichlet(walk)
    x = argument("rho", rho) * rational(definition.unit)
    mixture = spheres(definition, "cf") if definition.fixed_length else None
    if x.is_number:
        x = abs(x)
        if x in (0, sp.oo, sp.nan):
            return {0: sp.S.One, sp.oo: sp.S.Zero}.get(x, sp.nan)
    if mixture is None:
        shapes = tally(definition.n, definition.shapes).items()
        powers = [_gamma_cf(definition.d, steps, rational(q), x) for q, steps in shapes]
        # Multiplying would work out any power that has been left as it is.
        long = x.is_number and definition.n * definition.q * digits(1 + x**2) > MAX_DIGITS
        return sp.Mul(*powers, evaluate=not long)
    require_short("rho * length", x, definition.n * definition.q, "cf")
    return _dirichlet_cf(mixture, x)


def _dirichlet_cf(mixture: Mixture, x: sp.Expr) -> sp.Expr:
    """Eq. 42, with each sphere's c.f. from eq. B-1, in the shape of eq. E-2."""
    first = mixture[0][1]
    terms, relative_constant = [], sp.S.One
    for weight, half_k in mixture:
        terms.append(weight * relative_constant * sp.besselj(half_k - 1, x) / x ** (half_k - 1))
        relative_constant *= 2 * half_k
    return sp.Mul(sp.Integer(2) ** (first - 1), gamma(first), *sp.Add(*terms).primitive())


def _gamma_cf(d: int, n: int, q: sp.Rational, x: sp.Expr) -> sp.Expr:
    """Eq. 4 to the power n. For integer q >= d - 1 its series ends, and is written out."""
    base = 1 + x**2
    if q.is_Integer and q >= d - 1 and _exact.weight_count(d, 1, int(q)) <= _exact.MAX_WEIGHTS:
        mixture = _exact.bessel_mixture(d, 1, int(q))
        polynomial = sp.Poly([sp.Rational(a) for a, _ in reversed(mixture)], sp.Dummy())
        in_square = reversed(polynomial.shift(1).all_coeffs())
        step = sp.Add(*(c * x ** (2 * k) for k, c in enumerate(in_square)))
        exponent = sp.Rational(mixture[0][1])
    else:
        step = sp.hyper([q / 2, (d - q - 1) / 2], [sp.Rational(d, 2)], x**2 / base)
        exponent = q / 2
    if x.is_number and n * exponent * digits(base) > MAX_DIGITS:  # Too long to write out.
        powers = sp.Pow(step, n, evaluate=False), sp.Pow(base, -n * exponent, evaluate=False)
        return sp.Mul(*powers, evaluate=False)
    return step**n * base ** (-n * exponent)
