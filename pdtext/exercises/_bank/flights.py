"""Judges for "Random flights"."""

import math
from collections.abc import Callable
from fractions import Fraction
from functools import cache, partial
from typing import Any

import numpy as np
import sympy

from pdtext import RandomFlight
from pdtext.exercises._bank._writing import WORDS
from pdtext.exercises._judges import (
    FOUR_FIGURES,
    THREE_FIGURES,
    Array,
    Expression,
    Function,
    Number,
    Sampler,
    Slip,
    within,
)
from pdtext.exercises._showing import latex
from pdtext.exercises._versions import Variant, versions

r, s, t = sympy.symbols("r s t")
_CELL_RULE = within(3e-3)  # The statement gives three figures to start from.


@versions((20, 2), path=range(10, 65, 5), time=range(2, 6))
def _spread(path: int, time: int) -> Variant:
    square = 2 * (time - 1 + math.exp(-time))
    spread, bracket = path * math.sqrt(square), f"2({time - 1} + e^{{-{time}}})"
    return Variant(
        says=[f"{path} metres", f"{WORDS[time]} mean free times"],
        check=Number(
            answer=lambda: spread,
            rule=FOUR_FIGURES,
            unit="metres",
            start="Put the time, in mean free times, into the formula for the mean square.",
            slips=[
                Slip(
                    lambda: square,
                    "That is the mean square, in square mean free paths. Take its root, and then "
                    "change to metres.",
                ),
                Slip(
                    lambda: math.sqrt(square),
                    "That is right in mean free paths. Now change to metres.",
                ),
                Slip(
                    lambda: path**2 * square,
                    "That is the mean square in square metres, which is right. Now take its root.",
                ),
                Slip(
                    lambda: path * square,
                    "That is the mean square times the mean free path. Take the root first.",
                ),
                Slip(
                    lambda: math.sqrt(path * square),
                    "That has the mean free path under the root. Take the root before you convert.",
                ),
                Slip(lambda: path * time, "That is the front. Photons that turn fall behind it."),
                Slip(
                    lambda: path * math.sqrt(2 * time),
                    "That is what diffusion gives. Keep every term of the formula.",
                ),
                Slip(
                    lambda: path * math.sqrt(2 * (time - 1)),
                    "That is the value without the term exp(-t). It still counts at this time.",
                ),
            ],
        ),
        why=rf"At $t = {time}$ the mean square is ${bracket} \approx {square:.5f}$ square mean "
        f"free paths. Take its root, and multiply by {path} metres: "
        rf"${path} \sqrt{{{bracket}}} \approx {spread:#.4g}$ metres.",
    )


@versions(
    (30, 150),
    distance=range(15, 65, 5),
    time=(60, 80, 100, 120, 150, 200, 250, 300, 400, 500),
    # The peak comes well after the front, and the absorption is neither faint nor strong.
    where=lambda distance, time: 3 * distance <= time <= distance**2 / 3,
)
def _absorption(distance: int, time: int) -> Variant:
    right, linear, factor = 3 * distance**2, 6 * time, 4 * time**2
    mu = Fraction(right - linear, factor)
    return Variant(
        says=[f"{distance} mean free paths", f"{time} mean free times"],
        check=Number(
            answer=lambda: mu,
            rule=THREE_FIGURES,
            unit="per mean free time",
            start="Put the distance for r and the time of the peak for t, and solve for mu.",
            slips=[
                Slip(lambda: right / factor, "That is the value without the term 6t. Keep it."),
                Slip(
                    lambda: (right + linear) / factor,
                    "That has 6t added to 3r^2. A term changes sign as it crosses the equals sign.",
                ),
                Slip(lambda: 4 * mu, "That is 4 times the rate. Divide by all of 4t^2."),
                Slip(lambda: time * mu, "That is the rate times t. Divide by 4t^2, and not by 4t."),
                Slip(
                    lambda: right - linear,
                    "That is 3r^2 - 6t, which is right. Now divide by what multiplies mu.",
                ),
                Slip(lambda: 1 / mu, "That is the mean lifetime, which is 1 over the rate."),
            ],
        ),
        why=rf"With $r = {distance}$ and $t = {time}$, eq. {{eq}}`eq-F-9` reads "
        rf"${factor}\,\mu + {linear} = {right}$. So "
        rf"$\mu = ({right} - {linear})/{factor} = {latex(mu)}$.",
    )


@versions((10,), percent=range(2, 41))
def _ahead_of_the_front(percent: int) -> Variant:
    share = percent / 100
    logarithm = -math.log(share)
    return Variant(
        says=[f"{percent}% of the whole"],
        check=Number(
            answer=lambda: 2 * logarithm,
            rule=FOUR_FIGURES,
            unit="mean free times",
            start="Multiply the diffusion density by 2 pi r, and integrate from r = t to infinity.",
            slips=[
                Slip(
                    lambda: logarithm,
                    "That is when this share has not turned. Use the diffusion density.",
                ),
                Slip(lambda: 4 * logarithm, "That is what D = 1 gives. In d dimensions D is 1/d."),
                Slip(
                    lambda: 4 * logarithm / 3,
                    "That is what D = 1/3 gives. This flight is in the plane.",
                ),
                Slip(
                    lambda: -2 * math.log(1 - share),
                    "That is when this share lies behind the front, and not beyond it.",
                ),
                Slip(
                    lambda: -2 * math.log10(share),
                    "That is what the logarithm to base 10 gives. Use base e.",
                ),
            ],
        ),
        why=r"With $D = 1/2$, the density in eq. {eq}`eq-F-6` is $e^{-r^2/(2t)}/(2\pi t)$. "
        r"Multiply by $2\pi r$ and integrate from $t$ outwards, to find the share $e^{-t/2}$ "
        "beyond the front. "
        rf"This is {share:g} at $t = 2\ln(100/{percent}) \approx {2 * logarithm:#.4g}$.",
    )


