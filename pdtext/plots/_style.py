"""The book's palette, line styles and names for walks."""

import math
from types import MappingProxyType
from typing import Any

import matplotlib as mpl
import matplotlib.pyplot as plt
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from pdtext._validate import FloatArray
from pdtext.plots._units import unit_suffix
from pdtext.simulate._base import Simulable, simulation_of

# Okabe and Ito's colours, which colour-blind readers can tell apart.
COLORS = MappingProxyType(
    {
        "PD": "#0072B2",
        "PG": "#D55E00",
        "simulation": "#555555",
        "wrong": "#CC79A7",
        "accent": "#009E73",
        "muted": "#999999",
    }
)
SERIES = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#555555")

# Further curves of one family stay near its hue, and differ in their dashes too.
_SHADES = {
    "PD": (COLORS["PD"], "#3FA0DC", COLORS["accent"], "#123B66", "#7B68C8"),
    "PG": (COLORS["PG"], "#E69F00", "#8C3400", COLORS["wrong"], "#A68A00"),
}
_DASHES = ("-", "--", "-.", ":", (0, (6, 1.5, 1, 1.5, 1, 1.5)), (0, (9, 2)))

_STYLE: dict[Any, Any] = {
    "figure.figsize": (6.4, 3.6),
    "figure.dpi": 120,
    "figure.constrained_layout.use": True,
    "font.size": 11,
    "axes.titlesize": 11,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.prop_cycle": mpl.rcsetup.cycler(color=SERIES),
    "lines.linewidth": 1.8,
    "legend.frameon": False,
    "legend.fontsize": 10,
}


def use_style() -> None:
    """Make the book's sizes and colours Matplotlib's defaults, for the figures that follow."""
    # Loading a notebook's backend resets the figure size, so load it first.
    plt.get_backend()
    plt.new_figure_manager(0).destroy()
    mpl.rcParams.update(_STYLE)


def axes(ax: Any, **options: Any) -> Any:
    """Return `ax`, or the axes of a new figure made with `options`."""
    if ax is None:
        return plt.subplots(**options)[1]
    if not isinstance(ax, Axes):
        raise TypeError(f"ax must be a Matplotlib Axes or None, got a {type(ax).__name__}")
    return ax


def family(walk: Simulable) -> str:
    """Return the key of a law's colours: "PD" if its distance has a limit, and "PG" if not."""
    return "PD" if simulation_of(walk).reach < math.inf else "PG"


def name(walk: Simulable) -> str:
    return simulation_of(walk).title


def theory_line(
    ax: Axes, walk: Simulable, x: FloatArray, y: FloatArray, options: dict[str, Any]
) -> None:
    """Draw a walk's curve in the next style of its family; `options` override that style."""
    kind = family(walk)
    drawn = sum(line.get_gid() == kind for line in ax.lines)
    style: dict[str, Any] = {
        "color": _SHADES[kind][drawn % len(_SHADES[kind])],
        "linestyle": _DASHES[drawn % len(_DASHES)],
        "label": name(walk),
        "gid": kind,
    }
    ax.plot(x, y, **(style | mpl.cbook.normalize_kwargs(options, Line2D)))


def label_axes(ax: Axes, x: str, y: str) -> None:
    """Name the axes and renew the legend. A second symbol on one axis joins the first."""
    x, y = x + unit_suffix(ax.xaxis), y + unit_suffix(ax.yaxis)
    earlier = ax.get_ylabel()
    if earlier.startswith("$") and y not in earlier:
        y = f"{earlier},  {y}"
    elif y in earlier:
        y = earlier
    ax.set(xlabel=x, ylabel=y)
    if ax.get_legend_handles_labels()[0]:
        ax.legend()
