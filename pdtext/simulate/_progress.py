"""A progress bar that appears only on a long run, and only where someone is watching."""

import importlib
import os
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

_DELAY_SECONDS = 1.0


@contextmanager
def progress(walks: int) -> Iterator[Callable[[float], None]]:
    """Yield a function to be called with the fraction done. The bar is removed at the end."""
    due = time.monotonic() + _DELAY_SECONDS
    wanted = os.environ.get("PDTEXT_PROGRESS") != "0" and (_in_jupyter() or _in_terminal())
    bar: Any = None

    def report(fraction: float) -> None:
        nonlocal bar, wanted
        done = int(fraction * walks)
        if bar is not None:
            bar.update(done - bar.n)
        elif wanted and time.monotonic() >= due:
            try:
                kind = _tqdm()
            except ImportError:  # The simulator needs only NumPy and SciPy.
                wanted = False
            else:
                bar = kind(total=walks, initial=done, unit=" walks", unit_scale=True, leave=False)

    try:
        yield report
        if bar is not None:
            report(1)  # In Jupyter an unfinished bar stays behind, in red.
    finally:
        if bar is not None:
            bar.close()


def _tqdm() -> Any:
    """Import the bar that suits the screen. Short runs should not pay for this."""
    if sys.platform != "emscripten":
        return importlib.import_module("tqdm.auto").tqdm
    # tqdm would take the browser's kernel for a terminal, and would start a thread to watch it.
    kind = importlib.import_module("tqdm.notebook" if _in_jupyter() else "tqdm").tqdm
    kind.monitor_interval = 0
    return kind


def _in_jupyter() -> bool:
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")


def _in_terminal() -> bool:
    return hasattr(sys.stderr, "isatty") and sys.stderr.isatty()
