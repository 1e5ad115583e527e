"""What every law promises. A new law joins by adding a row to `LAWS`."""

import copy
import dataclasses
import math
import pickle
import sys

import numpy as np
import pytest
from matplotlib.figure import Figure
from numpy.testing import assert_allclose, assert_array_equal
from scipy import special, stats

import pdtext
from pdtext import (
    KDistribution,
    PearsonDirichlet,
    PearsonGamma,
    PearsonWalk,
    RandomFlight,
    goodness,
    plots,
    simulate,
)
from pdtext._laws.base import Law
from tests.laws.guide import Ball
from tests.laws.own import SquaredNormal
from tests.laws.walks import ELEMENTWISE

INF = math.inf
# Each law, with a neighbour that its sample must reject.
LAWS = {
    PearsonDirichlet(3, 5, length=2): PearsonDirichlet(3, 6, length=2),
    PearsonGamma(2, 3, 1, scale=0.5): PearsonGamma(2, 4, 1, scale=0.5),
    PearsonDirichlet(3, 3, (2, 3, 7), length=2): PearsonDirichlet(3, 3, 4, length=2),
    RandomFlight(4, 1, speed=3, rate=0.5): RandomFlight(4, 1, speed=3, rate=0.6),
    KDistribution(2, 2.5, scale=3): KDistribution(2, 3, scale=3),
    PearsonWalk(60): PearsonWalk(70),
    PearsonWalk(5, d=3): PearsonWalk(5),
    Ball(3, radius=2): Ball(2, radius=2),
    SquaredNormal(2): SquaredNormal(3),
}
SLOW_LAWS = {
    PearsonDirichlet(2, 3, 0.7): PearsonDirichlet(2, 3, 1),
    PearsonGamma(3, 2, 5): PearsonGamma(3, 2, 4),
    PearsonGamma(2, 3, (1, 2, 6), scale=0.5): PearsonGamma(2, 3, 3, scale=0.5),
    PearsonGamma(1, 2, (1, 3)): PearsonGamma(1, 2, 2),
    RandomFlight(2, 3): RandomFlight(3, 3),
    RandomFlight(3, 1): RandomFlight(2, 1),
    PearsonWalk(2): PearsonWalk(2, d=3),
    PearsonWalk(3): PearsonWalk(3, d=3),
    PearsonWalk(4): PearsonWalk(4, d=3),
    PearsonWalk(1000, d=3): PearsonWalk(1000),
}


@pytest.fixture(
    params=[*LAWS, *(pytest.param(law, marks=pytest.mark.slow) for law in SLOW_LAWS)], ids=repr
)
def law(request):
    """A law, used with every floating-point error made fatal."""
    with np.errstate(all="raise"):
        yield request.param


pytestmark = pytest.mark.filterwarnings("error::pdtext.AccuracyWarning")


def test_every_public_law_is_held_to_the_contract():
    public = [getattr(pdtext, name) for name in pdtext.__all__]
    kinds = {kind for kind in public if isinstance(kind, type) and hasattr(kind, "cdf")}
    assert len(kinds) >= 5
    assert kinds <= {type(law) for law in LAWS}
    assert all(issubclass(kind, Law) for kind in kinds)


def test_it_has_every_method_of_a_frozen_scipy_law(law):
    frozen = stats.norm()
    names = [name for name in dir(frozen) if name[0] != "_" and name != "dist"]
    assert [n for n in names if callable(getattr(frozen, n)) and not hasattr(law, n)] == []


@pytest.mark.parametrize("method", ELEMENTWISE)
def test_shapes_and_nan_pass_through(law, method):
    function = getattr(law, method)
    values = function([[0.25, math.nan], [0, 1]])
    assert_array_equal(np.isnan(values), [[False, True], [False, False]])
    assert isinstance(first := function(0.25), float)
    assert first == pytest.approx(values[0, 0], rel=1e-13)
    assert function(np.empty((0, 3))).shape == (0, 3)
    with pytest.raises(TypeError, match="must be a real number"):
        function("0.5")


def test_the_ends_and_what_lies_beyond(law):
    end = law.support()[1]
    r = [-INF, -1, 1.5 * end, INF]
    assert_array_equal([law.pdf(r), law.position_pdf(r)], 0)
    assert_array_equal(law.cdf([*r, 0, end]), [0, 0, 1, 1, 0, 1])
    assert_array_equal(law.logsf([*r, 0, end]), [0, 0, -INF, -INF, 0, -INF])
    assert_array_equal(law.ppf([-0.1, 0, 1, 1.1]), [math.nan, 0, end, math.nan])
    assert_array_equal(law.cf([0, INF, -2]), [1, 0, law.cf(2)])
    assert (law.moment(0), law.moment(-law.d)) == (1, INF)


