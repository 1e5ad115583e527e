"""Simulated distances against the exact law."""

from collections.abc import Sequence
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator
from numpy.typing import ArrayLike

from pdtext import _validate, goodness, simulate
from pdtext._laws.base import Law
from pdtext.plots._curves import DISTANCE, density, fit_height, require_law
from pdtext.plots._style import COLORS, axes, family, label_axes
from pdtext.plots._units import in_units
from pdtext.simulate._arguments import Seed
from pdtext.simulate._base import Simulable, simulation_of

_MARKERS = "os^Dv"
_POINTS = "simulation"
# An atom that expects fewer walks than this does not disturb its bin.
_RARE = 0.01


def histogram(
    walk: Simulable,
    data: int | simulate.Histogram | ArrayLike = 100_000,
    ax: Axes | None = None,
    *,
    bins: int | ArrayLike = 60,
    rng: Seed = 0,
    **line: object,
) -> Axes:
    """Draw a histogram as points, with the walk's density as a line.

    Parameters
    ----------
    walk : law or EqualSteps
        Gives the line. `simulate.EqualSteps` has none, and gets the points alone. A bin that holds
        an atom, such as the front of a flight, gets no point, since the density leaves that out.
    data : int, result of `simulate.histogram`, or array of distances
        An int is a number of walks to simulate, with `bins` and `rng`.
    """
    binned = _binned(walk, data, bins, rng)
    ax = axes(ax)
    style = _point_style(ax) | {"label": f"{_count(binned.size)} walks", "zorder": 3}
    x, y = in_units(ax.xaxis, binned.centres), in_units(ax.yaxis, binned.density)
    if isinstance(walk, Law):
        atoms = [position for position, mass in walk._atoms if mass * binned.size > _RARE]
        shown = np.histogram(atoms, binned.edges)[0] == 0
        ax.plot(x[shown], y[shown], **style)
        return density(walk, ax, **line)
    ax.plot(x, y, **(style | line))
    label_axes(ax, DISTANCE, "density")
    fit_height(ax)
    return ax


def residuals(
    walk: Law,
    data: int | simulate.Histogram | ArrayLike = 100_000,
    ax: Axes | None = None,
    *,
    bins: int | ArrayLike = 60,
    rng: Seed = 0,
    **line: object,
) -> Axes:
    """Draw each bin's count minus the walk's prediction, in standard errors.

    About 95% of the points lie in the shaded band when the law is right. Bins that expect and
    hold fewer than five walks are left out. `data` is as for `histogram`.
    """
    require_law(walk)
    binned = _binned(walk, data, bins, rng)
    test = goodness.chi_square(binned, walk)
    shown = np.maximum(test.expected, binned.counts) >= 5
    ax = axes(ax)
    x = in_units(ax.xaxis, binned.centres)
    if not ax.lines:
        ax.axhspan(-2, 2, color=COLORS[family(walk)], alpha=0.12, linewidth=0)
        ax.axhline(0, color=COLORS[family(walk)], linewidth=0.8)
    ax.plot(x[shown], test.residuals[shown], **(_point_style(ax) | line))
    values = np.concatenate([np.asarray(drawn.get_ydata(), float) for drawn in ax.lines])
    reach = max(4.0, 1.15 * np.abs(values[np.isfinite(values)]).max())
    ax.set_ylim(-reach, reach)
    ax.yaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 4, 10], symmetric=True))
    label_axes(ax, DISTANCE, "residual\n(std. errors)")
    return ax


def comparison(
    walk: Law,
    data: int | simulate.Histogram | ArrayLike = 100_000,
    ax: Sequence[Axes] | None = None,
    *,
    bins: int | ArrayLike = 60,
    rng: Seed = 0,
    **line: object,
) -> tuple[Axes, Axes]:
    """Draw `histogram` above `residuals`. `ax` is a pair of axes, and so is the result."""
    require_law(walk)
    binned = _binned(walk, data, bins, rng)
    if ax is None:
        ax = plt.subplots(2, sharex=True, figsize=(6.4, 4.6), height_ratios=(3, 1.2))[1]
    if np.shape(np.array(ax, dtype=object)) != (2,):
        raise TypeError("ax must be a pair of Matplotlib Axes, or None")
    upper, lower = ax
    histogram(walk, binned, upper, bins=bins, rng=rng, **line).set_xlabel("")
    residuals(walk, binned, lower)
    return upper, lower


def _binned(walk: Simulable, data: Any, bins: Any, rng: Seed) -> simulate.Histogram:
    simulation_of(walk)
    if hasattr(data, "counts"):
        binned = simulate.Histogram(data.counts, data.edges, int(data.outside))
    elif np.ndim(data) == 0:
        binned = simulate.histogram(walk, data, bins=bins, rng=rng)
    else:
        distances = _validate.real_array("data", data)
        if distances.ndim != 1 or not np.all(np.isfinite(distances) & (distances >= 0)):
            raise ValueError("data must be a flat array of finite distances, none negative")
        counts, edges = np.histogram(distances, bins, range=(0, distances.max(initial=0)))
        binned = simulate.Histogram(counts, edges, int(distances.size - counts.sum()))
    if binned.size == 0:
        raise ValueError("data must hold at least one walk")
    return binned


def _point_style(ax: Axes) -> dict[str, Any]:
    drawn = sum(line.get_gid() == _POINTS for line in ax.lines)
    return {
        "linestyle": "none",
        "marker": _MARKERS[drawn % len(_MARKERS)],
        "markersize": 3.2,
        "markerfacecolor": "white" if drawn % 2 else None,
        "markeredgewidth": 0.8,
        "color": COLORS["simulation"],
        "gid": _POINTS,
    }


def _count(size: int) -> str:
    power = len(str(size)) - 1
    return f"$10^{{{power}}}$" if size == 10**power and power >= 4 else f"{size:,}"
