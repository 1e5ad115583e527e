"""Both tails of a law, by integrating its density inwards from each end.

Only positive numbers are added, on the log scale, so a tail keeps as many digits as the density
has, even where it underflows. The variable is the coordinate t of `Route.points_at`. The quadrature
rules are Gauss-Legendre and Gauss-Laguerre (DLMF 3.5(v)).
"""

from collections.abc import Callable

import numpy as np

from pdtext._validate import FloatArray

# Returns the logarithms of a positive function, and their absolute errors.
LogFunction = Callable[[FloatArray], tuple[FloatArray, FloatArray]]

# Twelve points are exact to rounding on a cell this wide, if the log density changes this little.
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(12)
_MAX_WIDTH, _MAX_CHANGE = 1, 3
# The cells stop at this log density, well below the least double, exp(-745). From there on the
# density is so nearly exponential in t that one Laguerre rule integrates all the rest.
_LOG_FAR = -790
_FAR_NODES, _FAR_WEIGHTS = np.polynomial.laguerre.laggauss(12)
# For the local rate of decay: a tenth of the width of the narrowest law, PG(d, 1, 1e12).
_DIFFERENCE_STEP = 1e-7
# So many cells at once keep the temporary arrays in the cache.
_BLOCK = 2048
# No cell of doubles can be divided more often than this.
_MAX_DIVISIONS = 80
# A cell may reach far past `_LOG_FAR`, so it is cut into no more parts than this at once.
_MAX_PARTS = 32


class Tails:
    """The tails at the ends of some hundreds of cells; one more rule reaches any point.

    Parameters
    ----------
    log_density
        The log density of t and its error, for a 1-D array.
    knots
        Increasing values of t, one of them in the bulk of the law. They are refined into cells.
    rates
        The rates at which the log density falls below the first knot and above the last. They
        count only if it is still above `_LOG_FAR` there: a tiny q can put most of the mass nearer
        to an end than any double.
    """

    def __init__(
        self, log_density: LogFunction, knots: FloatArray, rates: tuple[float, float]
    ) -> None:
        self._log_density, self._rates = log_density, rates
        self._knots = knots = _refine(log_density, knots)
        ends = self._log_mass_beyond(knots[[0, -1]], np.array([False, True]))
        cells = self._log_mass(knots[:-1], knots[1:])
        masses, errors = np.hstack([ends[:, :1], cells, ends[:, 1:]])
        # Row 0 holds the log of the mass beyond each knot, and row 1 the log of its error.
        both = np.array([masses, masses + np.log(errors)])
        self._below = np.logaddexp.accumulate(both, axis=1)[:, :-1]
        self._above = np.logaddexp.accumulate(both[:, ::-1], axis=1)[:, -2::-1]
        self.log_total = np.logaddexp.reduce(masses)
        self._median = knots[np.abs(self._below[0] - self._above[0]).argmin()]

    def __call__(self, t: FloatArray, *, upper: bool) -> tuple[FloatArray, FloatArray]:
        """Return the log of the upper or the lower tail, and its error."""
        knots = self._knots
        # Integrate the smaller tail, from the next knot outwards. The other is its complement.
        high = t > self._median
        inside = np.clip(t, knots[0], knots[-1])
        outer = np.maximum(np.searchsorted(knots, inside) - ~high, 0)
        beyond, beyond_error = np.where(high, self._above[:, outer], self._below[:, outer])
        part, error = self._log_mass(inside, knots[outer])
        log = np.logaddexp(beyond, part)
        error = error * np.exp(part - log) + np.exp(beyond_error - log)
        if (far := t != inside).any():
            log[far], error[far] = self._log_mass_beyond(t[far], t[far] > knots[0])
        log = np.minimum(log - self.log_total, 0)
        complement = np.where(log < -1, np.log1p(-np.exp(log)), np.log(-np.expm1(log)))
        same = high == upper
        return np.where(same, log, complement), error * np.where(same, 1, np.exp(log - complement))

    def _log_mass(self, start: FloatArray, end: FloatArray) -> FloatArray:
        """Return two rows: the log probability between each start and end, and its error."""
        result = np.empty((2, start.size))
        for first in range(0, start.size, _BLOCK):
            block = slice(first, first + _BLOCK)
            half = (end[block] - start[block]) / 2
            logs, errors = self._at(start[block, None] + half[:, None] * (1 + _NODES))
            total = (np.exp(logs - logs[:, :1]) * _WEIGHTS).sum(axis=1)
            result[:, block] = logs[:, 0] + np.log(total * np.abs(half)), errors.max(axis=1)
        return result

    def _log_mass_beyond(self, t: FloatArray, upper: np.ndarray) -> FloatArray:
        """Return two rows: the log probability above t (or below it), and its error."""
        outwards = np.where(upper, 1, -1)[:, None]
        log, further = self._at(t[:, None] + outwards * [0, _DIFFERENCE_STEP])[0].T
        limiting = np.where(upper, self._rates[1], self._rates[0])
        rate = np.where(log < _LOG_FAR, np.abs(log - further) / _DIFFERENCE_STEP, limiting)
        logs, errors = self._at(t[:, None] + outwards * _FAR_NODES / rate[:, None])
        terms = logs + _FAR_NODES + np.log(_FAR_WEIGHTS)
        mass = np.logaddexp.reduce(terms, axis=1) - np.log(rate)
        error = (errors * _FAR_WEIGHTS).sum(axis=1)
        # The rate overflows only where the log density is so large that nothing else counts.
        return np.where(np.isfinite(mass), [mass, error], [log, np.zeros_like(log)])

    def _at(self, t: FloatArray) -> tuple[FloatArray, FloatArray]:
        logs, errors = self._log_density(t.ravel())
        return logs.reshape(t.shape), errors.reshape(t.shape)


def _refine(log_density: LogFunction, knots: FloatArray) -> FloatArray:
    """Divide the cells until the Legendre rule suits each, and drop those beyond `_LOG_FAR`."""
    logs = log_density(knots)[0]
    for _ in range(_MAX_DIVISIONS):
        matters = np.flatnonzero(logs > _LOG_FAR)
        kept = slice(max(matters[0] - 1, 0), matters[-1] + 2)
        knots, logs = knots[kept], logs[kept]
        # Knots that are one apart may be a little further apart after rounding.
        widths = np.diff(knots)
        excess = np.maximum(np.abs(np.diff(logs)) / _MAX_CHANGE, widths / (1.001 * _MAX_WIDTH))
        coarse = (excess > 1) & (np.maximum(logs[:-1], logs[1:]) > _LOG_FAR)
        if not coarse.any():
            return knots
        parts = np.where(coarse, np.minimum(np.ceil(excess), _MAX_PARTS), 1)
        index = np.append(0, np.cumsum(parts))
        knots = np.interp(np.arange(index[-1] + 1), index, knots)
        logs = log_density(knots)[0]
    raise ValueError("the density jumps. Near an end, write it with points.log_r and points.gap")
