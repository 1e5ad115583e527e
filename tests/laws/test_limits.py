"""The ends of the support, extreme lengths and scales, and moments that do not exist."""

import math
from fractions import Fraction

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from pdtext import AccuracyWarning, PearsonDirichlet, PearsonGamma
from tests.laws.walks import BOTH, ELEMENTWISE, resized, solved

INF, PI = math.inf, math.pi


@pytest.mark.parametrize(
    ("walk", "r", "pdf", "position_pdf"),
    [
        (PearsonDirichlet(2, 2, 1), 0, 0, 1 / (2 * PI)),
        (PearsonDirichlet(2, 2, 1), 1, INF, INF),
        (PearsonDirichlet(3, 2, 0.5), 1, INF, INF),
        (PearsonDirichlet(2, 3, 1), 1, 2, 1 / PI),
        (PearsonDirichlet(2, 3, 1, length=4), 4, 1 / 2, 1 / (16 * PI)),
        # Eq. 27 with beta = 1, where a = 5! / (2^5 sqrt(pi) Gamma(9/2)) = 4 / (7 pi).
        (PearsonDirichlet(2, 3), 1, 8 / 7, 4 / (7 * PI)),
        (PearsonDirichlet(3, 5), 1, 0, 0),
        (PearsonGamma(1, 1), 0, 1, 1 / 2),
        (PearsonGamma(1, 2, scale=2), 0, 1 / 4, 1 / 8),
        (PearsonGamma(2, 1, 1), 0, 1, INF),
        (PearsonGamma(3, 1, 2), 0, 0, INF),
        (PearsonGamma(2, 2, 1), 0, 0, INF),
        (PearsonGamma(2, 3, 1), 0, 0, 1 / (2 * PI)),
    ],
    ids=repr,
)
def test_an_end_gives_the_true_limit(walk, r, pdf, position_pdf):
    assert_allclose([walk.pdf(r), walk.position_pdf(r)], [pdf, position_pdf], rtol=1e-14)


@pytest.mark.parametrize("walk", BOTH, ids=repr)
def test_outside_the_support(walk):
    end = walk.support()[1]
    r = [-INF, -1, end * 1.5, INF]
    assert_array_equal([walk.pdf(r), walk.position_pdf(r)], 0)
    assert_array_equal(walk.logpdf(r), -INF)
    assert_array_equal(walk.cdf([*r, 0, end]), [0, 0, 1, 1, 0, 1])
    assert_array_equal(walk.sf([*r, 0, end]), [1, 1, 0, 0, 1, 0])
    p = [-INF, -0.1, 0, 1, 1.1, INF]
    assert_array_equal(walk.ppf(p), [0, np.nan, 0, end, np.nan, end])
    assert_array_equal(walk.isf(p), [end, np.nan, end, 0, np.nan, 0])
    assert_array_equal(walk.cf([-INF, 0, INF, -2]), [0, 1, 0, walk.cf(2)])


@pytest.mark.parametrize("length", [1, 3, 0.7, 1e-200, 1e200])
def test_the_last_double_below_any_length_keeps_its_digits(length):
    r = math.nextafter(length, 0)
    y = float(1 - (Fraction(r) / Fraction(length)) ** 2)
    # In the plane, eq. 10 integrates to sf = (1 - r^2)^beta; here beta = 5/2.
    walk = PearsonDirichlet(2, 6, 1, length)
    assert_allclose(walk.sf(r), y**2.5, rtol=1e-12)
    assert_allclose(walk.pdf(r), 5 * y**1.5 / length, rtol=1e-12)


