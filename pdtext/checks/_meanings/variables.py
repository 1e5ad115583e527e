"""The random quantities that appear between angle brackets."""

from typing import Any

import sympy as sp
from sympy import Expr, gamma, rf

from pdtext.checks import _first_principles as first
from pdtext.checks._latex.expectation import Variable, integral
from pdtext.checks._meanings import walks


def gamma_variable(shape: Expr) -> Variable:
    """Known by its density alone, so that a formula for its moments is put to the test."""
    return Variable(density=lambda s: s ** (shape - 1) * sp.exp(-s) / gamma(shape), on=(0, sp.oo))


def beta_variable(a: Expr, b: Expr) -> Variable:
    """Known by its density alone."""
    return Variable(density=lambda x: x ** (a - 1) * (1 - x) ** (b - 1) / sp.beta(a, b))


def total_or_step(step: Any = None, *, n: Expr, q: Expr) -> Variable:
    """By the moments of a gamma law."""
    if step is None:
        return Variable(lambda k: rf(n * q, k), gamma_variable(n * q).density, (0, sp.oo))
    return Variable(lambda powers: sp.prod(rf(q, k) for k in powers.values()), index=step)


def share(step: Any = 1, *, n: Expr, q: Expr) -> Variable:
    """By the moments of the Dirichlet law."""
    return Variable(lambda powers: first.length_moment(n, q, *powers.values()), index=step)


def cosine(d: Expr) -> Variable:
    """By the moments of a normal vector."""
    return Variable(
        lambda k: first.direction_moment(d, k),
        lambda x: (1 - x**2) ** ((d - 3) / 2) / sp.beta(sp.S.Half, (d - 1) / 2),
        (-1, 1),
    )


def direction(step: Any = 1, *, d: Expr) -> Variable:
    """By the moments of a normal vector."""
    return Variable(
        lambda powers: sp.prod(first.direction_moment(d, k) for k in powers.values()), index=step
    )


def fixed_coordinate(d: Expr, n: Expr, q: Expr) -> Variable:
    """By the walk's own moments."""
    return coordinate_of(d, fixed_distance(d, n, q))


def free_coordinate(d: Expr, n: Expr, q: Expr) -> Variable:
    """By the walk's own moments."""
    return coordinate_of(d, free_distance(d, n, q))


def coordinate_of(d: Expr, distance: Any) -> Variable:
    return Variable(lambda k: 0 if k % 2 else distance.moment(k) * first.direction_moment(d, k))


def fixed_distance(d: Expr, n: Expr, q: Expr) -> Variable:
    """By the walk's own moments."""
    return _distance(d, n, q, walks.own_distance_density, 1)


def free_distance(d: Expr, n: Expr, q: Expr) -> Variable:
    """By the walk's own moments."""
    return _distance(d, n, q, walks.package_psi, sp.oo)


def _distance(d: Expr, n: Expr, q: Expr, density: Any, reach: Any) -> Variable:
    def moment(k: Expr) -> Expr:
        if k.is_Integer and k >= 0 and k % 2 == 0:
            # Rounding the count up lets the terms of a series share one cached table.
            count = 3 if k <= 4 else k // 2 + 1 if d.is_Symbol else 8 * (k // 16 + 1)
            return first.even_moments(d, n, q, count, fixed=reach == 1)[k // 2]
        return integral(lambda r: r**k * density(r, d, n, q), 0, reach)

    return Variable(moment, lambda r: density(r, d, n, q), (0, reach))
