"""Turn an answer, in whatever form the student gave it, into numbers or a formula."""

import copy
import itertools
import math
import re
import warnings
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence, Set
from fractions import Fraction
from functools import partial
from typing import Any, NamedTuple

import numpy as np
import sympy

from pdtext._validate import FloatArray
from pdtext.exercises._errors import Blank, Unreadable, quoted
from pdtext.exercises._parser import parse
from pdtext.exercises._spellings import MOST_READINGS
from pdtext.exercises._tokens import tidy
from pdtext.exercises._trees import (
    RELATIONS,
    Tree,
    decimal,
    evaluate,
    figures,
    from_sympy,
    is_inexact,
    written,
)

Formula = Callable[[Mapping[str, Any]], Any]

_MOST_ENTRIES = 10**6


class Reading(NamedTuple):
    """One way to read an answer. `shown` is that reading as text, if the answer left any doubt."""

    value: Formula
    tree: Tree | None = None
    shown: str = ""
    inexact: bool = False  # It may be rounded.
    usual: bool = True  # People who type this text often mean it so.
    members: Sequence["Reading"] = ()  # If it is a chain, whose value is its last member's.


def readings(answer: Any, symbols: Collection[str] = ()) -> list[Reading]:
    """Return the readings of text, or the one reading of a SymPy expression or a number."""
    if isinstance(answer, np.ndarray | list | tuple | Mapping) and len(flat(answer)) == 1:
        return readings(flat(answer)[0], symbols)
    if isinstance(answer, str):
        return [_reading(tree, usual) for tree, usual in parse(answer, symbols)]
    if isinstance(answer, sympy.Equality):
        answer = answer.rhs
    if isinstance(answer, sympy.Poly):
        answer = answer.as_expr()
    if not isinstance(answer, sympy.Basic):
        value = _real(answer)
        if isinstance(answer, Fraction) or not math.isfinite(value):
            return [Reading(lambda point: value)]
        # The float 30.0 has three figures, where the integer 30 means itself.
        is_short = isinstance(answer, float) and value.is_integer() and abs(value) < 100
        digits = decimal(f"{value:.1f}" if is_short else f"{value:.15g}")
        return [Reading(lambda point: value, digits, inexact=is_inexact(digits))]
    if not isinstance(answer, sympy.Expr) or answer.is_Matrix:
        raise Unreadable(f"{quoted(answer)} is not a single expression.")
    names = {symbol: _name(symbol, symbols) for symbol in answer.free_symbols}
    if strangers := sorted(set(names.values()) - set(symbols)):
        raise Unreadable(f"Your answer still depends on {quoted(', '.join(strangers))}.")
    tree = from_sympy(answer, names)
    inexact = answer.has(sympy.Float)
    return [Reading(lambda point: _substitute(answer, tree, names, point), tree, "", inexact)]


def list_readings(answer: Any) -> list[list[Reading]]:
    """Return each reading of a list, as the readings of its entries."""
    if isinstance(answer, str):
        found = parse(answer, is_list=True)
        return [[_reading(entry, usual) for entry in tree[1:]] for tree, usual in found]
    entries = [readings(entry) for entry in flat(answer)]
    return [list(row) for row in itertools.islice(itertools.product(*entries), MOST_READINGS)]


def number(answer: Any) -> float:
    """Return one real number, which is NaN if the answer is complex or undefined."""
    if isinstance(answer, str | sympy.Basic | np.ndarray | list | tuple):
        answer = readings(answer)[0].value({})
    return _real(answer)


def numbers(answer: Any) -> FloatArray:
    """Return a flat array of the numbers in a sequence, a nest of them, or typed text."""
    if isinstance(answer, np.ndarray) and answer.dtype.kind in "iuf":
        return np.asarray(answer, dtype=float).ravel()
    if isinstance(answer, str):
        answer = [entry.value({}) for entry in list_readings(answer)[0]]
    return np.array([number(entry) for entry in flat(answer)])


