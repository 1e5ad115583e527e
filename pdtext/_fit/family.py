"""What a fit needs to know about the laws among which it searches."""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from pdtext import _validate
from pdtext._fit.tables import tabulated
from pdtext._routes.base import Route
from pdtext._routes.k_law import k_route
from pdtext._walk_definition import Definition

_MAX_N = 1000


class Family(NamedTuple):
    """Laws that differ in a shape, and in their scale unless they have a fixed length.

    Each function describes the law of length or scale 1. The K laws ignore n, the number of steps.
    """

    name: str  # What the user calls the shape.
    steps: range  # The n that can be fitted.
    limits: Callable[[int], tuple[int, int]]  # The least and the greatest log2 of the shape.
    route: Callable[[int, float], Route]
    rough_mean: Callable[[int, float], float]
    rough_spread: Callable[[float], float]  # The standard deviation of log r, or less.
    reach: float = math.inf
    condenses: bool = False  # Whether the log density is smooth enough for `sample.condense`.
    fixed: Mapping[str, float] = {}

    @property
    def fixed_length(self) -> bool:
        return self.reach < math.inf

    @property
    def unit(self) -> float:
        """What the distances are divided by: the length, if there is one."""
        return self.reach if self.fixed_length else 1.0

    @property
    def parameters(self) -> tuple[str, ...]:
        return (self.name,) if self.fixed_length else (self.name, "scale")

    @property
    def free(self) -> tuple[str, ...]:
        """The parameters that are left to estimate."""
        return tuple(name for name in self.parameters if name not in self.fixed)

    def shape_at(self, x: float) -> float:
        """Return 2^x, or with all its digits the shape that is fixed."""
        return self.fixed.get(self.name, 2.0**x)

    def holding(self, fixed: Mapping[str, float] | None) -> "Family":
        """Return those of the laws that have these values, which come from the user."""
        if fixed is None:
            return self
        if not isinstance(fixed, Mapping):
            example = {self.parameters[-1]: 1}
            raise TypeError(
                f"fixed must be a dictionary, such as {example}, got {_validate.shown(fixed)}"
            )
        for name in fixed:
            if name not in self.parameters:
                advice = ""
                if name == "d" or (name == "n" and self.steps):
                    advice = f". {name} is always known, and is an argument of its own"
                elif self.fixed_length and name in ("length", "scale"):
                    advice = ". The total length is always known: pass it as `length`"
                names = " or ".join(map(repr, self.parameters))
                raise ValueError(f"fixed can hold {names}, got {_validate.shown(name)}{advice}")
        values = {name: _validate.positive(f"fixed[{name!r}]", fixed[name]) for name in fixed}
        return self._replace(fixed=values)


def k_family(d: int) -> Family:
    """Return the K laws in d dimensions."""
    return Family(
        name="shape",
        steps=range(0),
        limits=lambda _: (-9, 12),
        route=lambda _, m: k_route(d, m),
        # The mean distance is near the root mean square for large m, and goes as m for small m.
        rough_mean=lambda _, m: m * math.sqrt(2 * d / (m + 0.3)),
        rough_spread=lambda m: 1 / math.sqrt(1 + 2 * min(d, 2 * m)),
        condenses=True,
    )


def walk_family(walk: Definition) -> Family:
    """Return the walks that differ from this one in n and q, and in the scale if it is PG."""

    # A fit of many lengths can overflow the shared cache, and must not build its laws again.
    @cache
    def route(n: int, q: float) -> Route:
        return tabulated(replace(walk, n=n, q=int(q) if q.is_integer() else q, unit=1.0))

    return Family(
        name="q",
        steps=range(1 + walk.fixed_length, _MAX_N + 1),
        # A walk of one step has the gamma law, which costs nothing at any q.
        limits=lambda n: (-12, 24) if n == 1 else (-6, 7),
        route=route,
        # The mean distance is nq for small q, and near the root mean square for large q.
        rough_mean=lambda n, q: min(n * q, math.sqrt(n * q * (q + 1))),
        rough_spread=lambda q: 1 / math.sqrt(1 + q),
        reach=walk.reach,
    )
