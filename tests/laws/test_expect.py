"""`expect` and `entropy` where doubles run out, against closed forms."""

import math

import mpmath
import numpy as np
import pytest
from scipy.integrate import quad
from scipy.special import digamma, kve, poch

from pdtext import (
    AccuracyWarning,
    KDistribution,
    PearsonDirichlet,
    PearsonGamma,
    PearsonWalk,
    RandomFlight,
)

pytestmark = pytest.mark.filterwarnings("error::pdtext.AccuracyWarning")
DISC = PearsonDirichlet(2, 3, 1)  # The density is 2r.
EXPONENTIAL = PearsonGamma(1, 1)
SPIKY = KDistribution(2, 0.001)  # Nearly half of it lies where r * r is 0.


def close(value, rel=1e-9):
    return pytest.approx(value, rel=rel, abs=0)


# In the plane, R^2 / 4 of the K law is a product of gamma variables of shapes 1 and `shape`.
def k_mean_log(shape):
    return math.log(2) + (digamma(1) + digamma(shape)) / 2


def k_moment(shape, k):
    return 2**k * poch(1, k / 2) * poch(shape, k / 2)


@pytest.mark.parametrize("shape", [0.001, 0.01, 0.3, 0.5, 1e6])
def test_the_mean_intensity_in_decibels(shape):
    law, mean_log = KDistribution(2, shape), k_mean_log(shape)
    assert law.expect(lambda r: 10 * np.log10(r**2)) == close(20 / math.log(10) * mean_log)
    assert law.expect(lambda r: math.log(r**10)) == close(10 * mean_log)


@pytest.mark.parametrize(
    ("law", "func", "mean"),
    [
        (KDistribution(2, 0.5), lambda r: math.log(r * r), 2 * k_mean_log(0.5)),
        (KDistribution(2, 0.5), lambda r: r**-0.95, k_moment(0.5, -0.95)),
        (KDistribution(2, 1, 0.01), lambda r: r**200, (0.02**100 * math.factorial(100)) ** 2),
        (KDistribution(2, 1, 1e-300), math.log, k_mean_log(1) + math.log(1e-300)),
        (KDistribution(3, 1.01), lambda r: 1 / r**2, 50),
        (SPIKY, lambda r: (r * r) ** 0.002, k_moment(0.001, 0.004)),
        (PearsonGamma(3, 1, 1e-12), math.log, digamma(1e-12)),
        (EXPONENTIAL, lambda r: math.exp(0.97 * r), 100 / 3),
        (EXPONENTIAL, lambda r: math.exp(1e-6 * r * r), 1 + 2e-6 + 12e-12),
        (EXPONENTIAL, lambda r: r > 700, math.exp(-700)),
        (EXPONENTIAL, lambda r: (r - 1) / (r - 1), 1),
        (DISC, lambda r: r**50 * math.log(r**50), -100 / 52**2),
        (DISC, lambda r: np.exp(-400 / r) + (r > 0.5), 0.75),
        (DISC, lambda r: math.log(1 - math.cos(r)) - 2 * math.log(math.sin(r / 2)), math.log(2)),
        (PearsonDirichlet(2, 2, 1), lambda r: math.log1p(-r), -1 - math.pi / 2),
        (PearsonDirichlet(2, 2, 1, 3.7), lambda r: math.log(1 - (r / 3.7) ** 2), -2),
        (PearsonWalk(2, d=3), lambda r: math.log(r**4), 4 * math.log(2) - 2),
    ],
)
def test_a_function_is_followed_past_where_doubles_fail_it(law, func, mean):
    assert law.expect(func) == close(mean)


def test_a_function_may_be_infinite_at_a_bound():
    assert DISC.expect(lambda r: math.log(r - 0.5), lb=0.5) == close(-0.75 * math.log(2) - 0.625)


@pytest.mark.parametrize("lb", [740, 745, 1e4, 1e6])
def test_a_condition_may_be_rarer_than_any_double(lb):
    # The tail is r K_1(r), and its integral is the mean excess.
    def ratio(x):
        return (1 + x / lb) * kve(1, lb + x) / kve(1, lb) * math.exp(-x)

    excess = quad(ratio, 0, 50, epsrel=1e-12)[0]
    law = KDistribution(2, 1)
    assert law.expect(lambda r: r - lb, lb=lb, conditional=True) == close(excess, 1e-8)


@pytest.mark.parametrize("law", [DISC, PearsonGamma(2, 5), RandomFlight(2, 3), PearsonWalk(60)])
def test_a_planar_walk_that_ends_very_near_home_is_uniform_there(law):
    assert law.expect(ub=1e-200, conditional=True) == close(2e-200 / 3)


@pytest.mark.parametrize("n", [2, 1001])
def test_a_condition_next_to_the_edge(n):
    lb, law = 1 - 1e-12, PearsonDirichlet(2, n, 1)  # (1 - R^2)^((n-1)/2) is uniform.
    found = law.expect(lambda r: math.log((1 - r) * (1 + r)), lb=lb, conditional=True)
    assert found == close(math.log((1 - lb) * (1 + lb)) - 2 / (n - 1))


