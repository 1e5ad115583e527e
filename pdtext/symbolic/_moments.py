"""Exact moments of the endpoint's distance."""

from typing import Any

import sympy as sp

from pdtext import _exact
from pdtext._walk_definition import Definition, tally
from pdtext.symbolic._components import (
    bessel_laws,
    gamma_or_dirichlet,
    is_half_family,
    require_moderate,
    require_short,
    spheres,
)
from pdtext.symbolic._numbers import argument, rational, rising

_MAX_ORDER = 1000


def moment(walk: Any, k: Any) -> sp.Expr:
    """Return the moment <R^k> of the distance: eqs C-10 and C-12, and their kin for other q.

    Parameters
    ----------
    walk : PearsonDirichlet or PearsonGamma
        Any walk, if k is 0, 2, 4, ... Other orders need q = d/2 - 1 or an integer q from d - 1 up.
    k : SymPy symbol or number
        The order, at most 1,000. A number so negative that the integral diverges gives infinity.

    Examples
    --------
    >>> import sympy as sp
    >>> from pdtext import PearsonDirichlet, PearsonGamma, symbolic
    >>> symbolic.moment(PearsonDirichlet(d=3, n=5), 2)
    1/4
    >>> symbolic.moment(PearsonDirichlet(d=3, n=5, q=0.7), 2)
    17/45
    >>> symbolic.moment(PearsonGamma(d=3, n=5), sp.Symbol("k"))
    2**k*RisingFactorial(3/2, k/2)*RisingFactorial(10, k/2)
    """
    definition, k = gamma_or_dirichlet(walk), argument("k", k)
    if k.is_number and not (k.is_finite and abs(k) <= _MAX_ORDER):
        raise ValueError(
            f"k must be a number from -{_MAX_ORDER:,} to {_MAX_ORDER:,} for an exact moment."
            " Use walk.moment(...) for numerical values"
        )
    return rational(definition.unit) ** k * _at_unit_size(definition, k)


def _at_unit_size(walk: Definition, k: sp.Expr) -> sp.Expr:
    d, n, q = walk.d, walk.n, walk.shapes
    if k.is_Integer and k.is_even and k >= 0:
        # The series that is raised to the power n has k/2 terms, each with q to the power k.
        for shape in tally(n, q):
            require_short("q", rational(shape), k.p**2 / 20, "moment")
        return sp.Rational(_exact.even_moments(d, n, q, k.p // 2 + 1, walk.fixed_length)[-1])
    total = sp.Add(*(steps * rational(shape) for shape, steps in tally(n, q).items()))
    if n == 1:
        require_moderate(walk, "moment")
        return sp.oo if _diverges(k, total) else rising(total, k)
    half_d, x = sp.Rational(d, 2), k / 2

    if is_half_family(walk) or (walk.fixed_length and q == d - 1):
        [(_, half_k)] = spheres(walk, "moment")
        if _diverges(k, d if walk.fixed_length else min(d, total)):
            return sp.oo
        shadow = rising(half_d, x) / rising(half_k, x)
        return shadow if walk.fixed_length else shadow * rising(total, k)  # eq. C-11

    mixture = bessel_laws(walk, "moment")
    if _diverges(k, d):
        return sp.oo
    free = 2**k * rising(half_d, x) * _mean_rising(mixture, x)
    return free / rising(total, k) if walk.fixed_length else free  # eq. C-11


def _mean_rising(mixture: list[tuple[sp.Rational, sp.Rational]], x: sp.Expr) -> sp.Expr:
    """Return sum_j a_j (m_j)_x, where the m_j fall in steps of 1."""
    if not x.is_Rational:
        return sp.Add(*(weight * rising(m, x) for weight, m in mixture))
    total = sp.S.Zero
    for weight, m in reversed(mixture):
        total = weight + (total * (m - 1) / (m - 1 + x) if total else 0)
    return total * rising(mixture[0][1], x)


def _diverges(k: sp.Expr, power: sp.Expr) -> bool:
    """Tell whether the moment diverges, for a density that goes as r^(power - 1) near 0."""
    return bool(k.is_number and k <= -power)
