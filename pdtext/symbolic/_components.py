"""Find the weights and components of a walk's law, or refuse a walk that is no finite mixture."""

import math
from typing import Any

import sympy as sp

from pdtext import _exact
from pdtext._walk_definition import Definition, definition_of
from pdtext.symbolic._numbers import MAX_DIGITS, digits

# Gamma of this has a million digits.
MAX_TOTAL_SHAPE = 200_000
UNEQUAL_ADVICE = "This walk can still be simulated, and its even moments are exact"

Mixture = list[tuple[sp.Rational, sp.Rational]]


def gamma_or_dirichlet(walk: Any) -> Definition:
    """Return the definition of a PG or PD walk."""
    definition = definition_of(walk)
    if math.isinf(definition.q):
        raise ValueError(
            "walk must be a PearsonDirichlet or a PearsonGamma: equal steps have no exact form"
            " here. PearsonDirichlet(d, n, q) approaches them as q grows"
        )
    return definition


def is_half_family(walk: Definition) -> bool:
    """Tell whether q = d/2 - 1, the family of eq. 9."""
    return walk.shapes == walk.d / 2 - 1


def spheres(walk: Definition, method: str) -> Mixture:
    """Return the pairs (weight, k/2) of the spheres in k dimensions whose shadows make up PD."""
    d, n, q = walk.d, walk.n, walk.shapes
    if is_half_family(walk):
        require_moderate(walk, method)
        return [(sp.S.One, sp.Rational(n * (d - 2) + 2, 2))]
    _require_mixture(walk, method)
    first = sp.Rational(n * (d - 1) + 1, 2)
    return [(sp.Rational(w), first + h) for h, w in enumerate(_exact.weights(d, n, q))]


def bessel_laws(walk: Definition, method: str) -> Mixture:
    """Return the pairs (weight, m) of the laws with c.f. (1 + rho^2)^(-m) that make up PG."""
    _require_mixture(walk, method)
    terms = _exact.bessel_mixture(walk.d, walk.n, walk.shapes)
    return [(sp.Rational(a), sp.Rational(m)) for a, m in terms]


def require_few_weights(count: int, advice: str) -> None:
    """Refuse a mixture past the cap, before any work."""
    if count > _exact.MAX_WEIGHTS:
        raise ValueError(
            f"n and q give a mixture of {count:,} weights, and exact forms stop at"
            f" {_exact.MAX_WEIGHTS:,}. {advice}"
        )


def require_moderate(walk: Definition, method: str) -> None:
    """Refuse a walk whose gamma functions would run to millions of digits."""
    if max(walk.n * walk.q, walk.d) > MAX_TOTAL_SHAPE:
        raise ValueError(
            f"n * q and d must be at most {MAX_TOTAL_SHAPE:,} for an exact {method},"
            f" got {walk.n * walk.q:,} and {walk.d:,}. {_advice(method, walk)}"
        )


def require_short(name: str, x: sp.Expr, power: float, method: str) -> None:
    """Refuse a fraction x whose power would be too long to work with."""
    if power * digits(x) > MAX_DIGITS:
        raise ValueError(
            f"{name} is too long a fraction: the exact {method} would hold numbers of more than"
            f" {MAX_DIGITS:,} digits. {_advice(method)}"
        )


def _require_mixture(walk: Definition, method: str) -> None:
    if not walk.is_whole:
        solved = "q = d/2 - 1 or an integer q" if walk.fixed_length else "an integer q"
        solved = "each unequal q to be an integer" if walk.unequal else solved
        what = "moment whose order is not 0, 2, 4, ..." if method == "moment" else method
        raise ValueError(
            f"an exact {what} needs {solved} >= d - 1, got d = {walk.d} and"
            f" q = {walk.written_q(str)}. {_advice(method, walk)}"
        )
    require_few_weights(_exact.weight_count(walk.d, walk.n, walk.shapes), _advice(method, walk))
    require_moderate(walk, method)


def _advice(method: str, unsolved: Definition | None = None) -> str:
    if unsolved and unsolved.unequal:
        return UNEQUAL_ADVICE
    return f"Use walk.{method}(...) for numerical values"
