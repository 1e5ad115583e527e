"""Means and probabilities of the letters that stand for random quantities."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import sympy as sp

from pdtext.checks._latex.tokens import FormulaError

_TAYLOR_TERMS = 30


@dataclass(frozen=True)
class Variable:
    """A random quantity, known by its moments, its density `on` an interval, or its cdf.

    Different letters are independent. A letter with an `index` is one of a family, such as the
    shares L_i, and its `moment` takes a dict of each index and its power.
    """

    moment: Callable[[Any], sp.Expr] | None = None
    density: Callable[[sp.Expr], sp.Expr] | None = None
    on: tuple[Any, Any] = (0, 1)
    cdf: Callable[[sp.Expr], sp.Expr] | None = None
    index: Any = None
    # For a count, the chances of 0, 1, 2, ...
    chances: Sequence[sp.Expr] = ()


# Each random symbol, with its letter and its law.
Variables = dict[sp.Symbol, tuple[str, Variable]]


def mean(expression: sp.Expr, variables: Variables) -> sp.Expr:
    """Average over one letter at a time."""
    for letter in sorted({variables[x][0] for x in expression.free_symbols & set(variables)}):
        present = expression.free_symbols
        family = {x: law for x, (name, law) in variables.items() if name == letter and x in present}
        if family:
            by_moments = _by_moments(expression, family)
            expression = _of_a_function(expression, family) if by_moments is None else by_moments
    return expression


def probability(x: sp.Expr, relation: str, bound: sp.Expr, variables: Variables) -> sp.Expr:
    if x.is_Pow and x.exp.is_positive:
        x, bound = x.base, bound ** (1 / x.exp)
    if x not in variables:
        raise FormulaError("a probability must compare one random letter with a bound")
    law = variables[x][1]
    if law.cdf:
        below = law.cdf(bound)
    elif law.density:
        below = integral(law.density, law.on[0], bound)
    else:
        raise FormulaError(f"this probability needs a density or a cdf of {x}")
    return below if relation in ("<", r"\le") else 1 - below


def integral(integrand: Callable[[sp.Expr], sp.Expr], start: Any, end: Any) -> sp.Expr:
    # All integrals share one variable, so that the cache recognises one that recurs.
    x = sp.Dummy(real=True)
    shared = sp.Symbol("variable", real=True)
    return sp.Integral(sp.sympify(integrand(x)).xreplace({x: shared}), (shared, start, end))


def _by_moments(expression: sp.Expr, family: dict[sp.Symbol, Variable]) -> sp.Expr | None:
    law = next(iter(family.values()))
    if law.moment is None:
        return None
    total = sp.S.Zero
    for term in sp.Add.make_args(sp.expand(expression, power_exp=False)):
        constant, product = term.as_independent(*family, as_Add=False)
        powers = {} if product == 1 else sp.powsimp(product).as_powers_dict()
        if not all(x in family and not sp.sympify(k).has(*family) for x, k in powers.items()):
            return None
        indexed = {family[x].index: sp.sympify(k) for x, k in powers.items()}
        if indexed:
            constant *= law.moment(indexed[None] if law.index is None else indexed)
        total += constant
    return total


def _of_a_function(expression: sp.Expr, family: dict[sp.Symbol, Variable]) -> sp.Expr:
    """Average over a count's chances, by the density, or else term by term in a Taylor series."""
    (x, law), *others = family.items()
    density, moment = law.density, law.moment
    if law.chances:
        return sum(chance * expression.subs(x, k) for k, chance in enumerate(law.chances))
    if not others and density:
        return integral(lambda y: expression.subs(x, y) * density(y), *law.on)
    if others or law.index is not None or moment is None:
        raise FormulaError(f"this mean needs a density of {x}")
    total = sp.S.Zero
    for k in map(sp.Integer, range(_TAYLOR_TERMS)):
        total += expression.subs(x, 0) * moment(k)
        expression = expression.diff(x) / (k + 1)
    return total
