"""Judges for "Random flights"."""

import math
from collections.abc import Callable
from functools import cache, partial
from typing import Any

import numpy as np
import sympy
from scipy import optimize, stats

from pdtext import PearsonDirichlet, RandomFlight
from pdtext.exercises._judges import (
    Array,
    Expression,
    Function,
    Number,
    Sampler,
    Slip,
    within,
)

r, t = sympy.symbols("r t")
_PATH = 40


def _time_of_one_tenth(share: Callable[[RandomFlight], float]) -> float:
    return optimize.brentq(lambda time: share(RandomFlight(2, time)) - 0.1, 0.1, 50)


def _cell_densities(position_factor: float = 1, distance_factor: float = 1) -> list[float]:
    # One turn makes a walk of two steps, whose length is 20 micrometres a second for 6 seconds.
    walk, share = PearsonDirichlet(2, 2, 1, length=20 * 6), stats.poisson.pmf(1, 6 / 2)
    return [position_factor * share * walk.position_pdf(80), distance_factor * share * walk.pdf(80)]


def _all_turned_cells() -> list[float]:
    cell = RandomFlight(2, t=6, speed=20, rate=1 / 2)
    return [cell.position_pdf(80), cell.pdf(80)]


def _plane_tail() -> sympy.Expr:
    # After m turns the tail is x^m, where x^2 = 1 - r^2 / t^2 (eq. 10); average that over m.
    m, x = sympy.Symbol("m", integer=True), sympy.Symbol("x")
    series = sympy.summation(x**m / sympy.factorial(m), (m, 0, sympy.oo))
    return sympy.exp(-t) * series.subs(x, sympy.sqrt(t**2 - r**2))


@cache
def _lamp_cdf() -> Callable[..., Any]:
    """Average the flight's cdf over ages up to 2, by the midpoint rule."""
    # The cdf at r jumps where the age equals r, so r is tabulated only at the cells' edges.
    edges = np.linspace(0, 2, 101)
    ages = (edges[:-1] + edges[1:]) / 2
    table = np.mean([RandomFlight(3, age).cdf(edges) for age in ages], axis=0)
    return lambda distance: np.interp(distance, edges, table)


def _lamp(*, cut: bool = True, unit_speed: bool = True, random_waits: bool = True) -> Any:
    """Return a sampler of the lamp's photons, with one of its parts left out."""

    def sampler(size: int, rng: np.random.Generator) -> Any:
        position, time_left = np.zeros((size, 3)), rng.uniform(0, 2, size)
        while (time_left > 0).any():
            waits = rng.exponential(size=size) if random_waits else np.ones(size)
            legs = np.minimum(waits, time_left) if cut else waits * (time_left > 0)
            z = rng.normal(size=(size, 3))
            position += z * (legs / np.linalg.norm(z, axis=1) if unit_speed else legs)[:, None]
            time_left -= legs
        return np.linalg.norm(position, axis=1)

    return sampler


def _distances(law: Any) -> Callable[..., Any]:
    return lambda size, rng: law.rvs(size, random_state=rng)


def _gap(time: float, low: float = 0, *, count_front: bool = True, slower: float = 1) -> float:
    """Return the largest difference between the tails, from r = low * time to the front."""
    flight, distances = RandomFlight(4, time), time * np.linspace(low, 1, 2001)
    tail = flight.sf(distances) - (0 if count_front else flight.unscattered * (distances < time))
    return float(np.abs(tail - flight.diffusion.sf(distances * slower**0.5)).max())


