"""Make the judge of a derivation's missing piece from the line's own LaTeX."""

import contextlib
import re
from functools import partial

from pdtext._steps import Step
from pdtext.exercises._errors import Unreadable
from pdtext.exercises._judges import EXACT, THREE_FIGURES, Array, Expression, Judge, Number, Slip
from pdtext.exercises._reading import numbers
from pdtext.exercises._spellings import GREEK

_LETTERS = {name for name in GREEK.values() if name not in ("pi", "Gamma")}
# Where each letter's formulas have values. A range of whole numbers keeps (-1)^j real.
_RANGES: dict[str, tuple[float, float]] = {
    **dict.fromkeys(["r", "x", "y", "z", "l", "w", "rho"], (0.1, 0.9)),
    **dict.fromkeys(["d", "n"], (6, 17)),
    **dict.fromkeys(["h", "i", "j"], (1, 5)),
    "k": (18, 29),
}
_OTHERS = (1.2, 3.7)


def judge_of(step: Step) -> Judge:
    """Return it. Raise ValueError if the piece or a slip is unreadable, or a slip is right."""
    key = ", ".join(step.pieces)
    with contextlib.suppress(Unreadable):
        judge = _judge(key, step)
        named = (advice in judge.review(wrong).text for wrong, advice in step.slips)
        if judge.review(key).correct and all(named):
            return judge
    raise ValueError(
        f"the judge cannot read this blank or a slip, or a slip is right: {step.latex}"
    )


def _judge(key: str, step: Step) -> Judge:
    slips = [Slip(partial(str, wrong), advice) for wrong, advice in step.slips]
    if not (own := _ranges(key)):
        kind = Array if step.pieces[1:] else Number
        rule = THREE_FIGURES if (numbers(key) % 1).any() else EXACT
        return kind(lambda: key, rule=rule, slips=slips, start=step.hint)
    if step.pieces[1:]:
        raise ValueError(f"a line can have several blanks only if all are numbers: {step.latex}")
    wrongs = _ranges(" ".join(wrong for wrong, _ in step.slips))
    working = {name: wrongs[name] for name in wrongs if name not in own}
    return Expression(lambda: key, symbols=own, working=working, slips=slips, start=step.hint)


def _ranges(latex: str) -> dict[str, tuple[float, float]]:
    found = re.findall(r"\\([a-zA-Z]+)|([a-df-zA-Z])", latex)
    names = {letter or command for command, letter in found if letter or command in _LETTERS}
    return {name: _RANGES.get(name, _OTHERS) for name in sorted(names)}
