"""The two pictures of chapter 3: what Python tabulates, and what the scripts simulate."""

import math

import numpy as np
import pytest
from playwright.sync_api import expect
from scipy import integrate, stats

from pdtext import PearsonGamma, simulate, widgets
from tests.widgets.pages import settle, show, state


def coin_cf(rho):
    return (np.exp(1j * rho) + np.exp(-1j * rho)).real / 2


def walk_cf(n, q):
    """Return the function Phi of n gamma steps in space, by quadrature over a step's length."""

    def cf(rho):
        # In space, the mean of cos(rho s C) over directions is sin(rho s) / (rho s).
        def integrand(s):
            return s ** (q - 1) * math.exp(-s) / math.gamma(q) * np.sinc(rho * s / math.pi)

        return integrate.quad_vec(integrand, 0, 50)[0] ** n

    return cf


CF = {
    "coin": coin_cf,
    "step": walk_cf(1, 2),
    "two steps": walk_cf(2, 2),
    "small walk": walk_cf(2, 3),
}


def mean_of_bells(m, x, power=1):
    """Return the mean over V of a power of the normal density of variance 2V, by quadrature."""

    # With V = s^2, the integrand has no pole at 0.
    def integrand(s):
        bell = np.exp(-(x**2) / (4 * s**2)) / math.sqrt(4 * math.pi * s**2)
        return 2 * s ** (2 * m - 1) * math.exp(-(s**2)) / math.gamma(m) * bell**power

    return integrate.quad_vec(integrand, 0, 12)[0]


@pytest.mark.parametrize("case", CF)
def test_stripes_tabulates_the_mean_cosine(case):
    table = widgets.Stripes(case=case)._curves
    rho = np.linspace(0, table["top"], len(table["cf"]))
    assert table["cf"] == pytest.approx(CF[case](rho), abs=1e-6)


@pytest.mark.parametrize("case", ["two steps", "small walk"])
def test_a_walks_curve_is_the_square_of_the_faint_one(case):
    table = widgets.Stripes(case=case)._curves
    assert table["cf"] == pytest.approx(np.square(table["beside"]["cf"]), rel=2e-5)


@pytest.mark.parametrize("m", [1, 1.5, 2, 4, 20])
def test_the_limit_is_the_mean_of_the_bells(m):
    table = widgets.BellCurves(m=m)._curves
    x = np.linspace(0, table["reach"], len(table["limit"]))
    assert table["limit"] == pytest.approx(mean_of_bells(m, x), rel=1e-4)
    assert table["single"] == pytest.approx(stats.norm.pdf(x, scale=math.sqrt(2 * m)), rel=1e-4)
    # The text alternative says so: a higher peak, and longer tails.
    assert table["limit"][0] > table["single"][0]
    assert table["limit"][-1] > table["single"][-1]
    v = np.linspace(0, table["gamma"]["top"], len(table["gamma"]["pdf"]))
    assert table["gamma"]["pdf"] == pytest.approx(stats.gamma.pdf(v, m), rel=1e-3)


@pytest.mark.parametrize(("n", "q", "m"), [(1, 2, 1), (2, 2, 2), (2, 3, 4)])
def test_the_limit_is_the_law_of_a_walks_first_coordinate(n, q, m):
    distances = np.abs(simulate.endpoints(PearsonGamma(3, n, q), 20_000, 0)[:, 0])

    def pvalue(shape):
        table = widgets.BellCurves(m=shape)._curves
        x = np.linspace(0, table["reach"], len(table["limit"]))
        cdf = 2 * integrate.cumulative_trapezoid(table["limit"], x, initial=0)
        return stats.kstest(distances, lambda r: np.interp(r, x, cdf)).pvalue

    assert pvalue(m) > 1e-3
    assert pvalue(m + 1) < 1e-9


