"""The book's questions, and the ways in which the tests type and read their answers."""

import contextlib
import hashlib
import re

from pdtext._pages import myst
from pdtext._pages.book import Book
from pdtext._sources import source_root
from pdtext.exercises import _bank
from pdtext.exercises._errors import Unreadable
from pdtext.exercises._judges import Array, Number
from pdtext.exercises._reading import numbers, readings

CHAPTERS = Book(source_root()).chapters
EXERCISES = {exercise.id: exercise for page in CHAPTERS for exercise in page.exercises}
JUDGES = {id: _bank.find(id) for id, _ in _bank.everything()}
QUICK = {id: _bank.question(id) for id, _ in _bank.everything("QUICK")}
QUESTIONS = {id: _bank.question(id) for id in JUDGES} | QUICK
VARIED = {id: versions for id, versions in QUESTIONS.items() if versions.ranges}


def fault(judge, given):
    """Return None for a right answer, and else the advice."""
    correct, text = judge.review(given)
    return None if correct else text


def passes(judge, given):
    with contextlib.suppress(Unreadable):
        return judge.review(given).correct
    return False


def typed(judge, answer=None):
    """Return an answer, or else the right one, as a student would type it."""
    answer = judge.answer() if answer is None else answer
    if not isinstance(judge, Number | Array):
        return str(answer).replace("**", "^")
    # The exponent keeps a rounded value from being taken for a whole number.
    return ", ".join(f"{value:.{(judge.rule.figures or 12) - 1}e}" for value in numbers(answer))


def fingerprint(question):
    """Return a digest of the numbers that a question can draw, and of some that it does."""
    drawn = [question.numbers(version, seed) for version in (1, 20, 500) for seed in ("", "autumn")]
    text = " ".join(str(x) for group in (*question.groups, drawn) for x in (*group, "|"))
    return hashlib.sha256(text.encode()).hexdigest()[:12]


def prose(blocks):
    """Return the words and the displays of some blocks, as Markdown."""
    kept = [block for block in myst.walk(blocks) if block.kind in ("text", "equation")]
    return "\n\n".join(b.text if b.kind == "text" else f"$${b.text}$$" for b in kept)


def chains(markdown, symbols=()):
    """Yield each formula's members that the judge can read, as their text and their reading."""
    for formula in re.findall(r"\$+([^$]+)\$+", markdown):
        formula = re.sub(r"\\(?:begin|end)\{aligned\}|&|\\\\", " ", formula)
        for statement in re.split(r",\s*\\q?quad", formula):
            members = []
            for text in re.split(r"=|\\approx", statement):
                with contextlib.suppress(Unreadable):
                    members.append((text.strip(), readings(text, symbols)[0]))
            yield members
