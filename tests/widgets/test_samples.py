"""What a widget simulates follows the law that it names, and its verdicts are right."""

from types import SimpleNamespace

import numpy as np
import pytest
from playwright.sync_api import expect
from scipy import optimize, stats

from pdtext import PearsonDirichlet, PearsonGamma, RandomFlight, goodness, widgets
from tests.widgets.pages import assert_follows, histogram, settle, show, wait_for_sample

pytestmark = pytest.mark.browser

RECORD_VERDICTS = """<script>
    const verdicts = new Set();
    new MutationObserver(() => {
        const verdict = document.querySelector(".pdtext-status")?.textContent.split(": ")[1];
        if (verdict) verdicts.add(verdict);
    }).observe(document, {subtree: true, childList: true});
</script>"""


@pytest.mark.slow
def test_the_explorers_sample_follows_its_slider(page, tmp_path):
    root = show(page, tmp_path, widgets.WalkExplorer())
    old, new = PearsonDirichlet(2, 3), PearsonDirichlet(2, 4)
    wait_for_sample(root, 10**6)
    assert_follows(histogram(root), old, new)
    root.get_by_label("steps n").fill("4")
    wait_for_sample(root, 10**6)
    assert_follows(histogram(root), new, old)
    drawn = root.evaluate("(root) => root.pdtext.curves.density.pdf")
    assert drawn[1:-1] == pytest.approx(new.pdf(np.linspace(0, 1, len(drawn)))[1:-1], abs=1e-3)


def test_the_verdict_is_pythons_and_a_wrong_law_is_rejected(page, tmp_path):
    root = show(page, tmp_path, widgets.HistogramTest(case="PG(d)", n=3))
    wait_for_sample(root, 10**6)
    expected = goodness.chi_square(histogram(root), PearsonGamma(3, 3))
    test = root.evaluate("(root) => root.pdtext.scene.test()")
    assert test["dof"] == expected.dof
    assert test["statistic"] == pytest.approx(expected.statistic, rel=1e-3)
    assert test["p"] == pytest.approx(expected.pvalue, abs=0.01)
    expect(root.get_by_role("status")).to_contain_text(": not rejected")
    root.get_by_label("Wrong law").check()
    expect(root.get_by_role("status")).to_contain_text("p < 0.0001: rejected")
    expect(root.get_by_role("status")).to_contain_text("ever since")
    assert histogram(root).size == 10**6


def test_a_case_that_needs_three_dimensions_moves_the_slider(calm_page, tmp_path):
    root = show(calm_page, tmp_path, widgets.HistogramTest(d=2))
    root.get_by_role("combobox").select_option("PD(d/2-1)")
    settle(calm_page)
    expect(root.get_by_label("dimension d")).to_have_value("3")
    assert_follows(histogram(root), PearsonDirichlet(3, 5, 0.5), PearsonDirichlet(3, 5, 1))


def test_stretching_turns_one_law_into_the_other(calm_page, tmp_path):
    root = show(calm_page, tmp_path, widgets.Connection())
    settle(calm_page)
    assert_follows(histogram(root), PearsonDirichlet(2, 3), PearsonDirichlet(2, 3, 1))
    root.get_by_role("slider", name="stretch").press("End")
    settle(calm_page)
    assert_follows(histogram(root), PearsonGamma(2, 3), PearsonGamma(2, 3, scale=1.06))


def test_the_flattened_sphere_has_the_walks_law(calm_page, tmp_path):
    root = show(calm_page, tmp_path, widgets.SphereShadow(d=3, n=3, flatten=1))
    settle(calm_page)
    assert_follows(histogram(root), PearsonDirichlet(3, 3, 2), PearsonDirichlet(3, 4, 2))


def test_the_flights_histogram_holds_those_that_have_turned(calm_page, tmp_path):
    root = show(calm_page, tmp_path, widgets.FlightCloud())
    settle(calm_page)
    flight = RandomFlight(2, 2)
    turned = SimpleNamespace(cdf=lambda r: flight.cdf(np.minimum(r, 2 - 1e-12)))
    assert_follows(histogram(root), turned, flight.diffusion)
    # exp(-2) have not turned; in the plane, diffusion puts exp(-t/2) beyond r = t.
    expect(root.get_by_role("status")).to_contain_text(
        "14% have not turned, and diffusion puts 37%"
    )


