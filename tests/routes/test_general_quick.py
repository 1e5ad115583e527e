"""The laws that a fit builds with less effort, and the shared rule that integrates many humps."""

import math

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import special

from benchmarks.walks import random_walks
from pdtext import AccuracyWarning, PearsonDirichlet, PearsonGamma
from pdtext._fit.tables import tabulated
from pdtext._routes.base import Points
from pdtext._routes.general.dirichlet import GeneralDirichlet
from pdtext._routes.general.effort import QUICK
from pdtext._routes.general.paths import Paths
from pdtext._routes.general.quadrature import integrate_alike
from pdtext._routes.quantiles import quantiles
from pdtext._walk_definition import definition_of
from reference import general as slow

pytestmark = pytest.mark.filterwarnings("error::pdtext.AccuracyWarning")

# A tenth of the error at which a fit's law warns.
TOLERANCE = 1e-7


@pytest.fixture(autouse=True)
def as_routes_expect():
    with np.errstate(all="ignore"):
        yield


def against_the_public_law(walk):
    route, p = tabulated(definition_of(walk)), np.array([1e-9, 1e-3, 0.4])
    r = np.hstack([1e-30, walk.ppf(p), walk.isf(p)])
    r = r[(r > 0) & (r < (1 - 1e-9) * walk.support()[1])]
    points = Points.at(r)
    assert_allclose(route.log_pdf(points), walk.logpdf(r), rtol=0, atol=TOLERANCE)
    assert_allclose(route.log_tail(points, upper=False), walk.logcdf(r), rtol=0, atol=TOLERANCE)
    assert_allclose(route.log_tail(points, upper=True), walk.logsf(r), rtol=0, atol=TOLERANCE)
    assert_allclose(quantiles(route, p, upper=True).r, walk.isf(p), rtol=TOLERANCE)


@pytest.mark.parametrize("family", [PearsonDirichlet, PearsonGamma])
@pytest.mark.parametrize("parameters", [(2, 2, 1), (3, 3, 0.5), (2, 5, 16), (10, 50, 4)], ids=str)
def test_a_fit_has_the_laws_that_are_solved(family, parameters):
    against_the_public_law(family(*parameters))


@pytest.mark.slow
@pytest.mark.parametrize("q", [1 / 64, 0.1, 1.5, 128])
@pytest.mark.parametrize("n", [2, 3, 20, 1000])
@pytest.mark.parametrize("d", [2, 3, 7, 10])
def test_a_fit_has_the_public_laws_throughout_its_search(d, n, q):
    against_the_public_law(PearsonDirichlet(d, n, q))
    against_the_public_law(PearsonGamma(d, n, q))


@pytest.mark.parametrize("parameters", [(1, 2, 1 / 64), (1, 5, 2.5)], ids=str)
def test_a_fit_has_the_public_laws_on_the_line(parameters):
    against_the_public_law(PearsonGamma(*parameters))


@pytest.mark.parametrize(
    "parameters",
    [(2, 4, 0.6), *(pytest.param(w, marks=pytest.mark.slow) for w in random_walks(10, seed=5))],
    ids=str,
)
def test_a_fit_has_the_density_of_the_edge_series(parameters):
    r = np.array([0.98, 1 - 1e-6, 1 - 2**-53])
    expected = [float(slow.edge_series(*parameters, x).log()) for x in r]
    route = tabulated(definition_of(PearsonDirichlet(*parameters)))
    assert_allclose(route.log_pdf(Points.at(r)), expected, rtol=0, atol=TOLERANCE)


def test_a_quick_table_is_checked_against_the_exact_moments():
    class Spoilt(GeneralDirichlet):
        def _pointwise(self):
            honest = super()._pointwise()
            return lambda t: (honest(t)[0] + 1e-5, honest(t)[1])

    route = Spoilt(definition_of(PearsonDirichlet(3, 4, 1.7)), QUICK)
    with pytest.warns(AccuracyWarning, match="may reach [12]e-04"):
        route.log_pdf(Points.at(np.array([0.5])))


def test_a_quick_table_takes_under_half_of_the_evaluations(monkeypatch):
    sizes, log_power = [], Paths._log_power

    def counted(self, s, one_minus_s):
        sizes.append(s.size)
        return log_power(self, s, one_minus_s)

    monkeypatch.setattr(Paths, "_log_power", counted)
    walk = definition_of(PearsonDirichlet(2, 3, 1.5))
    GeneralDirichlet(walk, QUICK).table()
    quick = sum(sizes)
    GeneralDirichlet(walk).table()
    assert 2 * quick < sum(sizes) - quick


# The second sharpness is far too small, and the third asks for too long a lattice.
@pytest.mark.parametrize("sharpness", [400, 1, 1e12])
def test_shared_nodes_give_the_gamma_function_whatever_sharpness_is_claimed(sharpness):
    shapes = np.geomspace(0.05, 400, 90)

    def integrand(row, x):
        log = shapes[row] * x - np.exp(x)
        return log, np.zeros_like(log)

    landmarks = np.tile([-1000, -5, math.log(1000)], (len(shapes), 1))
    log, error = integrate_alike(integrand, landmarks, (-5, 7), sharpness)
    assert_allclose(log, special.gammaln(shapes), rtol=0, atol=1e-11)
    assert error.max() < 1e-11


def test_a_moment_close_to_diverging_keeps_its_digits():
    # The limit of omega / r^2 at the origin, over k + 3, is all but 1e-12 of it.
    walk, excess = PearsonDirichlet(3, 5, 2.5), 2.0**-40
    expected = slow.JacobiSeries(3, 5, 2.5)(1e-20) / 1e-40 / excess
    assert walk.moment(excess - 3) == pytest.approx(expected, rel=1e-9)


def test_the_tails_find_every_peak_on_the_line():
    # The steps are nearly equal, so R is near 1, 3 or 5 of them, as often as 5 coins give.
    walk = PearsonGamma(1, 5, 900.5)
    assert_allclose(walk.cdf([1801, 3602]), [20 / 32, 30 / 32], rtol=1e-8)
