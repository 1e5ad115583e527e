"""Compare two members of a statement. They are compared by ratio, so 0 = 0 never passes."""

import operator
from typing import Any

import sympy as sp
from sympy.core.function import AppliedUndef

from pdtext.checks._algebra import reduced
from pdtext.checks._latex.tokens import FormulaError
from pdtext.checks._numerical import evaluate, mp

TOLERANCE = 1e-20
# For a member that holds a value from one of the package's laws.
DOUBLE_TOLERANCE = 1e-10
ORDERS = {"<": operator.lt, ">": operator.gt, r"\le": operator.le, r"\ge": operator.ge}


def mismatch(left: Any, relation: str, right: Any, exact: bool, within: float | None) -> str | None:
    """Say how two members break their relation, or return None if it holds."""
    if relation in ORDERS:
        # An inequality in symbols is the condition under which a formula holds, not a claim.
        if left.free_symbols | right.free_symbols:
            return None
        a, b = evaluate(left).real, evaluate(right).real
        return None if ORDERS[relation](a, b) else f"{_both(a, b)}, which breaks {relation}"
    if relation in (r"\approx", r"\to"):
        if within is None:
            raise FormulaError(f"say `within` what relative error {relation} holds")
        return _between_numbers(left, right, within)
    if exact:
        return _between_expressions(left, right)
    rounded = left.has(AppliedUndef) or right.has(AppliedUndef)
    return _between_numbers(left, right, DOUBLE_TOLERANCE if rounded else TOLERANCE)


def _between_expressions(left: sp.Expr, right: sp.Expr) -> str | None:
    if left.has(sp.Float) or right.has(sp.Float):
        return "are not both exact"
    if reduced(left) == 0:
        return "prove nothing, as the first is 0"
    ratio = reduced(right / left)
    if ratio.has(sp.Integral):
        ratio = reduced((right / left).replace(sp.Integral, _closed_form))
    return None if ratio == 1 else f"are {str(left)[:200]} and {str(right)[:200]}"


def _closed_form(integrand: sp.Expr, limits: Any) -> sp.Expr:
    value = sp.integrate(integrand, limits, meijerg=True, conds="none")
    return sp.hyperexpand(value.subs(sp.exp_polar(2 * sp.I * sp.pi), 1))


def _between_numbers(left: sp.Expr, right: sp.Expr, tolerance: float) -> str | None:
    a, b = evaluate(left), evaluate(right)
    return None if a != 0 and abs(b / a - 1) < tolerance else _both(a, b)


def _both(a: Any, b: Any) -> str:
    return f"are {mp.nstr(a, 24)} and {mp.nstr(b, 24)}"
