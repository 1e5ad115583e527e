"""The general route at the ends of the support, and outside the range that it promises."""

import math
import re
import warnings
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import mpmath
import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats

from benchmarks.walks import general_route_forced
from pdtext import AccuracyWarning, PearsonDirichlet, PearsonGamma, symbolic
from pdtext._routes.base import Points
from pdtext._routes.general.dirichlet import GeneralDirichlet
from pdtext._routes.general.estimate import warn_if_inaccurate
from pdtext._walk_definition import definition_of
from reference import general as slow

pytestmark = pytest.mark.filterwarnings("error::pdtext.AccuracyWarning")


@pytest.mark.parametrize(
    ("d", "n", "q", "limit"),
    [(3, 2, 0.7, math.inf), (3, 2, 1, math.inf), (2, 3, 0.5, math.inf), (3, 3, 0.7, 0)],
)
def test_the_density_at_the_edge_is_zero_or_infinite(d, n, q, limit):
    assert PearsonDirichlet(d, n, q).pdf(1) == limit


@pytest.mark.parametrize("parameters", [(3, 2, 2.6), (2, 3, 3.3), (7, 2, 1), (6, 4, 1 / 3)])
def test_a_finite_density_at_the_edge_is_the_limit(parameters):
    walk = PearsonDirichlet(*parameters)
    assert walk.pdf(1) == pytest.approx(walk.pdf(1 - 2**-53), rel=1e-9)


@pytest.mark.parametrize("walk", [PearsonDirichlet(5, 3, 0.4), PearsonGamma(2, 4, 1.3)], ids=repr)
def test_a_finite_density_at_the_origin_is_the_limit(walk):
    assert walk.position_pdf(0) == pytest.approx(walk.position_pdf(1e-12), rel=1e-9)
    assert walk.pdf(0) == 0


def test_a_free_walk_of_short_steps_piles_up_at_the_origin():
    assert PearsonGamma(3, 2, 0.3).pdf(0) == math.inf
    assert PearsonGamma(3, 3, 1).position_pdf(0) == math.inf
    assert PearsonGamma(3, 2, 0.3).moment(-0.6) == math.inf
    walk = PearsonGamma(5, 2, 0.5)
    assert walk.pdf(0) == pytest.approx(walk.pdf(1e-200), rel=1e-9)


@pytest.mark.parametrize("q", [1e-6, 0.05, 100.5])
def test_two_steps_far_outside_the_range_are_still_right(q):
    r = [1e-9, 0.3, 0.8, 1 - 1e-12]
    expected = [slow.two_steps(3, q, x) for x in r]
    assert_allclose(PearsonDirichlet(3, 2, q).pdf(r), expected, rtol=1e-8)


@pytest.mark.parametrize(("d", "q"), [(100, 1), (1000, 1), (61, 30), (400, 0.37), (3, 1500.5)])
def test_two_steps_need_no_warning_at_any_d_or_q(d, q):
    r = [0.5, 0.7, 0.75, 0.99, 1 - 1e-12]
    expected = [slow.two_steps(d, q, x) for x in r]
    assert_allclose(PearsonDirichlet(d, 2, q).pdf(r), expected, rtol=1e-9)


def test_what_has_an_exact_form_has_a_value():
    walk = PearsonDirichlet(100, 2, 1)
    assert walk.pdf(0.5) == pytest.approx(float(symbolic.pdf(walk, 0.5)), rel=1e-11, abs=0)
    for walk in (PearsonGamma(100, 5, 49), PearsonGamma(1000, 3, 499)):
        assert walk.mean() == pytest.approx(float(symbolic.moment(walk, 1)), rel=1e-10)
        assert 0.4 < walk.cdf(walk.mean()) < 0.6


@pytest.mark.parametrize("k", [1e40, 1e100, 1e300])
def test_a_huge_moment_of_two_steps_is_right(k):
    # omega(r) = 2r artanh r here, and the moment is this to a relative error of about 1/k.
    expected = (math.log(2 * k) + np.euler_gamma) / k
    assert PearsonDirichlet(3, 2, 1).moment(k) == pytest.approx(expected, rel=1e-10, abs=0)


@pytest.mark.parametrize("q", [1, 1.02, 0.95])
def test_a_warning_beyond_the_table_does_not_understate(q):
    walk = PearsonDirichlet(3, 2, q)
    short_table = GeneralDirichlet(definition_of(walk))
    for k in (1e56, 1e70, 1e100, 1e200):
        with np.errstate(all="ignore"), pytest.warns(AccuracyWarning) as caught:
            error = abs(float(short_table.moment(k)) / walk.moment(k) - 1)
        stated = re.search(r"may reach (\S+)", str(caught[0].message))
        assert error < float(stated[1]) if stated else "no digit" in str(caught[0].message)
        assert stated or q == 1 or k > 1e70


def test_a_stated_error_is_rounded_up():
    with pytest.warns(AccuracyWarning, match="may reach 2e-05"):
        warn_if_inaccurate(definition_of(PearsonGamma(3, 2)), "density", np.array([1.4e-5]))


def test_mass_beyond_the_last_double_is_counted():
    # For d = 3, 1 - R^2 = W V with V uniform and W beta(q, 1/2).
    q, r = 0.01, 1 - 2.0**-52
    x = 2.0**-52 * (1 + r)
    assert PearsonDirichlet(3, 2, q).sf(r) == pytest.approx(
        stats.beta.cdf(x, q, 0.5) / (1 - q), rel=1e-9
    )


