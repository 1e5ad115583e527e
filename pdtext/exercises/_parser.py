"""Read typed text as mathematics, in each of the ways that it can be read.

SymPy's parser would run the text as Python, and exact arithmetic on 9^9^9^9 never ends. This one
only builds trees. js/parser.js is its twin, method for method.
"""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field

from pdtext.exercises._arithmetic import FUNCTIONS
from pdtext.exercises._errors import Mistyped
from pdtext.exercises._spellings import DEEPEST, MOST_READINGS, NAME_SHAPE
from pdtext.exercises._tokens import Token, mistyped, tokens, variants
from pdtext.exercises._trees import RELATIONS, Tree, decimal, heads, written

_END, _CLOSED = Token("end", ""), Token("sign", ")")
_SUFFIXES = {"!": "factorial", "!!": "factorial2", "%": "%"}
_SUBSCRIPTED = ("log", "root", "besseli", "besselj", "besselk")


def parse(
    text: str, symbols: Collection[str] = (), is_list: bool = False
) -> list[tuple[Tree, bool]]:
    """Return each reading, likeliest first, and whether it is usual. Raise Mistyped if none."""
    found: list[tuple[Tree, bool]] = []
    failures: list[tuple[int, Mistyped]] = []
    for variant, usual in variants(text, is_list, bool(symbols)):
        for parser in _attempts(tokens(variant, symbols), symbols, is_list):
            try:
                found.append((parser.whole(), usual and parser.usual))
            except Mistyped as error:
                failures.append((len(parser.rest), error))
    if not found:
        raise min(failures, key=lambda failure: failure[0])[1]
    distinct: dict[str, tuple[Tree, bool]] = {}
    for tree, usual in sorted(found, key=lambda each: not each[1]):
        distinct.setdefault(written(tree), (tree, usual))
    return list(distinct.values())[:MOST_READINGS]


def _attempts(text: list[Token], symbols: Collection[str], is_list: bool) -> Iterator["_Parser"]:
    """Yield a parser for each way to settle the ambiguities. Run each before taking the next."""
    plans: list[tuple[list[bool], bool | None]] = [([], None)]
    for count, (plan, habit) in enumerate(plans):
        if count == MOST_READINGS + 2:
            return
        yield (parser := _Parser([*text, _END], symbols, is_list, plan, habit))
        if count == 0 and parser.made:
            plans += [([], False), ([], True)]
        if habit is None:
            made = parser.made
            plans += [([*made[:i], not made[i]], None) for i in range(len(plan), len(made))]


def _entries(tree: Tree) -> list[Tree]:
    """Return the entries of a list, each multiplied by any factor outside the list."""
    head, *parts = tree
    if head == "list":
        return [entry for part in parts for entry in _entries(part)]
    lists = [i for i, part in enumerate(parts) if _holds_list(part)]
    if not lists:
        return [tree]
    if head in RELATIONS and len(_entries(parts[0])) == len(_entries(parts[1])):
        return [(head, *pair) for pair in zip(*map(_entries, parts), strict=True)]
    i = lists[0]
    if lists[1:] or not (head in ("*", "neg", "%") or (head == "/" and i == 0)):
        raise mistyped("entries")
    return [(head, *parts[:i], entry, *parts[i + 1 :]) for entry in _entries(parts[i])]


def _holds_list(tree: Tree | str) -> bool:
    return not isinstance(tree, str) and (tree[0] == "list" or any(map(_holds_list, tree[1:])))


def _holds_chain(tree: Tree) -> bool:
    """Say whether a member of the chain, or the tree if it is none, has an equals sign inside."""
    if tree[0] in RELATIONS:
        return any(map(_holds_chain, tree[1:]))
    return bool(heads(tree) & set(RELATIONS))


def _is_name(text: list[Token]) -> bool:
    """Say whether this is likelier to name the answer than to be it, as E, R^2 and q(r) are."""
    shape = "".join(token.text if token.kind == "sign" else token.kind[0] for token in text)
    return bool(re.fullmatch(NAME_SHAPE, shape))


