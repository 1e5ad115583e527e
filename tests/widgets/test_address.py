"""On the site, the address holds a widget's settings."""

from urllib.parse import parse_qsl, urlsplit

import pytest
from playwright.sync_api import expect

from pdtext import widgets
from tests.widgets.pages import picture, settle, show, state, sweep

pytestmark = pytest.mark.browser

MOVE_EVERYTHING = """(root) => {
    for (const control of root.querySelectorAll(".pdtext-controls :is(input, select, button)")) {
        if (control.type === "range") {
            control.value = control.value === control.min ? control.max : control.min;
        } else if (control.type === "select-one") control.selectedIndex = 1;
        else if (/^New/.test(control.textContent) || control.type === "checkbox") {
            control.click();
        }
        if (control.type === "button" || !control.checkVisibility({visibilityProperty: true})) {
            continue;
        }
        for (const event of ["input", "change"]) control.dispatchEvent(new Event(event));
    }
}"""


def settings(page):
    return dict(parse_qsl(urlsplit(page.url).query))


@pytest.mark.parametrize("name", sweep())
def test_a_reload_brings_back_every_setting(calm_page, tmp_path, make, name):
    calm_page.clock.install()
    root = show(calm_page, tmp_path, make(name))
    usual = state(root)
    root.evaluate(MOVE_EVERYTHING)
    calm_page.clock.run_for(1000)
    chosen = state(root)
    assert chosen != usual
    calm_page.reload()
    assert state(root) == chosen
    expect(root.get_by_role("alert", include_hidden=True)).to_be_empty()


def test_two_of_a_kind_share_the_address_and_leave_the_rest_alone(calm_page, tmp_path, make):
    page = calm_page
    roots = show(page, tmp_path, make("BallHunt"), make("BallHunt"), address="?other=a+b")
    length = page.evaluate("history.replaceState({place: 7}, ''), history.length")
    assert page.url.endswith("?other=a+b")
    roots.first.get_by_label("dimension d").fill("3")
    roots.last.get_by_label("dimension d").fill("5")
    page.wait_for_url("**#widget-ball-hunt-2")
    assert settings(page) == {"other": "a b", "ball-hunt.d": "3", "ball-hunt-2.d": "5"}
    assert page.evaluate("[history.state, history.length]") == [{"place": 7}, length]
    page.reload()
    assert [state(root)["d"] for root in roots.all()] == [3, 5]


@pytest.mark.slow
def test_a_long_drag_stays_within_safaris_limit_and_ends_right(calm_page, tmp_path, make):
    page = calm_page
    page.clock.install(time=0)
    root = show(page, tmp_path, make("BallHunt"), before='<div style="height: 3000px"></div>')
    root.get_by_label("parameter q1").evaluate(
        """(slider) => {
            const replace = history.replaceState.bind(history);
            window.writes = 0;
            history.replaceState = (...given) => { writes++; replace(...given); };
            for (let move = 1; move <= 300; move++) setTimeout(() => {
                slider.value = move === 300 ? 6 : 2 + (move % 3);
                slider.dispatchEvent(new Event("input"));
            }, 100 * move);
        }"""
    )
    page.clock.run_for(31_000)
    assert page.evaluate("writes") < 70
    assert "ball-hunt.q1=6#" in page.evaluate("location.href")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "key", "values"),
    [
        ("WalkExplorer", "walk-explorer.d", ["", "1", "99", "2.5", "NaN", "null", "3,4", "%E0%"]),
        ("WalkExplorer", "walk-explorer.seed", ["-1", "1e99", "0.5", "true", "%7B%7D", "[1]"]),
        ("GuessWeights", "guess-weights.weights", ["1,1,1", "2,-1,0", "a,b,c", "[]", "1", ","]),
        ("GuessWeights", "guess-weights.reveal", ["1", "yes", "<b>x</b>"]),
        ("SignedWeights", "signed-weights.terms", ["0", "-2", "1.5"]),
        ("WalkViewer", "walk-viewer.steps", ["flight", "constructor", "2"]),
    ],
)
def test_a_bad_value_is_named_and_left_out(calm_page, tmp_path, make, name, key, values):
    root = show(calm_page, tmp_path, make(name))
    settle(calm_page)
    usual, plain = state(root), calm_page.url
    for value in values:
        calm_page.goto(f"{plain}?{key}={value}&x{key}=1")
        assert state(root) == usual, value
        trait = key.split(".")[1]
        expect(root.get_by_role("alert")).to_have_text(
            f"The link's {trait} could not be used. Set the controls, and copy a new link."
        )


