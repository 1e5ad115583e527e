"""Check pages in a process of their own, which is killed if one display runs away."""

import contextlib
import importlib
import multiprocessing
import os
import signal
import time
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from multiprocessing.connection import Connection

from book._ext import time_limit
from pdtext.checks._displays import EQUATION_NUMBERS, Display

_UNCHECKED = "The rest of this page was not checked."


@dataclass
class Outcome:
    """What went wrong on a page, and each display's checks as pairs (kind, description)."""

    failures: list[str] = field(default_factory=list)
    checks: dict[Display, list[tuple[str, str]]] = field(default_factory=dict)
    seconds: float = 0


class Worker:
    """A process that checks one page after another, so that it imports SymPy only once."""

    def __init__(self) -> None:
        # Idle BLAS threads spin, and that would count as a check's time.
        os.environ["OPENBLAS_NUM_THREADS"] = "1"
        context = multiprocessing.get_context("spawn")
        self._connection, far_end = context.Pipe()
        self._process = context.Process(target=_serve, args=(far_end,), daemon=True)
        self._process.start()
        far_end.close()
        self.alive = True

    def check(self, page: Sequence[Display]) -> Outcome:
        """Return the page's outcome. If the worker did not survive it, `alive` is then False."""
        self._connection.send(page)
        # The first message comes after the imports, which therefore have no limit.
        display, outcome = self._connection.recv()
        poll, limit = self._connection.poll, time_limit.SECONDS
        while display:
            try:
                if time_limit.kill_if_runaway(self._process.pid, poll, limit):
                    cause = f"was stopped after {limit} s or more of processor time:"
                    return self._lost(display, outcome, cause)
                display, outcome = self._connection.recv()
            except (EOFError, OSError):
                return self._lost(display, outcome, "crashed the process that was checking it:")
        return outcome

    def _lost(self, display: Display, outcome: Outcome, cause: str) -> Outcome:
        self.alive = False
        outcome.failures.append(f"{display.place} {cause}\n{display.latex}\n{_UNCHECKED}")
        return outcome


def run_checks(page: Iterable[Display], outcome: Outcome) -> None:
    """Record each check in `outcome`, with each failure and each definition that no check uses."""
    # The parent process has no need of SymPy.
    from pdtext.checks._comments import checks_of
    from pdtext.checks._latex.tokens import FormulaError

    unused: dict[int, str] = {}
    for check in checks_of(page):
        display = check.display
        for name in check.comment.get("define", "").split():
            message = f"{display.place} defines {name}, which no check uses"
            unused[id(check.meanings[name])] = message
        try:
            for meaning in check.run().values():
                unused.pop(id(meaning), None)
            description = check.description if display.number in EQUATION_NUMBERS else ""
            outcome.checks.setdefault(display, []).append((check.kind, description))
        except (AssertionError, FormulaError) as error:
            outcome.failures.append(str(error))
        except Exception as error:  # A meaning was asked for a value that it does not have.
            outcome.failures.append(f"{display.place} cannot be evaluated: {error!r:.300}")
    outcome.failures += unused.values()


def _serve(connection: Connection) -> None:
    """Before each display, send it and the failures so far. After a page, send its outcome."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Ctrl-C then ends even a C call.
    # No display's time limit should pay for these.
    for module in ("scipy.stats", "pdtext.checks._comments"):
        importlib.import_module(module)

    def announced(page: Sequence[Display], outcome: Outcome) -> Iterator[Display]:
        for display in page:
            connection.send((display, Outcome(outcome.failures)))
            yield display

    with contextlib.suppress(EOFError):
        while True:
            page = connection.recv()
            outcome, start = Outcome(checks={display: [] for display in page}), time.process_time()
            try:
                run_checks(announced(page, outcome), outcome)
            except ValueError as error:
                outcome.failures.append(f"{error}\n{_UNCHECKED}")
            outcome.seconds = time.process_time() - start
            connection.send((None, outcome))
