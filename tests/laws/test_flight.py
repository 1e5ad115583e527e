"""The law of a random flight, against closed forms, exact moments and a one-integral reference."""

import math

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import integrate, special

from pdtext import RandomFlight, goodness
from pdtext._routes.flights.mixture import PoissonMixture
from pdtext._routes.scaled import Scaled
from pdtext._routes.select import unit_route
from reference.flight import by_fourier, even_moment, reference

SHARES = [1e-20, 0.02, 0.249, 0.251, 0.7, 0.99, 1 - 1e-9, 1 - 2**-52]
SLOW = pytest.mark.slow
CASES = [
    *((d, t) for d in (2, 4) for t in (1e-9, 0.5, 7, 50)),
    (3, 1e-9),
    (3, 2),
    (3, 50),
]
MORE_DIMENSIONS = [(5, 0.3), pytest.param(20, 3, marks=SLOW)]


@pytest.mark.parametrize(("d", "t"), CASES)
def test_the_law_matches_the_reference_from_the_origin_to_the_front(d, t):
    flight, r = RandomFlight(d, t), t * np.array(SHARES)
    exact = [reference(d, t, x) for x in r]
    for method in ("pdf", "position_pdf", "cdf", "sf"):
        expected = [float(values[method]) for values in exact]
        assert_allclose(getattr(flight, method)(r), expected, rtol=1e-11, err_msg=method)


@pytest.mark.parametrize(
    ("d", "t"), [(2, 0.5), (2, 50), (4, 30), (3, 0.01), pytest.param(3, 50, marks=SLOW)]
)
def test_the_sum_is_the_mixture_that_serves_other_dimensions(d, t):
    flight, r = RandomFlight(d, t), t * np.array(SHARES)
    mixture, rho = Scaled(PoissonMixture(d, t), t), np.geomspace(1e-3, 2000, 30) / t
    with np.errstate(all="ignore"):  # As a law calls every route.
        logs, tails = mixture.log_pdf(r), [mixture.tail(r, upper=end) for end in (False, True)]
    assert_allclose(flight.logpdf(r), logs, rtol=0, atol=1e-9)
    assert_allclose([flight.cdf(r), flight.sf(r)], tails, 1e-9)
    assert_allclose(flight.cf(rho), mixture.cf(rho), rtol=0, atol=1e-11)
    for k in (0.01 - d, 0.5, 300):
        expected = mixture.route.moment(k)
        assert_allclose(RandomFlight(d, t, 1 / t).moment(k), float(expected), rtol=1e-9)


@pytest.mark.parametrize("t", [113, 10_000])
def test_a_long_flight_in_space_matches_its_fourier_integral(t):
    flight = RandomFlight(3, t)
    for r in math.sqrt(t) * np.array([1e-3, 0.499, 0.501, 6.1]):
        for method, exact in by_fourier(t, r).items():
            assert_allclose(getattr(flight, method)(r), float(exact), rtol=1e-10, err_msg=method)


@pytest.mark.parametrize(
    ("d", "t"), [(2, 10_000), (4, 10_000), (3, 800), pytest.param(3, 10_000, marks=SLOW)]
)
def test_a_long_flight_keeps_its_digits_where_they_underflow(d, t):
    flight = RandomFlight(d, t)
    for r in t * np.array([0.3, 0.99, 1 - 1e-9]):
        exact = reference(d, t, r)
        assert flight.logpdf(r) == pytest.approx(float(exact["pdf"].log()), abs=1e-10)
        assert flight.logsf(r) == pytest.approx(float(exact["sf"].log()), abs=1e-10)


@pytest.mark.parametrize("d", [2, 3, 4])
def test_a_long_flight_has_the_whole_interface(d):
    flight, p = RandomFlight(d, 10_000), np.array([1e-300, 0.3])
    assert_allclose([flight.cdf(flight.ppf(p)), flight.sf(flight.isf(p))], [p, p], rtol=1e-9)
    assert flight.expect() == pytest.approx(flight.mean(), rel=1e-10)
    assert_allclose(flight.var() + flight.mean() ** 2, 2 * 9999, rtol=1e-10)
    assert_allclose(flight.stats("sk"), flight.diffusion.stats("sk"), atol=1e-3)
    assert flight.entropy() == pytest.approx(flight.diffusion.entropy(), abs=1e-3)
    wave = flight.expect(lambda r: special.hyp0f1(d / 2, -((0.02 * r) ** 2) / 4))
    assert_allclose(flight.cf([0.02, 1, 1.6, 4, 1e300]), [wave, 0, 0, 0, 0], atol=1e-11)


