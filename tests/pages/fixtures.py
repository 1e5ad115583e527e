"""A small sample book, for the tests that should not depend on what the real one says."""

import shutil
from fractions import Fraction
from pathlib import Path

import pytest

from pdtext import _cli
from pdtext.exercises import _bank
from pdtext.exercises._judges import Choice, Number
from pdtext.exercises._versions import Quick, versions


@versions((11,), (12,), (13,), n=range(11, 15))
def double(n):
    return Quick(ask=f"Double ${n}$.", check=Number(lambda: 2 * n, slips=[]), why="Secret sum.")


EVEN = Choice({"$1$": "It is odd.", "$2$": None})
TABLES = {
    "EXERCISES": {"first-sum": Number(lambda: Fraction(3, 7), slips=[])},
    "RETIRED": {"first-retired": Number(lambda: 1, slips=[])},
    "RENAMED": {"first-quick-twice": ("first-quick-double", [0, 2, 1])},
    "QUICK": {
        "first-quick-double": double,
        "first-quick-even": Quick(ask="Which is even?", check=EVEN, why="Secret halves."),
    },
}


@pytest.fixture
def sample(tmp_path, monkeypatch):
    """The root of a copy of the sample book, which the command line then exports."""
    root = shutil.copytree(Path(__file__).with_name("sample"), tmp_path / "sample")
    monkeypatch.setattr(_cli, "source_root", lambda: root)
    monkeypatch.setattr(_bank, "_table", lambda word, name: TABLES.get(name, {}))
    return root
