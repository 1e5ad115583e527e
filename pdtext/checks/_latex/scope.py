"""Give a tree its value, from what each letter means.

A meaning is a number, a list of them with one for each case, a `Formula`, an `Operator`, or a
Python function. A function's parameters before a slash are the arguments in brackets. The others
take the subscripts, in order, and then the values of the letters that they are named after.
"""

import functools
import inspect
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import sympy as sp

from pdtext.checks._latex import dots, expectation
from pdtext.checks._latex.reader import DOTS, ELEMENTARY, Tree, read
from pdtext.checks._latex.tokens import FormulaError
from pdtext.checks._numerical import evaluate

# A series stops when two terms in a row are negligible, or at a fixed length if they hold symbols.
_NEGLIGIBLE, _MOST_TERMS, _SYMBOLIC_TERMS = 1e-24, 300, 40


@dataclass(frozen=True)
class Formula:
    """A meaning written in LaTeX, with the letters that its subscripts and arguments set."""

    tokens: tuple[str, ...]
    subscripts: tuple[str, ...] = ()
    arguments: tuple[str, ...] = ()


@dataclass(frozen=True)
class Operator:
    """A letter that acts on what follows it: `apply(operand, power, letter)`.

    `operand(s=x)` is what follows, with s set to x. `letter("z")` is the value of z.
    """

    apply: Callable[..., sp.Expr]


def role(meanings: Mapping[str, Any], name: str) -> str | None:
    meaning = meanings.get(name)
    if meaning is None:
        return None
    if isinstance(meaning, Operator):
        return "operator"
    if isinstance(meaning, Formula):
        return "function" if meaning.arguments else "value"
    return "function" if inspect.isfunction(meaning) and _parameters(meaning)[0] else "value"


@dataclass(frozen=True)
class Scope:
    """Evaluates trees in one case, and records the meanings `used` and the random `variables`."""

    meanings: Mapping[str, Any]
    case: int
    local: Mapping[str, Any] = field(default_factory=dict)
    used: dict[str, Any] = field(default_factory=dict)
    variables: expectation.Variables = field(default_factory=dict)

    def value(self, tree: Tree, **letters: Any) -> Any:
        if letters:
            return replace(self, local={**self.local, **letters}).value(tree)
        match tree:
            case "number", digits:
                return sp.Rational(digits)
            case "add", *terms:
                return functools.reduce(lambda a, b: a + b, self.values(terms))
            case "multiply", *factors:
                return functools.reduce(_times, self.values(factors))
            case "minus", term:
                return -self.value(term)
            case "divide", above, below:
                return self.value(above) / self.value(below)
            case "power", base, exponent:
                return self.value(base) ** self.value(exponent)
            case "call", name, *arguments:
                return _FUNCTIONS[name](*self.values(arguments))
            case "letter", name, *parts:
                return self.letter(name, *map(self.values, parts))
            case "slope", name, subscripts, (argument,), _:
                x = sp.Dummy(positive=True)
                curve = self.letter(name, self.values(subscripts), [x])
                return curve.diff(x).subs(x, self.value(argument))
            case "derivative", name, order, operand:
                x = sp.Dummy(positive=True)
                curve = self.value(operand, **{name: x})
                return curve.diff(x, self.value(order)).subs(x, self.letter(name))
            case "operator", name, power, operand:
                operand = functools.partial(self.value, operand)
                return self.meanings[name].apply(operand, self.value(power), self.letter)
            case "sum" | "prod" as kind, name, first, last, term:
                terms = self._terms(name, self.value(first), self.value(last), term)
                return sp.prod(terms, sp.S.One) if kind == "prod" else _total(terms)
            case "integral", name, start, end, integrand:
                limits = self.value(start), self.value(end)
                return expectation.integral(lambda x: self.value(integrand, **{name: x}), *limits)
            case "mean", inside:
                return expectation.mean(self.value(inside), self.variables)
            case "probability", relation, left, right:
                x, bound = self.value(left), self.value(right)
                return expectation.probability(x, relation, bound, self.variables)
        raise FormulaError(f"a {tree[0]} cannot stand here")

    def values(self, trees: Sequence[Tree]) -> list[Any]:
        """Return the terms' values, with any dots replaced by the terms that they stand for."""
        if DOTS not in trees[1:-1]:
            return [self.value(tree) for tree in trees]
        place = trees.index(DOTS)
        term, first, last = dots.template(trees[place - 1], trees[place + 1])
        before, start = self.values(trees[: place - 1]), self.value(first)
        # In 1 * 3 * ... * (2p - 1), the two terms before the dots give the step.
        step = start - before[-1] if term == dots.HOLE and before else 1
        count = _whole(sp.cancel((self.value(last) - start) / step))
        filled = [self.value(term, hole=start + j * step) for j in range(count + 1)]
        return [*before, *filled, *self.values(trees[place + 2 :])]

    def letter(self, name: str, *parts: Sequence[Any]) -> Any:
        """Return the value of a letter, given its subscripts, its arguments and a total length."""
        subscripts, arguments, length = (*parts, (), (), ())[:3]
        if name not in self.local and name not in self.meanings:
            raise FormulaError(f"{name} has no meaning here")
        meaning = self.local[name] if name in self.local else self.meanings[name]
        if isinstance(meaning, list):
            meaning = meaning[self.case % len(meaning)]
        if name not in self.local:
            self.used[name] = meaning
        if isinstance(meaning, Formula):
            if len(subscripts) > len(meaning.subscripts) or arguments[len(meaning.arguments) :]:
                raise FormulaError(f"{name} has too many subscripts or arguments")
            letters = dict(zip(meaning.subscripts, subscripts, strict=False))
            letters |= dict(zip(meaning.arguments, arguments, strict=False))
            (tree, *_), _ = read(list(meaning.tokens), functools.partial(role, self.meanings))
            return self.value(tree, **letters)
        if inspect.isfunction(meaning):
            meaning = self._call(meaning, subscripts, arguments, length)
        elif subscripts or arguments:
            raise FormulaError(f"{name} takes no subscript or argument here")
        if isinstance(meaning, expectation.Variable):
            symbol = sp.Symbol(name if meaning.index is None else f"{name}_{meaning.index}")
            family = name if meaning.index is None else f"{name}_i"
            self.variables[symbol] = family, meaning
            return symbol
        # 0.7 is read as 7/10, so that no rounding enters a check.
        return sp.Rational(str(meaning)) if isinstance(meaning, float) else sp.sympify(meaning)

    def _call(self, function: Any, subscripts: Any, arguments: Any, length: Any) -> Any:
        positional, named = _parameters(function)
        if len(subscripts) > len(named):
            raise FormulaError(f"{function.__name__} has too many subscripts")
        given = {p.name: value for p, value in zip(named, subscripts, strict=False)}
        for parameter in named[len(subscripts) :]:
            # In p_{d,n} the missing q takes its default, but a bare p takes the page's q.
            if parameter.default is parameter.empty or (
                not subscripts and parameter.name in self.meanings
            ):
                given[parameter.name] = self.letter(parameter.name)
        given |= {"length": length[0]} if length else {}
        return function(*(arguments or [self.letter(p.name) for p in positional]), **given)

    def _terms(self, index: str, first: sp.Expr, last: sp.Expr, term: Tree) -> list[Any]:
        def at(j: int) -> Any:
            return self.value(term, **{index: sp.Integer(j)})

        if last != sp.oo:
            return [at(j) for j in range(_whole(first), _whole(last) + 1)]
        terms: list[Any] = []
        sizes: list[Any] = []
        for j in range(_whole(first), _MOST_TERMS):
            terms.append(at(j))
            if terms[-1].free_symbols:
                if len(terms) == _SYMBOLIC_TERMS:
                    return terms
                continue
            sizes.append(abs(evaluate(terms[-1])))
            if max(sizes[-2:]) < _NEGLIGIBLE * max(sizes):
                return terms
        raise FormulaError(f"a series has not settled after {_MOST_TERMS} terms")


