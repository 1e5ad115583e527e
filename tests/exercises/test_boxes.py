"""The site's boxes give the verdicts of `check`, and keep the reader's progress, from file://."""

import importlib
import json
import random

import pytest

from pdtext._sources import source_root
from pdtext.exercises import _bank
from pdtext.exercises._judges import Choice, Number, Slip
from pdtext.exercises._versions import Quick
from tests.exercises.bank import QUESTIONS, typed
from tests.exercises.cases import CASES, SEVENTHS
from tests.exercises.neighbours import spellings, wrong_neighbours
from tests.exercises.notations import random_cases
from tests.exercises.test_reading import feedback

pytestmark = pytest.mark.browser

KEY = "pdtext-progress"
HALVING = [
    Quick(
        ask=f"Halve ${k}$.",
        check=Number(lambda k=k: k / 2, slips=[Slip(lambda k=k: 2 * k, "That is <twice> it.")]),
        why="Divide by two.",
    )
    for k in (6, 10)
]
ODD = Quick(ask="Which is odd?", check=Choice({"2": "It is even.", "3": None}), why="It is 2 + 1.")
SUBMIT_ALL = """(form, rows) => rows.map(([table, text]) => {
  form.dataset.table = new DOMParser().parseFromString(table, "text/html").body.textContent;
  form.elements.answer.value = text.replaceAll("\\n", " ");
  form.dispatchEvent(new Event("input", { bubbles: true }));
  form.requestSubmit();
  return form.querySelector("[role=status]").textContent;
})"""


@pytest.fixture
def boxes(monkeypatch):
    monkeypatch.syspath_prepend(source_root() / "book/_ext")
    return importlib.import_module("exercise_boxes")


@pytest.fixture
def address(boxes, tmp_path, monkeypatch):
    """A page with one box, two quick questions, and its own line of the contents."""
    live = importlib.import_module("quick_questions").live
    questions = {"half": HALVING, "odd": [ODD]}
    (tmp_path / "_static").mkdir()
    monkeypatch.setattr(_bank, "everything", lambda table: [("halve", ("half", [1, 0]))])
    script = boxes.script({"page.html": ["box", *questions]})
    (tmp_path / "_static/exercises.js").write_text(script, encoding="utf-8")
    parts = [
        '<!doctype html><meta charset="utf-8"><script defer src="_static/exercises.js"></script>',
        '<nav class="bd-docs-nav"><a class="internal" href="#">Page</a></nav>',
        boxes.answer_box("box", SEVENTHS),
        boxes._TICK.format(id="tick"),
        *(f'<div class="pdtext-quick" id="{i}">{live(i, q)}</div>' for i, q in questions.items()),
    ]
    (tmp_path / "page.html").write_text("".join(parts), encoding="utf-8")
    return (tmp_path / "page.html").as_uri()


def answer(page, id, text):
    form = page.locator(f"form[data-exercise={id}]")
    form.get_by_label("Your answer").fill(text)
    form.get_by_label("Your answer").press("Enter")
    return form.get_by_role("status").text_content().strip()


def bank_cases():
    rng = random.Random(23)
    for question in QUESTIONS.values():
        for judge in (question.get().check, question.get(0, "autumn").check):
            if judge.table:
                yield from ((judge, text, "Correct.") for text in spellings(judge))
                yield from ((judge, text, "") for text in wrong_neighbours(judge, rng))
                yield from ((judge, typed(judge, s.answer()), s.advice) for s in judge.slips)


@pytest.mark.parametrize(
    "cases",
    [
        pytest.param(lambda: [*CASES, *random_cases(15)], id="table"),
        pytest.param(
            lambda: [*random_cases(200), *bank_cases()], id="wide", marks=pytest.mark.slow
        ),
    ],
)
def test_a_box_gives_the_feedback_of_check(cases, boxes, address, page):
    rows = cases()
    page.goto(address)
    given = [(boxes.as_attribute(judge.table), text) for judge, text, _ in rows]
    found = page.locator("form").first.evaluate(SUBMIT_ALL, given)
    results = zip(rows, found, strict=True)
    faults = [
        (text, message)
        for (judge, text, words), message in results
        if words not in message or message != feedback(judge, text)
    ]
    assert not faults, "\n".join(map(str, faults))


