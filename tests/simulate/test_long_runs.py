"""Ctrl-C, the progress bar, and the places where a histogram must run."""

import _thread
import io
import itertools
import signal
import subprocess
import sys
import threading
import time

import pytest

from pdtext import PearsonDirichlet as PD
from pdtext import simulate
from pdtext.simulate import _histogram, _progress, _threads


def fail():
    raise MemoryError


@pytest.fixture
def ctrl_c_is_heard():
    """A shell starts a background job with Ctrl-C ignored, and Python keeps it so."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


@pytest.mark.usefixtures("ctrl_c_is_heard")
@pytest.mark.parametrize("workers", [1, 3])
@pytest.mark.parametrize(
    ("event", "raised"), [(_thread.interrupt_main, KeyboardInterrupt), (fail, MemoryError)]
)
def test_ctrl_c_or_an_error_ends_the_run_and_its_threads(event, raised, workers, monkeypatch):
    blocks = itertools.count()
    add_counts = _histogram.add_counts

    def add_counts_until_the_event(*arguments):
        block = next(blocks)
        assert block < 10_000, "the run did not stop"
        if block == 20:
            event()
        add_counts(*arguments)

    monkeypatch.setattr(_histogram, "add_counts", add_counts_until_the_event)
    with pytest.raises(raised):
        simulate.histogram(PD(3, 5), 10**12, workers=workers)
    assert next(blocks) < 10_000
    assert not [thread for thread in threading.enumerate() if thread.name.startswith("pdtext")]


def test_no_task_is_dealt_until_every_thread_has_started(monkeypatch):
    """On Windows a thread can start so slowly that the first ones are well on their way."""
    events = []
    start = threading.Thread.start

    def start_slowly(thread):
        start(thread)
        time.sleep(0.02)
        events.append("started")

    monkeypatch.setattr(threading.Thread, "start", start_slowly)
    _threads.share_tasks(lambda tasks: [events.append(task) for task in tasks], 3, 3, lambda _: 0)
    assert events[:3] == ["started"] * 3


@pytest.mark.parametrize(
    ("terminal", "delay", "setting", "shown"),
    [
        (True, 0, None, True),
        (True, 0, "1", True),
        (True, 0, "0", False),
        (True, 3600, None, False),
        (False, 0, None, False),
    ],
)
def test_the_bar_needs_a_terminal_and_a_long_run(terminal, delay, setting, shown, monkeypatch):
    screen = io.StringIO()
    screen.isatty = lambda: terminal
    monkeypatch.setattr(sys, "stderr", screen)
    monkeypatch.setattr(_progress, "_DELAY_SECONDS", delay)
    monkeypatch.delenv("PDTEXT_PROGRESS", raising=False)
    if setting:
        monkeypatch.setenv("PDTEXT_PROGRESS", setting)
    simulate.histogram(PD(3, 5), 10**6, workers=1)
    assert "/1.00M" in screen.getvalue() if shown else screen.getvalue() == ""


@pytest.mark.slow
def test_the_bar_is_a_widget_in_jupyter_and_absent_from_the_site():
    nbclient = pytest.importorskip("nbclient")
    from nbformat.v4 import new_code_cell, new_notebook

    set_up = "import os; from pdtext import simulate; simulate._progress._DELAY_SECONDS = 0"
    run = "h = simulate.histogram(simulate.EqualSteps(2, 3), 5 * 10**7, workers=2)"
    cells = [set_up, *(f"os.environ['PDTEXT_PROGRESS'] = '{value}'; {run}" for value in "10")]
    notebook = new_notebook(cells=[new_code_cell(cell) for cell in cells])
    _, live, site = nbclient.execute(notebook, timeout=120).cells
    assert "application/vnd.jupyter.widget-view+json" in live.outputs[0].data
    assert site.outputs == []


def test_a_script_needs_no_main_guard(tmp_path):
    script = tmp_path / "script.py"
    script.write_text(
        "import multiprocessing\n"
        "multiprocessing.set_start_method('spawn')  # As on Windows and macOS.\n"
        "from pdtext import simulate\n"
        "print(simulate.histogram(simulate.EqualSteps(2, 3), 2 * 10**6, workers=2).counts.sum())\n"
    )
    result = subprocess.run([sys.executable, script], capture_output=True, text=True, timeout=120)
    assert (result.stdout.strip(), result.stderr) == ("2000000", "")
