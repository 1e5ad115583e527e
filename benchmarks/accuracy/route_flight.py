"""Random flights at all times, from the origin to the last double before the front."""

import math
from collections.abc import Iterator

import numpy as np
from scipy import integrate

from benchmarks.accuracy.sweep import Sample, error_of
from pdtext import RandomFlight
from pdtext._routes.flights.mixture import PoissonMixture
from pdtext._routes.scaled import Scaled
from reference.flight import by_fourier, even_moment, reference

# An exponent of size t is rounded, which at t = 10^4 costs a few parts in 10^12. In more than four
# dimensions the mixture promises what its tabulated parts do.
SUMMED_TARGET, GENERAL_TARGET = 1e-10, 1e-8
TIMES, LONG_TIMES = (1e-30, 1e-6, 0.1, 1, 2.5, 10, 27, 50), (113, 1000, 10_000)
OTHER_DIMENSIONS = (7, 20)


def samples() -> Iterator[Sample]:
    """Sweep d = 2, 3 and 4 point by point, and larger d through the mass and the moments."""
    rng = np.random.default_rng(0)
    for d in (2, 3, 4):
        for t in TIMES + LONG_TIMES:
            flight = RandomFlight(d, t)
            yield from _pointwise(flight, rng)
            yield from _by_another_route(flight)
    for d in OTHER_DIMENSIONS:
        for t in TIMES:
            yield from _integrated(RandomFlight(d, t))


def _pointwise(flight: RandomFlight, rng: np.random.Generator) -> Iterator[Sample]:
    d, t = flight.d, flight.t
    group = "d = 3" if d == 3 else "d = 2, 4"

    def sample(method: str, where: str, error: float) -> Sample:
        return Sample(f"{group}: `{method}`", f"d = {d}, t = {t:g}, {where}", error, SUMMED_TARGET)

    bulk = min(1, 7 / math.sqrt(t)) * rng.random(6)
    shares = [1e-60, 1e-3, *bulk, *rng.random(2), *(1 - 10 ** -rng.uniform(1, 14, 4))]
    for r in [*(t * share for share in shares), math.nextafter(t, 0)]:
        where = f"r = {r / t:.2g} t" if r < 0.99 * t else f"r = (1 - {(t - r) / t:.0e}) t"
        values = reference(d, t, r)
        for method, exact in values.items():
            yield sample(method, where, error_of(method, float(getattr(flight, method)(r)), exact))
        for method in ("pdf", "sf"):  # These see the far tail, where the values underflow.
            error = abs(float(values[method].log() - float(getattr(flight, f"log{method}")(r))))
            yield sample(f"log{method}", where, error)

    turned = -math.expm1(-t)
    levels = [("ppf", "cdf", turned * share) for share in (1e-100, 0.01, 0.6)]
    if t >= 1:  # Before that, the upper tail is nearly all atom.
        levels += [("isf", "sf", max(flight.unscattered, 1e-100) * factor) for factor in (1.01, 2)]
    for method, tail, p in levels:
        r = float(getattr(flight, method)(p))
        values = reference(d, t, r)
        yield sample(method, f"p = {p:.2g}", abs(float((values[tail] - p) / (r * values["pdf"]))))
    for k in (2, 4):
        error = error_of("moment", flight.moment(k), even_moment(d, t, k))
        yield sample("moment", f"k = {k}", error)


def _by_another_route(flight: RandomFlight) -> Iterator[Sample]:
    """Test the summed formulas themselves, which `reference` shares with the package."""
    d, t = flight.d, flight.t
    r = min(t, 7 * math.sqrt(t)) * np.linspace(0.01, 0.99, 8)
    if d == 3 and t in LONG_TIMES:
        row = "d = 3, t > 50: `position_pdf` against the Fourier integral"
        exact = np.array([float(by_fourier(t, x)["position_pdf"]) for x in r])
    elif t <= 1000:
        row = "d = 2, 3, 4: `position_pdf` against the mixture"
        with np.errstate(all="ignore"):
            exact = np.exp(Scaled(PoissonMixture(d, t), t).log_position_pdf(r))
    else:
        return
    for x, error in zip(r, np.abs(flight.position_pdf(r) / exact - 1), strict=True):
        yield Sample(row, f"d = {d}, t = {t:g}, r = {x / t:.2g} t", error, GENERAL_TARGET)


def _integrated(flight: RandomFlight) -> Iterator[Sample]:
    d, t = flight.d, flight.t
    orders = np.array([0, 2, 4])
    integrals = integrate.tanhsinh(
        lambda r, k: r**k * flight.pdf(r), 0, t, args=(orders,), rtol=1e-13, minlevel=5
    ).integral
    # Without the atom, so that it cannot hide the density at short times.
    for k, value in zip(orders.tolist(), integrals, strict=True):
        error = error_of("moment", value, even_moment(d, t, k, turned_only=True))
        row = f"d = {', '.join(map(str, OTHER_DIMENSIONS))}: integral of r^k `pdf`"
        yield Sample(row, f"d = {d}, t = {t:g}, k = {k}", error, GENERAL_TARGET)
