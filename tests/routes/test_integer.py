"""The integer route against the signed mixture, the closed routes, exact forms and simulation."""

import math

import numpy as np
import pytest
from scipy import stats

from pdtext import PearsonDirichlet, PearsonGamma, _exact, goodness, simulate, symbolic
from pdtext._routes.base import Points
from pdtext._routes.general import general_route
from pdtext._routes.integer import integer_route
from pdtext._walk_definition import definition_of
from reference.integer import reference

BOTH = (PearsonDirichlet, PearsonGamma)
# Between them: both parities of d and of n(q - d + 1), Bessel orders 0 and -1/2, zero weights, and
# signed weights that cancel by thirty digits.
SHAPES = [(2, 2, 3), (2, 3, 3), (3, 3, 5), (4, 5, 6), (3, 2, 40), (2, 40, 10)]
WALKS = [family(*shape) for family in BOTH for shape in SHAPES]
WALKS += [PearsonGamma(1, 2, 2), PearsonGamma(1, 3, 5)]


def close_to(expected):
    return pytest.approx(float(expected), rel=1e-11, abs=1e-305)


@pytest.mark.parametrize("walk", WALKS, ids=repr)
def test_densities_and_tails_agree_with_the_signed_mixture(walk):
    exact = reference(walk)
    assert walk.route == "integer"
    far = math.nextafter(1, 0) if exact.end == 1 else 700 + walk.mean()
    for r in (1e-60, *walk.ppf([1e-6, 0.3, 0.7, 0.999]), far):
        assert walk.logpdf(r) == pytest.approx(float(exact.logpdf(r)), abs=1e-11)
        for method in ("position_pdf", "cdf", "sf"):
            assert getattr(walk, method)(r) == close_to(getattr(exact, method)(r)), (method, r)


@pytest.mark.parametrize("walk", WALKS, ids=repr)
def test_cf_and_moments_agree_with_the_signed_mixture(walk):
    exact = reference(walk)
    rho = np.array([1e-9, 0.1, 1, 3, 10, 40, 1e3, 1e9, 1e200]) / math.sqrt(walk.moment(2))
    assert walk.cf(rho) == pytest.approx([float(exact.cf(x)) for x in rho], abs=1e-13)
    for k in (0.01 - walk.d, 0.5, 1, 11.3):
        assert walk.moment(k) == close_to(exact.moment(k))
    assert walk.moment(6) == close_to(symbolic.moment(walk, 6))
    assert walk.moment(-walk.d) == math.inf


@pytest.mark.parametrize("walk", WALKS, ids=repr)
def test_the_ends_give_the_exact_limits(walk):
    for end in walk.support():
        assert walk.pdf(end) == close_to(symbolic.pdf(walk, end))
        assert walk.position_pdf(end) == close_to(symbolic.position_pdf(walk, end))


@pytest.mark.parametrize("walk", WALKS, ids=repr)
def test_tails_are_monotone_and_complementary_over_all_doubles(walk):
    r = np.sort(np.append(np.logspace(-320, 308, 315), walk.ppf(np.linspace(0.001, 0.999, 999))))
    cdf = walk.cdf(r)
    assert (np.diff(cdf) >= 0).all() and cdf[-1] == 1
    assert cdf + walk.sf(r) == pytest.approx(1, abs=1e-15)
    assert np.isfinite(walk.logpdf(r[r < walk.support()[1]])).all()


@pytest.mark.parametrize("family", BOTH)
@pytest.mark.parametrize("shape", [(2, 2, 2), (3, 5, 3), (7, 60, 7), (4, 3, 3)])
def test_forced_on_a_solved_case_it_gives_the_closed_form(family, shape):
    walk = family(*shape)
    route, r = integer_route(definition_of(walk)), walk.ppf([1e-30, 0.2, 0.8, 1 - 1e-6])
    with np.errstate(all="ignore"):  # As the classes call every route.
        log_pdf, log_cdf = route.log_pdf(Points.at(r)), route.log_tail(Points.at(r), upper=False)
    assert log_pdf == pytest.approx(walk.logpdf(r), abs=1e-12)
    assert np.exp(log_cdf) == pytest.approx(walk.cdf(r), rel=1e-11, abs=0)


@pytest.mark.parametrize("family", BOTH)
@pytest.mark.parametrize("shape", [(2, 3, 4), (5, 12, 9)])
def test_it_agrees_with_the_general_route(family, shape):
    walk = family(*shape)
    route, r = general_route(definition_of(walk)), walk.ppf([1e-6, 0.2, 0.8, 1 - 1e-6])
    with np.errstate(all="ignore"):
        assert walk.logpdf(r) == pytest.approx(route.log_pdf(Points.at(r)), abs=1e-8)


@pytest.mark.parametrize(("d", "q"), [(1, 2), (2, 3), (2, 4), (3, 8), (3, 9)])
def test_one_step_is_a_gamma_law(d, q):
    walk, law, r = PearsonGamma(d, 1, q), stats.gamma(q), np.array([0, 1e-20, 0.5, 4, 300])
    for method in ("pdf", "cdf", "sf"):
        assert getattr(walk, method)(r) == pytest.approx(getattr(law, method)(r), rel=1e-12, abs=0)
    assert walk.moment(0.5 - q) == close_to(math.gamma(0.5) / math.gamma(q))
    assert walk.moment(-q) == math.inf


@pytest.mark.parametrize("family", BOTH)
@pytest.mark.parametrize(("d", "n", "q"), [(2, 3, 3), (3, 4, 5)])
def test_simulation_accepts_the_law_and_rejects_its_neighbour(family, d, n, q):
    walk = family(d, n, q, 2.5)
    sample = simulate.histogram(walk, 10**6, bins=40, rng=1, workers=1)
    assert goodness.chi_square(sample, walk).pvalue > 1e-3
    assert goodness.chi_square(sample, family(d, n, q + 1, 2.5)).pvalue < 1e-9


def test_past_the_cap_the_general_route_takes_over():
    assert _exact.weight_count(2, 999, 3) == _exact.MAX_WEIGHTS
    assert [PearsonDirichlet(2, n, 3).route for n in (999, 1000)] == ["integer", "general"]


@pytest.mark.parametrize("d", [2, 3, 6])
@pytest.mark.parametrize("excess", [(0, 0), (0, 9), (1, 2), (2, 0, 5), (7, 1, 4, 4, 12)])
def test_every_weight_is_positive_as_the_gegenbauer_form_proves(d, excess):
    assert min(_exact.beta_weights(d, len(excess), tuple(d - 1 + m for m in excess))) > 0
