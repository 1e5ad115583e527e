"""The page is one notebook: it fits a phone, takes writing and files, and leads to the book."""

import json

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.lite import student
from tests.lite.student import FOURTH, PHONE, SHEET, SOON, sources
from tools import lite

pytestmark = [pytest.mark.browser, pytest.mark.slow]


def test_on_a_phone_the_notebook_fills_the_screen_and_a_tap_starts_an_answer(browser, address):
    with lite.reader(browser, address, cdn=None, **PHONE) as lab:
        page = lab.page
        lab.open(SHEET, at=FOURTH)
        page.get_by_role("button", name="Dismiss").tap()
        editor = student.selected(lab).locator(".cm-content")
        expect(editor).to_be_in_viewport(ratio=1)
        assert editor.bounding_box()["width"] > 360
        assert page.locator("#pdtext-desk").bounding_box()["height"] < 110
        assert page.evaluate("document.documentElement.scrollWidth") == 390
        assert not page.locator(
            ".lm-MenuBar:visible, .lm-TabBar:visible, jp-toolbar:visible"
        ).count()

        student.reasoning(lab).tap()
        page.keyboard.insert_text("By scaling.")
        assert "By scaling." in sources(lab.notebook())
        lab.press("My notebooks")
        name = student.saved(lab, SHEET).get_by_role("link")
        expect(name).to_be_in_viewport(ratio=1)
        assert not Axe().run(page, context="#pdtext-shelf").response["violations"]
        page.get_by_role("button", name="Close").tap()
        assert not Axe().run(page, context="#pdtext-desk").response["violations"]


@pytest.mark.parametrize("way", ["double click", "click", "arrow", "Shift+Enter"])
def test_a_sentence_replaces_the_prompt_however_it_is_begun(offline, way):
    lab, keyboard, sentence = offline, offline.page.keyboard, "Radii add, so r = 1."
    lab.open(SHEET, at=FOURTH)
    expected = sources(lab.notebook())
    expected[[cell["id"] for cell in lab.notebook()["cells"]].index(FOURTH) + 1] = sentence
    expect(student.selected(lab)).to_be_focused(**SOON)
    if "click" in way:
        student.reasoning(lab).click(click_count=len(way.split()))
    else:
        keyboard.press(way.replace("arrow", "ArrowDown"))
        expect(lab.page.locator(".pdtext-writing.jp-mod-active")).to_be_focused()
    keyboard.type(sentence)
    assert sources(lab.notebook()) == expected
    assert "raw" not in [cell["cell_type"] for cell in lab.notebook()["cells"]]


def test_a_prompt_that_is_left_alone_comes_back(offline):
    offline.open(SHEET, at=FOURTH)
    before = sources(offline.notebook())
    student.reasoning(offline).click()
    offline.page.keyboard.press("Escape")
    assert sources(student.download(offline)[1]) == before


@pytest.mark.parametrize("link", ["Open the worksheet", "Move these sliders in your browser"])
def test_both_ways_back_lead_to_the_place_in_the_book(offline, link):
    page = offline.page
    page.goto(f"{offline.address}/book/walks/notation.html")
    for bar in page.locator("details.optional > summary").all():
        bar.click()
    place = page.get_by_role("link", name=link).last
    for leave in page.go_back, page.get_by_role("link", name="Back to the book").click:
        place.click()
        page.locator("#pdtext-desk").wait_for()
        page.reload()
        page.locator("#pdtext-desk").wait_for()
        leave()
        expect(place).to_be_in_viewport(**SOON)


def test_back_cannot_be_sent_to_another_site(offline):
    offline.go("", back="https://example.org/")
    back = offline.page.get_by_role("link", name="Back to the book")
    expect(offline.page.get_by_role("heading", name="My notebooks")).to_be_visible()
    expect(back).to_have_attribute("href", f"{offline.address}/index.html")


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("homework.ipynb", b'{"cells": [{"cell_ty', "is damaged"),
        ("homework.ipynb", b"", "is damaged"),
        ("homework.html", b"<p>Question 1", "ends in .ipynb"),
        ("steps.csv", b"1,2\n", 'read it as "steps.csv"'),
    ],
)
def test_a_file_that_is_no_notebook_is_explained(offline, name, content, words):
    offline.go("")
    student.choose(offline, name, content)
    expect(offline.page.locator("#pdtext-shelf-news")).to_contain_text(words)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_notebook_that_windows_has_saved_again_opens(offline, encoding):
    text = json.dumps(json.loads(student.notebook("# Le Caër")), indent=1, ensure_ascii=False)
    offline.go("")
    student.choose(offline, "work.ipynb.txt", text.replace("\n", "\r\n").encode(encoding))
    offline.wait_for("work.ipynb")
    assert sources(offline.notebook()) == ["# Le Caër"]


def test_typing_on_arrival_replaces_the_placeholder(offline):
    offline.open(SHEET, at=FOURTH)
    expect(student.selected(offline)).to_be_focused(**SOON)
    offline.page.keyboard.type("d * r")
    assert "    return d * r  # Replace this line." in student.text_of(offline.notebook())


def test_a_notebook_that_begins_with_code_takes_typing_at_once(offline):
    offline.go("")
    student.choose(offline, "mine.ipynb", student.notebook("x = None  # Replace this line."))
    offline.wait_for("mine.ipynb")
    expect(student.selected(offline)).to_be_focused(**SOON)
    offline.page.keyboard.type("42")
    assert sources(offline.notebook()) == ["x = 42  # Replace this line."]


SLOW_FIRST_CELL = """addEventListener("focusin", ({ target }) => {
  if (!target.matches(".jp-Notebook")) return;
  const value = new Promise((resolve) => { window.typeset = resolve; });
  Object.defineProperty(jupyterapp.shell.currentWidget.content.widgets[0], "ready", { value });
}, true)"""


def test_a_first_cell_that_is_typeset_late_does_not_interrupt_typing(offline):
    offline.page.add_init_script(SLOW_FIRST_CELL)
    offline.open(SHEET, at=FOURTH)
    expect(student.selected(offline)).to_be_focused(**SOON)
    student.add_code(offline, " # mid")
    offline.page.evaluate("typeset()")
    offline.page.keyboard.type("word")
    assert "# midword" in student.text_of(offline.notebook())


def test_a_search_finds_a_distant_question_and_leaves_it_typeset(offline):
    offline.open(SHEET)
    expect(student.selected(offline)).to_be_focused(**SOON)
    offline.page.keyboard.press("ControlOrMeta+f")
    offline.page.get_by_placeholder("Find").fill("own simulator")
    expect(offline.page.locator(".jp-DocumentSearch-index-counter")).to_contain_text("/1", **SOON)
    offline.page.keyboard.press("Enter")
    expect(student.selected(offline)).to_contain_text("Exercise 2.7")
    offline.page.keyboard.press("Escape")
    expect(student.selected(offline).get_by_role("heading")).to_contain_text("Exercise 2.7")


def test_a_fresh_copy_and_its_original_each_point_to_the_other(offline):
    copy = SHEET.replace(".ipynb", "-copy-1.ipynb")
    offline.open(SHEET, at=FOURTH)
    student.add_code(offline, " # first try")
    offline.press("Fresh copy")
    offline.wait_for(copy)
    student.expect_notice(offline, f"Your work in {SHEET} is kept")
    offline.open(SHEET)
    assert "# first try" in student.text_of(offline.notebook())
    offline.press("Open that")
    offline.wait_for(copy)
