"""LaplaceArea and DerivativePairs: their tables against SymPy, and their play in a browser."""

import numpy as np
import pytest
import sympy as sp
from playwright.sync_api import expect

from pdtext import widgets
from tests.widgets.pages import picture, settle, show

t, a = sp.symbols("t a", positive=True)
FUNCTIONS = {
    "1": sp.Integer(1),
    "t - 1": t - 1,
    "(t - 1)^2/2": (t - 1) ** 2 / 2,
    "small walk": 3 * t**2 - 1,
}


def area_past(function, r, start):
    """Integrate by parts, until the polynomial is used up."""
    f = FUNCTIONS[function]
    return np.exp(-r * start) * sum(
        float(f.diff(t, k).subs(t, start)) / r ** (k + 1) for k in range(3)
    )


@pytest.mark.parametrize("function", FUNCTIONS)
@pytest.mark.parametrize("r", [0.5, 1.23, 2])
def test_the_shaded_region_has_the_area_and_the_shares_that_are_stated(function, r):
    curves = widgets.LaplaceArea(function=function, r=r)._curves
    area = area_past(function, r, 1)
    assert [curves["area"], curves["formula"]] == pytest.approx([area, area], rel=1e-5)
    assert curves["beyond"] == pytest.approx(area_past(function, r, 12) / area, abs=1e-5)
    assert area_past(function, r, curves["nineTenths"]) / area == pytest.approx(0.1, abs=2e-4)
    drawn = np.trapezoid(curves["product"], np.linspace(1, 12, len(curves["product"])))
    assert drawn == pytest.approx(area * (1 - curves["beyond"]), rel=5e-3)
    assert max(curves["product"]) < curves["top"]


@pytest.mark.parametrize("function", FUNCTIONS)
def test_the_other_curves_are_the_function_the_weight_and_the_transform(function):
    curves = widgets.LaplaceArea(function=function, r=0.7)._curves
    f = [float(FUNCTIONS[function].subs(t, x)) for x in np.linspace(1, 12, 13)]
    assert curves["f"][::10] == pytest.approx(f, abs=1e-3)
    assert curves["weight"][::10] == pytest.approx(np.exp(-0.7 * np.arange(13)), abs=1e-3)
    areas = [area_past(function, r, 1) for r in (0.5, 1, 1.5, 2)]
    assert curves["transform"][::20] == pytest.approx(areas, abs=1e-3 * areas[0])


@pytest.mark.parametrize("function", FUNCTIONS)
def test_the_area_and_the_formula_show_the_same_four_figures_at_every_stop(function):
    for r in widgets.LaplaceArea.r.stops:
        curves = widgets.LaplaceArea._tabulate(function, r)
        assert f"{curves['area']:.4g}" == f"{curves['formula']:.4g}"


def u(lowered):
    """Return u with index a - lowered, times the constant 2^a a!."""
    return 2**lowered * sp.ff(a, lowered) * (t**2 - 1) ** (a - lowered)


def term(standing, lowered):
    return t ** len(standing) * u(lowered)


def is_zero(expression):
    return expression.subs({a: 11, t: sp.Rational(7, 5)}) == 0


@pytest.mark.parametrize("n", range(2, 7))
def test_the_piles_add_up_to_sympys_derivative(n):
    curves = widgets.DerivativePairs(n=n)._curves
    terms, piles = curves["terms"], curves["piles"]
    for h, pile in enumerate(piles):
        assert len(set(pile)) == len(pile)
        assert {(len(terms[way]["standing"]), terms[way]["lowered"]) for way in pile} == {
            (n - 2 * h, n - h)
        }
    total = sum(len(pile) * term(**terms[pile[0]]) for pile in piles)
    assert is_zero(total - u(0).subs(a, 11).diff(t, n))


def test_the_choices_after_each_way_add_up_to_its_derivative():
    terms = widgets.DerivativePairs(n=5)._curves["terms"]
    unfinished = [way for way in terms if len(way) < 5]
    assert len(unfinished) == 1 + 1 + 2 + 4 + 10
    for way in unfinished:
        choices = [0, *terms[way]["standing"]]
        after = sum(term(**terms[f"{way}{choice}"]) for choice in choices)
        assert is_zero(after - term(**terms[way]).diff(t)), way


