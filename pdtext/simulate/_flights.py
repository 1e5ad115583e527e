"""A random flight, one leg at a time: pick a direction, fly for an exponential wait, repeat."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pdtext._validate import FloatArray
from pdtext._walk_definition import Definition
from pdtext.simulate._arguments import sample_size
from pdtext.simulate._base import BLOCK, Sampler
from pdtext.simulate._variates import Variates
from pdtext.simulate._walks import WalkSampler


class _Leg(NamedTuple):
    """One leg of the particles that are still flying, in units of the reach."""

    particles: NDArray[np.intp]
    lengths: FloatArray
    vectors: FloatArray


class FlightSampler(Sampler):
    """Particles that fly the distance `reach`, and turn `mean_turns` times on average."""

    def __init__(self, d: int, mean_turns: float, reach: float) -> None:
        self.d, self._mean_turns, self._reach = d, mean_turns, reach

    def endpoints(self, size: int, variates: Variates) -> FloatArray:
        return self._reach * self._fly(size, variates.rng)[0]

    def distances(self, size: int, variates: Variates) -> FloatArray:
        # Exactly the reach for those that have not turned, and never more for the others.
        positions, turned = self._fly(size, variates.rng)
        return self._reach * np.where(turned, np.minimum(_norm(positions), 1), 1)

    def step_lengths(self, size: object, variates: Variates) -> FloatArray:
        count, most, legs = self._kept_legs(size, variates.rng)
        lengths = np.zeros((count, most))
        for number, leg in legs:
            lengths[leg.particles, number] = self._reach * leg.lengths
        return lengths

    def paths(self, size: object, variates: Variates) -> FloatArray:
        count, most, legs = self._kept_legs(size, variates.rng)
        points = np.zeros((count, most + 1, self.d))
        for number, leg in legs:
            points[leg.particles, number + 1] = leg.vectors
        np.cumsum(points, axis=1, out=points)
        return np.multiply(points, self._reach, out=points)

    def likely_range(self) -> tuple[float, float]:
        # That of a walk with the usual number of exponential legs.
        legs = 1 + math.ceil(self._mean_turns)
        walk = Definition(self.d, legs, 1, self._reach, fixed_length=True)
        return WalkSampler(walk).likely_range()

    def _kept_legs(
        self, size: object, rng: np.random.Generator
    ) -> tuple[int, int, list[tuple[int, _Leg]]]:
        """Return the number of particles, the most legs that any flew, and the numbered legs."""
        # Hardly any particle turns more often than this. Each leg is held twice, with its particle.
        likely_most = math.ceil(self._mean_turns + 7 * math.sqrt(self._mean_turns) + 7)
        count = sample_size(size, likely_most * (2 * self.d + 2))
        legs = [
            (number, leg._replace(particles=start + leg.particles))
            for start in range(0, count, BLOCK)
            for number, leg in enumerate(self._legs(min(BLOCK, count - start), rng))
        ]
        return count, 1 + max((number for number, _ in legs), default=0), legs

    def _fly(self, size: int, rng: np.random.Generator) -> tuple[FloatArray, NDArray[np.bool_]]:
        """Return positions in units of the reach, and which particles have turned."""
        positions, turned = np.zeros((size, self.d)), np.zeros(size, bool)
        for number, leg in enumerate(self._legs(size, rng)):
            positions[leg.particles] += leg.vectors
            if number == 1:
                turned[leg.particles] = True
        return positions, turned

    def _legs(self, size: int, rng: np.random.Generator) -> Iterator[_Leg]:
        flying, time_left = np.arange(size), np.ones(size)
        while flying.size:
            waits = rng.standard_exponential(flying.size) / self._mean_turns
            directions = rng.standard_normal((flying.size, self.d))
            lengths = np.minimum(waits, time_left)
            yield _Leg(flying, lengths, directions * (lengths / _norm(directions))[:, None])
            turning = waits < time_left
            flying, time_left = flying[turning], (time_left - waits)[turning]


def _norm(vectors: FloatArray) -> FloatArray:
    return np.sqrt(np.einsum("ij,ij->i", vectors, vectors))
