"""Write the equation index's lists of checks, from the pages' own comments.

What each equation says is written in the index itself, and is only required here.
"""

import re
import sys
from collections import Counter

from pdtext._pages.book import contents
from pdtext._sources import source_root
from pdtext.checks._displays import EQUATION_NUMBERS, Display

INDEX = source_root() / "book/reference/equations.md"
_NUMBERS = {f"{path}.md": number for path, number, _ in contents(source_root())}
_PHRASE = re.compile(r"^\| \{eq\}`eq-([\w-]+)` \| *[^|\s]", re.MULTILINE)

# Every display of the book, with the kind and the description of each of its checks.
Checks = dict[Display, list[tuple[str, str]]]


def update(checks: Checks, *, write: bool) -> None:
    """Exit if an equation or its phrase is missing, or if the index is stale and `write` is off."""
    shown = {display.number for display in checks}
    if missing := [number for number in EQUATION_NUMBERS if number not in shown]:
        sys.exit(f"No page displays eq. {', '.join(missing)}.")
    text = old = INDEX.read_text(encoding="utf-8")
    if unsaid := sorted(filter(None, shown - set(_PHRASE.findall(text)))):
        sys.exit(f"Say what eq. {', '.join(unsaid)} is about, in book/reference/{INDEX.name}.")
    for name, table in (("counts", _counts), ("equations", _rows), ("exemptions", _exemptions)):
        before, rest = text.split(f"% begin {name}\n")
        after = rest.split(f"% end {name}\n")[1]
        text = f"{before}% begin {name}\n\n{table(checks).strip()}\n\n% end {name}\n{after}"
    if write:
        INDEX.write_text(text, encoding="utf-8", newline="\n")
    elif text != old:
        sys.exit("The equation index is out of date: run `make formulas`.")


def _status(checks: list[tuple[str, str]]) -> str:
    if not checks:
        return "exempt"
    return "definition" if all(kind == "definition" for kind, _ in checks) else "evaluated"


def _counts(checks: Checks) -> str:
    lines = [
        "| Displays | Evaluated | Definitions that later checks use | Exempt |",
        "|---" * 4 + "|",
    ]
    paper = [display for display in checks if display.number in EQUATION_NUMBERS]
    for title, chosen in (("All {}", list(checks)), ("The paper's {}", paper)):
        count = Counter(_status(checks[display]) for display in chosen)
        evaluated = f"{count['evaluated']} ({100 * count['evaluated'] // len(chosen)}%)"
        cells = [title.format(len(chosen)), evaluated, count["definition"], count["exempt"]]
        lines.append(f"| {' | '.join(map(str, cells))} |")
    return "\n".join(lines)


def _rows(checks: Checks) -> str:
    homes, lines = {display.number: display for display in checks}, []
    for number in EQUATION_NUMBERS:
        how = dict.fromkeys(f"{kind}: {description}" for kind, description in checks[homes[number]])
        lines.append(f"- Eq. {{eq}}`eq-{number}`, {'. Also '.join(how)}.")
    return "\n".join(lines)


def _exemptions(checks: Checks) -> str:
    exempt = [display for display in checks if display.exemption]
    return "\n".join(f"- {_link(display)}: {display.exemption}" for display in exempt)


def _link(display: Display) -> str:
    number = _NUMBERS[display.page]
    kind = "Chapter" if number.isdigit() else "Appendix"
    # With no text, a link shows its page's title.
    name = f"{kind}\N{NO-BREAK SPACE}{number}" if number else ""
    return f"[{name}]({display.page.replace('book/', '../')})"
