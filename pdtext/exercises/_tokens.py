"""Split typed mathematics into numbers, names and signs, however it was spelt."""

import re
import unicodedata
from collections.abc import Collection
from typing import NamedTuple

from pdtext.exercises import _spellings as rules
from pdtext.exercises._arithmetic import CONSTANTS, FUNCTIONS
from pdtext.exercises._errors import Mistyped

_KINDS = {
    **dict.fromkeys(FUNCTIONS, "function"),
    **dict.fromkeys(CONSTANTS, "constant"),
    **dict.fromkeys(("choose", "over"), "sign"),
}
# Each word's kind of token, and its standard name.
WORDS = {
    word: (_KINDS[name], name) for word, name in ({n: n for n in _KINDS} | rules.ALIASES).items()
}
_BRACKETS = str.maketrans("[]{};", "()(),")


class Token(NamedTuple):
    """`kind` is number, symbol, constant, function, sign or unknown. `spaced`: after a space."""

    kind: str
    text: str
    spaced: bool = False


def mistyped(problem: str, *details: str) -> Mistyped:
    """Return the error that says how to retype the text."""
    return Mistyped(rules.RETYPE[problem].format(*details))


def respell(text: str, table: rules.Rules) -> str:
    """Return the text after each rule of the table in turn."""
    for pattern, replacement in table:
        text = re.sub(pattern, replacement, text, flags=re.ASCII)
    return text


def tidy(text: str) -> str:
    """Return `text` in ASCII signs, with Greek letters spelt out and number words in digits."""
    if len(text) > rules.LONGEST_TEXT:
        raise mistyped("long")
    text = respell(unicodedata.normalize("NFKC", respell(text, rules.RAISED)), rules.SPELLINGS)
    text = re.sub("[A-Za-z]+", lambda word: rules.SPOKEN.get(word[0].lower(), word[0]), text)
    return respell(text, rules.PHRASES)


def units(typed: str) -> list[tuple[str, tuple[str, int]]]:
    """Return each unit in the text as it was typed, and as a name and a power."""
    found = []
    for match in re.finditer(rules.UNIT, tidy(typed), re.ASCII):
        text, per, square, base, power = match.groups()
        name = next(name for name, forms in rules.UNITS.items() if re.fullmatch(forms, base))
        power = int(power or 1) * (-1 if per else 1) * (2 if square else 1)
        found.append((text.replace("\\", "").replace("mu", "µ"), (name, power)))
    return found


def variants(typed: str, is_list: bool, has_symbols: bool) -> list[tuple[str, bool]]:
    """Return the tidy text for each thing that it may mean, and whether that one is usual."""
    text = respell(tidy(typed), [] if is_list else rules.ASIDES)
    text = text if has_symbols else respell(text, [(rules.UNIT, "")])
    labels = [int(index) for index in re.findall(rules.LABEL, text, re.ASCII)]
    if is_list and labels != sorted(labels):
        raise mistyped("labels")
    thousands = rules.THOUSANDS if not is_list or re.search(", |;", text) else []
    texts = [text, *(respell(text, [rule]) for rule in rules.VARIANTS + thousands)]
    if is_list:
        texts += [
            respell(t, [gap]) for t in texts if not re.search("[,;]", t) for gap in rules.GAPS
        ]
    unusual = [respell(text, [rule]) for rule in rules.UNUSUAL]
    return [(each, each in texts) for each in dict.fromkeys(texts + unusual)]


def tokens(text: str, symbols: Collection[str]) -> list[Token]:
    """Return the tokens of tidy text. A run of known names, such as "nd", is split into them."""
    found: list[Token] = []
    at, spaced = 0, False
    while at < len(text):
        rest = text[at:]
        if rest[0] in " \\":
            at, spaced = at + 1, spaced or rest[0] == " "
            continue
        if digits := re.match(rules.NUMBER, rest, re.ASCII):
            size, kind, name = digits.end(), "number", digits[0].lower()
        elif re.match("[A-Za-z]", rest):
            size, kind, name = _name(rest, symbols)
            if not size:
                start = len(re.sub("[A-Za-z]*$", "", text[:at]))
                word = re.split("[^A-Za-z]", text[start:])[0]
                size, kind, name = start + len(word) - at, "unknown", word[:30]
                if word in "xX" and found and re.match(rules.AFTER_TIMES, rest[1:], re.ASCII):
                    kind, name = "sign", "*"
        else:
            name = "!!" if rest.startswith("!!") else rest[0].translate(_BRACKETS)
            size, kind = len(name), "sign"
        found.append(Token(kind, name if name.isprintable() else "?", spaced))
        at, spaced = at + size, False
    if len(found) > rules.MOST_TOKENS:
        raise mistyped("long")
    return found


def _name(text: str, symbols: Collection[str]) -> tuple[int, str, str]:
    """Return the size, kind and meaning of the longest name that starts the text.

    Among names of one size, a symbol comes first if its case is right, and last if it is not.
    """
    found = [(0, 0, "", "")]
    for symbol in symbols:
        pattern = re.sub(r"_?(\d+)$", r"(?:_?\1|_[({]\1[)}])", symbol)
        if match := re.match(pattern, text, re.IGNORECASE | re.ASCII):
            found.append((match.end(), 3 if text[0] == symbol[0] else 0, "symbol", symbol))
    for word, (kind, name) in WORDS.items():
        if text[: len(word)].lower() == word:
            found.append((len(word), 2, kind, name))
    if text[0] == "C":
        is_call = re.match(r"C ?\([^,;]*[,;]", text)
        found.append((1, 1, "function", "binomial") if is_call else (1, -1, "sign", "choose"))
    size, _, kind, name = max(found, key=lambda each: each[:2])
    return size, kind, name
