"""The accuracy report tells the truth about a miss, and rewrites only its own table."""

import math
import sys

import pytest

from benchmarks.accuracy import __main__ as command
from benchmarks.accuracy import report, route_closed
from benchmarks.accuracy.sweep import Sample, error_of
from benchmarks.page import replace_section, rewrite

PAGE = "before\n<!-- begin closed -->\nstale\n<!-- end closed -->\nafter\n<!-- end closed -->\n"


@pytest.mark.parametrize(("error", "status"), [(1e-13, 0), (1e-10, 1), (math.nan, 1)])
def test_the_command_fails_on_a_miss_and_keeps_the_prose(error, status, tmp_path, monkeypatch):
    page = tmp_path / "accuracy.md"
    page.write_text(PAGE)
    monkeypatch.setattr(command, "PAGE", page)
    monkeypatch.setattr(route_closed, "samples", lambda: [Sample("pdf", "here", error, 1e-11, 1)])
    monkeypatch.setattr(sys, "argv", ["accuracy", "closed"])
    assert command.main() == status
    text = page.read_text()
    assert text.startswith("before\n")
    assert text.endswith("| here | 1 of 1 |\n\n<!-- end closed -->\nafter\n<!-- end closed -->\n")
    assert "stale" not in text
    assert ("missed" in text) == bool(status)


def test_a_column_with_nothing_in_it_is_left_out():
    assert "SciPy" not in report.table([Sample("pdf", "here", 0, 1e-11)])


def test_the_table_shows_a_nan_that_follows_a_good_value():
    table = report.table([Sample("pdf", "good", 0, 1e-11), Sample("pdf", "bad", math.nan, 1e-11)])
    assert "| nan (missed) | bad |" in table


def test_a_region_has_one_line_with_each_functions_peak():
    errors = [("pdf", "a", 1e-14), ("sf", "b", 3e-13), ("pdf", "c", 2e-14)]
    table = report.table(Sample(f"PD `{name}`", at, error, 1e-11) for name, at, error in errors)
    assert table.endswith("\n| PD | 3 | `pdf` 2.0e-14, `sf` 3.0e-13 | b |")


@pytest.mark.parametrize("name", command.ROUTES)
def test_the_page_has_a_place_for_every_table(name):
    assert "@" in replace_section(command.PAGE.read_text(encoding="utf-8"), name, "@")


def test_a_page_without_markers_is_left_alone(tmp_path):
    page = tmp_path / "accuracy.md"
    page.write_text(PAGE)
    with pytest.raises(ValueError, match="begin general"):
        rewrite(page, "general", "table")
    assert page.read_text() == PAGE


@pytest.mark.parametrize("method", ["pdf", "logpdf", "cf"])
@pytest.mark.parametrize("exact", [0.0, 0.5, math.inf])
def test_nan_is_never_a_small_error(method, exact):
    assert error_of(method, math.nan, exact) == math.inf
