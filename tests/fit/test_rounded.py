"""With `resolution`, each distance counts by the probability of the stretch that rounds to it."""

import numpy as np
import pytest
from scipy import optimize, stats

from pdtext import FitWarning, PearsonDirichlet, PearsonGamma

pytestmark = pytest.mark.filterwarnings("error")

R = np.random.default_rng(0).gamma(0.8, 3, size=600)


def rounded(r, step):
    return np.round(r / step) * step


@pytest.mark.parametrize("step", [4, 0.5, 0.01])
def test_one_step_against_the_gamma_cdf(step):
    data = rounded(R, step)
    result = PearsonGamma.fit(data, d=2, n=1, resolution=step)

    def loss(parameters):
        law = stats.gamma(parameters[0], scale=parameters[1])
        return -np.log(law.sf(data - step / 2) - law.sf(data + step / 2)).sum()

    best = optimize.minimize(loss, [1, 3], method="Nelder-Mead", options={"xatol": 1e-6})
    assert (result.walk.q, result.walk.scale) == pytest.approx(best.x, rel=1e-4)
    assert result.loglik == pytest.approx(-best.fun, abs=2e-3)
    ends = [
        optimize.minimize_scalar(lambda b, q=q: loss([q, b]), bounds=(1, 9)).fun - best.fun
        for q in result.interval("q")
    ]
    assert ends == pytest.approx([stats.chi2.ppf(0.95, 1) / 2] * 2, rel=3e-3)


@pytest.mark.parametrize("step", [2, 3, 4])
def test_a_walk_of_fixed_length_against_its_own_cdf(step):
    data = rounded(PearsonDirichlet(2, 3, 0.7, 10).rvs(1000, random_state=1), step)
    result = PearsonDirichlet.fit(data, 2, 3, 10, resolution=step)
    masses = result.walk.cdf(data + step / 2) - result.walk.cdf(data - step / 2)
    assert result.loglik == pytest.approx(np.log(masses).sum(), rel=1e-8)
    low, high = result.interval("q", 0.99)
    assert 0.45 < low < 0.7 < high < 1.1


@pytest.mark.parametrize(
    ("law", "step"), [(PearsonGamma(2, 1, 0.8, 5), 4), (PearsonDirichlet(2, 3, 0.7), 0.125)]
)
def test_the_centres_of_bins_count_by_their_bins(law, step):
    edges = step * np.arange(30)
    counts = np.histogram(law.rvs(3000, random_state=0), edges)[0]
    centres = np.repeat(edges[:-1] + step / 2, counts)
    with pytest.warns(FitWarning, match=f"centres of bins.*resolution={step}"):
        type(law).fit(centres, 2, law.n)
    result = type(law).fit(centres, 2, law.n, resolution=step)
    masses = -np.diff(result.walk.sf(edges))
    assert result.loglik == pytest.approx(counts[counts > 0] @ np.log(masses[counts > 0]))
    low, high = result.interval("q", 0.99)
    assert low < law.q < high


def test_a_very_fine_resolution_changes_nothing():
    fine = PearsonGamma.fit(rounded(R, 1e-14), 2, 1, resolution=1e-14)
    assert fine.walk.q == pytest.approx(PearsonGamma.fit(R, 2, 1).walk.q, rel=1e-6)


def test_coarse_rounding_misleads_unless_it_is_declared():
    data = rounded(PearsonGamma(2, 3, 0.5, scale=10).rvs(5000, random_state=0), 5)
    with pytest.warns(FitWarning, match="resolution=5"):
        assert PearsonGamma.fit(data, 2, 3).interval("q")[0] > 0.6
    result = PearsonGamma.fit(data, 2, 3, resolution=5)
    low, high = result.interval("q")
    assert 0.45 < low < 0.5 < high < 0.55
    assert "rounded to 5" in repr(result)


@pytest.mark.parametrize(
    ("data", "resolution", "error", "cause"),
    [
        ([1, 2], 0, ValueError, "resolution must be a positive"),
        ([1, 2], np.nan, ValueError, "resolution must be a positive"),
        ([1, 2], "1", TypeError, "resolution must be a positive"),
        ([1, 2.3], 0.5, ValueError, r"no multiple of resolution=0.5, but data\[1\] is 2.3"),
        ([2, 2], 1, ValueError, "two different multiples"),
    ],
)
def test_a_bad_resolution_is_named(data, resolution, error, cause):
    with pytest.raises(error, match=cause):
        PearsonGamma.fit(data, 2, 1, resolution=resolution)
