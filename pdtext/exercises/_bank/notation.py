"""Judges and quick questions for "The two walks"."""

import math
from collections.abc import Callable
from fractions import Fraction
from typing import Any

import numpy as np
import sympy
from scipy import integrate, special, stats

from pdtext import PearsonDirichlet, PearsonGamma, simulate
from pdtext.exercises._judges import Array, Choice, Expression, Function, Number, Sampler, Slip
from pdtext.exercises._quick import Quick, versions

q = sympy.Symbol("q")

_STARTS = np.array([3, 1 / 2, -3, 1])
_COUNTS = np.array([4, 3, 2, 1 / 2])


def _one_piece_too_long() -> float:
    return stats.beta.sf(1 / 2, 1, 2)


def _position_density_as_radial() -> float:
    density = PearsonDirichlet(3, 3, 2).position_pdf
    return integrate.quad(density, 0, 1 / 2)[0] / integrate.quad(density, 0, 1)[0]


def _stretched(r: float, l: float, d: int) -> float:
    return stats.powerlaw.pdf(r, d, scale=l)


def _distances(walk: Any) -> Callable[..., Any]:
    return lambda size, rng: simulate.distances(walk, size, rng=rng)


def _after_two_steps(r: Any) -> Any:
    # Two steps end uniformly in a ball whose radius B, their total length, is Beta(4, 4).
    # This is the mean of min(1, (r/B)^3).
    return stats.beta.cdf(r, 4, 4) + r**3 * stats.beta.sf(r, 1, 4) * (
        special.beta(1, 4) / special.beta(4, 4)
    )


def _unscaled_directions(size: int, rng: np.random.Generator) -> Any:
    steps = rng.dirichlet([2] * 4, size)[:, :2, None] * rng.normal(size=(size, 2, 3))
    return np.linalg.norm(steps.sum(axis=1), axis=1)


def _box_cdf() -> Callable[[Any], Any]:
    # The box is the distance times the largest coordinate of an independent direction. Equal
    # cells of height and longitude have equal areas, and 100 quantiles stand for all of them.
    middles = (np.arange(200) + 0.5) / 200
    height, longitude = np.meshgrid(middles, middles * np.pi / 4)
    largest = np.maximum(height, np.sqrt(1 - height**2) * np.cos(longitude))
    factors = np.quantile(largest, (np.arange(100) + 0.5) / 100)
    sides = np.linspace(0, 1, 300)
    chances = PearsonDirichlet(3, 2, 1 / 2).cdf(sides[:, None] / factors).mean(axis=1)
    return lambda side: np.interp(side, sides, chances)


def _unit(vectors: Any) -> Any:
    return vectors / np.linalg.norm(vectors, axis=-1, keepdims=True)


def _uniform_angles(size: int, rng: np.random.Generator) -> Any:
    polar, turn = rng.uniform(0, np.pi, (size, 2)), rng.uniform(0, 2 * np.pi, (size, 2))
    flat = np.sin(polar)
    return np.stack([flat * np.cos(turn), flat * np.sin(turn), np.cos(polar)], axis=-1)


def _uniform_shares(size: int, rng: np.random.Generator) -> Any:
    lengths = rng.random((size, 2))
    return lengths / lengths.sum(axis=1, keepdims=True)


def _box_slip(
    advice: str,
    lengths: Callable[..., Any] = lambda size, rng: rng.dirichlet([1 / 2] * 2, size),
    directions: Callable[..., Any] = lambda size, rng: _unit(rng.normal(size=(size, 2, 3))),
    measure: Callable[..., Any] = lambda ends: np.abs(ends).max(axis=1),
) -> Slip:
    """Return a slip that simulates the box with the given parts in place of the right ones."""

    def sampler(size: int, rng: np.random.Generator) -> Any:
        return measure((lengths(size, rng)[:, :, None] * directions(size, rng)).sum(axis=1))

    return Slip(lambda: sampler, advice)


