"""Run the checks of some equations, and report how each was checked."""

import html
import numbers
import textwrap
from dataclasses import dataclass

from pdtext.checks._displays import EQUATION_NUMBERS, displays, pages


@dataclass(frozen=True, repr=False)
class Report:
    """The equations that passed, as a table with one row (number, kind, how) for each check."""

    rows: tuple[tuple[str, str, str], ...]

    def __repr__(self) -> str:
        lines = []
        for number, kind, how in [("Eq.", "Kind", "What is compared"), *self.rows]:
            start = f"{number:<6}{kind:<12}"
            lines += textwrap.wrap(how, 88, initial_indent=start, subsequent_indent=" " * 18)
        return "\n".join(lines)

    def _repr_html_(self) -> str:
        style = "text-align: left; vertical-align: top; padding: 0.2em 0.5em"
        body = "".join(
            f'<tr><th scope="row" style="{style}; white-space: nowrap">{number}</th>'
            f'<td style="{style}"><em>{kind}</em>: {html.escape(how)}</td></tr>'
            for number, kind, how in self.rows
        )
        head = "".join(
            f'<th scope="col" style="{style}">{title}</th>' for title in ("Eq.", "Check passed")
        )
        return (
            '<table class="pdtext-checks" style="table-layout: auto">'
            f"<thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>"
        )


def verify(*numbers: str | int) -> Report:
    """Check numbered equations of the paper, and return a table of how each was checked.

    Each formula is read from the LaTeX of the page that displays it.

    Parameters
    ----------
    *numbers : str or int
        The paper's numbers, such as "17" or "C-10". With none, all 80 are checked.

    Returns
    -------
    Report
        It shows itself as a table, in a notebook or as text.

    Raises
    ------
    AssertionError
        If a check fails. The message names the page, the line, the case and the two values.
    ValueError
        If the paper has no such equation. No check is run then.

    Examples
    --------
    >>> from pdtext import checks
    >>> checks.verify("29").rows[0][:2]
    ('29', 'symbolic')
    """
    wanted = map(_known, numbers or EQUATION_NUMBERS)
    rows: dict[str | None, list[tuple[str, str, str]]] = {number: [] for number in wanted}
    # SymPy loads here, so that a page's first cell need not wait for it.
    from pdtext.checks._comments import checks_of

    for page in map(displays, pages()):
        if any(display.number in rows for display in page):
            for check in checks_of(page):
                if (number := check.display.number) and number in rows:
                    check.run()
                    rows[number].append((number, check.kind, check.description))
    return Report(tuple(row for found in rows.values() for row in found))


def _known(number: str | int) -> str:
    if isinstance(number, bool) or not isinstance(number, str | numbers.Integral):
        raise TypeError(
            'give each equation as its own argument, as in verify("17", "C-10"),'
            f" got a {type(number).__name__}"
        )
    name = str(number).strip().upper()
    if name not in EQUATION_NUMBERS:
        raise ValueError(
            f"the paper has no equation {str(number)[:40]!r}: its numbers are 1 to 44, A-1 to A-3,"
            " B-1 to B-3, C-1 to C-13, D-1 to D-6 and E-1 to E-11"
        )
    return name
