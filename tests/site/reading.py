"""What the tests of the pages do as a reader would."""

from pathlib import Path

from tools.browser import wait_for_mathematics

PHONE = {"width": 390, "height": 844}
# Less margins of 20 mm, at 96 pixels to the inch.
A4 = {"width": 643, "height": 986}
UNFOLD = "for (const fold of document.querySelectorAll('article details')) fold.open = true"
AT_REST = """async () => {
    await document.fonts.ready;
    for (const _ of "abc") await new Promise(requestAnimationFrame);
    await Promise.allSettled(document.getAnimations().map((animation) => animation.finished));
}"""
_CUT = Path(__file__).with_name("cut.js").read_text(encoding="utf-8")


def visit(page, url, unfold=False):
    # A widget that runs would take a core from the test.
    page.emulate_media(reduced_motion="reduce")
    page.goto(url)
    if unfold:
        page.evaluate(UNFOLD)
    come_to_rest(page)


def come_to_rest(page):
    wait_for_mathematics(page)
    page.evaluate(AT_REST)


def what_is_cut(page):
    page.evaluate(AT_REST)
    return page.evaluate(f"() => {{ {_CUT}; return whatIsCut(); }}")


def lay_out_on_paper(page):
    page.emulate_media(media="print")
    page.set_viewport_size(A4)
    page.wait_for_selector("html.printing")
