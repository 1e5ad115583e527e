"""Formulas break at their joints, stay out of Tab's way, and can be read aloud."""

import pytest
from playwright.sync_api import expect

from tests.site.reading import PHONE, come_to_rest, visit, what_is_cut

pytestmark = pytest.mark.browser

ADD = """([tag, source]) => {
    const formula = Object.assign(document.createElement(tag), { className: "math", id: "added" });
    formula.append(source);
    document.querySelector("article p").after(formula);
}"""
LINES = """(formula) => [...formula.querySelectorAll("mjx-row-line")].map((line) => [
    getComputedStyle(line, "::before").content,
    ...[...line.querySelectorAll("mjx-c")].map((c) => getComputedStyle(c, "::before").content),
].join("").replace(/none|"/g, ""))"""
LONG = "1234567890123456789012"
LONGER = LONG + "34567"  # A product is shrunk, and not broken, where that is enough.


@pytest.fixture
def add(page, address):
    page.set_viewport_size(PHONE)
    visit(page, f"{address}/book/reference/notices.html")

    def add(source, tag="div"):
        page.evaluate(ADD, [tag, source])
        come_to_rest(page)
        return page.locator("#added")

    return add


@pytest.mark.parametrize(
    ("tex", "lines"),
    [
        (f"{LONG} + 1 = {LONG} + 2", [f"{LONG}+1", f"={LONG}+2"]),
        (f"{LONG} + ({LONG} - 3)", [LONG, f"+({LONG}−3)"]),
        (rf"{LONG} = 1, \qquad {LONG} = 2", [f"{LONG}=1,", f"{LONG}=2"]),
        (rf"\frac{{{LONGER}}}{{2}} \frac{{{LONGER}}}{{3}}", [f"{LONGER}2", f"×{LONGER}3"]),
    ],
    ids=["relation", "outside a bracket", "statements", "product"],
)
def test_a_wide_display_breaks_at_its_best_joint_and_mends_on_a_wide_screen(page, add, tex, lines):
    formula = add(rf"\[{tex}\]")
    assert formula.evaluate(LINES) == lines
    assert what_is_cut(page) == []
    page.set_viewport_size({"width": 1280, "height": 800})
    expect(formula.locator("mjx-row-line")).to_have_count(0)


@pytest.mark.slow
@pytest.mark.parametrize("pair", ["||", "()"])
def test_tall_brackets_are_kept_and_have_no_times_sign_put_inside_them(page, add, pair):
    tall = rf"\frac{{\dfrac{{{LONG[:18]}}}{{\dfrac12}}}}{{\dfrac3{{\dfrac45}}}}"
    formula = add(rf"\[{LONG} = \left{pair[0]} {tall} \right{pair[1]} + {LONG}\]")
    assert formula.locator("mjx-row-line mjx-stretchy-v").count() == 2
    assert "×" not in "".join(formula.evaluate(LINES))
    assert what_is_cut(page) == []


def test_a_display_with_no_joint_says_that_it_needs_a_swipe_and_the_check_finds_it(page, add):
    formula = add(rf"\[{LONG * 3}\]")
    assert "Swipe" in formula.evaluate("(f) => getComputedStyle(f, '::after').content")
    assert f"cut: {LONG * 3}" in what_is_cut(page)


def test_a_formula_in_a_line_of_text_wraps(page, add):
    formula = add(rf"\({LONG} + {LONG} = {LONG}\)", "span")
    assert what_is_cut(page) == []
    assert formula.bounding_box()["height"] > 60


def test_a_screen_reader_gets_a_broken_display_whole(add):
    formula = add(rf"\[{LONG} + 1 = {LONG} + 2\]")
    expect(formula.locator("mjx-math")).to_have_attribute("aria-hidden", "true")
    expect(formula.get_by_role("math")).to_have_text(f"{LONG}+1={LONG}+2")


def test_the_first_answer_box_is_a_few_tabs_away(page, address):
    visit(page, f"{address}/book/appendices/b-spheres.html")
    assert page.locator(".math mjx-container[tabindex]").count() == 0
    for key in ("Tab", "Enter"):  # Skip to the text.
        page.keyboard.press(key)
    for _ in range(12):
        page.keyboard.press("Tab")
        if page.evaluate("Boolean(document.activeElement.closest('.pdtext-answer'))"):
            return
    pytest.fail("Twelve presses of Tab did not reach an answer box.")
