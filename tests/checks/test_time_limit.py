"""A check that runs away is stopped and named, and one that only waits is not."""

import subprocess
import sys

import pytest

from book._ext import time_limit
from pdtext.checks._displays import displays
from tests.site.contents import source
from tools import formulas

WRONG, RIGHT = "% check\n$$\n1 = 2\n$$\n", "% check\n$$\n2 = 2\n$$\n"


@pytest.mark.parametrize(
    ("code", "killed"),
    [
        ("while True: pass", True),
        # One C call, which holds the GIL and heeds no signal.
        ("import itertools; sum(itertools.repeat(0))", True),
        # To be kept waiting by a busy machine costs no processor time either.
        ("import time; time.sleep(1.5)", False),
    ],
)
def test_only_processor_time_counts(code, killed):
    with subprocess.Popen([sys.executable, "-c", code]) as process:

        def finished(timeout):
            try:
                return process.wait(timeout) is not None
            except subprocess.TimeoutExpired:
                return False

        assert time_limit.kill_if_runaway(process.pid, finished, 0.3) == killed
    assert (process.returncode != 0) == killed


def failures(monkeypatch, **texts):
    """Check some pages, one after another."""
    monkeypatch.setattr(formulas, "displays", lambda name: displays(f"{name}.md", texts[name]))
    monkeypatch.setattr(formulas, "available_cores", lambda: 1)
    return [outcome.failures for outcome in formulas.check(list(texts))]


@pytest.mark.slow
def test_a_typo_that_makes_a_series_diverge_is_named(monkeypatch):
    right, wrong = (rf"\frac{{\langle X^{{{power}j}} \rangle}}{{(2j)!}}" for power in (2, 3))
    text = source("book/walks/pearson-gamma").replace(right, wrong, 1)
    line = text[: text.rindex("```{steps}", 0, text.index(wrong))].count("\n") + 1
    [[failure]] = failures(monkeypatch, gamma=text)
    assert failure.startswith(f"gamma.md:{line} was stopped")
    assert wrong in failure
    assert failure.endswith("The rest of this page was not checked.")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("comment", "cause"),
    [
        ("from itertools import repeat\n% check: y=sum(repeat(0))", "was stopped"),
        ("from os import _exit\n% check: y=_exit(1)", "crashed"),
    ],
)
def test_earlier_displays_and_later_pages_are_still_reported(monkeypatch, comment, cause):
    monkeypatch.setattr(time_limit, "SECONDS", 1)
    first = f"{WRONG}% {comment}\n$$\ny = 1\n$$\n{WRONG}"
    [earlier, lost], [later] = failures(monkeypatch, one=first, two=RIGHT + WRONG)
    assert earlier.startswith("one.md:2 fails")
    assert lost.startswith(f"one.md:7 {cause}")
    assert later.startswith("two.md:6 fails")
