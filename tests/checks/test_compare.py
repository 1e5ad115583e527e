"""The comparison accepts what is equal, and nothing else."""

import math

import mpmath as mp
import pytest
import sympy as sp
from sympy import Integral, gamma, oo

from pdtext.checks._algebra import reduced
from pdtext.checks._compare import mismatch
from pdtext.checks._meanings.walks import rounded
from pdtext.checks._numerical import BITS, precision

x, y = sp.symbols("x y", positive=True)
HALF = sp.S.Half


def differ(left, right, exact=False):
    with precision(BITS):
        return mismatch(sp.sympify(left), "=", sp.sympify(right), exact, None)


@pytest.mark.parametrize("exact", [True, False])
@pytest.mark.parametrize("pair", [(0, 0), (sp.oo, sp.oo), (sp.nan, sp.nan), (1, 2)])
def test_an_empty_comparison_fails(exact, pair):
    assert differ(*pair, exact)


def test_a_zero_in_disguise_fails():
    zero = gamma(x + 1) - x * gamma(x)
    assert "the first is 0" in differ(zero, zero, exact=True)


def test_rounded_numbers_cannot_pass_for_exact_ones():
    assert "exact" in differ(0.5, HALF, exact=True)
    with pytest.raises(TypeError, match="rounded"):
        differ(0.5, HALF)
    assert differ(sp.sqrt(HALF), rounded(math.sqrt, HALF)) is None
    assert differ(sp.sqrt(HALF), rounded(lambda y: math.sqrt(y) + 1e-9, HALF))
    assert differ(HALF, rounded(lambda y: math.nan, HALF))


@pytest.mark.parametrize(
    "expression",
    [
        gamma(2 * x + 3) / (gamma(x - HALF) * gamma(x + 2)),
        gamma(4 * x) * gamma(2 * x + y) / (gamma(2 * x) * gamma(x) * gamma(x + y / 2)),
        sp.rf(x / 2, y) + sp.binomial(x + 3, y) * sp.factorial(y - 1),
        12 ** (x - y / 3) * (1 + x) ** (y - 5 * HALF) + sp.pi ** (3 * HALF) * 6**-x,
        gamma(sp.Rational(17, 5)) / gamma(sp.Rational(-3, 5)) * (2 * x / 9) ** (y + HALF),
    ],
)
def test_reducing_keeps_the_value(expression):
    point = {x: sp.Rational(13, 7), y: sp.Rational(9, 11)}
    assert abs((reduced(expression) / expression).subs(point).n(40) - 1) < 1e-35


@pytest.mark.parametrize(
    ("integral", "value"),
    [
        (Integral(1 / sp.sqrt(1 - x**2), (x, 0, 1)), sp.pi / 2),
        (Integral(x**20 * sp.exp(-x), (x, 0, oo)), sp.factorial(20)),
        (Integral(sp.exp(-x) * sp.besselj(0, x) / 10**40, (x, 0, oo)), 1 / sp.sqrt(2) / 10**40),
        (Integral(sp.besselk(0, x), (x, 0, oo)), sp.pi / 2),
    ],
)
def test_known_integrals(integral, value):
    assert differ(integral, value) is None


def test_the_callers_precision_neither_matters_nor_changes():
    with mp.workprec(10):
        assert differ(Integral(x**3, (x, 0, HALF)), HALF**6) is None
        assert differ(1, 1 + HALF**60)
        assert mp.mp.prec == 10