def test_the_log_scale_reaches_the_last_doubles(law):
    r = [1e-300, min(math.nextafter(law.support()[1], 0), 1e6)]
    assert np.isfinite([law.logpdf(r), law.logcdf(r), law.logsf(r)]).all()
    # Near the origin the cdf is a power of r, times a logarithm at most.
    power = 1e-300 * math.exp(law.logpdf(1e-300) - law.logcdf(1e-300))
    slope = np.diff(law.logcdf([1e-300, 1e-299]))[0] / math.log(10)
    assert power == pytest.approx(slope, rel=1e-4)
    with np.errstate(all="ignore"):  # As for any call of a route.
        declared = law.d + law._parts.route().near_origin().exponent
    assert power == pytest.approx(declared, abs=0.01)


def test_the_densities_and_tails_agree(law):
    r = law.ppf([1e-9, 0.02, 0.3])
    area = 2 * math.pi ** (law.d / 2) / math.gamma(law.d / 2) * r ** (law.d - 1)
    assert_allclose(law.cdf(r), [1e-9, 0.02, 0.3], rtol=1e-10)
    assert_allclose(law.isf([0.98, 0.7]), r[1:], rtol=1e-10)
    assert_allclose(law.logsf(r), np.log1p([-1e-9, -0.02, -0.3]), rtol=1e-10)
    assert_allclose(law.position_pdf(r) * area, law.pdf(r), rtol=1e-12)
    slope = (law.cdf(r * (1 + 1e-5)) - law.cdf(r * (1 - 1e-5))) / (2e-5 * r)
    assert_allclose(slope, law.pdf(r), rtol=1e-6)


def test_integrating_the_law_gives_its_moments_and_its_cf(law):
    rho, nu = 2 / law.mean(), law.d / 2 - 1

    def wave(r):
        return special.hyp0f1(nu + 1, -((rho * r) ** 2) / 4)

    assert law.expect(lambda r: r**2.5) == pytest.approx(law.moment(2.5), rel=1e-9)
    assert law.expect(wave) == pytest.approx(law.cf(rho), abs=1e-9)


def test_the_summaries_match_a_sample(law):
    r = law.rvs(100_000, random_state=0)
    turned = r[r < law.support()[1]][:2000]
    share = 1 - sum(mass for _, mass in law._atoms)
    surprise = -share * law.logpdf(turned).mean() + special.entr(1 - share)
    summaries = law.stats("kvsm")
    assert_allclose(summaries[:2], [r.mean(), r.var()], rtol=0.03)
    assert_allclose(summaries[2:], [stats.skew(r), stats.kurtosis(r)], rtol=0.1, atol=0.05)
    assert law.entropy() == pytest.approx(surprise, abs=0.08)


def test_the_simulator_follows_the_law_and_not_its_neighbour(law):
    counted = simulate.histogram(law, 50_000, bins=20, rng=0)
    lengths = np.linalg.norm(simulate.endpoints(law, 2000, rng=[1, 2]), axis=1)
    assert counted.outside == 0
    assert goodness.chi_square(counted, law).pvalue > 1e-3
    assert goodness.chi_square(counted, (LAWS | SLOW_LAWS)[law]).pvalue < 1e-9
    assert lengths.mean() == pytest.approx(law.mean(), abs=4 * law.std() / math.sqrt(2000))


def test_the_simulator_never_asks_for_the_route(law, monkeypatch):
    parts = dataclasses.replace(law._parts, route=lambda: pytest.fail("a formula was used"))
    monkeypatch.setattr(type(law), "_parts", parts)
    assert simulate.histogram(law, 100, rng=0).size == len(simulate.endpoints(law, 100)) == 100
    assert law.rvs(100).max() <= parts.reach


def test_rvs_takes_scipys_sizes_and_numpys_seeds(law):
    for size in (None, (), 0, np.array(4), np.array([2, 3]), range(2, 4), [np.int8(2), 0]):
        assert np.shape(law.rvs(size, 0)) == np.shape(stats.norm.rvs(size=size, random_state=0))
    for seed in (7, 2**100, [1, 2], (1, 2), np.array([1, 2]), np.random.SeedSequence(3)):
        assert_array_equal(law.rvs(20, seed), law.rvs(20, np.random.default_rng(seed)))


def test_it_is_a_value(law):
    names = vars(sys.modules[type(law).__module__])
    copies = [pickle.loads(pickle.dumps(law)), copy.deepcopy(law), eval(repr(law), names)]
    assert {law, *copies} == {law}
    with pytest.raises(AttributeError):
        law.d = 5


def test_the_law_of_the_guide_is_right_and_can_be_drawn():
    ball, r = Ball(3, radius=2), np.array([1e-9, 1, 1.9, 2])
    assert_allclose([ball.cdf(r), ball.pdf(r)], [(r / 2) ** 3, 3 * r**2 / 8], rtol=1e-12)
    assert plots.histogram(ball, 1000, Figure().subplots()).lines[-1].get_label() == "ball, d = 3"
