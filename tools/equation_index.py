"""Write the tables of the book's equation index, from the pages' own comments."""

from collections import Counter

from pdtext._pages.book import contents
from pdtext._sources import source_root
from pdtext.checks._displays import PAPER, Display, displays, pages
from pdtext.checks._page import tests
from pdtext.checks._test import Test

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

Checks = dict[Display, list[Test]]


def checks_by_display() -> Checks:
    found: Checks = {}
    for page in map(displays, pages()):
        found |= {display: [] for display in page}
        for test in tests(page):
            found[test.display].append(test)
    return found


def status(checks: list[Test]) -> str:
    if not checks:
        return "exempt"
    return "definition" if all(test.kind == "definition" for test in checks) else "evaluated"


def index_text() -> str:
    checks, text = checks_by_display(), INDEX.read_text(encoding="utf-8")
    for name, write in (("counts", _counts), ("equations", _rows), ("exemptions", _exemptions)):
        before, rest = text.split(f"% begin {name}\n")
        after = rest.split(f"% end {name}\n")[1]
        text = f"{before}% begin {name}\n\n{write(checks).strip()}\n\n% end {name}\n{after}"
    return text


def _counts(checks: Checks) -> str:
    lines = [
        "| Displays | Evaluated | Definitions that later checks use | Exempt |",
        "|---" * 4 + "|",
    ]
    paper = [display for display in checks if display.number in PAPER]
    for title, chosen in (("All {}", list(checks)), ("The paper's {}", paper)):
        count = Counter(status(checks[display]) for display in chosen)
        evaluated = f"{count['evaluated']} ({100 * count['evaluated'] // len(chosen)}%)"
        cells = [title.format(len(chosen)), evaluated, count["definition"], count["exempt"]]
        lines.append(f"| {' | '.join(map(str, cells))} |")
    return "\n".join(lines)


def _rows(checks: Checks) -> str:
    homes, lines = {display.number: display for display in checks}, []
    for number in PAPER:
        if number in _HEADINGS:
            lines += [f"\n## {_HEADINGS[number]}\n", "| Eq. | Where | How it is checked |"]
            lines += ["|---|---|---|"]
        display = homes[number]
        how = dict.fromkeys(f"{test.kind}: {test.description}" for test in checks[display])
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
