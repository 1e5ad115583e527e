"""What the two walks share: their parameters, their equality and their display."""

from functools import partial
from typing import TYPE_CHECKING, Any, NoReturn

from pdtext._laws import display
from pdtext._laws.base import Law, Parts
from pdtext._routes.select import route_for, route_name
from pdtext._walk_definition import Definition
from pdtext.simulate._walks import WalkSampler

if TYPE_CHECKING:
    from pdtext._fit.family import Family


class Walk(Law):
    """The law of the distance from the start of a PD or a PG walk to its end."""

    _definition: Definition

    def __init__(self, definition: Definition) -> None:
        object.__setattr__(self, "_definition", definition)

    @property
    def _parts(self) -> Parts:
        walk = self._definition
        return Parts(
            route=partial(route_for, walk),
            unit=walk.unit,
            sampler=WalkSampler(walk),
            reach=walk.reach,
            title=walk.title,
        )

    @property
    def _family(self) -> "Family":
        from pdtext._fit.family import walk_family

        return walk_family(self._definition)

    @property
    def d(self) -> int:
        """The dimension of the space."""
        return self._definition.d

    @property
    def n(self) -> int:
        """The number of steps."""
        return self._definition.n

    @property
    def q(self) -> Any:
        """The shape parameter of the step lengths; an int when it is a whole number.

        If the steps' parameters differ, it is the tuple of them.
        """
        return self._definition.shapes

    @property
    def route(self) -> str:
        """The method of evaluation, "closed", "integer" or "general", or else "none"."""
        return route_name(self._definition)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Walk):
            return NotImplemented
        return self._definition == other._definition

    def __hash__(self) -> int:
        return hash(self._definition)

    def __reduce__(self) -> tuple[Any, ...]:
        # A pickle holds the arguments and nothing that was computed from them.
        return type(self), (self.d, self.n, self.q, self._definition.unit)

    def __setattr__(self, name: str, value: Any) -> NoReturn:
        raise AttributeError(f"a walk cannot be changed: make a new one instead of setting {name}")

    def __delattr__(self, name: str) -> NoReturn:
        raise AttributeError(f"a walk cannot be changed, so {name} cannot be deleted")

    def _repr_latex_(self) -> str:
        return display.latex(self)

    def __repr__(self) -> str:
        walk = self._definition
        unit = "" if walk.unit == 1 else f", {walk.unit_name}={walk.unit!r}"
        return f"{type(self).__name__}(d={walk.d}, n={walk.n}, q={self.q}{unit})"