@pytest.mark.parametrize("ub", [0.5 + 1e-12, math.nextafter(0.5, 1)])
def test_a_thin_slice_keeps_its_digits(ub):
    assert DISC.expect(lambda r: 1, 0.5, ub) == close((ub - 0.5) * (ub + 0.5))
    assert DISC.expect(None, 0.5, ub, conditional=True) == close(0.5)


def test_a_front_that_underflows_is_still_a_condition():
    t, lb = 1000, 1000 - 1e-3
    flight, u = RandomFlight(2, t), math.sqrt((t - lb) * (t + lb))
    assert flight.expect(lb=t, conditional=True) == t
    # P(R > r) is exp(sqrt(t^2 - r^2) - t).
    assert flight.expect(lambda r: r == t, lb=lb, conditional=True) == close(math.exp(-u))


@pytest.mark.parametrize(
    ("law", "func", "cause"),
    [
        (DISC, lambda r: 1 / r**3, "returned as inf.*no finite mean"),
        (DISC, lambda r: -1 / (1 - r), "returned as -inf.*no finite mean"),
        (DISC, lambda r: math.exp(1e-20 / r), "no finite mean"),
        (DISC, lambda r: 1 / abs(r - 0.3), "near r = 0.3.*no finite mean"),
        (DISC, lambda r: math.sin(1e6 * r), "too rough"),
        (EXPONENTIAL, math.exp, "overflows above r = 709.783.*no finite mean"),
        (EXPONENTIAL, lambda r: math.exp(0.98 * r), "overflows above r = 724.268$"),
        (SPIKY, lambda r: math.log(r * r) ** 2, "underflows below r = 1.57"),
        (SPIKY, lambda r: math.log(r) ** 2, "cannot resolve the walks that end nearest to r = 0"),
        (KDistribution(2, 1, 1e-300), lambda r: np.log(r * r), "is -inf .* underflows"),
    ],
)
def test_a_warning_names_its_cause(law, func, cause):
    with pytest.warns(AccuracyWarning, match=cause):
        law.expect(func)


def test_a_condition_too_far_out_for_doubles_is_reported():
    with pytest.warns(AccuracyWarning, match="too coarse"):
        EXPONENTIAL.expect(lambda r: r - 1e17, lb=1e17, conditional=True)


@pytest.mark.parametrize("value", [math.inf, math.nan])
@pytest.mark.parametrize(
    ("law", "low", "high"),
    [(DISC, 0.3, 0.35), (DISC, 0, 1e-5), (SPIKY, 0, 1e-200), (RandomFlight(2, 50), 50, 50)],
)
def test_a_function_with_no_value_where_there_is_weight_is_reported(law, low, high, value):
    with pytest.warns(AccuracyWarning, match=f"func is {value} at r = .*carries weight$"):
        found = law.expect(lambda r: value if low <= r <= high else 1)
    np.testing.assert_equal(found, value)


@pytest.mark.parametrize(
    ("func", "error"),
    [
        (lambda r: math.log(r - 0.01), ValueError),
        (lambda r: r / 0, ZeroDivisionError),
        (lambda r: r.size if r < 1e-50 else r, AttributeError),
    ],
)
def test_a_bug_in_the_function_reaches_its_author(func, error):
    with pytest.raises(error):
        DISC.expect(func)


@pytest.mark.parametrize("q", [1e-12, 0.001, 1e12])
@pytest.mark.parametrize("scale", [1e-300, 1e300])
def test_the_entropy_of_one_step_at_the_limits(q, scale):
    with mpmath.workdps(40):
        known = q + mpmath.loggamma(q) + (1 - mpmath.mpf(q)) * mpmath.digamma(q) + mpmath.log(scale)
    assert PearsonGamma(3, 1, q, scale).entropy() == close(float(known))


@pytest.mark.slow
def test_the_entropy_of_a_law_that_crowds_its_edge():
    q = mpmath.mpf(1) / 10

    # In space, steps of a and 1 - a have the density r / (2a(1 - a)), from |1 - 2a| up.
    def antiderivative(a):
        return a ** (q - 1) / (q - 1) * mpmath.hyp2f1(q - 1, 2 - q, q, a)

    def integrand(t):
        gap = mpmath.exp(-t)
        pdf = (1 - gap) * (antiderivative(0.5) - antiderivative(gap / 2)) / mpmath.beta(q, q)
        return -pdf * mpmath.log(pdf) * gap if pdf > 0 else 0

    known = mpmath.quad(integrand, [0, 1, 5, 20, 60, 200, 600])
    assert PearsonDirichlet(3, 2, 0.1).entropy() == close(float(known))


def test_skewness_and_kurtosis_outlive_a_power_that_overflows():
    # The gamma law's skewness is 2 / sqrt(q).
    with pytest.warns(AccuracyWarning, match="order 1 .* too large"):
        assert PearsonGamma(2, 1, 1e10, 1e300).stats("s") == pytest.approx(2e-5)

    # One flight in 1e200 turns, and then its r is sin(a), with the density sin(a).
    def lag(k):
        return quad(lambda a: (1 - math.sin(a)) ** k * math.sin(a), 0, math.pi / 2)[0]

    assert RandomFlight(2, 1e-100, 1, 1e-100).stats("k") == close(1e200 * lag(4) / lag(2) ** 2)
