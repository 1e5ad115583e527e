"""Judges for "The guess"."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import sympy
from scipy import stats

from pdtext import PearsonDirichlet, symbolic
from pdtext._validate import FloatArray
from pdtext.exercises._judges import Array, Number, Sampler, Slip


@dataclass(frozen=True)
class _Mixture:
    """The distance in a mixture of the shadows, in d dimensions, of spheres of these dimensions."""

    d: int
    spheres: Sequence[float]
    weights: Sequence[float]

    def cdf(self, r: FloatArray) -> FloatArray:
        squares = np.maximum(r, 0) ** 2
        parts = [stats.beta.cdf(squares, self.d / 2, (k - self.d) / 2) for k in self.spheres]
        return np.average(parts, axis=0, weights=self.weights)

    def squares(self, size: int, rng: Any) -> FloatArray:
        return self._shadows(rng.choice(self.spheres, size, p=self.weights), rng)

    def distances(self, size: int, rng: Any) -> FloatArray:
        return np.sqrt(self.squares(size, rng))

    def averaged(self, power: int) -> Slip:
        """Return the slip of averaging this power of one distance from each component."""

        def draw(size: int, rng: Any) -> FloatArray:
            parts = self._shadows(np.tile(self.spheres, (size, 1)), rng) ** (power / 2)
            return (parts @ np.array(self.weights)) ** (1 / power)

        return Slip(lambda: draw, "Each of your draws still blends all the components.")

    def but(self, advice: str, **changes: Any) -> Slip:
        """Return the slip of drawing from a mixture with other spheres or weights."""
        return Slip(lambda: replace(self, **changes).distances, advice)

    def _shadows(self, spheres: FloatArray, rng: Any) -> FloatArray:
        return rng.beta(self.d / 2, (spheres - self.d) / 2)


# Spheres this far apart let a sample tell the mixture from one beta law, and from other weights.
_FAR_APART = _Mixture(2, (3, 10, 200), (0.3, 0.2, 0.5))
_NEIGHBOURS = _Mixture(3, (11, 13, 15), (0.2, 0.3, 0.5))

_SQUARED = "The beta variable is the square of the distance."
_ONE_COMPONENT = "All your draws come from one component. Choose a component afresh for each."
_ONE_LAW = "No single beta law is a mixture, even with averaged parameters. Choose among the three."
_EQUAL = "The components are not equally likely. Use the weights as their probabilities."
_ORDER = "Look at which weight belongs to which component."


def _shares_at_the_start() -> list[sympy.Expr]:
    """Return the shares of the terms of eq. 25 at r = 0, for six steps in the plane."""
    beta = sympy.Rational(5, 2)
    terms = [symbolic.bessel_number(6, h) / (2**h * sympy.rf(beta, h)) for h in range(4)]
    return [term / sum(terms) for term in terms]


def _above_half(q: int = 3) -> float:
    """Return the chance that a coordinate of PD(3, 3, q) exceeds 1/2, from eq. 42."""
    # On the sphere in k = 7 + 2h dimensions, (1 + x)/2 is beta with both parameters (k - 1)/2.
    weights = enumerate(symbolic.weights(3, 3, q))
    return sum(float(w) * stats.beta.sf(3 / 4, 3 + h, 3 + h) for h, w in weights)


def _lopsided_weights() -> list[sympy.Expr]:
    # The order of the steps is immaterial, and the beta(2, 4) density averaged with its mirror
    # image is 5/3 of the beta(2, 2) density less 2/3 of the beta(3, 3) density.
    pairs = zip([*symbolic.weights(2, 2), 0], symbolic.weights(2, 2, 3), strict=True)
    return [(5 * two - 2 * three) / 3 for two, three in pairs]


EXERCISES = {
    "guess-next-row": Array(
        answer=lambda: [symbolic.bessel_number(10, h) for h in range(4)],
        slips=[
            Slip(
                lambda: [1, 45, 1260, 18900],
                "The order of the pairs does not matter: divide by h!.",
            ),
            Slip(lambda: [1, 90, 2520, 25200], "Each pair can be swapped: divide by 2^h."),
            Slip(
                lambda: [1, 45, 210, 210], "You have chosen 2h things. Now split them into pairs."
            ),
        ],
    ),
    "guess-four-steps": Array(
        answer=lambda: symbolic.weights(3, 4),
        slips=[
            Slip(lambda: [1, 6 / 9, 3 / 99], "Those are in the right ratio. Divide by their sum."),
            Slip(lambda: [0.1, 0.6, 0.3], "First divide the Bessel numbers by 1, k and k(k + 2)."),
            Slip(lambda: symbolic.weights(4, 4), "Find k with d = 3. It is n that is 4."),
        ],
    ),
    "guess-six-steps": Array(
        answer=_shares_at_the_start,
        slips=[
            Slip(
                lambda: symbolic.weights(2, 6),
                "Those are the weights. Now allow for each component's density at the start.",
            ),
            Slip(lambda: _shares_at_the_start()[::-1], "Start the list from h = 0."),
        ],
    ),
    "guess-far-from-home": Number(
        answer=_above_half,
        slips=[
            Slip(
                lambda: PearsonDirichlet(3, 3).sf(0.5),
                "That is the chance of ending farther than 1/2 in any direction.",
            ),
            Slip(
                lambda: PearsonDirichlet(3, 3).sf(0.5) / 2,
                "Less than half of each sphere lies above that height.",
            ),
            Slip(lambda: 2 * _above_half(), "That includes the walks that end far below."),
            Slip(lambda: _above_half(q=2), "The sum has a second term, h = 1."),
        ],
    ),
    "guess-three-shadows": Sampler(
        answer=lambda: _FAR_APART.cdf,
        slips=[
            _FAR_APART.averaged(power=2),
            _FAR_APART.averaged(power=1),
            Slip(lambda: _FAR_APART.squares, _SQUARED),
            _FAR_APART.but(_EQUAL, weights=[1 / 3] * 3),
            _FAR_APART.but(_ORDER, weights=(0.2, 0.3, 0.5)),
            _FAR_APART.but(_ORDER, weights=(0.5, 0.2, 0.3)),
            *(_FAR_APART.but(_ONE_COMPONENT, spheres=[k] * 3) for k in _FAR_APART.spheres),
            # The mean dimension, and the dimension that gives the right mean square.
            *(_FAR_APART.but(_ONE_LAW, spheres=[k] * 3) for k in (102.9, 2 / 0.245)),
            _FAR_APART.but("The second parameter is (k - 2)/2, not k/2.", spheres=(5, 12, 202)),
        ],
    ),
    "guess-next-family": Array(
        answer=_lopsided_weights,
        slips=[
            Slip(
                lambda: symbolic.weights(2, 2, 3),
                "Those are the weights of the first walk. Give those of the lopsided one.",
            ),
            Slip(
                lambda: [*symbolic.weights(2, 2), 0],
                "Those weights belong to q = 2. Each step has its own parameter here.",
            ),
            Slip(lambda: _lopsided_weights()[::-1], "Start the list from h = 0."),
        ],
    ),
}

RETIRED = {
    "guess-mixture-sampler": Sampler(
        answer=lambda: _NEIGHBOURS.cdf,
        slips=[
            _NEIGHBOURS.averaged(power=2),
            _NEIGHBOURS.averaged(power=1),
            Slip(lambda: _NEIGHBOURS.squares, _SQUARED),
            _NEIGHBOURS.but(_EQUAL, weights=[1 / 3] * 3),
            _NEIGHBOURS.but(
                "Keep the student's weights, in their order, and not those of the true walk.",
                weights=(143 / 288, 130 / 288, 15 / 288),
            ),
            *(_NEIGHBOURS.but(_ONE_COMPONENT, spheres=[k] * 3) for k in (11, 15)),
        ],
    ),
}
