"""A Pearson-Dirichlet law as a mixture of the shadows of spheres."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from pdtext import symbolic
from pdtext._laws.dirichlet import PearsonDirichlet
from pdtext._laws.walk import Walk
from pdtext._routes import paper_terms
from pdtext._validate import FloatArray
from pdtext.plots._curves import DISTANCE, RADIAL_SYMBOL, distance_grid
from pdtext.plots._style import COLORS, SERIES, axes, label_axes, theory_line
from pdtext.plots._units import in_units

_MOST_NAMED = 6


def weights(walk: Walk, ax: Axes | None = None, **bar: object) -> Axes:
    """Draw the exact weights of a walk with integer q >= d - 1 as bars; `bar` goes to `bar`."""
    values = _weights(walk)
    ax = axes(ax)
    colors = [COLORS["PD" if value >= 0 else "wrong"] for value in values]
    style: dict[str, Any] = {"color": colors, "width": 0.6, **bar}
    ax.bar(np.arange(len(values)), values, **style)
    ax.axhline(0, color="0.4", linewidth=0.8)
    ax.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    label_axes(ax, "$h$", "weight $w(h)$")
    return ax


def mixture(walk: PearsonDirichlet, ax: Axes | None = None, **line: object) -> Axes:
    """Draw the weighted components of a PD walk with integer q >= d - 1, and their sum (eq. 19)."""
    values = _weights(walk)
    if not isinstance(walk, PearsonDirichlet):
        raise TypeError(f"walk must be a PearsonDirichlet, got {walk!r}")
    r = distance_grid(walk)
    ax = axes(ax)
    x = in_units(ax.xaxis, r)
    for h, weight in enumerate(values):
        part = weight * paper_terms.component_pdf(walk.d, walk.n, h, r / walk.length) / walk.length
        part = in_units(ax.yaxis, part)
        color = SERIES[2 + h % (len(SERIES) - 2)]
        ax.plot(x, part, color=color, linewidth=1.2, label=f"$h = {h}$" if h < _MOST_NAMED else "")
        ax.fill_between(x, part, color=color, alpha=0.15, linewidth=0)
    theory_line(ax, walk, x, in_units(ax.yaxis, walk.pdf(r)), line)
    label_axes(ax, DISTANCE, RADIAL_SYMBOL["PD"])
    return ax


def _weights(walk: Walk) -> FloatArray:
    if not isinstance(walk, Walk):
        raise TypeError(f"walk must be a PearsonDirichlet or a PearsonGamma, got {walk!r}")
    return np.array([float(weight) for weight in symbolic.weights(walk.d, walk.n, walk.q)])
