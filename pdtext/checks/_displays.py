"""Find a page's displayed formulas, each with the comments that say how it is checked.

docs/formulas.md describes the comments. Every build imports this module, so it must stay light.
"""

import re
import textwrap
from dataclasses import dataclass
from pathlib import Path

from pdtext import _steps
from pdtext._sources import source_root

_COUNTS = {"": 44, "A-": 3, "B-": 3, "C-": 13, "D-": 6, "E-": 11}
# The paper's 80 equations, in order.
EQUATION_NUMBERS = [f"{part}{i}" for part, count in _COUNTS.items() for i in range(1, count + 1)]

_PARTS = re.compile(
    r"""
      ^[ ]*%[ ](?P<verb>from(?=[ ][\w.]+[ ]import[ ])|let|check|exempt)\b:?
      (?P<note>.*(?:\n[ ]*%[ ]{3}.*)*)
    | ^[ ]*\$\$\n(?P<latex>(?s:.*?))\n[ ]*\$\$(?:[ ]\(eq-(?P<number>[\w-]+)\))?$
    | ^[ ]*```\{steps\}\n(?P<steps>(?s:.*?))\n[ ]*```$
    # Any other way to write a display would slip past the checks.
    | (?P<stray>\$\$|^[ ]*[`:]{3,}\{(?:math|steps)\}|^[ ]*\\begin\{)
    """,
    re.MULTILINE | re.VERBOSE,
)


@dataclass(frozen=True)
class Display:
    """A displayed formula, with the text of the comments since the display before it."""

    page: str
    line: int
    latex: str
    number: str | None
    imports: tuple[str, ...]
    lets: tuple[str, ...]
    checks: tuple[str, ...]
    exemption: str

    @property
    def place(self) -> str:
        return f"{self.page}:{self.line}" + (f" (eq. {self.number})" if self.number else "")

    def require_comment(self) -> None:
        if bool(self.checks) == bool(self.exemption):
            raise ValueError(f"{self.place} needs a `% check` or a `% exempt: reason` above it")


def pages() -> list[str]:
    """Return the path of every page, such as book/family/guess.md."""
    root = source_root()
    return sorted(path.relative_to(root).as_posix() for path in (root / "book").rglob("*.md"))


def displays(page: str, text: str | None = None) -> list[Display]:
    text = Path(source_root(), page).read_text(encoding="utf-8-sig") if text is None else text
    found = []
    notes: dict[str, list[str]] = {"from": [], "let": [], "check": [], "exempt": []}
    for part in _PARTS.finditer(text):
        line = text.count("\n", 0, part.start()) + 1
        if part["verb"]:
            notes[part["verb"]].append(re.sub(r"\n *% +", " ", part["note"]).strip())
        elif part["stray"]:
            raise ValueError(f"{page}:{line}: write a display between $$ on lines of their own")
        else:
            imports, lets, checks, reasons = map(tuple, notes.values())
            latex = part["latex"] or _derivation(part["steps"], f"{page}:{line}")
            number, exemption = part["number"], " ".join(reasons)
            found.append(Display(page, line, latex, number, imports, lets, checks, exemption))
            notes = {verb: [] for verb in notes}
    return found


def _derivation(body: str, place: str) -> str:
    try:
        return _steps.as_display(_steps.parse(textwrap.dedent(body)))
    except ValueError as error:
        raise ValueError(f"{place}: {error}") from None
