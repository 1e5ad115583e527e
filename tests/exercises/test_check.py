"""`check` always answers with a verdict, and shows it once."""

import io
import re
from fractions import Fraction

import nbformat
import pytest
from nbclient import NotebookClient

from pdtext._pages.book import Book
from pdtext._sources import source_root
from pdtext.exercises import _bank, check
from pdtext.exercises._judges import Choice, Number
from pdtext.exercises._versions import Quick, Versions, versions


@pytest.fixture
def three_sevenths(monkeypatch):
    tables = {"EXERCISES": {"id": Number(lambda: Fraction(3, 7), slips=[])}}
    monkeypatch.setattr(_bank, "_table", lambda word, name: tables.get(name, {}))


@pytest.mark.usefixtures("three_sevenths")
@pytest.mark.parametrize(
    ("answer", "correct", "words"),
    [
        ("3/7", True, "Correct."),
        (0.9, False, "Not yet."),
        ("3/", False, "too soon to be read"),
        *[
            (blank, False, "No answer yet. Give a number")
            for blank in (None, ..., "", " \n", "...")
        ],
    ],
)
def test_feedback_is_printed_once(answer, correct, words, capsys):
    verdict = check(" id ", answer)
    assert bool(verdict) is correct
    assert words in verdict.message
    assert capsys.readouterr().out == verdict.message + "\n"
    assert verdict.message not in repr(verdict)


@pytest.mark.usefixtures("three_sevenths")
def test_feedback_fits_an_ascii_terminal(monkeypatch):
    terminal = io.TextIOWrapper(io.BytesIO(), encoding="ascii")
    monkeypatch.setattr("sys.stdout", terminal)
    check("id", "3 ☃")
    terminal.seek(0)
    assert r"\u2603" in terminal.read()


def test_a_quick_question_explains_itself_in_the_version_asked(monkeypatch):
    questions = [
        Quick(ask="Half of 6?", check=Number(lambda: 3, slips=[]), why="$6/2 = 3$."),
        Quick(ask="Which is odd?", check=Choice({"2": "It is $2 + 0$.", "3": None}), why="Yes."),
    ]
    monkeypatch.setattr(_bank, "question", lambda id: Versions(questions.__getitem__, [(0,), (1,)]))
    assert check("id", 3).message == "Correct. $6/2 = 3$."
    assert check("id", "(B)", version=1).message == "Correct. Yes."
    assert check("id", "a", version=1).message == "Not yet. It is $2 + 0$."
    assert [question.check.shown for question in questions] == ["$3$", "(b) 3"]
    for version in (-1, 0.5, "1", None):
        assert "from 0 up" in check("id", 3, version).message


@pytest.fixture
def doubling(monkeypatch):
    @versions((1,), (2,), n=range(1, 41))
    def double(n):
        return Quick(ask=f"Double {n}.", check=Number(lambda: 2 * n, slips=[]), why="")

    tables = {
        "QUICK": {"a-quick-new": double},
        "RENAMED": {"a-quick-old": ("a-quick-new", [1, 0])},
        "EXERCISES": {"a-fixed": Number(lambda: 7, slips=[])},
    }
    monkeypatch.setattr(_bank, "_table", lambda word, name: tables.get(name, {}))


def asked(version, seed=None):
    """Return the number in a version, which a student learns by leaving out the answer."""
    message = check("a-quick-new", version=version, seed=seed).message
    return int(re.search(r"asks: Double (\d+)", message)[1])


@pytest.mark.usefixtures("doubling")
def test_a_seed_uses_every_answer_once_and_the_books_own_last():
    autumn = [asked(version, "autumn") for version in range(80)]
    assert sorted(autumn[:38]) == list(range(3, 41))
    assert autumn[38:40] == [1, 2]
    assert autumn[40:] == autumn[:40] != [asked(version, "spring") for version in range(40)]
    assert check("a-quick-new", 2 * autumn[5], version=5, seed="autumn")
    assert not check("a-quick-new", 2 * autumn[5], version=6, seed="autumn")
    assert asked(10**30 + 5, "autumn") == autumn[5]
    assert asked(3, 2026) == asked(3, "2026")
    assert asked(3, "Zo\u00eb") == asked(3, "Zoe\u0308")
    assert "A seed is text" in check("a-quick-new", 2, seed=["autumn"]).message


@pytest.mark.usefixtures("doubling")
def test_without_a_seed_the_listed_versions_come_first():
    assert sorted(asked(version) for version in range(1, 40)) == list(range(2, 41))
    assert check("a-quick-old", 4)
    assert check("a-quick-old", 2, version=1)
    assert check("a-fixed", 7, version=12, seed="autumn")
    assert "is 0, not 12" in check("a-fixed", 7, version=12).message


def test_ids_without_a_check_are_explained():
    ids = [exercise.id for page in Book(source_root()).chapters for exercise in page.exercises]
    unchecked = next(i for i in ids if not _bank.find(i))
    assert "no automatic check" in check(unchecked, 1).message
    assert f"Did you mean '{ids[0]}'" in check(ids[0].upper()[:-1], 1).message
    assert "The id comes first" in check(0.5, ids[0]).message
    assert "not its number 3.q2" in check("3.q2", 1).message
    assert not any(check(i, 1) for i in (unchecked, "", None))


def test_a_notebook_shows_feedback_once_and_as_text():
    sources = [
        "from pdtext.exercises import check\ncheck('<img src=x>')",
        "verdict = check('<img src=x>')",
        "verdict",
    ]
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, sources)))
    NotebookClient(notebook, timeout=120).execute()
    for cell in notebook.cells:
        (output,) = cell.outputs
        assert "&lt;img src=x&gt;" in output.data["text/html"]
        assert "<img" not in output.data["text/html"]
