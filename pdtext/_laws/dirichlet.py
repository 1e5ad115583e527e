"""The Pearson-Dirichlet walk."""

from collections.abc import Mapping
from functools import partial
from typing import TYPE_CHECKING, Self

from numpy.typing import ArrayLike

from pdtext import _validate
from pdtext._compatibility import public
from pdtext._laws.walk import Walk
from pdtext._walk_definition import define

if TYPE_CHECKING:
    from pdtext._fit.result import Fit


@public("pdtext")
class PearsonDirichlet(Walk):
    """PD(d, n, q): n steps in random directions, whose lengths share a fixed total.

    The object is the law of the distance from start to end, with the methods of a frozen
    `scipy.stats` distribution. It has a closed form for q = d/2 - 1, d - 1 and d (eq. 43).

    Parameters
    ----------
    d : int
        The dimension of the space, from 2 to 10^6.
    n : int
        The number of steps, from 2 to 10^6.
    q : float or sequence of n floats, optional
        The Dirichlet parameter of the step lengths, from 1e-12 to 1e12; d by default. The larger
        it is, the more alike the steps are. A sequence gives each step its own. If they differ,
        the law is evaluated for integers from d - 1 up, while the sum of q - d + 1 is below 2,000.
        Other values have `rvs`, `simulate` and the even moments, and the rest raises `ValueError`.
    length : float, optional
        The total length of the steps.

    Examples
    --------
    The mean square distance is (d + 1) / (nd + 1), by eq. C-2:

    >>> walk = PearsonDirichlet(d=3, n=5)
    >>> walk.moment(2)
    0.25

    Three steps in the plane with q = 1 end anywhere in the disc with equal probability:

    >>> PearsonDirichlet(d=2, n=3, q=1, length=10).cdf([1, 5, 9])
    array([0.01, 0.25, 0.81])

    Two steps in space with the parameters 2 and 3 fill the ball in the same way:

    >>> PearsonDirichlet(d=3, n=2, q=(2, 3), length=10).cdf([1, 5, 9])
    array([0.001, 0.125, 0.729])
    """

    def __init__(self, d: int, n: int, q: ArrayLike | None = None, length: float = 1) -> None:
        super().__init__(define(d, n, q, length, fixed_length=True))

    @property
    def length(self) -> float:
        """The total length of the steps."""
        return self._definition.unit

    @classmethod
    def fit(
        cls,
        data: ArrayLike,
        d: int,
        n: ArrayLike,
        length: float = 1,
        *,
        resolution: float | None = None,
        fixed: Mapping[str, float] | None = None,
    ) -> "Fit[Self]":
        """Estimate q from the distances of independent walks, by maximum likelihood.

        It searches q from 1/64 to 128. It issues a `FitWarning` if the data can hardly identify q,
        or if rounding, ties or a few wild values mislead it.

        Parameters
        ----------
        data : array_like
            The distances, as a flat array or list. A distance of 0, or within one part in 10^6 of
            the length, counts as "at least as extreme as any other".
        d : int
            The dimension, which must be known.
        n : int or array_like
            The number of steps, up to 1,000: one for all the walks, or one for each distance.
        length : float, optional
            The total length of the steps. If the walks differ in it, divide each distance by its
            own, and leave this at 1.
        resolution : float, optional
            The data were rounded to the nearest multiple of this, or are the centres of bins this
            wide that start at 0. Each distance then counts by the probability of its stretch.
        fixed : dict, optional
            `{"q": 2}` estimates nothing, and gives the `loglik` of that law to compare with.

        Returns
        -------
        Fit
            Its one parameter is "q".

        Examples
        --------
        >>> data = PearsonDirichlet(d=2, n=3, q=0.7).rvs(1000, random_state=0)
        >>> low, high = PearsonDirichlet.fit(data, d=2, n=3).interval("q", 0.99)
        >>> 0.5 < low < 0.7 < high < 1
        True
        """
        from pdtext._fit.result import fit

        if _validate.is_sequence(length):
            raise TypeError(
                "length must be one number. For walks of different total lengths, divide each "
                "distance by its own, and leave `length` out"
            )
        family = cls(d, 2, length=length)._family
        return fit(family, partial(cls, d, length=length), data, n, resolution, fixed)
