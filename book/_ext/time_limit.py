"""Stop a process whose formula check runs away, in the build or in `tools.formulas`.

Only another process can stop one that is inside a C call.
"""

import contextlib
import functools
import time
import timeit
from collections.abc import Callable

import psutil

# Processor time, which a busy machine does not use up. The slowest displays take 2 to 3 s.
SECONDS = 15
_TICK = 0.25


def kill_if_runaway(process_id: int, finished: Callable[[float], bool], seconds: float) -> bool:
    """Wait on `finished(timeout)`. If the process uses `seconds` first, kill it and return True."""
    if finished(_TICK):
        return False
    try:
        # On Windows, a virtual environment's Python is the child of a launcher.
        process = psutil.Process(process_id)
        family = [*process.children(recursive=True), process]
        spent, last = 0.0, sum(sum(each.cpu_times()[:2]) for each in family)
        while spent <= seconds or spent <= seconds * _slowness():
            if finished(_TICK):
                return False
            now = sum(sum(each.cpu_times()[:2]) for each in family)
            spent, last = spent + min(now - last, _TICK), now  # Several threads count as one.
    except psutil.NoSuchProcess:
        return False
    for each in family:
        with contextlib.suppress(psutil.NoSuchProcess):
            each.kill()
    return True


@functools.cache
def _slowness() -> float:
    """Return how many times slower this processor is than the one for which SECONDS was set."""
    return timeit.timeit("sum(i * i for i in range(10**6))", timer=time.thread_time, number=3) / 0.2
