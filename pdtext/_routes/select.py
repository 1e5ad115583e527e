"""Choose the route for a PD or PG walk, and build it when a value is first needed."""

from dataclasses import replace
from functools import lru_cache

from pdtext._routes.base import Route
from pdtext._walk_definition import Definition


def route_name(walk: Definition) -> str:
    """Return "closed", "integer", "general" or "none", without building anything."""
    d, q = walk.d, walk.shapes
    if q in (d - 1, d) or (walk.fixed_length and q == d / 2 - 1):
        return "closed"
    if walk.is_whole:
        from pdtext._exact import MAX_WEIGHTS, weight_count

        if weight_count(d, walk.n, q) <= MAX_WEIGHTS:
            return "integer"
    return "none" if walk.unequal else "general"


def route_for(walk: Definition) -> Route:
    """Return the route of a walk. Walks that differ only in length or scale share one."""
    return unit_route(walk if walk.unit == 1 else replace(walk, unit=1.0))


# One random flight needs up to 130 routes, and the next time in that dimension needs them again.
@lru_cache(maxsize=1024)
def unit_route(walk: Definition) -> Route:
    """Return the route of a walk of length or scale 1."""
    # Each route is imported here, so that `import pdtext` pays for none of them.
    name = route_name(walk)
    if name == "closed":
        from pdtext._routes.from_density import rounding_caveat
        from pdtext._routes.k_law import KRoute
        from pdtext._routes.shadows import Shadow, ShadowMixture

        if not walk.fixed_length:
            return KRoute(walk.d, walk.n * (2 * walk.q - walk.d + 1) / 2, rounding_caveat(walk))
        return ShadowMixture(walk) if walk.q == walk.d else Shadow(walk)
    if name == "integer":
        from pdtext._routes.integer import integer_route

        return integer_route(walk)
    if name == "none":
        from pdtext._routes.unsolved import Unsolved

        return Unsolved(walk)
    from pdtext._routes.general import general_route

    return general_route(walk)
