"""A message shows the digits that cause it."""

import re

import numpy as np
import pytest
import sympy

from pdtext import AccuracyWarning, KDistribution, PearsonGamma, simulate, symbolic
from pdtext import PearsonDirichlet as PD

ONE_ODD = [2] * 10 + [2.5] + [2] * 9


@pytest.mark.parametrize(
    ("call", "shown"),
    [
        (lambda: PD(3, 3, (2, 3, 4.000000001)).pdf(0.5), "(2, 3, 4.000000001)"),
        (lambda: PD(3, 20, ONE_ODD).pdf(0.5), "(2, 2, 2, ..., 2.5, ..., 2)"),
        (lambda: symbolic.weights(3, 20, ONE_ODD), "2.5"),
        (lambda: PD(3, 3, 1000.0000001).pdf(0.5), "1000.0000001"),
        (lambda: PD(3, 3.0000001), "got 3.0000001"),
        (lambda: PD(3, np.array(3.000000001)), "got 3.000000001"),
        (lambda: PD(3, sympy.Float(3 + 2**-51)), "got 3.0000000000000004"),
        (lambda: PD(3, 3, np.float32(1e-12)), "got 9.99999996"),
        (lambda: KDistribution(2, 1000000.1), "got 1000000.1"),
        (lambda: PD(3, 3).expect(lb=0.5000001, ub=0.5), "lb = 0.5000001 and ub = 0.5"),
        (lambda: PD(3, 3).expect(lb=1.0000001, conditional=True), "lb = 1.0000001"),
        (lambda: simulate.histogram(PD(3, 3), 9, range=(1 + 1e-9, 1)), "range[0] = 1.000000001"),
        (
            lambda: simulate.histogram(PD(3, 3), 9, bins=[*range(6), *range(5, 12)]),
            "bins[5] = 5 and bins[6] = 5",
        ),
    ],
)
def test_an_error_shows_the_number_at_fault(call, shown):
    with pytest.raises(ValueError, match=re.escape(shown)):
        call()


def test_a_moment_that_only_just_exists_is_not_given_an_order_that_does_not():
    with pytest.warns(AccuracyWarning, match=r"order -2\.9999999 "):
        PearsonGamma(3, 5, scale=1e-200).moment(-2.9999999)


@pytest.mark.parametrize(
    ("q", "written"),
    [
        (1 / 3, "0.333333"),
        ((1 / 3, 2, 2), "(0.333333, 2, 2)"),
        ((0.5, 0.5 + 1e-14, 2), "(0.5, 0.50000000000001, 2)"),
        (2 + 1e-14, "2.00000000000001"),
    ],
)
def test_a_title_is_short_unless_that_makes_q_look_whole_or_equal(q, written):
    walk = PD(3, 3, q)
    assert walk._parts.title == f"PD(3, 3, {written})"
    assert written.replace("0.333333", "0.333333333333") in walk._repr_latex_()