@pytest.mark.parametrize("d", [2, 3, 4])
def test_the_two_ways_to_the_cf_meet(d):
    rho = np.linspace(0.01, 5, 60)
    assert_allclose(RandomFlight(d, 40).cf(rho), RandomFlight(d, 40 - 1e-13).cf(rho), atol=1e-13)


def test_particles_in_tissue_follow_the_law():
    flight = RandomFlight(3, 113)
    r = flight.rvs(10_000, random_state=0)
    assert goodness.chi_square(r, flight).pvalue > 1e-3
    assert goodness.chi_square(r, RandomFlight(3, 130)).pvalue < 1e-6


@pytest.mark.parametrize(("d", "t"), CASES + MORE_DIMENSIONS)
def test_the_density_holds_the_mass_and_the_moments_of_those_that_turned(d, t):
    flight = RandomFlight(d, t)

    def integrand(angle, k):
        r = t * np.sin(angle)  # This takes the pole out of the front.
        return r**k * flight.pdf(r) * t * np.cos(angle)

    orders = np.array([0, 2, 4])
    # A rule with no node near the end: in the plane, 1e-8 of the mass is beyond the last double.
    if d == 2:
        values = [integrate.fixed_quad(integrand, 0, math.pi / 2, (k,), n=100)[0] for k in orders]
    else:
        ends = (0, math.pi / 2 - 1e-7)
        values = integrate.tanhsinh(integrand, *ends, args=(orders,), minlevel=5).integral
    assert_allclose(values, [even_moment(d, t, k, turned_only=True) for k in orders], rtol=1e-9)
    assert values[0] + flight.unscattered == pytest.approx(1, abs=1e-9)


@pytest.mark.parametrize("d", [2, 3, 4, 20])
@pytest.mark.parametrize("t", [1e-9, 1, 50])
def test_even_moments_are_exact(d, t):
    for k in (0, 2, 4):
        assert_allclose(RandomFlight(d, t).moment(k), even_moment(d, t, k), rtol=1e-12)


@pytest.mark.parametrize("t", [1e-12, 3, 50])
def test_the_mean_and_variance_keep_their_digits_when_nearly_all_are_at_the_front(t):
    # In the plane P(R <= r) = 1 - exp(s - t), where r^2 + s^2 = t^2. Integrate the lag t - R.
    def lag_moment(k):
        def integrand(angle):
            cdf = -math.expm1(t * (math.cos(angle) - 1))
            return k * (t - t * math.sin(angle)) ** (k - 1) * cdf * t * math.cos(angle)

        return integrate.quad(integrand, 0, math.pi / 2, epsabs=0, epsrel=1e-13)[0]

    flight = RandomFlight(2, t)
    assert_allclose(flight.mean(), t - lag_moment(1), rtol=1e-11)
    assert_allclose(flight.var(), lag_moment(2) - lag_moment(1) ** 2, rtol=1e-10)


def test_negative_moments_exist_down_to_minus_d():
    # In four dimensions, r^-2 times the density of the distance is elementary.
    t = 3.0
    turned = ((2 + t) * -math.expm1(-t) - 1 + (1 + t) * math.exp(-t)) / t**2
    assert_allclose(RandomFlight(4, t).moment(-2), turned + math.exp(-t) / t**2, rtol=1e-12)
    assert RandomFlight(4, t).moment(-4) == math.inf


@pytest.mark.parametrize("t", [1e-20, 2, 50])
def test_quantiles_in_the_plane(t):
    flight, p = RandomFlight(2, t), -math.expm1(-t) * np.array([1e-200, 0.3, 0.9])
    lag = -np.log1p(-p)
    assert_allclose(flight.ppf(p), np.sqrt(lag * (2 * t - lag)), rtol=1e-11)
    if t > 1:
        lag = t * np.array([0.1, 0.9])
        assert_allclose(flight.isf(np.exp(-lag)), np.sqrt(lag * (2 * t - lag)), rtol=1e-11)


