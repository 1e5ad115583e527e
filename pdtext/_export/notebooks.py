"""Every page of the book as a notebook for stock JupyterLab."""

from pdtext._errors import ExportError
from pdtext._export import cells
from pdtext._export.cells import Cell
from pdtext._export.markdown import caption, render
from pdtext._export.resolver import Resolver
from pdtext._pages import myst, versions
from pdtext._pages.book import Book, Page, name_of
from pdtext._pages.myst import Block

_PROSE = ("text", "equation", "steps", "fence")
_FOLDED_TAGS = {"hide-input", "hide-cell", "remove-cell"}
# These tags only suit the site: in a notebook the cell is an ordinary one.
_SITE_TAGS = {"remove-input", "remove-output", "hide-output"}
_EXERCISE_SETUP = "from pdtext import widgets\nfrom pdtext.exercises import check"


def notebooks(book: Book) -> dict[str, bytes]:
    """Return each page's notebook under its file name."""
    files = {}
    for page in book.pages:
        name = f"{page.stem}.ipynb"
        files[name] = cells.notebook(book, name, "notebook", _cells(book, page))
    return files


def _cells(book: Book, page: Page) -> list[Cell]:
    resolver = Resolver(book, page, linked=True)
    exercises = {exercise.id: exercise for exercise in page.exercises}
    title = Block("heading", f"# {page.title}", label=page.blocks[0].label)
    result: list[Cell] = []
    for run in _grouped([title, *page.blocks[1:]]):
        block = run[0]
        if block.kind == "code-cell":
            first = not any(cell.cell_type == "code" for cell in result)
            result.append(_code(block, page, first))
            result += [cells.text(caption(block, resolver))] if block.figure else []
        elif block.kind == "exercise":
            exercise = exercises[block.label]
            result += [cells.code(_EXERCISE_SETUP)] if exercise.id == next(iter(exercises)) else []
            heading = cells.heading(exercise, resolver, 3, name_of(block))
            result += cells.statement(exercise, resolver, heading) + cells.answer_space(exercise)
        else:
            # A solution's code stays a listing in its fold, so that Run All shows no answer.
            result.append(cells.text(render(run, resolver)))
            for id in (part.title for part in myst.walk(run) if part.kind == "quick"):
                result += cells.answer_space(versions.quick(page, id))
    if not any(block.kind == "bibliography" for block in page.blocks):
        result += cells.works_cited(book, resolver.citations)
    return [*result, cells.text(_neighbours(book, page, resolver))]


def _grouped(blocks: list[Block]) -> list[list[Block]]:
    """Return the blocks of each cell. Prose and indented blocks join the prose before them."""
    runs: list[list[Block]] = []
    for block in blocks:
        if (block.kind in _PROSE or block.indent) and runs[-1][0].kind in ("heading", *_PROSE):
            runs[-1].append(block)
        else:
            runs.append([block])
    return runs


def _code(block: Block, page: Page, first: bool) -> Cell:
    tags = set(block.options.get("tags", []))
    if unknown := tags - _FOLDED_TAGS - _SITE_TAGS:
        raise ExportError(f"{page.path}.md: unknown cell tag {min(unknown)}")
    # The first cell stays open: whoever edits the others needs to see what it imports.
    if tags & _FOLDED_TAGS and not first:
        # A folded cell shows its first line.
        note = f"# The code that draws {name_of(block)}\n" if block.figure else ""
        return cells.code(note + block.text, jupyter={"source_hidden": True})
    return cells.code(block.text)


def _neighbours(book: Book, page: Page, resolver: Resolver) -> str:
    position = book.pages.index(page)
    links = [
        f"{word}: [{resolver.resolve(book.pages[i].title)}]({book.pages[i].stem}.ipynb)"
        for word, i in (("Previous", position - 1), ("Next", position + 1))
        if 0 <= i < len(book.pages)
    ]
    return "***\n\n" + " · ".join(links)
