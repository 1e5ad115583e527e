"""The plain definition of a walk: lengths times random directions, added as vectors."""

import dataclasses
import math
from collections.abc import Iterator

import numpy as np

from pdtext._validate import FloatArray
from pdtext._walk_definition import Definition
from pdtext.simulate._lengths import draw_lengths, to_walk_units
from pdtext.simulate._variates import Variates


def draw_step_lengths(walk: Definition, walks: int, variates: Variates) -> FloatArray:
    """Return step lengths of shape (walks, n), in working space."""
    with np.errstate(under="ignore", over="ignore"):
        lengths, log_factor = draw_lengths(walk.shapes, walk.n, walks, variates)
        to_walk_units(walk, lengths, lengths.sum(axis=0), log_factor)
    return lengths.T


def draw_positions(walk: Definition, walks: int, variates: Variates) -> Iterator[FloatArray]:
    """Yield the positions after steps 1 to n, as consecutive blocks of shape (walks, steps, d)."""
    dirichlet = walk.fixed_length and math.isfinite(walk.q)
    drawn = dataclasses.replace(walk, unit=1.0) if dirichlet else walk
    lengths = draw_step_lengths(drawn, walks, variates)
    stride = max(1, variates.block_size // (walks * walk.d))
    last = np.zeros((walks, walk.d))
    for start in range(0, walk.n, stride):
        block = lengths[:, start : start + stride]
        steps = variates.rng.standard_normal((*block.shape, walk.d))
        # An overflow is reported by the caller, which knows its cause.
        with np.errstate(under="ignore", over="ignore", invalid="ignore"):
            steps /= _norm(steps)
            steps *= block[..., None]
            steps[:, 0] += last
            positions = np.cumsum(steps, axis=1, out=steps)
            last = positions[:, -1].copy()
            if dirichlet:
                positions *= walk.unit * _inside_unit_ball(positions)
        yield positions


def _inside_unit_ball(points: FloatArray) -> FloatArray:
    """Return factors that undo rounding past norm 1, with room for the user's own rounding."""
    limit = 1 - (4 + math.sqrt(points.shape[-1])) * np.finfo(float).eps
    return limit / np.maximum(_norm(points), limit)


def _norm(vectors: FloatArray) -> FloatArray:
    return np.sqrt(np.einsum("...i,...i->...", vectors, vectors))[..., None]
