"""Letters that only the chapters on Pearson's walk and the two walks use."""

import functools
from typing import Any

import sympy as sp
from sympy import Expr

from pdtext import PearsonWalk
from pdtext.checks._latex.expectation import Variable
from pdtext.checks._meanings import variables, walks


@functools.cache
def _unit_moment(n: Expr, k: int) -> Expr:
    """Return <R^(2k)> for n unit steps in the plane, by adding one step at a time."""
    if n == 1:
        return sp.S.One
    return sum(sp.binomial(k, j) ** 2 * _unit_moment(n - 1, j) for j in range(k + 1))


def unit_distance(n: Expr) -> Variable:
    """By the walk's own moments, or the package's numerical law."""

    def moment(k: Expr) -> Expr:
        if k % 2:
            return walks.rounded(PearsonWalk(n).moment, k)
        return _unit_moment(n, k // 2)

    return Variable(moment, cdf=lambda r: walks.rounded(PearsonWalk(n).cdf, r))


def unit_coordinate(n: Expr) -> Variable:
    """By the walk's own moments."""
    return variables.coordinate_of(sp.Integer(2), unit_distance(n))


def unit_density(r: Expr, /, n: Expr) -> Expr:
    """From the package's numerical law."""
    return walks.rounded(PearsonWalk(n).pdf, r)


def unit_step(step: Any) -> sp.Matrix:
    """Return a different unit vector of the plane for each step."""
    slope = sp.Rational(step, 7)
    return sp.Matrix([1 - slope**2, 2 * slope]) / (1 + slope**2)


def two_steps_apart(a: Expr, b: Expr) -> Expr:
    """Return the length of a * unit_step(1) + b * unit_step(2)."""
    return (a * unit_step(1) + b * unit_step(2)).norm()


def catalan_power(q: Expr, /, j: Expr) -> Expr:
    """From the series of G = 1 + zG^2, raised to the power q."""
    z = sp.Dummy()
    series = sp.Poly([sp.catalan(k) for k in range(j, -1, -1)], z)
    return (series**q).nth(j)