EXERCISES = {
    "notation-crowded-start": Number(
        answer=lambda: PearsonDirichlet(4, 2).position_pdf(0),
        slips=[
            Slip(lambda: 0, "That is omega. Divide by the area before you put r = 0."),
            Slip(lambda: 35 / 4, "Divide by the constant in the area too, not only by its power."),
            Slip(lambda: 35 / (16 * np.pi), "The area 4 pi belongs to three dimensions."),
        ],
    ),
    "notation-step-variance": Expression(
        answer=lambda: sympy.rf(q, 2) / sympy.rf(2 * q, 2) - sympy.Rational(1, 4),
        symbols={"q": (0.2, 6.0)},
        slips=[
            Slip(
                lambda: sympy.rf(q, 2) / sympy.rf(2 * q, 2),
                "That is the mean square. Take away the square of the mean.",
            ),
            Slip(lambda: q, "That is for a free step. The fixed walk's step is a share."),
            Slip(lambda: 1 / (4 * q), "The total is random too. Use the moments of the beta law."),
        ],
    ),
    "notation-pochhammer-values": Array(
        answer=lambda: special.poch(_STARTS, _COUNTS),
        slips=[
            Slip(
                lambda: special.poch(_STARTS, _COUNTS) * [1, 1, 2, 1],
                "The factors go up, even when the first is negative.",
            ),
            Slip(
                lambda: special.poch(_STARTS, _COUNTS) * [1, 1, 1, 2],
                "In the last symbol, look at the argument of the upper gamma function.",
            ),
        ],
    ),
    "notation-closed-walk": Number(
        answer=lambda: 1 - 3 * _one_piece_too_long(),
        slips=[
            Slip(
                lambda: 3 * _one_piece_too_long(),
                "That is the share of sticks in which some piece is too long.",
            ),
        ],
    ),
    "notation-inner-half": Number(
        answer=lambda: PearsonDirichlet(3, 3, 2).cdf(1 / 2),
        slips=[
            Slip(_position_density_as_radial, "You have used p in place of omega. See eq. 1."),
            Slip(
                lambda: PearsonDirichlet(2, 5, 1).cdf(1 / 2),
                "That is for rings in the plane. How does the area of a sphere grow?",
            ),
            Slip(
                lambda: PearsonDirichlet(3, 3, 2).position_pdf(0),
                "That is c. Now use it to find the probability.",
            ),
        ],
    ),
    "notation-longer-walk": Function(
        answer=lambda: _stretched,
        signature="r, l, d",
        cases=[(0.5, 1.0, 3), (0.5, 2.0, 3), (3.0, 4.0, 2), (0.1, 0.25, 5), (2.5, 3.0, 7)],
        slips=[
            Slip(
                lambda: lambda r, l, d: _stretched(r, l, d) / l ** (d - 1),
                "That factor suits a density per unit volume. What are the units of omega?",
            ),
            Slip(
                lambda: lambda r, l, d: _stretched(r, l, d) * l,
                "A wider curve must also be lower, to keep its area.",
            ),
            Slip(
                lambda: lambda r, l, d: _stretched(r, l, d) * l**2,
                "Stretching spreads the probability out. Should the density rise, or fall?",
            ),
            Slip(
                lambda: lambda r, l, d: _stretched(r, l, d) * l ** (d - 1),
                "Keep r/l inside the power: the distance r matches r/l on the unit walk.",
            ),
            Slip(
                lambda: lambda r, l, d: _stretched(r, l, d) / l ** (d - 2),
                "That factor suits an area. By how much does the width of a shell grow?",
            ),
            Slip(
                lambda: lambda r, l, d: _stretched(r, l, 3),
                "That is right in three dimensions only. Use d.",
            ),
            Slip(
                lambda: lambda r, l, d: (r / l) ** d,
                "That is the chance of ending within r. You need its derivative.",
            ),
        ],
    ),
    "notation-simulate-box": Sampler(
        answer=_box_cdf,
        slips=[
            _box_slip(
                "A uniform angle from the pole crowds the poles. Make your directions uniform.",
                directions=_uniform_angles,
            ),
            _box_slip(
                "Directions drawn from a cube favour its corners. Make your directions uniform.",
                directions=lambda size, rng: _unit(rng.uniform(-1, 1, (size, 2, 3))),
            ),
            _box_slip(
                "Points of a cube are not directions: they neither have length 1 nor point evenly.",
                directions=lambda size, rng: rng.uniform(-1, 1, (size, 2, 3)),
            ),
            _box_slip(
                "Your directions have no negative coordinates, so the steps never cancel.",
                directions=lambda size, rng: _unit(rng.random((size, 2, 3))),
            ),
            _box_slip(
                "Each direction must have length 1.",
                directions=lambda size, rng: rng.normal(size=(size, 2, 3)),
            ),
            _box_slip(
                "Your walks are straight. Each step needs its own direction.",
                directions=lambda size, rng: _unit(rng.normal(size=(size, 1, 3))),
            ),
            _box_slip(
                "That is the free walk. The two lengths must add up to 1.",
                lengths=lambda size, rng: rng.gamma(1 / 2, size=(size, 2)),
            ),
            _box_slip(
                "A uniform cut is the case q = 1. In rng.gamma, the shape comes first.",
                lengths=lambda size, rng: rng.dirichlet([1, 1], size),
            ),
            _box_slip(
                "The lengths are shares of gamma variables, not of uniform ones.",
                lengths=_uniform_shares,
            ),
            _box_slip(
                "That is the distance. Return the largest coordinate, without its sign.",
                measure=lambda ends: np.linalg.norm(ends, axis=1),
            ),
            _box_slip(
                "Drop the signs of the coordinates before you take the largest.",
                measure=lambda ends: ends.max(axis=1),
            ),
        ],
    ),
}

