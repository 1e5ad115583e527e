"""What a chi-square test is made from: counts in cells, and the cells' probabilities."""

from types import SimpleNamespace
from typing import Any, NamedTuple, Protocol, runtime_checkable

import numpy as np
from numpy.typing import ArrayLike

from pdtext._validate import FloatArray

# Below about this many expected values in a cell, Pearson's statistic is not yet chi-square.
LEAST_EXPECTED = 10


@runtime_checkable
class HasCdf(Protocol):
    """A law that can be tested against binned data. Its `sf` and `pmf` are used, if it has them."""

    def cdf(self, r: FloatArray, /) -> ArrayLike: ...


class Group(NamedTuple):
    """Some of the values, how many the law expects in their place, and words for that place."""

    size: int
    expected: float
    where: str


class Reading(NamedTuple):
    """The cells of the data, on one account of how they were stored.

    `counts` and `shares` have an entry for each bin, and then one for all that is outside.
    """

    edges: FloatArray
    counts: FloatArray
    shares: FloatArray
    extremes: tuple[Group, ...] = ()  # The smallest and the largest values, if the data were raw.
    proviso: str = ""  # What the account assumes, unless it is the usual one.
    eligible: bool = True  # Whether it may give the p-value, or can only raise a doubt.


def with_frozen_names(law: Any) -> Any:
    """Return a law, or one of SciPy's random variables under the names of a frozen one."""
    if not hasattr(law, "iccdf"):
        return law
    methods = {"cdf": law.cdf, "sf": law.ccdf, "ppf": law.icdf, "isf": law.iccdf}
    # Every variable has a `pmf`, but that of a truncated or transformed one recurses for ever.
    # A discrete one has an infinite density at each of its values.
    if np.isinf(law.pdf(law.icdf(np.array([0.05, 0.5, 0.95])))).all():
        methods["pmf"] = law.pmf
    return SimpleNamespace(support=law.support, **methods)


def tails(law: HasCdf, r: FloatArray) -> tuple[FloatArray, FloatArray]:
    """Return P(R <= r) and P(R > r)."""
    below = np.array(law.cdf(r), dtype=float)
    if hasattr(law, "pmf") and np.isnan(below).any():  # As `hypergeom` is between whole numbers.
        r = np.floor(r)
        below = np.array(law.cdf(r), dtype=float)
    return below, np.array(law.sf(r), dtype=float) if hasattr(law, "sf") else 1 - below


def atoms(law: HasCdf, r: FloatArray) -> FloatArray:
    """Return P(R = r)."""
    mass = np.zeros(r.size)
    if hasattr(law, "pmf"):
        mass[np.isfinite(r)] = law.pmf(r[np.isfinite(r)])
    for position, probability in getattr(law, "_atoms", ()):
        mass[r == position] = probability
    return mass


def shares_between(law: HasCdf, edges: FloatArray) -> FloatArray:
    """Return the probability of each bin, then that of everything outside them."""
    below, above = tails(law, edges)
    # The cdf counts an atom on an edge to the left, but every bin holds its own left edge.
    on_edge = np.append(atoms(law, edges[:-1]), 0)
    below, above = below - on_edge, above + on_edge
    # Each half is measured from its own end, so that thin tails keep their digits.
    bins = np.where(below[1:] <= 0.5, np.diff(below), -np.diff(above))
    shares = np.append(bins, below[0] + above[-1])
    if not np.all(shares > -1e-9):
        raise ValueError("law.cdf must be a number that never decreases over the histogram's edges")
    return np.where(shares > 0, np.minimum(shares, 1), 0.0)
