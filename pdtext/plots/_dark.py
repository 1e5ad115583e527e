"""Draw a figure in the colours of the site's dark theme, which are the widgets' too."""

from functools import partial
from typing import Any

import numpy as np
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.colors import to_hex, to_rgb, to_rgba

_COLORS = {
    "#0072b2": "#56b4e9",
    "#d55e00": "#f58b3c",
    "#009e73": "#2fc79b",
    "#cc79a7": "#e796c3",
    "#e69f00": "#f0b73e",
    "#56b4e9": "#8fd3f7",
    # The further shades of each family, which must stay apart from its first.
    "#3fa0dc": "#3a84c4",
    "#123b66": "#cde4f7",
    "#7b68c8": "#a98cf0",
    "#8c3400": "#fbd0ae",
    "#a68a00": "#cdb84a",
}
# What black, the grey of simulations, the muted grey and white become. Other greys lie between.
_GREY_LEVELS = (0, 0x55 / 255, 0x99 / 255, 1)
_GREYS = np.array([to_rgb(grey) for grey in ("#e4e8ed", "#c2c6cb", "#7d8691", "#16191e")])
# Which arguments of each drawing method are colours, after the graphics context.
_COLOR_ARGUMENTS = {
    "draw_path": (2,),
    "draw_markers": (4,),
    "draw_path_collection": (5, 6),
    "draw_quad_mesh": (6, 8),
    "draw_gouraud_triangles": (),
    "draw_image": (),
    "draw_text": (),
}


def add_dark_twin(renderer: RendererAgg) -> RendererAgg:
    """Return a second renderer, which repeats in dark colours whatever this one is told to draw.

    Each colour changes before it is blended, so that edges and overlapping bands stay true.
    """
    twin = RendererAgg(renderer.width, renderer.height, renderer.dpi)
    twin.mathtext_parser = renderer.mathtext_parser

    def draw_twice(name: str, draw: Any, gc: Any, *arguments: Any, **options: Any) -> None:
        draw(gc, *arguments, **options)
        dark_gc = twin.new_gc()
        dark_gc.copy_properties(gc)
        dark_gc.set_foreground(_dark(gc.get_rgb()), isRGBA=True)
        colors = _COLOR_ARGUMENTS[name]
        changed = [_dark(each) if i in colors else each for i, each in enumerate(arguments)]
        getattr(twin, name)(dark_gc, *changed, **options)

    for name in _COLOR_ARGUMENTS:
        setattr(renderer, name, partial(draw_twice, name, getattr(renderer, name)))
    return twin


def _dark(color: Any) -> Any:
    """Change a colour, or rows of them. One that is not the book's, as in a colour map, stays."""
    if color is None or len(color) == 0:
        return color
    if np.ndim(color) == 2:
        return np.array([_dark(row) for row in color])
    *rgb, alpha = to_rgba(color)
    if min(rgb) == max(rgb):
        return (*(np.interp(rgb[0], _GREY_LEVELS, channel) for channel in _GREYS.T), alpha)
    return to_rgba(_COLORS.get(to_hex(color), color), alpha)
