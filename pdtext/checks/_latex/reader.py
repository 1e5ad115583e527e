"""Turn a statement's tokens into trees, by recursive descent.

A tree is a tuple: its kind, then its parts. `scope.Scope.value` lists the kinds.
"""

from collections.abc import Callable
from typing import Any

from pdtext.checks._latex.tokens import (
    BRACKETS,
    DIFFERENTIAL,
    RELATIONS,
    FormulaError,
    closing,
    name_of,
)

Tree = tuple[Any, ...]
# What a name is on this page: "value", "function", "operator", or None if it has no meaning.
Roles = Callable[[str], str | None]

ONE, DOTS = ("number", "1"), ("dots",)
ELEMENTARY = ("sin", "cos", "tan", "sinh", "cosh", "arcsin", "arccos", "arctan", "exp", "log")
_ENDS = {"+", "-", ",", ";", "", *RELATIONS}


def read(tokens: list[str], role: Roles) -> tuple[list[Tree], list[str]]:
    """Return the members of a statement, and the relations between them."""
    return _Reader(tokens, role, []).split(RELATIONS)


class _Reader:
    def __init__(self, tokens: list[str], role: Roles, variables: list[str | None]) -> None:
        self.tokens, self.role, self.place = tokens, role, 0
        # One entry for each open integral: its variable, once its differential has been read.
        self.variables = variables

    def split(self, separators: set[str]) -> tuple[list[Tree], list[str]]:
        members, between = [self.sum()], []
        while self.next in separators:
            between.append(self.take())
            members.append(self.sum())
        if self.next:
            raise FormulaError(f"{self.next} is out of place")
        return members, between

    @property
    def next(self) -> str:
        return self.tokens[self.place] if self.place < len(self.tokens) else ""

    def take(self) -> str:
        if not (token := self.next):
            raise FormulaError("the formula stops short")
        self.place += 1
        return token

    def group(self) -> list[str]:
        """Take one token, or all that a pair of brackets holds."""
        if self.next not in BRACKETS:
            return [self.take()]
        start, self.place = self.place, closing(self.tokens, self.place) + 1
        return self.tokens[start + 1 : self.place - 1]

    def script(self, mark: str) -> list[str]:
        return self.group() if self.next == mark and self.take() else []

    def several(self, tokens: list[str]) -> tuple[Tree, ...]:
        return tuple(self.reader_of(tokens).split({",", ";"})[0]) if tokens else ()

    def one(self, tokens: list[str]) -> Tree:
        return self.reader_of(tokens).split(set())[0][0]

    def reader_of(self, tokens: list[str]) -> "_Reader":
        return _Reader(tokens, self.role, self.variables)

    def sum(self) -> Tree:
        terms: list[Tree] = []
        while not terms or self.next in ("+", "-"):
            sign = self.take() if self.next in ("+", "-") else "+"
            term = self.product()
            terms.append(("minus", term) if sign == "-" else term)
        return terms[0] if len(terms) == 1 else ("add", *terms)

    def product(self) -> Tree:
        before = self.variables[-1:]
        factors = [self.factor()]
        # An integrand ends at its differential.
        while self.next not in _ENDS and self.variables[-1:] == before:
            mark = self.take() if self.next in ("/", r"\cdot") else ""
            factors.append(("divide", ONE, self.factor()) if mark == "/" else self.factor())
        return factors[0] if len(factors) == 1 else ("multiply", *factors)

    def factor(self) -> Tree:
        bracketed = self.next == "("
        tree = self.atom()
        if bracketed and self.next == "_":
            tree = ("call", "rising", tree, self.one(self.script("_")))
        while self.next in ("^", "!"):
            power = self.script("^")
            tree = ("power", tree, self.one(power)) if power else ("call", self.take(), tree)
        return tree

    def atom(self) -> Tree:
        token = self.next
        if token in BRACKETS:
            inside = self.one(self.group())
            special = {r"\langle": ("mean", inside), r"\lfloor": ("call", "floor", inside)}
            return special.get(token, inside)
        name = name_of(self.take())
        if token[0].isdigit():
            while self.next.isdigit():
                token += self.take()
            return ("number", token)
        if token == "|" and "|" in self.tokens[self.place :]:
            start, self.place = self.place, self.tokens.index("|", self.place) + 1
            return ("call", "abs", self.one(self.tokens[start : self.place - 1]))
        if token == DIFFERENTIAL and self.variables[-1:] == [None]:
            self.variables[-1] = name_of(self.take())
            return ONE
        if name is None or token in RELATIONS:
            raise FormulaError(f"{token} is out of place")
        return self.command(name) or self.letter(name)

    def command(self, name: str) -> Tree | None:
        match name:
            case "dots":
                return DOTS
            case "frac":
                return self.fraction(self.group(), self.group())
            case "binom":
                return ("call", name, self.one(self.group()), self.one(self.group()))
            case "sqrt" | "Gamma" | "hyper":
                return ("call", name, *self.several(self.group()))
            case "Im":
                return ("call", name, self.product())
            case "sum" | "prod":
                index, *start = self.script("_")
                first = self.one(start[1:]) if start[:1] == ["="] else None
                last = self.several(self.script("^"))
                limits = (first, *last) if first and last else self.several(["first", ",", "last"])
                return (name, name_of(index), *limits, self.product())
            case "int":
                limits = (self.one(self.script("_")), self.one(self.script("^")))
                self.variables.append(None)
                integrand = self.product()
                if (variable := self.variables.pop()) is None:
                    raise FormulaError("an integral has no differential")
                return ("integral", variable, *limits, integrand)
            case "P" if self.next == "(" and self.role("P") is None:
                members, relations = self.reader_of(self.group()).split(RELATIONS)
                return ("probability", *relations, *members)
        if name in ELEMENTARY:
            power = self.script("^")
            call = ("call", name, self.atom() if self.next in BRACKETS else self.factor())
            return ("power", call, self.one(power)) if power else call
        return None

    def fraction(self, above: list[str], below: list[str]) -> Tree:
        if below[:1] != [DIFFERENTIAL]:
            return ("divide", self.one(above), self.one(below))
        top, bottom = self.reader_of(above[1:]), self.reader_of(below[1:])
        variable, order = name_of(bottom.take()), top.script("^")
        if above[0] not in ("d", DIFFERENTIAL) or order != bottom.script("^"):
            raise FormulaError("the two halves of a derivative do not match")
        operand = top.product() if top.next else self.product()
        return ("derivative", variable, self.one(order or ["1"]), operand)

    def letter(self, name: str) -> Tree:
        """Read a letter with its scripts and arguments. R_D and Phi^G are names of their own."""
        above = self.script("^")
        below = self.script("_")
        above = above or self.script("^")
        if self.role(marked := f"{name}_{''.join(name_of(t) or t for t in below)}"):
            name, below = marked, []
        if above in (["G"], ["D"]):
            name, above = f"{name}_{above[0]}", []
        role = self.role(name)
        if role == "operator":
            operand = self.atom() if self.next in BRACKETS else self.product()
            return ("operator", name, self.one(above or ["1"]), operand)
        stretched = role == "function" and above[:1] == ["("] and len(above) == 3
        length, above = (self.several(above), []) if stretched else ((), above)
        primed = self.next == "'" and self.take()
        arguments = self.several(self.group()) if role == "function" and self.next == "(" else ()
        tree = ("slope" if primed else "letter", name, self.several(below), arguments, length)
        return ("power", tree, self.one(above)) if above else tree
