"""Quantities computed from the definition of the walks, with no solved formula and no package.

They are the independent side of many checks. Beyond the law of cosines they use only the moments
of the gamma and Dirichlet laws and of a uniform direction (eqs A-1, A-3 and B-3).
"""

import functools
import math
from collections import Counter
from itertools import product
from typing import Any

import sympy as sp


@functools.cache
def even_moments(d: sp.Expr, n: int, q: sp.Expr, count: int, *, fixed: bool) -> list[sp.Expr]:
    """Return <R^(2k)> for k < count, of PD if `fixed` and else of PG, adding one step at a time.

    PD is not derived from PG: its new step takes a beta share of the length, and the walk so far
    shrinks to fit the rest.
    """
    field, (d, q) = sp.construct_domain([d, q], field=True)
    if field.is_EX:
        raise ValueError("d and q must be rational, or rational in some symbols")
    table = [_law_of_cosines(d, k) for k in range(count)]
    step = _risings(q, 2 * count)
    moments = [field.one if fixed else step[2 * k] for k in range(count)]
    for done in range(1, n):
        rest, whole = _risings(done * q, 2 * count), _risings((done + 1) * q, 2 * count)
        old = [m * rest[2 * j] if fixed else m for j, m in enumerate(moments)]
        moments = [
            sum(c * old[j] * step[2 * (k - j)] for j, c in enumerate(row))
            / (whole[2 * k] if fixed else 1)
            for k, row in enumerate(table)
        ]
    return [field.to_sympy(moment) for moment in moments]


def _law_of_cosines(d: Any, k: int) -> list[Any]:
    """Return the coefficient of a^(2j) b^(2k - 2j) in the mean of (a^2 + b^2 + 2ab cos)^k."""
    half, half_d = _risings(d / d / 2, k), _risings(d / 2, k)
    return [
        sum(
            math.comb(k, 2 * i) * math.comb(k - 2 * i, j - i) * 4**i * half[i] / half_d[i]
            for i in range(min(j, k - j) + 1)
        )
        for j in range(k + 1)
    ]


def _risings(a: Any, last: int) -> list[Any]:
    values = [a**0]
    for k in range(last):
        values.append(values[-1] * (a + k))
    return values


def direction_moment(d: sp.Expr, *powers: int) -> sp.Expr:
    """Return <U(1)^a U(2)^b ...>: a normal vector's moment, divided by its length's."""
    if any(power % 2 for power in powers):
        return sp.S.Zero
    normal = sp.prod(sp.factorial2(power - 1) for power in powers)
    return normal / sp.prod(d + 2 * j for j in range(sum(powers) // 2))


def length_moment(n: int, q: sp.Expr, *powers: int) -> sp.Expr:
    """Return <L_1^a L_2^b ...> for the step lengths of PD."""
    return sp.prod(sp.rf(q, power) for power in powers) / sp.rf(n * q, sum(powers))


@functools.cache
def coordinate_moment(d: sp.Expr, n: int, first: int, second: int = 0) -> sp.Expr:
    """Return <R(1)^first R(2)^second> of PD(d, n, d), by multiplying out eq. C-1."""
    patterns = Counter(
        tuple(sorted((picks[:first].count(i), picks[first:].count(i)) for i in range(n)))
        for picks in product(range(n), repeat=first + second)
    )
    return sum(
        times
        * length_moment(n, d, *map(sum, pattern))
        * sp.prod(direction_moment(d, *powers) for powers in pattern)
        for pattern, times in patterns.items()
    )


def cf_series(d: sp.Expr, moments: list[sp.Expr], rho: sp.Expr) -> list[sp.Expr]:
    """Return the terms of the Taylor series of <cos(rho R U(1))>, from the even moments of R."""
    return [
        (-1) ** k * rho ** (2 * k) * moment * direction_moment(d, 2 * k) / sp.factorial(2 * k)
        for k, moment in enumerate(moments)
    ]


def matchings(points: int, pairs: int) -> int:
    """Count the ways to pick disjoint pairs: the last point stays single, or takes a partner."""
    if pairs == 0 or points < 2:
        return int(pairs == 0)
    return matchings(points - 1, pairs) + (points - 1) * matchings(points - 2, pairs - 1)
