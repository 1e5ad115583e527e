"""Judges for the chapter "Any q"."""

from collections.abc import Callable
from typing import Any

import numpy as np
import sympy as sp
from scipy import integrate, optimize

from pdtext import PearsonDirichlet, PearsonGamma
from pdtext.exercises._judges import Array, Expression, Function, Number, Slip

q, k, y = sp.symbols("q k y")


def _bending_moment() -> sp.Expr:
    """Return <B^k>, where B = 4 L (1 - L) is beta(q, 1/2)."""
    return sp.rf(q, k) / sp.rf(q + sp.S.Half, k)


def _coordinate_tail(x: float, n: int, q: float) -> float:
    """Return P(X > x): the mean of (1 - x/R)/2 over R > x, integrated by parts."""
    walk = PearsonDirichlet(3, n, q)
    return x / 2 * integrate.quad(lambda r: walk.sf(r) / r**2, x, 1)[0]


def _backwards(x: float, n: int, q: float) -> float:
    return -_coordinate_tail(x, n, q)


def _on_the_semicircle(element: Callable[[Any], Any]) -> Callable[..., float]:
    """Return the exercise's function, with element(arm) in place of ds/dangle."""

    def tail(x: float, n: int, q: float) -> float:
        nodes, weights = np.polynomial.legendre.leggauss(200)
        radius = (1 / x - 0.5) / 2
        arm = radius * np.exp(0.5j * np.pi * (1 + nodes))
        s = 0.5 + radius + arm
        step = ((1 - s) ** (1 - q) - (1 + s) ** (1 - q)) / (2 * s * (q - 1))
        return float((step**n * (1 - x * s) ** (n * q - 1) / s * element(arm) @ weights).imag / 2)

    return tail


def _both_tails(x: float, n: int, q: float) -> float:
    return 2 * _coordinate_tail(x, n, q)


def _distance_tail(x: float, n: int, q: float) -> float:
    return float(PearsonDirichlet(3, n, q).sf(x))


def _saddle(r: float) -> optimize.OptimizeResult:
    def height(s: float) -> float:
        return np.arctanh(s) / s * (1 - r * s)

    return optimize.minimize_scalar(height, bounds=(0, 1), options={"xatol": 1e-10})


def _unseen(weight: sp.Expr) -> list[float]:
    """Return the cubic in y, less its constant 1, that is orthogonal to 1, y and y^2."""
    unknowns = sp.symbols("c1:4")
    cubic = 1 + sum(c * y**power for power, c in enumerate(unknowns, 1))
    moments = [sp.integrate(sp.expand(cubic * weight * y**j), (y, 0, 1)) for j in range(3)]
    solution = sp.solve(moments, unknowns)
    return [float(solution[c]) for c in unknowns]


def _small_transform() -> float:
    """Average (1 - X/2)^-6 over the small walk, whose X is uniform on [-R, R]."""
    return PearsonDirichlet(3, 2, 3).expect(
        lambda r: ((1 - r / 2) ** -5 - (1 + r / 2) ** -5) / (5 * r)
    )


EXERCISES = {
    "anyq-small-transform": Number(
        answer=_small_transform,
        slips=[
            Slip(lambda: 16 / 9, "That is G(1/2), the factor of one step."),
            Slip(lambda: (16 / 9) ** 6, "The power of G is the number of steps, not N."),
            Slip(lambda: 32 / 9, "The factors of the two steps multiply."),
        ],
    ),
    "anyq-fourth-moment": Number(
        answer=lambda: PearsonDirichlet(2, 2, 0.5).moment(4),
        slips=[
            Slip(
                lambda: PearsonGamma(2, 2, 0.5).moment(4),
                "That is the free walk's moment. Divide out the total length.",
            ),
            Slip(lambda: 123 / 512, "That is t_2. Now turn it into a moment."),
            Slip(lambda: 35 / 64, "In the square, z times z also gives z^2."),
            Slip(lambda: 3 / 4, "That is the mean square, k = 1."),
        ],
    ),
    "anyq-two-step-moments": Expression(
        answer=lambda: _bending_moment() / (k + 1),
        symbols={"q": (0.3, 5.0), "k": (0.5, 4.0)},
        slips=[
            Slip(_bending_moment, "That is the factor from the lengths. The turn gives another."),
            Slip(
                lambda: sp.rf(q, k) / sp.rf(2 * q, k) / (k + 1),
                "You used the law of the first length L. The factor in 1 - R^2 is 4L(1 - L).",
            ),
        ],
    ),
    "anyq-edge": Number(
        answer=lambda: 1 / (9 - 1),
        slips=[
            Slip(lambda: 1 / 9, "Test your rule on n = 2. How many of the steps must be short?"),
            Slip(
                lambda: (4 - 1) / 2,
                "At that q, lining up takes over from one long step. The density is 0 at the "
                "edge well before that.",
            ),
        ],
    ),
    "anyq-lost-tail": Function(
        answer=lambda: _coordinate_tail,
        signature="x, n, q",
        cases=[(0.3, 3, 1.5), (0.6, 3, 1.5), (0.5, 5, 0.7), (0.2, 4, 2)],
        slips=[
            Slip(lambda: _backwards, "The sign is wrong. At which end does your path start?"),
            Slip(
                lambda: _on_the_semicircle(abs),
                "The result depends on start. ds is a complex displacement, not a length.",
            ),
            Slip(
                lambda: _on_the_semicircle(lambda arm: -abs(arm)),
                "The path now runs the right way, but ds is a complex displacement, not a length.",
            ),
            Slip(
                lambda: _on_the_semicircle(lambda arm: arm),
                "Differentiating exp(i angle) brings down a factor i.",
            ),
            Slip(
                lambda: _on_the_semicircle(lambda arm: -arm),
                "The path runs the right way. Differentiating exp(i angle) brings down a factor i.",
            ),
            Slip(lambda: _both_tails, "That is the chance that |X| exceeds x."),
            Slip(lambda: _distance_tail, "That is the tail of the distance, not of a coordinate."),
        ],
    ),
    "anyq-price-of-a-step": Number(
        answer=lambda: _saddle(0.8).fun,
        slips=[
            Slip(lambda: _saddle(0.8).x, "That is where the saddle lies. How high is it?"),
            Slip(lambda: 1 - 0.8**2, "That is the factor for q = 2. Use G and N for q = 1."),
            Slip(lambda: -np.log(_saddle(0.8).fun), "That is minus the logarithm of the factor."),
        ],
    ),
    "anyq-blind-spot": Array(
        answer=lambda: _unseen(sp.S.One),
        slips=[
            Slip(
                lambda: _unseen(1 / sp.sqrt(y)),
                "You averaged over a uniform r. Weight each integral by the density 2r.",
            ),
            Slip(lambda: _unseen(sp.S.One)[::-1], "Start with c_1, the coefficient of r^2."),
        ],
    ),
}