@pytest.mark.browser
@pytest.mark.slow
def test_the_dot_leaves_a_trail_and_the_axes_hold_still(phone, tmp_path):
    root = show(phone, tmp_path, widgets.LaplaceArea())
    root.get_by_role("combobox").select_option("(t - 1)^2/2")
    settle(phone)
    before, boxes = picture(root), [x.bounding_box() for x in root.locator("canvas").all()]
    # 8 exp(-1/2), of which a share exp(-5.5) (1 + 5.5 + 5.5^2/2) lies past t = 12.
    root.get_by_label("distance r").fill("0.5")
    expect(root.get_by_role("status")).to_have_text(
        "Shaded area: 4.852 (8.8% lies past t = 12). Formula for F: 4.852."
    )
    assert [x.bounding_box() for x in root.locator("canvas").all()] == boxes
    root.get_by_label("distance r").fill("1")
    settle(phone)
    assert [now == then for now, then in zip(picture(root), before, strict=True)] == [True, False]


def button(root, name):
    return root.get_by_role("button", name=name, exact=True)


def play(root, *moves):
    """Press buttons by name. The number 0 acts on u, and k on the t of derivative k."""
    for move in moves:
        if isinstance(move, int):
            move = f"act on the t of {move}" if move else "act on u"
        button(root, move).press("Enter")
    settle(root.page)


def described(root):
    """Return the text alternatives of the way in play, and of the piles."""
    return [canvas.get_attribute("aria-label") for canvas in root.locator("canvas").all()]


@pytest.mark.browser
@pytest.mark.slow
def test_three_derivatives_have_four_ways_and_a_repeat_is_not_counted(calm_page, tmp_path):
    root = show(calm_page, tmp_path, widgets.DerivativePairs())
    status = root.get_by_role("status")
    play(root, 0, 1, 0, "next way", 0, 0, 2)
    assert described(root)[1].endswith("Their sum is 2 t u sub a−2.")
    play(root, "Undo", 2)
    expect(status).to_contain_text("not counted again")
    assert described(root)[1].endswith("Their sum is 2 t u sub a−2.")
    play(root, "Undo", 0)
    expect(status).to_have_text("You have found 3 ways, but not yet all of them.")
    play(root, "Undo", 1)
    expect(status).to_contain_text("You have found all 4 ways")
    assert described(root)[1].endswith("is t to the power 3 u sub a−3, plus 3 t u sub a−2.")
    play(root, "Empty piles")
    assert described(root)[1].endswith("Their sum is 0.")


@pytest.mark.browser
def test_only_legal_moves_are_offered_and_the_keyboard_keeps_its_place(calm_page, tmp_path):
    root = show(calm_page, tmp_path, widgets.DerivativePairs(n=4))
    offered = root.locator(".pdtext-buttons button:enabled")
    expect(offered).to_have_text(["Show every way", "act on u"])
    play(root, 0, 0, 1)
    expect(offered).to_have_text(["Undo", "Show every way", "act on u", "t of 2"])
    expect(button(root, "act on u")).to_be_focused()
    assert described(root)[0].endswith("Pairs: 1 with 3. The term is t u sub a−2.")
    play(root, "Undo", "Undo", "Undo")
    expect(offered).to_have_text(["Show every way", "act on u"])
    button(root, "Show every way").dblclick()
    expect(root.get_by_role("status")).to_contain_text("all 10 ways")


@pytest.mark.browser
@pytest.mark.slow
def test_each_n_keeps_its_own_game(calm_page, tmp_path):
    root = show(calm_page, tmp_path, widgets.DerivativePairs(n=4))
    play(root, 0, 0, 1, 2, "next way", 0, 0, 0)
    before = described(root)
    root.get_by_label("derivatives n").fill("2")
    play(root, 0, 1)
    assert described(root)[1].endswith("Their sum is u sub a−1.")
    root.get_by_label("derivatives n").fill("6")
    play(root, 0, "Show every way")
    expect(root.get_by_role("status")).to_contain_text("These are all 76 ways")
    assert "15 ways with 1 pair, 45 ways with 2 pairs, 15 ways with 3" in described(root)[1]
    root.get_by_label("derivatives n").fill("4")
    settle(calm_page)
    assert described(root) == before


@pytest.mark.browser
@pytest.mark.slow
def test_a_tap_on_a_dot_makes_its_move_and_any_other_tap_makes_none(phone, tmp_path):
    root = show(phone, tmp_path, widgets.DerivativePairs(n=5))
    settle(phone)
    board = root.locator("canvas").first
    box = board.bounding_box()
    on_dot, on_term = 0.38 * box["height"], 0.85 * box["height"]
    for k, y in [(2, on_dot), (1, on_dot), (2, on_dot), (3, on_term), (1, on_dot), (1, on_dot)]:
        board.tap(position={"x": (k - 0.5) * box["width"] / 5, "y": y})
    settle(phone)
    assert described(root)[0].startswith("3 of 5 derivatives placed. Pairs: 1 with 3.")
