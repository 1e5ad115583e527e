"""Judges for appendix E."""

from collections.abc import Callable
from fractions import Fraction
from math import comb, factorial, perm, pi
from typing import Any

import numpy as np
import sympy
from scipy import integrate, special, stats

from pdtext import PearsonGamma
from pdtext._validate import FloatArray
from pdtext.exercises._judges import (
    EXACT,
    THREE_FIGURES,
    Expression,
    Function,
    Number,
    Sampler,
    Slip,
)
from pdtext.exercises._versions import Variant, versions

s, t = sympy.symbols("s t", positive=True)


def _omega(k: int, rho: float) -> float:
    return float(special.hyp0f1(k / 2, -(rho**2) / 4))


def _shows_both_spheres(d: int, n: int, rho: float) -> bool:
    """Say whether the two spheres' values are well apart, and too large to cancel."""
    first, second = (_omega(n * (d - 1) + 1 + 2 * h, rho) for h in (0, 1))
    return first > 0.02 and second - first > 0.04


@versions((3, 2, pi), d=range(2, 7), n=[2, 3], rho=range(2, 8), where=_shows_both_spheres)
def _small_walk(d: int, n: int, rho: float) -> Variant:
    k = n * (d - 1) + 1
    w0, w1 = Fraction(k, k + comb(n, 2)), Fraction(comb(n, 2), k + comb(n, 2))
    below, first, second = (_omega(k + i, rho) for i in (-2, 0, 2))
    at = r"\pi" if rho == pi else rho
    given = [rf"$\Omega_{{{k + i}}}({at}) = {round(_omega(k + i, rho), 5):zg}$" for i in (-2, 0, 2)]
    space = {2: "the plane", 3: "space"}.get(d, f"{d} dimensions")
    return Variant(
        says=[
            f"{'Two' if n == 2 else 'Three'} steps in {space}, $PD({d},{n},{d})$",
            f"$w(0) = {w0}$ and $w(1) = {w1}$",
            rf"$\rho = {at}$",
            *given,
        ],
        check=Number(
            answer=lambda: w0 * first + w1 * second,
            rule=THREE_FIGURES,
            slips=[
                Slip(
                    lambda: w0 * below + w1 * first,
                    f"That mixes the spheres in {k - 2} and {k} dimensions. "
                    "Component h has n(d - 1) + 1 + 2h.",
                ),
                Slip(lambda: first, "That is the first sphere alone. There are two."),
                Slip(lambda: w0 * first, "That is the term h = 0. Now add the term h = 1."),
                Slip(lambda: w1 * first + w0 * second, "That has the two weights exchanged."),
                Slip(lambda: first + second, "That is the sum without the weights."),
            ],
            start="First find the dimensions of the two spheres, for h = 0 and h = 1.",
        ),
        why=f"With $n = {n}$ and $d = {d}$, the two spheres are in {k} and {k + 2} dimensions. "
        rf"So eq. {{eq}}`eq-E-1` gives $({w0}) \cdot {first:.5f} + ({w1}) \cdot {second:.5f} "
        rf"\approx {w0 * first + w1 * second:#.3g}$.",
    )


