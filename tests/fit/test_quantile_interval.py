"""The interval for a quantile is the profile likelihood's, and covers the true one."""

import numpy as np
import pytest
from scipy import stats

from pdtext import FitWarning, KDistribution, PearsonDirichlet, PearsonGamma
from tests.fit.by_hand import DROP, top

pytestmark = pytest.mark.filterwarnings("error")

R = np.random.default_rng(0).gamma(2.5, 7, size=200)


@pytest.mark.parametrize("upper", [False, True])
@pytest.mark.parametrize("p", [1e-9, 0.01, 0.5])
def test_its_ends_are_where_the_profile_in_the_quantile_has_dropped(p, upper):
    quantile = stats.gamma.isf if upper else stats.gamma.ppf
    result = PearsonGamma.fit(R, d=2, n=1)
    for end in result.quantile_interval(p, upper=upper):
        _, height = top(
            lambda q, end=end: stats.gamma.logpdf(R, q, scale=end / quantile(p, q)).sum(), 1, 6
        )
        assert result.loglik - height == pytest.approx(DROP, rel=2e-3)


def drop_at(end, result, r, quantile, greatest_shape):
    """Return how far below the top is the best K law whose quantile is `end`."""

    def log_likelihood(m):
        return KDistribution(2, m, end / quantile(KDistribution(2, m))).logpdf(r).sum()

    return result.loglik - top(log_likelihood, 0.5, greatest_shape)[1]


# The lower tail of K changes its power at a shape of d/2, which is inside the interval here.
@pytest.mark.parametrize(("p", "upper"), [(1e-6, True), (1e-12, False)])
def test_so_are_those_of_the_k_law(p, upper):
    r = KDistribution(2, 1, 40).rvs(150, random_state=0)
    result = KDistribution.fit(r)
    for end in result.quantile_interval(p, upper=upper):
        drop = drop_at(end, result, r, lambda law: law.isf(p) if upper else law.ppf(p), 3)
        assert drop == pytest.approx(DROP, rel=5e-3)


def test_with_one_parameter_it_is_the_quantiles_of_the_two_extreme_laws():
    chains = PearsonDirichlet.fit(PearsonDirichlet(2, 3, 0.7, 5).rvs(500, 0), 2, 3, length=5)
    for n in (3, 4):
        ends = [PearsonDirichlet(2, n, q, 5).ppf(0.3) for q in chains.interval("q")]
        assert chains.quantile_interval(0.3, n=n) == pytest.approx(sorted(ends), rel=1e-5)
    for name, free in (("q", "scale"), ("scale", "q")):
        result = PearsonGamma.fit(R, 2, 1, fixed={name: 4})
        laws = [PearsonGamma(2, 1, **{name: 4, free: x}) for x in result.interval(free, 0.8)]
        found = result.quantile_interval(1e-4, 0.8, upper=True)
        assert found == pytest.approx([law.isf(1e-4) for law in laws], rel=1e-5)


@pytest.mark.slow
def test_it_covers_a_false_alarm_threshold_and_not_another_seas():
    rng = np.random.default_rng(1)
    seas = np.sqrt(4 * rng.gamma(0.3, size=(300, 1000)) * rng.exponential(size=(300, 1000)))
    low, high = np.transpose(
        [KDistribution.fit(r).quantile_interval(1e-6, upper=True) for r in seas]
    )
    for shape, right in ((0.3, True), (0.6, False)):
        threshold = KDistribution(2, shape).isf(1e-6)
        covered = np.sum((low < threshold) & (threshold < high))
        assert (stats.binomtest(covered, 300, 0.95).pvalue > 0.01) == right


def test_an_unbounded_shape_is_admitted():
    r = np.random.default_rng(0).rayleigh(size=2000)
    with pytest.warns(FitWarning, match="above"):
        result = KDistribution.fit(r)
    with pytest.warns(FitWarning, match="only the laws in the range searched"):
        low, high = result.quantile_interval(1e-6, upper=True)
    assert low < stats.rayleigh.isf(1e-6) < high
    assert drop_at(high, result, r, lambda law: law.isf(1e-6), 200) == pytest.approx(DROP, rel=5e-3)


@pytest.mark.parametrize(
    ("arguments", "error", "cause"),
    [
        ({"p": 95}, ValueError, "p must be a probability"),
        ({"p": 0}, ValueError, "p must be a probability"),
        ({"p": [0.1, 0.2]}, TypeError, "p must be a finite number"),
        ({"p": 0.5, "confidence": 95}, ValueError, "confidence"),
        ({"p": 0.5, "upper": "no"}, TypeError, "upper must be True or False"),
        ({"p": 0.5, "n": 0}, ValueError, "n must be an integer"),
        ({"p": 0.5}, ValueError, "1 to 3 steps.*as in n=3"),
    ],
)
def test_a_bad_argument_is_named(arguments, error, cause):
    result = PearsonGamma.fit(R, 2, [1, 3] * 100, fixed={"q": 2})
    with pytest.raises(error, match=cause):
        result.quantile_interval(**arguments)
