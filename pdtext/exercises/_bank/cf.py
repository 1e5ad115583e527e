"""Judges for appendix E."""

from collections.abc import Callable
from typing import Any

import numpy as np
import sympy
from scipy import integrate, special, stats

from pdtext import PearsonDirichlet, PearsonGamma
from pdtext._validate import FloatArray
from pdtext.exercises._judges import Expression, Function, Number, Sampler, Slip

s, t = sympy.symbols("s t", positive=True)


def _unknown_weight() -> float:
    """Return the weight that makes the mean of the cosine -1/10, from the coordinates' laws."""
    wide, narrow = (_sphere(k).expect(lambda x: np.cos(3 * np.pi / 2 * x)) for k in (3, 5))
    return (-1 / 10 - narrow) / (wide - narrow)


def _with_parameter(v: Callable[[int, int], float]) -> Callable[..., float]:
    """Return a stretched component, with `v(d, n)` as the second parameter of its 2F1."""
    return lambda rho, d, n, h: special.hyp2f1(
        n * d / 2, v(d, n), (n * (d - 1) + 1) / 2 + h, -(rho**2)
    )


def _component(rho: float, d: int, n: int, h: int) -> float:
    return special.hyp0f1((n * (d - 1) + 1) / 2 + h, -(rho**2) / 4)


def _stretched_component(rho: float, d: int, n: int, h: int) -> float:
    def integrand(length: float) -> float:
        return stats.gamma.pdf(length, n * d) * _component(rho * length, d, n, h)

    return integrate.quad(integrand, 0, np.inf, epsabs=1e-12)[0]


def _sphere(k: Any) -> Any:
    """Return the law of one coordinate of a uniform unit vector in k dimensions."""
    return stats.beta((k - 1) / 2, (k - 1) / 2, loc=-1, scale=2)


def _coordinate(k: Any) -> Callable[..., Any]:
    return lambda size, rng: _sphere(k).rvs(size, random_state=rng)


def _two_spheres(weight: float, *more_slips: Slip) -> Sampler:
    """Return the judge of one coordinate of a mixture of spheres: k = 2 with `weight`, or 12."""

    def averaged(size: int, rng: Any) -> FloatArray:
        return weight * _coordinate(2)(size, rng) + (1 - weight) * _coordinate(12)(size, rng)

    return Sampler(
        answer=lambda: lambda x: weight * _sphere(2).cdf(x) + (1 - weight) * _sphere(12).cdf(x),
        slips=[
            Slip(lambda: _coordinate(2), "That is the first sphere alone. Let each draw choose."),
            Slip(lambda: _coordinate(12), "That is the second sphere alone. Let each draw choose."),
            Slip(
                lambda: averaged,
                "The weights are the chances of choosing a sphere. Do not average the values.",
            ),
            *more_slips,
        ],
    )


def _mixed(weight: float) -> Callable[..., Any]:
    return lambda size, rng: _coordinate(np.where(rng.random(size) < weight, 2, 12))(size, rng)


def _inverse_transform() -> sympy.Expr:
    return sympy.inverse_laplace_transform(s**2 / (1 + s**2) ** 2, s, t)


EXERCISES = {
    "cf-small-walk": Number(
        answer=lambda: PearsonDirichlet(3, 2).cf(np.pi),
        slips=[
            Slip(
                lambda: 1 / (2 * np.pi**2), "The first sphere is in n(d - 1) + 1 dimensions, not d."
            ),
            Slip(lambda: 3 / np.pi**2, "That is the first sphere alone. There are two."),
            Slip(
                lambda: 1 / (2 * np.pi**2) + 75 / (2 * np.pi**4), "You have exchanged the weights."
            ),
        ],
    ),
    "cf-series-term": Number(
        answer=lambda: sympy.binomial(-4, 3),
        slips=[
            Slip(lambda: 20, "Look at the sign: an odd power of a negative number is negative."),
            Slip(lambda: -120, "Each term is also divided by k!."),
            Slip(lambda: 84, "Term k holds the power 2k of rho, so k is not 6."),
            Slip(lambda: -4, "A Pochhammer symbol rises."),
        ],
    ),
    "cf-two-steps": Number(
        answer=_unknown_weight,
        slips=[
            Slip(
                lambda: 3 * np.pi / 20,
                "That is the first sphere alone. There are two, each with its weight.",
            ),
            Slip(lambda: 1 - _unknown_weight(), "That is the weight of the second sphere."),
        ],
    ),
    "cf-misprint": Function(
        answer=lambda: _stretched_component,
        signature="rho, d, n, h",
        cases=[(0.5, 2, 2, 0), (0.3, 3, 5, 2), (0.8, 4, 3, 1), (1.5, 2, 3, 1)],
        slips=[
            Slip(
                lambda: _with_parameter(lambda d, n: n * (d + 1) / 2),
                "That is still the printed form. What must u times v be?",
            ),
            Slip(lambda: _component, "That is the component before it has been stretched."),
            Slip(
                lambda: lambda rho, d, n, h: PearsonGamma(d, n).cf(rho),
                "That is the weighted sum of all the components. Return component h alone.",
            ),
            Slip(
                lambda: _with_parameter(lambda d, n: n * d / 2),
                "The mean square of the total length is not the square of its mean.",
            ),
            Slip(
                lambda: _with_parameter(lambda d, n: n * d + 1),
                "Your v is twice too large. Remember that k is 2(b + h).",
            ),
            Slip(
                lambda: _with_parameter(lambda d, n: n * d + 1 / 2),
                "Look at your brackets: Python divides before it adds.",
            ),
        ],
    ),
    "cf-two-spheres": _two_spheres(
        3 / 4,
        Slip(lambda: _mixed(1 / 2), "The two spheres are not equally likely. Use the weights."),
        Slip(lambda: _mixed(1 / 4), "You have exchanged the two weights."),
        Slip(lambda: _coordinate(4.5), "A mixture is not one sphere of an average dimension."),
        Slip(
            lambda: lambda size, rng: rng.standard_normal(size),
            "That is a normal coordinate. Divide it by the length of its vector.",
        ),
    ),
    "cf-resonance": Expression(
        answer=_inverse_transform,
        symbols={"t": (0.2, 9.0)},
        slips=[
            Slip(lambda: 2 * _inverse_transform(), "Look again at the constant in front."),
            Slip(lambda: t * sympy.cos(t) / 2, "The sum has a second term, h = 1."),
        ],
    ),
}

# With these weights, a fair coin between the spheres is too close to the right law.
RETIRED = {"cf-coordinate": _two_spheres(4 / 7)}
