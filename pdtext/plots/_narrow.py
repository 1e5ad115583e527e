"""Lay a finished figure out again for a phone: panels in a column, and legends above them."""

from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

# Sizes are in inches. With its margins the figure then fills a phone's column of 358 px.
_WIDTH = 4.1
_PANEL_HEIGHT = 2.5
_MOST_HEIGHT = 3.3
# A wider legend would reach past the axes, and squeeze them.
_LEGEND_WIDTH = 3.35


def make_narrow(figure: Figure) -> None:
    """Change the figure in place. Its text keeps its size in points."""
    height = figure.get_figheight()
    grid: Any = figure.axes[0].get_gridspec() if figure.axes else None
    if grid:
        figure.set_layout_engine("constrained", hspace=0.06)
    if grid and grid.ncols > grid.nrows and len(figure.axes) == grid.ncols * grid.nrows:
        height = _transpose(figure, grid)
    elif len(figure.axes) == 1 and figure.get_figwidth() > 1.5 * height:
        height = min(height, _MOST_HEIGHT)
    for line in (line for ax in figure.axes for line in ax.lines):
        # Curves and points now stand closer together, and would hide each other.
        line.set(linewidth=0.8 * line.get_linewidth(), markersize=0.85 * line.get_markersize())
    figure.set_size_inches(_WIDTH, height + sum(map(_lift_legend, figure.axes)))


def _transpose(figure: Figure, grid: Any) -> float:
    """Turn each column of panels into a row, with the labels that it needs. Return the height."""
    square = _WIDTH / grid.nrows
    tops = figure.axes[: grid.ncols]
    heights = [_PANEL_HEIGHT if ax.get_aspect() == "auto" else square for ax in tops]
    turned = figure.add_gridspec(grid.ncols, grid.nrows, height_ratios=heights)
    xlabel = next(filter(None, (ax.get_xlabel() for ax in figure.axes)), "")
    ylabel = next(filter(None, (ax.get_ylabel() for ax in figure.axes)), "")
    for ax in figure.axes:
        place: Any = ax.get_subplotspec()
        ax.set_subplotspec(turned[place.colspan.start, place.rowspan.start])
        ax.set(xlabel=ax.get_xlabel() or xlabel, ylabel=ax.get_ylabel() or ylabel)
        ax.tick_params(labelleft=True, labelbottom=True)
        if ax in ax.get_shared_x_axes() and ax in ax.get_shared_y_axes():
            ax.label_outer()
    return sum(heights)


def _lift_legend(ax: Axes) -> float:
    """Move a legend off the data, into as few rows as fit. Return the height that it takes."""
    if not (old := ax.get_legend()):
        return 0
    handles: Any = old.legend_handles
    labels = [text.get_text() for text in old.get_texts()]
    for rows in range(1, len(labels) + 1):
        columns = -(-len(labels) // rows)
        legend = ax.legend(
            handles,
            labels,
            title=old.get_title().get_text(),
            ncols=columns,
            loc="lower center",
            bbox_to_anchor=(0.5, 1),
            borderaxespad=0.2,
            borderpad=0.1,
            columnspacing=1,
            handletextpad=0.4,
            labelspacing=0.25,
        )
        width, height = (dots / ax.figure.dpi for dots in legend.get_window_extent().size)
        if width <= _LEGEND_WIDTH:
            break
    ax.set_title(ax.get_title(), pad=72 * height + 6)
    return height
