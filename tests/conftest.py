"""Fixtures that every browser test shares."""

from pathlib import Path

import matplotlib
import pytest
from playwright.sync_api import sync_playwright

from tools.browser import LAPTOP, launch, watched_page

matplotlib.use("Agg")

ROOT = Path(__file__).parent.parent


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        yield launch(playwright, f"--host-resolver-rules=MAP {LAPTOP} 127.0.0.1")


@pytest.fixture
def page(browser):
    """A page that cannot reach the network, and fails its test on any error."""
    with watched_page(browser) as (page, problems):
        yield page
    assert not problems


@pytest.fixture(scope="session")
def site():
    folder = ROOT / "_build" / "html"
    if not (folder / "book" / "index.html").exists():
        pytest.fail("The site is not built: run `make book` first.")
    return folder
