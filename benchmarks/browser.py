"""Time notebooks in the browser's Python and in native Python, each from a cold start.

    python -m benchmarks.browser [NOTEBOOK ... | --all]

The site must be built. With no names it takes the home page, the slowest chapters and a worksheet.
"""

import argparse
import sys
import time
from pathlib import Path
from unittest import mock

import nbformat
from nbclient import NotebookClient
from nbclient.output_widget import OutputWidget
from playwright.sync_api import Browser, sync_playwright

from benchmarks import page
from pdtext._site.lite import pyodide
from tools import lite
from tools.browser import launch

SITE = lite.ROOT / "_build" / "html"
FILES = SITE / "lite" / "files"
HOME = "00-home"
USUAL = [HOME, "03-pearson-gamma", "06-guess", "12-fitting", "C-moments", "06-guess-worksheet"]


def in_browser(browser: Browser, address: str, cdn: str, stem: str) -> tuple[float, float]:
    """Return the seconds from the click to the end of the first cell, and to that of the last."""
    with lite.reader(browser, address, cdn) as lab:
        start = time.perf_counter()
        lab.open(f"{stem}.ipynb")
        lab.press("Run All")
        if stem == HOME:
            lab.page.locator(".pdtext-widget canvas").first.wait_for(state="attached")
        first = time.perf_counter() - start
        if faults := lab.finish():
            sys.exit(f"{stem} failed in the browser:\n{faults[0]}")
        whole = time.perf_counter() - start
        print(f"{stem}: {whole:.0f} s", flush=True)
        return first, whole


def native(path: Path) -> tuple[float, float]:
    """Return the same two times for a new kernel of this Python."""
    ends = []
    client = NotebookClient(nbformat.read(path, 4), timeout=900)
    client.on_cell_executed = lambda **_: ends.append(time.perf_counter())
    start = time.perf_counter()
    # nbclient's stand-in for an Output widget writes to the kernel, and can then miss a reply.
    with mock.patch.object(OutputWidget, "sync_state"):
        client.execute()
    return ends[0] - start, ends[-1] - start


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("stems", metavar="NOTEBOOK", nargs="*", help="such as 06-guess")
    parser.add_argument("--all", action="store_true", help="every chapter and worksheet")
    options = parser.parse_args()
    known = sorted(
        p.stem for p in FILES.glob("*.ipynb") if b'"cell_type": "code"' in p.read_bytes()
    )
    stems = known if options.all else options.stems or USUAL
    if unknown := set(stems) - set(known):
        parser.error(f"the site has no notebook {min(unknown)}: has `make book` been run?")
    try:
        release = lite.find_pyodide()
    except lite.NoPyodide as error:
        sys.exit(str(error))

    rows = [["From a cold start", "Browser (s)", "Native (s)", "Ratio"]]
    with sync_playwright() as playwright, lite.served(SITE) as address, lite.served(release) as cdn:
        browser = launch(playwright)
        times = {stem: in_browser(browser, address, cdn, stem) for stem in stems}
        version = browser.version
    for stem in stems:
        pairs = zip(times[stem], native(FILES / f"{stem}.ipynb"), strict=True)
        for name, (slow, quick) in zip(("the first widget", f"`{stem}`"), pairs, strict=True):
            if stem == HOME or name != "the first widget":
                rows.append([name, f"{slow:.0f}", f"{quick:.1f}", f"{slow / quick:.1f}"])
    how = page.hardware(" ".join(["python -m benchmarks.browser", *sys.argv[1:]]))
    text = page.table(rows, right=(1, 2, 3))
    text += f"\n\n{how} The browser is Chromium {version}, with Pyodide {pyodide.VERSION}."
    print(text)
    page.rewrite(page.DOCS / "speed.md", "browser", text)


if __name__ == "__main__":
    main()
