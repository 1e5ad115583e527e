"""An answer that is one of a few options."""

from collections.abc import Mapping
from string import ascii_lowercase
from typing import Any

from pdtext.exercises._errors import Unreadable, quoted
from pdtext.exercises._judges.base import Judge, Review, Slip


class Choice(Judge):
    """`options` maps each option's text to the reason why it is wrong, or to None if it is right.

    The reader sees them in this order, lettered from (a), and answers with the letter.
    """

    def __init__(self, options: Mapping[str, str | None]) -> None:
        self.options = dict(zip(ascii_lowercase, options, strict=False))
        self.reasons = dict(zip(ascii_lowercase, options.values(), strict=False))
        (right,) = (letter for letter, reason in self.reasons.items() if reason is None)
        slips = [Slip(letter.lower, reason) for letter, reason in self.reasons.items() if reason]
        super().__init__(lambda: right, slips=slips)

    @property
    def wanted(self) -> str:
        return 'the letter of your choice, in quotes, such as "a"'

    @property
    def shown(self) -> str:
        return f"({self.answer()}) {self.options[self.answer()]}"

    @property
    def key(self) -> str:
        return self.answer()

    def review(self, given: Any) -> Review:
        letter = given.strip(" \t\n().").lower() if isinstance(given, str) else None
        if letter not in self.reasons:
            raise Unreadable(f"{quoted(given)} is not one of {', '.join(self.reasons)}.")
        return Review(self.reasons[letter] is None, self.reasons[letter] or "")
