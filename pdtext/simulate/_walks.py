"""The sampler of a walk of n steps: PD, PG, or equal steps."""

import math
from dataclasses import replace

import numpy as np

from pdtext._validate import FloatArray
from pdtext._walk_definition import Definition
from pdtext.simulate._arguments import allocate, blocks
from pdtext.simulate._base import Sampler
from pdtext.simulate._fold import draw_distances
from pdtext.simulate._likely_range import likely_range
from pdtext.simulate._precision import single_is_enough
from pdtext.simulate._variates import Block, Variates
from pdtext.simulate._vectors import draw_positions, draw_step_lengths


class WalkSampler(Sampler):
    """Adds the steps as vectors, except for a distance, which needs no coordinates."""

    def __init__(self, walk: Definition) -> None:
        self.d, self._walk = walk.d, walk

    def endpoints(self, size: int, variates: Variates) -> FloatArray:
        for positions in draw_positions(self._walk, size, variates):
            last = positions[:, -1]
        return last

    def distances(self, size: int, variates: Variates) -> Block:
        return draw_distances(self._walk, size, variates)

    def step_lengths(self, size: object, variates: Variates) -> FloatArray:
        sample = allocate(size, self._walk.n)
        for block in blocks(sample, self.per_block(variates.block_size)):
            block[:] = draw_step_lengths(self._walk, len(block), variates)
        return sample

    def paths(self, size: object, variates: Variates) -> FloatArray:
        sample = allocate(size, self._walk.n + 1, self.d)
        sample[:, 0] = 0
        for block in blocks(sample, self.per_block(variates.block_size // self.d)):
            step = 1
            for positions in draw_positions(self._walk, len(block), variates):
                block[:, step : step + positions.shape[1]] = positions
                step += positions.shape[1]
        return sample

    def likely_range(self) -> tuple[float, float]:
        low, high = likely_range(self._walk)
        return float(low) * self._walk.unit, float(high) * self._walk.unit

    def per_block(self, numbers: int) -> int:
        return max(1, numbers // self._walk.n)

    def thresholds(self, edges: FloatArray) -> FloatArray:
        walk = self._walk
        if math.isinf(walk.q) and (walk.d == 1 or walk.n == 1):  # The ends can be reached.
            closed = np.append(edges[:-1], math.nextafter(edges[-1], math.inf))
            return np.where(closed > walk.unit, math.inf, closed)
        thresholds = super().thresholds(edges)
        if walk.fixed_length:
            thresholds[edges >= walk.unit] = math.inf
        return thresholds

    def in_single(self, size: int, edges: FloatArray) -> tuple[Sampler, float] | None:
        if not single_is_enough(self._walk, size, edges):
            return None
        # The user's unit may lie beyond the range of float32.
        return WalkSampler(replace(self._walk, unit=1.0)), self._walk.unit