EXERCISES = {
    "flights-spread": Number(
        answer=lambda: math.sqrt(RandomFlight(3, 2, speed=20).moment(2)),
        slips=[
            Slip(lambda: RandomFlight(3, 2).moment(2) ** 0.5, "Now change to metres."),
            Slip(lambda: RandomFlight(3, 2, speed=20).moment(2), "Now take the square root."),
            Slip(lambda: 20 * RandomFlight(3, 2).moment(2), "Take the square root first."),
            Slip(
                lambda: math.sqrt(20 * RandomFlight(3, 2).moment(2)),
                "The mean square is in square mean free paths. Take its root before you convert.",
            ),
            Slip(lambda: 40, "That is the front, and also what diffusion gives. Keep every term."),
        ],
    ),
    "flights-absorption": Number(
        answer=lambda: (3 * 30**2 - 6 * 150) / (4 * 150**2),
        slips=[
            Slip(lambda: 3 * 30**2 / (4 * 150**2), "Keep the term 6t."),
            Slip(lambda: (3 * 30**2 + 6 * 150) / (4 * 150**2), "6t changes sign as it crosses."),
            Slip(lambda: (3 * 30**2 - 6 * 150) / 150**2, "The rate is multiplied by 4 as well."),
        ],
    ),
    "flights-ahead-of-the-front": Number(
        answer=lambda: _time_of_one_tenth(lambda flight: flight.diffusion.sf(flight.t)),
        slips=[
            Slip(
                lambda: _time_of_one_tenth(lambda flight: flight.unscattered),
                "That is when one tenth have not turned. Use the diffusion density, with D = 1/2.",
            ),
            Slip(
                lambda: _time_of_one_tenth(lambda flight: flight.diffusion.sf(flight.t / 2**0.5)),
                "Look at the diffusion coefficient: it depends on the dimension.",
            ),
        ],
    ),
    "flights-units": Array(
        answer=_cell_densities,
        rule=within(3e-3),  # The statement gives three figures to start from.
        slips=[
            Slip(
                lambda: _cell_densities(_PATH**2, _PATH),
                "Those are the student's values. In what units are they?",
            ),
            Slip(lambda: _cell_densities(_PATH, 1), "The first density is per unit of area."),
            Slip(lambda: _cell_densities(1, 1 / _PATH), "The second is per unit of length."),
            Slip(
                _all_turned_cells,
                "Those count every cell that has turned. Keep the ones that turned just once.",
            ),
        ],
    ),
    "flights-plane-tail": Expression(
        answer=_plane_tail,
        symbols={"r": (0.2, 1.4), "t": (1.5, 4.0)},
        slips=[
            Slip(lambda: _plane_tail() - sympy.exp(-t), "Where are those that have not turned?"),
            Slip(lambda: 1 - _plane_tail(), "That is the chance of being within r."),
            Slip(
                lambda: sympy.exp(-(r**2) / (2 * t)),
                "That is the limit for small r. Give the exact probability.",
            ),
        ],
    ),
    "flights-simulate": Sampler(
        answer=_lamp_cdf,
        slips=[
            Slip(lambda: _lamp(cut=False), "Some photons pass the front. Look at the last leg."),
            Slip(
                lambda: _lamp(unit_speed=False),
                "Your photons do not all fly at unit speed. Divide each direction by its length.",
            ),
            Slip(
                lambda: _lamp(random_waits=False),
                "Your waits all last 1. That is only their mean: draw each one afresh.",
            ),
            Slip(
                lambda: _distances(RandomFlight(3, 2)),
                "That is a single flash at time 0. This lamp stays on.",
            ),
            Slip(
                lambda: _distances(RandomFlight(3, 1)),
                "Your photons all have the mean age. Give each an age of its own.",
            ),
            Slip(
                lambda: lambda size, rng: rng.uniform(0, 2, size),
                "Those are the lengths of the paths. A photon that turns ends nearer the lamp.",
            ),
        ],
    ),
    "flights-exact-gap": Function(
        answer=lambda: _gap,
        signature="t",
        cases=[(0.5,), (1.5,), (3.0,), (5.0,), (20.0,)],
        slips=[
            Slip(
                lambda: lambda time: 4 * math.exp(-2) / time,
                "That holds at long times. At short ones, look at the front.",
            ),
            Slip(
                lambda: lambda time: _gap(time, low=1),
                "That is the difference at the front. It can be larger behind it.",
            ),
            Slip(
                lambda: lambda time: max(_gap(time), 4 * math.exp(-2) / time),
                "At short times, does the peak lie behind the front?",
            ),
            Slip(
                lambda: partial(_gap, count_front=False),
                "The particles on the front are beyond every r < t. Count them in the tail.",
            ),
            Slip(
                lambda: partial(_gap, slower=3 / 4),
                "That diffusion coefficient is for three dimensions. It is 1/d.",
            ),
        ],
    ),
}
