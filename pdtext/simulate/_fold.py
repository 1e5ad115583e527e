"""The fast method: the distance of a walk, without its coordinates.

Two independent isotropic vectors of lengths a and b add up to an isotropic vector whose squared
length is (a - b)^2 + a b (2 + 2 cos(theta)), a form that rounding cannot make negative. So steps
are joined in pairs, then the pairs in pairs, until one length is left. That takes n - 1 angles
whatever d is, and only log2(n) rounds of NumPy calls.
"""

import numpy as np

from pdtext._walk_definition import Definition
from pdtext.simulate._lengths import draw_lengths, to_walk_units
from pdtext.simulate._variates import Block, Variates


def draw_distances(walk: Definition, walks: int, variates: Variates) -> Block:
    """Return distances, in working space. Rounding may put one just past a fixed length."""
    with np.errstate(under="ignore", over="ignore"):
        if walk.n <= variates.block_size:
            distance, total, log_factor = _stretch(walk, 0, walk.n, walks, variates)
        else:
            distance, total, log_factor = _joined_stretches(walk, walks, variates)
        to_walk_units(walk, distance, total, log_factor)
    return distance


def _stretch(
    walk: Definition, start: int, steps: int, walks: int, variates: Variates
) -> tuple[Block, Block, Block | None]:
    """Return the distance covered by `steps` steps, their total length, and the log of the unit."""
    q = walk.unequal[start : start + steps] or walk.q
    lengths, log_factor = draw_lengths(q, steps, walks, variates)
    total = lengths.sum(axis=0, out=variates.buffer("total", walks))
    return _fold(lengths, walk.d, variates), total, log_factor


def _joined_stretches(
    walk: Definition, walks: int, variates: Variates
) -> tuple[Block, Block, Block | None]:
    """Do what `_stretch` does for a walk too long for one block, in no more memory."""
    starts = range(0, walk.n, variates.block_size)
    distances, totals, logs = np.zeros((3, len(starts), walks))
    for i, start in enumerate(starts):
        steps = min(variates.block_size, walk.n - start)
        distances[i], totals[i], log_factor = _stretch(walk, start, steps, walks, variates)
        if log_factor is not None:
            logs[i] = log_factor
    common = logs.max(axis=0)
    factors = np.exp(logs - common)
    distance = _fold(distances * factors, walk.d, variates)
    return distance, (totals * factors).sum(axis=0), common if common.any() else None


def _fold(lengths: Block, d: int, variates: Variates) -> Block:
    """Join the rows of `lengths` at random angles, in place, and return the one that is left."""
    rows, walks = lengths.shape
    flat = lengths.reshape(-1)
    chords = variates.squared_chord(d, variates.buffer("second", (rows - 1) * walks))
    while rows > 1:
        pairs = rows // 2
        size = pairs * walks
        a, b = flat[:size], flat[(rows - pairs) * walks : rows * walks]
        cross, chords = chords[:size], chords[size:]
        cross *= a
        cross *= b
        a -= b
        np.square(a, out=a)
        a += cross
        np.sqrt(a, out=a)
        rows -= pairs
    return flat[:walks]
