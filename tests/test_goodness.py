from types import SimpleNamespace

import numpy as np
import pytest
from scipy import stats

from pdtext import PearsonDirichlet, PearsonGamma, RandomFlight, goodness

CLEAN = PearsonGamma(2, 3, 1).rvs(1000, random_state=0)


def binned(counts, edges, outside=0):
    return SimpleNamespace(counts=np.array(counts), edges=np.array(edges), outside=outside)


def test_it_agrees_with_scipy_and_counts_what_fell_outside():
    result = goodness.chi_square(binned([30, 20, 28], [0, 0.25, 0.5, 0.75], 22), stats.uniform)
    reference = stats.chisquare([30, 20, 28, 22])
    assert (result.statistic, result.pvalue) == pytest.approx(tuple(reference))
    assert result.dof == 3
    assert result.residuals[0] == pytest.approx(5 / np.sqrt(100 * 0.25 * 0.75))


def test_pvalues_are_uniform_with_thin_tails_and_small_for_a_wrong_law():
    rng = np.random.default_rng(0)
    right, wrong = [], []
    for _ in range(300):
        sample = binned(*np.histogram(rng.normal(size=2000), 40, (-8, 8)))
        right.append(goodness.chi_square(sample, stats.norm).pvalue)
        wrong.append(goodness.chi_square(sample, stats.t(3)).pvalue)
    assert stats.kstest(right, "uniform").pvalue > 0.01
    assert max(wrong) < 1e-6


def test_one_impossible_walk_rejects_the_law():
    result = goodness.chi_square(binned([500, 500, 1], [0, 0.5, 1, 2]), stats.uniform)
    assert result.pvalue == 0
    assert result.residuals[-1] == np.inf


def test_bad_input_is_named():
    with pytest.raises(ValueError, match="too few walks"):
        goodness.chi_square(binned([3, 4], [0, 0.5, 1]), stats.uniform)
    with pytest.raises(TypeError, match="law must"):
        goodness.chi_square(binned([30, 40], [0, 0.5, 1]), "uniform")
    with pytest.raises(ValueError, match=r"law\.cdf must"):
        goodness.chi_square(binned([30, 40], [0, 0.5, 1]), stats.uniform(scale=-1))


@pytest.mark.parametrize(
    ("data", "options", "error", "cause"),
    [
        ([1, 2], {}, ValueError, "too few distances"),
        ([], {}, ValueError, "empty"),
        ([*CLEAN, np.nan], {}, ValueError, r"data\[1000\] is nan"),
        (np.ones((50, 2)), {}, ValueError, "norm"),
        ("data", {}, TypeError, "data must be a real number"),
        (None, {}, TypeError, "data must be given"),
        (np.histogram(CLEAN, density=True), {}, ValueError, "whole counts"),
        (np.histogram(CLEAN)[::-1], {}, ValueError, r"\(counts, edges\)"),
        (CLEAN, {"fitted": -1}, ValueError, "fitted must be an integer"),
        (np.histogram(CLEAN, 3), {"fitted": 2}, ValueError, "needs 4 cells"),
    ],
)
def test_bad_data_are_named(data, options, error, cause):
    with pytest.raises(error, match=cause):
        goodness.chi_square(data, stats.gamma(2), **options)


def test_the_first_argument_keeps_its_old_name():
    sample = binned([30, 20], [0, 0.5, 1])
    assert goodness.chi_square(histogram=sample, law=stats.uniform).statistic == 2


def test_numpys_pair_is_tested_within_its_range():
    pair = np.histogram(CLEAN, 4, (0, 2))
    shares = np.diff(stats.gamma(2).cdf(pair[1]))
    reference = stats.chisquare(pair[0], pair[0].sum() * shares / shares.sum())
    result = goodness.chi_square(pair, PearsonGamma(2, 3, 1))
    assert (result.statistic, result.pvalue, result.dof) == pytest.approx((*reference, 3))


@pytest.mark.filterwarnings("ignore:.*rounded down:pdtext.FitWarning")
@pytest.mark.parametrize("step", [1e-15, 0.01, 0.5])
def test_raw_distances_give_uniform_pvalues_however_they_were_rounded(step):
    samples = np.round(np.random.default_rng(1).gamma(0.7, size=(150, 500)) / step) * step
    right, wrong = stats.gamma(0.7), stats.gamma(1.1)
    assert (
        stats.kstest([goodness.chi_square(r, right).pvalue for r in samples], "uniform")[1] > 0.01
    )
    assert goodness.chi_square(samples[0], wrong).pvalue < 1e-6


def test_fitted_parameters_cost_degrees_of_freedom():
    allowed, ignored = [], []
    for r in np.random.default_rng(2).normal(size=(300, 60)):
        law = stats.norm(r.mean(), r.std())
        result = goodness.chi_square(r, law, fitted=2)
        allowed.append(result.pvalue)
        ignored.append(stats.chi2.sf(result.statistic, result.dof + 2))
    # Estimates from the raw values leave the truth between the two (Chernoff and Lehmann).
    assert abs(np.mean(allowed) - 0.5) < 0.1 < np.mean(ignored) - 0.5


@pytest.mark.parametrize(
    ("extra", "named"),
    [
        ([200, 300, 400], "3 values of 200 or more"),
        ([1e-9], "1 value of 1e-09 or less"),
        ([-1], "1 value of -1 or less"),
    ],
)
def test_values_that_the_law_all_but_forbids_reject_it_and_are_named(extra, named):
    law = PearsonGamma(2, 3, 1)
    assert goodness.chi_square(CLEAN, law).pvalue > 0.01
    result = goodness.chi_square([*CLEAN, *extra], law)
    assert result.pvalue < 1e-9
    assert named in repr(result)


def test_pooling_does_not_hide_forbidden_values_in_a_histogram():
    r, law = np.append(CLEAN, [200, 300, 400]), PearsonGamma(2, 3, 1)
    counts, edges = np.histogram(r, 20, (0, 20))
    assert goodness.chi_square(binned(counts, edges), law).pvalue > 0.01
    outside = binned(*np.histogram(r, 100, (0, 100)), outside=3)
    for data in (np.histogram(r), np.histogram(r, 400), outside):
        assert goodness.chi_square(data, law).pvalue < 1e-60


def test_values_rounded_onto_an_end_of_the_support_are_not_forbidden():
    walk = PearsonDirichlet(2, 3, 0.03)
    r = walk.rvs(2000, random_state=2)
    assert np.mean(r >= 1) > 0.05
    for data in (r, r.astype(np.float32), [0, *r]):
        assert goodness.chi_square(data, walk).pvalue > 0.01
    assert goodness.chi_square([*r, 1.001], walk).pvalue == 0


@pytest.mark.parametrize("top", [2, 2.5, 4])
def test_an_atom_goes_to_the_bin_that_counts_it(top):
    flight, wrong = RandomFlight(2, 2), RandomFlight(2, 2, rate=1.1)
    r = flight.rvs(20_000, random_state=0)
    pair = np.histogram(r, round(10 * top), (0, top))
    for data in (r, r.astype(np.float32), pair, binned(*pair)):
        assert goodness.chi_square(data, flight).pvalue > 0.001
        assert goodness.chi_square(data, wrong).pvalue < 1e-6
