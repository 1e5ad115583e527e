"""Pictures of the walks themselves."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba
from matplotlib.patches import Circle

from pdtext import _validate, simulate
from pdtext._validate import FloatArray
from pdtext.plots._style import COLORS, SERIES, axes, family, name
from pdtext.plots._units import in_units, unit_suffix
from pdtext.simulate._arguments import Seed
from pdtext.simulate._base import Simulable

_SQUARE = (4.4, 4.2)
# Equal scales on the axes, and projection from 3-D, fail far sooner than a curve does.
_MOST_DECADES = 12


def paths(
    walk: Simulable, ax: Axes | None = None, *, size: int = 5, rng: Seed = 0, **line: object
) -> Axes:
    """Draw `size` walks from the origin, with a dot at each end.

    A walk in three dimensions gets 3-D axes unless `ax` is flat. Flat axes show the first two
    coordinates.
    """
    walks = _at_least_planar(simulate.paths(walk, _validate.integer("size", size, 1, 1000), rng))
    spatial = {"subplot_kw": {"projection": "3d"}} if walks.shape[-1] == 3 else {}
    view = axes(ax, figsize=_SQUARE, **spatial)
    shown = 3 if view.name == "3d" and walks.shape[-1] >= 3 else 2
    walks = in_units(view.xaxis, walks, _MOST_DECADES)
    for index, points in enumerate(walks[..., :shown]):
        color = SERIES[index % len(SERIES)] if len(walks) > 1 else COLORS[family(walk)]
        style = {"color": color, "linewidth": 1.3, "marker": ".", "markersize": 4} | line
        view.plot(*points.T, **style)
        view.plot(*points[-1:].T, "o", color=style["color"], markersize=6)
    view.plot(*np.zeros((shown, 1)), "+", color="black", markersize=10)
    if shown == 3:
        x, y, z = _coordinate_names(view, 3)
        view.set(xlabel=x, ylabel=y, zlabel=z, title=name(walk), aspect="equal")
        view.locator_params(nbins=4)
        view.set_box_aspect(view.get_box_aspect(), zoom=0.85)
    else:
        _frame_plane(view, walk, np.abs(walks[..., :2]).max())
    return view


def endpoints(
    walk: Simulable, ax: Axes | None = None, *, size: int = 2000, rng: Seed = 0, **points: object
) -> Axes:
    """Draw the first two coordinates of `size` endpoints; `points` goes to `scatter`."""
    size = _validate.integer("size", size, 1, 10**6)
    ends = _at_least_planar(simulate.endpoints(walk, size, rng))[:, :2]
    ax = axes(ax, figsize=_SQUARE)
    ends = in_units(ax.xaxis, ends, _MOST_DECADES)
    style: dict[str, Any] = {"s": 4, "color": COLORS[family(walk)], "alpha": 0.5, "linewidths": 0}
    ax.scatter(ends[:, 0], ends[:, 1], **(style | points))
    _frame_plane(ax, walk, np.abs(ends).max())
    return ax


def steps(walk: Simulable, ax: Axes | None = None, *, size: int = 12, rng: Seed = 0) -> Axes:
    """Draw the step lengths of `size` walks, each laid end to end as a broken stick."""
    lengths = simulate.step_lengths(walk, _validate.integer("size", size, 1, 200), rng)
    ax = axes(ax)
    lengths = in_units(ax.xaxis, lengths)
    shades = [to_rgba(COLORS[family(walk)], alpha) for alpha in (1, 0.4, 0.7)]
    for row, pieces in enumerate(lengths):
        spans = list(zip(np.cumsum(pieces) - pieces, pieces, strict=True))
        ax.broken_barh(spans, (row + 0.65, 0.7), facecolors=shades, edgecolor="white")
    ax.set(
        xlabel="length walked" + unit_suffix(ax.xaxis), ylabel="walk", yticks=[], title=name(walk)
    )
    ax.set_xlim(left=0)
    return ax


def _at_least_planar(points: FloatArray) -> FloatArray:
    return points if points.shape[-1] > 1 else np.concatenate([points, 0 * points], axis=-1)


def _coordinate_names(ax: Axes, count: int) -> list[str]:
    return [f"$x_{i + 1}${unit_suffix(ax.xaxis)}" for i in range(count)]


def _frame_plane(ax: Axes, walk: Simulable, farthest: float) -> None:
    """Centre the view on the origin, and mark the farthest that the walk can go."""
    reach = float(in_units(ax.xaxis, walk._parts.reach))
    if reach < 2.5 * farthest:
        ax.add_patch(Circle((0, 0), reach, fill=False, color=COLORS["muted"], linestyle="--"))
        farthest = reach
    limits = (-1.06 * farthest, 1.06 * farthest) if farthest > 0 else (-1, 1)
    x, y = _coordinate_names(ax, 2)
    ax.set(xlim=limits, ylim=limits, aspect="equal", xlabel=x, ylabel=y, title=name(walk))
