"""A page that is printed without being scrolled."""

import pytest
from playwright.sync_api import expect

from pdtext import PearsonDirichlet, widgets
from tests.widgets.pages import NAMES, assert_follows, histogram, picture, settle, show

pytestmark = pytest.mark.browser

FAR_BELOW = '<div style="height: 3000px"></div>'
# The share of each canvas that is dark enough to see on white, as the printer is handed it.
RECORD_INK = """() => addEventListener("beforeprint", () => {
    window.ink = [...document.querySelectorAll("canvas")].map((canvas) => {
        const {data} = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
        let dark = 0;
        for (let i = 0; i < data.length; i += 4) {
            dark += data[i + 3] > 50 && data[i] + data[i + 1] + data[i + 2] < 400;
        }
        return (4 * dark) / data.length;
    });
})"""


def printed_ink(page):
    page.evaluate(RECORD_INK)
    page.pdf()
    return page.evaluate("window.ink")


@pytest.mark.parametrize(
    "names", [["WalkExplorer", "BesselNumbers"], pytest.param(NAMES, marks=pytest.mark.slow)]
)
def test_widgets_that_were_never_on_screen_are_drawn(page, tmp_path, names):
    show(page, tmp_path, *(getattr(widgets, name)() for name in names), before=FAR_BELOW)
    assert min(printed_ink(page)) > 0.002


def test_a_folded_widget_prints_a_full_sample_of_its_law(page, tmp_path):
    root = show(page, tmp_path, widgets.WalkExplorer(), before="<div hidden>")
    assert min(printed_ink(page)) > 0.002
    assert_follows(histogram(root), PearsonDirichlet(2, 3), PearsonDirichlet(2, 4))


def test_a_dark_page_prints_as_a_light_one_and_stays_dark(calm_page, tmp_path):
    root = show(calm_page, tmp_path, widgets.LaplaceTransform())
    light = printed_ink(calm_page)
    calm_page.evaluate("document.documentElement.dataset.theme = 'dark'")
    settle(calm_page)
    on_screen = picture(root)
    assert printed_ink(calm_page) == pytest.approx(light, rel=0.01)
    settle(calm_page)
    assert picture(root) == on_screen


@pytest.mark.slow
def test_paper_has_the_settings_in_black_and_nothing_to_press(calm_page, tmp_path, make):
    root = show(calm_page, tmp_path, make("WalkViewer"))
    calm_page.evaluate("document.documentElement.dataset.theme = 'dark'")
    root.locator(".pdtext-present").click()
    calm_page.evaluate("dispatchEvent(new Event('beforeprint'))")
    calm_page.emulate_media(media="print")
    expect(root.locator("button:visible, input:visible")).to_have_count(0)
    expect(root.locator(".pdtext-value:visible")).to_have_text(["5", "2"])
    expect(root).to_have_css("color", "rgb(0, 0, 0)")
    expect(root).to_have_css("background-color", "rgb(255, 255, 255)")
    expect(calm_page.locator("dialog")).to_have_count(0)
