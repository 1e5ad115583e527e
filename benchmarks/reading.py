"""Weigh the chapters, and time a first screen, beside release 0.2.0: python -m benchmarks.reading

It needs the built site. The first run clones that release into `_build` and builds it.
"""

import statistics
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

from playwright.sync_api import Browser, sync_playwright

from benchmarks import page
from benchmarks.release import ROOT, released_tree
from pdtext._pages.book import contents
from tools.background import serving
from tools.browser import launch

TIMED = "book/family/proof"
PHONE = {"width": 390, "height": 844}
REPEATS = 9
# A time stamp makes Chromium report its counters at that instant.
_STAMP_WHEN_TYPESET = """requestAnimationFrame(function look() {
    const showing = [...document.querySelectorAll("article .math")].filter((formula) => {
        const { top, bottom, height } = formula.getBoundingClientRect();
        return height && bottom > 0 && top < innerHeight;
    });
    const set = showing.length && showing.every((formula) => formula.querySelector("mjx-math"));
    // The stamp waits a frame, so that the painting counts.
    requestAnimationFrame(set ? () => console.timeStamp(window.stamp = "typeset") : look);
})"""
_READ_TO_THE_END = """async () => {
    for (const fold of document.querySelectorAll("article details")) fold.open = true;
    for (const picture of document.querySelectorAll("article img, article canvas")) {
        picture.scrollIntoView();
        await new Promise((resolve) => setTimeout(resolve, 50));
    }
}"""
_ALL_TYPESET = '!document.querySelector("article .math:not(:has(mjx-container))")'


def released_site() -> Path:
    clone = released_tree()
    if not (clone / "_build/html/lite").exists():
        subprocess.run([sys.executable, "-E", "make.py", "book"], cwd=clone, check=True)
    return clone / "_build/html"


def bytes_loaded(browser: Browser, url: str) -> int:
    with browser.new_context(viewport=PHONE, reduced_motion="reduce") as context:
        tab, responses = context.new_page(), []
        tab.on("response", lambda response: responses.append(response))
        tab.goto(url)
        tab.evaluate(_READ_TO_THE_END)
        tab.wait_for_function(_ALL_TYPESET, timeout=120_000)
        tab.wait_for_timeout(500)
        fetched = {each.url: each for each in responses if each.url.startswith("http")}
        return sum(len(response.body()) for response in fetched.values())


def first_screen(browser: Browser, url: str) -> float:
    """Return the processor seconds that the page's process takes to typeset its first screen."""
    with browser.new_context(viewport=PHONE) as context:
        tab, stamps = context.new_page(), []
        tab.goto(url.replace(f"{TIMED}.html", "licences.txt"))  # This starts the process.
        devtools = context.new_cdp_session(tab)
        devtools.send("Performance.enable")
        devtools.on("Performance.metrics", lambda stamp: stamps.append(stamp))
        tab.add_init_script(_STAMP_WHEN_TYPESET)
        before = devtools.send("Performance.getMetrics")
        tab.goto(url)
        tab.wait_for_function("window.stamp", polling=100)
        return _processor_time(stamps[0]) - _processor_time(before)


def _processor_time(stamp: dict) -> float:
    return next(each["value"] for each in stamp["metrics"] if each["name"] == "ProcessTime")


def main() -> None:
    site = ROOT / "_build/html"
    if not (site / f"{TIMED}.html").exists():
        sys.exit("The site is not built: run `make book` first.")
    released = released_site()
    # A chapter that the release lacks would be compared with an error page.
    shared = {
        n: path for path, n, _ in contents(ROOT) if n and (released / f"{path}.html").exists()
    }
    with serving(released) as old, serving(site) as new, sync_playwright() as playwright:
        browser = launch(playwright)

        def both(measure: Callable, path: str) -> list[float]:
            return [measure(browser, f"http://127.0.0.1:{port}/{path}.html") for port in (old, new)]

        sizes = {n: both(bytes_loaded, path) for n, path in shared.items()}
        times = [both(first_screen, TIMED) for _ in range(REPEATS)]
        version = browser.version
    worst = max(sizes, key=lambda number: sizes[number][1] / sizes[number][0])
    measured = {
        "Chapter 7 (MB)": [size / 1e6 for size in sizes["7"]],
        f"The greatest ratio of any of its chapters or appendices, {worst} (MB)": [
            size / 1e6 for size in sizes[worst]
        ],
        "The first screen of chapter 7 (s)": list(map(statistics.median, zip(*times, strict=True))),
    }
    rows = [["At 390 px", "0.2.0", "Now", "Ratio"]]
    rows += [[name, f"{a:.2f}", f"{b:.2f}", f"{b / a:.2f}"] for name, (a, b) in measured.items()]
    method = f"{page.hardware('python -m benchmarks.reading')} The browser is Chromium {version}."
    text = f"{page.table(rows, right=(1, 2, 3))}\n\n{method}"
    print(text)
    page.rewrite(page.DOCS / "speed.md", "reading", text)


if __name__ == "__main__":
    main()
