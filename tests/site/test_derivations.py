"""Derivations and the rounds of "Redo the proof", used in a browser."""

import re
from fractions import Fraction

import pytest
from playwright.sync_api import expect

from tests.site.reading import PHONE, UNFOLD, come_to_rest, lay_out_on_paper, visit, what_is_cut
from tests.site.test_pages import violations

pytestmark = pytest.mark.browser


@pytest.fixture
def proof(page, address):
    page.set_viewport_size(PHONE)
    visit(page, f"{address}/book/family/proof.html")
    return page


def chain_rule(page):
    """The derivative of u, whose three lines ask for 2t, for nothing, and for a - 1."""
    return page.locator("#the-small-walk-once-more .pdtext-steps").first


def press(part, name):
    part.get_by_role("button", name=name, exact=True).click()


def answer(part, text):
    part.get_by_label("Your answer").fill(text)
    part.get_by_label("Your answer").press("Enter")


def shown(part):
    return part.locator(".pdtext-reason:visible")


def test_a_derivation_reads_straight_through_and_can_be_tried(proof):
    steps = chain_rule(proof)
    expect(shown(steps)).to_have_count(3)
    press(steps, "Try it yourself")
    expect(shown(steps)).to_have_count(0)
    expect(steps.get_by_label("Your answer")).to_be_focused()
    answer(steps, "t")
    expect(steps).to_contain_text("has a number in front")
    expect(shown(steps)).to_have_count(0)
    answer(steps, "t + t")
    expect(shown(steps)).to_have_count(1)
    proof.keyboard.press("Enter")  # "Next line" has the focus.
    expect(shown(steps)).to_have_count(2)
    press(steps, "Show me")
    expect(shown(steps)).to_have_count(3)
    expect(steps).to_contain_text("You found 1 of 2")
    assert proof.evaluate("localStorage.getItem('pdtext-progress')") is None


@pytest.mark.slow
def test_an_attempt_can_be_left_and_begun_again_and_prints_whole(proof):
    steps = chain_rule(proof)
    press(steps, "Try it yourself")
    answer(steps, "2t")
    press(steps, "Show it all")
    expect(shown(steps)).to_have_count(3)
    press(steps, "Try it yourself")
    expect(steps.locator("form")).to_have_count(1)
    expect(steps.get_by_label("Your answer")).to_have_value("")
    lay_out_on_paper(proof)
    expect(shown(steps)).to_have_count(3)


@pytest.mark.slow
def test_a_derivation_that_is_being_tried_is_accessible(proof):
    press(chain_rule(proof), "Try it yourself")
    answer(chain_rule(proof), "7")
    come_to_rest(proof)
    assert violations(proof) == []


@pytest.mark.slow
def test_the_relations_line_up_and_a_reason_is_beside_its_line_only_if_there_is_room(proof):
    steps = chain_rule(proof)
    for width, is_beside in ((390, False), (1280, True), (390, False)):
        proof.set_viewport_size({"width": width, "height": 800})
        come_to_rest(proof)
        lines = [line.bounding_box() for line in steps.locator("div.math mjx-math").all()]
        assert max(line["x"] for line in lines) - min(line["x"] for line in lines) < 1
        for line, reason in zip(lines, shown(steps).all(), strict=True):
            box = reason.bounding_box()
            assert (box["x"] >= line["x"] + line["width"]) == is_beside
            assert is_beside or box["y"] >= line["y"] + line["height"]


def walk_of(round):
    tex = round.locator(".math[data-tex^='PD(']").get_attribute("data-tex")
    return tuple(map(int, re.findall(r"\d+", tex)))


@pytest.mark.slow
def test_the_proof_can_be_redone_for_fresh_walks(proof):
    proof.evaluate(UNFOLD)
    come_to_rest(proof)
    round = proof.locator("#redo-alone")
    round.scroll_into_view_if_needed()
    seen = []
    for _ in range(4):
        seen.append(walk_of(round))
        d, n = seen[-1]
        beta = (n - 1) * (d - 1) // 2
        order, (one, two) = Fraction(n * (d + 1) - d, 2), {4: (6, 3), 5: (10, 15)}[n]
        answer(round, f"{n}, {order}, {order}")
        answer(round, f"{n}, {beta + n - 1}")
        answer(round, f"{beta - 1}, {one}, {beta}, {two}, {beta + 1}")
        answer(round, f"{2 * beta - 2}, {2 * beta}, {2 * beta + 2}")
        answer(round, f"{beta - 1}, {one}, {two}")
        expect(round).to_contain_text("Each u has a constant too")
        assert what_is_cut(proof) == []
        # The main theorem's coefficients, over the first of them.
        answer(round, f"{beta - 1}, {one}/(2*{beta}), {two}/(4*{beta}*{beta + 1})")
        proof.keyboard.press("Enter")  # One too many.
        expect(round).to_contain_text("you found every missing piece")
        press(round, "Another walk")
        expect(shown(round)).to_have_count(0)
    assert len(set(seen)) == 4


@pytest.mark.slow
def test_the_last_round_is_in_letters_and_the_sheet_opens_without_losing_it(proof):
    round = proof.locator("#redo-letters")
    for text in ("d(n-1)", "n", "v - 0.5", "t^(n-2h)"):
        answer(round, text)
    expect(round).to_contain_text("Type only what is missing: a formula in h, n.")
    round.get_by_text("The sheet of facts").click()
    expect(round.get_by_text("To tidy up")).to_be_visible()
    expect(round.get_by_label("Your answer")).to_have_value("t^(n-2h)")
    for text in ("n-2h", "nd-n-d-1", "b-1", "2β+n-2", "2Beta+2h-2", "(1-y^2)^(beta+h-1)", "h+ß"):
        answer(round, text)
    expect(round).to_contain_text("you found every missing piece")
    progress = proof.locator(".bd-docs-nav a.current .pdtext-progress")
    expect(progress).to_have_text(re.compile(r"^1/"))


@pytest.mark.slow
def test_a_round_keeps_its_walk_and_its_place_until_progress_is_cleared(proof):
    round = proof.locator("#redo-guided")
    round.scroll_into_view_if_needed()
    d, n = walk_of(round)
    answer(round, f"{n * d - d + n}/2")
    press(round, "Show me")
    round.get_by_label("Your answer").fill("<b>1 +")
    proof.once("dialog", lambda dialog: dialog.dismiss())
    press(round, "Another walk")
    proof.reload()
    come_to_rest(proof)
    assert walk_of(round) == (d, n)
    expect(shown(round)).to_have_count(2)
    expect(round.get_by_label("Your answer")).to_have_value("<b>1 +")
    proof.once("dialog", lambda dialog: dialog.accept())
    proof.locator(".pdtext-clear").dispatch_event("click")
    expect(shown(round)).to_have_count(0)
    lay_out_on_paper(proof)
    expect(shown(round)).to_have_count(0)


@pytest.mark.slow
def test_the_sheet_prints_on_one_page(page, address):
    visit(page, f"{address}/book/reference/proof-sheet.html")
    for paper in ("A4", "Letter"):
        assert len(re.findall(rb"/Type /Page\b", page.pdf(format=paper))) == 1
