"""Over the whole bank: each spelling of a key passes, and no wrong neighbour is praised."""

import contextlib
import itertools
import random

import pytest

from pdtext.exercises._errors import Unreadable
from pdtext.exercises._judges import EXACT, THREE_FIGURES, Number, Slip
from pdtext.exercises._judges.precision import Rule
from tests.exercises.bank import QUESTIONS, fault
from tests.exercises.neighbours import rounded, spellings, text_of, wrong_neighbours

TYPED = [id for id, question in QUESTIONS.items() if question.get().check.table]


def untruths(judge, rng, made_for=None):
    """Return what the judge gets wrong, of the answers that are made for it or for another."""
    found = []
    for text in spellings(made_for or judge):
        try:
            if (review := judge.review(text)) != (True, ""):
                found.append((text, review.text))
        except Unreadable as error:
            found.append((text, str(error)))
    for text in wrong_neighbours(made_for or judge, rng):
        with contextlib.suppress(Unreadable):
            review = judge.review(text)
            if review.correct or "right so far" in review.text:
                found.append((text, review.text or "passes"))
    return found


@pytest.mark.parametrize("count", [0, pytest.param(8, marks=pytest.mark.slow)])
@pytest.mark.parametrize("id", TYPED)
def test_a_judge_says_nothing_false(id, count):
    question, rng = QUESTIONS[id], random.Random(id)
    drawn = [question.numbers(version, "truth") for version in range(count)]
    for numbers in dict.fromkeys([*question.listed[: count + 1], *drawn]):
        assert not untruths(question.write(*numbers).check, rng), numbers


@pytest.mark.parametrize(
    ("wanted", "wrong"),
    [(EXACT, THREE_FIGURES), (Rule(4), Rule(3, 5e-4)), (THREE_FIGURES, Rule(4))],
    ids=["a rounded count passes", "a wrong fourth figure passes", "three figures fail"],
)
def test_a_judge_with_the_wrong_rule_is_caught(wanted, wrong):
    key = 1485 if wanted == EXACT else 30.137
    right, other = (Number(lambda: key, slips=[], rule=rule) for rule in (wanted, wrong))
    assert not untruths(right, random.Random(0))
    assert untruths(other, random.Random(0), made_for=right)


def test_right_so_far_is_said_of_a_coarse_rounding_and_of_no_other_decimal():
    rng = random.Random(7)
    for _ in range(150):
        key = rng.choice([-1, 1]) * 10 ** rng.uniform(-4, 5)
        judge = Number(lambda key=key: key, slips=[], rule=Rule(5))
        for figures, step in itertools.product(range(1, 5), (-1, 0, 1)):
            typed = rounded(key, figures)
            typed += step * type(typed)(1).scaleb(typed.as_tuple().exponent)
            if typed != rounded(key, 5) and len(typed.as_tuple().digits) == figures:
                said = fault(judge, text_of(typed))
                assert ("right so far" in said) == (figures > 1 and not step), (key, typed)


def test_a_slip_is_named_only_for_its_own_value():
    judge = Number(
        lambda: 7, slips=[Slip(lambda: 30.14, "Listed."), Slip(lambda: 0.503, "Listed.")]
    )
    for text in ("30.14", "30.1", "1507/50", "0.50"):
        assert "Listed." in fault(judge, text)
    for text in ("30", "30.2", "211/7", "1/2", "0.5"):
        assert "Listed." not in fault(judge, text)


@pytest.mark.parametrize("id", TYPED)
def test_each_typed_question_knows_several_slips(id):
    assert len(QUESTIONS[id].get().check.slips) >= 3
