"""What `verify` shows, and how it refuses."""

from xml.etree import ElementTree

import numpy as np
import pytest

from pdtext import checks
from pdtext.checks import _verify
from pdtext.checks._displays import displays
from pdtext.checks._formula_check import FormulaCheck
from tests.site.contents import source


def test_numbers_may_be_integers_in_either_case_and_repeated():
    report = checks.verify(13, "c-6", " 13", np.int64(21))
    assert report.rows == checks.verify("13", "C-6", "21").rows
    assert list(dict.fromkeys(row[0] for row in report.rows)) == ["13", "C-6", "21"]


def test_the_table_shows_every_check_as_html_and_as_text():
    report = checks.verify("29", "B-2")
    table = ElementTree.fromstring(report._repr_html_())
    cells = [["".join(cell.itertext()) for cell in row] for row in table.find("tbody")]
    assert cells == [[number, f"{kind}: {how}"] for number, kind, how in report.rows]
    assert {number for number, _ in cells} == {"29", "B-2"}
    text = " ".join(repr(report).split())
    assert all(" ".join(row) in text for row in report.rows)


@pytest.mark.parametrize("number", ["45", 0, "F-1", "eq-17", "", "C10"])
def test_an_unknown_number_is_refused_before_any_work(monkeypatch, number):
    monkeypatch.setattr(FormulaCheck, "run", None)
    with pytest.raises(ValueError, match=r"no equation .* 1 to 44"):
        checks.verify("1", number)


@pytest.mark.parametrize("number", [["1", "2"], 1.0, None, True])
def test_a_number_of_the_wrong_type_is_refused(number):
    with pytest.raises(TypeError, match="its own argument"):
        checks.verify(number)


def test_it_is_the_page_that_is_checked(monkeypatch):
    text = source("book/family/guess")
    (weights,) = (d.latex for d in displays("guess", text) if d.number == "24")
    spoilt = displays("guess.md", text.replace(weights, weights.replace("2", "3")))
    monkeypatch.setattr(_verify, "displays", lambda page: spoilt)
    with pytest.raises(AssertionError, match=r"guess\.md:\d+ \(eq\. 24\) fails .* are .* and "):
        checks.verify("24")


def test_no_argument_means_every_equation(monkeypatch):
    monkeypatch.setattr(FormulaCheck, "run", lambda test: None)
    assert len({row[0] for row in checks.verify().rows}) == 80
