"""The walks' laws as a fit needs them: many shapes, each for a few evaluations."""

from functools import lru_cache

from pdtext._routes.base import Route
from pdtext._routes.general import general_route
from pdtext._routes.general.effort import FULL, QUICK
from pdtext._walk_definition import Definition

# In more dimensions the integrals cancel, and leave no digits to spare.
_MAX_QUICK_D = 10


# Every fit draws its shapes from one lattice, so a second fit finds most of its laws here.
# The general route serves solved q too, because an exact form can be slow on a large sample.
@lru_cache(maxsize=512)
def tabulated(walk: Definition) -> Route:
    """Return the route of a walk of unit length or scale."""
    return general_route(walk, QUICK if walk.d <= _MAX_QUICK_D else FULL)
