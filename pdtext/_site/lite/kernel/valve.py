"""Cap a flood of output in the browser's Python, before it reaches the page and freezes it."""

import contextlib
import itertools
import math
import sys
import time
from collections.abc import Callable
from typing import Any

_MOST_LETTERS = 100_000
_MOST_TEXTS = 1_000
_MOST_DISPLAYS = 200
_PROMPT_WRITES = 200
_BATCH_SECONDS = 0.25
_BURST_MESSAGES = 5_000
_MESSAGES_PER_SECOND = 100
_MESSAGES_PER_CLEARING = 5
_CUT = "Too much output: the rest is left out. If the cell is still running, Stop ends it.\n"


class Valve:
    """Caps what one request may show, and slows a loop that keeps redrawing."""

    def __init__(self, request: Callable[[], object], say: Callable[[str], None]) -> None:
        self._request, self._say = request, say
        self._serving: object = None
        self._due = self._flushed = -math.inf
        self._held: list[tuple[Any, str]] = []
        self.reset()

    def reset(self) -> None:
        self._letters = self._writes = self._texts = self._displays = 0
        self._is_shut = False

    def admits(self, letters: int = 0, texts: int = 0, displays: int = 0) -> bool:
        if (request := self._request()) is not self._serving:
            self._serving = request
            self.reset()
        if self._is_shut:
            return False
        if (
            self._letters + letters > _MOST_LETTERS
            or self._texts + texts > _MOST_TEXTS
            or self._displays + displays > _MOST_DISPLAYS
        ):
            self._shut()
            return False
        self._letters += letters
        self._texts += texts
        self._displays += displays
        if texts or displays:
            self.pace()
        return True

    def _shut(self) -> None:
        if self._held:
            self.flush()
        if not self._is_shut:
            self._is_shut = True
            self._say(_CUT)

    def pace(self, messages: int = 1) -> None:
        """Wait, if messages are leaving faster than the page can draw them."""
        now = time.monotonic()
        earliest = now - _BURST_MESSAGES / _MESSAGES_PER_SECOND
        self._due = max(self._due, earliest) + messages / _MESSAGES_PER_SECOND
        if self._due > now:
            time.sleep(self._due - now)

    def write(self, stream: Any, text: str) -> None:
        """Send the first writes at once, and later ones in batches: each makes the page redraw."""
        if not self.admits():
            return
        self._held.append((stream, text[:_MOST_LETTERS]))
        self._writes += 1
        is_time = text.endswith("\n") and time.monotonic() > self._flushed + _BATCH_SECONDS
        if self.admits(letters=len(text)) and (self._writes <= _PROMPT_WRITES or is_time):
            self.flush()

    def flush(self) -> None:
        held, self._held = self._held, []
        for stream, writes in itertools.groupby(held, key=lambda write: write[0]):
            if not self.admits(texts=1):
                break
            stream.write("".join(text for _, text in writes))
        self._flushed = time.monotonic()


class _Stream:
    def __init__(self, plain: Any, valve: Valve) -> None:
        self._plain, self._valve = plain, valve

    def write(self, text: str) -> int:
        if not isinstance(text, str):
            raise TypeError(f"write() takes text, not {type(text).__name__}")
        self._valve.write(self._plain, text)
        return len(text)

    def flush(self) -> None:
        self._valve.flush()

    def __getattr__(self, name: str) -> Any:
        return getattr(self._plain, name)


def install(kernel: Any) -> None:
    """Cap the streams, displays and results of `kernel`, the module `pyodide_kernel`."""
    shell = kernel.ipython_shell
    publish, clear = shell.display_pub.publish, shell.display_pub.clear_output
    send_comm, write_result = shell.send_comm, shell.displayhook.write_format_data
    valve = Valve(shell.kernel.get_parent, kernel.stderr_stream.write)

    def capped_publish(data: dict[str, Any], *args: Any, **options: Any) -> None:
        valve.flush()
        data = _with_short_text(data)
        if options.get("update"):
            valve.pace()
        if options.get("update") or valve.admits(len(data.get("text/plain", "")), displays=1):
            publish(data, *args, **options)

    def paced_clear(wait: bool = False) -> None:
        valve.flush()
        valve.pace(_MESSAGES_PER_CLEARING)
        valve.reset()
        clear(wait)

    def paced_comm(*message: Any) -> None:
        valve.pace()
        send_comm(*message)

    async def run_and_flush(*args: Any, **options: Any) -> Any:
        try:
            return await run(*args, **options)
        finally:
            valve.flush()

    run, shell.run_cell_async = shell.run_cell_async, run_and_flush
    sys.stdout, sys.stderr = _Stream(sys.stdout, valve), _Stream(sys.stderr, valve)
    shell.display_pub.publish, shell.display_pub.clear_output = capped_publish, paced_clear
    shell.send_comm = paced_comm
    shell.displayhook.write_format_data = lambda data, *rest: write_result(
        _with_short_text(data), *rest
    )
    # IPython would keep its own copy of all that is printed, until memory ran out.
    shell._tee = lambda channel: contextlib.nullcontext()


def _with_short_text(data: dict[str, Any]) -> dict[str, Any]:
    if len(text := data.get("text/plain", "")) <= _MOST_LETTERS:
        return data
    return data | {"text/plain": f"{text[:_MOST_LETTERS]}\n{_CUT}"}
