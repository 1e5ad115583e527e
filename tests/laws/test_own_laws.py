"""A law that a user writes is right, or its slip is named."""

import math
from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats

from pdtext._routes.base import Route
from tests.laws.guide import Ball, BallRoute
from tests.laws.own import HalfGamma, SquaredNormal

BALL, SQUARE = Ball(3, radius=2), SquaredNormal(1)


def changed(law, **parts):
    return type("Changed", (type(law),), {"_parts": replace(law._parts, **parts)})(law.d)


def rewritten(law, **methods):
    route = law._parts.route()
    return changed(law, route=lambda: type("Slip", (type(route),), methods)(route.d, route.reach))


def test_a_law_with_a_pole_matches_scipy():
    r, known = np.array([1e-200, 1e-9, 0.5, 30, 900]), stats.chi2(1)
    for method in ("pdf", "cdf", "sf"):
        assert_allclose(getattr(SQUARE, method)(r), getattr(known, method)(r), rtol=1e-11)
    assert SQUARE.pdf(0) == SQUARE.moment(-0.5) == math.inf


@pytest.mark.parametrize(
    ("parts", "cause"),
    [
        ({"reach": 1}, r"reach \* unit = 2, but .* reach = 1$"),
        ({"unit": 1}, r"reach \* unit = 1, but .* reach = 2$"),
        ({"route": lambda: BallRoute(3, math.inf)}, r"reach \* unit = inf"),
        ({"route": lambda: BallRoute(2, 1)}, "route has d = 2 .* sampler has d = 3"),
        ({"route": lambda: BallRoute(3, 2), "unit": 1}, "reach is 1 or inf, got 2"),
    ],
)
def test_parts_that_disagree_are_refused(parts, cause):
    with pytest.raises(ValueError, match=cause):
        changed(BALL, **parts).pdf(0.5)


@pytest.mark.parametrize(
    ("law", "density", "cause"),
    [
        (SQUARE, lambda p: -np.log(4 * math.pi * p.r) / 2 - p.r, r"\+inf.* points\.log_r"),
        (BALL, lambda p: -np.log(1 - p.r) / 2, r"\+inf.* points\.gap"),
        (BALL, lambda p: np.log(3 / math.pi * (1 - p.r)), r"jumps.* points\.gap"),
        (BALL, lambda p: np.log(0.9 * 3 / (4 * math.pi) + 0 * p.r), "integrates to 0.9, and not"),
    ],
)
def test_a_density_that_cannot_be_integrated_to_one_is_refused(law, density, cause):
    with pytest.raises(ValueError, match=cause):
        rewritten(law, log_position_pdf=lambda self, points: density(points)).cdf(0.5)


def test_a_route_with_an_edge_that_it_should_not_have_is_refused():
    with pytest.raises(ValueError, match="reach"):
        changed(SQUARE, route=lambda: HalfGamma(1, 1), reach=2).cdf(0.5)


def test_a_pole_at_the_origin_must_be_described():
    with pytest.raises(ValueError, match="write near_origin"):
        rewritten(SQUARE, near_origin=Route.near_origin).pdf(0)
