"""An answer that is one number."""

import math
from dataclasses import dataclass
from typing import Any

from pdtext.exercises._errors import Unreadable, quoted
from pdtext.exercises._judges.base import feedback
from pdtext.exercises._judges.numerical import Numerical
from pdtext.exercises._reading import number, readings
from pdtext.exercises._showing import latex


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
