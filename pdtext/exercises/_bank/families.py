"""Judges for "Three families"."""

import numpy as np
import sympy
from scipy import integrate, stats

from pdtext import PearsonDirichlet, symbolic
from pdtext.exercises._judges import Array, Expression, Function, Number, Slip

d, n = sympy.symbols("d n")


def _three_walks() -> list[PearsonDirichlet]:
    return [PearsonDirichlet(4, 3, q) for q in (1, 3, 4)]


def _within_half_on_screen(walk: PearsonDirichlet) -> float:
    # In four dimensions, the share of r^2 that lies in two coordinates is uniform on (0, 1).
    beyond = integrate.quad(lambda r: walk.pdf(r) / (4 * r**2), 0.5, 1)[0]
    return float(walk.cdf(0.5)) + beyond


def _first_terms(r: float, d: int, n: int, m: int) -> float:
    """Return the terms h <= m of omega, as exact weights times beta densities of r^2."""
    weights = np.array(symbolic.weights(d, n)[: m + 1], dtype=float)
    shapes = (n - 1) * (d - 1) / 2 + np.arange(len(weights))
    return 2 * r * float(weights @ stats.beta.pdf(r**2, d / 2, shapes))


def _normal_estimate(variance: float) -> float:
    """Return the chance that 200 steps in the plane end within 0.05, in the normal limit."""
    return stats.rayleigh.cdf(0.05, scale=np.sqrt(variance / 200))


def _mean_pairs() -> sympy.Expr:
    return sympy.binomial(n, 2).expand(func=True) / (n * (d + 1) - 2)


EXERCISES = {
    "families-enough-dimensions": Number(
        answer=lambda: (7 - 1) / (2 * 0.01),
        slips=[
            Slip(lambda: 350, "The bound has n - 1 above the line, not n."),
            Slip(lambda: 600, "That is 2d."),
            Slip(lambda: 301, "The bound may be equal to 0.01."),
        ],
    ),
    "families-long-chain": Number(
        answer=lambda: np.sqrt((1 + 1) / 3 / 600),
        slips=[
            Slip(lambda: 1 / 900, "That is the variance. Take its square root."),
            Slip(lambda: np.sqrt(2 / 3), "That is for the magnified walk. Undo the magnification."),
            Slip(lambda: np.sqrt(2 / 600), "The mean square is shared between three coordinates."),
            Slip(lambda: np.sqrt(1 / 1800), "That would be right for equal links."),
        ],
    ),
    "families-inner-half": Array(
        answer=lambda: [_within_half_on_screen(walk) for walk in _three_walks()],
        slips=[
            Slip(
                lambda: [walk.cdf(0.5) for walk in _three_walks()],
                "That uses all four coordinates. A distant endpoint can look near on the screen.",
            ),
            Slip(
                lambda: [1 - _within_half_on_screen(walk) for walk in _three_walks()],
                "Those are the chances of appearing farther away.",
            ),
        ],
    ),
    "families-normal-limit": Number(
        answer=lambda: _normal_estimate((2 + 1) / (2 * 2)),
        slips=[
            Slip(lambda: _normal_estimate(1 / 2), "That would be right for equal steps."),
            Slip(
                lambda: _normal_estimate(3 / 2), "The mean square is shared between d coordinates."
            ),
            Slip(lambda: _normal_estimate(1), "That is the limit for q = 1."),
            Slip(
                lambda: PearsonDirichlet(2, 200).cdf(0.05),
                "That is the exact probability. The exercise asks for the theorem's estimate.",
            ),
        ],
    ),
    "families-many-steps": Function(
        answer=lambda: _first_terms,
        signature="r, d, n, m",
        cases=[
            (0.5, 3, 5, 1),
            (0.3, 2, 4, 2),
            (0.1, 3, 100, 12),
            (0.08, 2, 301, 50),
            (0.05, 10, 400, 18),
        ],
        slips=[
            Slip(
                lambda: lambda r, d, n, m: PearsonDirichlet(d, n).pdf(r),
                "That is the whole density. Stop the sum at h = m.",
            ),
            Slip(
                lambda: lambda r, d, n, m: _first_terms(r, d, n, m - 1),
                "The sum includes the term h = m.",
            ),
            Slip(
                lambda: lambda r, d, n, m: _first_terms(r, d, n, m) - _first_terms(r, d, n, m - 1),
                "That is the term h = m alone. Add the terms before it.",
            ),
            Slip(
                lambda: lambda r, d, n, m: _first_terms(r, d, n, m) / r ** (d - 1),
                "The power of r in front of the sum is missing.",
            ),
            Slip(
                lambda: lambda r, d, n, m: _first_terms(r, d, n, m) * (1 - r**2),
                "The exponent of 1 - r^2 is 1 less than beta + h.",
            ),
            Slip(
                lambda: lambda r, d, n, m: np.log(_first_terms(r, d, n, m)),
                "That is the logarithm. Take the exponential at the end.",
            ),
        ],
    ),
    "families-mean-pairs": Expression(
        answer=_mean_pairs,
        symbols={"d": (2, 9), "n": (2, 13)},
        slips=[
            Slip(lambda: 2 * _mean_pairs(), "Shifting h by one also changes the power of 2."),
            Slip(lambda: n / (2 * d + 2), "That is the limit for many steps, not the exact mean."),
            Slip(lambda: (n - 1) / (2 * d), "That is the limit for many dimensions."),
        ],
    ),
}
