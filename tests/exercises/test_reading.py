"""Answers are understood in the forms that students give, and typed text is only arithmetic."""

import contextlib
from decimal import Decimal
from fractions import Fraction
from unittest import mock

import flint
import mpmath
import numpy as np
import pytest
import sympy as sp
from hypothesis import given, settings
from hypothesis import strategies as st

from pdtext.exercises import _bank, check
from pdtext.exercises._errors import Unreadable
from pdtext.exercises._judges import EXACT, Array
from pdtext.exercises._reading import number, readings
from tests.exercises.bank import fault
from tests.exercises.cases import CASES, HALVES, is_as_expected
from tests.exercises.notations import random_cases


def feedback(kind, text):
    tables = {"EXERCISES": {"id": kind}}
    with mock.patch.object(_bank, "_table", lambda word, name: tables.get(name, {})):
        return check("id", text).message


@pytest.mark.parametrize(("kind", "text", "words"), CASES, ids=[ascii(c[1][:30]) for c in CASES])
def test_the_table_of_cases(kind, text, words):
    assert is_as_expected(feedback(kind, text), words), feedback(kind, text)


@pytest.mark.parametrize("count", [15, pytest.param(400, marks=pytest.mark.slow)])
def test_random_formulas_are_read_back_from_every_notation(count):
    for kind, text, words in random_cases(count):
        assert words in feedback(kind, text), text


def test_a_dict_from_sympy_is_read_in_the_order_of_its_indices():
    w2, w10 = sp.symbols("w2 w10")
    equations = [w2 + 2 * w10, 2 * w2 - 1]
    for answer in (sp.solve(equations), sp.solve(equations, dict=True), {w10: -0.25, w2: 0.5}):
        assert fault(HALVES, answer) is None
    assert "read as [-0.25, 0.5]" in fault(HALVES, {w10: 0.5, w2: -0.25})


@pytest.mark.parametrize(
    "answer",
    [
        Fraction(3, 4),
        Decimal("0.75"),
        np.float32(0.75),
        np.array(0.75),
        np.array([0.75]),
        sp.Rational(3, 4),
        sp.sin(sp.pi / 3, evaluate=False) ** 2,
        sp.Integral(3 * sp.Symbol("x") ** 3, (sp.Symbol("x"), 0, 1)),
        mpmath.mpf(0.75),
        flint.fmpq(3, 4),
        0.75 + 0j,
    ],
    ids=repr,
)
def test_numbers_of_every_type(answer):
    assert number(answer) == pytest.approx(0.75, rel=1e-14)


@pytest.mark.parametrize("answer", [True, b"1", [1, 2], {}, len, sp.Symbol("d")])
def test_what_is_not_a_number_is_refused(answer):
    with pytest.raises(Unreadable):
        number(answer)


def test_sympy_symbols_may_be_greek_letters():
    assert (
        number(readings(sp.Symbol("β") * sp.Symbol(r"\beta"), ["beta"])[0].value({"beta": 3})) == 9
    )


def test_a_symbol_hides_the_function_of_its_name():
    assert number(readings("β(beta + 1)", ["beta"])[0].value({"beta": 3})) == 12


@pytest.mark.parametrize(
    "answer",
    [
        ["1/2", Fraction(1, 4)],
        sp.Matrix([sp.S.Half, sp.S.Half**2]),
        np.array([[0.5], [0.25]]),
        map(float, ["0.5", "0.25"]),
    ],
)
def test_lists_of_every_type(answer):
    assert fault(Array(lambda: [0.5, 0.25], slips=[], rule=EXACT), answer) is None


def test_text_is_never_run(tmp_path):
    trace = tmp_path / "ran"
    for text in (f"open({str(trace)!r}, 'w')", "(1).__class__", "[x for x in (1,)][0]"):
        with pytest.raises(Unreadable):
            number(text)
    assert not trace.exists()


@pytest.mark.parametrize("text", ["(" * 240 + "1" + ")" * 240, "1+" * 10**5])
def test_endless_text_is_refused(text):
    with pytest.raises(Unreadable):
        number(text)


_PIECES = [*"0129.,e()^*/+-! ", "999999", "gamma", "rf(", "jv(", "floor", "ln", "tan", "!!", "frac"]
_PIECES += ["=", "≈", "x", " m", " and ", "half", "twenty ", " in ", ":"]


@settings(max_examples=300, deadline=None, derandomize=True)
@given(st.text() | st.lists(st.sampled_from(_PIECES), max_size=12).map("".join))
def test_any_text_is_a_float_or_is_refused(text):
    with contextlib.suppress(Unreadable):
        assert isinstance(number(text), float)
