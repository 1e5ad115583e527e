"""`chi_square` keeps its level on data as they are stored, or else it says what is wrong."""

import numpy as np
import pytest
from scipy import stats

from benchmarks import level
from benchmarks.level import figures
from pdtext import FitWarning, KDistribution, PearsonDirichlet, PearsonWalk, RandomFlight
from pdtext.goodness import chi_square

pytestmark = pytest.mark.filterwarnings("error::pdtext.FitWarning")

K, WRONG_K = KDistribution(2, 1.3, 40), KDistribution(2, 1.3, 48)
R = K.rvs(2000, 0)


def passes_and_rejects(data, law, wrong):
    assert chi_square(data, law).pvalue > 0.01
    assert chi_square(data, wrong).pvalue < 1e-6


def test_three_significant_figures():
    passes_and_rejects([float(f"{x:.3g}") for x in K.rvs(20_000, 0)], K, WRONG_K)


def test_bin_centres():
    passes_and_rejects(np.floor(R / 4) * 4 + 2, K, WRONG_K)


def test_a_pile_at_the_edge_to_six_decimals():
    walk = PearsonDirichlet(3, 4, 0.02)
    passes_and_rejects(walk.rvs(5000, 0).round(6), walk, PearsonDirichlet(3, 4, 0.04))


@pytest.mark.parametrize("types", [["f4"], ["f2"], ["f4", "f8"]])
def test_a_histogram_whose_last_edge_is_an_atom_in_low_precision(types):
    flight = RandomFlight(3, 0.7)
    r = flight.rvs(5000, 0).astype(types[0]).astype(types[-1])
    passes_and_rejects(np.histogram(r, 20), flight, RandomFlight(3, 0.7, rate=1.3))


def test_a_histogram_of_a_discrete_law_agrees_with_scipy():
    law = stats.poisson(6)
    r = law.rvs(2000, random_state=0)
    passes_and_rejects(np.histogram(r, np.arange(20)), law, stats.poisson(6.6))
    counts, edges = np.histogram(r, np.arange(2, 10))
    mass = law.pmf(np.arange(2, 10))
    mass = np.append(mass[:-2], mass[-2:].sum())  # The last bin holds 8 and 9.
    reference = stats.chisquare(counts, counts.sum() * mass / mass.sum())
    assert chi_square((counts, edges), law).pvalue == pytest.approx(reference.pvalue)


@pytest.mark.parametrize(
    ("law", "wrong"),
    [
        (stats.poisson(0.1), stats.poisson(0.2)),
        (stats.bernoulli(0.3), stats.bernoulli(0.4)),
        (stats.skellam(3, 5), stats.skellam(3, 6)),
        (stats.hypergeom(50, 20, 10), stats.hypergeom(50, 23, 10)),
        (stats.poisson(50), stats.poisson(50, loc=2)),
    ],
)
def test_raw_values_of_a_discrete_law(law, wrong):
    passes_and_rejects(law.rvs(2000, random_state=0), law, wrong)


@pytest.mark.parametrize(
    ("forward", "back"),
    [
        (lambda r: r / 0.65, lambda t: t * 0.65),
        (lambda r: r / 4 - 0.5, lambda t: 4 * t + 2),
        (lambda r: 40 * np.log10(r), lambda t: 10 ** (t / 40)),
        (lambda r: r**2 / 50, lambda t: np.sqrt(50 * np.maximum(t, 0))),
    ],
)
def test_each_cell_holds_just_the_values_that_lay_in_it_before_rounding(forward, back):
    r = K.rvs(30_000, 1)
    result = chi_square(back(np.round(forward(r))), K)
    share = result.expected / r.size
    counted = result.expected + result.residuals * np.sqrt(result.expected * (1 - share))
    dense = result.edges[1:] < K.isf(0.1)
    assert dense.sum() > 15
    assert counted[dense] == pytest.approx(np.histogram(r, result.edges)[0][dense])
    assert share == pytest.approx(np.diff(K.cdf(result.edges)))


@pytest.mark.parametrize("name", level.PLAIN)
def test_a_plain_way_of_storing_gives_an_ordinary_pvalue(name):
    data = level.PLAIN[name](R, K.std())
    assert chi_square(data, K).pvalue > 0.01
    assert chi_square(data, KDistribution(2, 0.5, 65)).pvalue < 1e-6


