"""Sort distances into those that enter a likelihood by a density, and those by a probability."""

import math
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np
from numpy.polynomial import chebyshev
from numpy.typing import NDArray

from pdtext._fit.data import ROUNDING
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
# The fields of a Sample that are Points.
_POINTS = ("inside", "nearest", "farthest")


class Cells(NamedTuple):
    """Rounded distances: `counts[i]` of them lie between edge `first[i]` and the next."""

    edges: Points
    first: NDArray[np.intp]
    counts: NDArray[np.intp]


@dataclass(frozen=True)
class Sample:
    """Distances, divided by the length of the walk if it has one.

    Those `inside` enter by their density, each `weights` times if that is given. At an end of the
    support the density is 0 or infinite, so a distance there is censored: it says only "no farther
    than `nearest`" or "no nearer than `farthest`".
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

    def inside_weights(self) -> FloatArray:
        """Return how many times each point inside counts."""
        return np.ones_like(self.inside.r) if self.weights is None else self.weights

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


def _forms(points: Points) -> tuple[FloatArray, ...]:
    return points.r, points.log_r, points.gap


def arrange(r: FloatArray, length: float, resolution: float) -> Sample:
    """Return the sample of these sorted distances. `length` may be infinite, `resolution` 0."""
    unit = length if length < math.inf else 1.0
    reach = length * (1 - ROUNDING)
    log_mean = np.log(r[-1]) + np.log(np.mean(r / r[-1]))
    at_origin, at_edge = r <= resolution / 2, r + resolution / 2 >= reach
    rest = r[~(at_origin | at_edge)]
    cells = None
    if resolution:
        ends = resolution / 2, (np.ceil(reach / resolution - 0.5) - 0.5) * resolution
        room = np.minimum(np.minimum(rest, length - rest), r[-1] * np.std(r / r[-1]))
        wide = resolution > _NARROW * room
        cells = _cells(rest[wide], resolution, unit) if wide.any() else None
        rest = rest[~wide]
    elif rest.size:
        # A fixed bound would let one censored distance outweigh all the others.
        ends = rest[0], rest[-1]
    else:
        ends = unit * ROUNDING, reach
    bounds = Points.at(np.array(ends), unit)
    return Sample(
        size=r.size,
        log_mean=float(log_mean),
        inside=Points.at(rest, unit),
        at_origin=int(at_origin.sum()),
        at_edge=int(at_edge.sum()),
        nearest=bounds[:1],
        farthest=bounds[1:],
        resolution=resolution,
        cells=cells,
    )


def condense(sample: Sample) -> Sample:
    """Return a sample of a few hundred weighted points, with the same likelihood under a K law.

    The distances in each panel of log r give way to its nodes. The weights keep the sum of every
    polynomial of lower degree than there are nodes, and so that of any smooth function.
    """
    log_r = sample.inside.log_r
    panel = np.floor(log_r / _PANEL)
    _, which, counts = np.unique(panel, return_inverse=True, return_counts=True)
    crowded = counts[which] > _NODES.size
    if not crowded.any():
        return sample
    panels, starts = np.unique(panel[crowded], return_index=True)
    x = 2 * (log_r / _PANEL - panel)[crowded] - 1
    sums = np.add.reduceat(chebyshev.chebvander(x, _NODES.size - 1), starts)
    weights = np.linalg.solve(chebyshev.chebvander(_NODES, _NODES.size - 1).T, sums.T).T
    nodes = _PANEL * (panels[:, None] + (1 + _NODES) / 2)
    return replace(
        sample,
        inside=Points.from_log(np.append(nodes, log_r[~crowded])),
        weights=np.append(weights, np.ones((~crowded).sum())),
    )


def _cells(r: FloatArray, resolution: float, unit: float) -> Cells:
    multiples, counts = np.unique(np.round(r / resolution), return_counts=True)
    edges = np.union1d(multiples - 0.5, multiples + 0.5)
    first = np.searchsorted(edges, multiples - 0.5)
    return Cells(Points.at(edges * resolution, unit), first, counts)