RETIRED = {
    "notation-own-simulator": Sampler(
        answer=lambda: _after_two_steps,
        slips=[
            Slip(lambda: _distances(PearsonGamma(3, 2, 2)), "The four lengths must add up to 1."),
            Slip(
                lambda: _distances(PearsonDirichlet(3, 2, 2)),
                "It is all four lengths that add up to 1, not the first two.",
            ),
            Slip(lambda: _distances(PearsonDirichlet(3, 4, 2)), "Stop after the second step."),
            Slip(lambda: _unscaled_directions, "Each direction must have length 1."),
        ],
    ),
}


@versions((3, 5, 2), (2, 4, 3), (4, 3, 5), (3, 7, 4), (5, 2, 3), (2, 6, 4))
def _total(d: int, n: int, shape: int) -> Quick:
    return Quick(
        ask=f"A gamma length of shape $q$ has mean $q$. What is the mean length of the whole path "
        f"of $PG({d}, {n}, {shape})$?",
        check=Number(
            answer=lambda: n * shape,
            slips=[
                Slip(lambda: d * shape, "The first number is the dimension. The order is d, n, q."),
                Slip(lambda: 1, "This walk is free: nothing fixes its total."),
            ],
        ),
        why=f"There are $n = {n}$ steps, each of mean $q = {shape}$. The dimension plays no part.",
    )


@versions((2, 5, 3), (3, 4, 1), (1, 2, 7), (6, 1, 3), (4, 5, 7), (2, 1, 2))
def _share(first: int, second: int, third: int) -> Quick:
    total = first + second + third
    return Quick(
        ask=f"To make a Pearson-Dirichlet walk of three steps, you draw the gamma lengths {first}, "
        f"{second} and {third}. How long is the walk's first step?",
        check=Number(
            answer=lambda: first / total,
            slips=[
                Slip(lambda: first, "That is the free walk's step. These must add up to 1."),
                Slip(lambda: first / (second + third), "Divide by the sum of all three."),
            ],
        ),
        why=f"The sum is {total}, so the first share is ${first}/{total}$.",
    )


@versions((3, 5), (2, 4), (4, 3), (2, 6), (3, 8), (5, 4))
def _beta(d: int, n: int) -> Quick:
    return Quick(
        ask=rf"Find $\beta = (n - 1)(d - 1)/2$ for the walk $PD({d}, {n})$.",
        check=Number(
            answer=lambda: (n - 1) * (d - 1) / 2,
            slips=[
                Slip(lambda: n * (d - 1) / 2, "The first step does not count."),
                Slip(lambda: (n - 1) * (d - 1), "That is twice beta."),
            ],
        ),
        why=rf"Here $d = {d}$ and $n = {n}$, so $\beta = {n - 1} \cdot {d - 1}/2$.",
    )


@versions((3,), (5,), (7,), (9,), (11,), (13,))
def _gamma(halves: int) -> Quick:
    a = Fraction(halves, 2)
    return Quick(
        ask=rf"Use the rule $\Gamma(a + 1) = a\,\Gamma(a)$ to find $\Gamma({a + 2})/\Gamma({a})$.",
        check=Number(
            answer=lambda: math.gamma(a + 2) / math.gamma(a),
            slips=[
                Slip(lambda: float((a + 2) * (a + 1)), "Each factor is 1 less than the argument."),
                Slip(lambda: float(a + 1), "Use the rule twice."),
            ],
        ),
        why=rf"$\Gamma({a + 2}) = ({a + 1})\,\Gamma({a + 1}) = ({a + 1})({a})\,\Gamma({a})$.",
    )


