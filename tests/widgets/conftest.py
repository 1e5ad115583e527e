import pytest

from pdtext import widgets
from tools.browser import watched_page


@pytest.fixture
def make(monkeypatch):
    """Build a widget as the site does, with two stops a trait where tabulating is slow."""
    monkeypatch.setenv("PDTEXT_SITE", "1")

    def build(name):
        # Every control is then in use, and stays so if it is moved by one stop.
        start = {"WalkViewer": {"steps": "gamma"}, "BallHunt": {"n": 2}}.get(name, {})
        widget = getattr(widgets, name)(**start)
        for trait in widget._law if widget._slow else ():
            stops = widget._setup["stops"][trait]
            start = max(0, stops.index(getattr(widget, trait)) - 1)
            widget._setup["stops"][trait] = stops[start : start + 2]
        return widget

    return build


@pytest.fixture
def calm_page(browser):
    """A page with reduced motion, where a picture changes only if the reader changes it."""
    with watched_page(browser, reduced_motion="reduce") as (page, problems):
        yield page
    assert not problems


@pytest.fixture
def phone(browser):
    options = {"viewport": {"width": 375, "height": 760}, "has_touch": True, "is_mobile": True}
    with watched_page(browser, reduced_motion="reduce", device_scale_factor=2, **options) as (
        page,
        problems,
    ):
        yield page
    assert not problems
