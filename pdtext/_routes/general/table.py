"""A costly smooth function of one variable, stored as Chebyshev panels that carry their errors.

DLMF 3.11(ii) describes Chebyshev series. Once one has converged, it can be rewritten in powers of x
with no loss, and those are quicker to sum.
"""

from dataclasses import dataclass, replace

import numpy as np
from numpy.polynomial import chebyshev

from pdtext._routes.general.effort import Effort
from pdtext._routes.general.estimate import ROUNDING, OutOfReach
from pdtext._routes.tails import LogFunction
from pdtext._validate import FloatArray

# Twenty nodes fit most of the first panels, so few values are thrown away by halving.
_ORDER = 20
_NODES = chebyshev.chebpts1(_ORDER)
_TO_COEFFICIENTS = np.linalg.inv(chebyshev.chebvander(_NODES, _ORDER - 1)).T
_TO_POWERS = np.array(
    [np.pad(chebyshev.cheb2poly([0] * k + [1]), (0, _ORDER - 1 - k)) for k in range(_ORDER)]
)
# The last coefficients measure the misfit; three, because symmetry can make every other one small.
_LAST = 3
# A panel with an error this large says less than the limiting power law does.
_USELESS = 1e-2
# Caps on the work, several times what any walk of the promised range needs.
_MAX_DEPTH, _MAX_PANELS = 12, 240
# Halving also parts a panel's good nodes from its bad ones. It is tried this many times, where the
# worst node threatens the promise and is this many times worse than the best.
_PARTING_DEPTH, _PARTING_RATIO = 4, 1e3
# The slope at an end is taken to need this much more of t to settle to its limit.
_SETTLING = 10


@dataclass(frozen=True)
class Table:
    """Panels between `knots`. Beyond them the function goes on with its limiting `slopes`.

    Out there the error gains `outer_errors`, and `drifts` for each unit of distance.
    """

    knots: FloatArray
    coefficients: FloatArray
    errors: FloatArray
    slopes: tuple[float, float]
    outer_errors: tuple[float, float] = (0, 0)
    drifts: tuple[float, float] = (0, 0)

    def __call__(self, t: FloatArray) -> tuple[FloatArray, FloatArray]:
        """Return the values and their absolute errors."""
        knots = self.knots
        inside = np.minimum(np.maximum(t, knots[0]), knots[-1])
        panel = knots[1:-1].searchsorted(inside)
        x = 2 * (inside - knots[panel]) / (knots[1:] - knots[:-1])[panel] - 1
        value, error = self.coefficients[-1].take(panel), self.errors.take(panel)
        for row in self.coefficients[-2::-1]:
            value *= x
            value += row.take(panel, mode="clip")  # Quicker than checking the bounds.
        if (outside := t != inside).any():
            beyond = (t - inside)[outside]
            side = (beyond > 0).astype(int)
            value[outside] += np.take(self.slopes, side) * beyond
            error[outside] += np.take(self.outer_errors, side)
            error[outside] += np.take(self.drifts, side) * np.abs(beyond)
        return value, error


def tabulate(
    function: LogFunction,
    knots: FloatArray,
    centre: float,
    slopes: tuple[float, float],
    effort: Effort,
) -> Table:
    """Halve the panels between `knots` until each fits, and keep the usable run around `centre`."""
    left, right, coefficients, errors = _panels(function, knots, effort)
    middle = int(np.searchsorted(right[:-1], centre))
    useless = np.flatnonzero(~(errors < _USELESS))
    if middle in useless:
        raise OutOfReach("rounding swamps its density even in the bulk")
    run = slice(
        useless[useless < middle].max(initial=-1) + 1,
        useless[useless > middle].min(initial=len(left)),
    )
    knots = np.append(left[run], right[run][-1])
    table = Table(knots, (coefficients[run] @ _TO_POWERS).T.copy(), errors[run], slopes)
    # The straight continuation is as good as the table's own slope is near to the limiting one. A
    # difference that is more than noise may never settle: at q = a the density has a logarithm.
    span = min(1, (knots[-1] - knots[0]) / 2)
    rises = np.diff(table(np.array([[0, span], [-span, 0]]) + knots[[0, -1], None])[0])[:, 0]
    mismatch = np.abs(rises / span - slopes)
    drifts = np.maximum(mismatch - 2 * table.errors[[0, -1]] / span, 0)
    if run.stop < len(left):
        # Cut short, it may be falling far faster than its limit, which would then invent mass.
        slopes = slopes[0], min(slopes[1], rises[1] / span)
    outer_errors = tuple(_SETTLING * mismatch)
    return replace(table, slopes=slopes, outer_errors=outer_errors, drifts=tuple(drifts))


def _panels(function: LogFunction, knots: FloatArray, effort: Effort) -> tuple[FloatArray, ...]:
    """Return the left and right ends, the coefficients and the errors of panels, in order."""
    left, right = knots[:-1], knots[1:]
    finished, used = [], 0
    for depth in range(_MAX_DEPTH + 1):
        middle = (left + right) / 2
        nodes = middle[:, None] + (right - middle)[:, None] * _NODES
        values, errors = (x.reshape(nodes.shape) for x in function(nodes.ravel()))
        coefficients = values @ _TO_COEFFICIENTS
        misfit = np.abs(coefficients[:, -_LAST:]).sum(axis=1)
        # Interpolation about doubles the errors of the nodes, and each of its terms is rounded.
        noise = 2 * errors.max(axis=1) + 32 * ROUNDING * np.nan_to_num(np.abs(values)).max(axis=1)
        mixed = noise > effort.promise / 5 + _PARTING_RATIO * errors.min(axis=1)
        split = (misfit > effort.misfit + noise) | (mixed & (depth < _PARTING_DEPTH))
        used += len(left)
        split &= depth < _MAX_DEPTH and used + 2 * split.sum() <= _MAX_PANELS
        finished.append([x[~split] for x in (left, right, coefficients, misfit + noise)])
        left, right = (np.sort(np.append(end[split], middle[split])) for end in (left, right))
        if not split.any():
            break
    columns = [np.concatenate(column) for column in zip(*finished, strict=True)]
    return tuple(column[np.argsort(columns[0])] for column in columns)
