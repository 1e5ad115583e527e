"""An answer that is a list of numbers."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from pdtext.exercises._errors import Unreadable
from pdtext.exercises._judges.base import brief, feedback
from pdtext.exercises._judges.numerical import Numerical
from pdtext.exercises._reading import Reading, flat, list_readings, number
from pdtext.exercises._showing import latex

_MOST_ENTRIES = 1000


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
    """Return the list as it was read, unless it was plain from the start."""
    if not is_dict and not any(entry.shown for entry in row):
        return ""
    return f"[{', '.join(entry.shown or brief(number(entry.value({}))) for entry in row)}]"
