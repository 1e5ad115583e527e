"""Every page in a real browser, with the network off."""

import re

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.site.contents import PAGES, source
from tests.site.reading import PHONE, lay_out_on_paper, visit, what_is_cut

pytestmark = pytest.mark.browser
every_page = pytest.mark.parametrize("name", PAGES)

# MathJax shows an unknown command in red, and reports no error.
BAD_MATHEMATICS = """mjx-merror, mjx-assistive-mml [mathcolor="red"],
    article .math:not(:has(mjx-container))"""
PAINTED = """(canvas) => {
    if (!canvas.width || !canvas.height) return false;
    const {data} = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    return new Set(new Uint32Array(data.buffer)).size > 2;
}"""
# The inside of a formula is MathJax's, and axe walks its thousands of nodes even if told not to.
HOLLOW_FORMULAS = """() => {
    const formulas = [...document.querySelectorAll("mjx-math")];
    const boxes = formulas.map((formula) => formula.getBoundingClientRect());
    formulas.forEach((formula, i) => {
        formula.replaceChildren();
        formula.style.cssText = `width: ${boxes[i].width}px; height: ${boxes[i].height}px`;
    });
    for (const spoken of document.querySelectorAll("mjx-assistive-mml")) {
        spoken.replaceChildren(spoken.textContent);
    }
}"""
# An audit takes twice as long as all else, so the other pages have theirs in the slow tests.
AUDITED = ("book/index", "book/walks/pearson")
# Typesetting takes most of the time. So only these pages are fitted in the quick tests.
FITTED = ("book/index", "book/family/guess", "book/family/proof")


def violations(page):
    page.evaluate(HOLLOW_FORMULAS)
    ours = {"exclude": ["mjx-math", "mjx-assistive-mml"]}
    # Preloading makes axe fetch style sheets itself, from the wrong folder.
    options = {"resultTypes": ["violations"], "preload": False}
    found = Axe().run(page, context=ours, options=options)
    return [
        (violation["id"], [node["html"][:150] for node in violation["nodes"][:4]])
        for violation in found.response["violations"]
    ]


def assert_widgets_are_live(page, name):
    widgets = page.locator("article .pdtext-widget")
    assert widgets.count() == len(re.findall(r"^widgets\.\w+\(", source(name), flags=re.MULTILINE))
    for widget in widgets.all():
        canvas = widget.locator("canvas").first
        canvas.scroll_into_view_if_needed()
        page.wait_for_function(PAINTED, arg=canvas.element_handle())


@pytest.mark.parametrize(
    "name", [pytest.param(x, marks=[] if x in FITTED else [pytest.mark.slow]) for x in PAGES]
)
def test_a_page_is_whole_on_a_phone_and_on_paper(page, address, name):
    page.set_viewport_size(PHONE)
    visit(page, f"{address}/{name}.html", unfold=True)
    assert page.locator(BAD_MATHEMATICS).all_text_contents() == []
    assert_widgets_are_live(page, name)
    assert what_is_cut(page) == []
    lay_out_on_paper(page)
    assert what_is_cut(page) == []


@pytest.mark.parametrize(
    "name", [pytest.param(x, marks=[] if x in AUDITED else [pytest.mark.slow]) for x in PAGES]
)
def test_a_page_is_accessible_on_a_phone(page, address, name):
    page.set_viewport_size(PHONE)
    visit(page, f"{address}/{name}.html", unfold=True)
    assert_widgets_are_live(page, name)
    assert violations(page) == []


@pytest.mark.slow
@every_page
def test_a_page_is_legible_in_the_dark_from_a_file(page, site, name):
    page.emulate_media(color_scheme="dark")
    visit(page, (site / f"{name}.html").as_uri(), unfold=True)
    assert page.evaluate("document.documentElement.dataset.theme") == "dark"
    assert_widgets_are_live(page, name)
    assert violations(page) == []


def test_the_home_widget_is_on_the_first_screen_from_a_file(page, site):
    page.goto((site / "index.html").as_uri())
    page.wait_for_url("**/book/index.html")
    assert_widgets_are_live(page, "book/index")
    box = page.locator(".pdtext-widget").bounding_box()
    assert page.evaluate("scrollY") == 0
    assert box["y"] + box["height"] <= page.viewport_size["height"]


@pytest.mark.slow
def test_a_line_of_code_wraps_inside_its_indent_and_is_copied_as_written(page, address):
    page.set_viewport_size(PHONE)
    visit(page, f"{address}/book/family/proof.html")
    block = page.locator("article pre", has_text="def answer(r, d, n)").first
    copied = block.evaluate("(e) => (getSelection().selectAllChildren(e), `${getSelection()}`)")
    assert copied.strip() in source("book/family/proof")
    line = block.locator(".code-line", has_text="factor = comb(")
    start = line.get_by_text("factor", exact=True).bounding_box()
    end = line.get_by_text("j", exact=True).last.bounding_box()
    assert end["y"] > start["y"]
    assert all(word.bounding_box()["x"] >= start["x"] for word in line.locator(".n").all())


@pytest.mark.slow
def test_table_1_is_a_table_on_a_phone_and_a_list_where_it_cannot_be(page, address):
    page.set_viewport_size(PHONE)
    visit(page, f"{address}/book/family/guess.html")
    table = page.locator("table", has_text="Numerator")
    expect(table).to_have_css("display", "table")
    page.set_viewport_size({"width": 280, "height": 600})
    expect(table).to_have_css("display", "block")
    expect(table.locator("td:visible")).to_have_count(18)  # Two of the twenty are blank.
