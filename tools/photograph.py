"""Photograph a built page, as sheets with several lengths of it side by side."""

import io
from pathlib import Path

from PIL import Image
from playwright.sync_api import sync_playwright

from tools.browser import launch, wait_for_mathematics, watched_page

_HEIGHT = 1700
_SHEET_WIDTH = 1750
_UNFOLD = """() => {
    for (const fold of document.querySelectorAll("article details")) fold.open = true;
    document.querySelector(".pdtext-bar").style.visibility = "hidden";
}"""


def photograph(html: Path, folder: Path, *, dark: bool = False, narrow: bool = False) -> None:
    """Save the page's article with its folds open, and print any problem."""
    viewport = {"width": 390 if narrow else 1280, "height": _HEIGHT}
    with sync_playwright() as playwright:
        browser = launch(playwright)
        with watched_page(browser, viewport=viewport) as (page, problems):
            page.emulate_media(color_scheme="dark" if dark else "light")
            page.goto(html.resolve().as_uri(), timeout=120_000)
            page.evaluate(_UNFOLD)
            wait_for_mathematics(page)
            problems += page.eval_on_selector_all(
                "mjx-merror", "nodes => nodes.map((node) => 'MathJax: ' + node.title)"
            )
            box = page.locator("main").bounding_box()
            assert box is not None
            strips = []
            for top in range(0, int(box["y"] + box["height"]), _HEIGHT):
                page.evaluate("top => scrollTo({top, behavior: 'instant'})", top)
                # A widget starts only once it is on screen.
                page.wait_for_timeout(900 if page.locator(".pdtext-widget").count() else 100)
                seen = top - page.evaluate("scrollY")
                clip = {"x": box["x"], "y": seen, "width": box["width"], "height": _HEIGHT - seen}
                strips.append(Image.open(io.BytesIO(page.screenshot(clip=clip, timeout=120_000))))
    print(*problems, sep="\n")

    folder.mkdir(parents=True, exist_ok=True)
    stem = html.stem + ("-dark" if dark else "") + ("-narrow" if narrow else "")
    width = strips[0].width + 10
    across = max(1, _SHEET_WIDTH // width)
    for number, start in enumerate(range(0, len(strips), across), 1):
        row = strips[start : start + across]
        sheet = Image.new("RGB", (width * len(row), _HEIGHT), "grey")
        for column, strip in enumerate(row):
            sheet.paste(strip, (column * width, 0))
        sheet.save(path := folder / f"{stem}-{number}.png")
        print(path)