def test_every_probability_within_the_jump_has_the_front_as_its_quantile():
    flight = RandomFlight(3, 0.5, speed=3)
    assert flight.cdf(np.nextafter(1.5, 0)) == pytest.approx(1 - flight.unscattered, abs=1e-10)
    assert flight.ppf([0.4, 0.9, 1]).tolist() == flight.isf([0, 1e-300, 0.6]).tolist() == [1.5] * 3
    assert flight.median() == 1.5
    low, high = flight.interval(0.5)
    assert (flight.cdf(low), high) == (pytest.approx(0.25), 1.5)


def test_the_ends_give_the_limits_from_inside():
    t = 2.0
    plane, space, four = (RandomFlight(d, t) for d in (2, 3, 4))
    assert_allclose(plane.position_pdf([0, t]), [1 / (2 * math.pi * t), math.inf])
    assert_allclose(four.position_pdf([0, t]) * math.pi**2 * t**3, [2 + t, 2 * math.exp(-t)])
    assert_allclose(space.position_pdf(0), float(reference(3, t, 1e-9)["position_pdf"]), rtol=1e-8)
    r = [-math.inf, -1, 0, t, 3, math.inf]
    assert space.pdf(r).tolist() == [0, 0, 0, math.inf, 0, 0]
    assert space.cdf(r).tolist() == [0, 0, 0, 1, 1, 1]
    assert space.sf(r).tolist() == [1, 1, 1, 0, 0, 0]


def test_logpdf_is_right_where_pdf_underflows():
    expected = math.log(2 * (2 + 5) / 5**3) + 3 * math.log(1e-300)
    assert_allclose(RandomFlight(4, 5).logpdf(1e-300), expected, rtol=1e-14)


@pytest.mark.parametrize(("d", "t"), [(2, 50), (3, 2), (4, 20)])
def test_the_tails_are_monotone_and_add_up_to_one(d, t):
    flight, r = RandomFlight(d, t), t * np.append(np.logspace(-12, -3), np.linspace(0.01, 1, 200))
    cdf, sf = flight.cdf(r), flight.sf(r)
    assert (np.diff(cdf) >= 0).all() and (np.diff(sf) <= 0).all()
    assert_allclose(cdf + sf, 1, rtol=1e-12)


@pytest.mark.parametrize(("speed", "rate"), [(3, 0.25), (2.25e8, 2.25e12), (1e-30, 1e30)])
def test_lengths_scale_with_the_mean_free_path(speed, rate):
    natural, flight = RandomFlight(3, 2), RandomFlight(3, 2 / rate, speed, rate)
    path, r = speed / rate, np.array([0.1, 1, 1.9])
    assert_allclose(flight.support(), (0, 2 * path))
    assert_allclose(flight.unscattered, math.exp(-2))
    assert_allclose(flight.pdf(r * path) * path, natural.pdf(r), rtol=1e-11)
    assert_allclose(flight.position_pdf(r * path) * path**3, natural.position_pdf(r), rtol=1e-11)
    assert_allclose(flight.cdf(r * path), natural.cdf(r), rtol=1e-11)
    assert_allclose(flight.diffusion.cdf(r * path), natural.diffusion.cdf(r), rtol=1e-11)
    for method in ("mean", "std", "median"):
        assert_allclose(getattr(flight, method)(), path * getattr(natural, method)(), rtol=1e-11)


def test_in_four_dimensions_diffusion_misses_by_a_known_factor():
    flight, r = RandomFlight(4, 30), np.linspace(1, 29, 8)
    assert_allclose(flight.pdf(r) / flight.diffusion.pdf(r), 1 + (2 - r**2 / 30) / 30, rtol=1e-11)


def test_other_times_and_units_build_no_new_law():
    RandomFlight(5, 1e-3).cdf(1e-9)
    built = unit_route.cache_info().misses
    for t in np.linspace(1e-4, 9e-4, 12):
        RandomFlight(5, t, speed=1 / t).pdf(0.5)
    assert unit_route.cache_info().misses == built
