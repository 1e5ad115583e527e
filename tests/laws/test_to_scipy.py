"""A law as one of SciPy's random variables, against closed forms."""

import copy
import doctest
import math
import pickle
import subprocess
import sys
import warnings
from functools import cache
from pathlib import Path

import numpy as np
import pytest
import scipy
from numpy.testing import assert_allclose, assert_array_equal
from scipy import special, stats

from pdtext import AccuracyWarning, KDistribution, PearsonDirichlet, PearsonGamma, RandomFlight
from pdtext.pearson import PearsonWalk
from tests.laws.guide import Ball
from tests.laws.own import SquaredNormal

pytestmark = pytest.mark.filterwarnings("error::pdtext.AccuracyWarning")

EXPONENTIAL = KDistribution(d=2, shape=0.5)  # P(R > r) = exp(-r)
FLIGHT = RandomFlight(d=2, t=2)
LAWS = [EXPONENTIAL, PearsonDirichlet(3, 3, 2), PearsonGamma(2, 1, 3), PearsonWalk(3, d=3)]
LAWS += [FLIGHT, Ball(3)]


def flight_sf(r, t=2):
    """Eq. F-2 integrated, with the front."""
    return np.exp(np.sqrt(t**2 - r**2) - t)


@cache
def variable(law):
    if np.lib.NumpyVersion(scipy.__version__) < "1.16.0":
        pytest.skip("to_scipy needs SciPy 1.16")
    with warnings.catch_warnings(action="ignore", category=AccuracyWarning):
        return law.to_scipy()


@pytest.fixture
def X():
    return variable(EXPONENTIAL)


@pytest.mark.parametrize("law", LAWS, ids=repr)
def test_it_is_the_same_law(law):
    X = variable(law)
    r = np.array([[-1, 0, 1e-100, 0.3], [0.9, law.support()[1], 600, np.nan]])
    p = np.array([[0, 1e-300, 0.3], [1, 2, np.nan]])
    names = {"pdf": r, "logpdf": r, "cdf": r, "logcdf": r, "ccdf": r, "logccdf": r}
    for name, x in (names | {"icdf": p, "iccdf": p}).items():
        own = {"ccdf": "sf", "logccdf": "logsf", "icdf": "ppf", "iccdf": "isf"}.get(name, name)
        assert_allclose(getattr(X, name)(x), getattr(law, own)(x), rtol=1e-13, err_msg=name)
        assert np.shape(getattr(X, name)(0.3)) == ()
    assert (X.support(), X.median()) == (law.support(), law.median())
    summaries = X.mean(), X.variance(), X.skewness(), X.kurtosis(convention="excess")
    assert_allclose(summaries, law.stats("mvsk"), rtol=1e-13)
    for shape in (), 3, (2, 0), (2, 3):
        assert_array_equal(X.sample(shape, rng=1), law.rvs(shape, 1), strict=True)
    assert repr(X) == f"{law!r}.to_scipy()"


def test_moments_and_entropy(X):
    # The central moments of an exponential law count derangements.
    central = [(2 * X).moment(k, "central") / 2**k for k in range(7)]
    assert_allclose(central, [1, 0, 1, 2, 9, 44, 265], rtol=1e-12)
    assert_allclose([X.moment(5), X.entropy()], [120, 1], rtol=1e-12)


def test_a_high_central_moment_does_not_cancel():
    # R has density 3 r^2, so E[(R - 3/4)^k] is an integral of three powers.
    weights = {41: 27 / 16, 42: 9 / 2, 43: 3}
    exact = sum(w * (0.25**j - (-0.75) ** j) / j for j, w in weights.items())
    assert_allclose(variable(Ball(3)).moment(40, "central"), exact, rtol=1e-9)


@pytest.mark.parametrize(
    ("law", "mode"),
    [(PearsonGamma(2, 1, 3, scale=1e20), 2e20), (SquaredNormal(2), 0), (Ball(3), 1), (FLIGHT, 2)],
)
def test_the_mode_in_any_unit_and_at_an_end(law, mode):
    with warnings.catch_warnings(action="error"):
        assert_allclose(variable(law).mode(), mode, rtol=1e-7)


