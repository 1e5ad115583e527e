"""What all judges share: slips, advice, and the comparison of numbers."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from pdtext._validate import FloatArray

# The largest relative error of a number that is correctly rounded to four significant figures.
FOUR_FIGURES = 5e-4
# Within this many tolerances of the right value, an answer is called close.
NEAR = 20

# The advice on a wrong answer that matches no slip. The site's script is given these too.
ADVICE = {
    "read": "Your answer was read as {0}.",
    "figures": "That is right so far, but {0} significant figures are wanted.",
    "rounded": "That is right so far. Give each decimal {0} significant figures, or use fractions.",
    "close": "That is close, but not close enough. If you rounded on the way, keep more figures.",
    "sign": "The size is right. Look at the sign.",
    "percentage": "That is a percentage. Divide it by 100, or type % after it.",
    "simple": "That is out by a simple factor.",
    "factor": "Every value is out by the same factor.",
    "order": "Look at the order in which the entries are asked for.",
    "count": "Your list has too {0} entries.",
    "entry": "The first wrong entry is number {0}, counting from 1.",
    "number": "The answer is not {0}.",
    "point": "At {0} your expression gives {1}, which is wrong.",
    "pole": "At {0} your expression has no finite, real value.",
    "infinite": "That has no finite, real value, or is too large to work out.",
}
# These say nothing of the cause, so any other advice on another reading is better.
VAGUE = ["entry", "number", "point", "count", "pole", "infinite"]


class Finding(NamedTuple):
    """Advice on one reading of an answer. The lower the rank, the more it explains."""

    advice: str
    rank: int = 0


def finding(name: str, *details: Any) -> Finding:
    """Return one of the remarks in ADVICE."""
    return Finding(ADVICE[name].format(*details), VAGUE.index(name) + 1 if name in VAGUE else 0)


def feedback(findings: Iterable[tuple[Finding | None, str]]) -> str | None:
    """Return None if any reading is right; else how the text was read, and the best advice."""
    wrong = []
    for found, shown in findings:
        if found is None:
            return None
        wrong.append((found, shown))
    wrong.sort(key=lambda each: each[0].rank)
    advice = wrong[0][0].advice
    texts = [text if len(text) <= 150 else f"{text[:150]}…" for _, text in wrong[:2] if text]
    return f"{ADVICE['read'].format(' or as '.join(texts))} {advice}" if texts else advice


def brief(value: float) -> str:
    """Return six figures, with a tie rounded up as JavaScript does."""
    return f"{value * (1 + 1e-12) + 0:.6g}"


@dataclass(frozen=True)
class Slip:
    """A plausible wrong answer, with advice in plain text that does not give the right one away."""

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
    def starter(self) -> str:
        """The code in a blank answer cell."""
        return f"answer = None  # Replace None with {self.wanted}."

    @property
    def shown(self) -> str:
        """The right answer as Markdown, for a printed key. It is empty if the answer is code."""
        return ""

    @property
    def table(self) -> dict[str, Any] | None:
        """All that the site's script needs to judge a typed answer, or None if it is not typed."""
        return None

    @abstractmethod
    def fault(self, given: Any) -> str | None:
        """Return None if `given` is right, else advice. Raise Unreadable if it is not gradable."""

    def listed_slip(self, matches: Callable[[Any], bool]) -> str | None:
        """Return the advice of the first slip whose wrong answer `matches` the student's."""
        return next((slip.advice for slip in self.slips if matches(slip.answer())), None)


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


def general_slip(given: FloatArray, right: FloatArray, tolerance: float) -> Finding | None:
    """Return advice on the slips that any list of values may show."""
    if agree(given, -right, tolerance):
        return finding("sign")
    if agree(given, right, min(NEAR * tolerance, 0.1)):
        return finding("close")
    return finding("factor") if proportional(given, right, tolerance) else None
