"""What a fit needs to know about the laws among which it searches."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from pdtext import _validate
from pdtext._fit.tables import tabulated
from pdtext._routes.base import Route
from pdtext._routes.k_law import k_route
from pdtext._walk_definition import Definition

_MAX_N = 1000
_LONG_WALKS = "A fit needs many laws, and those of longer walks take too long to build"


class Family(NamedTuple):
    """Laws that differ in a shape, and in their scale unless they have a fixed length.

    Each function takes the shape, and describes the law of length or scale 1.
    """

    name: str  # What the user calls the shape.
    known: str  # The other parameters, as the summary of a fit shows them.
    limits: tuple[int, int]  # The least and the greatest log2 of the shape.
    route: Callable[[float], Route]
    rough_mean: Callable[[float], float]
    rough_spread: Callable[[float], float]  # The standard deviation of log r, or less.
    reach: float = math.inf
    condenses: bool = False  # Whether the log density is smooth enough for `sample.condense`.

    @property
    def fixed_length(self) -> bool:
        return self.reach < math.inf

    @property
    def unit(self) -> float:
        """What the distances are divided by: the length, if there is one."""
        return self.reach if self.fixed_length else 1.0


def k_family(d: int) -> Family:
    """Return the K laws in d dimensions."""
    return Family(
        name="shape",
        known=f"d={d}",
        limits=(-9, 12),
        route=partial(k_route, d),
        # The mean distance is near the root mean square for large m, and goes as m for small m.
        rough_mean=lambda m: m * math.sqrt(2 * d / (m + 0.3)),
        rough_spread=lambda m: 1 / math.sqrt(1 + 2 * min(d, 2 * m)),
        condenses=True,
    )


def walk_family(walk: Definition) -> Family:
    """Return the walks that differ from this one in q, and in the scale if it is PG."""
    n = _validate.integer("n", walk.n, 1 + walk.fixed_length, _MAX_N, advice=_LONG_WALKS)
    known = f"d={walk.d}, n={n}"
    return Family(
        name="q",
        known=known if walk.reach in (1, math.inf) else f"{known}, length={walk.reach:g}",
        # A walk of one step has the gamma law, which costs nothing at any q.
        limits=(-12, 24) if n == 1 else (-6, 7),
        route=lambda q: tabulated(replace(walk, q=int(q) if q.is_integer() else q, unit=1.0)),
        # The mean distance is nq for small q, and near the root mean square for large q.
        rough_mean=lambda q: min(n * q, math.sqrt(n * q * (q + 1))),
        rough_spread=lambda q: 1 / math.sqrt(1 + q),
        reach=walk.reach,
    )
