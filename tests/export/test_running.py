"""Exports run from top to bottom in a new kernel."""

import pytest

from pdtext._cli import main
from pdtext._pages import myst
from pdtext._pages.book import Book
from pdtext._sources import source_root
from pdtext.exercises import _bank
from tests.export.running import WIDGET_VIEW, run, verdicts

BOOK = Book(source_root())
QUICK = "02-notation"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("exports")
    for command in (["notebooks"], ["worksheets"], ["worksheets", "--solutions"]):
        assert main([*command, str(folder)]) == 0
    return folder


def blanks(outputs):
    """Say of each verdict whether it asks for an answer."""
    return [verdict.startswith("No answer yet") for verdict in verdicts(outputs)]


def checks_on(page):
    return sum(_bank.find(exercise.id) is not None for exercise in page.exercises)


@pytest.mark.parametrize(
    "page",
    [
        pytest.param(page, id=page.stem, marks=[] if page.stem == QUICK else pytest.mark.slow)
        for page in BOOK.pages
    ],
)
def test_notebook(folder, page):
    outputs = run(folder / f"{page.stem}.ipynb")
    quick = sum(block.kind == "quick" for block in myst.walk(page.blocks))
    assert blanks(outputs) == [True] * (checks_on(page) + quick)
    assert page.stem != QUICK or any(WIDGET_VIEW in output.get("data", {}) for output in outputs)


@pytest.mark.slow
@pytest.mark.parametrize("page", BOOK.chapters, ids=lambda page: page.stem)
def test_blank_worksheet(folder, page):
    assert blanks(run(folder / f"{page.stem}-worksheet.ipynb")) == [True] * checks_on(page)


@pytest.mark.slow
@pytest.mark.parametrize("page", BOOK.chapters, ids=lambda page: page.stem)
def test_key(folder, page):
    assert verdicts(run(folder / f"{page.stem}-solutions.ipynb")).count("Correct.") >= checks_on(
        page
    )
