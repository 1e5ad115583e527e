"""Every reader can work every widget."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from pdtext import widgets
from tests.widgets.pages import NAMES, picture, settle, show, sweep

pytestmark = pytest.mark.browser


def work(control):
    """Change a control from the keyboard."""
    kind, first = control.evaluate(
        "(c) => [c.type, c.type === 'range' ? c.value === c.min : c.selectedIndex === 0]"
    )
    if kind == "range":
        control.press("ArrowRight" if first else "ArrowLeft")
    elif kind == "select-one":
        control.select_option(index=1 if first else 0)
    else:
        control.press("Space")


@pytest.mark.parametrize("name", sweep("HistogramTest", "WalkViewer", "BesselNumbers"))
def test_each_control_changes_what_is_drawn(calm_page, tmp_path, make, name):
    root = show(calm_page, tmp_path, make(name))
    settle(calm_page)
    controls = root.locator(
        ".pdtext-controls :is(input, select, button):enabled:visible"
    ).element_handles()
    assert len(controls) >= 2
    # Last first, since an early control can switch off a later one.
    for control in reversed(controls):
        label = control.evaluate("(c) => c.ariaLabel ?? (c.labels[0] ?? c).textContent")
        before = picture(root)
        work(control)
        if label == "Run":
            calm_page.wait_for_function("(button) => button.textContent !== 'Run'", arg=control)
            calm_page.evaluate(
                "async () => { for (const _ of 'abc') await new Promise(requestAnimationFrame); }"
            )
            work(control)
        settle(calm_page)
        assert picture(root) != before, label


def test_a_view_of_space_turns_by_mouse_and_by_keyboard(calm_page, tmp_path):
    root = show(calm_page, tmp_path, widgets.WalkViewer(d=3))
    settle(calm_page)
    canvas, seen = root.locator("canvas").first, [picture(root)]
    for key in ("ArrowLeft", "ArrowUp"):
        canvas.press(key)
        settle(calm_page)
        seen.append(picture(root))
    canvas.drag_to(canvas, target_position={"x": 40, "y": 40})
    settle(calm_page)
    seen.append(picture(root))
    assert len({view for view, _ in seen}) == 4
    assert len({sticks for _, sticks in seen}) == 1


def swipe(page, x, y, across):
    touch = page.context.new_cdp_session(page)
    for step in range(7):
        point = {"x": x + across * step / 6, "y": y}
        kind = "touchMove" if step else "touchStart"
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [point]})
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    settle(page)


def test_touch_slides_turns_and_taps(phone, tmp_path):
    root = show(phone, tmp_path, widgets.SphereShadow())
    settle(phone)
    seen = [picture(root)[0]]
    box = root.locator("canvas").first.bounding_box()
    swipe(phone, box["x"] + 100, box["y"] + 100, 80)
    seen.append(picture(root)[0])
    flatten = root.get_by_role("slider", name="flatten")
    box = flatten.bounding_box()
    swipe(phone, box["x"] + 9, box["y"] + box["height"] / 2, box["width"])
    expect(flatten).to_have_value("1")
    seen.append(picture(root)[0])
    root.get_by_role("button", name="New sample").tap()
    settle(phone)
    assert len({*seen, picture(root)[0]}) == 4


@pytest.mark.slow
def test_all_fit_a_phone_and_pass_axe_in_both_themes(phone, tmp_path, make):
    roots = show(phone, tmp_path, *map(make, NAMES))
    expect(roots).to_have_count(len(NAMES))
    phone.set_viewport_size({"width": 375, "height": 1000 * len(NAMES)})
    settle(phone)
    overflowing = phone.evaluate(
        """() => [...document.querySelectorAll(".pdtext-widget *")].filter((part) =>
            part.getBoundingClientRect().right
            > part.closest(".pdtext-widget").getBoundingClientRect().right
        ).map((part) => part.outerHTML)"""
    )
    assert overflowing == []
    assert phone.evaluate("document.documentElement.scrollWidth") == 375
    canvases = phone.locator("canvas").evaluate_all(
        "(all) => all.map((c) => [c.ariaLabel, c.width / c.clientWidth])"
    )
    for summary, pixels_a_point in canvases:
        assert len(summary) > 30
        assert not {"NaN", "undefined"} & set(summary.replace(",", " ").replace(".", " ").split())
        assert pixels_a_point == pytest.approx(2, abs=0.01)
    for theme in ("light", "dark"):
        phone.evaluate("(theme) => { document.documentElement.dataset.theme = theme; }", theme)
        violations = Axe().run(phone).response["violations"]
        assert [x for x in violations if x["impact"] in ("serious", "critical")] == []
