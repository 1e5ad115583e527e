"""Integer q > d, or unequal integers from d - 1 up: the exact mixture, with no negative term."""

from flint import arb

from pdtext import _exact
from pdtext._routes.base import Route
from pdtext._routes.integer.dirichlet import BetaMixture
from pdtext._routes.integer.gamma import BesselMixture
from pdtext._routes.integer.mixture import BITS
from pdtext._special.precision import working_precision
from pdtext._walk_definition import Definition

__all__ = ["integer_route"]


def integer_route(walk: Definition) -> Route:
    """Return the route of a walk. The signed weights cancel here, once, in exact arithmetic."""
    exact = _exact.beta_weights(walk.d, walk.n, walk.shapes)
    first = next(i for i, weight in enumerate(exact) if weight)
    with working_precision(BITS):
        weights = [arb(weight) for weight in exact[first:]]
    return (BetaMixture if walk.fixed_length else BesselMixture)(walk, first, weights)
