"""The polynomials and transforms of the chapters "Every integer q" and "Any q"."""

import functools
from typing import Any

import sympy as sp
from sympy import Expr
from sympy.polys.orthopolys import gegenbauer_poly

from pdtext import _exact
from pdtext.checks import _first_principles as first
from pdtext.checks._latex.expectation import Variable, integral
from pdtext.checks._latex.scope import Operator
from pdtext.checks._meanings.walks import law_omega

_V = sp.Dummy("v")
_gegenbauer = functools.cache(gegenbauer_poly)


@Operator
def laplace(operand: Any, power: Expr, letter: Any) -> Expr:
    """Transform a series in s term by term, which is accurate when z is well above 1."""
    terms = sp.Poly(operand(s=_V), _V).terms()
    return sum(c * sp.factorial(j) / letter("z") ** (j + 1) for (j,), c in terms) ** power


@Operator
def minus_d_dz(operand: Any, power: Expr, letter: Any) -> Expr:
    z = sp.Dummy(positive=True)
    curve = operand(z=z)
    for _ in range(power):
        # Collecting like terms keeps a high derivative short.
        curve = sp.expand_mul(-curve.diff(z))
    return curve.subs(z, letter("z"))


def sphere_series(s: Expr, /, k: Expr) -> Expr:
    """From the series of a direction's moments."""
    return sum(first.cf_series(k, [sp.S.One] * 24, s))


def bernstein_weight(i: Expr, /, d: Expr, n: Expr, q: Expr) -> Expr:
    """From the package."""
    return sp.Rational(str(_exact.beta_weights(int(d), int(n), int(q))[i]))


def step_coefficient(m: Expr, j: Expr, d: Expr) -> Expr:
    """From SymPy's Gegenbauer polynomial."""
    polynomial = _gegenbauer(m, (d - 1) / 2, _V, polys=True)
    return polynomial.nth(m - 2 * j) / polynomial.eval(1)


def step_polynomial(v: Expr, /, m: Expr, d: Expr) -> Expr:
    """From SymPy's Gegenbauer polynomial."""
    return sum(step_coefficient(m, j, d) * v**j for j in range(m // 2 + 1))


def power_coefficient(j: Expr, d: Expr, n: Expr, m: Expr) -> Expr:
    """By multiplying out Gegenbauer polynomials."""
    return (sp.Poly(step_polynomial(_V, m, d), _V) ** int(n)).nth(j)


def steps_above(*excess: int) -> dict[str, Any]:
    """Return the letters of a walk whose parameters lie this far above d - 1."""

    def product(d: Expr) -> sp.Poly:
        return sp.Poly(sp.prod(step_polynomial(_V, m, d) for m in excess), _V)

    def a(j: Expr, d: Expr) -> Expr:
        """By multiplying out Gegenbauer polynomials."""
        return product(d).nth(j)

    def lam(j: Expr, d: Expr) -> Expr:
        """Solved for, one power at a time."""
        rest = product(d)
        for k in range(j + 1):
            term = sp.Poly(_V**k * step_polynomial(_V, sum(excess) - 2 * k, d), _V)
            found = rest.nth(k) / term.nth(k)
            rest -= term * found
        return found

    return {"n": len(excess), "M": sum(excess), "m": lambda i: excess[i - 1], "a": a, "lam": lam}


def moment_coefficient(k: Expr, d: Expr, n: Expr, q: Expr) -> Expr:
    """By multiplying out the series of one step's characteristic function."""
    step = first.cf_series(d, [sp.rf(q, 2 * j) for j in range(k + 1)], sp.I)
    return (sp.Poly(step[::-1], _V) ** int(n)).nth(k)


def by_beta_moments(a: Expr, b: Expr) -> Variable:
    return Variable(lambda k: sp.rf(a, k) / sp.rf(a + b, k))


def turning_angle(d: Expr) -> Variable:
    """By the density of a polar angle."""
    area = sp.beta(sp.S.Half, (d - 1) / 2)
    return Variable(density=lambda angle: sp.sin(angle) ** (d - 2) / area, on=(0, sp.pi))


def along_the_cut(n: int, q: float) -> dict[str, Any]:
    """Return the letters of a walk in space, for a path pressed flat on top of the cut.

    That needs q < 1, so that G is finite at s = 1. The part before 1 is real, and adds nothing.
    """

    def on_cut(s: Expr, /, q: Expr) -> Expr:
        """From eq. Q-5, on the upper side of the cut."""
        below = (s - 1) ** (1 - q) * sp.exp(sp.I * sp.pi * (q - 1))
        return (below - (1 + s) ** (1 - q)) / (2 * s * (q - 1))

    def coordinate(d: Expr, q: Expr) -> Variable:
        """From the package's law of the distance."""
        return Variable(
            cdf=lambda x: 1 - integral(lambda r: (1 - x / r) / 2 * law_omega(r, d, n, q), x, 1)
        )

    return {"d": 3, "n": n, "q": q, "s_0": 1, "G": on_cut, "X": coordinate}
