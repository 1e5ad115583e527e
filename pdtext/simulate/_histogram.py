"""Count the distances of many walks without storing them."""

import dataclasses
from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pdtext import _validate
from pdtext._compatibility import public
from pdtext._validate import FloatArray
from pdtext.simulate._arguments import Seed, generator
from pdtext.simulate._base import Sampler, Simulable, simulation_of
from pdtext.simulate._bins import add_counts, make_edges
from pdtext.simulate._progress import progress
from pdtext.simulate._threads import available_cores, share_tasks
from pdtext.simulate._variates import Block, Variates, block_size

MAX_WALKS = 10**13
MAX_WORKERS = 1024
_BLOCKS_PER_TASK = 8  # Some milliseconds: enough to repay a new generator, and soon interrupted.


@public("pdtext.simulate")
@dataclasses.dataclass(frozen=True, eq=False, repr=False)
class Histogram:
    """The result of `histogram`.

    Attributes
    ----------
    counts : ndarray of int
        The number of walks in each bin. A bin holds its left edge; the last holds both edges.
    edges : ndarray of float
        The edges of the bins, one more than there are counts.
    outside : int
        The number of walks that fell in no bin.

    Examples
    --------
    >>> from pdtext import simulate
    >>> h = simulate.histogram(simulate.EqualSteps(d=2, n=4), 1000, bins=2, rng=0)
    >>> h
    <Histogram of 1,000 walks: 2 bins from 0 to 4, 0 outside>
    >>> h.centres
    array([1., 3.])
    """

    counts: NDArray[np.int64]
    edges: FloatArray
    outside: int

    @property
    def size(self) -> int:
        """The number of walks, those outside included."""
        return int(self.counts.sum()) + self.outside

    @property
    def centres(self) -> FloatArray:
        """The middle of each bin."""
        return self.edges[:-1] / 2 + self.edges[1:] / 2

    @property
    def density(self) -> FloatArray:
        """The fraction of all the walks in each bin, over its width, which estimates `pdf`."""
        return self.counts / max(self.size, 1) / np.diff(self.edges)

    def __repr__(self) -> str:
        return (
            f"<Histogram of {self.size:,} walks: {len(self.counts):,} bins "
            f"from {self.edges[0]:g} to {self.edges[-1]:g}, {self.outside:,} outside>"
        )


def histogram(
    walk: Simulable,
    size: int,
    bins: int | ArrayLike = 100,
    range: tuple[float, float] | None = None,
    rng: Seed = None,
    workers: int | None = None,
) -> Histogram:
    """Simulate `size` walks and count their distances, in memory that does not grow with `size`.

    A run of more than a second shows a progress bar in a terminal or in Jupyter, unless the
    environment variable PDTEXT_PROGRESS is 0. Ctrl-C stops it.

    Parameters
    ----------
    walk : law or EqualSteps
    size : int
        The number of walks, up to 10^13.
    bins : int or array_like, default 100
        The number of equal bins, up to 10^6, or their edges in increasing order.
    range : (float, float), optional
        The outer edges, when `bins` is a number. The default misses about one walk in a million
        at most. For a walk of fixed length and up to 20 steps it runs from 0 to that length.
        The particles on a flight's front are counted in the bin that holds the front.
    rng : int, sequence of int, numpy.random.Generator or None
        A seed, or a generator, which advances. None gives fresh randomness.
    workers : int, optional
        The number of threads; by default, one for each available core. The counts for a given
        seed do not depend on it.

    Returns
    -------
    Histogram
        Its `counts` and `outside` add up to `size`.

    Examples
    --------
    Four unit steps in the plane end within distance 1 once in five walks.

    >>> from pdtext import simulate
    >>> h = simulate.histogram(simulate.EqualSteps(d=2, n=4), 10**6, bins=[0, 1], rng=0)
    >>> round(int(h.counts[0]) / h.size, 2)
    0.2
    """
    law = simulation_of(walk)
    size = _validate.integer("size", size, 0, MAX_WALKS)
    edges = make_edges(law, bins, range)
    if workers is None:
        workers = available_cores()
    else:
        workers = _validate.integer("workers", workers, 1, MAX_WORKERS)
    job = _Job(law.sampler, size, edges, generator(rng))
    with progress(size) as report:
        counts = np.sum(share_tasks(job.count, job.tasks, workers, report), axis=0)
    return Histogram(counts, edges, size - int(counts.sum()))


class _Job:
    """A histogram cut into tasks. Each has its own random stream, so any thread may take it."""

    def __init__(
        self, sampler: Sampler, size: int, edges: FloatArray, rng: np.random.Generator
    ) -> None:
        self.thresholds: Block = sampler.thresholds(edges)
        self.sampler, self.single = sampler, False
        if in_single := sampler.in_single(size, edges):
            (self.sampler, unit), self.single = in_single, True
            with np.errstate(over="ignore", under="ignore"):
                self.thresholds = (self.thresholds / unit).astype(np.float32)
        self.block_walks = sampler.per_block(block_size(self.single))
        self.size = size
        self.entropy = rng.integers(2**32, size=4).tolist()
        self.task_walks = self.block_walks * (_BLOCKS_PER_TASK if self.block_walks > 1 else 1)
        self.tasks = -(-size // self.task_walks)

    def count(self, tasks: Iterator[int]) -> NDArray[np.int64]:
        """Return the counts of the given tasks, added together."""
        counts = np.zeros(len(self.thresholds) - 1, np.int64)
        variates = Variates(self._stream(0), self.single)
        draw = self.sampler.distances
        for task in tasks:
            variates.rng = self._stream(task)
            end = min((task + 1) * self.task_walks, self.size)
            for start in range(task * self.task_walks, end, self.block_walks):
                distances = draw(min(self.block_walks, end - start), variates)
                add_counts(counts, distances, self.thresholds)
        return counts

    def _stream(self, task: int) -> np.random.Generator:
        seed = np.random.SeedSequence(self.entropy, spawn_key=(task,))
        return np.random.Generator(np.random.SFC64(seed))  # The quickest of NumPy's generators.