@versions(
    (3, 2, 3),
    d=range(2, 9),
    n=range(2, 7),
    k=range(2, 6),
    where=lambda d, n, k: n * (d + 1) in range(6, 26, 2),
)
def _series_term(d: int, n: int, k: int) -> Variant:
    a, sign = n * (d + 1) // 2, (-1) ** k
    coefficient = sign * comb(a + k - 1, k)
    factors = r" \cdot ".join(map(str, range(a, a + k)))
    return Variant(
        says=[rf"$\rho^{{{2 * k}}}$", f"$PG({d},{n},{d})$"],
        check=Number(
            answer=lambda: coefficient,
            rule=EXACT,
            slips=[
                Slip(lambda: -coefficient, "The size is right. Term k has the sign of (-1)^k."),
                Slip(lambda: coefficient * factorial(k), "That still has to be divided by k!."),
                Slip(
                    lambda: comb(a + 2 * k - 1, 2 * k),
                    f"That is the term k = {2 * k}. But term k holds the power 2k of rho.",
                ),
                Slip(
                    lambda: Fraction(sign * perm(a, k), factorial(k)),
                    "That is what falling factors give. A Pochhammer symbol rises.",
                ),
                Slip(
                    lambda: Fraction((-a) ** k, factorial(k)),
                    "That is what a power gives. The factors of a Pochhammer symbol rise.",
                ),
                Slip(
                    lambda: sign * comb(2 * a + k - 1, k),
                    "That is what n(d + 1) gives. The Pochhammer symbol starts at half of it.",
                ),
            ],
            start="Work out n(d + 1)/2, and find which k gives this power of rho.",
        ),
        why=rf"Here $n(d+1)/2 = {a}$, and $\rho^{{{2 * k}}}$ comes from $k = {k}$. So its "
        rf"coefficient is $(-1)^{k} \cdot ({a})_{k}/{k}! = "
        rf"{'-' if sign < 0 else ''}{factors}/{factorial(k)} = {coefficient}$.",
    )


def _weight(odd: int, parts: int) -> float:
    """Return the weight that gives the value -1/parts at rho = odd pi/2, where the sine is -1."""
    rho = odd * pi / 2
    return (rho**3 / parts - 3) / (rho**2 - 3)


@versions(
    (3, 10),
    odd=[3, 7],
    parts=range(6, 41),
    # At 1/2 and at 3/4, a slip is the key.
    where=lambda odd, parts: (
        0.1 < (w := _weight(odd, parts)) < 0.85 and min(abs(w - 1 / 2), abs(w - 3 / 4)) > 0.01
    ),
)
def _two_steps(odd: int, parts: int) -> Variant:
    rho, at, w = odd * pi / 2, rf"{odd}\pi/2", _weight(odd, parts)
    return Variant(
        says=[rf"$\rho = {at}$", f"$-1/{parts}$"],
        check=Number(
            answer=lambda: w,
            rule=THREE_FIGURES,
            chance=True,
            slips=[
                Slip(
                    lambda: rho / parts,
                    "That is what the first sphere alone gives. Each of the two has its weight.",
                ),
                Slip(lambda: 1 - w, "That is the weight of the second sphere."),
                Slip(lambda: 3 / 4, "That is the walk's weight. The other cloud has its own."),
                Slip(
                    lambda: rho / parts - 3 / rho**2,
                    "That is what the weights w and 1 give. The second weight is 1 - w.",
                ),
                Slip(
                    lambda: _weight(odd, -parts),
                    f"That weight gives the value +1/{parts}. Look at the signs.",
                ),
                Slip(
                    lambda: (rho**3 / parts + 3) / (rho**2 + 3),
                    "That is what a positive Omega_5 gives. Look at its sign at this rho.",
                ),
            ],
            start="Work out both components at this rho, and multiply them by w and 1 - w.",
        ),
        why=r"With $\sin\rho = -1$ and $\cos\rho = 0$, the mixture has the value "
        rf"$-w/\rho - 3(1-w)/\rho^3$. Set that equal to $-1/{parts}$ and multiply by $-\rho^3$, "
        rf"to get $w\rho^2 + 3(1-w) = \frac{{\rho^3}}{{{parts}}}$. So "
        rf"$w = \frac{{({at})^3/{parts} - 3}}{{({at})^2 - 3}} \approx {w:.4f}$.",
    )


def _with_parameter(v: Callable[[int, int], float]) -> Callable[..., float]:
    """Return a stretched component, with `v(d, n)` as the second parameter of its 2F1."""
    return lambda rho, d, n, h: special.hyp2f1(
        n * d / 2, v(d, n), (n * (d - 1) + 1) / 2 + h, -(rho**2)
    )


