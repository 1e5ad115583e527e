"""Data that mislead a fit draw a warning that names the cause, and sound data draw none."""

import numpy as np
import pytest

from pdtext import FitWarning, PearsonDirichlet, PearsonGamma

pytestmark = pytest.mark.filterwarnings("error")

# One step has the gamma law, which is the quickest to fit. The causes are found alike for all laws.
R = np.random.default_rng(0).gamma(2.5, size=1000)


def figures(r, count):
    return [float(f"{x:.{count}g}") for x in r]


FLAWED = {
    "tiny": ([*R, *[1e-16] * 10], "wild.*10 distances of 1e-16 or less"),
    "large": ([*R, 200, 300, 400], "wild.*3 distances of 200 or more"),
    "one of few": ([*R[:60], 1e7], r"wild.*1 distance of 1e\+07 or more"),
    "both sides": ([1e-30, *R, 90], "1 distance of 1e-30 or less and 1 distance of 90 or more"),
    "zeros": ([*R, *[0] * 50], "pile of 50 distances at zero.*rounding put there"),
    "zeros among rounded": ([*R.round(2), *[0] * 50], "pile of 50 distances at zero"),
    "rounded": (np.round(R / 2.5) * 2.5, "rounded to multiples of 2.5.*resolution=2.5"),
    "rounded, in float32": ((np.round(R / 2.5) * 0.1).astype("f"), "resolution=0.1 "),
    "one figure": (figures(R, 1), "ties.*equal 2"),
    "middles of bins": (np.floor(R) + 0.5, "centres of bins of width 1.*resolution=1 "),
    "an odd grid": (np.floor(R) + 0.3, "ties.*equal 1.3"),
    "clipped": (np.minimum(R, 6), "ties.*equal 6.*saturates"),
    "filled in": ([*R.round(2), *[2.5] * 100], "ties.*equal 2.5"),
    "decibels": (10 ** (np.round(20 * np.log10(R)) / 20), "no even grid.*decibels"),
    "copied": (np.tile(R, 2), "ties.*2,000 distances take only 1,000 values"),
}
SOUND = {
    "clean": R,
    "float32": R.astype("f"),
    "two decimals": R.round(2),
    "one decimal": R.round(1),
    "three figures": figures(R, 3),
    "two figures": figures(R, 2),
    "one zero": [0, *R],
    "roots of rounded squares": np.sqrt(np.round(R**2, 2)),
    "many, rounded": np.random.default_rng(1).gamma(2.5, size=20_000).round(2),
    "underflow": np.random.default_rng(2).gamma(0.005, size=1000),
}


@pytest.mark.parametrize("name", FLAWED)
def test_a_flaw_is_named(name):
    data, cause = FLAWED[name]
    with pytest.warns(FitWarning, match=f"may mislead.*{cause}") as caught:
        result = PearsonGamma.fit(data, d=2, n=1)
    assert (len(caught), caught[0].filename) == (1, __file__)
    assert result.caveats[0] in str(caught[0].message)
    assert result.caveats[0] in repr(result)


@pytest.mark.parametrize("name", SOUND)
def test_sound_data_get_no_warning(name):
    assert PearsonGamma.fit(SOUND[name], d=2, n=1).caveats == ()


def test_the_warning_gives_the_estimate_without_the_wild_values():
    with pytest.warns(FitWarning, match=f"q would be {PearsonGamma.fit(R, 2, 1).walk.q:.3g}"):
        PearsonGamma.fit([*R, 1e-300], d=2, n=1)


def test_a_declared_resolution_does_not_excuse_a_wild_value():
    with pytest.warns(FitWarning, match="wild"):
        PearsonGamma.fit([*R.round(), 500], d=2, n=1, resolution=1)


def test_a_pile_at_the_full_length_is_named():
    data = PearsonDirichlet(2, 3, 0.7).rvs(1000, random_state=0)
    with pytest.warns(FitWarning, match="pile of 30 distances at the walk's full length"):
        PearsonDirichlet.fit([*data, *[1] * 30], d=2, n=3)


@pytest.mark.slow
@pytest.mark.parametrize(("extra", "cause"), [([1e-16] * 10, "wild"), ([0] * 50, "pile.*zero")])
def test_flaws_in_a_walk_of_three_steps(extra, cause):
    data = PearsonGamma(2, 3, 1.5).rvs(1000, random_state=0)
    with pytest.warns(FitWarning, match=cause):
        PearsonGamma.fit([*data, *extra], d=2, n=3)
