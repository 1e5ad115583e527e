"""An answer that is a formula. Two forms are equivalent if they agree at many points."""

import math
import random
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property, partial
from typing import Any

import numpy as np
import sympy

from pdtext._validate import FloatArray
from pdtext.exercises._judges.base import (
    CLOSE,
    RIGHT,
    Finding,
    Review,
    agree,
    agreeing,
    feedback,
    finding,
    named,
    proportional,
)
from pdtext.exercises._judges.precision import SAME, SLACK
from pdtext.exercises._judges.typed import Typed
from pdtext.exercises._reading import Formula, Reading, call, number, readings
from pdtext.exercises._showing import brief
from pdtext.exercises._trees import evaluate, heads, nudged

_Point = dict[str, Fraction]

_POINTS = 24
_NUDGE = Fraction(1, 10**25)
MOST_DECIMALS, SWEEPS = 8, 300


@dataclass(kw_only=True)
class Expression(Typed):
    """`answer` returns a SymPy expression in `symbols`, a dict from each name to its range.

    A range holds integers only if both of its ends are ints. `working` has the same form, and
    holds the letters that a half-way result may have, but the answer has not.
    """

    symbols: Mapping[str, tuple[float, float]]
    working: Mapping[str, tuple[float, float]] = field(default_factory=dict)

    @property
    def wanted(self) -> str:
        return f"an expression in {', '.join(self.symbols)}, as text in quotes or in SymPy"

    @property
    def _nearness(self) -> str:
        return "Exact, or with each decimal to 3 or more significant figures."

    @property
    def key(self) -> str:
        return str(self.answer())

    @property
    def shown(self) -> str:
        return f"${sympy.latex(self.answer())}$"

    @property
    def table(self) -> dict[str, Any]:
        points, right = self._right
        return super().table | {
            "symbols": [*self.symbols, *self.working],
            "working": list(self.working),
            "points": [[float(x) for x in point.values()] for point in points],
            "right": right.tolist(),
            "slips": [(values.tolist(), advice) for values, advice in self._slips],
        }

    def review(self, given: Any) -> Review:
        found = self._readings(given)
        return feedback(((self._judge(each), each.shown, each.usual) for each in found), self.start)

    def _judge(self, reading: Reading) -> Finding:
        chain = self._settle(reading, lambda member: self._compare(member).correct)
        return self._with_chains(self._compare(chain.member), [chain])

    def _equal(self, a: Reading, b: Reading) -> bool:
        # A link that changes the letters, as from t to r, is a step that values cannot check.
        if self._letters(a) != self._letters(b):
            return True
        first, second = (_values(each.value, self._right[0]) for each in (a, b))
        return self._fits(a, first, second, 1) or self._fits(b, second, first, 1)

    def _compare(self, reading: Reading) -> Finding:
        points, right = self._right
        values = _values(reading.value, points)
        fits = partial(self._fits, reading, values)
        if agree(values, right, SAME):
            return RIGHT
        slip = named(advice for wrong, advice in self._slips if fits(wrong, 3))
        if fits(right, 3):
            return finding("rounded", 4) if slip and not agree(values, right, SLACK) else RIGHT
        if slip:
            return slip
        if fits(right, 2):
            return finding("rounded", 3)
        if fits(-right, 3):
            return finding("sign")
        tolerance = SLACK if reading.inexact else SAME
        is_near = agree(values, right, CLOSE if reading.inexact else 2 * SAME)
        if not is_near and proportional(values, right, tolerance):
            return finding("factor")
        if left := self._letters(reading):
            return finding("letter", ", ".join(left))
        # A rounded decimal is not what is wrong, if any point shows more than that.
        first = agreeing(values, right, SAME if is_near else tolerance).argmin()
        where = ", ".join(f"{name} = {brief(float(points[first][name]))}" for name in self.symbols)
        if not math.isfinite(values[first]):
            return finding("pole", where)
        return finding("point", where, brief(values[first]))

    def _fits(self, reading: Reading, values: FloatArray, target: FloatArray, fewest: int) -> bool:
        """Say whether it is the target, but for rounding decimals of `fewest` figures or more."""
        decimals = nudged(reading.tree)[:MOST_DECIMALS] if reading.tree else []
        nudges = [tree for count, tree in decimals if count >= fewest]
        is_rounded = bool(nudges) or (reading.inexact and not reading.tree)
        if agree(values, target, SLACK if is_rounded else SAME):
            return True
        if not nudges or 2 * agreeing(values, target, 0.2).sum() < values.size:
            return False
        moved = np.array([_values(partial(evaluate, tree), self._right[0]) for tree in nudges])
        with np.errstate(all="ignore"):
            return _is_reached(target - values, moved - values, SAME * np.abs(target))

    def _letters(self, reading: Reading) -> list[str]:
        """Return the letters of the working that are in it."""
        return [name for name in self.working if reading.tree and name in heads(reading.tree)]

    @cached_property
    def _right(self) -> tuple[list[_Point], FloatArray]:
        """The test points at which the right answer is defined, and its values there."""
        rng = random.Random(0)
        ranges = {**self.symbols, **self.working}
        columns = [_spread(low, high, rng) for low, high in ranges.values()]
        rows = sorted(set(zip(*columns, strict=True))) or [()]
        points = [dict(zip(ranges, row, strict=True)) for row in rows]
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
            return [Reading(lambda point: call(answer, **_plain(point, self.symbols)))]
        return readings(answer, [*self.symbols, *self.working])


def _values(formula: Formula, points: list[_Point]) -> FloatArray:
    return np.array([_limit(formula, point) for point in points])


def _is_reached(gap: FloatArray, moves: FloatArray, noise: FloatArray) -> bool:
    """Say whether `gap` is a sum of the moves, each taken between -1 and 1 times.

    A move is what half a unit in one decimal does. The sum is found by coordinate descent.
    """
    scale = np.abs(moves).sum(axis=0) + noise + 1e-300
    rest, moves, taken = gap / scale, moves / scale, np.zeros(len(moves))
    if not (np.abs(rest) <= 1.1).all():
        return False
    for _ in range(SWEEPS):
        for i, move in enumerate(moves):
            step = np.clip(taken[i] + move @ rest / (move @ move + 1e-300), -1, 1) - taken[i]
            taken[i] += step
            rest = rest - step * move
    return bool((np.abs(rest) <= 0.03 + noise / scale).all())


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


def _plain(point: Mapping[str, Fraction], names: Collection[str]) -> dict[str, float]:
    return {k: int(x) if x.denominator == 1 else float(x) for k, x in point.items() if k in names}
