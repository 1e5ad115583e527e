"""Sort distances into those that enter a likelihood by a density, and those by a probability."""

import math
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np
from numpy.polynomial import chebyshev
from numpy.typing import NDArray

from pdtext._fit.data import ROUNDING, Distances, are_centres, blocks
from pdtext._routes.base import Points
from pdtext._validate import FloatArray

# A cell's probability is its width times the density at its middle, to about 1e-5, once it is this
# narrow beside the spread of the data and beside its distance from each end of the support.
# A difference of two tails would be slower there, and in the end would lose all its digits.
_NARROW = 0.01

# On a panel this wide in log r, a polynomial through these nodes matches the log density of the K
# law to about 1e-13, since that is analytic within pi/2 of the real axis.
_PANEL = 0.5
_NODES = chebyshev.chebpts1(12)
_TO_WEIGHTS = np.linalg.inv(chebyshev.chebvander(_NODES, _NODES.size - 1).T)
# The fields of a Sample that are Points.
_POINTS = ("inside", "nearest", "farthest")


class Cells(NamedTuple):
    """Rounded distances: `counts[i]` of them lie between edge `first[i]` and the next."""

    edges: Points
    first: NDArray[np.intp]
    counts: NDArray[np.intp]


@dataclass(frozen=True)
class Sample:
    """The distances of the walks that have `n` steps, divided by their length if they have one.

    Those `inside` enter by their density, each `weights` times if that is given. At an end of the
    support the density is 0 or infinite, so a distance there is censored: it says only "no farther
    than `nearest`" or "no nearer than `farthest`". Those two and `log_mean` come from all the data.
    """

    size: int
    log_mean: float
    inside: Points
    at_origin: int
    at_edge: int
    nearest: Points
    farthest: Points
    weights: FloatArray | None = None
    resolution: float = 0.0
    cells: Cells | None = None
    n: int = 0

    def inside_weights(self) -> FloatArray:
        """Return how many times each point inside counts."""
        return np.broadcast_to(1.0, self.inside.r.shape) if self.weights is None else self.weights

    def as_plain(self) -> dict[str, Any]:
        """Return the fields as numbers, arrays and tuples, for a pickle."""
        plain = vars(self) | {name: _forms(getattr(self, name)) for name in _POINTS}
        return plain | {"cells": self.cells and (_forms(self.cells.edges), *self.cells[1:])}

    @classmethod
    def from_plain(cls, plain: dict[str, Any]) -> "Sample":
        """Undo `as_plain`."""
        fields: dict[str, Any] = plain | {name: Points(*plain[name]) for name in _POINTS}
        if cells := plain["cells"]:
            fields["cells"] = Cells(Points(*cells[0]), *cells[1:])
        return cls(**fields)

    def brought_up_to_date(self, n: int) -> "Sample":
        """Return a sample that release 0.1 or 0.2 stored, with the fields that it lacks."""
        # The mean only starts a search, and a stored fit has finished its own.
        size = self.inside.r.size + self.at_origin + self.at_edge
        fields: dict[str, Any] = {"size": size, "log_mean": 0.0, **vars(self), "n": n}
        return Sample(**fields)


def _forms(points: Points) -> tuple[FloatArray, ...]:
    return points.r, points.log_r, points.gap


def arrange(data: Distances, length: float, resolution: float) -> list[Sample]:
    """Return a sample for each number of steps. `length` may be infinite, and `resolution` 0."""
    r, unit = data.r, length if length < math.inf else 1.0
    reach = length * (1 - ROUNDING)
    mean = sum((block / r[-1]).sum() for block in blocks(r)) / r.size
    # The distances from `low` to `high`, but not those two, lie away from the ends.
    low, high = 0.0, reach
    if resolution:
        shift = are_centres(r, resolution) / 2
        # Bins that start at 0 have their edges on the multiples.
        low = (0.5 + shift) * resolution
        high = (np.ceil(reach / resolution - 0.5 - shift) - 0.5 + shift) * resolution
        ends = low, high
        spread = r[-1] * math.sqrt(sum(((b / r[-1] - mean) ** 2).sum() for b in blocks(r)) / r.size)
        margin = resolution / _NARROW if resolution <= _NARROW * spread else math.inf
    elif (rest := r[_between(r, low, high)]).size:
        # A fixed bound would let one censored distance outweigh all the others.
        ends = rest[0], rest[-1]
    else:
        ends = unit * ROUNDING, reach
    bounds, samples = Points.at(np.array(ends), unit), []
    for n, index in data.groups():
        own = r[index]
        away = _between(own, low, high)
        rest, cells = own[away], None
        if resolution:
            narrow = _between(rest, margin, length - margin) if margin < math.inf else slice(0, 0)
            wide = np.append(rest[: narrow.start], rest[narrow.stop :])
            rest, cells = rest[narrow], _cells(wide, resolution, shift, unit) if wide.size else None
        samples.append(
            Sample(
                size=own.size,
                log_mean=float(np.log(r[-1]) + np.log(mean)),
                inside=Points.at(rest, unit),
                at_origin=away.start,
                at_edge=own.size - away.stop,
                nearest=bounds[:1],
                farthest=bounds[1:],
                resolution=resolution,
                cells=cells,
                n=n,
            )
        )
    return samples


def condense(sample: Sample) -> Sample:
    """Return a sample of a few hundred weighted points, with the same likelihood under a K law.

    The distances in each panel of log r give way to its nodes. The weights keep the sum of every
    polynomial of lower degree than there are nodes, and so that of any smooth function.
    """
    r = sample.inside.r
    if not r.size:
        return sample
    first, last = np.floor(np.log(r[[0, -1]]) / _PANEL)
    panels = np.arange(first, last + 1)
    logs, weights = [], []
    for panel, own in zip(
        panels, np.split(r, np.searchsorted(r, np.exp(_PANEL * panels[1:]))), strict=True
    ):
        if own.size > _NODES.size:
            x = (2 * (np.log(block) / _PANEL - panel) - 1 for block in blocks(own))
            sums = sum(chebyshev.chebvander(each, _NODES.size - 1).sum(axis=0) for each in x)
            logs.append(_PANEL * (panel + (1 + _NODES) / 2))
            weights.append(_TO_WEIGHTS @ sums)
        else:
            logs.append(np.log(own))
            weights.append(np.ones_like(own))
    return replace(sample, inside=Points.from_log(np.hstack(logs)), weights=np.hstack(weights))


def _between(r: FloatArray, low: float, high: float) -> slice:
    """Return the place of the sorted values that are above `low` and below `high`."""
    start = int(np.searchsorted(r, low, side="right"))
    return slice(start, max(start, int(np.searchsorted(r, high))))


def _cells(r: FloatArray, resolution: float, shift: float, unit: float) -> Cells:
    multiples, counts = np.unique(np.round(r / resolution - shift), return_counts=True)
    edges = np.union1d(multiples - 0.5, multiples + 0.5)
    first = np.searchsorted(edges, multiples - 0.5)
    return Cells(Points.at((edges + shift) * resolution, unit), first, counts)
