"""A random flight at unit speed and rate."""

from collections.abc import Callable

import sympy as sp
from sympy import Expr

from pdtext import RandomFlight
from pdtext.checks import _first_principles as first
from pdtext.checks._latex.expectation import Variable
from pdtext.checks._meanings import walks

# This gives 22 digits for t up to 2.5.
_MOST_TURNS = 33


def mixed_flight(r: Expr, t: Expr, /, d: Expr) -> Expr:
    """By adding up walks that are solved from their own moments."""
    return _over_turns(t, 1, lambda n: walks.own_position_density(r, d, n, sp.S.One, t))


def law_flight(r: Expr, t: Expr, /, d: Expr) -> Expr:
    """From the package's numerical law."""
    return walks.rounded(RandomFlight(d, t).position_pdf, r)


def flight_distance(t: Expr, /, d: Expr) -> Variable:
    """By the walks' own moments, and the package's distribution function."""

    def moment(k: Expr) -> Expr:
        return t**k * _over_turns(
            t, 0, lambda n: first.even_moments(d, n, sp.S.One, k // 2 + 1, fixed=True)[-1]
        )

    return Variable(moment, cdf=lambda r: walks.rounded(RandomFlight(d, t).cdf, r))


def brightest_time(r: Expr, mu: Expr) -> Expr:
    """By searching the package's pulse for its peak."""
    from scipy.optimize import minimize_scalar

    def dimness(t: float) -> float:
        return float(mu) * t - RandomFlight(3, t).logpdf(float(r))

    return sp.Rational(minimize_scalar(dimness, bounds=(2 * float(r), float(r) ** 2)).x)


def _over_turns(t: Expr, fewest: int, of_steps: Callable[[Expr], Expr]) -> Expr:
    turns = map(sp.Integer, range(fewest, _MOST_TURNS))
    return sp.exp(-t) * sum(t**m / sp.factorial(m) * of_steps(m + 1) for m in turns)
