"""The laws whose log-likelihood is within some drop of the best, and their extremes.

The least and the greatest scale or quantile among those laws are the ends of its interval.
"""

import math
from collections.abc import Callable
from functools import cache

import numpy as np
from scipy.interpolate import CubicSpline

from pdtext._fit.profile import Profile, spline_through
from pdtext._routes.quantiles import quantiles
from pdtext._validate import FloatArray

# Trial offsets from the best log scale, in its standard errors. The likelihood can fall steeply on
# one side and slowly on the other, so they are tried a row at a time until it has fallen enough.
_TRIALS = 0.25 * 1.4 ** np.arange(32).reshape(4, 8)
_FRACTIONS = np.linspace(0, 1, 9)
# A far quantile bends sharply where the tail changes its power, which the likelihood may not see.
# So the gap that holds an extreme is halved until a spline predicts its middle this well.
_MISPREDICTION, _MOST_HALVINGS = 1e-4, 12


def log_scale_variance(profile: Profile) -> float:
    """Return the variance of the log scale, from the inverse of the observed information."""
    width = profile.smooth("width")(profile.best)
    if len(profile.peaks) == 1:
        return float(width**2)
    tilt = profile.smooth("log_scale")(profile.best, 1)
    return float(width**2 + tilt**2 / profile.bend())


def log_scale_span(profile: Profile, drop: float) -> tuple[float, float]:
    """Return the extremes of the log scale over all laws within `drop` of the best.

    The scale falls as the shape rises, so a shape with no upper bound leaves it no lower bound.
    """
    low, high = profile.span(drop)
    return (
        -math.inf if high == math.inf else float(_border(profile, drop, -1)[1].min()),
        math.inf if low == -math.inf else float(_border(profile, drop, 1)[1].max()),
    )


def log_quantile_span(
    profile: Profile, drop: float, n: int, p: float, *, upper: bool
) -> tuple[float, float]:
    """Return the extremes of the log of the distance that has the chance p above or below it."""
    family = profile.family

    @cache
    def coordinate(x: float) -> float:
        """Return the quantile at unit scale, in the coordinate that keeps its digits at an edge."""
        route = family.route(n, family.shape_at(x))
        return float(route.coordinate(quantiles(route, np.array([p]), upper=upper))[0])

    t = np.array([_extreme(profile, drop, side, coordinate) for side in (-1, 1)])
    low, high = math.log(family.unit) + (-np.logaddexp(0, -t) if family.fixed_length else t)
    return low, high


def _extreme(profile: Profile, drop: float, side: int, addend: Callable[[float], float]) -> float:
    """Return the least (side -1) or greatest (side 1) of the log scale plus addend(x)."""
    x, log_scales = _border(profile, drop, side)
    nodes = _nodes_around(profile, x)
    settled = len(nodes) == 1
    for _ in range(_MOST_HALVINGS):
        spline = spline_through({node: addend(node) for node in nodes})
        totals = log_scales + spline(x)
        farthest = (side * totals).argmax()
        if settled:
            break
        after = int(np.clip(np.searchsorted(nodes, x[farthest]), 1, len(nodes) - 1))
        middle = (nodes[after - 1] + nodes[after]) / 2
        settled = abs(addend(middle) - spline(middle)) < _MISPREDICTION
        nodes.insert(after, middle)
    return float(totals[farthest])


def _border(profile: Profile, drop: float, side: int) -> tuple[FloatArray, FloatArray]:
    """Return many x across the region, and the least or the greatest log scale at each."""
    low, high = np.clip(profile.span(drop), min(profile.peaks), max(profile.peaks))
    # The border turns quickly at its two ends, so the x are closest there.
    x = low + (high - low) * np.sin(np.linspace(0, math.pi / 2, 1001)) ** 2
    log_scales = profile.smooth("log_scale")(x)
    if "scale" in profile.family.free:
        # At each x the scale may lose what is left of the drop, which is drop * left_over^2.
        left_over = np.sqrt(np.clip(1 + profile.curve(x) / drop, 0, 1))
        nodes = _nodes_around(profile, x)
        offsets = spline_through({node: _offsets(profile, node, side, drop) for node in nodes})
        weights = CubicSpline(_FRACTIONS, np.eye(_FRACTIONS.size))(left_over)
        log_scales += side * (offsets(x) * weights).sum(axis=1)
    return x, log_scales


def _nodes_around(profile: Profile, x: FloatArray) -> list[float]:
    nodes = sorted(profile.peaks)
    first, last = np.searchsorted(nodes, x[[0, -1]])
    return nodes[max(first - 2, 0) : last + 2]


def _offsets(profile: Profile, x: float, side: int, drop: float) -> FloatArray:
    """Return how far the log scale must move, at this x, to lose `drop` times each fraction^2."""
    peak, shape = profile.peaks[x], profile.family.shape_at(x)
    offsets, losses = np.zeros(1), np.zeros(1)
    for trials in _TRIALS * peak.width:
        heights = profile.likelihood.at_scales(shape, peak.log_scale + side * trials)
        offsets, losses = np.hstack([offsets, trials]), np.hstack([losses, peak.height - heights])
        if losses[-1] > drop:
            break
    # The root of the loss is nearly linear in the offset. Omit trials in a dip or far beyond.
    kept = (losses < np.minimum.accumulate([*losses[1:], math.inf][::-1])[::-1]) & (losses > 0)
    kept[2:] &= losses[:-2] < drop
    roots = np.arcsinh(np.sqrt([0, *losses[kept]]))
    return CubicSpline(roots, [0, *offsets[kept]])(np.arcsinh(math.sqrt(drop) * _FRACTIONS))
