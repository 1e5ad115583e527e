"""Judges for appendix B."""

from typing import Any

import numpy as np
import sympy
from scipy import special, stats

from pdtext.exercises._judges import Expression, Function, Number, Sampler, Slip

k = sympy.Symbol("k")


def _belt(k: int) -> float:
    return stats.beta.cdf(1 / 4, 1 / 2, (k - 1) / 2)


def _median_square() -> sympy.Expr:
    return 1 - sympy.Rational(1, 2) ** (1 / (k / 2 - 1))


def _uniform_polar_angle(size: int, rng: np.random.Generator) -> Any:
    return np.abs(2 + np.exp(1j * rng.uniform(0, np.pi, size)))


def _omega(rho: float, k: int) -> float:
    return special.gamma(k / 2) * (2 / rho) ** (k / 2 - 1) * special.jv(k / 2 - 1, rho)


def _sine_part(rho: float, k: int) -> float:
    # For these orders, if J = A sin + B cos then Y = B sin - A cos.
    j, y = special.jv(k / 2 - 1, rho), special.yv(k / 2 - 1, rho)
    return special.gamma(k / 2) * (2 / rho) ** (k / 2 - 1) * (j * np.sin(rho) - y * np.cos(rho))


def _from_a_cube(size: int, rng: np.random.Generator) -> Any:
    step = rng.uniform(-1, 1, (size, 3))
    return np.sqrt(5 + 4 * step[:, 2] / np.linalg.norm(step, axis=1))


def _cosine_part(rho: float, k: int) -> float:
    return (_omega(rho, k) - _sine_part(rho, k) * np.sin(rho)) / np.cos(rho)


EXERCISES = {
    "sphere-sixth-moment": Number(
        answer=lambda: stats.beta(1 / 2, 3 / 2).moment(3),
        slips=[
            Slip(lambda: stats.beta(1 / 2, 3 / 2).moment(6), "The power is 2p, so p is not 6."),
            Slip(lambda: 15 / (4 * 5 * 6), "The factors below the line go up by 2, as above it."),
            Slip(lambda: 1 / 4**3, "That is the cube of the mean square."),
        ],
    ),
    "sphere-shadow-centre": Number(
        # The squared length is Beta(1, 3), and the disc of radius r has the area pi r^2.
        answer=lambda: stats.beta(1, 3).pdf(0) / np.pi,
        slips=[
            Slip(lambda: 4 / np.pi, "Gamma(m) is (m - 1)!, not m!."),
            Slip(lambda: 3, "There is also a power of pi below the line."),
            Slip(lambda: 3 / np.pi**2, "The power of pi is j/2, not j."),
        ],
    ),
    "sphere-belt": Number(
        answer=lambda: _belt(5),
        slips=[
            Slip(lambda: _belt(3), "A coordinate is uniform only when k = 3."),
            Slip(lambda: _belt(5) / 2, "The belt lies on both sides of the equator."),
            Slip(lambda: _belt(5) * 4 / 3, "The density needs its normalising constant."),
        ],
    ),
    "sphere-two-angles": Sampler(
        answer=lambda: lambda r: np.clip((r**2 - 1) / 8, 0, 1),
        slips=[
            Slip(
                lambda: _uniform_polar_angle,
                "A uniform polar angle gives the law for the plane. Look at the height instead.",
            ),
            Slip(
                lambda: _from_a_cube,
                "Directions drawn from a cube crowd towards its corners. Look at the height.",
            ),
            Slip(
                lambda: lambda size, rng: np.sqrt(5 + 4 * rng.random(size)),
                "Your second step never points down. The height runs from -1 to 1.",
            ),
            Slip(
                lambda: lambda size, rng: rng.uniform(1, 3, size),
                "The height of the second step is uniform, but the distance is not.",
            ),
            Slip(
                lambda: lambda size, rng: rng.uniform(1, 9, size),
                "That is the squared distance. Take its root.",
            ),
        ],
    ),
    "sphere-shrinking-shadow": Expression(
        answer=lambda: sympy.sqrt(_median_square()),
        symbols={"k": (3, 20)},
        slips=[
            Slip(_median_square, "That is the median of the squared distance."),
            Slip(lambda: sympy.sqrt(2 / k), "That is the root mean square, not the median."),
        ],
    ),
    "sphere-odd-dimensions": Function(
        answer=lambda: _sine_part,
        signature="rho, k",
        cases=[(2.0, 3), (2.5, 5), (7.0, 5), (1.0, 7), (4.0, 9)],
        slips=[
            Slip(
                lambda: lambda rho, k: _sine_part(rho, k + 2), "You have climbed one rung too far."
            ),
            Slip(lambda: _omega, "That is the whole of Omega. Pick out the factor of the sine."),
            Slip(lambda: _cosine_part, "That is the factor of the cosine."),
            Slip(
                lambda: lambda rho, k: _sine_part(rho, k) * (-1) ** (k // 2),
                "Each rung has a minus sign.",
            ),
            Slip(
                lambda: lambda rho, k: _sine_part(rho, k) / special.factorial2(k - 2),
                "Each rung also multiplies by the dimension that it starts from.",
            ),
            Slip(
                lambda: (
                    lambda rho, k: _sine_part(rho, k) * k ** (k // 2) / special.factorial2(k - 2)
                ),
                "Each rung multiplies by the dimension that it starts from, not by the final k.",
            ),
        ],
    ),
}
