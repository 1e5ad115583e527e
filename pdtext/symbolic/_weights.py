"""The Bessel numbers and the weights of the mixture."""

from collections.abc import Sequence
from typing import Any

import sympy as sp

from pdtext import _exact, _validate
from pdtext._walk_definition import MAX_N, define
from pdtext.symbolic._components import UNEQUAL_ADVICE, require_few_weights

_MAX_POINTS = 10**5
_ADVICE = "PearsonDirichlet(d, n, q) gives numerical values of the law"


def bessel_number(n: int, h: int) -> sp.Integer:
    """Return the Bessel number B(n, h) of eq. 23 and Table 2.

    It counts the ways to pick h disjoint pairs among n points, so it is 0 when 2h > n.

    Parameters
    ----------
    n, h : int
        The numbers of points and of pairs, from 0 to 100,000.

    Examples
    --------
    >>> from pdtext import symbolic
    >>> [symbolic.bessel_number(6, h) for h in range(5)]
    [1, 15, 45, 15, 0]
    """
    n, h = _validate.integer("n", n, 0, _MAX_POINTS), _validate.integer("h", h, 0, _MAX_POINTS)
    return sp.Integer(_exact.bessel_number(n, h) if 2 * h <= n else 0)


def weights(
    d: int | sp.Expr, n: int, q: int | Sequence[int] | sp.Expr | None = None
) -> list[sp.Expr]:
    """Return the weights w(0), w(1), ... of the mixture that is PD(d, n, q).

    Component h is the shadow of the unit sphere in n(d - 1) + 1 + 2h dimensions (eq. 19). For
    q = d the weights are those of eq. 24 and Table 1. For q > d some may be negative.

    Parameters
    ----------
    d : int or SymPy symbol
        The dimension, at least 2. A symbol needs q = d.
    n : int
        The number of steps, at least 2.
    q : int or sequence of n ints, optional
        An integer from d - 1 up, or one for each step. The default is d.

    Returns
    -------
    list
        The 1 + floor(M/2) weights, where M is the sum of q - d + 1 over the steps. They add up
        to 1. More than 1,000 are refused.

    Examples
    --------
    >>> import sympy as sp
    >>> from pdtext import symbolic
    >>> symbolic.weights(3, 5)
    [143/288, 65/144, 5/96]
    >>> symbolic.weights(sp.Symbol("d"), 3)
    [(3*d - 2)/(3*d + 1), 3/(3*d + 1)]
    >>> symbolic.weights(2, 3, q=3)
    [72/143, 36/143, 4/13, -9/143]
    """
    cap = f"Exact forms stop at {_exact.MAX_WEIGHTS:,} weights"
    n = _validate.integer("n", n, 2, MAX_N, advice=cap)
    if _is_symbolic(d):
        if q is not None and not (_is_symbolic(q) and q == d):
            raise ValueError("d may be a symbol only when q = d: leave q out, or give d a value")
        require_few_weights(n // 2 + 1, _ADVICE)
        return _weights_in_any_dimension(d, n)
    walk = define(d, n, q, 1, fixed_length=True)
    d, advice = walk.d, UNEQUAL_ADVICE if walk.unequal else _ADVICE
    if not walk.is_whole:
        raise ValueError(
            f"q must be an integer from d - 1 = {d - 1} up for the mixture to exist,"
            f" got {walk.written_q(str)}. {advice}"
        )
    require_few_weights(_exact.weight_count(d, n, walk.shapes), advice)
    return [sp.Rational(w) for w in _exact.weights(d, n, walk.shapes)]


def _is_symbolic(value: Any) -> bool:
    return isinstance(value, sp.Expr) and bool(value.free_symbols)


def _weights_in_any_dimension(d: sp.Expr, n: int) -> list[sp.Expr]:
    """Return eq. 22 times the Bessel numbers, factored as in Table 1."""
    last = n // 2
    above = [n * d - n - 1 + 2 * j for j in range(1, last + 1)]
    below = [1 / (n * d + n - 2 * j) for j in range(1, last + 1)]
    return [sp.Mul(_exact.bessel_number(n, h), *above[h:], *below) for h in range(last + 1)]
