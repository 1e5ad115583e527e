"""A widget fills the screen, can be read from the back, and goes back to its place."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from pdtext import widgets
from tests.widgets.pages import NAMES, histogram, settle, show, state, sweep

pytestmark = pytest.mark.browser

RECORD_CANVAS = """
    window.drawn = {type: [], lines: []};
    const canvas = CanvasRenderingContext2D.prototype;
    for (const [method, kind, size] of [
        ["fillText", "type", (context) => context.font.match(/([\\d.]+)px/)[1]],
        ["stroke", "lines", (context) => context.lineWidth],
    ]) {
        const paint = canvas[method];
        canvas[method] = function (...given) {
            const {a, b} = this.getTransform();
            const shown = this.canvas.clientWidth / this.canvas.width;
            drawn[kind].push(size(this) * Math.hypot(a, b) * shown);
            paint.apply(this, given);
        };
    }
"""
SIZES = """async (root) => {
    window.drawn = {type: [], lines: []};
    root.pdtext.frame(0, true);
    const written = [...root.querySelectorAll("*")]
        .filter((part) => [...part.childNodes].some((node) => node.nodeType === Node.TEXT_NODE))
        .map((part) => parseFloat(getComputedStyle(part).fontSize));
    return [Math.min(...written, ...drawn.type), Math.min(...drawn.lines)];
}"""
OVERFLOW = "(root) => [root.scrollWidth - root.clientWidth, root.scrollHeight - root.clientHeight]"
BROWSERS = {
    "willing": "",
    "without it": "delete Element.prototype.requestFullscreen",
    "refusing": "Element.prototype.requestFullscreen = () => Promise.reject(new TypeError())",
}


def present(root):
    root.locator("button.pdtext-present").click()
    root.page.evaluate(
        "async () => { for (const _ of 'abc') await new Promise(requestAnimationFrame); }"
    )
    settle(root.page)


def assert_fills(root):
    assert root.bounding_box() == {"x": 0, "y": 0} | root.page.viewport_size
    assert root.evaluate(OVERFLOW) == [0, 0]


@pytest.mark.parametrize("name", sweep("LaplaceTransform"))
def test_on_a_projector_type_is_large_and_lines_are_thick(calm_page, tmp_path, make, name):
    calm_page.set_viewport_size({"width": 1920, "height": 1080})
    calm_page.add_init_script(RECORD_CANVAS)
    root = show(calm_page, tmp_path, make(name))
    present(root)
    assert_fills(root)
    smallest_type, thinnest_line = root.evaluate(SIZES)
    assert smallest_type >= 24
    assert 2 <= thinnest_line < 10


@pytest.mark.slow
@pytest.mark.parametrize("name", NAMES)
def test_it_fits_every_screen(phone, tmp_path, make, name):
    phone.add_init_script(BROWSERS["without it"])
    root = show(phone, tmp_path, make(name))
    for width, height in [(1280, 720), (1024, 768), (768, 1024), (390, 664), (844, 340)]:
        phone.set_viewport_size({"width": width, "height": height})
        present(root)
        assert_fills(root)
        assert min(x.bounding_box()["height"] for x in root.locator("canvas").all()) >= 70
        phone.keyboard.press("Escape")


@pytest.mark.parametrize(
    ("kind", "way_out"),
    [
        ("willing", "button"),
        pytest.param("willing", "Escape", marks=pytest.mark.slow),
        pytest.param("willing", "browser", marks=pytest.mark.slow),
        pytest.param("without it", "button", marks=pytest.mark.slow),
        ("refusing", "Escape"),
    ],
)
def test_leaving_puts_everything_back(calm_page, tmp_path, kind, way_out):
    page = calm_page
    page.add_init_script(BROWSERS[kind])
    tall = "<style>main { padding: 2000px 0; transform: scale(1); overflow: hidden }</style>"
    root = show(page, tmp_path, widgets.BallHunt(), before=tall)
    page.evaluate("scrollTo(0, 1900)")
    root.get_by_label("dimension d").fill("4")
    settle(page)
    box, counts = root.bounding_box(), histogram(root).counts.tolist()
    present(root)
    assert_fills(root)
    assert page.evaluate("document.fullscreenElement !== null") == (kind == "willing")
    root.locator("canvas").first.click()
    page.evaluate("scrollTo(0, 0)")
    if way_out == "button":
        root.locator(".pdtext-present").click(delay=400)  # Too late for a double tap.
    elif way_out == "Escape":
        page.keyboard.press("Escape")
    else:
        page.evaluate("document.exitFullscreen()")
    expect(root.get_by_role("button", name="Full screen")).to_be_focused()
    page.wait_for_function("document.fullscreenElement === null")
    settle(page)
    assert (root.bounding_box(), page.evaluate("scrollY")) == (box, 1900)
    assert (state(root)["d"], histogram(root).counts.tolist()) == (4, counts)
    expect(root.get_by_role("button", name="Run")).to_be_visible()


@pytest.mark.slow
def test_a_double_tap_does_not_close_it_again(calm_page, tmp_path):
    root = show(calm_page, tmp_path, widgets.WalkViewer())
    root.get_by_role("button", name="Full screen").evaluate(
        """(button) => [1, 2].map(() => new MouseEvent("click", {detail: 1}))
            .forEach((tap) => button.dispatchEvent(tap))"""
    )
    expect(root.get_by_role("button", name="Close")).to_be_visible()


@pytest.mark.slow
def test_a_running_widget_runs_on(page, tmp_path):
    root = show(page, tmp_path, widgets.WalkExplorer())
    for _ in ("enter", "leave"):
        root.locator(".pdtext-present").press("Enter")
        before = root.locator("canvas").first.evaluate("(canvas) => canvas.toDataURL()")
        page.wait_for_function(
            "(before) => document.querySelector('canvas').toDataURL() !== before", arg=before
        )
        expect(root.get_by_role("button", name="Pause")).to_be_visible()


@pytest.mark.slow
def test_the_page_behind_is_out_of_reach_and_axe_is_content(calm_page, tmp_path):
    root = show(calm_page, tmp_path, widgets.WalkExplorer(), before='<a href="#x">Behind</a>')
    present(root)
    for _ in range(10):
        calm_page.keyboard.press("Tab")
        expect(calm_page.locator("a")).not_to_be_focused()
    violations = Axe().run(calm_page).response["violations"]
    assert [x for x in violations if x["impact"] in ("serious", "critical")] == []
