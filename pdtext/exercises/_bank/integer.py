"""Judges for the chapter "Every integer q"."""

from collections.abc import Callable

import numpy as np
import sympy as sp
from scipy import special

from pdtext import PearsonDirichlet, _exact
from pdtext._validate import FloatArray
from pdtext.exercises._judges import Array, Expression, Function, Number, Sampler, Slip

d, rho = sp.symbols("d rho")
_SIGNED_WEIGHTS = np.array([3.0, -6.0, 4.0])


def _one_step() -> sp.Expr:
    """Return eq. 4 for q = d + 1, where its series has two terms."""
    q = d + 1
    return (1 - q / d * rho**2 / (1 + rho**2)) / (1 + rho**2) ** (q / 2)


def _first_negative() -> list[int]:
    return [[w < 0 for w in _exact.weights(2, 3, q)].index(True) for q in (3, 4, 5)]


def _free_weights(n: int) -> list[float]:
    return [float(a) for a, _ in _exact.bessel_mixture(3, n, 4)]


def _signed_cdf(r: FloatArray) -> FloatArray:
    """Return the cdf of r, where x = r^2 has the density 3 (2x - 1)^2."""
    return (1 + (2 * np.clip(r, 0, 1) ** 2 - 1) ** 3) / 2


def _pick_component(sizes: FloatArray, size: int, rng: np.random.Generator) -> FloatArray:
    return np.sqrt(rng.beta(1, 1 + rng.choice(len(sizes), size, p=sizes / sizes.sum())))


def _without_signs(size: int, rng: np.random.Generator) -> FloatArray:
    return _pick_component(np.abs(_SIGNED_WEIGHTS), size, rng)


def _positive_terms_only(size: int, rng: np.random.Generator) -> FloatArray:
    return _pick_component(np.maximum(_SIGNED_WEIGHTS, 0), size, rng)


def _thinned(chance: Callable[[FloatArray], FloatArray]) -> Callable[..., FloatArray]:
    """Return the sampler that drops the signs, and keeps a distance r with this chance."""

    def sampler(size: int, rng: np.random.Generator) -> FloatArray:
        # Inverting the law of the kept draws on a grid spares the many that are discarded.
        r = np.linspace(0, 1, 2001)
        mass = np.cumsum(r * (3 - 2 * r**2) ** 2 * chance(r))
        return np.interp(rng.random(size), mass / mass[-1], r)

    return sampler


def _ratio(x: FloatArray) -> FloatArray:
    """Return the signed density of x = r^2, over the same sum without its signs."""
    return ((2 * x - 1) / (3 - 2 * x)) ** 2


def _squared_distances(size: int, rng: np.random.Generator) -> FloatArray:
    return (1 + np.cbrt(rng.uniform(-1, 1, size))) / 2


def _bernstein(i: int, d: int, n: int, q: int) -> float:
    return float(_exact.beta_weights(d, n, q)[i])


def _without_binomial(i: int, d: int, n: int, q: int) -> float:
    w, beta = _exact.weights(d, n, q), (n - 1) * (d - 1) / 2
    last, poch = len(w) - 1, special.poch
    return poch(d / 2, i) * sum(
        float(w[h]) * poch(beta + h, last - h - i) / poch(d / 2 + beta + h, last - h)
        for h in range(last - i + 1)
    )


def _reversed_bernstein(i: int, d: int, n: int, q: int) -> float:
    return _bernstein(-1 - i, d, n, q)


def _bernstein_coefficient(i: int, d: int, n: int, q: int) -> float:
    second = (n - 1) * (d - 1) / 2 + _exact.weight_count(d, n, q) - 1 - i
    return _bernstein(i, d, n, q) / special.beta(d / 2 + i, second)


def _mean_square(weights: list[int]) -> float:
    return sum(w / 143 / (2 + h) for h, w in enumerate(weights))


