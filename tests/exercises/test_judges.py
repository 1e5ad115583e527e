"""Each judge passes what is right, and names a slip without giving the answer."""

import math
import sys
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import sympy as sp
from scipy import stats

from pdtext.exercises import _bank, check
from pdtext.exercises._errors import Unreadable
from pdtext.exercises._judges import (
    EXACT,
    Array,
    Expression,
    Function,
    Number,
    Sampler,
    Slip,
    samples,
)
from tests.exercises.bank import fault

d, n = sp.symbols("d n")

NUMBER = Number(answer=lambda: Fraction(3, 7), slips=[Slip(lambda: Fraction(4, 7), "Listed.")])
ARRAY = Array(answer=lambda: [0.7, 0.3, 0], slips=[Slip(lambda: [0.7, 0.3], "Listed.")])
EXPRESSION = Expression(
    answer=lambda: (d + 1) / (n * d + 1),
    symbols={"d": (2, 9), "n": (2, 6)},
    slips=[Slip(lambda: 1 / n, "Listed.")],
)
FUNCTION = Function(
    answer=lambda: lambda r, d: r ** (d - 1) * np.exp(-r),
    signature="r, d",
    cases=[(np.array([0.2, 1.0, 3.0]), 2), (0.5, 3)],
    slips=[Slip(lambda: lambda r, d: np.exp(-r), "Listed.")],
)
SAMPLER = Sampler(
    answer=lambda: stats.beta(2, 1).cdf,
    slips=[Slip(lambda: lambda size, rng: rng.random(size), "Listed.")],
)


@pytest.mark.parametrize("value", [1.00049, 1.0005, 9.9995, 1e-200 / 3, -2 / 3, 10395, 0])
def test_four_figures_pass_and_an_error_in_the_third_fails(value):
    judge = Number(answer=lambda: value, slips=[])
    assert fault(judge, f"{value:#.4g}") is None
    assert fault(judge, value * 1.002 or 1e-3) is not None


def test_a_count_must_be_exact():
    judge = Number(answer=lambda: 10395, slips=[], rule=EXACT)
    assert fault(judge, 10395.0001) is None
    for near in (10396, 10400.0, "1.04e4", 10395.01):
        assert "must be exact" in fault(judge, near)
    counts = Array(answer=lambda: [1, 10395], slips=[], rule=EXACT)
    assert fault(counts, [1, 10395]) is None
    assert "number 2" in fault(counts, [1, 10396])


def test_an_integer_or_a_fraction_means_itself_and_a_float_may_be_rounded():
    judge = Number(answer=lambda: 30.04, slips=[])
    assert fault(judge, 30.0) is None
    for exact in (30, np.int64(30), sp.Integer(30), Fraction(901, 30), sp.Rational(901, 30)):
        assert "taken as exact" in fault(judge, exact)


@pytest.mark.parametrize(
    "answer",
    [
        "(d+1)/(nd+1)",
        1 / n + (n - 1) / (n * (n * d + 1)),
        (sp.Symbol("d", positive=True) + 1) / (sp.Symbol("n", integer=True) * d + 1),
        (d + 1) * sp.gamma(n * d + 1) / sp.gamma(n * d + 2),
        (d + 1) / (1 + sp.Sum(d, (sp.Symbol("k"), 1, n))),
        sp.Eq(sp.Symbol("m"), (d + 1) / (n * d + 1)),
        (d**2 - d - 2) / sp.expand((d - 2) * (n * d + 1)),
        "(d^2 - d - 2)/((d - 2)(nd + 1))",
        "0.3333 (3d + 3)/(nd + 1)",
        0.3333 * (3 * d + 3) / (n * d + 1),
        lambda n, d: (d + 1) / (n * d + 1),
    ],
)
def test_equivalent_expressions_pass(answer):
    assert fault(EXPRESSION, answer) is None


def _overwrites_its_argument(r, d):
    r *= -1
    return (-r) ** (d - 1) * np.exp(r)


@pytest.mark.parametrize(
    "answer",
    [
        lambda x, k: x ** (k - 1) * math.exp(-x),
        lambda r, d: r ** (d - 1) / np.exp(r) if r > 0 else 0,
        _overwrites_its_argument,
        "r^(d-1) e^-r",
        sp.Symbol("r") ** (d - 1) * sp.exp(-sp.Symbol("r")),
    ],
)
def test_equivalent_functions_pass_twice(answer):
    assert [fault(FUNCTION, answer), fault(FUNCTION, answer)] == [None, None]


