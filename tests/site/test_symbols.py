"""A symbol can be looked up from any page, and the reader keeps their place."""

import re

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from pdtext.checks._displays import displays
from tests.site.contents import PAGES, source
from tools.browser import wait_for_mathematics

browser, slow = pytest.mark.browser, pytest.mark.slow

LISTED = re.findall(r"^\| (\$.*?\$) \|", source("book/reference/symbols"), flags=re.MULTILINE)
GREEK = """alpha beta gamma delta varepsilon theta lambda mu nu rho sigma phi psi omega Gamma Delta
    Theta Phi Omega ell partial triangleq propto binom""".split()  # noqa: SIM905
ROWS = "dialog dl > div"


def letters(latex):
    latex = re.sub(r"\\(begin|end|text)\{.*?\}|\\\\(\[\w+\])?", " ", latex)
    named = re.findall(r"\\operatorname\{(\w+)\}|\\mathrm\{(\w+)\}|\\([a-zA-Z]+)|([a-zA-Z])", latex)
    return {a or b or d or c for a, b, c, d in named if not c or c in GREEK}


def visit(page, site, address):
    name, _, anchor = address.partition("#")
    page.goto(f"{(site / f'book/{name}.html').as_uri()}#{anchor}")
    wait_for_mathematics(page)


def look_up(page):
    # Playwright's own click may scroll the page first.
    box = page.locator("#pdtext-symbols").bounding_box()
    page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
    expect(page.get_by_role("dialog", name="Symbols")).to_be_visible()


def listed(page):
    tex = "rows => rows.map((row) => row.querySelector('dt .math').dataset.tex)"
    return page.locator(ROWS).evaluate_all(tex)


def test_every_letter_of_a_numbered_equation_is_listed():
    numbered = [each for name in PAGES for each in displays(f"{name}.md") if each.number]
    assert letters(" ".join(each.latex for each in numbered)) - letters(" ".join(LISTED)) == set()


@browser
def test_a_look_up_leaves_the_page_and_the_focus_as_they_were(page, site):
    loaded = []
    page.on("request", lambda request: loaded.append(request.url))
    visit(page, site, "appendices/b-spheres#exercises")
    box = page.locator(".exercise input[type=text]").first
    box.fill("1/")
    place = page.evaluate("scrollY"), box.bounding_box()
    assert not [url for url in loaded if "/symbols." in url]
    look_up(page)
    page.keyboard.type("K_nu")
    expect(page.locator(ROWS).first).to_contain_text("modified Bessel function of the second kind")
    page.mouse.move(100, 400)
    page.mouse.wheel(0, 500)
    page.keyboard.press("Escape")
    expect(page.get_by_role("dialog")).to_be_hidden()
    expect(box).to_be_focused()
    assert (page.evaluate("scrollY"), box.bounding_box()) == place
    assert (site / "_static/lookup.js").stat().st_size < 3000


@browser
@slow
def test_the_filter_knows_a_symbol_by_name_letter_and_meaning(page, site):
    visit(page, site, "reference/bibliography")
    look_up(page)
    assert len(listed(page)) == len(LISTED)
    expect(page.locator("dialog .math:not([data-tex]), dialog mjx-merror")).to_have_count(0)
    for typed, first in {
        "beta": r"\beta",
        "β": r"\beta",
        r"\Omega": r"\Omega_k",
        "omega": r"\psi_{d,n,q}",
        "q": "q",
        "2F1": "{}_2F_1",
        "rounded down": r"\lfloor x \rfloor",
        "Pochh": "(a)_j",
        "bessel numbers": "B(n,h)",
    }.items():
        page.get_by_role("searchbox").fill(typed)
        assert listed(page)[0] == first, typed
    page.get_by_role("searchbox").fill("<b>zebra</b>")
    expect(page.locator("dialog [role=status]")).to_contain_text("No symbol matches “<b>zebra</b>”")
    assert listed(page) == []


@browser
@slow
def test_the_symbols_on_screen_come_first_and_lead_to_their_definitions(page, site):
    visit(page, site, "family/guess#equation-eq-24")
    look_up(page)
    first = page.locator("dialog dl").first
    expect(first).to_contain_text("The weight of component")
    expect(first).not_to_contain_text(re.compile("Laplace transform|rate of turning"))
    first.get_by_role("link", name="Bessel number").click()
    expect(page.get_by_role("dialog")).to_be_hidden()
    expect(page.get_by_role("heading", name="Counting pairs")).to_be_in_viewport()
    look_up(page)
    page.get_by_role("dialog").get_by_role("link", name="number of steps").click()
    page.wait_for_url("**/book/walks/notation.html#notation-shared")


@browser
@slow
@pytest.mark.parametrize("colours", ["light", "dark"])
def test_the_sheet_fits_a_phone_and_a_keyboard_can_use_it(page, site, colours):
    page.set_viewport_size({"width": 390, "height": 800})
    page.emulate_media(color_scheme=colours)
    visit(page, site, "reference/errata")
    page.locator("#pdtext-symbols").press("Enter")
    expect(page.get_by_role("searchbox")).to_be_focused()
    assert page.locator(".symbols-list").evaluate("list => list.scrollWidth <= list.clientWidth")
    found = Axe().run(page, context="dialog", options={"preload": False})
    assert found.response["violations"] == []
    page.get_by_role("dialog").get_by_role("button", name="Close").press("Enter")
    expect(page.locator("#pdtext-symbols")).to_be_focused()