def test_what_is_typed_is_previewed_and_stays_text(address, page):
    page.goto(address)
    answer(page, "box", "√2/π")
    assert r"\frac{\sqrt{2}}{{\pi}}" in page.locator(".pdtext-reading").first.text_content()
    answer(page, "box", "<img src=x>")
    page.reload()
    assert page.locator("img").count() == 0


def test_quick_questions_explain_themselves_and_have_other_versions(address, page):
    page.goto(address)
    assert answer(page, "half", "12").endswith("That is <twice> it.")
    assert answer(page, "half", "3") == "Correct. Divide by two."
    page.get_by_role("button", name="Another version").click()
    page.reload()
    assert answer(page, "half", "3").startswith("Not yet.")
    assert answer(page, "half", "5").startswith("Correct.")
    choice = page.locator("#odd")
    for label, words in (("(a) 2", "Not yet. It is even."), ("(b) 3", "Correct. It is 2 + 1.")):
        choice.get_by_label(label).check()
        choice.get_by_role("button").press("Enter")
        assert choice.get_by_role("status").text_content().strip() == words


def test_progress_survives_a_reload_until_it_is_cleared(address, page):
    page.goto(address)
    answer(page, "box", "3/7")
    page.reload()
    entry = {"text": "3/7", "checked": True, "done": True, "version": 0}
    assert json.loads(page.evaluate(f"localStorage['{KEY}']")) == {
        "version": 1,
        "answers": {"box": entry},
    }
    assert page.locator("form").first.get_attribute("data-state") == "right"
    assert page.locator(".pdtext-progress").text_content() == "1/3"
    page.on("dialog", lambda dialog: dialog.accept())
    page.get_by_role("button", name="Clear my progress").click()
    assert page.locator("input").first.input_value() == ""
    assert page.locator(".pdtext-progress").text_content() == "0/3"
    assert page.evaluate("localStorage.length") == 0


def test_cleared_ticks_do_not_come_back_with_the_back_button(address, page):
    page.goto(address)
    answer(page, "box", "3/7")
    page.get_by_label("I have done").check()
    page.goto(f"{address}?next")
    page.on("dialog", lambda dialog: dialog.accept())
    page.get_by_role("button", name="Clear my progress").click()
    page.go_back()
    assert not page.get_by_label("I have done").is_checked()
    # The test's browser keeps no page alive, so this is what a revived one is told.
    answer(page, "box", "3/7")
    page.evaluate("localStorage.clear()")
    page.evaluate("dispatchEvent(new PageTransitionEvent('pageshow', { persisted: true }))")
    assert page.locator(".pdtext-progress").text_content() == "0/3"
    assert page.locator("input").first.input_value() == ""


def test_a_question_with_a_new_id_keeps_the_answer_given_under_its_former_one(address, page):
    entry = {"text": "5", "checked": True, "done": True, "version": 0}
    page.goto(address)
    kept = json.dumps({"version": 1, "answers": {"halve": entry}})
    page.evaluate(f"kept => localStorage['{KEY}'] = kept", kept)
    page.reload()
    assert page.locator("#half form").get_attribute("data-state") == "right"
    assert page.locator(".pdtext-progress").text_content() == "1/3"


def test_a_box_states_its_rule_before_anything_is_typed(address, page):
    page.goto(address)
    assert "3 or more significant figures" in page.locator("form").first.inner_text()


RUBBISH = ["{", "null", '{"version":1,"answers":[]}']
RUBBISH += ['{"version":1,"answers":{"box":7,"half":{"version":-1,"text":{}},"odd":null}}']


@pytest.mark.parametrize(
    ("trouble", "kept"),
    [
        ("Object.defineProperty(window, 'localStorage', { get() { throw Error(); } })", False),
        ("Storage.prototype.setItem = () => { throw Error(); }", False),
        (f"localStorage['{KEY}'] = '{{\"version\": 2}}'", False),
        *((f"localStorage['{KEY}'] = '{rubbish}'", True) for rubbish in RUBBISH),
    ],
)
def test_the_page_works_whatever_the_storage_does(trouble, kept, address, page):
    page.add_init_script(trouble)
    page.goto(address)
    assert answer(page, "box", "3/7") == "Correct."
    assert page.locator(".pdtext-progress").text_content() == "1/3"
    assert ("not keeping" not in page.locator(".pdtext-storage p").text_content()) is kept
