"""An answer that is a formula. Two forms are equivalent if they agree at many points."""

import math
import random
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, partial
from typing import Any

import numpy as np
import sympy

from pdtext._validate import FloatArray
from pdtext.exercises._judges.base import (
    FOUR_FIGURES,
    Finding,
    Judge,
    agree,
    agreeing,
    brief,
    feedback,
    finding,
    proportional,
)
from pdtext.exercises._reading import Formula, Reading, call, number, readings
from pdtext.exercises._trees import Tree, evaluate, nudged

_Point = dict[str, Fraction]

_POINTS = 24
EXACT = 1e-9
_NUDGE = Fraction(1, 10**25)
MOST_DECIMALS = 8


@dataclass(kw_only=True)
class Expression(Judge):
    """`answer` returns a SymPy expression in `symbols`, a dict from each name to its range.

    A range holds integers only if both of its ends are ints.
    """

    symbols: Mapping[str, tuple[float, float]]

    @property
    def wanted(self) -> str:
        return f"an expression in {', '.join(self.symbols)}, as text in quotes or in SymPy"

    @property
    def shown(self) -> str:
        return f"${sympy.latex(self.answer())}$"

    @property
    def table(self) -> dict[str, Any]:
        points, right = self._right
        return {
            "kind": "expression",
            "symbols": list(self.symbols),
            "points": [[float(x) for x in point.values()] for point in points],
            "right": right.tolist(),
            "slips": [(values.tolist(), advice) for values, advice in self._slips],
        }

    def fault(self, given: Any) -> str | None:
        return feedback((self._judge(each), each.shown) for each in self._readings(given))

    def _judge(self, reading: Reading) -> Finding | None:
        points, right = self._right
        values = _values(reading.value, points)
        if agree(values, right, EXACT):
            return None
        decimals = nudged(reading.tree)[:MOST_DECIMALS] if reading.tree else []
        rounded = [tree for figures, tree in decimals if figures >= 3]
        tolerance = FOUR_FIGURES if rounded or reading.inexact else EXACT
        if agree(values, right, tolerance):
            return None
        if self._fits(values, right, rounded):
            confusable = any(self._fits(values, wrong, rounded) for wrong, _ in self._slips)
            return finding("rounded", 4) if confusable else None
        for wrong, advice in self._slips:
            if agree(values, wrong, tolerance) or self._fits(values, wrong, rounded):
                return Finding(advice)
        if self._fits(values, right, [tree for figures, tree in decimals if figures >= 2]):
            return finding("rounded", 3)
        if agree(values, -right, tolerance):
            return finding("sign")
        if proportional(values, right, tolerance):
            return finding("factor")
        first = agreeing(values, right, tolerance).argmin()
        where = ", ".join(f"{name} = {brief(float(x))}" for name, x in points[first].items())
        if not math.isfinite(values[first]):
            return finding("pole", where)
        return finding("point", where, brief(values[first]))

    def _fits(self, values: FloatArray, target: FloatArray, nudges: list[Tree]) -> bool:
        """Say whether the rounding of these decimals can account for the whole difference."""
        if not nudges or 2 * agreeing(values, target, 0.2).sum() < values.size:
            return False
        moved = [_values(partial(evaluate, tree), self._right[0]) for tree in nudges]
        with np.errstate(all="ignore"):
            margin = 1.1 * np.abs(moved - values).sum(axis=0) + EXACT * np.abs(target)
            return bool((np.abs(values - target) <= margin).all())

    @cached_property
    def _right(self) -> tuple[list[_Point], FloatArray]:
        """The test points at which the right answer is defined, and its values there."""
        rng = random.Random(0)
        columns = [_spread(low, high, rng) for low, high in self.symbols.values()]
        rows = sorted(set(zip(*columns, strict=True))) or [()]
        points = [dict(zip(self.symbols, row, strict=True)) for row in rows]
        right = _values(self._readings(self.answer())[0].value, points)
        defined = np.flatnonzero(np.isfinite(right))
        if 2 * defined.size < len(points):
            raise ValueError("this judge's own answer is undefined on most of its symbols' ranges")
        return [points[i] for i in defined], right[defined]

    @cached_property
    def _slips(self) -> list[tuple[FloatArray, str]]:
        return [
            (_values(self._readings(slip.answer())[0].value, self._right[0]), slip.advice)
            for slip in self.slips
        ]

    def _readings(self, answer: Any) -> list[Reading]:
        if callable(answer) and not isinstance(answer, sympy.Basic):
            return [Reading(lambda point: call(answer, **_plain(point)))]
        return readings(answer, self.symbols)


def _values(formula: Formula, points: list[_Point]) -> FloatArray:
    return np.array([_limit(formula, point) for point in points])


def _spread(low: float, high: float, rng: random.Random) -> list[Fraction]:
    """Return values in random order that cover the range."""
    if isinstance(low, int) and isinstance(high, int):
        values = [Fraction(low + i * (high - low + 1) // _POINTS) for i in range(_POINTS)]
    else:
        steps = [(i + rng.uniform(0.1, 0.9)) / _POINTS for i in range(_POINTS)]
        values = [Fraction(f"{low + step * (high - low):.5g}") for step in steps]
    return rng.sample(values, _POINTS)


def _limit(formula: Formula, point: _Point) -> float:
    """Evaluate beside the point if need be: a form with an uncancelled 0/0 is still right."""
    value = number(formula(point))
    if math.isnan(value):
        beside = {name: x + (i + 1) * _NUDGE for i, (name, x) in enumerate(point.items())}
        nearby = number(formula(beside))
        return nearby if abs(nearby) < 1e20 else value
    return value


def _plain(point: Mapping[str, Fraction]) -> dict[str, float]:
    return {name: int(x) if x.denominator == 1 else float(x) for name, x in point.items()}
