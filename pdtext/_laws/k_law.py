"""The K law."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Self

from numpy.typing import ArrayLike

from pdtext import _validate
from pdtext._compatibility import public
from pdtext._laws.base import Law, Parts
from pdtext._routes.k_law import k_route
from pdtext.simulate._k_law import KSampler

if TYPE_CHECKING:
    from pdtext._fit.family import Family
    from pdtext._fit.result import Fit

# Far beyond these limits, rounding would take densities and tails past an error of 1e-11.
_MAX_D = 1000
_MIN_SHAPE, _MAX_SHAPE = 1e-3, 1e6


@public("pdtext")
@dataclass(frozen=True)
class KDistribution(Law):
    """The length of a normal vector whose variance is a gamma variable: eq. 6 with m = shape.

    It is the law of scale * sqrt(2T) * norm(Z), where T is gamma of that shape and Z has d standard
    normal coordinates. For d = 2 it is the K-distribution of radar clutter, and for d = 1 the size
    of a symmetric variance-gamma variable. It has the methods of a frozen SciPy law.

    Parameters
    ----------
    d : int
        The dimension of the space, from 1 to 1,000.
    shape : float
        From 0.001 to 10^6. A small shape gives a spiky law, and a large one is nearly normal.
    scale : float, optional
        The unit of length. The mean square distance is 2 d shape scale^2.

    Examples
    --------
    The amplitude that a spiky sea of mean intensity 1.2 passes once in a million echoes:

    >>> round(float(KDistribution(d=2, shape=0.3).isf(1e-6)), 1)
    12.9
    """

    d: int
    shape: float
    scale: float = 1.0

    def __post_init__(self) -> None:
        clean = {
            "d": _validate.integer("d", self.d, 1, _MAX_D),
            "shape": _validate.positive("shape", self.shape, _MIN_SHAPE, _MAX_SHAPE),
            "scale": _validate.positive("scale", self.scale),
        }
        vars(self).update(clean)

    @classmethod
    def fit(
        cls,
        data: ArrayLike,
        d: int = 2,
        *,
        resolution: float | None = None,
        fixed: Mapping[str, float] | None = None,
    ) -> "Fit[Self]":
        """Estimate the shape and the scale from independent distances, by maximum likelihood.

        It searches shapes from 1/512 to 4,096. It issues a `FitWarning` if the data can hardly
        identify the shape, or if rounding, ties or a few wild values mislead it.

        Parameters
        ----------
        data : array_like
            The distances, as a flat array or list, in any unit: amplitudes and not intensities,
            and for d = 1 absolute values. A distance of 0 counts as "no greater than any other".
        d : int, optional
            The dimension, which must be known. It is 2L for the root of an intensity that was
            averaged over L looks.
        resolution : float, optional
            The data were rounded to the nearest multiple of this, or are the centres of bins this
            wide that start at 0. Each distance then counts by the probability of its stretch.
        fixed : dict, optional
            Values that are known, and so not estimated, such as `{"shape": 1}` or `{"scale": 2}`.

        Returns
        -------
        Fit
            Its `walk` is the fitted law, and its parameters are "shape" and "scale".

        Examples
        --------
        >>> data = KDistribution(d=2, shape=0.3, scale=5).rvs(2000, random_state=0)
        >>> low, high = KDistribution.fit(data, d=2).interval("shape", 0.99)
        >>> 0.25 < low < 0.3 < high < 0.35
        True
        """
        from pdtext._fit.result import fit

        family = cls(d, shape=1)._family
        return fit(family, lambda _, *values: cls(d, *values), data, 0, resolution, fixed)

    @property
    def _parts(self) -> Parts:
        title = f"K, d = {self.d}, shape {self.shape:g}"
        return Parts(
            route=partial(k_route, self.d, self.shape),
            unit=self.scale,
            sampler=KSampler(self.d, self.shape, self.scale),
            reach=math.inf,
            title=title if self.scale == 1 else f"{title}, scale {self.scale:g}",
        )

    @property
    def _family(self) -> "Family":
        from pdtext._fit.family import k_family

        return k_family(self.d)
