"""A fit that is given some of its parameters."""

import pickle

import numpy as np
import pytest
from scipy import stats

from pdtext import FitWarning, KDistribution, PearsonDirichlet, PearsonGamma
from tests.fit.by_hand import DROP, standard_error, top

pytestmark = pytest.mark.filterwarnings("error")

R = np.random.default_rng(0).gamma(2.5, 7, size=400)


@pytest.mark.parametrize(
    ("law", "known", "free", "fixed"),
    [
        (PearsonGamma(2, 1, 2.5, 7), (2, 1), "q", "scale"),
        (PearsonGamma(2, 3, 2, 7), (2, 3), "scale", "q"),
        (KDistribution(2, 0.3, 40), (2,), "shape", "scale"),
        (KDistribution(3, 1.3, 1e-9), (3,), "scale", "shape"),
    ],
)
def test_the_other_parameter_is_that_of_a_general_optimiser(law, known, free, fixed):
    r, value = law.rvs(400, random_state=1), getattr(law, fixed)
    result = type(law).fit(r, *known, fixed={fixed: value})

    def log_likelihood(x):
        return type(law)(*known, **{fixed: value, free: x}).logpdf(r).sum()

    best, height = top(log_likelihood, getattr(law, free) / 3, getattr(law, free) * 3)
    assert getattr(result.walk, free) == pytest.approx(best, rel=1e-5)
    assert result.loglik == pytest.approx(height, abs=1e-5)
    assert result.stderr[free] == pytest.approx(standard_error(log_likelihood, best), rel=1e-3)
    ends = [height - log_likelihood(end) for end in result.interval(free)]
    assert ends == pytest.approx([DROP, DROP], rel=2e-3)
    assert getattr(result.walk, fixed) == value
    assert (result.stderr[fixed], result.interval(fixed)) == (0, (value, value))
    copy = pickle.loads(pickle.dumps(result))
    assert (repr(copy), copy.loglik) == (repr(result), result.loglik)
    assert any(row.startswith(fixed) and row.endswith("fixed") for row in repr(copy).split("\n"))


def test_shape_1_on_a_line_is_the_exponential_fit():
    assert KDistribution.fit(R, 1, fixed={"shape": 1}).walk.scale == pytest.approx(R.mean())


@pytest.mark.parametrize("size", [100, 10**6])
def test_a_known_scale_is_scipys_fit_however_sharp_the_peak(size):
    r = np.random.default_rng(3).gamma(40, 7, size)
    found = PearsonGamma.fit(r, 2, 1, fixed={"scale": 7})
    expected = stats.gamma.fit(r, floc=0, fscale=7)[0]
    assert found.walk.q == pytest.approx(expected, abs=found.stderr["q"] / 100)


def test_with_everything_fixed_it_gives_that_laws_likelihood():
    r = np.sqrt(np.linspace(0.01, 0.99, 9))
    disc = PearsonDirichlet.fit(5 * r, 2, 3, length=5, fixed={"q": 1})
    assert disc.walk == PearsonDirichlet(2, 3, 1, 5)
    assert disc.loglik == pytest.approx(np.log(2 * r / 5).sum())
    assert disc.quantile_interval(0.25) == pytest.approx((2.5, 2.5))
    gamma = PearsonGamma.fit(R, 2, 1, fixed={"scale": 6, "q": 3})
    assert gamma.loglik == pytest.approx(stats.gamma.logpdf(R, 3, scale=6).sum())


def test_a_flaw_is_judged_by_the_parameter_that_is_estimated():
    with pytest.warns(FitWarning, match=f"wild.*scale would be {R.mean() / 2.5:.3g}.*fixed q"):
        PearsonGamma.fit([*R, 5000], 2, 1, fixed={"q": 2.5})
    with pytest.warns(FitWarning, match=r"identify scale.*too few.*\(9, not 20"):
        PearsonGamma.fit(R[:9], 2, 1, fixed={"q": 2.5})


def test_a_scale_in_the_wrong_unit_is_suspected():
    with pytest.warns(FitWarning, match="no estimate.*in the data's unit"):
        KDistribution.fit(1000 * R, fixed={"scale": 1})
    with pytest.raises(ValueError, match="must be in the data's unit"):
        KDistribution.fit(R, fixed={"scale": 1e-20})


@pytest.mark.parametrize(
    ("family", "fixed", "error", "cause"),
    [
        (PearsonGamma, "scale", TypeError, r"dictionary, such as \{'scale': 1\}"),
        (PearsonGamma, {"shape": 1}, ValueError, "can hold 'q' or 'scale', got 'shape'"),
        (PearsonGamma, {"n": 3}, ValueError, "n is always known"),
        (PearsonGamma, {"scale": 0}, ValueError, r"fixed\['scale'\] must be a positive"),
        (PearsonGamma, {"q": None}, TypeError, r"fixed\['q'\]"),
        (PearsonGamma, {"q": 1e13}, ValueError, "q must be"),
        (PearsonDirichlet, {"scale": 1}, ValueError, "pass it as `length`"),
    ],
)
def test_a_bad_value_is_named(family, fixed, error, cause):
    with pytest.raises(error, match=cause):
        family.fit(R / R.max(), 2, 3, fixed=fixed)