@functools.cache
def _parameters(function: Any) -> tuple[list[inspect.Parameter], list[inspect.Parameter]]:
    every = inspect.signature(function).parameters.values()
    positional = [p for p in every if p.kind in (p.POSITIONAL_ONLY, p.VAR_POSITIONAL)]
    return positional, [p for p in every if p not in positional]


def _whole(value: sp.Expr) -> int:
    if not value.is_Integer:
        raise FormulaError(f"a count of terms is {value}, which is not a whole number")
    return int(value)


def _times(a: Any, b: Any) -> Any:
    return a.dot(b) if a.is_Matrix and b.is_Matrix else a * b


def _total(terms: list[Any]) -> Any:
    return sum(terms[1:], terms[0]) if terms and terms[0].is_Matrix else sp.Add(*terms)


def _hypergeometric(a: sp.Expr, b: sp.Expr, c: sp.Expr, z: sp.Expr) -> sp.Expr:
    """Return 2F1, written out if its series stops, so that it can be compared exactly."""
    stops = [-x for x in (a, b) if x.is_Integer and x <= 0]
    if not stops:
        return sp.hyper([a, b], [c], z)
    rf = sp.rf
    return sum(rf(a, k) * rf(b, k) / rf(c, k) * z**k / rf(1, k) for k in range(min(stops) + 1))


_FUNCTIONS: dict[str, Callable[..., sp.Expr]] = {
    **{name: getattr(sp, name.replace("arc", "a")) for name in ELEMENTARY},
    "!": sp.factorial,
    "abs": sp.Abs,
    "binom": sp.binomial,
    "floor": sp.floor,
    "Gamma": sp.gamma,
    "hyper": _hypergeometric,
    "Im": lambda x: sp.im(x, evaluate=False),
    "rising": sp.rf,
    "sqrt": sp.sqrt,
}
