"""Write the tables of the book's equation index, from the pages' own comments."""

import sys
from collections import Counter

from pdtext._pages.book import contents
from pdtext._sources import source_root
from pdtext.checks._displays import EQUATION_NUMBERS, Display

INDEX = source_root() / "book/reference/equations.md"
_NUMBERS = {f"{path}.md": number for path, number, _ in contents(source_root())}
# Each part of the paper, under its first equation.
_HEADINGS = {
    "1": "Section 2: notation",
    "3": "Section 3: the two walks",
    "11": "Section 4: the connection",
    "18": "Section 5: the guess",
    "30": "Section 6: the proof",
    "43": "Section 7: three families",
    "A-1": "Appendix A: the gamma and Dirichlet laws",
    "B-1": "Appendix B: spheres",
    "C-1": "Appendix C: moments",
    "D-1": "Appendix D: Bessel functions",
    "E-1": "Appendix E: characteristic functions",
}

# Every display of the book, with the kind and the description of each of its checks.
Checks = dict[Display, list[tuple[str, str]]]


def update(checks: Checks, *, write: bool) -> None:
    """Exit if an equation of the paper is missing, or if the index is stale and `write` is off."""
    shown = {display.number for display in checks}
    if missing := [number for number in EQUATION_NUMBERS if number not in shown]:
        sys.exit(f"No page displays eq. {', '.join(missing)}.")
    text = old = INDEX.read_text(encoding="utf-8")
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
        if number in _HEADINGS:
            lines += [f"\n## {_HEADINGS[number]}\n", "| Eq. | Where | How it is checked |"]
            lines += ["|---|---|---|"]
        display = homes[number]
        how = dict.fromkeys(f"{kind}: {description}" for kind, description in checks[display])
        lines.append(f"| {{eq}}`eq-{number}` | {_link(display)} | {'. Also '.join(how)} |")
    return "\n".join(lines)


def _exemptions(checks: Checks) -> str:
    rows = [
        f"| {_link(display)} | {display.exemption} |" for display in checks if display.exemption
    ]
    return "\n".join(["| Where | Why |", "|---|---|", *rows])


def _link(display: Display) -> str:
    number = _NUMBERS[display.page]
    kind = "Chapter" if number.isdigit() else "Appendix"
    # With no text, a link shows its page's title.
    name = f"{kind}\N{NO-BREAK SPACE}{number}" if number else ""
    return f"[{name}]({display.page.replace('book/', '../')})"
