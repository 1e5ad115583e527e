"""What pdtext is measured against: the code that a user would write, and the floor."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import special

from pdtext._validate import FloatArray
from pdtext._walk_definition import definition_of
from pdtext.simulate._fold import draw_distances
from pdtext.simulate._threads import available_cores, share_tasks
from pdtext.simulate._variates import Block, Variates, block_size

_TEXTBOOK_CHUNK = 2**14


def textbook_histogram(walk: Any, size: int, edges: FloatArray) -> NDArray[np.int64]:
    """Gamma lengths, normalised Gaussian directions, sum, norm and `np.histogram`, in chunks."""
    rng = np.random.default_rng(0)
    counts = np.zeros(len(edges) - 1, np.int64)
    for start in range(0, size, _TEXTBOOK_CHUNK):
        shape = (min(_TEXTBOOK_CHUNK, size - start), walk.n)
        lengths = rng.standard_gamma(walk.q, shape)
        if definition_of(walk).fixed_length:
            lengths /= lengths.sum(axis=1, keepdims=True)
        directions = rng.standard_normal((*shape, walk.d))
        directions /= np.linalg.norm(directions, axis=2, keepdims=True)
        distances = np.linalg.norm((lengths[..., None] * directions).sum(axis=1), axis=1)
        counts += np.histogram(distances, len(counts), (edges[0], edges[-1]))[0]
    return counts


def typed_pd_pdf(r: FloatArray, d: int, n: int) -> FloatArray:
    """Eq. 27, times the area of the sphere of radius r."""
    gamma, beta = special.gamma, (n - 1) * (d - 1) / 2
    a = gamma(n * d) / (
        2 ** (n * d - 1) * np.pi ** ((d - 1) / 2) * gamma(n * (d + 1) / 2) * gamma(beta)
    )
    area = 2 * np.pi ** (d / 2) / gamma(d / 2)
    x = 1 - r**2
    return area * a * r ** (d - 1) * x ** (beta - 1) * special.hyp2f1(-n / 2, (1 - n) / 2, beta, x)


def typed_pg_pdf(r: FloatArray, d: int, n: int) -> FloatArray:
    """Eq. 6 with q = d."""
    nu = (n * (d + 1) - d) / 2
    norm = 2 ** (nu + d - 2) * special.gamma(d / 2) * special.gamma(n * (d + 1) / 2)
    return r ** (nu + d - 1) * special.kv(nu, r) / norm


def uniforms_per_walk(walk: Any) -> int:
    """Count the 32-bit uniforms that `histogram` uses for a walk, redrawn rejections apart."""

    class Counting(Variates):
        drawn = 0

        def uniform(self, out: Block, top: float = 1.0) -> Block:
            self.drawn += out.size
            return super().uniform(out, top)

    variates = Counting(np.random.default_rng(0), single=True)
    draw_distances(definition_of(walk), 1000, variates)
    return variates.drawn // 1000


def draw_bits(uniforms: int) -> None:
    """Draw the bits of that many uniforms on every core, and do nothing with them."""
    block = block_size(single=True)

    def draw(tasks: Iterator[int]) -> None:
        bits = np.random.SFC64(0)
        for _ in tasks:
            bits.random_raw(block // 2)

    share_tasks(draw, round(uniforms / block), available_cores(), lambda fraction: None)