def test_a_distance_that_underflows_at_unit_length():
    log_ratio = -600 * math.log(10)
    disc = PearsonDirichlet(2, 3, 1, length=1e300)
    assert_allclose(disc.logpdf(1e-300), math.log(2e-300) + log_ratio, rtol=1e-14)
    # For PG(2, 2, 1), psi(r) = r K_0(r), and K_0 is log(2/r) - gamma near 0.
    expected = math.log(1e-300 * (math.log(2) - log_ratio - np.euler_gamma)) + log_ratio
    assert_allclose(PearsonGamma(2, 2, 1, scale=1e300).logpdf(1e-300), expected, rtol=1e-14)
    assert_allclose(PearsonGamma(1, 1, scale=1e300).ppf(1e-310), 1e-10, rtol=1e-10)


@pytest.mark.parametrize("walk", BOTH, ids=repr)
@pytest.mark.parametrize("unit", [1e-300, 1e300])
def test_the_spread_survives_an_extreme_unit(walk, unit):
    assert_allclose(resized(walk, unit).std(), walk.std() * unit, rtol=1e-15)


@pytest.mark.parametrize(("method", "q"), [("mean", 0.011), ("var", 0.012), ("std", 0.013)])
def test_building_a_route_raises_no_floating_point_error(method, q):
    """Each q is new, so that this call builds its route. One step has the gamma law."""
    with np.errstate(all="raise"):
        value = getattr(PearsonGamma(3, 1, q), method)()
    assert value == pytest.approx(math.sqrt(q) if method == "std" else q)


@pytest.mark.parametrize("walk", [*solved(2, 2), *solved(3, 1), *solved(30, 300)], ids=repr)
def test_nothing_raises_a_floating_point_error(walk):
    x = np.array([0, 5e-324, 1e-300, 1e-160, 0.3, 1 - 2**-53, 1, 1e3, 1e160, 1.7e308, INF, -1])
    with np.errstate(all="raise"):
        for method in ELEMENTWISE:
            at = x[x <= 1][:-1] if method in ("ppf", "isf") else x
            at = at[at != 5e-324] if method == "position_pdf" else at  # 1/r overflows there.
            assert not np.isnan(getattr(walk, method)(at)).any()


@pytest.mark.parametrize(
    ("walk", "lowest"),
    [(PearsonDirichlet(3, 5), -3), (PearsonGamma(2, 2, 1), -2), (PearsonGamma(3, 1, 2), -2)],
    ids=repr,
)
def test_a_moment_that_diverges_is_infinite(walk, lowest):
    assert walk.moment(lowest) == walk.moment(lowest - 0.5) == walk.moment(-1e300) == INF
    assert 1e3 < walk.moment(lowest + 1e-6) < INF
    assert walk.moment(0) == 1


def test_moments_of_huge_order():
    # In the disc, E[R^k] = 2 / (k + 2); and E[R^k] = k! scale^k for one exponential step.
    assert_allclose(PearsonDirichlet(2, 3, 1).moment(1e300), 2e-300, rtol=1e-14)
    exact = math.factorial(5000) * Fraction(1 / 1840) ** 5000
    assert_allclose(PearsonGamma(1, 1, scale=1 / 1840).moment(5000), float(exact), rtol=1e-14)
    assert PearsonDirichlet(3, 5, length=0.5).moment(1e300) == 0


@pytest.mark.parametrize(
    ("call", "size"),
    [
        (lambda: PearsonGamma(1, 1).moment(1000), "2567.6"),
        (lambda: PearsonGamma(1, 1).moment(1e300), "2.99566e\\+302"),
        (lambda: PearsonGamma(1, 1, scale=1e300).var(), "600"),
        (lambda: PearsonDirichlet(2, 3, 1, length=1e-200).position_pdf(0), "399.5"),
    ],
)
def test_a_finite_value_too_large_for_a_double_says_so(call, size):
    with pytest.warns(AccuracyWarning, match=rf"about 10\^{size}") as caught:
        assert call() == INF
    assert caught[0].filename == __file__


def test_rounding_never_lifts_the_characteristic_function_above_one():
    assert PearsonDirichlet(55, 11385).cf(1e-300) <= 1
