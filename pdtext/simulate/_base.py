"""What the simulator is told about a law: how to draw from it, and none of its formulas."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from pdtext._validate import FloatArray
from pdtext.simulate._variates import Block, Variates

# How many points a sampler is asked for at a time, where no number of steps decides it.
BLOCK = 2**14
_NO_STEPS = "walk must be a walk or a flight: this law has no steps, only an endpoint"


class Sampler(ABC):
    """Draws a law in d dimensions by following its definition. `variates.rng` is a Generator."""

    d: int

    @abstractmethod
    def endpoints(self, size: int, variates: Variates) -> FloatArray:
        """Return an array of shape (size, d)."""

    @abstractmethod
    def likely_range(self) -> tuple[float, float]:
        """Return an interval that holds all but about a millionth of the distances."""

    def distances(self, size: int, variates: Variates) -> Block:
        """Return the distances of `size` endpoints."""
        return np.hypot.reduce(self.endpoints(size, variates), axis=1, initial=0)

    def step_lengths(self, size: object, variates: Variates) -> FloatArray:
        """Return the result of `simulate.step_lengths`. `size` has yet to be validated."""
        raise TypeError(_NO_STEPS)

    def paths(self, size: object, variates: Variates) -> FloatArray:
        """Return the result of `simulate.paths`, likewise."""
        raise TypeError(_NO_STEPS)

    def per_block(self, numbers: int) -> int:
        """Return how many walks to draw at a time, if their steps may fill this many numbers."""
        return BLOCK

    def thresholds(self, edges: FloatArray) -> FloatArray:
        """Return t such that a drawn distance belongs in bin i when t[i] <= distance < t[i + 1].

        The last bin is closed, as in NumPy. A distance that has been rounded onto an end of the
        support, or past it, is counted on the side where it truly lies.
        """
        thresholds = edges.copy()
        thresholds[-1] = math.nextafter(edges[-1], math.inf)
        thresholds[edges <= 0] = -math.inf
        return thresholds

    def in_single(self, size: int, edges: FloatArray) -> tuple["Sampler", float] | None:
        """Return a sampler for float32 and its unit, if that is precise enough for a histogram."""
        return None


@dataclass(frozen=True, kw_only=True)
class Simulation:
    """A law's sampler, the `reach` that no distance exceeds, and a `title` for its figures."""

    sampler: Sampler
    reach: float
    title: str


class Simulable(Protocol):
    """Any law, or `EqualSteps`."""

    @property
    def _parts(self) -> Simulation: ...


def simulation_of(walk: object) -> Simulation:
    """Return what the simulator may know of a law, and refuse anything that is no law."""
    parts = getattr(walk, "_parts", None)
    if not isinstance(parts, Simulation):
        raise TypeError(
            f"walk must be a walk such as PearsonDirichlet(d=3, n=5), got a {type(walk).__name__}"
        )
    return parts