def test_quantiles_at_logarithms(X):
    r = np.array([[1e-200, 0.1, 3], [700, 1e6, np.nan]])
    assert_allclose(X.ilogccdf(-r), r, rtol=1e-12)
    assert_allclose(X.ilogcdf(-1e-200), 200 * math.log(10), rtol=1e-12)
    log_p = np.array([-np.inf, -2000, -600, -0.1, 0])
    assert_allclose(variable(Ball(3)).ilogcdf(log_p), np.exp(log_p / 3), rtol=1e-12)
    assert variable(FLIGHT).ilogccdf(-2000) == 2


@pytest.mark.parametrize(
    ("change", "rises"),
    [
        (lambda x, _: x * 2, True),
        (lambda x, _: x + 1, True),
        (lambda x, _: -x, False),
        (lambda x, _: x**2, True),
        (lambda x, _: 1 / x, False),
        (lambda x, _: abs(x), True),
        (lambda x, module: module.exp(x), True),
        (lambda x, module: 20 / math.log(10) * module.log(x), True),
    ],
)
def test_arithmetic_keeps_the_far_tail(X, change, rises):
    Y, y, p = change(X, stats), change(670.0, np), math.exp(-670)
    tail, log_tail, inverse = (Y.ccdf, Y.logccdf, Y.iccdf) if rises else (Y.cdf, Y.logcdf, Y.icdf)
    assert_allclose([tail(y), log_tail(y), inverse(p)], [p, -670, y], rtol=1e-11)


@pytest.mark.parametrize("lb", [1, 1000])
def test_a_truncated_exponential_has_no_memory(X, lb):
    T = stats.truncate(X, lb=lb)
    found = T.ccdf(lb + 3), T.pdf(lb + 3), T.logccdf(lb + 900), T.ilogccdf(-3) - lb, T.mean() - lb
    assert_allclose(found, [math.exp(-3), math.exp(-3), -900, 3, 1], rtol=1e-10)


def test_a_quantile_whose_tail_scipy_has_rounded_away_warns(X):
    far, largest = stats.truncate(X, lb=1000), stats.order_statistic(X, r=1000, n=1000)
    for call in far.median, far.sample, lambda: far.iccdf(0.5), lambda: largest.iccdf([0.1, 1e-9]):
        with pytest.warns(AccuracyWarning, match="six digits of the tail"):
            call()
    assert_allclose(X.moment(2, method="quadrature_icdf"), 2, rtol=1e-9)


def test_the_largest_of_many(X):
    n, r = 1000, np.array([8, 30, 670])
    largest, p = stats.order_statistic(X, r=n, n=n), -np.expm1(n * np.log1p(-np.exp(-r)))
    assert_allclose(largest.mean(), sum(1 / k for k in range(1, n + 1)), rtol=1e-10)
    assert_allclose(largest.ccdf(r), p, rtol=0, atol=n * 1e-15)
    assert_allclose(stats.order_statistic(-X, r=1, n=n).cdf(-r), p, rtol=1e-11)
    assert_allclose(X.iccdf(-np.expm1(np.log1p(-p) / n)), r, rtol=1e-11)
    assert_allclose(np.exp(largest.logentropy()), largest.entropy(), rtol=1e-9)


def test_a_mixture_of_two_laws(X):
    mixed = stats.Mixture([X, variable(PearsonGamma(2, 1, 3))], weights=[0.75, 0.25])
    r = np.array([2, 680, 1e4])
    log_p = np.log(0.75 + 0.25 * (1 + r + r**2 / 2)) - r
    assert_allclose(mixed.logccdf(r), log_p, rtol=1e-13)
    assert_allclose(mixed.ccdf(680), np.exp(log_p[1]), rtol=1e-11)
    assert_allclose([mixed.iccdf(np.exp(log_p[1])), mixed.ilogccdf(log_p[2])], r[1:], rtol=1e-12)
    assert_allclose([mixed.mean(), mixed.variance()], [1.5, 2.25], rtol=1e-13)


