"""One check of one display: read it, give its members their values, and compare them."""

import functools
import inspect
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import sympy as sp

from pdtext.checks import _compare
from pdtext.checks._displays import Display
from pdtext.checks._latex.expectation import mean
from pdtext.checks._latex.reader import Tree, read
from pdtext.checks._latex.scope import Scope, role
from pdtext.checks._latex.tokens import FormulaError
from pdtext.checks._numerical import BITS, precision

_ZERO = ("number", "0")
_LEAST_CASES = 3


@dataclass(frozen=True)
class FormulaCheck:
    """One `% check` comment, with all that is needed to run it."""

    display: Display
    claims: list[list[str]]  # The display's statements, less its definitions.
    meanings: Mapping[str, Any]  # Of every letter that is known here.
    comment: Mapping[str, Any]  # The options and letters that this comment sets.

    @property
    def kind(self) -> str:
        conditions = all(_compare.ORDERS.keys() & claim for claim in self.claims)
        if "define" in self.comment and conditions:
            return "definition"
        if not (self.comment.get("exact") or self._symbols):
            return "numerical"
        return "symbolic" if self._symbols and not self._listed else "exact"

    @property
    def description(self) -> str:
        """Say where the letters' values come from, and which cases are covered."""
        if self.kind == "definition":
            return "it introduces notation, which later checks use"
        names = dict.fromkeys(_letters(tuple(self._read(c)[0]) for c in self.claims))
        sources = [
            f"{_shown(name)} {doc[0].lower()}{doc.splitlines()[0][1:].rstrip('.')}"
            for name in names
            if inspect.isfunction(meaning := self.meanings.get(name)) and (doc := meaning.__doc__)
        ]
        scope = [f"any {', '.join(map(_shown, self._symbols))}"] if self._symbols else []
        scope += [f"{self._cases} cases"] if self.kind != "symbolic" else []
        return f"{'; '.join(sources) or 'its two sides, evaluated apart'} ({'; '.join(scope)})"

    def run(self) -> dict[str, Any]:
        """Return the meanings used. Raise AssertionError, with both values, if members differ."""
        place = self.display.place
        used: dict[str, Any] = {}
        for case in range(self._cases):
            scope = Scope(self.meanings, case)
            try:
                with precision(BITS):
                    problem = next(filter(None, self._problems(scope)), None)
            except FormulaError as error:
                raise FormulaError(f"{place}: {error}") from error
            if problem:
                numbers = {n: v for n, v in scope.used.items() if isinstance(v, int | float)}
                point = ", ".join(f"{name} = {value}" for name, value in numbers.items())
                at = f" at {point}" if point else ""
                raise AssertionError(f"{place} fails its {self.kind} check{at}: {problem}")
            used |= scope.used
            if not any(isinstance(self.meanings[name], list) for name in scope.used):
                break
        return used

    def _problems(self, scope: Scope) -> Iterator[str | None]:
        for number, claim in enumerate(self.claims, 1):
            members, relations = self._read(claim)
            if not relations:
                raise FormulaError("an expression stands alone: say what it `equals`")
            value = functools.cache(scope.value)
            for j, relation in enumerate(relations):
                for left, right in self._pairs(scope, value, relation, *members[j : j + 2]):
                    exact, within = self.kind != "numerical", self.comment.get("within")
                    if problem := _compare.mismatch(left, relation, right, exact, within):
                        yield f"in statement {number}, members {j + 1} and {j + 2} {problem}"

    def _pairs(self, scope: Scope, value: Any, relation: str, *trees: Tree) -> list[Any]:
        """Return the pairs of plain expressions to compare, for a relation between two members."""
        if relation == "=" and trees[1] == _ZERO and trees[0][0] == "add":
            return [(value(trees[0][1]), -value(("add", *trees[0][2:])))]
        left, right = map(value, trees)
        if relation == r"\propto":
            along = self.comment.get("along", "r")
            moved = {along: scope.letter(along) * sp.Rational(41, 40)}
            return [(left / right, scope.value(trees[0], **moved) / scope.value(trees[1], **moved))]
        if left.is_Matrix and right.is_Matrix:
            return list(zip(left, right, strict=True))
        if (left.free_symbols | right.free_symbols) & set(scope.variables):
            # Random members must have the same moments. Adding 1 brings in the odd ones.
            return [[mean((1 + x) ** k, scope.variables) for x in (left, right)] for k in (2, 4)]
        return [(left, right)]

    def _read(self, claim: list[str]) -> tuple[list[Tree], list[str]]:
        return read(claim, functools.partial(role, self.meanings))

    @property
    def _symbols(self) -> list[str]:
        return [name for name, value in self.comment.items() if isinstance(value, sp.Symbol)]

    @property
    def _listed(self) -> list[list[Any]]:
        return [value for value in self.comment.values() if isinstance(value, list)]

    @property
    def _cases(self) -> int:
        return max([_LEAST_CASES, *map(len, self._listed)])


def _letters(trees: Any) -> Iterator[str]:
    for tree in trees:
        if isinstance(tree, tuple):
            if tree[:1] == ("letter",):
                yield tree[1]
            yield from _letters(tree)


def _shown(name: str) -> str:
    letter, mark, rest = name.removeprefix("vec_").partition("_")
    return sp.pretty(sp.Symbol(letter), use_unicode=True) + mark + rest
