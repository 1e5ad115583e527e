"""Pearson's own problem, the distance reached by n unit steps, in the plane and in space."""

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import partial

from pdtext import _validate
from pdtext._compatibility import public
from pdtext._laws.base import Law, Parts
from pdtext._routes.unit_steps.methods import MAX_EXACT, even_moment, unit_steps
from pdtext._walk_definition import Definition
from pdtext.simulate._walks import WalkSampler

_MAX_N = 1000


@public("pdtext")
@dataclass(frozen=True)
class PearsonWalk(Law):
    """The exact law of the distance after `n` unit steps in random directions.

    In the plane this is Pearson's problem. In space it is Rayleigh's, and the freely jointed chain
    of polymer physics. Densities and both tails have a relative error below 1e-10. In the plane the
    density is infinite at r = 2 for two steps, and at r = 1 for three.

    Parameters
    ----------
    n : int
        The number of steps, from 2 to 1,000.
    d : int, optional
        The dimension, 2 or 3. `simulate.EqualSteps` simulates any dimension and any n.

    Examples
    --------
    >>> print(f"{PearsonWalk(4).cdf(1):.10f}  {PearsonWalk(4).pdf(1):.10f}")
    0.2000000000  0.3299338011
    >>> [PearsonWalk(3).even_moment(k) for k in range(4)]
    [1, 3, 15, 93]

    A chain of three links in space has its ends within one link of each other one time in six:

    >>> print(f"{PearsonWalk(3, d=3).cdf(1):.10f}")
    0.1666666667
    """

    n: int
    d: int = 2

    def __post_init__(self) -> None:
        advice = "simulate.EqualSteps(d, n) simulates such a walk"
        object.__setattr__(self, "n", _validate.integer("n", self.n, 2, _MAX_N, advice=advice))
        object.__setattr__(self, "d", _validate.integer("d", self.d, 2, 3, advice=advice))

    def even_moment(self, k: int) -> int | Fraction:
        """Return the mean of the distance to the power 2k, exactly, for k from 0 to 200.

        In space it is a Fraction. In the plane it is an int: the sum of the squares of the
        multinomial coefficients of k into n parts.
        """
        moment = even_moment(self.d, self.n, _validate.integer("k", k, 0, MAX_EXACT))
        return int(moment) if self.d == 2 else moment

    @property
    def _definition(self) -> Definition:
        return Definition(self.d, self.n, math.inf, float(self.n), fixed_length=True)

    @property
    def _parts(self) -> Parts:
        walk = self._definition
        return Parts(
            route=partial(unit_steps, self.d, self.n),
            sampler=WalkSampler(walk),
            reach=walk.reach,
            title=walk.title,
        )
