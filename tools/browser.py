"""Find or install a Chromium, and open pages in it with the network off.

`python -m tools.browser` makes sure that one starts, or says what to run.
"""

import os
import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any
from urllib.parse import urlsplit

from playwright.sync_api import Browser, Error, Page, Playwright, Route, sync_playwright

_NAMES = ("chromium", "chromium-browser", "google-chrome")
# A browser trusts localhost more than a classroom's laptop. A test may map this name here instead.
LAPTOP = "laptop.test"
_HERE = ("127.0.0.1", "localhost", LAPTOP)
_TYPESET = '!document.querySelector(".math:not([data-tex], details:not([open]) *)")'
_ADVICE = f"""The browser tests need Chromium, and none could be installed. Run one of these:

    sudo apt-get install chromium        (Debian)
    {sys.executable} -m playwright install --with-deps chromium

Then run `make test` again."""


def launch(playwright: Playwright, *flags: str) -> Browser:
    """Start the first Chromium on PATH that works, else Playwright's own."""
    for path in filter(None, map(shutil.which, _NAMES)):
        try:
            return playwright.chromium.launch(executable_path=path, args=flags)
        except Error:
            continue
    return playwright.chromium.launch(args=flags)


@contextmanager
def watched_page(browser: Browser, **options: Any) -> Iterator[tuple[Page, list[str]]]:
    """Yield a page cut off from the network, and a list that collects whatever goes wrong."""
    problems: list[str] = []

    def refuse(route: Route) -> None:
        problems.append(f"outside request: {route.request.url}")
        route.abort()

    context = browser.new_context(**({"viewport": {"width": 1280, "height": 800}} | options))
    context.route(_is_outside, refuse)
    page = context.new_page()
    page.on("pageerror", lambda error: problems.append(f"script error: {error}"))
    page.on("console", lambda m: problems.append(f"console: {m.text}") if m.type == "error" else 0)
    page.on("response", lambda r: problems.append(f"{r.status}: {r.url}") if r.status >= 400 else 0)
    page.on(
        "requestfailed",
        # Leaving a page aborts its requests, which is no fault of the page.
        lambda r: 0 if r.failure == "net::ERR_ABORTED" else problems.append(f"failed: {r.url}"),
    )
    try:
        yield page, problems
    finally:
        context.close()


def wait_for_mathematics(page: Page) -> None:
    """Wait until every formula that is not folded away has been typeset."""
    page.wait_for_function(_TYPESET, timeout=120_000)


def _is_outside(url: str) -> bool:
    parts = urlsplit(url)
    return parts.scheme in ("http", "https") and parts.hostname not in _HERE


def _starts() -> bool:
    with sync_playwright() as playwright:
        try:
            launch(playwright).close()
        except Error:
            return False
    return True


def _installers() -> Iterator[list[list[str]]]:
    if shutil.which("apt-get") and hasattr(os, "geteuid") and os.geteuid() == 0:
        yield [["apt-get", "update", "-q"], ["apt-get", "install", "-qy", "chromium"]]
    yield [[sys.executable, "-m", "playwright", "install", "chromium"]]


def main() -> None:
    if _starts():
        return
    environment = os.environ | {"DEBIAN_FRONTEND": "noninteractive"}
    for commands in _installers():
        if all(subprocess.run(c, env=environment).returncode == 0 for c in commands) and _starts():
            return
    sys.exit(_ADVICE)


if __name__ == "__main__":
    main()