@pytest.mark.parametrize("front", [0.71234567, 1.04321, 1.0678])
@pytest.mark.parametrize("count", [2, 4, 6])
def test_a_rounded_atom_is_found_among_few_values(front, count):
    flight = RandomFlight(2, front)
    r = figures(flight.rvs(100, 0), count)
    for data in (r, r.astype("f4")):
        passes_and_rejects(data, flight, RandomFlight(2, 1.3 * front))


def test_an_atom_a_little_out_of_place_in_clean_data_is_not_rounding():
    r = RandomFlight(2, 0.7123).rvs(100, 0)
    assert chi_square(r, RandomFlight(2, 0.71234)).pvalue < 1e-6


@pytest.mark.parametrize(("to", "way", "side"), [(np.floor, "down", 0), (np.ceil, "up", -8)])
def test_values_rounded_one_way_draw_a_warning_whose_advice_works(to, way, side):
    data = to(R / 8) * 8
    with pytest.warns(FitWarning, match=f"it is 0\\.\\d+ if the values were rounded {way}") as said:
        chi_square(data, K)
    assert said[0].filename == __file__
    passes_and_rejects(np.histogram(data + side + 4, np.arange(0, 800, 8)), K, WRONG_K)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (np.append(figures(R[:1000], 1), R[1000:]), "mixed precision"),
        (np.append(R[:1000].round(-1), R[1000:].round()), "mixed precision"),
        (level.AMBIGUOUS["Pixels of std / 20"](R, 150), "pixels"),
        (np.repeat(R[:400], 5), "2,000 values are copies of only 400"),
    ],
)
def test_ties_that_fit_no_one_grid_are_named_unless_the_law_is_far_out(data, cause):
    with pytest.warns(FitWarning, match=cause):
        chi_square(data, KDistribution(2, 1.3, 44))
    assert chi_square(data, KDistribution(2, 1.3, 200)).pvalue < 1e-6


def test_pixels_are_named_among_few_values_that_pile_up():
    walk = PearsonDirichlet(2, 2, 0.3)
    for r in walk.rvs((5, 100), 0):
        with pytest.warns(FitWarning, match="pixels"):
            chi_square(level.AMBIGUOUS["Pixels of std / 20"](r, walk.std()), walk)


def test_a_discrete_law_on_a_coarser_grid_is_named():
    law = stats.poisson(1000)
    with pytest.warns(FitWarning, match="coarser grid than the discrete law's"):
        chi_square(law.rvs(5000, random_state=0).round(-1), law)


@pytest.mark.parametrize(
    ("rounded", "bins", "grid"),
    [
        (lambda r: r.round(), np.arange(0, 402, 1), "multiples of 1"),
        (lambda r: r.round(-1), 25, "multiples of 10"),
        (lambda r: r.round(-1).astype("f4"), 25, "multiples of 10"),
        (lambda r: np.round(r / 4) * 4, np.arange(0, 404, 4), "multiples of 4"),
        (lambda r: figures(r, 2), 40, "2 significant figures"),
        (lambda r: 10 ** (np.round(20 * np.log10(r), 1) / 20), 50, "0.1 dB"),
    ],
)
def test_a_histogram_of_rounded_values_names_their_grid(rounded, bins, grid):
    pair = np.histogram(rounded(K.rvs(100_000, 0)), bins)
    with pytest.warns(FitWarning, match=rf"it is 0\.[1-9]\d* if the values were rounded to {grid}"):
        assert chi_square(pair, K).pvalue < 0.01
    assert chi_square(pair, WRONG_K).pvalue < 1e-6


def test_a_histogram_of_the_roots_of_whole_intensities_is_named():
    law = KDistribution(2, 1.3, 3)
    with pytest.warns(FitWarning, match="the roots of whole numbers"):
        chi_square(np.histogram(np.sqrt((law.rvs(20_000, 0) ** 2).round()), 50), law)


def test_saturated_values_are_tested_in_an_open_last_bin():
    clipped = R.round().clip(max=255)
    passes_and_rejects(np.histogram(clipped, [*np.arange(256) - 0.5, np.inf]), K, WRONG_K)