@pytest.mark.parametrize("parameters", [(3, 10_000, 1), (20, 6, 1.5), (3, 1500, 5)], ids=str)
def test_many_steps_or_dimensions_need_no_warning(parameters):
    walk = PearsonDirichlet(*parameters)
    r = walk.moment(2) ** 0.5 * np.array([0.3, 0.7, 1, 1.3])
    series = slow.JacobiSeries(*parameters)
    assert walk.route == "general"
    assert_allclose(walk.pdf(r), [series(x) for x in r], rtol=1e-8)


@pytest.mark.slow
@pytest.mark.parametrize("parameters", [(30, 10, 14), (50, 20, 24), (100, 20, 150), (60, 3, 29)])
def test_in_many_dimensions_each_value_is_right_or_comes_with_a_warning(parameters):
    walk = PearsonDirichlet(*parameters)
    r = np.append(np.linspace(0.01, 0.99, 50), 1 - 1e-9)
    expected, silent = walk.logpdf(r), 0
    with general_route_forced():
        for x, log in zip(r, expected, strict=True):
            with warnings.catch_warnings(record=True) as caught:
                warnings.simplefilter("always")
                found = walk.logpdf(x)
            assert math.isfinite(found)
            assert caught or found == pytest.approx(log, abs=1e-8)
            silent += not caught
    assert silent >= 10


@pytest.mark.parametrize("family", [PearsonDirichlet, PearsonGamma])
@pytest.mark.parametrize(("d", "q"), [(3, 1e6), (1000, 1)])
def test_a_walk_out_of_reach_is_refused_but_keeps_its_even_moments(family, d, q):
    walk = family(d, 4, q)
    for method in (walk.pdf, walk.cdf, walk.ppf, walk.cf, walk.moment):
        with pytest.raises(ValueError, match="beyond the numerical method"):
            method(0.5)
    with pytest.raises(ValueError, match="PD" if family is PearsonDirichlet else "PG"):
        walk.sf(0.5)
    q = Fraction(q)
    mean_square = (q + 1) / (4 * q + 1) if family is PearsonDirichlet else 4 * q * (q + 1)
    assert walk.moment(2) == pytest.approx(float(mean_square), rel=1e-15)


def spoilt_route(size):
    """Return a route whose pointwise values are wrong by `size`, and do not know it."""

    class Spoilt(GeneralDirichlet):
        def _pointwise(self):
            honest = super()._pointwise()

            def spoilt(t):
                log, error = honest(t)
                return log + size * np.exp(-t * t), error

            return spoilt

    return Spoilt(definition_of(PearsonDirichlet(3, 4, 1.7)))


def test_the_moment_check_exposes_an_error_that_the_estimates_missed():
    points = Points.at(np.array([0.5]))
    with np.errstate(all="ignore"):
        with pytest.warns(AccuracyWarning, match=r"PD\(3, 4, 1.7\).*may reach \de-0[56]"):
            spoilt_route(1e-6).log_pdf(points)
        with pytest.raises(ValueError, match="exact moments"):
            spoilt_route(0.1).log_pdf(points)


def test_threads_that_build_one_walk_at_once_get_the_same_values():
    walk = PearsonGamma(3, 4, 1.2345)
    with ThreadPoolExecutor(3) as pool:
        found = list(pool.map(walk.cdf, [2.0] * 3))
    assert found == [walk.cdf(2.0)] * 3


@pytest.mark.parametrize(
    "walk", [PearsonDirichlet(3, 10**6, 1), PearsonGamma(3, 1, 1e12)], ids=repr
)
def test_quantiles_are_found_when_the_law_is_very_narrow(walk):
    p = np.array([1e-300, 1e-10, 0.3])
    assert_allclose(walk.sf(walk.isf(p)), p, rtol=1e-4)
    assert_allclose(walk.cdf(walk.ppf(p)), p, rtol=1e-4)


@pytest.mark.parametrize("family", [PearsonDirichlet, PearsonGamma])
def test_the_characteristic_function_takes_any_double(family):
    assert_allclose(family(2, 50, 50).cf([5e-324, 1e308]), [1, 0], rtol=0, atol=1e-11)


@pytest.mark.parametrize(("d", "n", "q"), [(3, 1, 1e-3), (2, 4, 1e-3), (1, 2, 5e-3), (3, 5, 3)])
def test_the_cf_of_pg_holds_where_rho_times_the_scale_overflows(d, n, q):
    rho = [1e7, 1e10, -1e300]
    with mpmath.workdps(40):
        squares = [(mpmath.mpf(x) * 1e300) ** 2 for x in rho]
        exact = [float(mpmath.hyp2f1(q / 2, (q + 1) / 2, d / 2, -x) ** n) for x in squares]  # eq. 4
    values = PearsonGamma(d, n, q, scale=1e300).cf([*rho, np.inf])
    assert values == pytest.approx([*exact, 0], rel=0, abs=1e-12)


@pytest.mark.slow
@pytest.mark.parametrize("shape", [(45, 200, 0.5), (100, 1000, 1.5)])
def test_a_table_that_stops_in_the_tail_still_serves_the_bulk(shape):
    walk = PearsonDirichlet(*shape)
    r = np.sqrt(walk.moment(2)) * np.linspace(0.3, 2.5, 2000)
    # This order is exact, and is not among those that check the table.
    with pytest.warns(AccuracyWarning, match="density"):
        density = walk.pdf(r)
    assert np.trapezoid(r**6 * density, r) == pytest.approx(walk.moment(6), rel=1e-3)
