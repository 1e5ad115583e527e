"""Share numbered tasks among threads.

Threads need no `__main__` guard, start at once and share one copy of NumPy. They run in
parallel because the work is done in calls that release the GIL.
"""

import os
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait
from typing import TypeVar

Result = TypeVar("Result")

_POLL_SECONDS = 0.1  # On Windows, Ctrl-C cannot break into a wait that has no timeout.


def available_cores() -> int:
    """Return the number of cores on which this process may run."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def share_tasks(
    work: Callable[[Iterator[int]], Result],
    tasks: int,
    workers: int,
    report: Callable[[float], None],
) -> list[Result]:
    """Call `work` once in each thread, with an iterator that deals out the tasks 0, 1, ...

    `report` is called now and then, in the caller's thread, with the fraction dealt. After an
    error or Ctrl-C no more tasks are dealt, and every thread has ended before it is raised.
    """
    if min(workers, tasks) <= 1 or sys.platform == "emscripten":  # A browser has no threads.
        return [work(_reporting(tasks, report))]
    dealer = _Dealer(tasks)
    with ThreadPoolExecutor(workers, thread_name_prefix="pdtext") as pool:
        try:
            # The pool loses track of a thread whose start Ctrl-C breaks into, so none works yet.
            with dealer.lock:
                futures = [pool.submit(work, dealer) for _ in range(min(workers, tasks))]
            while True:
                done, running = wait(futures, _POLL_SECONDS, FIRST_EXCEPTION)
                results = [future.result() for future in done]
                if not running:
                    return results
                report(dealer.dealt / tasks)
        finally:
            dealer.stopped = True


def _reporting(tasks: int, report: Callable[[float], None]) -> Iterator[int]:
    for task in range(tasks):
        report(task / tasks)
        yield task


class _Dealer(Iterator[int]):
    def __init__(self, tasks: int) -> None:
        self.dealt = 0
        self.stopped = False
        self._tasks = tasks
        self.lock = threading.Lock()

    def __next__(self) -> int:
        with self.lock:
            if self.stopped or self.dealt == self._tasks:
                raise StopIteration
            self.dealt += 1
            return self.dealt - 1
