"""Quantiles of the laws whose density has kinks: their digits, and the work that they take."""

import math

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from pdtext import RandomFlight
from pdtext._routes.flights.summed import SummedFlight
from pdtext._routes.unit_steps import contour, tables
from pdtext._routes.unit_steps.methods import ManySteps
from pdtext.pearson import PearsonWalk
from reference.unit_steps import in_space, near_the_edge_in_the_plane

P = (np.arange(200) + 0.5) / 200
FAR = np.geomspace(1e-300, 1e-3, 200)


def forget_tables():
    tables._below_kink.cache_clear()
    tables._near_origin.cache_clear()


def count_points(monkeypatch, owner, name, size):
    """Return a list, to which each call of owner.name adds the `size` of its last argument."""
    counts, function = [], getattr(owner, name)

    def counted(*arguments, **options):
        counts.append(size(arguments[-1]))
        return function(*arguments, **options)

    monkeypatch.setattr(owner, name, counted)
    return counts


@pytest.mark.parametrize("n", [3, 4, 5, 8, 50, 51])
def test_the_quantile_of_one_in_n_plus_one_is_one_step(n):
    """Kluyver (1906). There three steps have their pole, and any odd number a kink."""
    walk = PearsonWalk(n)
    assert [walk.ppf(1 / (n + 1)), walk.isf(n / (n + 1))] == pytest.approx([1, 1], rel=1e-12)


@pytest.mark.parametrize("n", [3, 4, 5, 8, 50])
def test_upper_quantiles_in_the_plane_invert_the_series_at_the_edge(n):
    r = n - np.array([1, 0.3, 1e-3, 1e-9])
    p = [float(near_the_edge_in_the_plane(n, each)["sf"]) for each in r]
    assert_allclose(PearsonWalk(n).isf(p), r, rtol=1e-13)


def test_lower_quantiles_in_the_plane_invert_the_published_forms_at_the_origin():
    """Borwein, Straub, Wan and Zudilin (2012). The next terms are r^2 times smaller."""
    r = np.array([1e-150, 1e-20, 1e-8, 3e-7])
    three = r**2 / (math.pi * math.sqrt(3))
    four = r**2 * (9 * math.log(2) - 3 * np.log(r) + 1.5) / (4 * math.pi**2)
    five = r**2 * math.prod(math.gamma(k / 15) for k in (1, 2, 4, 8)) / (16 * 5**0.5 * math.pi**4)
    for n, p in ((3, three), (4, four), (5, five)):
        assert_allclose(PearsonWalk(n).ppf(p), r, rtol=1e-12)


@pytest.mark.parametrize("n", [3, 4, 9])
def test_quantiles_in_space_invert_exact_fractions_at_the_kinks(n):
    # n / 2 is also where one bracket ends and the next begins.
    for r in (1, 2, n - 2, n / 2):
        assert PearsonWalk(n, 3).isf(float(in_space(n, r)["sf"])) == pytest.approx(r, rel=1e-12)


@pytest.mark.parametrize(
    "n", [n if n in (5, 8) else pytest.param(n, marks=pytest.mark.slow) for n in range(3, 51)]
)
def test_the_tables_match_the_integrals_between_their_nodes_and_at_the_kinks(n):
    beside = np.outer([-1, 1], [0, 1e-12, 1e-8, 1e-5, 1e-3, 0.05]).ravel()
    r = np.append(np.linspace(0.1, n, 5 * n), np.arange(n, 0, -2)[:, None] + beside)
    r, near = r[r < n], np.geomspace(tables.TINY, tables.NEAR, 15)
    walk = PearsonWalk(n)
    assert_allclose(walk.logsf(r), contour.log_sf(2, n, r), rtol=1e-14, atol=3e-13)
    assert_allclose(walk.logpdf(near), contour.log_pdf(2, n, near), rtol=0, atol=5e-13)


def test_a_quantile_depends_on_no_other_value_and_no_earlier_call():
    walk, p = PearsonWalk(8), np.append(P[::20], FAR[::66])
    forget_tables()
    together = walk.ppf(p)
    forget_tables()
    assert_array_equal([walk.ppf(each) for each in p[::-1]], together[::-1])


@pytest.mark.parametrize("n", [5, 50])
def test_few_steps_take_a_fixed_number_of_integrals_for_any_number_of_values(n, monkeypatch):
    forget_tables()
    integrals = count_points(monkeypatch, contour, "_log_integral", len)
    walk = PearsonWalk(n)
    walk.ppf(np.append(P, FAR))
    assert 0 < sum(integrals) < 400
    integrals.clear()
    walk.cdf(walk.isf(np.linspace(0.0025, 0.9999, 1000)))
    assert not integrals


@pytest.mark.parametrize(
    ("law", "route"), [(PearsonWalk(51), ManySteps), (RandomFlight(3, 1000), SummedFlight)]
)
def test_a_quantile_takes_a_few_values_of_the_tail(law, route, monkeypatch):
    tails = count_points(monkeypatch, route, "log_tail", lambda points: points.r.size)
    law.ppf(P)
    assert P.size < sum(tails) < 7 * P.size
