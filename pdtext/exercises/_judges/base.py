"""What all judges share: slips, advice, and the comparison of numbers."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from pdtext._validate import FloatArray
from pdtext.exercises._errors import Mistyped

# Within this relative error of the right value, an answer is called close. It is a hair over 1%, or
# rounding would decide an error of just 1%, and differently here and on the site.
CLOSE = 0.010001

# What is said of an answer, apart from its question's slips. The site's script is given these too.
ADVICE = {
    "read": "Your answer was read as {0}.",
    "start": "Hint: {0}",
    "brackets": "That reads as {0}. Did you mean {1}? If so, add brackets or type just that.",
    "unfinished": "That has the right value, but the question asks you to work it out.",
    "unit": "Your unit is '{0}', but the one that is asked for is '{1}'.",
    "unitless": "Your unit is '{0}', but this answer has no unit.",
    "link": "One equals sign is false: {0} is not {1}.",
    "slips": "More than one slip leads there. Either: {0}",
    "figures": "{0} is right so far, but {1} significant figures are wanted.",
    "rounded": "That is right so far. Give each decimal {0} significant figures, or use fractions.",
    "close": "That is close, but not close enough. If you rounded on the way, keep more figures.",
    "inexact": "The answer must be exact, and it is not {0}.",
    "itself": "That is close, but a whole number or a fraction is taken as exact.",
    "sign": "The size is right. Look at the sign.",
    "percentage": "That would be right as a percentage. Divide it by 100, or type % after it.",
    "chance": "A probability lies between 0 and 1, and {0} does not.",
    "simple": "That is out by a simple factor.",
    "factor": "Every value is out by the same factor.",
    "order": "The values are right. Look at the order in which they are asked for.",
    "letter": "That depends on {0}, and the answer does not.",
    "count": "Your list has too {0} entries.",
    "entry": "The first wrong entry is number {0}, counting from 1.",
    "number": "The answer is not {0}.",
    "point": "At {0} your expression gives {1}, which is wrong.",
    "pole": "At {0} your expression has no finite, real value.",
    "infinite": "That has no finite, real value, or is too large to work out.",
}
# These say nothing of the cause. Other advice on another reading is better, and a judge's `start`
# is added to them.
VAGUE = ["simple", "chance", "inexact", "entry", "number", "point", "count", "pole", "infinite"]


class Review(NamedTuple):
    """Whether an answer is right, and what there is to say of it, in plain text."""

    correct: bool
    text: str = ""


class Finding(NamedTuple):
    """The review of one reading. The lower the rank, the more it explains."""

    advice: str = ""
    rank: int = 0
    correct: bool = False


RIGHT = Finding(correct=True)
UNFINISHED = Finding(ADVICE["unfinished"], -1)


def finding(name: str, *details: Any) -> Finding:
    """Return one of the remarks in ADVICE."""
    return Finding(ADVICE[name].format(*details), VAGUE.index(name) + 1 if name in VAGUE else 0)


def named(advice: Iterable[str]) -> Finding | None:
    """Return the advice of the slips that match. Of several, none is said to be the cause."""
    match list(dict.fromkeys(advice)):
        case []:
            return None
        case [only]:
            return Finding(only)
        case several:
            return finding("slips", " Or: ".join(several))


def feedback(findings: Iterable[tuple[Finding, str, bool]], start: str = "") -> Review:
    """Review an answer, given each reading's finding, its text, and whether it is a usual one.

    The usual readings come first. Raise Mistyped if the student need only retype the answer.
    """
    wrong: list[tuple[Finding, str]] = []
    for found, text, is_usual in findings:
        shown = text if len(text) <= 150 else f"{text[:150]}…"
        if found.correct and (is_usual or not wrong):
            return Review(True, found.advice)
        if found.correct:
            raise Mistyped(ADVICE["brackets"].format(wrong[0][1], shown))
        if is_usual or not wrong:
            wrong.append((found, shown))
    wrong.sort(key=lambda each: each[0].rank)
    best = wrong[0][0]
    if best == UNFINISHED:
        raise Mistyped(best.advice)
    texts = " or as ".join(text for _, text in wrong[:2] if text)
    hint = ADVICE["start"].format(start) if start and best.rank else ""
    parts = [texts and ADVICE["read"].format(texts), best.advice, hint]
    return Review(False, " ".join(filter(None, parts)))


@dataclass(frozen=True)
class Slip:
    """A plausible wrong answer or a half-way result, with advice that does not give the right one.

    The advice is plain text, and must be true of anyone who gives this answer.
    """

    answer: Callable[[], Any]
    advice: str


@dataclass
class Judge(ABC):
    """Judges the answers to one question. `answer` computes the right one when first needed."""

    answer: Callable[[], Any]
    _: KW_ONLY
    slips: Sequence[Slip]

    @property
    @abstractmethod
    def wanted(self) -> str:
        """What the student should give, as a phrase such as "a number"."""

    @property
    def terms(self) -> str:
        """The sentence that says how near a typed answer must be."""
        return ""

    @property
    def starter(self) -> str:
        """The code in a blank answer cell."""
        terms = f"\n# {self.terms}" if self.terms else ""
        return f"answer = None  # Replace None with {self.wanted}.{terms}"

    @property
    def shown(self) -> str:
        """The right answer as Markdown, for a printed key. It is empty if the answer is code."""
        return ""

    @property
    def table(self) -> dict[str, Any] | None:
        """All that the site's script needs to judge a typed answer, or None if it is not typed."""
        return None

    @property
    def key(self) -> Any:
        """The right answer, in a form by which a question's versions can be sorted."""
        return ""

    def confuses(self, other: Any) -> bool:
        """Say whether one answer could pass both this judge and that of another version."""
        return self.key == other.key

    @abstractmethod
    def review(self, given: Any) -> Review:
        """Judge an answer. Raise Unreadable if it cannot be graded."""


def agreeing(given: FloatArray, right: FloatArray, tolerance: float) -> NDArray[np.bool_]:
    """Say which entries agree, each relative to its own size."""
    largest = np.abs(right[np.isfinite(right)]).max(initial=0)
    # Zero has no size of its own, so the other entries set its scale.
    scale = np.where(right == 0, largest or 1e-6, np.abs(right))
    with np.errstate(all="ignore"):
        close = np.abs(given - right) <= (tolerance + 1e-14) * scale
    return (given == right) | (close & np.isfinite(right))


def agree(given: FloatArray, right: FloatArray, tolerance: float) -> bool:
    """Say whether two flat arrays have one length, and agree in every entry."""
    return given.size == right.size and bool(agreeing(given, right, tolerance).all())


def proportional(given: FloatArray, right: FloatArray, tolerance: float) -> bool:
    """Say whether one array is a nonzero multiple of the other, in two entries or more."""
    if np.count_nonzero(right) < 2 or not np.isfinite([given, right]).all():
        return False
    peak = np.abs(right).argmax()
    with np.errstate(all="ignore"):
        return agree(given * (right[peak] / given[peak]), right, 2 * tolerance)