def call(function: Callable[..., Any], *arguments: Any, **named: Any) -> Any:
    """Call the student's function on copies of the arguments; what it raises becomes feedback."""
    try:
        with warnings.catch_warnings(action="ignore"):
            result = function(*copy.deepcopy(arguments), **named)
    except Unreadable:
        raise
    except (Exception, SystemExit) as error:
        detail = " ".join(str(error).split())[:200].rstrip(".")
        name = type(error).__name__
        cause = f"{name}: {detail}" if detail else name
        raise Unreadable(f"Your function raised {cause}.") from error
    if result is None or result is ...:
        raise Blank("No answer yet: your function returns None. Look at its return statement.")
    return result


def call_pointwise(function: Callable[..., Any], arguments: Sequence[Any]) -> FloatArray:
    """Call a function written for single numbers on each entry of its array arguments."""
    spread = [i for i, x in enumerate(arguments) if isinstance(x, np.ndarray | list)]
    columns = np.broadcast_arrays(*(arguments[i] for i in spread))
    results = []
    for entries in zip(*(column.ravel().tolist() for column in columns), strict=True):
        single = dict(enumerate(arguments)) | dict(zip(spread, entries, strict=True))
        results.append(number(call(function, *single.values())))
    return np.array(results)


def flat(answer: Any, depth: int = 0) -> list[Any]:
    """Return the entries of a nest of sequences, or the values of a dict from `sympy.solve`."""
    if isinstance(answer, np.ndarray | sympy.MatrixBase):
        answer = answer.tolist()
    if isinstance(answer, Mapping):
        answer = [answer[key] for key in _in_order(list(answer))]
    if isinstance(answer, Set):
        raise Unreadable(f"{quoted(answer)} is a set, which has no order. Use square brackets.")
    if isinstance(answer, str | bytes) or not isinstance(answer, Iterable):
        return [answer]
    entries = list(itertools.islice(answer, _MOST_ENTRIES))
    if len(entries) == _MOST_ENTRIES or depth > 8:
        raise Unreadable("Your answer has far too many entries.")
    return [x for entry in entries for x in flat(entry, depth + 1)]


def _in_order(keys: list[Any]) -> list[Any]:
    """Sort keys that differ only in an index, such as w0 and w1. Others keep their order."""
    names = [quoted(key) for key in keys]
    if len({re.sub("[0-9]+", "0", name) for name in names}) > 1:
        return keys
    return sorted(keys, key=lambda key: [int(i) for i in re.findall("[0-9]+", quoted(key))])


def _reading(tree: Tree, usual: bool = True) -> Reading:
    if tree[0] not in RELATIONS:
        return Reading(partial(evaluate, tree), tree, written(tree), is_inexact(tree), usual)
    before, last = _reading(tree[1]), _reading(tree[2])
    if tree[0] == "≈" and figures(last.tree) < math.inf:
        last = last._replace(inexact=True)
    members = [*(before.members or [before]), last]
    return last._replace(shown=written(tree), usual=usual, members=members)


def _real(answer: Any) -> float:
    try:
        if not isinstance(answer, bool | np.bool_ | np.ndarray | bytes):
            value = complex(answer)
            return value.real if abs(value.imag) <= 1e-12 * abs(value.real) else math.nan
    except OverflowError:
        return math.inf
    except (TypeError, ValueError):
        pass
    raise Unreadable(f"{quoted(answer)} is not a number.")


def _name(symbol: sympy.Symbol, symbols: Collection[str]) -> str:
    """Return a symbol's name as typed text spells it. Its assumptions are ignored."""
    name = str(symbol)
    return name if name in symbols else tidy(name).replace("\\", "")


def _substitute(
    expression: sympy.Expr, tree: Tree | None, names: Mapping[Any, str], point: Mapping[str, Any]
) -> Any:
    # The tree is far quicker. SymPy is needed only where it gives NaN or nearly zero.
    if tree and abs(value := evaluate(tree, point)) > 1e-30:
        return value
    values = {symbol: sympy.sympify(point[name], strict=True) for symbol, name in names.items()}
    # Beside a pole an exponent is huge, and an exact power would never end.
    values = {symbol: x if x.is_Integer else x.evalf(60) for symbol, x in values.items()}
    try:
        value = expression.subs(values)
        return complex((value.doit() if value.has(sympy.Derivative) else value).evalf(30))
    except (ArithmeticError, TypeError, ValueError):
        return math.nan
