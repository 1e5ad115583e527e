"""An answer that is a Python function."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import sympy

from pdtext._validate import FloatArray
from pdtext.exercises._errors import Unreadable, quoted, require_function
from pdtext.exercises._judges.base import (
    CLOSE,
    RIGHT,
    Finding,
    Judge,
    Review,
    agree,
    feedback,
    finding,
    named,
    proportional,
)
from pdtext.exercises._judges.precision import SLACK
from pdtext.exercises._reading import Reading, call, call_pointwise, number, numbers, readings


@dataclass(kw_only=True)
class Function(Judge):
    """`answer` returns the right function of `signature`, which is tried on each of `cases`."""

    signature: str
    cases: Sequence[tuple[Any, ...]]
    tolerance: float = SLACK

    @property
    def wanted(self) -> str:
        return f"a function answer({self.signature})"

    @property
    def starter(self) -> str:
        return f"def answer({self.signature}):\n    return None  # Replace this line."

    def review(self, given: Any) -> Review:
        if not isinstance(given, str | sympy.Expr) or isinstance(given, sympy.Lambda):
            return feedback([(self._judge(require_function(given)), "", True)])
        names = [name.strip() for name in self.signature.split(",")]

        def function(reading: Reading) -> Callable[..., Any]:
            return lambda *xs: reading.value(dict(zip(names, map(number, xs), strict=True)))

        found = readings(given, names)
        return feedback((self._judge(function(each)), each.shown, each.usual) for each in found)

    def _judge(self, function: Callable[..., Any]) -> Finding:
        results = self._results(function)
        wrong = self._disagreements(results, self._right)
        if not wrong:
            return RIGHT
        if found := named(
            slip.advice
            for slip in self.slips
            if not self._disagreements(results, self._results(slip.answer()))
        ):
            return found
        if [x.size for x in results] == [x.size for x in self._right]:
            values, right = np.concatenate(results), np.concatenate(self._right)
            if agree(values, -right, self.tolerance):
                return finding("sign")
            if agree(values, right, min(CLOSE * self.tolerance / SLACK, 0.1)):
                return finding("close")
            if proportional(values, right, self.tolerance):
                return finding("factor")
        return Finding(self._describe(wrong[0], results[wrong[0]]), rank=1)

    @cached_property
    def _right(self) -> list[FloatArray]:
        right = self.answer()
        return [numbers(right(*case)) for case in self.cases]

    def _results(self, function: Callable[..., Any]) -> list[FloatArray]:
        pairs = zip(self.cases, self._right, strict=True)
        return [_result(function, case, right.size) for case, right in pairs]

    def _disagreements(self, results: list[FloatArray], others: list[FloatArray]) -> list[int]:
        return [i for i, x in enumerate(results) if not agree(x, others[i], self.tolerance)]

    def _describe(self, case: int, result: FloatArray) -> str:
        shown = (x.round(4).tolist() if isinstance(x, np.ndarray) else x for x in self.cases[case])
        called = f"answer({', '.join(map(quoted, shown))})"
        if result.size != self._right[case].size:
            amount = "few" if result.size < self._right[case].size else "many"
            return f"{called} returns too {amount} numbers."
        if not np.isfinite(result).all():
            return f"{called} is not finite. Look for an overflow, or a division by zero."
        value = f"gives {result[0]:.6g}, which is wrong" if result.size == 1 else "is wrong"
        return f"{called} {value}."


def _result(function: Callable[..., Any], case: tuple[Any, ...], size: int) -> FloatArray:
    """Return the function's values, calling it entry by entry if it cannot take an array."""
    arrays = [x for x in case if isinstance(x, np.ndarray | list)]
    pointwise = bool(arrays) and all(np.size(x) == size for x in arrays)
    try:
        result = numbers(call(function, *case))
    except Unreadable:
        if not pointwise:
            raise
        return call_pointwise(function, case)
    return np.full(size, result[0]) if pointwise and result.size == 1 else result