@pytest.mark.browser
@pytest.mark.parametrize(
    ("case", "wrong"), [("step", "two steps"), ("two steps", "step"), ("small walk", "two steps")]
)
def test_the_mean_of_the_clouds_cosines_traces_phi(calm_page, tmp_path, case, wrong):
    root = show(calm_page, tmp_path, widgets.Stripes())
    root.get_by_role("combobox").select_option(case)
    settle(calm_page)
    sample = root.evaluate("(root) => root.pdtext.scene.sample()")
    rho, means = np.array(sample["trail"][1:]).T
    cosines = np.cos(np.outer(rho, sample["x"]))
    assert means == pytest.approx(cosines.mean(axis=1))
    errors = stats.sem(cosines, axis=1)
    assert np.abs((means - CF[case](rho)) / errors).max() < 4
    assert np.abs((means - CF[wrong](rho)) / errors).max() > 8
    expect(root.get_by_role("status")).to_contain_text(
        f"mean {np.cos(sample['x']).mean():.2f}. Theory gives {CF[case](1.0):.3g}"
    )


@pytest.mark.browser
def test_the_slider_lands_the_coins_piles_on_each_kind_of_stripe(calm_page, tmp_path):
    root = show(calm_page, tmp_path, widgets.Stripes())
    slider = root.get_by_role("slider", name="frequency")
    for stop, rho, words, mean in [
        (16, math.pi / 2, "between two stripes", "0.00"),
        (31, math.pi, "on negative stripes", "\N{MINUS SIGN}1.00"),
        (63, 2 * math.pi, "on positive stripes", "1.00"),
    ]:
        slider.fill(str(stop))
        assert state(root)["rho"] == pytest.approx(rho)
        expect(root.get_by_role("status")).to_have_text(
            f"All lie {words}: the 20 cosines have mean {mean}. Theory gives {mean}."
        )


def bells(root):
    settle(root.page)
    draws, average = root.evaluate(
        "(root) => { const s = root.pdtext.scene.sample(); return [s.draws, s.average()]; }"
    )
    reach = root.evaluate("(root) => root.pdtext.curves.reach")
    return np.array(draws), np.linspace(0, reach, len(average)), np.array(average)


@pytest.mark.browser
@pytest.mark.parametrize("m", [1, 4])
def test_many_bells_average_to_the_limit_and_not_to_one_bell(calm_page, tmp_path, m):
    root = show(calm_page, tmp_path, widgets.BellCurves(size=10_000))
    root.get_by_label("shape m").fill(str(m))
    draws, x, average = bells(root)
    assert stats.kstest(draws, stats.gamma(m).cdf).pvalue > 1e-3
    assert stats.kstest(draws, stats.gamma(m + 0.5).cdf).pvalue < 1e-9
    # At x = 0 a bell's height has no finite variance if m = 1.
    x, average = x[1:], average[1:]
    limit = mean_of_bells(m, x)
    errors = np.sqrt((mean_of_bells(m, x, power=2) - limit**2) / len(draws))
    assert np.abs((average - limit) / errors).max() < 4
    assert np.abs((average - stats.norm.pdf(x, scale=math.sqrt(2 * m))) / errors).max() > 8
    expect(root.get_by_role("button", name="One more curve")).to_be_disabled()


@pytest.mark.browser
def test_each_button_leaves_the_average_of_the_bells_drawn(calm_page, tmp_path):
    root = show(calm_page, tmp_path, widgets.BellCurves())
    first, _, _ = bells(root)
    for label, size, kept in [
        ("One more curve", 5, True),
        ("500 more", 505, True),
        ("Start again", 4, False),
    ]:
        root.get_by_role("button", name=label).click()
        draws, x, average = bells(root)
        assert len(draws) == size
        assert np.array_equal(draws[:4], first) == kept
        heights = stats.norm.pdf(x, scale=np.sqrt(2 * draws[:, None]))
        assert average == pytest.approx(heights.mean(axis=0), abs=2e-5)