@dataclass
class _Parser:
    """Recursive descent, which makes a yes-or-no choice at each ambiguity, such as 1/2x.

    `plan` holds the first choices. The rest are `habit`, or the likelier one if that is None.
    """

    rest: list[Token]
    symbols: Collection[str]
    is_list: bool
    plan: list[bool]
    habit: bool | None
    made: list[bool] = field(default_factory=list)
    usual: bool = True
    last: Token = _END
    depth: int = 0
    bars: bool = False

    def decide(self, likely: bool, either: bool = False) -> bool:
        """Make the next choice. `either` says that people really write both meanings so."""
        planned = self.plan[len(self.made)] if len(self.made) < len(self.plan) else self.habit
        self.made.append(likely if planned is None else planned)
        self.usual &= either or self.made[-1] == likely
        return self.made[-1]

    def sees(self, *signs: str) -> bool:
        return self.rest[0].kind == "sign" and self.rest[0].text in signs

    def advance(self) -> str:
        self.last = self.rest.pop(0)
        return self.last.text

    def take(self, *signs: str) -> str:
        return self.advance() if self.sees(*signs) else ""

    def stuck(self) -> Mistyped:
        for kind, text, _ in self.rest:
            if kind == "unknown":
                return mistyped("name", text, ", ".join(["numbers", *self.symbols]))
        kind, text, _ = self.rest[0]
        problem = {")": "bracket", "_": "subscript"}.get(text, kind)
        return mistyped(
            problem if problem not in ("symbol", "constant", "function") else "sign", text
        )

    def whole(self) -> Tree:
        tree = self.sequence()
        if self.rest[0] != _END:
            raise self.stuck()
        if not self.is_list and _holds_list(tree):
            raise mistyped("list")
        entries = _entries(tree)
        if any(map(_holds_chain, entries)):
            raise mistyped("sign", "=")
        return ("list", *entries) if self.is_list else tree

    def sequence(self) -> Tree:
        items = [self.chain()]
        while self.take(",") and not self.sees(")"):
            items.append(self.chain())
        return ("list", *items) if items[1:] else items[0]

    def chain(self) -> Tree:
        """Read a = b ≈ c. Any member but the last may be a name, and is then left out."""
        tree, sign = None, ""
        while True:
            size = self.to_relation()
            member = self.member() if size is None else self.member_or_name(size)
            if member:
                tree = (sign, tree, member) if tree else member
            if tree and size is None:
                return tree
            sign = self.advance()

    def to_relation(self) -> int | None:
        """Return how many tokens precede this entry's next equals sign, if it has one."""
        level = 0
        for i, (kind, text, _) in enumerate(self.rest):
            level += {"(": 1, ")": -1}.get(text, 0)
            if level < 0 or (not level and text == "," and (self.is_list or self.depth)):
                break
            if not level and kind == "sign" and text in RELATIONS:
                return i
        return None

    def member_or_name(self, size: int) -> Tree | None:
        text, after, depth, bars = self.rest[:size], self.rest[size:], self.depth, self.bars
        self.rest = [*text, _END]
        try:
            tree = self.member()
            return tree if self.rest == [_END] and not _is_name(text) else None
        except Mistyped:
            return None
        finally:
            self.rest, self.depth, self.bars = after, depth, bars

    def member(self) -> Tree:
        tree = self.sum()
        if sign := self.take("choose", "over"):
            return ("/" if sign == "over" else "binomial", tree, self.sum())
        return tree

    def sum(self) -> Tree:
        tree = self.product()
        while sign := self.take("+", "-"):
            tree = (sign, tree, self.product())
        return tree

    def product(self) -> Tree:
        tree = self.signed()
        while True:
            if self.take("/"):  # 1/2x
                below = self.signed()
                while self.factor_follows() and self.decide(self.joined(), self.joined()):
                    below = ("*", below, self.signed())
                tree = ("/", tree, below)
            elif self.take("*") or self.factor_follows():
                tree = ("*", tree, self.signed())
            else:
                return tree

    def joined(self) -> bool:
        return not self.rest[0].spaced

    def factor_follows(self) -> bool:
        """Say whether a product is implied, as in 2d. Two numbers in a row are not one."""
        kind = self.rest[0].kind
        if kind == "number":
            return self.last.kind != "number"
        opens = self.sees("(") or (self.sees("|") and not self.bars)
        return opens or kind in ("symbol", "constant", "function")

    def signed(self) -> Tree:
        self.descend(1)
        before = self.last
        if sign := self.take("+", "-"):
            self.last = before  # So 2^-2 1/7 holds no mixed number.
            tree = ("neg", self.signed()) if sign == "-" else self.signed()
        else:
            tree = self.power()
        self.descend(-1)
        return tree

    def descend(self, step: int) -> None:
        self.depth += step
        if self.depth > DEEPEST:
            raise mistyped("deep")

    def power(self) -> Tree:
        bracketed = self.sees("(")
        tree = self.mixed_number() or self.atom()
        if bracketed and self.take("_"):
            tree = ("rf", tree, self.script(self.atom()))
        while sign := self.take(*_SUFFIXES):
            tree = (_SUFFIXES[sign], tree)
        if self.sees("choose") and self.decide(True, either=True):
            self.advance()
            tree = ("binomial", tree, self.atom())
        if tree[0] == "symbol" and self.rest[0].kind == "number" and self.joined():  # r2
            return ("^", tree, self.atom()) if self.decide(True, either=True) else tree
        if self.take("^"):
            tree = ("^", tree, self.script(self.signed(), either=tree == ("constant", "e")))
            self.last = _CLOSED  # So a number may follow, as in 2^2 7!.
        return tree

    def script(self, tree: Tree, either: bool = False) -> Tree:
        """Let a superscript or subscript with no brackets run on, as in e^-2t."""
        while (
            self.last.text != ")"
            and self.rest[0].kind in ("symbol", "constant")
            and self.joined()
            and self.decide(False, either)
        ):
            tree = ("*", tree, self.atom())
        return tree

    def mixed_number(self) -> Tree | None:
        """Read 1 1/2, or 1½ if that is not taken for a product."""
        shape = " ".join("0" if t.text.isdigit() else t.text for t in self.rest[:8]) + " "
        if self.last.text in ("^", "/"):
            return None
        if shape.startswith("0 0 / 0 "):
            whole, above, _, below = (("number", self.advance()) for _ in range(4))
            return ("+", whole, ("/", above, below))
        if shape.startswith(("0 frac ( 0 ) ( 0 ) ", "0 frac 0 ")) and self.decide(True):
            return ("+", self.atom(), self.atom())
        return None

    def atom(self) -> Tree:
        self.descend(1)
        kind = self.rest[0].kind
        if kind == "number":
            tree = decimal(self.advance())
        elif kind in ("symbol", "constant"):
            tree = (kind, self.advance())
        elif kind == "function":
            tree = self.call(self.advance())
        elif sign := self.take("(", "|"):
            outer, self.bars = self.bars, sign == "|"
            tree = ("abs", self.sum()) if self.bars else self.sequence()
            if not self.take("|" if self.bars else ")"):
                raise self.stuck()
            self.bars = outer
        else:
            raise self.stuck()
        self.descend(-1)
        return tree

    def call(self, name: str) -> Tree:
        index = [self.atom()] if name in _SUBSCRIPTED and self.take("_") else []
        exponent = None
        if self.take("^"):
            exponent = ("neg", self.atom()) if self.take("-") else self.atom()
        if exponent == ("neg", ("number", "1")) and f"a{name}" in FUNCTIONS and self.decide(True):
            name, exponent = f"a{name}", None
        arguments = self.arguments(name)
        arguments = arguments + index if name == "log" else index + arguments
        count = FUNCTIONS[name][1]
        if name == "log" and len(arguments) == 2:
            tree: Tree = ("/", (name, arguments[0]), (name, arguments[1]))
        elif len(arguments) == count:
            tree = ({"frac": "/", "pow": "^"}.get(name, name), *arguments)
        else:
            raise mistyped("arguments", name, ", ".join(["..."] * count))
        return ("^", tree, exponent) if exponent else tree

    def arguments(self, name: str) -> list[Tree]:
        if name in ("frac", "binomial"):
            first = self.latex_argument()
            return list(first[1:]) if first[0] == "list" else [first, self.latex_argument()]
        if self.sees("("):
            tree = self.atom()
            return list(tree[1:]) if tree[0] == "list" else [tree]
        tree, is_root = self.signed(), name in ("sqrt", "root")
        while self.rest[0].kind != "function" and self.factor_follows():  # sin 2t
            if not self.decide(self.joined() and not is_root, either=is_root == self.joined()):
                return [tree]
            tree = ("*", tree, self.signed())
        if not is_root and self.sees("/") and self.decide(False, either=True):  # sin t/2
            self.advance()
            tree = ("/", tree, self.signed())
        return [tree]

    def latex_argument(self) -> Tree:
        r"""Read one argument of \frac, where a digit needs no braces."""
        kind, text, _ = self.rest[0]
        if kind == "number" and text.isdigit() and text[1:]:
            self.rest[:1] = [Token(kind, text[0]), Token(kind, text[1:])]
        tree, self.last = self.atom(), _CLOSED
        return tree
