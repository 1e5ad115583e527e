"""Step lengths, drawn in units of their own so that no square overflows or underflows."""

import math
from typing import NamedTuple

import numpy as np

from pdtext._walk_definition import Definition, Shapes
from pdtext.simulate._variates import Block, Variates

SMALL_Q = 0.5  # Below this, gamma variates span so many decades that they are drawn as logarithms.


class Lengths(NamedTuple):
    """Lengths `values * exp(log_factor)`: a row for each step and a column for each walk."""

    values: Block
    log_factor: Block | None


def draw_lengths(q: Shapes, steps: int, walks: int, variates: Variates) -> Lengths:
    """Draw independent gamma lengths of scale 1, or ones for equal steps, in working space.

    A tuple holds a shape for each step, and needs double precision.
    """
    flat = variates.buffer("lengths", steps * walks)
    values = flat.reshape(steps, walks)
    if isinstance(q, tuple):
        column = np.array(q, dtype=float)[:, None]
        if column.min() >= SMALL_Q:
            return Lengths(variates.rng.standard_gamma(column, out=values), None)
        np.log(variates.rng.standard_gamma(column + 1, out=values), out=values)
        values += variates.log_uniform_power(1, flat.size).reshape(steps, walks) / column
        return _from_logs(values)
    if math.isinf(q):
        flat.fill(1)
    elif q >= SMALL_Q:
        variates.gamma(q, flat)
    else:
        np.log(variates.gamma(q + 1, flat), out=flat)
        flat += variates.log_uniform_power(1 / q, flat.size)
        return _from_logs(values)
    return Lengths(values, None)


def _from_logs(logs: Block) -> Lengths:
    longest = logs.max(axis=0)
    logs -= longest
    return Lengths(np.exp(logs, out=logs), longest)


def to_walk_units(walk: Definition, x: Block, total: Block, log_factor: Block | None) -> None:
    """Rescale `x` in place from the units of `draw_lengths`. Its last axis runs over walks.

    `total` is the sum of each walk's lengths: dividing by it turns gamma steps into Dirichlet ones.
    """
    if math.isinf(walk.q):
        x *= walk.unit / walk.n
    elif log_factor is not None and not walk.fixed_length:
        x *= np.exp(log_factor + math.log(walk.unit))
    else:
        if walk.fixed_length:
            x /= total
        if walk.unit != 1:
            x *= walk.unit
