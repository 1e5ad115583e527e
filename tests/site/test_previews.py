"""A reference shows its target in place."""

import json
import re
from urllib.parse import urlsplit

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from pdtext._site import builder
from tests.site import sample_book
from tests.site.contents import PAGES
from tools.browser import wait_for_mathematics, watched_page

pytestmark = pytest.mark.browser
slow = pytest.mark.slow

PREVIEW = ".pdtext-preview"
HOME, CHAPTER, APPENDIX = "book/index", "book/family/proof", "book/appendices/a-tools"


@pytest.fixture(scope="module")
def sample(tmp_path_factory):
    root = sample_book.copy_to(tmp_path_factory.mktemp("previews"))
    builder.build(root)
    return root


def visit(page, root, name):
    page.goto((root / "_build/html" / f"{name}.html").as_uri())
    wait_for_mathematics(page)
    return page.locator(PREVIEW)


def link(page, name):
    return page.locator("article section").get_by_role("link", name=name, exact=True).first


def offered(path):
    script = path.with_suffix(".previews.js").read_text(encoding="ascii")
    return json.loads(script.partition(" = ")[2].removesuffix(";\n"))


def test_every_reference_in_the_book_has_its_preview(site):
    count = 0
    for path in (site / f"{name}.html" for name in PAGES):
        links = re.findall(
            r'<a class="([^"]*reference[^"]*)" href="([^"]*)"', path.read_text("utf-8")
        )
        for classes, href in links:
            url = urlsplit(href)
            if re.match(r"(equation-eq|thm|lem|cor|def|fig)-", url.fragment):
                assert "has-preview" in classes, (path.name, href)
                assert url.fragment in offered(path.parent / (url.path or path.name))
                count += 1
    assert count > 80


def test_the_index_of_equations_previews_them_from_a_file(page, site):
    page.goto((site / "book/reference/equations.html").as_uri())
    page.locator("a[href$='#equation-eq-17']").first.focus()
    expect(page.locator(f"{PREVIEW} .eqno")).to_have_text("(17)")
    expect(page.locator(f"{PREVIEW} mjx-math")).to_be_visible()
    page.keyboard.press("Escape")
    expect(page.locator(PREVIEW)).to_have_count(0)


@slow
def test_hovering_shows_each_kind_typeset_on_a_page_with_no_formula(page, sample):
    preview = visit(page, sample, HOME)
    for name, words in [
        ("(17)", "1234"),
        ("Theorem 1.1", "The law of a walk"),
        ("a lemma", "Sums commute"),
        ("Fig. 1.1", "The line"),
    ]:
        link(page, name).hover()
        expect(preview).to_contain_text(words)
        expect(preview).not_to_contain_text("\\")
    expect(preview.locator("img:visible")).not_to_have_js_property("naturalWidth", 0)
    expect(preview.locator("mjx-math")).to_be_visible()
    preview.hover()
    page.wait_for_timeout(400)  # Twice as long as it takes to close.
    expect(preview).to_be_visible()
    link(page, "a section").hover()
    expect(preview).to_have_count(0)


@slow
def test_the_keyboard_opens_scrolls_and_closes_it(page, sample):
    page.set_viewport_size({"width": 500, "height": 800})
    preview = visit(page, sample, CHAPTER)
    link(page, "(A-1)").focus()
    expect(preview).to_contain_text("5678")
    page.keyboard.press("ArrowRight")
    page.wait_for_function(f"document.querySelector('{PREVIEW} mjx-container').scrollLeft > 0")
    page.keyboard.press("Tab")
    expect(preview).to_contain_text("The law of a walk")
    expect(page.locator("[id=equation-eq-17]")).to_have_count(1)
    page.keyboard.press("Escape")
    expect(preview).to_have_count(0)
    expect(link(page, "the law")).to_be_focused()
    page.keyboard.press("Enter")
    page.wait_for_url("**/proof.html#thm-law")


@slow
def test_a_tap_shows_it_on_a_dark_phone_and_a_second_goes_there(browser, sample):
    phone = {"viewport": {"width": 375, "height": 700}, "has_touch": True, "is_mobile": True}
    with watched_page(browser, **phone) as (page, problems):
        page.emulate_media(color_scheme="dark")
        preview = visit(page, sample, HOME)
        for name in ("Fig. 1.1", "(17)", "Theorem 1.1"):
            link(page, name).tap()
            box, anchor = preview.bounding_box(), link(page, name).bounding_box()
            assert 0 <= box["x"] < box["x"] + box["width"] <= 375
            assert anchor["y"] + anchor["height"] <= box["y"] < box["y"] + box["height"] <= 700
            found = Axe().run(page, context=PREVIEW, options={"preload": False})
            assert [violation["id"] for violation in found.response["violations"]] == []
            preview.get_by_role("button", name="Close").tap()
            expect(preview).to_have_count(0)
        link(page, "(17)").tap()
        expect(preview).to_be_visible()
        link(page, "(17)").tap()
        page.wait_for_url("**/proof.html#equation-eq-17")
    assert not problems


@slow
def test_a_page_that_was_not_edited_previews_the_edits_to_others(page, sample):
    chapter, appendix = (sample / f"{name}.md" for name in (CHAPTER, APPENDIX))
    start = "```{prf:corollary}"
    text = chapter.read_text("utf-8").replace(" (eq-18)", "")
    earlier = f"{start} New\n:label: cor-new\n\nFirst.\n```\n\n"
    chapter.write_text(text.replace(start, earlier + start), "utf-8")
    appendix.write_text(appendix.read_text("utf-8") + "\n$$\nz = 999\n$$ (eq-18)\n", "utf-8")
    builder.build(sample)
    preview = visit(page, sample, HOME)
    link(page, "(18)").focus()
    expect(preview).to_contain_text("999")
    link(page, "Corollary 1.2").focus()
    expect(preview).to_contain_text("Corollary 1.2 (The last)")