def test_the_hunt_gives_each_step_its_parameter_and_knows_a_uniform_walk(calm_page, tmp_path):
    root = show(calm_page, tmp_path, widgets.BallHunt(d=3, n=2, q1=2, q2=5))
    settle(calm_page)
    lopsided, even = (
        SimpleNamespace(cdf=lambda volume, q=q: PearsonDirichlet(3, 2, q).cdf(np.cbrt(volume)))
        for q in [(2, 5), (2, 3)]
    )
    assert_follows(histogram(root), lopsided, even)
    expect(root.get_by_role("status")).to_contain_text("not uniform")
    root.get_by_label("parameter q2").fill("3")
    settle(calm_page)
    assert_follows(histogram(root), even, lopsided)
    expect(root.get_by_role("status")).to_contain_text("too few walks to tell")
    root.get_by_role("button", name="Run").click()
    wait_for_sample(root, 10**6)
    expect(root.get_by_role("status")).to_contain_text(": uniform")


def test_sticks_are_dirichlet(calm_page, tmp_path):
    root = show(calm_page, tmp_path, widgets.StickBreaking(q=0.4))
    settle(calm_page)
    sticks = np.array(root.evaluate("(root) => root.pdtext.scene.sample()"))
    for piece in sticks.T:
        assert stats.kstest(piece, stats.beta(0.4, 0.8).cdf).pvalue > 1e-3
        assert stats.kstest(piece, stats.beta(1, 2).cdf).pvalue < 1e-9


def test_the_right_weights_leave_only_chance(calm_page, tmp_path):
    root = show(calm_page, tmp_path, widgets.GuessWeights(d=2, n=3))
    settle(calm_page)
    expect(root.get_by_role("status")).to_contain_text("the right weights give about 1")
    # Table 1 has w(0) = 4/7 for this walk.
    root.get_by_label("weight w(0)").fill("0.57")
    expect(root.get_by_label("weight w(1)")).to_have_value("0.43")
    expect(root.get_by_role("status")).to_contain_text("as close as chance allows")
    root.get_by_label("Reveal").check()
    expect(root.get_by_role("status")).to_contain_text("4/7")


@pytest.mark.slow
@pytest.mark.parametrize(("d", "n"), [(3, 5), (2, 3), (5, 7), (20, 3)])
def test_equal_weights_are_never_praised_as_the_sample_grows(page, tmp_path, d, n):
    root = show(page, tmp_path, widgets.GuessWeights(d=d, n=n), before=RECORD_VERDICTS)
    wait_for_sample(root, 10**6)
    settle(page)
    assert page.evaluate("[...verdicts]") == ["still counting.", "the right weights give about 1."]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("weights", "near"), [((0.52, 0.43, 0.05), True), ((0.58, 0.27, 0.15), False)]
)
def test_nearly_there_means_near_the_weights(calm_page, tmp_path, weights, near):
    # The exact weights are 143, 130 and 15 in 288. The second guess fits well, but is far out.
    root = show(calm_page, tmp_path, widgets.GuessWeights(weights=weights))
    settle(calm_page)
    assert ("nearly there" in root.get_by_role("status").inner_text()) == near


def test_any_guess_is_reached_from_left_to_right(page, tmp_path):
    root = show(page, tmp_path, widgets.GuessWeights(d=3, n=5))
    root.get_by_label("weight w(0)").fill("0.58")
    root.get_by_label("weight w(1)").fill("0.27")
    assert root.evaluate("(root) => root.pdtext.state.weights") == pytest.approx([0.58, 0.27, 0.15])
    root.get_by_label("weight w(1)").fill("0.9")
    assert root.evaluate("(root) => root.pdtext.state.weights") == pytest.approx([0.1, 0.9, 0])


@pytest.mark.parametrize("family", [PearsonDirichlet, PearsonGamma])
def test_the_simulated_characteristic_function_is_the_exact_one(calm_page, tmp_path, family):
    name = "PD" if family is PearsonDirichlet else "PG"
    root = show(calm_page, tmp_path, widgets.CharacteristicFunction(family=name))
    settle(calm_page)
    rho, means, errors = np.array(
        root.evaluate(
            "(root) => { const s = root.pdtext.scene.sample();"
            " return [s.rho, s.means(), s.standardErrors()]; }"
        )
    )[:, 1:]
    assert np.abs((means - family(3, 5).cf(rho)) / errors).max() < 4
    assert np.abs((means - family(3, 6).cf(rho)) / errors).max() > 8


@pytest.mark.slow
def test_the_likelihood_peaks_where_the_laws_own_does(calm_page, tmp_path):
    root = show(calm_page, tmp_path, widgets.Likelihood(size=2000))
    settle(calm_page)
    shown = root.evaluate("(root) => root.pdtext.scene.sample()")

    def loss(q):
        return -PearsonDirichlet(2, 3, q).logpdf(shown["distances"]).sum()

    best = optimize.minimize_scalar(loss, bounds=(1, 2.5), options={"xatol": 1e-3})
    assert shown["estimate"] == pytest.approx(best.x, rel=0.004)
    assert [loss(q) - best.fun for q in shown["interval"]] == pytest.approx([1.92] * 2, abs=0.15)
