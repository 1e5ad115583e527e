"""A fit of walks that differ in their number of steps."""

import pickle

import numpy as np
import pytest
from scipy import optimize, stats

from pdtext import FitWarning, PearsonDirichlet, PearsonGamma, goodness
from tests.fit.by_hand import DROP

pytestmark = pytest.mark.filterwarnings("error")


def tracks(lengths, size, q, seed=0):
    """Return the number of steps, the distance and the path length of walks in the plane."""
    rng = np.random.default_rng(seed)
    n = rng.choice(lengths, size)
    steps = rng.gamma(q, 7, (size, max(lengths))) * (np.arange(max(lengths)) < n[:, None])
    ends = (steps * np.exp(2j * np.pi * rng.random(steps.shape))).sum(axis=1)
    return n, np.abs(ends), steps.sum(axis=1)


def log_likelihood(family, r, n, *values):
    return sum(family(2, k, *values).logpdf(r[n == k]).sum() for k in np.unique(n))


N, R, _ = tracks([1, 3, 3], 600, 0.7)


def test_free_walks_share_one_q_and_one_scale():
    result = PearsonGamma.fit(R, d=2, n=N)
    walk = result.walk
    assert (walk.n, result.size) == (3, 600)
    assert result.loglik == pytest.approx(log_likelihood(PearsonGamma, R, N, walk.q, walk.scale))
    assert result.interval("q", 0.99)[0] < 0.7 < result.interval("q", 0.99)[1]
    assert result.interval("scale", 0.99)[0] < 7 < result.interval("scale", 0.99)[1]
    # One n for all is the wrong model, and so is each n given to another distance.
    assert PearsonGamma.fit(R, d=2, n=3).interval("q", 0.99)[1] < 0.7
    assert PearsonGamma.fit(R, d=2, n=N[::-1]).loglik < result.loglik - 50
    copy = pickle.loads(pickle.dumps(result))
    assert repr(copy) == repr(result) and "n=1 to 3" in repr(copy)
    assert copy.quantile_interval(0.5, n=1) == result.quantile_interval(0.5, n=1)


def test_the_interval_of_chains_ends_where_the_summed_likelihood_has_dropped():
    n, r, length = tracks([2, 3], 400, 0.7)
    r = np.minimum(r / length, 1 - 2e-6)
    result = PearsonDirichlet.fit(r, d=2, n=n)
    heights = [log_likelihood(PearsonDirichlet, r, n, q) for q in result.interval("q")]
    assert result.loglik - np.array(heights) == pytest.approx([DROP, DROP], rel=2e-3)


@pytest.mark.slow
def test_twenty_lengths_give_a_general_optimisers_estimates():
    n, r, _ = tracks(range(1, 21), 1000, 1.5)
    walk = PearsonGamma.fit(r, 2, n).walk
    best = optimize.minimize(
        lambda x: -log_likelihood(PearsonGamma, r, n, *np.exp(x)),
        np.log([walk.q, walk.scale]) + 0.02,
        options={"maxiter": 6, "eps": 1e-6},
    )
    assert np.exp(best.x) == pytest.approx([walk.q, walk.scale], rel=1e-3)


def test_each_tracks_own_cdf_pools_them_for_a_test():
    walk = PearsonGamma.fit(R, 2, N).walk
    for steps, right in ((N, True), (N[::-1], False)):
        chances = [PearsonGamma(2, n, walk.q, walk.scale).cdf(R[steps == n]) for n in set(steps)]
        test = goodness.chi_square(np.hstack(chances), stats.uniform(), fitted=2)
        assert test.pvalue > 0.01 if right else test.pvalue < 1e-4


def test_rounded_tracks_count_by_their_own_laws_cells():
    r = np.round(R / 4) * 4
    with pytest.warns(FitWarning, match="resolution=4"):
        PearsonGamma.fit(r, 2, N)
    result = PearsonGamma.fit(r, 2, N, resolution=4)
    laws = {n: PearsonGamma(2, n, result.walk.q, result.walk.scale) for n in (1, 3)}
    cells = [law.cdf(r[n == N] + 2) - law.cdf(r[n == N] - 2) for n, law in laws.items()]
    assert result.loglik == pytest.approx(np.log(np.hstack(cells)).sum())


def test_a_distance_is_wild_for_its_own_number_of_steps():
    n, r, _ = tracks([1, 40], 200, 3)
    fixed = {"q": 3}
    assert PearsonGamma.fit([*r, 300], 2, [*n, 40], fixed=fixed).caveats == ()
    with pytest.warns(FitWarning, match="1 distance too long.*300 with n = 1"):
        PearsonGamma.fit([*r, 300], 2, [*n, 1], fixed=fixed)


def test_any_container_of_steps_will_do():
    expected = PearsonGamma.fit(R, 2, N).walk
    masked = np.ma.masked_invalid([np.nan, *R])
    for r, n in [(R, list(N)), (R, N.astype("f")), (R[::-1], N[::-1]), (masked, [np.nan, *N])]:
        assert PearsonGamma.fit(r, 2, n).walk == expected
    assert repr(PearsonGamma.fit(R, 2, [1] * 600)) == repr(PearsonGamma.fit(R, 2, 1))


@pytest.mark.parametrize(
    ("n", "error", "cause"),
    [
        ([3, 4], ValueError, "one for each of the 3 distances, got 2"),
        ([[3], [4], [5]], ValueError, r"got an array of shape \(3, 1\)"),
        ([3, 4.000000001, 5], ValueError, r"n\[1\] must be an integer.*4.000000001"),
        ([3, 4, 1], ValueError, r"n\[2\] is 1.*keep only the tracks with n >= 2"),
        ([3, np.nan, 5], ValueError, r"n\[1\].*nan"),
        (np.ma.masked_equal([3, 4, 5], 4), ValueError, r"n\[1\]"),
        ([3, 4, 2000], ValueError, "too long to build"),
        (["3", "4", "5"], TypeError, "n must be"),
    ],
)
def test_bad_steps_are_named(n, error, cause):
    with pytest.raises(error, match=cause):
        PearsonDirichlet.fit([0.2, 0.5, 0.7], 2, n)


def test_a_length_for_each_walk_gets_advice():
    with pytest.raises(TypeError, match="divide each distance by its own"):
        PearsonDirichlet.fit([2, 5], 2, [3, 4], length=[4, 9])
