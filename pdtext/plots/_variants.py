"""The pictures of a figure that the site chooses between: wide or narrow, and light or dark."""

import base64
import copy
import io
from typing import Any

import matplotlib as mpl
import matplotlib.pyplot as plt
import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg, RendererAgg
from matplotlib.figure import Figure
from matplotlib.mathtext import MathTextParser
from matplotlib.transforms import Affine2D
from PIL import Image

from pdtext.plots._dark import add_dark_twin
from pdtext.plots._narrow import make_narrow

# How many CSS pixels a point takes on the site.
_SCALES = {"wide": 1.4, "narrow": 1.2}
# Two dots to each CSS pixel of a narrow figure.
_DPI = 172.8
_MARGIN_INCHES = 0.03
# More effort than this takes much longer, and saves little.
_WEBP = {"lossless": True, "method": 1, "quality": 25}
# Parsing is the slowest part of a drawing, and each renderer would do it afresh.
_PARSER = MathTextParser("path")


class _Renderer(RendererAgg):
    """Notes the size and the corners of each label, in dots, for the tests of legibility."""

    def __init__(self, width: float, height: float, dpi: float) -> None:
        super().__init__(width, height, dpi)
        self.labels: list[dict[str, Any]] = []
        self.mathtext_parser = _PARSER
        self.twin = add_dark_twin(self)

    def draw_text(self, gc: Any, x: float, y: float, *arguments: Any, **options: Any) -> None:
        super().draw_text(gc, x, y, *arguments, **options)
        text, font, angle = arguments
        width, height, depth = self.get_text_width_height_descent(text, font, options["ismath"])
        box = [(0, depth), (width, depth), (width, depth - height), (0, depth - height)]
        corners = Affine2D().rotate_deg(-angle).translate(x, y).transform(box).round(1).tolist()
        size = self.points_to_pixels(font.get_size_in_points())
        self.labels.append({"text": text, "size": size, "corners": corners})


class _Canvas(FigureCanvasAgg):
    def get_renderer(self) -> RendererAgg:
        size = self.get_width_height(physical=True)
        if not hasattr(self, "renderer") or self.renderer.get_canvas_width_height() != size:
            self.renderer = _Renderer(*size, _DPI)
        return self.renderer


def bundle(shown: Figure) -> tuple[dict[str, str], dict[str, Any]]:
    """Return a figure's output for IPython: a PNG for the PDF, and the variants as its metadata."""
    # A later cell may show the same figure again.
    figure = copy.deepcopy(shown)
    plt.close(figure)
    figure.set_dpi(_DPI)
    printed, wide = _draw(figure, "wide")
    make_narrow(figure)
    variants = {"wide": wide, "narrow": _draw(figure, "narrow")[1]}
    return {"image/png": _encode(printed, "png", dpi=(_DPI, _DPI))}, {"variants": variants}


def _draw(figure: Figure, shape: str) -> tuple[Image.Image, dict[str, Any]]:
    """Return the light picture, and both themes' files with their size in CSS pixels."""
    canvas = _Canvas(figure)
    if engine := figure.get_layout_engine():
        engine.execute(figure)
    # With any engine at all, `savefig` would rehearse the drawing first.
    with mpl.rc_context({"figure.constrained_layout.use": False}):
        figure.set_layout_engine(None)
        box = figure.get_tightbbox().padded(_MARGIN_INCHES)
        figure.savefig(io.BytesIO(), format="raw", dpi=_DPI, bbox_inches=box)
    drawn: Any = canvas.renderer
    pictures = {"light": _picture(drawn), "dark": _picture(drawn.twin)}
    files = {theme: _encode(each, "webp", **_WEBP) for theme, each in pictures.items()}
    width, height = (round(dots * 72 / _DPI * _SCALES[shape]) for dots in pictures["light"].size)
    variant = {"width": width, "height": height, "files": files, "labels": drawn.labels}
    return pictures["light"], variant


def _picture(renderer: RendererAgg) -> Image.Image:
    """Return a drawing in at most 256 colours, which makes for a much smaller file."""
    dots = np.asarray(renderer.buffer_rgba())
    picture = Image.fromarray(dots).convert("RGB").quantize(method=Image.Quantize.FASTOCTREE)
    # The ground was averaged with its near neighbours, and must match the page exactly.
    palette = np.array(picture.getpalette(), np.uint8).reshape(-1, 3)
    palette[np.asarray(picture)[0, 0]] = dots[0, 0, :3]
    picture.putpalette(palette.tobytes())
    return picture


def _encode(picture: Image.Image, kind: str, **options: Any) -> str:
    picture.save(file := io.BytesIO(), kind, **options)
    return base64.b64encode(file.getvalue()).decode()
