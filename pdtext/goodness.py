"""Test whether distances, raw or in bins, were drawn from a law."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from pdtext import _validate
from pdtext._goodness.cells import LEAST_EXPECTED, Group, HasCdf, Reading, with_frozen_names
from pdtext._goodness.histograms import Binned, read_binned, read_pair
from pdtext._goodness.raw import read_raw
from pdtext._validate import FloatArray
from pdtext._warnings import FitWarning, warn

__all__ = ["ChiSquare", "chi_square"]

# Pooling hides a value that the law all but forbids, so such values are looked for apart. That
# search rejects a right law less often than this, which no ordinary p-value can notice.
_FORBIDDEN = 1e-6
# Some would reject a law at the first of these p-values, and all would at the second.
_SUSPECT, _REJECTED = 0.1, 1e-4
# Two accounts of how the data were stored disagree if one p-value is this many times the other.
_DISAGREE = 100
# So do they if one of these lies between them, and the larger cannot be given in its place.
_USUAL_LEVELS = (0.05, 0.01, 0.001)
_ADVICE = (
    "The data cannot show whether that is so. To settle it, pass (counts, edges), with the edges "
    "between which the unrounded values lay"
)


@dataclass(frozen=True, eq=False)
class ChiSquare:
    """The result of `chi_square`.

    Attributes
    ----------
    statistic : float
        Pearson's sum of (count - expected)^2 / expected, over the pooled cells.
    dof : int
        Its degrees of freedom: the pooled cells, less one, less `fitted`.
    pvalue : float
        The chance of a statistic at least as large, if the law is right. If `forbidden` names
        some values, it is the smaller chance of seeing those.
    expected : ndarray
        The count that the law expects in each bin.
    residuals : ndarray
        Count minus expected in each bin, in binomial standard errors. It is infinite where a
        walk ended in a bin that the law forbids.
    forbidden : str
        The values that the law all but forbids, if they and not the statistic decide `pvalue`.
        Otherwise it is empty.
    edges : ndarray
        The edges of the bins.
    """

    statistic: float
    dof: int
    pvalue: float
    expected: FloatArray = field(repr=False)
    residuals: FloatArray = field(repr=False)
    forbidden: str = ""
    edges: FloatArray = field(default_factory=lambda: np.empty(0), repr=False)

    def __repr__(self) -> str:
        forbidden = f", forbidden={self.forbidden!r}" if self.forbidden else ""
        numbers = f"statistic={self.statistic}, dof={self.dof}, pvalue={self.pvalue}"
        return f"ChiSquare({numbers}{forbidden})"


def chi_square(
    data: ArrayLike | Binned | None = None,
    law: HasCdf | None = None,
    fitted: int = 0,
    *,
    histogram: Binned | None = None,
) -> ChiSquare:
    """Test whether distances were drawn from a law, by Pearson's chi-square.

    Neighbouring cells are pooled until each expects ten distances. Values that the law all but
    forbids reject it, however few they are. Values may have been rounded, to a grid or to
    significant figures, or replaced by the centres of bins: no cell then cuts a step.

    Parameters
    ----------
    data : array of distances, result of `simulate.histogram`, or result of `numpy.histogram`
        Raw distances go into bins of equal probability, with finer ones in the tails. Walks
        outside the bins of a `Histogram` form one more cell. NumPy's pair does not count them, so
        it is tested against the law within its range. A bin holds its left edge, and the last
        holds both. Counts cannot show rounding, so pass rounded values raw.
    law : any law of this package, or a SciPy distribution or random variable, even a discrete one
        For binned data a `cdf` is enough. Raw distances need `ppf` and `isf` too.
    fitted : int, optional
        How many of the law's parameters were estimated from these data. Each costs one degree
        of freedom.
    histogram : optional
        Another name for `data`.

    Warns
    -----
    FitWarning
        If the law is rejected, but the way in which the data were stored may be to blame: it would
        pass had they been rounded down or up, or their ties fit no single grid.

    Examples
    --------
    >>> from pdtext import PearsonDirichlet, goodness
    >>> r = PearsonDirichlet(3, 5).rvs(100_000, random_state=0)
    >>> goodness.chi_square(r, PearsonDirichlet(3, 5)).pvalue > 1e-4
    True
    >>> goodness.chi_square(r, PearsonDirichlet(3, 5, q=2)).pvalue < 1e-20
    True
    >>> goodness.chi_square(r.round(2), PearsonDirichlet(3, 5)).pvalue > 1e-4
    True
    """
    given = [x for x in (data, histogram) if x is not None]
    if len(given) != 1:
        raise TypeError("data must be given once: distances, or a histogram of them")
    if not isinstance(law, HasCdf):
        raise TypeError(f"law must have a cdf method, got a {type(law).__name__}")
    fitted = _validate.integer("fitted", fitted, 0, 10**6)
    with np.errstate(all="ignore"):
        readings, doubt = _read(given[0], with_frozen_names(law))
        tests = [(_test(reading, fitted), reading) for reading in readings]
    if any(math.isnan(test.pvalue) for test, reading in tests if not reading.proviso):
        raise ValueError(
            f"a chi-square test needs {2 + fitted} cells that each expect {LEAST_EXPECTED} walks; "
            f"these {readings[0].counts.sum():.0f} are too few walks, or they lie in too few bins "
            "or are rounded to too few values"
        )
    return _verdict(tests, doubt)


def _verdict(tests: list[tuple[ChiSquare, Reading]], doubt: str) -> ChiSquare:
    """Choose among the tests of the same data, and warn if storage may be what rejects the law."""
    untested = [reading.proviso for test, reading in tests if math.isnan(test.pvalue)]
    tests = sorted((each for each in tests if each[0].pvalue >= 0), key=lambda t: -t[0].pvalue)
    kindest, proviso = tests[0][0].pvalue, tests[0][1].proviso
    result = next(test for test, reading in tests if not reading.proviso)
    disputed = kindest > _DISAGREE * result.pvalue
    if not disputed:
        # The largest p-value keeps the level whichever account is true, and here it costs little.
        result = next(test for test, reading in tests if reading.eligible)
    disputed |= any(result.pvalue < level <= kindest for level in _USUAL_LEVELS)
    if doubt and result.pvalue < _SUSPECT:
        cause = f"{doubt}, and that alone can reject a true law"
    elif disputed and kindest > _REJECTED:
        cause = f"it is {kindest:.2g} if {proviso}. {_ADVICE}"
    elif untested and result.pvalue < _REJECTED:
        cause = f"there are too few cells for a test if {untested[0]}. {_ADVICE}"
    else:
        return result
    warn(f"the p-value, {result.pvalue:.2g}, may be too small: {cause}", FitWarning)
    return result


def _read(data: ArrayLike | Binned, law: HasCdf) -> tuple[list[Reading], str]:
    """Return the cells on each account of the data, the usual first, and words for odd ties."""
    if isinstance(data, Binned):
        return read_binned(data, law), ""
    if isinstance(data, tuple | list) and len(data) == 2 and not np.isscalar(data[0]):
        return read_pair(np.asarray(data[0]), np.asarray(data[1]), law), ""
    return read_raw(data, law)


def _test(reading: Reading, fitted: int) -> ChiSquare:
    """Return the test of one reading. Its p-value is NaN if there are too few cells."""
    edges, counts, shares, extremes = reading[:4]
    expected = counts.sum() * shares
    pooled_counts, pooled_expected = _pool(counts, expected)
    dof = max(len(pooled_counts) - 1 - fitted, 0)
    chance, forbidden = _least_likely([*extremes, *_rarest_cell(edges, counts, expected)])
    chance *= len(extremes) + len(counts)  # Bonferroni's bound, over all that was looked at.
    if counts[shares == 0].any():
        statistic, pvalue = math.inf, 0.0
    else:
        statistic = np.sum((pooled_counts - pooled_expected) ** 2 / pooled_expected)
        # Far values can stretch NumPy's bins until one holds all the rest, and no dof is left.
        pvalue = special.chdtrc(dof, statistic) if dof > 0 else math.nan
        if chance < np.fmin(pvalue, _FORBIDDEN):
            pvalue = chance
        else:
            forbidden = ""
    residuals = (counts - expected) / np.sqrt(expected * (1 - shares))
    residuals[counts == expected] = 0.0
    return ChiSquare(
        float(statistic), dof, float(pvalue), expected[:-1], residuals[:-1], forbidden, edges
    )


def _pool(counts: FloatArray, expected: FloatArray) -> tuple[FloatArray, FloatArray]:
    """Return the counts and the expected counts, with neighbouring cells joined until full."""
    starts, running = [0], 0.0
    for cell, value in enumerate(expected):
        running += value
        if running >= LEAST_EXPECTED * (1 - 1e-9):  # A cell cut to hold ten may round to less.
            starts.append(cell + 1)
            running = 0.0
    # What is left over joins the last full cell.
    starts = starts[:-1] or [0]
    return np.add.reduceat(counts, starts), np.add.reduceat(expected, starts)


def _rarest_cell(edges: FloatArray, counts: FloatArray, expected: FloatArray) -> Iterator[Group]:
    """Yield the least likely of the occupied cells that pooling would hide, if there is one."""
    thin = np.flatnonzero((expected < LEAST_EXPECTED) & (counts > 0))
    if thin.size:
        cell = thin[special.gammainc(counts[thin], expected[thin]).argmin()]
        inside = cell < len(edges) - 1
        where = f"from {edges[cell]:.6g} to {edges[cell + 1]:.6g}" if inside else "outside the bins"
        yield Group(int(counts[cell]), expected[cell], where)


def _least_likely(groups: list[Group]) -> tuple[float, str]:
    """Return the least Poisson chance that a group is so large, and a sentence on the culprits."""
    if not groups:
        return 1.0, ""
    chances = [float(special.gammainc(group.size, group.expected)) for group in groups]
    # Name all the values that would be forbidden even alone, or else the least likely group.
    alone = [group for group in groups if group.expected < _FORBIDDEN]
    worst = int(np.argmin(chances))
    size, expected, where = max(alone, key=lambda group: group.size, default=groups[worst])
    values = f"{size:,} value{'s' * (size > 1)}"
    return chances[worst], f"{values} {where}, where the law expects {expected:.2g}"


def __dir__() -> list[str]:
    """Keep this module's own imports out of tab completion."""
    return __all__