def _component(rho: float, d: int, n: int, h: int) -> float:
    return _omega(n * (d - 1) + 1 + 2 * h, rho)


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
            Slip(lambda: _coordinate(2), "Your numbers match the first sphere alone. Use both."),
            Slip(lambda: _coordinate(12), "Your numbers match the second sphere alone. Use both."),
            Slip(
                lambda: averaged,
                "Your numbers match a weighted average of two coordinates. "
                "The weights should be the chances of choosing a sphere.",
            ),
            *more_slips,
        ],
    )


def _mixed(weight: float) -> Callable[..., Any]:
    return lambda size, rng: _coordinate(np.where(rng.random(size) < weight, 2, 12))(size, rng)


def _inverse_transform() -> sympy.Expr:
    return sympy.inverse_laplace_transform(s**2 / (1 + s**2) ** 2, s, t)


EXERCISES = {
    "cf-small-walk": _small_walk,
    "cf-series-term": _series_term,
    "cf-two-steps": _two_steps,
    "cf-misprint": Function(
        answer=lambda: _stretched_component,
        signature="rho, d, n, h",
        cases=[(0.5, 2, 2, 0), (0.3, 3, 5, 2), (0.8, 4, 3, 1), (1.5, 2, 3, 1)],
        slips=[
            Slip(
                lambda: _with_parameter(lambda d, n: n * (d + 1) / 2),
                "Your values match the printed form. What must u times v be?",
            ),
            Slip(lambda: _component, "Your values match the component before it is stretched."),
            Slip(
                lambda: lambda rho, d, n, h: PearsonGamma(d, n).cf(rho),
                "Your values match the whole weighted sum. Return component h alone.",
            ),
            Slip(
                lambda: _with_parameter(lambda d, n: n * d / 2),
                "Your values match v = nd/2. "
                "The mean square of the total length is not the square of its mean.",
            ),
            Slip(
                lambda: _with_parameter(lambda d, n: n * d + 1),
                "Your values match a product uv that is too large. Remember that k is 2(b + h).",
            ),
            Slip(
                lambda: _with_parameter(lambda d, n: n * d + 1 / 2),
                "Your values match v = nd + 1/2. Check your brackets: Python divides first.",
            ),
        ],
    ),
    "cf-two-spheres": _two_spheres(
        3 / 4,
        Slip(lambda: _mixed(1 / 2), "Your numbers match an even mixture. Use the weights."),
        Slip(lambda: _mixed(1 / 4), "Your numbers match the mixture with its weights exchanged."),
        Slip(
            lambda: _coordinate(4.5),
            "Your numbers match one sphere of the average dimension. Use both spheres.",
        ),
        Slip(
            lambda: lambda size, rng: rng.standard_normal(size),
            "Your numbers match a standard normal. Divide each by the length of its vector.",
        ),
    ),
    "cf-resonance": Expression(
        answer=_inverse_transform,
        symbols={"t": (0.2, 9.0)},
        work_out=["besselj"],
        slips=[
            Slip(
                lambda: 2 * _inverse_transform(), "That is too large. Check the constant in front."
            ),
            Slip(
                lambda: sympy.sqrt(8 / sympy.pi) * _inverse_transform(),
                "That is the sum, which is right. Now multiply by the constant in front.",
            ),
            Slip(lambda: t * sympy.cos(t) / 2, "That is the term h = 0. Now add the term h = 1."),
            Slip(lambda: sympy.sin(t) / 2, "That is the term h = 1. The sum starts at h = 0."),
            Slip(
                lambda: t * (sympy.cos(t) + sympy.sin(t)) / 2,
                "That has the same power of t in both terms. The power falls as h rises.",
            ),
            Slip(
                lambda: (t * sympy.sin(t) + sympy.cos(t)) / 2,
                "That has the two Bessel functions exchanged. The order rises with h.",
            ),
            Slip(
                lambda: (sympy.sin(t) - t * sympy.cos(t)) / 2,
                "That has the transform 1/(1 + s^2)^2. Check the sign of the term h = 0.",
            ),
        ],
        start="For h = 0 and h = 1, write down the power of t and the order of J.",
    ),
}

# With these weights, a fair coin between the spheres is too close to the right law.
RETIRED = {"cf-coordinate": _two_spheres(4 / 7)}
