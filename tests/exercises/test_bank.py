"""The book's exercises keep to their format, and each judge tells its solution from its slips."""

import ast
import re
import tomllib
from pathlib import Path

import matplotlib.pyplot as plt
import pytest

from pdtext._pages.book import EXERCISE_KINDS, POINTS
from pdtext._sources import source_root
from pdtext.exercises import _bank, check
from pdtext.exercises._judges import Array, Expression, Number, Sampler
from tests.exercises.bank import CHAPTERS, EXERCISES, JUDGES, VARIED, fingerprint, typed

RETIRED = dict(_bank.everything("RETIRED"))
RELEASED = tomllib.loads(Path(__file__).with_name("released.toml").read_text(encoding="utf-8"))


def assert_each_slip_fails(id, judge):
    assert judge.slips
    for slip in judge.slips:
        verdict = check(id, slip.answer())
        assert not verdict, slip.advice
        assert slip.advice in verdict.message


def test_the_book_has_enough_exercises_of_every_sort():
    assert len(EXERCISES) == sum(len(page.exercises) for page in CHAPTERS) >= 70
    assert {exercise.kind for exercise in EXERCISES.values()} == set(EXERCISE_KINDS)
    assert {exercise.difficulty for exercise in EXERCISES.values()} == set(POINTS)
    assert len(JUDGES) >= len(EXERCISES) / 2


def test_every_judge_has_one_exercise():
    assert len(JUDGES) == len(_bank.everything())
    assert not set(JUDGES) - set(EXERCISES)


@pytest.mark.parametrize("page", CHAPTERS, ids=lambda page: page.stem)
def test_each_page_ends_with_complete_exercises(page):
    assert len(page.exercises) >= 4
    assert [block.text for block in page.blocks if block.kind == "heading"][-1] == "## Exercises"
    for exercise in page.exercises:
        hints = [block for block in exercise.statement.children if block.kind == "hint"]
        assert hints, exercise.id
        assert all(hint.children and "dropdown" in hint.classes for hint in hints), exercise.id
        assert "dropdown" in exercise.solution.classes, exercise.id
        assert any(block.kind == "text" for block in exercise.solution.children), exercise.id
        assert exercise.statement.title, exercise.id


@pytest.mark.parametrize("id", JUDGES)
def test_the_solution_passes(id):
    code = EXERCISES[id].solution_code
    assert ast.unparse(ast.parse(code[-1]).body[-1]) == f"assert check({id!r}, answer)"
    namespace = {"check": check}
    for cell in code:
        exec(cell, namespace)
    plt.close("all")


@pytest.mark.parametrize(
    "id",
    [
        pytest.param(id, marks=[pytest.mark.slow] if isinstance(judge, Sampler) else [])
        for id, judge in JUDGES.items()
        if not judge.table  # Those of typed answers are tried in test_versions.py.
    ],
)
def test_each_slip_of_a_program_fails(id):
    assert_each_slip_fails(id, JUDGES[id])


@pytest.mark.parametrize("id", JUDGES)
def test_a_blank_answer_cell_asks_for_an_answer(id):
    namespace = {}
    exec(JUDGES[id].starter, namespace)
    assert check(id, namespace["answer"]).message.startswith("No answer yet")


@pytest.mark.parametrize(
    "id", [id for id, judge in JUDGES.items() if isinstance(judge, Number | Array | Expression)]
)
def test_the_answer_can_be_typed(id):
    assert check(id, typed(JUDGES[id]))


def test_the_pages_ask_each_quick_question_once():
    pages = (path.read_text(encoding="utf-8") for path in (source_root() / "book").rglob("*.md"))
    asked = [id for page in pages for id in re.findall(r"^[`:]+\{quick\} *(\S+)", page, re.M)]
    assert sorted(asked) == sorted(id for id, _ in _bank.everything("QUICK"))


@pytest.mark.parametrize("id", RETIRED)
def test_a_retired_judge_is_a_released_one_and_still_knows_its_slips(id):
    assert id in RELEASED["typed"] | RELEASED["code"]
    assert id not in EXERCISES
    assert_each_slip_fails(id, RETIRED[id])


@pytest.mark.parametrize("id", RELEASED["typed"])
def test_a_released_id_accepts_its_released_answer(id):
    assert check(id, RELEASED["typed"][id])


@pytest.mark.parametrize("id", RELEASED["versions"])
def test_each_released_version_accepts_its_released_answer(id):
    for version, answer in enumerate(RELEASED["versions"][id]):
        assert check(id, answer, version), version


@pytest.mark.parametrize("id", VARIED)
def test_a_seed_goes_on_drawing_the_same_answers(id):
    """Marks depend on it. This holds the draws still; the witnesses say that they are right."""
    assert fingerprint(VARIED[id]) == RELEASED["drawn"][id]


@pytest.mark.slow
@pytest.mark.parametrize("id", RELEASED["code"])
def test_a_released_id_accepts_its_released_code(id):
    namespace = {}
    exec(RELEASED["code"][id], namespace)
    assert check(id, namespace["answer"])