EXERCISES = {
    "integer-signed-mean": Number(
        answer=lambda: PearsonDirichlet(2, 3, 3).moment(2),
        slips=[
            Slip(lambda: _mean_square([72, 36, 44, 9]), "Keep the sign of the last weight."),
            Slip(lambda: _mean_square([72, 36, 44]), "The negative component counts too."),
        ],
    ),
    "integer-free-weights": Array(
        answer=lambda: [float(a) for a, _ in _exact.bessel_mixture(3, 2, 5)],
        slips=[
            Slip(lambda: [4, 4, 1], "These do not add up to 1. Check the sign of b_1."),
            Slip(lambda: [4, -2, 1], "A square holds the product b_0 b_1 twice."),
            Slip(lambda: [1, -4, 4], "Start with a_0, the constant term."),
        ],
    ),
    "integer-one-step": Expression(
        answer=_one_step,
        symbols={"d": (2, 9), "rho": (0.2, 1.2)},
        slips=[
            Slip(
                lambda: _one_step() + 2 / d / (1 + rho**2) ** ((d + 1) / 2),
                "Your function is not 1 at rho = 0. Check the sign of b_1.",
            ),
            Slip(
                lambda: _one_step() * (1 + rho**2) ** 2,
                "The polynomial is right. Check the power of 1 + rho^2: mu_0 contains m.",
            ),
        ],
    ),
    "integer-first-negative": Array(
        answer=_first_negative,
        slips=[
            Slip(
                lambda: [h + 1 for h in _first_negative()],
                "You counted terms. The first term has h = 0.",
            )
        ],
    ),
    "integer-cancellation": Number(
        answer=lambda: sum(map(abs, _free_weights(10))),
        slips=[
            Slip(lambda: sum(_free_weights(10)), "That is the sum with the signs kept."),
            Slip(
                lambda: sum(map(abs, _free_weights(1))),
                "That is the sum for one step. What does the n-th power do to it?",
            ),
            Slip(lambda: _free_weights(10)[0], "That is the term j = 0 alone."),
            Slip(
                lambda: float(sum(map(abs, _exact.weights(3, 10, 4)))),
                "Those are the weights w(h) of the walk of fixed length. Use the a_j.",
            ),
        ],
    ),
    "integer-sampler": Sampler(
        answer=lambda: _signed_cdf,
        slips=[
            Slip(
                lambda: _without_signs,
                "This still adds the component that should be subtracted. Discard some draws.",
            ),
            Slip(
                lambda: _positive_terms_only,
                "Leaving out the negative component does not subtract it.",
            ),
            Slip(
                lambda: _thinned(lambda r: _ratio(r**2) * (3 - 2 * r**2) ** 2),
                "Your draws are not uniform to begin with. Divide by the density that they have.",
            ),
            Slip(
                lambda: _thinned(lambda r: 1 - _ratio(r**2)),
                "You kept the draws that should be discarded.",
            ),
            Slip(
                lambda: _thinned(_ratio),
                "The densities are those of x = r^2. Decide what to keep before taking the root.",
            ),
            Slip(lambda: _squared_distances, "The beta laws are those of the squared distance."),
        ],
    ),
    "integer-bernstein": Function(
        answer=lambda: _bernstein,
        signature="i, d, n, q",
        cases=[(0, 2, 3, 3), (3, 2, 3, 3), (1, 3, 3, 4), (2, 3, 5, 3), (4, 4, 5, 7), (2, 2, 8, 6)],
        slips=[
            Slip(lambda: _without_binomial, "Expanding the power gives a binomial coefficient."),
            Slip(
                lambda: lambda i, d, n, q: float(_exact.weights(d, n, q)[i]),
                "Those are the signed weights. Each of them is spread over several values of i.",
            ),
            Slip(lambda: _reversed_bernstein, "The index i is the power of x, not of 1 - x."),
            Slip(
                lambda: _bernstein_coefficient,
                "These do not add up to 1. Each new beta law needs its normalising constant.",
            ),
        ],
    ),
}
