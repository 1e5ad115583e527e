"""Judges for appendix B."""

import math
from fractions import Fraction
from typing import Any

import numpy as np
import sympy
from scipy import special

from pdtext.exercises._bank._writing import fractions
from pdtext.exercises._judges import THREE_FIGURES, Expression, Function, Number, Sampler, Slip
from pdtext.exercises._versions import Variant, versions

k, r = sympy.symbols("k r")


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


def _even_moment(k: int, p: int) -> Fraction:
    return Fraction(math.prod(range(1, 2 * p, 2)), math.prod(range(k, k + 2 * p, 2)))


@versions((4, 3), k=range(2, 27), p=(3, 4), where=lambda k, p: p == 3 or k <= 14)
def _high_moment(k: int, p: int) -> Variant:
    article, ordinal, count = {3: ("A", "sixth", "three"), 4: ("An", "eighth", "four")}[p]
    odd, moment = range(1, 2 * p, 2), _even_moment(k, p)
    above, below = (r" \cdot ".join(map(str, row)) for row in (odd, range(k, k + 2 * p, 2)))
    return Variant(
        says=[
            f"{article} {ordinal} moment",
            rf"\mathbb{{R}}^{{{k}}}",
            f"U_1^{2 * p}",
            f"mean {ordinal} power",
        ],
        hint=[f"$p = {p}$", f"{count} factors above the line and {count} below"],
        check=Number(
            answer=lambda: moment,
            rule=THREE_FIGURES,
            start="The power is 2p. Find p, which counts the factors above the line and below it.",
            slips=[
                Slip(
                    lambda: _even_moment(k, 2 * p),
                    f"That is the moment of order {4 * p}. The power is 2p, so p is not {2 * p}.",
                ),
                Slip(
                    lambda: _even_moment(k, p - 1),
                    f"That is the moment of order {2 * p - 2}. Each product needs one more factor.",
                ),
                Slip(
                    lambda: math.prod(odd) / math.prod(range(k, k + p)),
                    "That is what factors that go up by 1 below the line give. They go up by 2.",
                ),
                Slip(
                    lambda: 1 / k**p,
                    "That is a power of the mean square. "
                    "The factors rise, above the line and below it.",
                ),
                Slip(
                    lambda: moment / math.prod(odd),
                    "That has only 1 above the line. Multiply by the odd numbers.",
                ),
                Slip(
                    lambda: moment / math.prod(odd[:-1]),
                    "That has only 2p - 1 above the line. "
                    "Multiply by the odd numbers before it too.",
                ),
            ],
        ),
        why=f"Here $p = {p}$ and $k = {k}$. The factors go up by 2, from 1 above the line and from "
        rf"{k} below it: $\frac{{{above}}}{{{below}}} = {moment}$.",
    )


@versions((8, 2), k=range(6, 51, 2), j=(2, 4), where=lambda k, j: j == 2 or 8 <= k <= 36)
def _shadow_centre(k: int, j: int) -> Variant:
    count, shape, pi = {2: ("two", "disc", r"\pi"), 4: ("four", "ball", r"\pi^2")}[j]
    half_k, half_j = k // 2, j // 2
    ratio, below = math.perm(half_k - 1, half_j), math.pi**half_j
    return Variant(
        says=[rf"\mathbb{{R}}^{{{k}}}", f"first {count} coordinates", f"centre of the {shape}"],
        check=Number(
            answer=lambda: ratio / sympy.pi**half_j,
            rule=THREE_FIGURES,
            start="Write down k and j, and put r = 0 in the density.",
            slips=[
                Slip(
                    lambda: math.perm(half_k, half_j) / below,
                    "That is what Gamma(m) = m! would give. Gamma(m) is (m - 1)!.",
                ),
                Slip(
                    lambda: ratio,
                    "That is the ratio of the gamma functions, which is right. "
                    "Now divide by the power of pi.",
                ),
                Slip(lambda: ratio / below**2, "That has pi to the power j. The power is j/2."),
                Slip(
                    lambda: math.perm(k - 1, j) / below,
                    "That is what Gamma(k) over Gamma(k - j) gives. Halve both arguments.",
                ),
                Slip(
                    lambda: math.factorial(half_j) / below,
                    f"That is the density of an evenly filled {shape}. This shadow is not even.",
                ),
                Slip(
                    lambda: 0,
                    "That is the density of the distance at r = 0. Find that of the coordinates.",
                ),
            ],
        ),
        why=f"Put $k = {k}$, $j = {j}$ and $r = 0$, so that only the constant is left. It is "
        rf"$\frac{{\Gamma({half_k})}}{{\Gamma({half_k - half_j})\,{pi}}} = "
        rf"\frac{{{half_k - 1}!}}{{{half_k - half_j - 1}!\,{pi}}} = \frac{{{ratio}}}{{{pi}}}$.",
    )


