"""The function and the transform of "The Laplace-transform proof"."""

import sympy as sp
from sympy import Expr

from pdtext.checks._latex.expectation import integral
from pdtext.checks._meanings.walks import own_position_density


def function_of_t(t: Expr, /, d: Expr, n: Expr) -> Expr:
    """Made from the density that the walk's own moments give."""
    return t ** (n * d - d - 1) * own_position_density(1 / t, d, n)


def its_transform(r: Expr, /, d: Expr, n: Expr) -> Expr:
    """By quadrature."""
    return integral(lambda t: sp.exp(-r * t) * function_of_t(t, d, n), 1, sp.oo)
