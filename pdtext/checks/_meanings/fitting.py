"""Letters that only the chapter on fitting uses."""

import functools
from typing import Any

import numpy as np
import sympy as sp
from sympy import Expr

from pdtext import KDistribution, PearsonDirichlet
from pdtext.checks._latex.expectation import Variable, integral
from pdtext.checks._meanings.walks import rounded


def smooth_family(r: Expr, /, q: Expr) -> Expr:
    """From a family that is explicit in q, and is the small walk at q = 3."""
    return r**2 * (q - r**2) / (q / 3 - sp.Rational(1, 5))


def mean_square_score(q: Expr, /) -> Expr:
    """By integrating the square of that family's score."""
    x = sp.Dummy()
    return integral(
        lambda r: smooth_family(r, x).diff(x).subs(x, q) ** 2 / smooth_family(r, q), 0, 1
    )


def log_likelihood(law: Any, distances: Any) -> Any:
    """Return the distances' log-likelihood under `law(parameter)`, as a function of `parameter`."""

    def ell(parameter: Expr, /) -> Expr:
        """From the package's numerical law."""
        return rounded(lambda x: law(x).logpdf(distances).sum(), parameter)

    return ell


@functools.cache
def large_sample() -> dict[str, Any]:
    """Return the meanings for one fit of PD(2, 3, q). Z is the standardised sum of its scores."""
    size, truth, law = 20_000, 1.5, functools.partial(PearsonDirichlet, 2, 3)
    data = law(truth).rvs(size, random_state=2)
    fit = PearsonDirichlet.fit(data, d=2, n=3)
    scores = (law(truth + 1e-4).logpdf(data) - law(truth - 1e-4).logpdf(data)) / 2e-4
    return {
        "M": size,
        "q_0": truth,
        # Just inside the two ends of the 95% interval.
        "q": list(fit.interval("q", 0.9499)),
        "hat_q": fit.walk.q,
        "ell": log_likelihood(law, data),
        "J": np.mean(scores**2),
        "Z": scores.sum() / np.linalg.norm(scores),
    }


def k_distance(m: Expr, b: Expr) -> Variable:
    """From the package's numerical law."""
    return Variable(cdf=lambda r: rounded(KDistribution(2, float(m), float(b)).cdf, r))


def averaged_intensity(L: Expr, m: Expr, b: Expr) -> Variable:
    """From the package's law in 2L dimensions."""
    law = KDistribution(int(2 * L), float(m), float(b / sp.sqrt(L)))
    return Variable(lambda k: rounded(law.moment, 2 * k))


def texture(m: Expr) -> Variable:
    """By the moments of a gamma law."""
    return Variable(lambda k: sp.rf(m, k))


def speckle(look: Any) -> Variable:
    """By the moments of independent exponential variables."""
    return Variable(lambda powers: sp.prod(map(sp.factorial, powers.values())), index=look)


def normal_length(d: Expr) -> Variable:
    """By the moments of the chi law."""
    return Variable(lambda k: 2 ** (k / 2) * sp.rf(d / 2, k / 2))


def cut_information(q: Expr, *cuts: int) -> Expr:
    """Return the information on q in independent Beta(q, kq) shares, one for each k in `cuts`."""

    def moment(k: int, power: int) -> Expr:
        def integrand(x: Expr) -> Expr:
            slope = sp.log(x) + k * sp.log(1 - x)
            return slope**power * x ** (q - 1) * (1 - x) ** (k * q - 1)

        return integral(integrand, 0, 1) / sp.beta(q, k * q)

    return sum(moment(k, 2) - moment(k, 1) ** 2 for k in cuts)


def cut_score(q: Expr, *cuts: int) -> Variable:
    """Return the score of the shares of `cut_information`, known by its first two moments."""
    return Variable(lambda k: {1: 0, 2: cut_information(q, *cuts)}[k])
