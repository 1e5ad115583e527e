"""The equation index and the chapters agree with the checks."""

import re
from types import SimpleNamespace

import pytest

from pdtext.checks._displays import EQUATION_NUMBERS, displays, pages
from tests.site.contents import PAGES, source
from tools import equation_index, formulas
from tools.formula_worker import Outcome


def displayed(page):
    return [
        display.number for display in displays(f"{page}.md") if display.number in EQUATION_NUMBERS
    ]


def verified(page):
    """Evaluate the arguments of the page's calls, which may be generated."""
    numbers = []
    recorder = SimpleNamespace(verify=lambda *given: numbers.extend(given))
    for cell in re.findall(r"^```\{code-cell\}.*?^```$", source(page), flags=re.M | re.S):
        for call in re.findall(r"^checks\.verify\(.*?\)$", cell, flags=re.M | re.S):
            eval(call, {"checks": recorder})
    return numbers


def test_the_papers_equations_and_most_other_displays_are_evaluated():
    """`make test` has already held these counts to the pages."""
    index = source("book/reference/equations")
    assert "| The paper's 80 | 80 (100%) |" in index
    assert int(re.search(r"^\| All \d+ \| \d+ \((\d+)%\)", index, flags=re.M)[1]) >= 85


@pytest.fixture
def found(monkeypatch, tmp_path):
    """The checks that `tools.formulas` will find, without running any, and an index to spoil."""
    index = tmp_path / "equations.md"
    index.write_bytes(equation_index.INDEX.read_bytes())
    monkeypatch.setattr(equation_index, "INDEX", index)
    checks = {display: [("exact", "somehow")] for page in pages() for display in displays(page)}
    monkeypatch.setattr(formulas, "check", lambda names: [Outcome(checks=checks)])
    return checks


def test_a_stale_index_fails_until_it_is_rewritten(found):
    with pytest.raises(SystemExit, match="out of date"):
        formulas.main(["--keep-index"])
    formulas.main([])
    assert equation_index.INDEX.read_text(encoding="utf-8").count("exact: somehow") == 80
    formulas.main(["--keep-index"])


def test_an_equation_that_no_page_displays_is_named(found):
    del found[next(display for display in found if display.number == "C-10")]
    with pytest.raises(SystemExit, match=r"No page displays eq\. C-10\."):
        formulas.main(["--keep-index"])


@pytest.mark.parametrize("row", ["", "| {eq}`eq-F-4` |  |\n"])
def test_an_equation_with_no_phrase_is_named(found, row):
    text = equation_index.INDEX.read_text(encoding="utf-8")
    equation_index.INDEX.write_text(re.sub(r"\| \{eq\}`eq-F-4`.*\n", row, text), encoding="utf-8")
    with pytest.raises(SystemExit, match=r"Say what eq\. F-4 is about"):
        formulas.main([])


def test_the_index_lists_each_equation_once_under_its_own_chapter():
    listed = {
        section.split("\n")[0].split(": ", 1)[1]: re.findall(r"^\| \{eq\}`eq-(.*?)`", section, re.M)
        for section in source("book/reference/equations").split("\n## ")
        if section.startswith(("Chapter", "Appendix"))
    }
    for page in PAGES:
        title = re.search(r"^# (?:Appendix .: )?(.*)", source(page), re.M)[1]
        numbers = [display.number for display in displays(f"{page}.md") if display.number]
        assert sorted(listed.get(title, [])) == sorted(numbers)


@pytest.mark.parametrize("page", [page for page in PAGES if "/reference/" not in page])
def test_a_page_verifies_exactly_the_equations_that_it_displays(page):
    assert sorted(verified(page)) == sorted(displayed(page))
