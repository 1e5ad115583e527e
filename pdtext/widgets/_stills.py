"""Pieces that several stills share.

A still imports Matplotlib as it is drawn, since the browser's Python draws none. So the widgets
take `Figure` from here, for annotations only.
"""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from matplotlib.figure import Figure

WALKS = 100_000


def side_by_side(figure: "Figure", left: float, right: float, spatial: bool = False) -> list[Any]:
    """Return two axes with widths in that ratio, the first in three dimensions if `spatial`."""
    columns = figure.add_gridspec(1, 2, width_ratios=[left, right])
    first = figure.add_subplot(columns[0], projection="3d" if spatial else None)
    return [first, figure.add_subplot(columns[1])]


def term_color(h: int) -> str:
    """Return the colour that `plots.mixture` gives to term h."""
    from pdtext.plots._style import SERIES

    return SERIES[2 + h % (len(SERIES) - 2)]
