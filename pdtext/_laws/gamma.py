"""The Pearson-Gamma walk."""

from collections.abc import Mapping
from functools import partial
from typing import TYPE_CHECKING, Self

from numpy.typing import ArrayLike

from pdtext._compatibility import public
from pdtext._laws.walk import Walk
from pdtext._walk_definition import define

if TYPE_CHECKING:
    from pdtext._fit.result import Fit


@public("pdtext")
class PearsonGamma(Walk):
    """PG(d, n, q): n steps in random directions, with independent gamma lengths.

    The object is the law of the distance from start to end, with the methods of a frozen
    `scipy.stats` distribution. It has a closed form for q = d - 1 and d (eq. 6).

    Parameters
    ----------
    d : int
        The dimension of the space, from 1 to 10^6.
    n : int
        The number of steps, from 1 to 10^6.
    q : float or sequence of n floats, optional
        The gamma shape of each step's length, from 1e-12 to 1e12; d by default. A sequence gives
        each step its own, within the same limits as for `PearsonDirichlet`.
    scale : float, optional
        The gamma scale of each step's length, so that a step has mean length q * scale.

    Examples
    --------
    The mean square distance is n q (q + 1) scale^2:

    >>> PearsonGamma(d=3, n=5, q=2).moment(2)
    30.0

    The characteristic function of PG(2, 2, 1) is 1 / (1 + rho^2), by eq. 5:

    >>> PearsonGamma(d=2, n=2, q=1).cf([0, 1, 2])
    array([1. , 0.5, 0.2])
    """

    def __init__(self, d: int, n: int, q: ArrayLike | None = None, scale: float = 1) -> None:
        super().__init__(define(d, n, q, scale, fixed_length=False))

    @property
    def scale(self) -> float:
        """The gamma scale of each step's length."""
        return self._definition.unit

    @classmethod
    def fit(
        cls,
        data: ArrayLike,
        d: int,
        n: ArrayLike,
        *,
        resolution: float | None = None,
        fixed: Mapping[str, float] | None = None,
    ) -> "Fit[Self]":
        """Estimate q and the scale from the distances of independent walks, by maximum likelihood.

        It searches q from 1/64 to 128 (from 2^-12 to 2^24 if n = 1). It issues a `FitWarning` if
        the data can hardly identify q, or if rounding, ties or a few wild values mislead it.

        Parameters
        ----------
        data : array_like
            The distances, as a flat array or list, in any unit. A distance of 0 counts as "no
            greater than any other".
        d : int
            The dimension, which must be known.
        n : int or array_like
            The number of steps, up to 1,000: one for all the walks, or one for each distance.
        resolution : float, optional
            The data were rounded to the nearest multiple of this, or are the centres of bins this
            wide that start at 0. Each distance then counts by the probability of its stretch.
        fixed : dict, optional
            Values that are known, and so not estimated, such as `{"scale": 1}` or `{"q": 2}`.

        Returns
        -------
        Fit
            Its parameters are "q" and "scale".

        Examples
        --------
        >>> data = PearsonGamma(d=2, n=3, q=0.7, scale=40).rvs(1000, random_state=0)
        >>> low, high = PearsonGamma.fit(data, d=2, n=3).interval("scale", 0.99)
        >>> 25 < low < 40 < high < 60
        True
        """
        from pdtext._fit.result import fit

        return fit(cls(d, 2)._family, partial(cls, d), data, n, resolution, fixed)
