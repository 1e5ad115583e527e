"""The result of a check, and how it is shown."""

import html
import sys
from dataclasses import dataclass, field
from typing import Any

from pdtext._compatibility import public
from pdtext.exercises._histogram import Histogram

_COLOURS = {True: "#009e73", False: "#d55e00", None: "#888888"}


@public("pdtext.exercises")
@dataclass
class Verdict:
    """What `check` made of an answer. It is true when the answer is right.

    Attributes
    ----------
    exercise : str
        The id that was asked for.
    correct : bool
        Whether the answer is right.
    message : str
        The feedback, as plain text.

    Examples
    --------
    >>> bool(Verdict("guess-first-weight", False, "Not yet."))
    False
    """

    exercise: str
    correct: bool
    message: str = field(repr=False)

    def __post_init__(self) -> None:
        self._graded = True
        self._note = ""  # The end of the message, if that is the book's own Markdown.
        self._histogram: Histogram | None = None
        self._shown_in_cell: int | None = None

    def __bool__(self) -> bool:
        return self.correct

    def _ipython_display_(self) -> None:
        # A cell that ends with `check(...)` has shown this verdict already.
        if self._shown_in_cell != _shell().execution_count:
            self._show()

    def _show(self) -> None:
        shell = _shell()
        if shell is None:
            encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
            print(self.message.encode(encoding, "backslashreplace").decode(encoding))
            if self._histogram:
                print(self._histogram.text())
            return
        self._shown_in_cell = shell.execution_count
        text = self.message.removesuffix(self._note).strip()
        shell.display_pub.publish({"text/plain": text, "text/html": self._html(text)})
        if self._note:
            shell.display_pub.publish({"text/plain": self._note, "text/markdown": self._note})
        if self._histogram:
            picture = {"text/plain": self._histogram.text(), "image/png": self._histogram.png()}
            shell.display_pub.publish(picture)

    def _html(self, text: str) -> str:
        colour = _COLOURS[self.correct if self._graded else None]
        # The two ignore classes keep MathJax away from any dollar signs in the student's text.
        return (
            '<div class="pdtext-verdict tex2jax_ignore mathjax_ignore" role="status" '
            f'style="border-left: 4px solid {colour}; padding: 0.3em 0.7em">'
            f"{html.escape(text)}</div>"
        )


def _shell() -> Any:
    """Return the running IPython shell or None, without importing IPython."""
    ipython = sys.modules.get("IPython")
    return ipython.get_ipython() if ipython else None