def _area(power: int, height: Fraction = Fraction(1)) -> Fraction:
    """Return the integral of (1 - u^2)^power from -height to height."""
    terms = (math.comb(power, i) * (-(height**2)) ** i / (2 * i + 1) for i in range(power + 1))
    return 2 * height * sum(terms)


@versions(
    (5, Fraction(1, 2)),
    k=(5, 7),
    height=fractions(10),
    where=lambda k, height: k == 5 or height.denominator <= 5,
)
def _belt(k: int, height: Fraction) -> Variant:
    count, kind, density, integral = {
        5: ("five", "quadratic", "1 - u^2", r"u - \frac{u^3}{3}"),
        7: ("seven", "squared quadratic", "(1 - u^2)^2", r"u - \frac{2u^3}{3} + \frac{u^5}{5}"),
    }[k]
    power = (k - 3) // 2
    part, whole = _area(power, height), _area(power)
    chance = part / whole
    return Variant(
        says=[f"in {count} dimensions", rf"\mathbb{{R}}^{k}", f"$-{height}$ and ${height}$"],
        hint=[f"is a {kind}"],
        check=Number(
            answer=lambda: chance,
            rule=THREE_FIGURES,
            chance=True,
            start="Put j = 1 to get the density of one coordinate, and then integrate it.",
            slips=[
                Slip(lambda: height, "That is for a uniform coordinate, which needs k = 3."),
                Slip(
                    lambda: chance / 2,
                    "That is one half of the belt, which is right. "
                    "It lies on both sides of the equator.",
                ),
                Slip(
                    lambda: part,
                    "That is the integral without the density's constant. "
                    "Multiply by the constant.",
                ),
                Slip(lambda: 1 - chance, "That is the chance of lying outside the belt."),
                Slip(
                    lambda: (1 - height**2) ** power / whole,
                    "That is the density at the edge of the belt. Integrate it across the belt.",
                ),
                Slip(
                    lambda: _area(2 * power, height) / _area(2 * power),
                    "That is for the exponent k - j - 2. The exponent is half of that.",
                ),
            ],
        ),
        why=f"The density is proportional to ${density}$, whose integral from 0 to $u$ is "
        f"${integral}$. That is ${part / 2}$ at $u = {height}$, and ${whole / 2}$ at $u = 1$. By "
        rf"symmetry the probability is their ratio, "
        rf"$\frac{{{part / 2}}}{{{whole / 2}}} = {chance}$.",
    )