@pytest.mark.slow
def test_a_link_typed_by_hand_may_copy_a_menu_and_is_told_of_a_wrong_name(
    calm_page, tmp_path, make
):
    query = "?walk-viewer.steps=Dirichlet&walk-viewer.N=9&walk-viewer.constructor=1"
    root = show(calm_page, tmp_path, make("WalkViewer"), address=query)
    assert state(root)["steps"] == "dirichlet"
    expect(root.get_by_role("alert")).to_contain_text("link's N, constructor could not be used")


@pytest.mark.slow
def test_after_back_the_address_still_says_what_is_shown(calm_page, tmp_path, make):
    page = calm_page
    root = show(page, tmp_path, make("BallHunt"), address="?ball-hunt.d=3#first")
    page.evaluate("location.hash = 'second'")
    root.get_by_label("dimension d").fill("4")
    page.wait_for_url("**?ball-hunt.d=4#widget-ball-hunt")
    page.go_back()
    page.wait_for_url("**?ball-hunt.d=4#first")
    assert state(root)["d"] == 4


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "query", "nearest"),
    [
        ("BesselNumbers", "bessel-numbers.n=3&bessel-numbers.h=5", {"n": 3, "h": 1}),
        ("SignedWeights", "signed-weights.d=4&signed-weights.q=1", {"d": 4, "q": 3}),
        ("HistogramTest", "histogram-test.d=2&histogram-test.case=PD(d/2-1)", {"d": 3}),
    ],
)
@pytest.mark.usefixtures("make")  # As on the site, but with every stop.
def test_values_that_clash_give_the_nearest_picture(calm_page, tmp_path, name, query, nearest):
    root = show(calm_page, tmp_path, getattr(widgets, name)(), address=f"?{query}")
    settle(calm_page)
    assert nearest.items() <= state(root).items()
    expect(root).to_have_attribute("aria-busy", "false")
    expect(root.get_by_role("alert")).to_contain_text("could not be used")


@pytest.mark.slow
def test_a_link_draws_what_python_would(calm_page, tmp_path, make):
    query = "?ball-hunt.d=3&ball-hunt.q1=2.5&ball-hunt.seed=9"
    made = widgets.BallHunt(d=3, n=2, q1=2.5, seed=9)
    roots = show(calm_page, tmp_path, make("BallHunt"), made, address=query)
    settle(calm_page)
    assert picture(roots.first) == picture(roots.last)


@pytest.mark.slow
@pytest.mark.parametrize(
    "clipboard", ["{writeText: async (text) => { window.copied = text; }}", "{}", "undefined"]
)
def test_the_link_is_copied_or_else_shown(calm_page, tmp_path, make, clipboard):
    calm_page.add_init_script(
        f"Object.defineProperty(navigator, 'clipboard', {{value: {clipboard}}})"
    )
    root = show(calm_page, tmp_path, make("BallHunt"))
    link, box = f"{calm_page.url}?ball-hunt.d=3#widget-ball-hunt", root.bounding_box()
    root.get_by_label("dimension d").fill("3")
    root.get_by_role("button", name="Copy link").click()
    if "writeText" in clipboard:
        expect(root.get_by_role("button", name="Copied")).to_be_visible()
        assert calm_page.evaluate("copied") == link
    else:
        expect(root.get_by_label("Copy this link")).to_be_focused()
        assert calm_page.evaluate("String(getSelection())") == link
    assert root.bounding_box() == box


@pytest.mark.slow
def test_off_the_site_the_address_is_neither_read_nor_written(calm_page, tmp_path, monkeypatch):
    monkeypatch.delenv("PDTEXT_SITE", raising=False)
    root = show(calm_page, tmp_path, widgets.BallHunt(), address="?ball-hunt.d=3")
    root.get_by_label("steps n").fill("2")
    assert state(root)["d"] == 2
    assert calm_page.evaluate("location.href").endswith("?ball-hunt.d=3")
    expect(root.get_by_role("button", name="Copy link")).to_have_count(0)
