"""An answer that is one number, or a list of numbers."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from pdtext._validate import FloatArray
from pdtext.exercises._errors import Unreadable, quoted
from pdtext.exercises._judges.base import (
    FOUR_FIGURES,
    Finding,
    Judge,
    agree,
    agreeing,
    brief,
    feedback,
    finding,
    general_slip,
)
from pdtext.exercises._reading import Reading, flat, list_readings, number, numbers, readings
from pdtext.exercises._showing import latex
from pdtext.exercises._trees import figures

FACTORS = [2, 3, 4, 10, 100, math.sqrt(2), math.sqrt(math.pi), math.pi, 2 * math.pi]
_MOST_ENTRIES = 1000


@dataclass(kw_only=True)
class Numerical(Judge):
    """Numbers, each to be met within the relative `tolerance`, or rounded to three figures."""

    tolerance: float = FOUR_FIGURES

    @property
    def table(self) -> dict[str, Any]:
        return {
            "kind": type(self).__name__.lower(),
            "tolerance": self.tolerance,
            "wanted": self._figures,
            "sharper": self._sharper,
            "right": self._right.tolist(),
            "slips": [(values.tolist(), advice) for values, advice in self._slips],
        }

    @cached_property
    def _right(self) -> FloatArray:
        return numbers(self.answer())

    @cached_property
    def _slips(self) -> list[tuple[FloatArray, str]]:
        return [(numbers(slip.answer()), slip.advice) for slip in self.slips]

    @property
    def _figures(self) -> int:
        """How many figures are enough. A tighter tolerance is the author's request for more."""
        if self.tolerance >= FOUR_FIGURES:
            return 3
        return math.ceil(math.log10(5 / max(self.tolerance, 1e-14)) - 1e-9)

    @property
    def _sharper(self) -> int:
        """How many figures to ask for: one more, if a slip rounds as the right answer does."""
        count = self._figures
        return count + any(_same_to(count, self._right, wrong) for wrong, _ in self._slips)

    def _judge(self, entries: list[Reading]) -> Finding | None:
        right, tolerance = self._right, self.tolerance
        values = np.array([number(entry.value({})) for entry in entries])
        typed = [figures(entry.tree) for entry in entries]

        def good(target: FloatArray, fewest: int) -> list[bool]:
            """Say which values are the target, or its rounding to `fewest` figures or more."""
            rows = zip(agreeing(values, target, tolerance), values, typed, target, strict=True)
            return [near or _rounds(x, max(count, fewest), t) for near, x, count, t in rows]

        def fits(target: FloatArray, fewest: int) -> bool:
            return values.size == target.size and all(good(target, fewest))

        wanted = self._figures
        if fits(right, wanted):
            if tolerance == FOUR_FIGURES and any(map(_miscounts, values, typed, right)):
                return finding("close")
            if agree(values, right, tolerance) or not any(fits(s, wanted) for s, _ in self._slips):
                return None
            return finding("figures", wanted + 1)
        for wrong, advice in self._slips:
            if agree(values, wrong, tolerance):
                return Finding(advice)
        if fits(right, 1):
            return finding("figures", self._sharper)
        for wrong, advice in self._slips:
            if fits(wrong, 2):
                return Finding(advice)
        if values.size != right.size:
            return finding("count", "few" if values.size < right.size else "many")
        if ((right >= 0) & (right <= 1)).all() and fits(100 * right, 2):
            return finding("percentage")
        if fits(-right, 3):
            return finding("sign")
        if agree(np.sort(values), np.sort(right), tolerance):
            return finding("order")
        if found := general_slip(values, right, tolerance):
            return found
        if right.size > 1:
            return finding("entry", good(right, 0).index(False) + 1)
        if not math.isfinite(values[0]):
            return finding("infinite")
        simple = (fits(right * factor, 3) or fits(right / factor, 3) for factor in FACTORS)
        if tolerance <= FOUR_FIGURES and any(simple):
            return finding("simple")
        return finding("number", brief(values[0]))


@dataclass(kw_only=True)
class Number(Numerical):
    """`answer` returns a number."""

    @property
    def wanted(self) -> str:
        return "a number, or arithmetic in quotes"

    @property
    def shown(self) -> str:
        return f"${latex(self.answer())}$"

    def fault(self, given: Any) -> str | None:
        found = readings(given)
        if not found[0].shown and not math.isfinite(number(found[0].value({}))):
            raise Unreadable(f"{quoted(given)} has no finite, real value.")
        return feedback((self._judge([each]), each.shown) for each in found)


@dataclass(kw_only=True)
class Array(Numerical):
    """`answer` returns a sequence of numbers."""

    @property
    def wanted(self) -> str:
        return "a list of numbers"

    @property
    def shown(self) -> str:
        return ", ".join(f"${latex(entry)}$" for entry in self.answer())

    def fault(self, given: Any) -> str | None:
        entries = given if isinstance(given, str) else flat(given)
        if not isinstance(entries, str) and len(entries) > _MOST_ENTRIES:
            raise Unreadable("Your answer has far too many entries.")
        found = list_readings(entries)
        # The length that is wanted settles what the commas and spaces mean.
        least = min(abs(len(row) - self._right.size) for row in found)
        rows = [row for row in found if abs(len(row) - self._right.size) == least]
        return feedback((self._judge(row), _shown(row, isinstance(given, Mapping))) for row in rows)


def _shown(row: list[Reading], is_dict: bool) -> str:
    """Return the list as it was read from text or a dict, and "" for a plain list."""
    if not is_dict and not any(entry.shown for entry in row):
        return ""
    return f"[{', '.join(entry.shown or brief(number(entry.value({}))) for entry in row)}]"


def _rounds(value: float, count: float, target: float) -> bool:
    """Say whether `value` is the target to `count` figures. A small whole number is not rounded."""
    if count > 15 or not value or not math.isfinite(target):
        return False
    if abs(target) < 1000 and abs(target - round(target)) <= 1e-7 * abs(target):
        return False
    unit = 10.0 ** (int(f"{target:.14e}".partition("e")[2]) - count + 1)
    return abs(float(value) - float(target)) <= unit * (0.5 + 1e-9)


def _same_to(count: int, right: FloatArray, wrong: FloatArray) -> bool:
    return [f"{x:.{count}g}" for x in right] == [f"{x:.{count}g}" for x in wrong]


def _miscounts(value: float, count: float, right: float) -> bool:
    """Say whether a large whole number is out by a few, which the tolerance would let pass."""
    is_count = float(right).is_integer() and 1000 <= abs(right) < 1e12
    return is_count and abs(value - right) > 0.49 and not _rounds(value, count, right)
