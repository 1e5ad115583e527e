"""Turn a page's displays and their comments into checks."""

import ast
import builtins
import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import sympy as sp

from pdtext.checks import _meanings
from pdtext.checks._displays import Display
from pdtext.checks._formula_check import FormulaCheck
from pdtext.checks._latex.expectation import Variable, integral
from pdtext.checks._latex.scope import Formula
from pdtext.checks._latex.tokens import RELATIONS, FormulaError, closing, name_of, statements
from pdtext.checks._meanings.notation import NOTATION

_OPTIONS = ("define", "equals", "along", "within", "exact")
# As the value of a letter, this leaves it a positive symbol.
_ANY = object()
# The Python names that a comment has before its page imports any.
_SHARED_NAMES = vars(builtins) | {name: getattr(sp, name) for name in sp.__all__}
_SHARED_NAMES |= {"ANY": _ANY, "Variable": Variable, "integral": integral}


def checks_of(displays: Iterable[Display]) -> Iterator[FormulaCheck]:
    """Yield a page's checks. An import, a `let` or a definition holds for the rest of the page."""
    names, meanings = _SHARED_NAMES, _bound(NOTATION)
    for display in displays:
        for note in display.imports:
            names = names | _imported(note, display)
        for note in display.lets:
            meanings = meanings | _parse(note, names, display)
        display.require_comment()
        for note in display.checks:
            comment = _parse(note, names, display)
            claims = statements(display.latex)
            if "equals" in comment:
                claims[0] = [*_formula(comment["equals"]).tokens, "=", *claims[0]]
            for name in comment.get("define", "").split():
                meanings = meanings | {name: _take_definition(name, claims, display)}
            letters = {name: value for name, value in comment.items() if name not in _OPTIONS}
            yield FormulaCheck(display, claims, meanings | letters, comment)


def _imported(note: str, display: Display) -> dict[str, Any]:
    """Run a `% from` comment, in which a leading dot stands for `_meanings`."""
    if "*" in note:
        raise FormulaError(f"{display.place}: import each name, and not *")
    names: dict[str, Any] = {}
    try:
        exec(f"from {note}", {"__package__": _meanings.__name__}, names)
    except Exception as error:
        raise FormulaError(f"{display.place}: `from {note}` fails with {error!r}") from error
    return names


def _parse(note: str, names: dict[str, Any], display: Display) -> dict[str, Any]:
    """Evaluate a comment, which is the book's own code, as the arguments of a dict."""
    try:
        # Python would notice an unknown name inside a lambda only if that were called.
        nodes = list(ast.walk(ast.parse(f"dict({note})")))
        own = {node.arg for node in nodes if isinstance(node, ast.arg)}
        used = [node for node in nodes if isinstance(node, ast.Name)]
        own |= {node.id for node in used if isinstance(node.ctx, ast.Store)}
        if unknown := {node.id for node in used} - own - names.keys():
            name = min(unknown)
            raise NameError(f"this page needs a line `% from {_homes(name)} import {name}`")
        return _bound(eval(f"dict({note})", dict(names)))
    except Exception as error:
        cause = f"{type(error).__name__}: {getattr(error, 'msg', error)}"
        raise FormulaError(f"{display.place}: its comment fails with {cause}") from error


def _homes(name: str) -> str:
    """Name the modules of `_meanings` that define it, without importing any."""
    defines = re.compile(rf"^(def {name}\(|{name} =)", re.MULTILINE)
    files = sorted(Path(_meanings.__file__).parent.glob("*.py"))
    homes = [f".{file.stem}" for file in files if defines.search(file.read_text("utf-8"))]
    return " or ".join(homes) or "MODULE"


def _formula(latex: str) -> Formula:
    (tokens,) = statements(latex)
    return Formula(tuple(tokens))


def _bound(letters: dict[str, Any]) -> dict[str, Any]:
    def bind(name: str, value: Any) -> Any:
        if value is _ANY:
            return sp.Symbol(name, positive=True)
        if isinstance(value, list | range):
            return [bind(name, each) for each in value]
        return _formula(value) if isinstance(value, str) else value

    return {k: v if k in _OPTIONS else bind(k, v) for k, v in letters.items()}


def _take_definition(name: str, claims: list[list[str]], display: Display) -> Formula:
    """Remove `name_i(x) =` from its statement, and return the member that follows it."""
    for claim in claims:
        if "=" not in claim:
            continue
        head, rest = claim[: claim.index("=")], claim[claim.index("=") + 1 :]
        bracket = head.index("(") if "(" in head else len(head)
        letter, *subscripts = (name_of(t) or t for t in head[:bracket] if t not in "_^{},")
        if name not in (letter, f"{letter}_{''.join(subscripts)}"):
            continue
        arguments = tuple(filter(None, map(name_of, head[bracket:])))
        end = 0
        while end < len(rest) and rest[end] not in RELATIONS:
            end = closing(rest, end) + 1
        claims.remove(claim)
        claims += [rest] if end < len(rest) else []
        return Formula(tuple(rest[:end]), tuple(subscripts) if name == letter else (), arguments)
    raise FormulaError(f"{display.place} has no statement that defines {name}")
