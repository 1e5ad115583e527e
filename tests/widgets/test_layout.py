"""A widget has its size from the start, and its controls hold still."""

import math

import pytest

from pdtext import widgets
from tests.widgets.pages import picture, settle, show, sweep

pytestmark = pytest.mark.browser

FAR_BELOW = '<div style="height: 3000px"></div>'
# Each distinct layout, from before the first picture to after every slider has been to both ends.
LAYOUTS = """async (root) => {
    const layouts = new Set();
    const note = () => {
        const {top, height} = root.getBoundingClientRect();
        const boxes = [...root.querySelectorAll("input, select, button")]
            .map((control) => control.getBoundingClientRect())
            .map((box) => [box.x, box.width && box.y - top, box.width].map(Math.round));
        layouts.add(JSON.stringify([height, boxes]));
    };
    const draw = async () => {
        for (const _ of "abc") await new Promise(requestAnimationFrame);
        note();
    };
    note();
    root.scrollIntoView();
    await draw();
    for (const end of ["min", "max"]) {
        for (const slider of root.querySelectorAll("input[type=range]:not([name^=weight])")) {
            slider.value = slider[end];
            slider.dispatchEvent(new Event("input"));
            await draw();
        }
    }
    for (const control of root.querySelectorAll("[type=checkbox], .pdtext-buttons button")) {
        control.click();
        await draw();
    }
    return [...layouts];
}"""


@pytest.mark.parametrize("name", sweep("BallHunt"))
@pytest.mark.parametrize("width", [374, pytest.param(696, marks=pytest.mark.slow)])
def test_nothing_moves_whatever_is_set(calm_page, tmp_path, make, name, width):
    calm_page.set_viewport_size({"width": width, "height": 844})
    root = show(calm_page, tmp_path, make(name), before=FAR_BELOW)
    assert len(root.evaluate(LAYOUTS)) == 1
    assert root.bounding_box()["height"] < 844


@pytest.mark.slow
def test_many_matchings_come_in_legible_sets_that_hold_them_all(phone, tmp_path):
    root = show(phone, tmp_path, widgets.BesselNumbers(n=9, h=3))
    settle(phone)
    canvas, counts, pictures = root.locator("canvas"), [], []
    while (now := picture(root)) not in pictures:
        pictures.append(now)
        counts.append(int(canvas.get_attribute("aria-label").split()[0]))
        root.get_by_role("button", name="Show others").tap()
        settle(phone)
    assert sum(counts) == math.factorial(9) // (2**3 * math.factorial(3) ** 2)
    box = canvas.bounding_box()
    assert box["height"] < 400
    assert box["width"] * box["height"] / max(counts) > 50**2
