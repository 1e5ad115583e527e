"""Homework of the instructor's choosing: exercises and quick questions from any chapters."""

import difflib
import os
import re
import textwrap
from collections.abc import Iterator, Sequence

from pdtext._errors import ExportError
from pdtext._export import cells, printable, worksheets
from pdtext._export.worksheets import Sheet
from pdtext._pages import versions
from pdtext._pages.book import Book, Exercise
from pdtext.exercises import _bank

_LONGEST_NAME = 200  # Bytes. A file's name may have 255, and the endings need some.
_WINDOWS_REFUSES = re.compile(r'[<>:"|?*]|^(con|prn|aux|nul|com\d|lpt\d)(\.|$)|\.$', re.IGNORECASE)


def listing(book: Book) -> str:
    """Return a table of every question that a homework can hold.

    A question's "Versions" are those with different answers.
    """
    rows = [("Number", "Id", "Difficulty", "Answer", "Versions", "Title")]
    for number, exercise in _numbered(book):
        answer = type(exercise.check).__name__.lower() if exercise.check else "by hand"
        if exercise.kind == "quick":
            level, title = "quick", textwrap.shorten(versions.of(exercise.id).get().ask, 64)
        else:
            level, title = exercise.difficulty, exercise.statement.title
        rows.append((number, exercise.id, level, answer, str(_answers(exercise)), title))
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)


def validate_name(name: str, *, nbgrader: bool) -> None:
    """Refuse a name that would leave the folder, or that could not be used."""
    if re.search(r"[/\\]|^\.|^[A-Za-z]:", name):
        reason = "it must name a file inside DIR, with no slash, drive or leading dot"
    elif not name or name != name.strip() or not name.isprintable():
        reason = "it must be printable text, with no space at either end"
    elif len(name.encode()) > _LONGEST_NAME:
        reason = "it is too long"
    elif name.lower().endswith("-solutions"):
        reason = "the keys have that ending"
    elif os.name == "nt" and _WINDOWS_REFUSES.search(name):
        reason = "Windows does not allow it"
    elif nbgrader and re.search(r"[+*?\[\]]|^-", name):
        reason = "nbgrader cannot take +, *, ?, square brackets or a leading hyphen"
    else:
        return
    raise ExportError(f"a homework cannot be named {name[:60]!r}: {reason}")


def choose(book: Book, wanted: Sequence[str]) -> list[Exercise]:
    """Return the questions that have these ids or numbers, in the order given."""
    known = {key.lower(): e for number, e in _numbered(book) for key in (number, e.id)}
    keys = [_bank.renamed(key.strip(" ,").lower())[0] for key in wanted]
    if faults := [_unknown(key, known) for key in keys if key not in known]:
        raise ExportError(f"{' '.join(faults)} `pdtext exercises` lists them all.")
    ids = [known[key].id for key in keys]
    if repeated := [id for id in ids if ids.count(id) > 1]:
        raise ExportError(f"{repeated[0]} is asked for twice")
    return [known[key] for key in keys]


def sets(
    book: Book, chosen: Sequence[Exercise], name: str, count: int, seed: str = ""
) -> list[Sheet]:
    """Return `count` sheets of the chosen questions, each with the next version of every one."""
    sheets = []
    for turn in range(count):
        stem = f"{name}-{turn + 1}" if count > 1 else name
        questions = {
            f"Question {place + 1}": versions.varied(exercise, turn, seed)
            for place, exercise in enumerate(chosen)
        }
        sheets.append(Sheet(book, stem, _as_text(stem), questions))
    return sheets


def handouts(sheets: Sequence[Sheet]) -> dict[str, bytes]:
    """Return each set's worksheet and key, as notebooks and as HTML, by file name."""
    files = {}
    for sheet in sheets:
        for stem, kind in ((sheet.stem, "worksheet"), (f"{sheet.stem}-solutions", "solutions")):
            notebook, page = f"{stem}.ipynb", f"{stem}.html"
            content = worksheets.filled(sheet, kind)
            files[notebook] = cells.notebook(sheet.book, notebook, kind, content)
            files[page] = printable.document(page, sheet, solved=kind == "solutions")
    return files


def repeats(chosen: Sequence[Exercise], count: int, seed: str = "") -> list[str]:
    """Return sentences that say which questions do not differ from the book's, or in every set."""
    if count == 1 and not seed:
        return []
    same = ", ".join(exercise.id for exercise in chosen if not exercise.varies)
    where = f"all {count} sets" if count > 1 else "the book"
    lines = [f"The same in {where}: {same}."] if same else []
    lines += [
        f"{exercise.id} has only {_answers(exercise)} different answers, so some sets share one."
        for exercise in chosen
        if 1 < _answers(exercise) < count
    ]
    return lines or (["Every question differs from set to set."] if count > 1 else [])


def _numbered(book: Book) -> Iterator[tuple[str, Exercise]]:
    for page in book.chapters:
        quick = (versions.quick(page, block.title) for block in page.quick)
        yield from ((exercise.statement.number, exercise) for exercise in (*page.exercises, *quick))


def _unknown(key: str, known: dict[str, Exercise]) -> str:
    if _bank.find(key):
        return f"{key!r} has left the book: old worksheets still check it, but it cannot be set."
    chapter = key.partition(".")[0] + "."
    near = [number.upper().replace("Q", "q") for number in known if number.startswith(chapter)]
    near = near or difflib.get_close_matches(key[:100], known, cutoff=0.5)
    return f"There is no question {key!r}." + (f" Nearest: {', '.join(near)}." if near else "")


def _answers(exercise: Exercise) -> int:
    return versions.of(exercise.id).answers if exercise.varies else 1


def _as_text(name: str) -> str:
    """Return Markdown that shows `name` as it is."""
    escaped = re.sub(r"[!#$&*<>@\[\]_`~|:]", lambda match: f"&#{ord(match[0])};", name)
    # Jupyter's MathJax pairs the dollars of the finished page, but never across a tag.
    return escaped.replace("&#36;", "<span>&#36;</span>")
