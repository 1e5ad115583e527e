import base64
import io
import re
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import pytest
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from PIL import Image

from pdtext import plots, widgets
from pdtext.plots._narrow import make_narrow
from pdtext.plots._variants import bundle

_CSS = (Path(widgets.__file__).parent / "js/widget.css").read_text(encoding="utf-8")
# The dark theme's rules come last.
WIDGETS_DARK = {
    name: 255 * np.array(to_rgb(color))
    for name, color in re.findall(r"--pdtext-(\w+): (#\w{6})", _CSS)
}


def pictures(figure):
    files = bundle(figure)[1]["variants"]["wide"]["files"]
    opened = (Image.open(io.BytesIO(base64.b64decode(files[theme]))) for theme in ("light", "dark"))
    return [np.asarray(picture.convert("RGB"), float) for picture in opened]


def blank():
    ax = Figure(figsize=(2, 2)).add_axes((0, 0, 1, 1), xlim=(-1, 1), ylim=(-1, 1))
    ax.set_axis_off()
    return ax


def dark_centre(ax):
    dark = pictures(ax.figure)[1]
    return dark[dark.shape[0] // 2, dark.shape[1] // 2]


@pytest.mark.parametrize(
    ("name", "draw"),
    [
        ("PD", lambda ax, color: ax.plot([-1, 1], [0, 0], color=color, linewidth=30)),
        ("PG", lambda ax, color: ax.plot(0, 0, "o", color=color, markersize=50)),
        ("wrong", lambda ax, color: ax.scatter([0, 1], [0, 1], [2500, 9], color=[color, "k"])),
        ("accent", lambda ax, color: ax.bar(0, 1, bottom=-0.5, color=color)),
        ("simulation", lambda ax, color: ax.text(-0.5, -0.5, "█", color=color, size=120)),
    ],
)
def test_each_kind_of_mark_takes_the_widgets_dark_colour(name, draw):
    draw(ax := blank(), plots.COLORS[name])
    assert dark_centre(ax) == pytest.approx(WIDGETS_DARK[name], abs=2)


def test_overlapping_bands_are_blended_on_the_dark_ground():
    ax, expected = blank(), WIDGETS_DARK["paper"]
    for name in ("PD", "PG"):
        ax.axhspan(-0.5, 0.5, color=plots.COLORS[name], alpha=0.3)
        expected = 0.7 * expected + 0.3 * WIDGETS_DARK[name]
    assert dark_centre(ax) == pytest.approx(expected, abs=2)


@pytest.mark.parametrize("method", ["imshow", "pcolormesh"])
def test_a_colour_map_keeps_its_colours(method):
    ax = Figure(figsize=(2, 2)).add_axes((0, 0, 1, 1))
    getattr(ax, method)([[0.0]], cmap="viridis", vmin=0, vmax=1)
    assert dark_centre(ax) == pytest.approx([0x44, 0x01, 0x54], abs=2)


def test_the_figure_itself_is_left_as_it_was():
    figure, _ = plt.subplots(1, 2, figsize=(5, 2))
    before = plt.get_fignums()
    bundle(figure)
    assert plt.get_fignums() == before
    assert tuple(figure.get_size_inches()) == (5, 2)
    assert figure.axes[0].get_position().x1 < figure.axes[1].get_position().x0
    plt.close(figure)


def test_a_row_of_panels_becomes_a_column_and_each_has_its_scale_and_a_clear_legend():
    figure = Figure(figsize=(7, 3))
    first, second = figure.subplots(1, 2, sharey=True)
    first.set_ylabel("height")
    for name in ("one long name", "another long name", "a third long name"):
        second.plot([0, 1], label=name)
    second.legend()
    make_narrow(figure)
    figure.draw_without_rendering()
    legend = second.get_legend().get_window_extent()
    assert second.bbox.y1 <= legend.y0 < legend.y1 < first.bbox.y0
    assert 0 <= legend.x0 < legend.x1 <= figure.bbox.x1
    assert second.get_ylabel() == "height" and second.get_yticklabels()