@versions((2, 3), (4, 2), (3, 3), (5, 2), (4, 3), (6, 2))
def _moment(shape: int, k: int) -> Quick:
    factors = range(shape, shape + k)
    product = r" \cdot ".join(map(str, factors))
    return Quick(
        ask=rf"A step's length $X$ has the law $\gamma({shape}, 1)$, whose moments are "
        rf"$\langle X^k \rangle = (q)_k$. Find $\langle X^{k} \rangle$.",
        check=Number(
            answer=lambda: math.prod(factors),
            slips=[
                Slip(lambda: shape**k, "That is a power of the mean. Each factor is 1 larger."),
                Slip(lambda: math.perm(shape, k), "The factors go up, not down."),
                Slip(lambda: math.prod(factors) * (shape + k), "That has one factor too many."),
            ],
        ),
        why=f"Start at {shape} and multiply {k} factors, going up: ${product}$.",
    )


@versions((5, 3), (2, 3), (7, 2), (4, 2), (9, 4), (6, 5))
def _doubling(a: int, k: int) -> Quick:
    half = Fraction(a, 2)
    return Quick(
        ask=f"By the doubling rule, $({a})_{{{2 * k}}} = 4^{k} ({half})_{k} (x)_{k}$ for some "
        "$x > 0$. What is $x$?",
        check=Number(
            answer=lambda: (a + 1) / 2,
            slips=[
                Slip(lambda: a + 1, "A 2 has been taken out of every factor."),
                Slip(lambda: a / 2 + 1, "Add 1 first, and then halve."),
            ],
        ),
        why=f"The second set of alternate factors starts at {a + 1}, and each is halved.",
    )


@versions((2, 2), (2, 4), (1, 2), (3, 6), (1, 3), (3, 2))
def _share_moment(a: int, b: int) -> Quick:
    return Quick(
        ask=r"The law $\mathrm{Beta}(a, b)$ has the moments $(a)_k/(a + b)_k$. What is the mean "
        rf"square of $\mathrm{{Beta}}({a}, {b})$?",
        check=Number(
            answer=lambda: stats.beta.moment(2, a, b),
            slips=[
                Slip(lambda: a / (a + b), "That is the mean. Take k = 2."),
                Slip(lambda: (a / (a + b)) ** 2, "That is the square of the mean."),
            ],
        ),
        why=rf"It is $({a})_2/({a + b})_2 = ({a} \cdot {a + 1})/({a + b} \cdot {a + b + 1})$.",
    )


_WHICH_CURVE = Quick(
    ask="The endpoints of a walk in the plane are most crowded at the start, and thin out to "
    r"nothing at the rim. Which curve is $\omega$, the density of the distance?",
    check=Choice(
        {
            "One that is highest at the start, and falls to the rim.": (
                "That is the density of the position. The smallest rings hold almost no ground."
            ),
            "One that rises from zero to a hump, and falls to the rim.": None,
            "One that rises from zero all the way to the rim.": (
                "The rings do grow, but the outermost ones are nearly empty."
            ),
        }
    ),
    why=r"$\omega$ is the crowding times the length of the ring. The ring vanishes at the start, "
    "and the crowding at the rim.",
)


@versions((2, 6), (4, 8), (5, 6), (3, 18), (2, 10), (10, 8))
def _stretch(length: int, tenths: int) -> Quick:
    value = tenths / 10
    return Quick(
        ask=rf"A walk of length 1 in space has $\omega(1/2) = {value:g}$. It is magnified to the "
        f"length {length}. What is the density of its distance at $r = {length / 2:g}$?",
        check=Number(
            answer=lambda: value / length,
            slips=[
                Slip(lambda: value, "A wider curve must also be lower, to keep its area."),
                Slip(lambda: value / length**3, "That factor suits a density per unit volume."),
                Slip(lambda: value * length, "Stretching spreads the probability out."),
            ],
        ),
        why=f"Here $r/l = 1/2$, and a density per unit length is divided by $l = {length}$.",
    )


QUICK = {
    "notation-quick-total": _total,
    "notation-quick-share": _share,
    "notation-quick-beta": _beta,
    "notation-quick-gamma": _gamma,
    "notation-quick-moment": _moment,
    "notation-quick-doubling": _doubling,
    "notation-quick-share-moment": _share_moment,
    "notation-quick-which-curve": [_WHICH_CURVE],
    "notation-quick-stretch": _stretch,
}
