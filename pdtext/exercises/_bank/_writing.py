"""What the questions share to put their numbers into words and LaTeX."""

import math
from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Any

from pdtext.exercises._spellings import NUMBER_WORDS

WORDS = dict(enumerate(NUMBER_WORDS))


def rising(first: Any, count: int) -> Fraction:
    """Return the Pochhammer symbol, exactly."""
    return Fraction(math.prod(first + i for i in range(count)))


def fractions(denominator: int) -> list[Fraction]:
    """Return in order the fractions between 0 and 1 that have at most this denominator."""
    return sorted({Fraction(p, q) for q in range(2, denominator + 1) for p in range(1, q)})


def place(d: int) -> str:
    """Say where a walk in d dimensions takes place."""
    return {2: "in the plane", 3: "in space"}.get(d, f"in {d} dimensions")


def listing(formulas: Iterable[object]) -> str:
    """Return two or more formulas as "$a$, $b$ and $c$"."""
    *first, last = (f"${formula}$" for formula in formulas)
    return f"{', '.join(first)} and {last}"


def stacked(number: Fraction | int) -> str:
    """Write a fraction with a line, and a whole number without."""
    above, below = number.as_integer_ratio()
    return str(above) if below == 1 else rf"\frac{{{above}}}{{{below}}}"


def raised(base: str, exponent: Fraction | int) -> str:
    """Write a power, which is empty if the exponent is 0."""
    if exponent == Fraction(1, 2):
        return rf"\sqrt{{{base.strip('()')}}}"
    if exponent in (0, 1):
        return base if exponent else ""
    return f"{base}^{exponent}" if exponent in range(10) else f"{base}^{{{exponent}}}"


def polynomial(coefficients: Mapping[int, Any], letter: str) -> str:
    """Write a polynomial, given the coefficient of each power."""
    terms = (
        f"{'-' if c < 0 else '+'} {'' if abs(c) == 1 and k else stacked(abs(c))}{raised(letter, k)}"
        for k, c in coefficients.items()
    )
    return " ".join(terms).removeprefix("+ ")
