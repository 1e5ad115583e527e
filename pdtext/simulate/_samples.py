"""Samples that the user keeps: step lengths, paths, endpoints and distances, all in double."""

import numpy as np

from pdtext._validate import FloatArray
from pdtext.simulate._arguments import Seed, allocate, blocks, generator, require_finite
from pdtext.simulate._base import Simulable, simulation_of
from pdtext.simulate._variates import Variates


def step_lengths(walk: Simulable, size: int, rng: Seed = None) -> FloatArray:
    """Draw the lengths of the steps of `size` walks.

    Parameters
    ----------
    walk : PearsonDirichlet, PearsonGamma, PearsonWalk, RandomFlight or EqualSteps
    size : int
        The number of walks. The result may hold up to 10^9 numbers.
    rng : int, sequence of int, numpy.random.Generator or None
        A seed, or a generator, which advances. None gives fresh randomness.

    Returns
    -------
    ndarray of shape (size, n)
        For a flight, n is the most legs that any particle flew. The others end in zeros.

    Examples
    --------
    >>> from pdtext import PearsonDirichlet, simulate
    >>> simulate.step_lengths(PearsonDirichlet(d=3, n=5, length=2), 3, rng=0).sum(axis=1)
    array([2., 2., 2.])
    """
    law = simulation_of(walk)
    return require_finite(law.sampler.step_lengths(size, Variates(generator(rng))), law.title)


def paths(walk: Simulable, size: int, rng: Seed = None) -> FloatArray:
    """Draw `size` walks, each as the points that it visits, starting at the origin.

    Parameters
    ----------
    walk, size, rng
        As for `step_lengths`.

    Returns
    -------
    ndarray of shape (size, n + 1, d)
        For a flight, n is the most legs that any particle flew. The others repeat their last point.

    Examples
    --------
    >>> from pdtext import PearsonDirichlet, simulate
    >>> sample = simulate.paths(PearsonDirichlet(d=3, n=5), 10, rng=0)
    >>> sample.shape
    (10, 6, 3)
    >>> sample[0, 0]
    array([0., 0., 0.])
    """
    law = simulation_of(walk)
    return require_finite(law.sampler.paths(size, Variates(generator(rng))), law.title)


def endpoints(walk: Simulable, size: int, rng: Seed = None) -> FloatArray:
    """Draw the endpoints of `size` walks, by adding up their steps as vectors.

    With the same `size` and seed, they are the last points of `paths`.

    Parameters
    ----------
    walk, size, rng
        As for `step_lengths`. The walk may be any law.

    Returns
    -------
    ndarray of shape (size, d)

    Examples
    --------
    >>> from pdtext import PearsonGamma, simulate
    >>> simulate.endpoints(PearsonGamma(d=2, n=4), 1000, rng=0).shape
    (1000, 2)
    """
    law, variates = simulation_of(walk), Variates(generator(rng))
    sampler = law.sampler
    sample = allocate(size, sampler.d)
    for block in blocks(sample, sampler.per_block(variates.block_size // sampler.d)):
        block[:] = sampler.endpoints(len(block), variates)
    return require_finite(sample, law.title)


def distances(walk: Simulable, size: int, rng: Seed = None) -> FloatArray:
    """Draw the distances from start to end of `size` walks.

    No coordinates are formed, so the cost does not grow with d.

    Parameters
    ----------
    walk, size, rng
        As for `step_lengths`. The walk may be any law. A `RandomFlight` is followed as a vector.

    Returns
    -------
    ndarray of shape (size,)

    Examples
    --------
    The mean square distance of n unit steps is n.

    >>> from pdtext import simulate
    >>> r = simulate.distances(simulate.EqualSteps(d=2, n=7), 100_000, rng=0)
    >>> round((r**2).mean())
    7
    """
    law, variates = simulation_of(walk), Variates(generator(rng))
    sample = allocate(size)
    for block in blocks(sample, law.sampler.per_block(variates.block_size)):
        np.minimum(law.sampler.distances(len(block), variates), law.reach, out=block)
    return require_finite(sample, law.title)
