"""A quick question: one minute's work, straight after a new idea."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from pdtext.exercises._judges import Judge


@dataclass(frozen=True, kw_only=True)
class Quick:
    """One version of a question. `ask` and `why` are Markdown, with mathematics between dollars.

    `why` is the explanation that follows a right answer.
    """

    ask: str
    check: Judge
    why: str


def versions(*numbers: tuple[Any, ...]) -> Callable[[Callable[..., Quick]], list[Quick]]:
    """Turn a function that writes a question into the list of its versions, one for each tuple."""
    return lambda write: [write(*each) for each in numbers]
