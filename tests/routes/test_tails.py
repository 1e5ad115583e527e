"""The tail integrator, on every route, where the tails underflow."""

import numpy as np
import pytest
from flint import arb

from pdtext import PearsonDirichlet, PearsonGamma
from pdtext._routes.base import Points
from pdtext._routes.general import general_route
from pdtext._routes.select import route_for
from pdtext._special.precision import working_precision
from pdtext._walk_definition import definition_of
from reference import closed, integer

pytestmark = pytest.mark.filterwarnings("error::pdtext.AccuracyWarning")


def log_tail(route, method, r):
    with np.errstate(all="ignore"):  # As the classes call every route.
        return route.log_tail(Points.at(np.array([r])), upper=method == "sf")[0]


@pytest.mark.parametrize("build", [route_for, general_route])
@pytest.mark.parametrize(
    ("walk", "method", "distances"),
    [
        (PearsonGamma(3, 5), "sf", [830.0, 845.0, 900.0, 5000.0]),
        (PearsonGamma(3, 4, 5), "sf", [900.0]),
        (PearsonDirichlet(3, 5), "cdf", [1e-113, 1e-116, 1e-300]),
        (PearsonDirichlet(4, 60, 6), "sf", [0.9999, 1 - 1e-15]),
        (PearsonDirichlet(3, 900, 2), "sf", [0.76, 0.77, 0.9]),
    ],
    ids=str,
)
def test_a_log_tail_keeps_its_digits_where_the_tail_underflows(build, walk, method, distances):
    exact = getattr((closed if walk.route == "closed" else integer).reference(walk), method)
    route = build(definition_of(walk))
    with working_precision(100):
        expected = [float(exact(r).log()) for r in distances]
    assert expected[-1] < -800
    assert [log_tail(route, method, r) for r in distances] == pytest.approx(expected, rel=1e-14)


@pytest.mark.parametrize("q", [3, 5, 0.7])
@pytest.mark.parametrize("r", [1e4, 1e9, 1e13, 1e18, 1e300, np.finfo(float).max])
def test_the_upper_tail_of_one_step_holds_to_the_largest_double(q, r):
    with working_precision(2000):
        expected = float(arb(r).gamma_upper(q, regularized=1).log())
    route = route_for(definition_of(PearsonGamma(3, 1, q)))
    assert log_tail(route, "sf", r) == pytest.approx(expected, rel=1e-13)
