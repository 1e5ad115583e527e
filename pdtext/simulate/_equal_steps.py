"""Pearson's own walk, to simulate. For d = 2 and 3, `PearsonWalk` has its law."""

import math
from dataclasses import dataclass

from pdtext import _validate
from pdtext._compatibility import public
from pdtext._walk_definition import MAX_D, MAX_N, Definition
from pdtext.simulate._base import Simulation
from pdtext.simulate._walks import WalkSampler


@public("pdtext.simulate")
@dataclass(frozen=True)
class EqualSteps:
    """A walk of `n` steps of one length, each in a uniformly random direction.

    It is the limit, as q grows, of the Pearson-Dirichlet walk of total length ``n * step``.

    Parameters
    ----------
    d : int
        The dimension, at least 1.
    n : int
        The number of steps, at least 1.
    step : float, default 1
        The length of every step.

    Examples
    --------
    >>> from pdtext import simulate
    >>> walk = simulate.EqualSteps(d=2, n=3, step=2)
    >>> simulate.step_lengths(walk, 1)
    array([[2., 2., 2.]])
    """

    d: int
    n: int
    step: float = 1

    def __post_init__(self) -> None:
        object.__setattr__(self, "d", _validate.integer("d", self.d, 1, MAX_D))
        object.__setattr__(self, "n", _validate.integer("n", self.n, 1, MAX_N))
        object.__setattr__(self, "step", _validate.positive("step", self.step))

    @property
    def _definition(self) -> Definition:
        return Definition(self.d, self.n, math.inf, self.n * self.step, fixed_length=True)

    @property
    def _parts(self) -> Simulation:
        walk = self._definition
        return Simulation(sampler=WalkSampler(walk), reach=walk.reach, title=walk.title)
