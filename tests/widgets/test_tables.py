"""What Python tabulates, against routes that share no code with it."""

import itertools
import json

import mpmath
import numpy as np
import pytest

from pdtext import PearsonDirichlet, widgets
from pdtext._routes import paper_terms
from pdtext.widgets import _tables


@pytest.mark.parametrize(
    ("d", "n", "r"), [(2, 2, 0.1), (2, 2, 100), (3, 5, 2), (2, 7, 20), (8, 12, 0.1), (8, 12, 100)]
)
def test_the_areas_add_up_to_the_bessel_function_of_eq_31(d, n, r):
    curves = widgets.LaplaceTransform(d=d, n=n, r=r)._curves
    power, order = ((n - 1) * (d - 1) - 1) / 2, (n * (d + 1) - d) / 2
    expected = float((2 / mpmath.mpf(r)) ** power * mpmath.besselk(order, r))
    assert sum(curves["areas"]) == pytest.approx(expected, rel=1e-8, abs=0)
    assert curves["leftSide"] == pytest.approx(expected, rel=1e-8, abs=0)


def test_each_drawn_integrand_has_its_stated_area():
    curves = widgets.LaplaceTransform()._curves
    drawn = np.trapezoid(curves["integrands"], np.linspace(1, curves["end"], 61))
    assert drawn == pytest.approx(np.array(curves["areas"]) / curves["leftSide"], abs=1e-3)


def test_the_first_component_is_the_law_with_q_one_less():
    r = np.linspace(0.05, 0.95, 10)
    walk = PearsonDirichlet(3, 5, 2)
    assert paper_terms.component_pdf(3, 5, 0, r) == pytest.approx(walk.pdf(r), rel=1e-12)
    assert paper_terms.component_cdf(3, 5, 0, r) == pytest.approx(walk.cdf(r), rel=1e-12)


def test_the_revealed_weights_are_those_of_table_1():
    components = widgets.GuessWeights(d=3, n=5)._curves["components"]
    assert [part["fraction"] for part in components] == ["143/288", "65/144", "5/96"]


@pytest.mark.parametrize(("d", "n", "q"), [(2, 3, 3), (3, 3, 4), (2, 20, 5)])
def test_the_last_partial_sum_is_the_density(d, n, q):
    curves = widgets.SignedWeights(d=d, n=n, q=q)._curves
    assert min(curves["weights"]) < 0
    assert curves["sums"][-1] == pytest.approx(curves["density"]["pdf"], abs=1.1e-3)


@pytest.mark.parametrize("q", [0.3, 1.25, 2.5])
def test_a_curve_made_point_by_point_is_that_of_two_steps_in_space(q):
    # Given the steps x and 1 - x, the density is r / (2x(1 - x)) wherever r > |1 - 2x|.
    def density(r):
        shares = mpmath.betainc(q - 1, q - 1, (1 - r) / 2, (1 + r) / 2)
        return float(r * shares / (2 * mpmath.beta(q, q)))

    r = _tables.grid(1, 9)
    found = np.exp(_tables.log_pdf(PearsonDirichlet(3, 2, q), r))
    assert found == pytest.approx([density(x) for x in r], rel=1e-7)


def test_a_curve_shows_how_it_meets_the_edge():
    # The density goes as (1 - r)^(3q - 1) for d = n = 4.
    pole, zero = (widgets.AnyQ(d=4, n=4, q=q)._curves["density"] for q in (0.3, 0.4))
    assert pole["pdf"][-1] > 2 * pole["peak"]
    assert zero["pdf"][-1] == 0


@pytest.mark.parametrize("n", [2, 5, 6])
def test_every_matching_is_drawn_once(n):
    curves = widgets.BesselNumbers(n=n)._curves
    pairs = [f"{a}{b}" for a, b in itertools.combinations(range(n), 2)]
    for h, drawn in enumerate(curves["matchings"]):
        choices = itertools.combinations(pairs, h)
        expected = [list(choice) for choice in choices if len(set("".join(choice))) == 2 * h]
        found = [sorted(digits[i : i + 2] for i in range(0, 2 * h, 2)) for digits in drawn]
        assert sorted(found) == expected
        assert curves["counts"][h] == len(expected)


@pytest.mark.slow
@pytest.mark.parametrize("name", widgets.__all__)
def test_the_corners_of_the_range_have_finite_curves(name):
    kind = getattr(widgets, name)
    traits = [kind.class_traits()[trait] for trait in kind._law]
    ends = [(x.low, x.high) if hasattr(x, "low") else x.stops for x in traits]
    for corner in itertools.product(*ends):
        law, refusal = dict(zip(kind._law, corner, strict=True)), ""
        try:
            curves = kind(**law)._curves
        except ValueError as error:
            refusal = str(error)
        else:
            assert json.loads(json.dumps(curves, allow_nan=False))["law"] == law
        assert not refusal or "at least" in refusal or "cancel too much" in refusal
