"""The K law: a normal point, whose variance is itself a gamma variable."""

import math

import numpy as np
from scipy import special

from pdtext._validate import FloatArray
from pdtext.simulate._base import Sampler
from pdtext.simulate._likely_range import TAIL
from pdtext.simulate._variates import Variates


class KSampler(Sampler):
    """The point scale * sqrt(2T) * Z, with T gamma of that shape and Z standard normal."""

    def __init__(self, d: int, shape: float, scale: float) -> None:
        self.d, self._shape, self._scale = d, shape, scale

    def endpoints(self, size: int, variates: Variates) -> FloatArray:
        with np.errstate(under="ignore", over="ignore"):
            spread = self._spread(size, variates)
            return spread[:, None] * variates.rng.standard_normal((size, self.d))

    def distances(self, size: int, variates: Variates) -> FloatArray:
        with np.errstate(under="ignore", over="ignore"):
            return self._spread(size, variates) * np.sqrt(variates.rng.chisquare(self.d, size))

    def likely_range(self) -> tuple[float, float]:
        # The distance is 2 sqrt(TG) <= T + G, where G = |Z|^2 / 2 is gamma too.
        shapes = [self._shape, self.d / 2, self._shape + self.d / 2]
        t, g, both = special.gammainccinv(shapes, TAIL * min(1, self._shape)).tolist()
        return 0.0, self._scale * min(2 * math.sqrt(t * g), both)

    def _spread(self, size: int, variates: Variates) -> FloatArray:
        """Return scale * sqrt(2T), through log T, since for a small shape T can underflow."""
        log_t = np.log(variates.rng.standard_gamma(self._shape + 1, size))
        log_t += variates.log_uniform_power(1 / self._shape, size)
        return np.exp((log_t + math.log(2)) / 2 + math.log(self._scale))
