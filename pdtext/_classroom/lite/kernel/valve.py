"""Cap a flood of output in the browser's Python, before it reaches the page and freezes it."""

import contextlib
import time
from collections.abc import Callable
from typing import Any

_MOST_LETTERS = 100_000
_MOST_WRITES = 4_000
_MOST_DISPLAYS = 200
_BURST_MESSAGES = 5_000
_MESSAGES_PER_SECOND = 100
_CUT = "\n[Too much output: the rest is left out. If the cell is still running, Stop ends it.]\n"


class Valve:
    """Caps what one request may show, and slows a loop that keeps redrawing."""

    def __init__(self, request: Callable[[], object], say: Callable[[str], None]) -> None:
        self._request, self._say = request, say
        self._serving: object = None
        self._due = 0.0
        self.reset()

    def reset(self) -> None:
        self._letters = self._writes = self._displays = 0
        self._is_shut = False

    def admits(self, letters: int = 0, writes: int = 0, displays: int = 0) -> bool:
        if (request := self._request()) is not self._serving:
            self._serving = request
            self.reset()
        if self._is_shut:
            return False
        self._letters += letters
        self._writes += writes
        self._displays += displays
        self._is_shut = (
            self._letters > _MOST_LETTERS
            or self._writes > _MOST_WRITES
            or self._displays > _MOST_DISPLAYS
        )
        if self._is_shut:
            self._say(_CUT)
        else:
            self.pace()
        return not self._is_shut

    def pace(self) -> None:
        """Wait, if messages are leaving faster than the page can draw them."""
        now = time.monotonic()
        earliest = now - _BURST_MESSAGES / _MESSAGES_PER_SECOND
        self._due = max(self._due, earliest) + 1 / _MESSAGES_PER_SECOND
        if self._due > now:
            time.sleep(self._due - now)


def install(kernel: Any) -> None:
    """Put a valve on every way out of `kernel`, the module `pyodide_kernel`."""
    shell, stream = kernel.ipython_shell, kernel.LiteStream
    write, publish, clear = stream.write, shell.display_pub.publish, shell.display_pub.clear_output
    send_comm, write_result = shell.send_comm, shell.displayhook.write_format_data
    valve = Valve(shell.kernel.get_parent, lambda text: write(kernel.stdout_stream, text))

    def capped_write(self: Any, text: str) -> None:
        if valve.admits(letters=min(len(text), _MOST_LETTERS), writes=1):
            write(self, _shortened(text))

    def capped_publish(data: dict[str, Any], *args: Any, **options: Any) -> None:
        data = _with_short_text(data)
        is_new = not options.get("update")
        if valve.admits(letters=len(data.get("text/plain", "")) if is_new else 0, displays=is_new):
            publish(data, *args, **options)

    def paced_clear(wait: bool = False) -> None:
        valve.pace()
        valve.reset()
        clear(wait)

    def paced_comm(*message: Any) -> None:
        valve.pace()
        send_comm(*message)

    stream.write = capped_write
    shell.display_pub.publish, shell.display_pub.clear_output = capped_publish, paced_clear
    shell.send_comm = paced_comm
    shell.displayhook.write_format_data = lambda data, *rest: write_result(
        _with_short_text(data), *rest
    )
    # IPython would keep its own copy of all that is printed, until memory ran out.
    shell._tee = lambda channel: contextlib.nullcontext()


def _shortened(text: str) -> str:
    return text if len(text) <= _MOST_LETTERS else text[:_MOST_LETTERS] + _CUT


def _with_short_text(data: dict[str, Any]) -> dict[str, Any]:
    return data | {"text/plain": _shortened(data["text/plain"])} if "text/plain" in data else data
