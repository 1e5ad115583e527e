"""A particle that flies at constant speed and turns at random times."""

import math
from dataclasses import dataclass
from functools import partial
from typing import Any

from pdtext import _validate
from pdtext._compatibility import public
from pdtext._laws.base import Law, Parts
from pdtext._routes.flights.mixture import PoissonMixture
from pdtext._routes.flights.summed import DIMENSIONS, SummedFlight
from pdtext.simulate._flights import FlightSampler

MAX_D = 20
# The most mean free times: where the mixture has been summed, and where it is added term by term.
MAX_TURNS_SUMMED, MAX_TURNS_MIXED = 10_000, 50
# Within these, no product or ratio of the three parameters leaves the range of a double.
_SMALLEST, _LARGEST = 1e-100, 1e100


@public("pdtext")
@dataclass(frozen=True)
class RandomFlight(Law):
    """The law of the distance R that a scattered particle has reached at time t.

    The particle starts in a uniform direction, and takes a fresh one at each event of a Poisson
    process. After n - 1 turns it has made a PD(d, n, 1) walk of length ``speed * t``, so its law is
    a Poisson mixture of those (eq. F-1). The share `unscattered` has not turned, and lies on the
    front ``r = speed * t``. The densities leave that share out; every other method counts it.
    So `pdf` integrates to 1 - `unscattered`. At the front it is the limit from inside, which is
    infinite for d = 2 and d = 3.

    Parameters
    ----------
    d : int
        The dimension of the space, from 2 to 20.
    t : float
        The time since the start. In mean free times, which is ``rate * t``, it is at most 10,000
        for d = 2, 3 and 4, and at most 50 in more dimensions.
    speed : float, optional
        The particle's speed.
    rate : float, optional
        The mean number of turns in unit time. The mean free path is ``speed / rate``.

    Notes
    -----
    For d > 4, each PD law is tabulated when first needed, so the first value at 50 mean free
    times can take a minute. Every later flight in the same dimension reuses the tables.

    Examples
    --------
    The distribution function jumps at the front:

    >>> flight = RandomFlight(d=3, t=2)
    >>> round(flight.unscattered, 4)
    0.1353
    >>> flight.cdf([1, 2 - 1e-9, 2]).round(4)
    array([0.1921, 0.8647, 1.    ])

    Diffusion, which knows no speed limit, puts many particles ahead of the front:

    >>> print(flight.diffusion.sf(2).round(2))
    0.39

    Light in tissue, 20 mean free paths from its source, near the peak of the pulse:

    >>> print(f"{RandomFlight(d=3, t=113).position_pdf(20):.9e}")
    6.787132244e-06
    """

    d: int
    t: float
    speed: float = 1
    rate: float = 1

    def __post_init__(self) -> None:
        object.__setattr__(self, "d", _validate.integer("d", self.d, 2, MAX_D))
        for name in ("t", "speed", "rate"):
            value = _validate.positive(name, getattr(self, name), _SMALLEST, _LARGEST)
            object.__setattr__(self, name, value)
        most = MAX_TURNS_SUMMED if self.d in DIMENSIONS else MAX_TURNS_MIXED
        # The slack lets t = most / rate pass, however that rounds.
        if self.rate * self.t > most * (1 + 1e-12):
            raise ValueError(
                f"t must be at most {most} mean free times for d = {self.d}, got rate * t = "
                f"{self.rate * self.t:.13g}. The limit is {MAX_TURNS_SUMMED} for d = 2, 3 and 4, "
                f"and {MAX_TURNS_MIXED} in more dimensions. By then the bulk of the law is nearly "
                "normal, with variance 2 speed^2 t / (d rate) in each coordinate"
            )

    @property
    def _parts(self) -> Parts:
        turns, reach = self.rate * self.t, self.speed * self.t
        title, path = f"flight, d = {self.d}, {turns:g} mean free paths", f"{reach / turns:g}"
        return Parts(
            route=partial(SummedFlight if self.d in DIMENSIONS else PoissonMixture, self.d, turns),
            unit=reach,
            sampler=FlightSampler(self.d, turns, reach),
            reach=reach,
            title=title if path == "1" else f"{title} of {path}",
        )

    @property
    def unscattered(self) -> float:
        """The share of particles that have not turned, exp(-rate * t)."""
        return math.exp(-self.rate * self.t)

    @property
    def diffusion(self) -> Any:
        """The law of the distance in the diffusion approximation, as a frozen `scipy.stats.chi`.

        Each coordinate is normal with variance 2 D t, where D = speed^2 / (d rate) (eq. F-6).
        """
        from scipy import stats

        return stats.chi(self.d, scale=self.speed * math.sqrt(2 * self.t / (self.d * self.rate)))