def _turned_once(time: int, distance: int) -> tuple[float, float]:
    """Return the density per unit area and per unit distance, with mean free paths as the unit."""
    density = math.exp(-time) / (2 * math.pi * math.sqrt(time**2 - distance**2))
    return density, 2 * math.pi * distance * density


def _survives_rounding(speed: int, wait: int, time: int, distance: int) -> bool:
    """Say whether the statement's rounded values lead to the key, rounded once more or not."""
    path = speed * wait
    return all(
        math.isclose(found, value / unit, rel_tol=_CELL_RULE.tolerance)
        for value, unit in zip(_turned_once(time, distance), (path**2, path), strict=True)
        for converted in [float(f"{value:.3g}") / unit]
        for found in (converted, float(f"{converted:.3g}"))
    )


@versions(
    (20, 2, 3, 2),
    speed=(10, 15, 20, 25, 30),
    wait=(2, 3, 4),
    time=range(2, 6),
    distance=range(1, 5),
    where=lambda speed, wait, time, distance: (
        distance < time and _survives_rounding(speed, wait, time, distance)
    ),
)
def _units(speed: int, wait: int, time: int, distance: int) -> Variant:
    path, (area, ring) = speed * wait, _turned_once(time, distance)
    every_turn = math.exp(math.sqrt(time**2 - distance**2))
    return Variant(
        says=[
            f"at {speed} micrometres a second",
            f"every {wait} seconds",
            f"after {time * wait} seconds",
            f"At {distance * path} micrometres",
            f"is {path} micrometres, so $r = {distance}$ and $t = {time}$",
            f"is {area:#.3g}",
            f"gives {ring:#.3g}",
        ],
        check=Array(
            answer=lambda: [area / path**2, ring / path],
            rule=_CELL_RULE,
            unit=["per square micrometre", "per micrometre"],
            start="Write down the unit of each of the student's two numbers.",
            slips=[
                Slip(
                    lambda: [area, ring], "Those are the student's values. In what units are they?"
                ),
                Slip(
                    lambda: [area / path, ring / path],
                    "The second is right. The first density is per unit of area.",
                ),
                Slip(
                    lambda: [area / path**2, ring / path**2],
                    "The first is right. The second density is per unit of length.",
                ),
                Slip(
                    lambda: [area / path**2, ring],
                    "The first is right. The second is still per mean free path.",
                ),
                Slip(
                    lambda: [area * path**2, ring * path],
                    "Those are larger than the student's. A micrometre holds fewer cells than a "
                    "mean free path does, so divide.",
                ),
                Slip(
                    lambda: [every_turn * area / path**2, every_turn * ring / path],
                    "Those count every cell that has turned. Keep the ones that turned just once.",
                ),
            ],
        ),
        why="The student did not convert the results back. The first is per square mean free path, "
        rf"so it becomes ${area:.5g}/{path}^2 \approx {latex(area / path**2)}$ per square "
        "micrometre. The second is per mean free path, so it becomes "
        rf"${ring:.5g}/{path} \approx {latex(ring / path)}$ per micrometre.",
    )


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
    "flights-spread": _spread,
    "flights-absorption": _absorption,
    "flights-ahead-of-the-front": _ahead_of_the_front,
    "flights-units": _units,
    "flights-plane-tail": Expression(
        answer=_plane_tail,
        symbols={"r": (0.2, 1.4), "t": (1.5, 4.0)},
        working={"s": (0.5, 1.4)},
        start="Multiply the density by 2 pi r, and integrate it from r to the front.",
        slips=[
            Slip(
                lambda: _plane_tail() - sympy.exp(-t),
                "That counts the particles that have turned. Add those that have not.",
            ),
            Slip(
                lambda: _plane_tail() + sympy.exp(-t),
                "That counts the particles on the front twice. Check the integral "
                "at the front, where s = 0.",
            ),
            Slip(lambda: sympy.exp(s - t), "That is right in s. Now write s in terms of r and t."),
            Slip(
                lambda: -_plane_tail().diff(r),
                "That is the density of the distance. Integrate it, and count the front too.",
            ),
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
            Slip(
                lambda: _lamp(cut=False),
                "Your numbers match those of photons that finish their last leg. Cut it short when "
                "the time runs out.",
            ),
            Slip(
                lambda: _lamp(unit_speed=False),
                "Your numbers match those of photons with random speeds. Check that each direction "
                "has length 1.",
            ),
            Slip(
                lambda: _lamp(random_waits=False),
                "Your numbers match those of waits that all last 1. Draw each one afresh.",
            ),
            Slip(
                lambda: _distances(RandomFlight(3, 2)),
                "Your numbers match those of a single flash at time 0. This lamp stays on.",
            ),
            Slip(
                lambda: _distances(RandomFlight(3, 1)),
                "Your numbers match those of photons that all have the mean age. Check that each "
                "has an age of its own.",
            ),
            Slip(
                lambda: lambda size, rng: rng.uniform(0, 2, size),
                "Your numbers match the lengths of the paths. A photon that turns ends nearer the "
                "lamp.",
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
                "That is what the diffusion coefficient 1/3 gives. In d dimensions it is 1/d.",
            ),
        ],
    ),
}