def test_an_atom_is_kept_and_announced():
    X = variable(FLIGHT)
    with pytest.warns(AccuracyWarning, match=r"probability 0\.135, at r = 2\b") as caught:
        FLIGHT.to_scipy()
    assert caught[0].filename == __file__
    p, T = flight_sf(1.5), stats.truncate(X, lb=1)
    assert_allclose([(X**2).ccdf(2.25), (1 / X).cdf(1 / 1.5), (-X).cdf(-1.5)], p, rtol=1e-12)
    assert_allclose(stats.order_statistic(X, r=1, n=3).ccdf(1.5), p**3, rtol=1e-12)
    assert_allclose(np.exp(T.logccdf(1.5)), p / flight_sf(1), rtol=1e-12)
    assert T.iccdf(0.1) == 2
    mean_square = 2 * (1 + math.exp(-2))
    assert_allclose(stats.Mixture([X, 3 * X]).moment(2), 5 * mean_square, rtol=1e-12)


@pytest.mark.parametrize(
    "call",
    [
        lambda X: stats.truncate(X, lb=1).ccdf(1.5),
        lambda X: stats.truncate(X, lb=1).mean(),
        lambda X: stats.truncate(stats.log(X), lb=0),
        lambda X: stats.order_statistic(X, r=2, n=2).mean(),
        lambda X: (X**2).mean(),
    ],
)
def test_an_integral_that_misses_the_atom_warns(call):
    X = variable(FLIGHT)
    with pytest.warns(AccuracyWarning, match="atom"):
        call(X)


def test_a_tiny_atom_warns_only_where_it_matters(X):
    late = RandomFlight(d=2, t=100).to_scipy()
    assert_allclose((late**2).mean(), 2 * 99, rtol=1e-10)
    found = stats.truncate(late, lb=50).ccdf(51)
    assert_allclose(found, flight_sf(51, 100) / flight_sf(50, 100), rtol=1e-10)
    with pytest.warns(AccuracyWarning, match=r"probability 3\.72e-44"):
        stats.truncate(late, lb=99.99).mean()


@pytest.mark.slow
def test_copies_and_pickles(X):
    twin = pickle.loads(pickle.dumps(stats.truncate(2 * X, lb=2)))
    assert_allclose(twin.logccdf(6), -2, rtol=1e-12)
    strict = copy.copy(X)
    strict.tol = 1e-6
    assert copy.deepcopy(strict).tol == 1e-6 != X.tol


@pytest.mark.slow
def test_plot(X):
    from matplotlib.figure import Figure

    axes = (2 * X).plot(ax=Figure().subplots())
    r, density = axes.lines[0].get_data()
    assert axes.get_title() == "2.0*R[K, d = 2, shape 0.5]"
    assert_allclose(density, np.exp(-r / 2) / 2, rtol=1e-12)


def test_an_old_scipy_is_named(monkeypatch):
    monkeypatch.setattr(scipy, "__version__", "1.15.3")
    with pytest.raises(ImportError, match=r"needs SciPy 1\.16\.0 or later, and this is 1\.15\.3"):
        EXPONENTIAL.to_scipy()


@pytest.mark.slow
def test_scipy_stats_is_loaded_on_first_use():
    code = "import sys, pdtext; pdtext.KDistribution(2, 1); assert 'scipy.stats' not in sys.modules"
    subprocess.run([sys.executable, "-c", code], check=True)


def test_the_manual(X):
    page = Path(__file__).parents[2] / "docs/scipy.md"
    failed, tried = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    assert tried and not failed
    # Its rough sea is exponential with mean 3, and the calm sea's tail is below 1e-13 out there.
    mean_db = 20 * (math.log(3) + special.digamma(1)) / math.log(10)
    for value in 3 * math.log(1e5), -3 * math.log(1 - 0.5**0.001), mean_db:
        assert f"\n{value:.2f}" in page.read_text(encoding="utf-8")


def test_a_bad_confidence_is_shown_in_full():
    with pytest.raises(ValueError, match=r"got 1\.0000001$"):
        EXPONENTIAL.interval(1.0000001)