@pytest.mark.parametrize(
    ("judge", "answer", "advice"),
    [
        (NUMBER, "0.5714", "Listed."),
        (NUMBER, 0.43, "right so far"),
        (NUMBER, "6/7", "simple factor"),
        (NUMBER, -3 / 7, "sign"),
        (NUMBER, 0.9, "not 0.9"),
        (ARRAY, [0.7, 0.3], "Listed."),
        (ARRAY, [7, 3, 0], "same factor"),
        (ARRAY, [0, 0.3, 0.7], "order"),
        (ARRAY, [0.7], "too few"),
        (ARRAY, [0.7, math.nan, 0], "number 2"),
        (ARRAY, [0, 0, 0], "number 1"),
        (EXPRESSION, "1/n", "Listed."),
        (EXPRESSION, "5(d+1)/(nd+1)", "same factor"),
        (EXPRESSION, "(d+1)/(nd+1) + 10^-6", "At d = "),
        (EXPRESSION, 0.5 * (2 * d + 2) / (n * d + 1) + sp.Rational(1, 10**6), "At d = "),
        (EXPRESSION, "1/(d-d)", "no finite"),
        (EXPRESSION, sp.Rational(2, 3) ** (2 / (d - 4)), "At d = "),
        (FUNCTION, lambda r, d: math.exp(-r), "Listed."),
        (FUNCTION, lambda r, d: 5 * r ** (d - 1) * np.exp(-r), "same factor"),
        (FUNCTION, lambda r, d: r * np.exp(-r), "answer(0.5, 3) gives"),
        (FUNCTION, lambda r, d: np.log(-r), "not finite"),
        (SAMPLER, lambda size, rng: 1 - rng.random(size), "Listed."),
        (SAMPLER, lambda size, rng: 3 * rng.beta(2, 1, size), "scale"),
        (SAMPLER, lambda size, rng: rng.beta(1, 2, size), "too small"),
        (SAMPLER, lambda size, rng: rng.normal(0.5**0.5, 0.01, size), "spread"),
        (SAMPLER, lambda size, rng: np.full(size, rng.random()), "the same"),
    ],
)
def test_slips_get_their_advice(judge, answer, advice):
    found = fault(judge, answer)
    assert advice in found
    advice = found.partition(". ")[2] if isinstance(answer, str) else found
    assert not any(right in advice for right in ("3/7", "0.428", "0.7", "d + 1", "beta"))


@pytest.mark.parametrize(
    ("judge", "answer", "cause"),
    [
        (NUMBER, math.nan, "no finite"),
        (NUMBER, 1j, "no finite"),
        (NUMBER, 10**5000, "no finite"),
        (EXPRESSION, sp.Symbol("q") / n, "'q'"),
        (EXPRESSION, "q/n", "'q'"),
        (FUNCTION, 0.3, "not a function"),
        (FUNCTION, lambda r: r, "TypeError"),
        (FUNCTION, lambda r, d: 1 // 0, "ZeroDivisionError"),
        (FUNCTION, lambda r, d: None, "return"),
        (SAMPLER, np.ones(5), "not a function"),
        (SAMPLER, lambda size, rng: rng.random(), "returned 1"),
        (SAMPLER, lambda size, rng: rng.random((size, 2)), "returned 100,000"),
        (SAMPLER, lambda size, rng: rng.nothing(size), "AttributeError"),
        (SAMPLER, lambda size, rng: np.log(rng.normal(size=size)), "NaN"),
    ],
    ids=lambda value: value if isinstance(value, str) else type(value).__name__,
)
def test_ungradable_answers_name_the_cause(judge, answer, cause):
    with pytest.raises(Unreadable, match=cause):
        fault(judge, answer)


def _recursive_list():
    items = []
    items.append(items)
    return items


ODDITIES = [
    *(10**5000, sp.Integer(10) ** 5000, Fraction(10**400, 3), math.inf, Decimal("sNaN"), True),
    *([], [[]], [None], [1, [2, 3]], {1: 2}, {1}, b"1", _recursive_list(), iter(range(10**18))),
    *(np.array([]), np.array(None), np.array(["a"]), np.array([1j, 2]), np.ma.masked, np.eye(2)),
    *(sp.oo, sp.zoo, sp.nan, sp.true, d > 1, sp.Function("f")(d), sp.Function("f"), sp.eye(2)),
    *(sp.Interval(0, 1), sp.Tuple(1, 2), sp.Symbol("x" * 600), sp.O(d), sp.Piecewise((1, d > 5))),
    *("\x00", "\ud800", "=", "_", "1e9999", "e" * 400, "[,]", "²", "d2", "()", "frac", "٣"),
    *(object(), int, sp, sys.exit, lambda *x: "text", lambda *x: x, lambda *x: object()),
]


@pytest.mark.parametrize(
    "judge", [NUMBER, ARRAY, EXPRESSION, FUNCTION, SAMPLER], ids=lambda judge: type(judge).__name__
)
def test_no_answer_however_odd_raises_or_passes(judge, monkeypatch):
    monkeypatch.setattr(_bank, "question", lambda id: _bank._as_versions(judge))
    for answer in ODDITIES:
        verdict = check("id", answer)
        assert not verdict
        assert len(verdict.message) < 400


def test_a_right_sampler_passes_on_any_stream_and_a_nearby_law_fails():
    own = np.random.default_rng(1)
    for _ in range(10):
        assert fault(SAMPLER, lambda size, rng: np.sqrt(own.random(size))) is None
        assert fault(SAMPLER, lambda size, rng: own.beta(2.2, 1, size)) is not None


def test_the_chance_of_a_false_alarm_is_below_one_in_a_billion():
    assert stats.kstwo.sf(samples.LARGEST_GAP, samples.SIZE) < 1e-9


def test_a_law_may_have_an_atom():
    judge = Sampler(answer=lambda: lambda x: np.where(x < 1, np.clip(x, 0, 1) / 2, 1), slips=[])
    assert fault(judge, lambda size, rng: np.minimum(2 * rng.random(size), 1 - 1e-16)) is None
    assert fault(judge, lambda size, rng: rng.random(size)) is not None