def test_scipys_random_variables_are_laws_too():
    right, wrong = K.to_scipy(), WRONG_K.to_scipy()
    passes_and_rejects(R**2, right**2, wrong**2)
    passes_and_rejects(np.histogram(np.log(R), 20), stats.log(right), stats.log(wrong))
    passes_and_rejects(R[R < 200], stats.truncate(right, ub=200), stats.truncate(wrong, ub=200))
    heads = np.random.default_rng(0).binomial(12, 0.3, 2000)
    for data in (heads, np.histogram(heads, np.arange(13))):
        passes_and_rejects(data, stats.Binomial(n=12, p=0.3), stats.Binomial(n=12, p=0.33))


def test_an_atom_rounded_out_of_a_histogram_is_named():
    flight = RandomFlight(2, 0.7123)
    with pytest.warns(FitWarning, match=r"law's end, 0\.7123, across"):
        chi_square(np.histogram(flight.rvs(2000, 0).round(3), 20), flight)
    assert chi_square(np.histogram(flight.rvs(2000, 0), 20, (0, 0.712)), flight).pvalue > 0.01


@pytest.mark.parametrize(
    "data",
    [
        np.tile(R, 2),
        np.append(R, [50] * 100),
        np.append(R, [0] * 100),
        np.append(R.round(), 2000),
        np.append(figures(R, 3), 1e-9),
        R[R < 120].round(),
        R[np.abs(R - 45) > 5].round(),
    ],
    ids=["copies", "spike", "zeros", "far value", "tiny value", "cut short", "hole"],
)
def test_other_flaws_are_not_excused_as_rounding(data):
    assert chi_square(data, K).pvalue < 1e-3


def test_ties_survive_arithmetic_and_a_change_of_type():
    tenths, law = (R / 10).round(1), KDistribution(2, 1.3, 4)
    pvalue = chi_square(tenths, law).pvalue
    for data in ((tenths + R[::-1]) - R[::-1], np.append(tenths[:900].astype("f4"), tenths[900:])):
        assert chi_square(data, law).pvalue == pytest.approx(pvalue, rel=1e-3)


def test_clean_values_keep_the_laws_own_quantiles_as_edges():
    bins = round(2 * R.size**0.4)
    edges = chi_square(R, K).edges
    assert np.isin(K.ppf(np.arange(bins // 2) / bins), edges).all()


def test_rounding_that_leaves_one_cell_is_refused():
    with pytest.raises(ValueError, match="rounded to too few values"):
        chi_square([0] * 95 + [1] * 3 + [2] * 2, stats.gamma(0.05))


def most_by_chance(samples):
    return stats.binom.isf(1e-3, samples, level.LEVEL) / samples


def test_the_level_holds_at_two_figures_and_a_wrong_law_is_rejected():
    ways = {"two": lambda r, std: figures(r, 2)}
    rejected, warned, _, power = level.shares(ways, [(K, WRONG_K)], 2000, 40)
    assert (rejected <= most_by_chance(40), warned, power) == (True, 0, 1)


@pytest.mark.slow
@pytest.mark.parametrize("name", level.PLAIN | level.AMBIGUOUS)
def test_the_level_holds_for_every_law_and_way_of_storing(name):
    ways = {name: (level.PLAIN | level.AMBIGUOUS)[name]}
    pairs = [*level.PAIRS.values(), (PearsonWalk(3), PearsonWalk(4))]
    _, warned, silent, power = level.shares(ways, pairs, 10_000, 15)
    assert silent <= most_by_chance(75)
    assert warned < 0.03 or name in level.AMBIGUOUS
    assert power > 0.95


@pytest.mark.slow
@pytest.mark.parametrize(("size", "samples"), [(100, 20), (10**6, 1)])
def test_the_level_holds_for_few_values_and_for_many(size, samples):
    _, warned, silent, power = level.shares(level.PLAIN, list(level.PAIRS.values()), size, samples)
    assert silent <= most_by_chance(5 * samples)
    assert warned < 0.03
    assert power > (0.99 if size > 100 else 2 * level.LEVEL)
