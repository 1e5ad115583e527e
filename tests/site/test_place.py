"""The site keeps the reader's place, and their choice of colours."""

import json

import pytest
from playwright.sync_api import expect

from tests.site.reading import PHONE, come_to_rest, visit

pytestmark = pytest.mark.browser
slow = pytest.mark.slow

CONTINUE = {"role": "link", "name": "Continue where you left off"}
STORED = "localStorage.getItem('pdtext-place')"


def top_of(locator):
    return locator.bounding_box()["y"]


def test_the_home_page_offers_to_start_and_then_to_continue(page, address):
    visit(page, f"{address}/book/index.html")
    expect(page.get_by_role(**CONTINUE)).to_have_count(0)
    page.locator(".pdtext-start").get_by_role("link", name="Start").click()
    page.locator(".bd-docs-nav").get_by_role("link", name="Two steps in space").click()
    page.locator(".pdtext-home").click()
    expect(page.get_by_role(**CONTINUE)).to_contain_text("1. Pearson")
    page.get_by_role(**CONTINUE).click()
    expect(page.get_by_role("heading", name="Two steps in space")).to_be_in_viewport()


@slow
@pytest.mark.parametrize(
    "stored",
    ["{", "null", '{"version": 1, "page": "constructor"}', '{"version": 2, "page": "x"}'],
)
def test_a_place_that_cannot_be_read_is_not_offered_and_a_later_one_is_kept(page, address, stored):
    page.goto(f"{address}/licences.txt")
    page.evaluate("(text) => localStorage.setItem('pdtext-place', text)", stored)
    visit(page, f"{address}/book/index.html")
    expect(page.get_by_role(**CONTINUE)).to_have_count(0)
    visit(page, f"{address}/book/appendices/b-spheres.html")
    page.locator(".pdtext-home").click()
    expected = "x" if "2" in stored else "book/appendices/b-spheres"
    assert json.loads(page.evaluate(STORED))["page"] == expected


@slow
def test_back_and_a_reload_return_to_the_same_line_of_an_open_fold(page, address):
    page.set_viewport_size(PHONE)
    visit(page, f"{address}/book/family/proof.html")
    page.locator("details.optional:has(#equation-eq-33) > summary").click()
    come_to_rest(page)
    line = page.locator("#equation-eq-33")
    line.evaluate("(e) => e.scrollIntoView({block: 'center'})")
    before = top_of(line)
    page.locator("#pdtext-search").click()
    for go in (page.go_back, page.reload):
        go()
        come_to_rest(page)
        assert top_of(line) == pytest.approx(before, abs=3)


@slow
def test_turning_a_phone_keeps_the_same_words_at_the_top(page, address):
    page.set_viewport_size(PHONE)
    visit(page, f"{address}/book/walks/pearson-gamma.html#two-lucky-shapes")
    paragraph = page.locator("p", has_text="Either symbol on top can do the job")
    page.mouse.wheel(0, top_of(paragraph) - 70)
    page.wait_for_function(
        "(p) => p.getBoundingClientRect().top < 75", arg=paragraph.element_handle()
    )
    for size in ({"width": 844, "height": 390}, PHONE):
        come_to_rest(page)
        page.set_viewport_size(size)
        come_to_rest(page)
        assert top_of(paragraph) == pytest.approx(70, abs=8)


@slow
def test_the_focus_can_go_to_the_bar_without_moving_the_page(page, address):
    visit(page, f"{address}/book/appendices/b-spheres.html#exercises")
    before = page.evaluate("scrollY")
    page.locator("#pdtext-symbols").focus()
    page.keyboard.press("Tab")
    assert page.evaluate("scrollY") == before


@slow
def test_the_contents_open_on_a_phone_and_close_at_a_choice(page, address):
    page.set_viewport_size(PHONE)
    visit(page, f"{address}/book/appendices/b-spheres.html")
    contents = page.locator(".bd-docs-nav")
    expect(contents).to_be_hidden()
    page.get_by_role("button", name="Contents").click()
    expect(contents.get_by_role("button", name="Close")).to_be_in_viewport()
    contents.get_by_role("link", name="Exercises").click()
    expect(contents).to_be_hidden()
    expect(page.get_by_role("heading", name="Exercises")).to_be_in_viewport()


def test_the_colours_follow_the_system_until_the_reader_chooses(page, address):
    root = page.locator("html")
    page.emulate_media(color_scheme="dark")
    # Release 0.2.0 wrote this for everyone.
    page.add_init_script("localStorage.setItem('mode', 'light')")
    page.goto(f"{address}/book/reference/notices.html")
    expect(page.locator("body")).to_have_css("background-color", "rgb(22, 25, 30)")
    page.get_by_label("Light").check()
    page.reload()
    expect(root).to_have_attribute("data-theme", "light")
    page.get_by_label("Auto").check()
    expect(root).to_have_attribute("data-theme", "dark")
    page.emulate_media(color_scheme="light")
    expect(root).to_have_attribute("data-theme", "light")


@slow
def test_a_choice_of_dark_in_an_earlier_release_still_holds(page, address):
    page.add_init_script("localStorage.setItem('mode', 'dark')")
    page.goto(f"{address}/book/reference/notices.html")
    expect(page.get_by_label("Dark")).to_be_checked()
    expect(page.locator("html")).to_have_attribute("data-theme", "dark")
