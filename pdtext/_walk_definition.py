"""The validated parameters of a walk of n steps, which every method starts from."""

import math
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, TypeAlias

from pdtext import _validate

MAX_D = 10**6
MAX_N = 10**6
MIN_Q = 1e-12
MAX_Q = 1e12
# A label lists no more parameters than this.
_MOST_LISTED = 8

# One parameter for all the steps, or one for each.
Shapes: TypeAlias = float | tuple[float, ...]


@dataclass(frozen=True)
class Definition:
    """The validated parameters of a walk.

    `q` is an int when it is a whole number, and infinite for equal steps. `unit` is the total
    length when `fixed_length` holds (PD, equal steps), and the gamma scale otherwise (PG).
    If the steps' parameters differ, `unequal` lists them, and `q` is only their mean.
    """

    d: int
    n: int
    q: float
    unit: float
    fixed_length: bool
    unequal: tuple[float, ...] = ()

    @property
    def shapes(self) -> Shapes:
        """What the user calls q."""
        return self.unequal or self.q

    @property
    def is_whole(self) -> bool:
        """Whether every parameter is an integer from d - 1 up, so that the law is a mixture."""
        return all(q == int(q) and q >= self.d - 1 for q in tally(self.n, self.shapes))

    def written_q(self, short: Callable[[float], str] = "{:g}".format) -> str:
        """Return q as text, `short` unless that makes a q look whole, or equal to another."""
        listed = self._listed_q()
        texts = {q: short(q) for q in listed if q is not None}
        for q, text in list(texts.items()):
            if float(text).is_integer() or sum(short(other) == text for other in texts) > 1:
                texts[q] = _validate.in_full(q)
        written = ", ".join("..." if q is None else texts[q] for q in listed)
        return f"({written})" if self.unequal else written

    def _listed_q(self) -> list[float | None]:
        """Return the q to show, with None for each run that a long sequence leaves out."""
        shapes = self.unequal or (self.q,)
        if len(shapes) <= _MOST_LISTED:
            return list(shapes)
        # What is left out must not be all that makes the walk unsolved, or unequal.
        unsolved = (i for i, q in enumerate(shapes) if q != int(q) or q < self.d - 1)
        different = (i for i, q in enumerate(shapes) if q != shapes[0])
        kept = sorted({0, 1, 2, next(unsolved, 0), next(different), self.n - 1})
        listed: list[float | None] = [shapes[0]]
        for before, i in pairwise(kept):
            listed += [shapes[i]] if i == before + 1 else [None, shapes[i]]
        return listed

    @property
    def label(self) -> str:
        """The paper's name for the walk, such as PD(3, 5, 3)."""
        return f"{'PD' if self.fixed_length else 'PG'}({self.d}, {self.n}, {self.written_q()})"

    @property
    def unit_name(self) -> str:
        """What the user calls `unit`."""
        return "length" if self.fixed_length else "scale"

    @property
    def reach(self) -> float:
        """The greatest possible distance."""
        return self.unit if self.fixed_length else math.inf

    @property
    def title(self) -> str:
        """The label, with the length or scale unless that is 1."""
        if self.q == math.inf:
            return f"{self.n} equal steps, d = {self.d}"
        return self.label if self.unit == 1 else f"{self.label}, {self.unit_name} {self.unit:g}"


def define(d: Any, n: Any, q: Any, unit: Any, *, fixed_length: bool) -> Definition:
    """Validate the parameters of a PD or a PG walk; q defaults to d."""
    # With one step, or on a line, a walk of fixed length has an atom at its end, and no density.
    least = 2 if fixed_length else 1
    d = _validate.integer("d", d, least, MAX_D)
    n = _validate.integer("n", n, least, MAX_N)
    if not _validate.is_sequence(q):
        shapes = [_shape("q", d if q is None else q)]
    elif len(q) == n:
        shapes = [_shape("each entry of q", entry) for entry in q]
    else:
        raise ValueError(
            f"q must be one number, or a sequence of n = {n:,} numbers, one for each step,"
            f" got a sequence of {len(q):,}"
        )
    unit = _validate.positive("length" if fixed_length else "scale", unit)
    if len(set(shapes)) == 1:
        return Definition(d, n, shapes[0], unit, fixed_length)
    return Definition(d, n, math.fsum(shapes) / n, unit, fixed_length, tuple(shapes))


def _shape(name: str, value: Any) -> float:
    q = _validate.positive(name, value, MIN_Q, MAX_Q)
    return int(q) if q.is_integer() else q


def tally(n: int, q: Any) -> dict[Any, int]:
    """Return how many of the n steps have each parameter, for a number or a tuple q."""
    return Counter(q) if isinstance(q, tuple) else {q: n}


def definition_of(walk: object) -> Definition:
    """Return the definition of a walk of n steps, and refuse anything else."""
    definition = getattr(walk, "_definition", None)
    if not isinstance(definition, Definition):
        raise TypeError(
            "walk must be a walk with a fixed number of steps, such as PearsonDirichlet(d=3, n=5),"
            f" got {_validate.shown(walk)}"
        )
    return definition