@versions(
    (Fraction(1, 2),),
    share=[*fractions(10), *(Fraction(i, 20) for i in (1, 3, 17, 19)), Fraction(99, 100)],
)
def _shrinking_shadow(share: Fraction) -> Variant:
    def radius(tail: Fraction) -> sympy.Expr:
        return sympy.sqrt(1 - sympy.Rational(tail) ** (2 / (k - 2)))

    tail = 1 - share
    slips = [
        Slip(
            lambda: (k - 2) * r * (1 - r**2) ** (k / 2 - 2),
            "That is the density of the distance, which is right. Now integrate it from r to 1.",
        ),
        Slip(
            lambda: (1 - r**2) ** (k / 2 - 1),
            "That is the chance of lying beyond r, which is right. "
            "Now set it to its value, and solve for r.",
        ),
        Slip(
            lambda: 1 - (1 - r**2) ** (k / 2 - 1),
            "That is the chance of lying within r, which is right. "
            "Now set it to its value, and solve for r.",
        ),
        Slip(lambda: 1 - radius(tail) ** 2, "That is 1 - r^2, which is right. Now solve for r."),
        Slip(
            lambda: radius(tail) ** 2,
            "That is the square of the distance, which is right. Now take its root.",
        ),
        Slip(
            lambda: sympy.sqrt(2 / k),
            "That is the root mean square distance. Work from the chance of lying beyond r.",
        ),
        Slip(
            lambda: sympy.sqrt(1 - sympy.Rational(tail) ** (k / 2 - 1)),
            "That has the exponent upside down. To undo a power, use its reciprocal.",
        ),
    ]
    if share == tail:
        wanted = "its median distance from the centre"
    else:
        wanted = f"the radius of the central disc that holds ${share}$ of it"
        slips.append(
            Slip(lambda: radius(share), "That disc has the given share outside it, not inside.")
        )
    return Variant(
        says=[wanted],
        check=Expression(
            answer=lambda: radius(tail),
            symbols={"k": (3, 20)},
            working={"r": (0.1, 0.9)},
            start="First find the chance that the distance is greater than r.",
            slips=slips,
        ),
        why=r"The radial density is $(k - 2)\,r\,(1 - r^2)^{(k-4)/2}$, so the chance of lying "
        rf"beyond $r$ is $(1 - r^2)^{{(k-2)/2}}$. Set that equal to ${tail}$, and raise both sides "
        rf"to the power $2/(k - 2)$. Then $r = \sqrt{{1 - ({tail})^{{2/(k-2)}}}}$.",
    )


EXERCISES = {
    "sphere-sixth-moment": _high_moment,
    "sphere-shadow-centre": _shadow_centre,
    "sphere-belt": _belt,
    "sphere-two-angles": Sampler(
        answer=lambda: lambda r: np.clip((r**2 - 1) / 8, 0, 1),
        slips=[
            Slip(
                lambda: _uniform_polar_angle,
                "Your numbers match a walk in the plane, as a uniform polar angle gives. "
                "Look at the height instead.",
            ),
            Slip(
                lambda: _from_a_cube,
                "Your numbers match directions drawn from a cube, which crowd towards its corners. "
                "Look at the height.",
            ),
            Slip(
                lambda: lambda size, rng: np.sqrt(5 + 4 * rng.random(size)),
                "Your numbers match a second step that never points down. "
                "Check that its height runs from -1 to 1.",
            ),
            Slip(
                lambda: lambda size, rng: rng.uniform(1, 3, size),
                "Your numbers are spread evenly from 1 to 3. The height of the second step is "
                "uniform, but the distance is not.",
            ),
            Slip(
                lambda: lambda size, rng: rng.uniform(1, 9, size),
                "Your numbers match the squared distance. Take its root.",
            ),
        ],
    ),
    "sphere-shrinking-shadow": _shrinking_shadow,
    "sphere-odd-dimensions": Function(
        answer=lambda: _sine_part,
        signature="rho, k",
        cases=[(2.0, 3), (2.5, 5), (7.0, 5), (1.0, 7), (4.0, 9)],
        slips=[
            Slip(
                lambda: lambda rho, k: _sine_part(rho, k + 2),
                "That is the factor for k + 2 dimensions. Count the rungs.",
            ),
            Slip(lambda: _omega, "That is the whole of Omega. Pick out the factor of the sine."),
            Slip(lambda: _cosine_part, "That is the factor of the cosine."),
            Slip(
                lambda: lambda rho, k: _sine_part(rho, k) * (-1) ** (k // 2),
                "That has the wrong sign after an odd number of rungs. Each rung has a minus sign.",
            ),
            Slip(
                lambda: lambda rho, k: _sine_part(rho, k) / special.factorial2(k - 2),
                "That lacks a factor: each rung multiplies by the dimension that it starts from.",
            ),
            Slip(
                lambda: (
                    lambda rho, k: _sine_part(rho, k) * k ** (k // 2) / special.factorial2(k - 2)
                ),
                "That is what multiplying by the final k at each rung gives. "
                "Use the dimension that the rung starts from.",
            ),
        ],
    ),
}
