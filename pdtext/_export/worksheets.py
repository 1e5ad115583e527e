"""A chapter's exercises, or a homework, as a notebook that stands alone, blank or as a key."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from pdtext._export import cells
from pdtext._export.cells import Cell
from pdtext._export.markdown import caption, folded, render
from pdtext._export.resolver import Resolver
from pdtext._pages import myst
from pdtext._pages.book import Book, Exercise, name_of
from pdtext._pages.myst import Block

# Makes the cells that follow an exercise's statement.
Response = Callable[[Exercise, Resolver], list[Cell]]

SETUP = """\
import matplotlib.pyplot as plt
import numpy as np
import sympy as sp

from pdtext import PearsonDirichlet, PearsonGamma, plots, simulate, symbolic, widgets
from pdtext.exercises import check

plots.use_style()"""

NOTATION = r"""A walk takes $n$ steps in $d$ dimensions, each in a uniformly random direction.

| | Pearson-Gamma, $PG(d,n,q)$ | Pearson-Dirichlet, $PD(d,n,q)$ |
|---|---|---|
| Step lengths | independent, gamma of shape $q$ | the same, divided by their sum $S$ |
| Distance from the start | $R_G$, with density $\psi$ | $R_D$, with density $\omega$ |
| Density per unit volume | $g$ | $p$ |

A missing $q$ means $q = d$, and $\beta = (n-1)(d-1)/2$. The mean of $X$ is $\langle X \rangle$, and
$(a)_k = \Gamma(a+k)/\Gamma(a)$ is the rising factorial. $J$ and $K$ are Bessel functions, and
$\Omega_k$ is the characteristic function of a uniform unit vector in $k$ dimensions.
$PD(d,n,d)$ is a mixture with weights $w_{d,n}(h)$, and $B(n,h) = n!/(h!\,(n-2h)!\,2^h)$."""

INSTRUCTIONS = """Run the next cell first. Where a cell calls `check`, set `answer` and run it, as
often as you like. Each cell says how exact its answer must be. A fraction or a
formula may be typed in quotes, such as `"(2n + 1)/n^2"`."""
_WORKING = "*Your reasoning, and any answer in words: double-click to write here.*"


@dataclass
class Sheet:
    """A set of questions by label. `stem` starts its files' names, and `title` is Markdown."""

    book: Book
    stem: str
    title: str
    questions: dict[str, Exercise]


def chapters(book: Book) -> list[Sheet]:
    """Return a sheet of all the exercises for each chapter and appendix."""
    return [
        Sheet(
            book,
            page.stem,
            Resolver(book, page).resolve(page.title),
            {name_of(exercise.statement): exercise for exercise in page.exercises},
        )
        for page in book.chapters
    ]


def worksheets(book: Book) -> dict[str, bytes]:
    """Return each chapter's blank worksheet under its file name."""
    return _export(book, "worksheet")


def keys(book: Book) -> dict[str, bytes]:
    """Return each chapter's worksheet with its worked solutions, under its file name."""
    return _export(book, "solutions")


def filled(sheet: Sheet, kind: str) -> list[Cell]:
    """Return the cells of the blank "worksheet", or of its "solutions"."""
    if kind == "worksheet":
        return laid_out(sheet, kind, INSTRUCTIONS, _blank)
    return laid_out(sheet, kind, "Each exercise is followed by its worked solution.", _solved)


def laid_out(sheet: Sheet, kind: str, instructions: str, respond: Response) -> list[Cell]:
    """Return the cells of a worksheet, with `respond` filling the space after each exercise."""
    opening = [
        f"# {sheet.title}",
        f"*Pearson-Dirichlet random walks: {kind}*",
        NOTATION,
        instructions,
    ]
    result = [cells.text("\n\n".join(opening)), cells.code(SETUP)]
    citations: set[str] = set()
    for label, exercise in sheet.questions.items():
        resolver = Resolver(sheet.book, exercise.page, citations=citations)
        heading = cells.heading(exercise, resolver, 2, label, worth(exercise.points))
        statement, *widgets = cells.statement(exercise, resolver, heading)
        in_sight, for_hint = reprints(exercise, resolver)
        parts = [f"**From the book**\n\n{in_sight}"] if in_sight else []
        parts += [folded("From the book, for the hint", for_hint)] if for_hint else []
        result += [statement, *([cells.text("\n\n".join(parts))] if parts else []), *widgets]
        result += respond(exercise, resolver)
    return result + cells.works_cited(sheet.book, citations)


def worth(points: int) -> str:
    return f"{points} points" if points > 1 else f"{points} point"


def reasoning(exercise: Exercise) -> list[Cell]:
    """Return the cell for the working behind a checked answer. A quick question needs none."""
    return [cells.text(_WORKING)] if exercise.check and exercise.kind != "quick" else []


def reprints(exercise: Exercise, resolver: Resolver) -> tuple[str, str]:
    """Return what the exercise cites from the book, and what its hint alone cites, as Markdown."""
    book, blocks = resolver.book, exercise.statement.children
    in_sight = _cited([block for block in blocks if block.kind != "hint"], resolver)
    for_hint = [label for label in _cited(blocks, resolver) if label not in in_sight]

    def reprint(label: str) -> str:
        page, block = book.labels[label]
        own = Resolver(book, page, citations=resolver.citations)
        return render([replace(block, indent=0)], own)

    return "\n\n".join(map(reprint, in_sight)), "\n\n".join(map(reprint, for_hint))


def _export(book: Book, kind: str) -> dict[str, bytes]:
    sheets = {f"{sheet.stem}-{kind}.ipynb": sheet for sheet in chapters(book)}
    return {
        name: cells.notebook(book, name, kind, filled(sheet, kind))
        for name, sheet in sheets.items()
    }


def _cited(blocks: list[Block], resolver: Resolver) -> list[str]:
    """Return the labels of the equations and results that the blocks cite, directly or not."""
    book = resolver.book
    found: set[str] = set()
    unread = [(resolver.page, block) for block in blocks]
    while unread:
        page, block = unread.pop()
        scanner = Resolver(book, page)
        render([block], scanner)
        for label in set(scanner.labels) - found:
            if book.labels[label][1].kind in ("equation", *myst.RESULTS):
                found.add(label)
                unread.append(book.labels[label])
    # An equation inside a result is printed with it.
    inner = {part.label for label in found for part in myst.walk(book.labels[label][1].children)}
    return [label for label in book.labels if label in found - inner]


def _blank(exercise: Exercise, resolver: Resolver) -> list[Cell]:
    return cells.answer_space(exercise) + reasoning(exercise)


def _solved(exercise: Exercise, resolver: Resolver) -> list[Cell]:
    result = [cells.text("**Solution**")]
    for block in exercise.working:
        if block.kind == "code-cell":
            result.append(cells.code(block.text))
            result += [cells.text(caption(block, resolver))] if block.figure else []
        elif result[-1].cell_type == "markdown":
            result[-1].source += "\n\n" + render([block], resolver)
        else:
            result.append(cells.text(render([block], resolver)))
    return result
