"""Find an exercise's judge, apply it and show the feedback."""

import difflib
import numbers
import re
from typing import Any

from pdtext._sources import source_root
from pdtext.exercises import _bank
from pdtext.exercises._errors import Blank, Mistyped, Unreadable, quoted
from pdtext.exercises._histogram import Illustrated
from pdtext.exercises._verdict import Verdict

_EXERCISE_LABEL = re.compile(r"\{exercise\}.*\n(?::.*\n)*?:label: *(\S+)")
_QUICK_LABEL = re.compile(r"\{quick\} *(\S+)")


def check(id: str, answer: Any = None, version: int = 0, seed: str | None = None) -> Verdict:
    """Check an answer to an exercise, and show feedback that does not give the right one away.

    Parameters
    ----------
    id : str
        The id of an exercise or a quick question, which its answer cell already holds.
    answer
        Whatever the exercise asks for: a number (the answer cell says whether it must be
        exact), a Fraction, a SymPy expression, a list or array, a function, or a
        sampler ``answer(size, rng)``. Text such as ``"3/7"`` or ``"(d+1)/(2d)"`` is read as
        mathematics, and is never run as code. A choice is answered with its letter, as in ``"b"``.
    version : int
        Which numbers the question was asked with, from 0 up. The book prints version 0. Leave out
        the answer to be told another version's numbers.
    seed : str, optional
        Any text, such as a class's name. It gives every version other numbers, which are the same
        on every machine. A question without numbers is the same in every version.

    Returns
    -------
    Verdict
        True if the answer is right. A wrong, blank or unreadable answer and an unknown id each
        give a false verdict, not an exception.

    Examples
    --------
    >>> verdict = check("no-such-thing", "3/7")  # doctest: +ELLIPSIS
    There is no exercise 'no-such-thing'...
    >>> bool(verdict)
    False
    """
    exercise = id.strip() if isinstance(id, str) else quoted(id)
    correct, text, note = _feedback(exercise, answer, version, seed)
    verdict = Verdict(exercise, bool(correct), f"{text} {note}".strip())
    verdict._graded, verdict._note = correct is not None, note
    if isinstance(text, Illustrated):
        verdict._histogram = text.histogram
    verdict._show()
    return verdict


def _feedback(exercise: str, answer: Any, version: Any, seed: Any) -> tuple[bool | None, str, str]:
    """Return whether it is right (None if ungraded), plain feedback, and a note in Markdown."""
    from pdtext.exercises._judges import Choice
    from pdtext.exercises._versions import Quick

    id, former = _bank.renamed(exercise)
    if not (versions := _bank.question(id)):
        return None, _without_a_judge(exercise), ""
    if not isinstance(seed, str | numbers.Integral | None):
        return None, f'A seed is text, such as "autumn", and not {quoted(seed)}.', ""
    seed = "" if seed is None else str(seed)
    is_endless = bool(versions.ranges or versions.listed[1:] or seed)
    if not isinstance(version, numbers.Integral) or version < 0 or (version and not is_endless):
        choice = "a whole number from 0 up" if is_endless else "0"
        return None, f"The version of {quoted(exercise)} is {choice}, not {quoted(version)}.", ""
    place = int(version)
    asked = versions.get(former[place] if place < len(former) and not seed else place, seed)
    judge = asked.check
    if answer is None or answer is ... or (isinstance(answer, str) and not answer.strip(" .\t\n")):
        reminder = asked.reminder if versions.ranges and (seed or place) else ""
        return None, f"No answer yet. Give {judge.wanted}, then check again.", reminder
    try:
        correct, text = judge.review(answer)
    except (Blank, Mistyped) as error:
        return None, str(error), ""
    except Unreadable as error:
        return False, f"{error} This exercise wants {judge.wanted}.", ""
    if correct:
        return True, f"Correct. {text}".strip(), asked.why if isinstance(asked, Quick) else ""
    if isinstance(text, Illustrated):
        return False, Illustrated(f"Not yet. {text}", text.histogram), ""
    return (
        (False, "Not yet.", text) if isinstance(judge, Choice) else (False, f"Not yet. {text}", "")
    )


def _without_a_judge(exercise: str) -> str:
    pages = sorted((source_root() / "book").rglob("*.md"))
    text = "\n".join(page.read_text(encoding="utf-8") for page in pages)
    known = _EXERCISE_LABEL.findall(text)
    if exercise in known:
        return (
            f"Exercise {quoted(exercise)} has no automatic check. "
            "Compare your work with its worked solution in the book."
        )
    if re.fullmatch(r"(?i)(?:[a-z]|[1-9]\d?)\.q?[1-9]", exercise):
        return f"Give the question's id, not its number {exercise}. `pdtext exercises` lists both."
    near = difflib.get_close_matches(exercise[:100].lower(), known + _QUICK_LABEL.findall(text))
    advice = (
        f"Did you mean {' or '.join(map(repr, near))}?"
        if near
        else "The id comes first, as in check(id, answer), and is in the exercise's answer cell."
    )
    return f"There is no exercise {quoted(exercise)}. {advice}"
