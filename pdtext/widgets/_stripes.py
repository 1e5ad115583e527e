"""Endpoints on cosine stripes, whose mean is the characteristic function."""

import math
from typing import Any

import numpy as np

from pdtext import PearsonGamma, simulate
from pdtext._validate import FloatArray
from pdtext.widgets import _stills, _tables, _traits
from pdtext.widgets._base import Table, Widget

_WALKS: dict[str, dict[str, Any]] = {
    "step": {"d": 3, "n": 1, "q": 2},
    "two steps": {"d": 3, "n": 2, "q": 2},
    "small walk": {"d": 3, "n": 2, "q": 3},
}
#: The narrower cloud whose curve is drawn faintly beside a case's own, and its label.
_BESIDE = {"two steps": ("step", "one step"), "small walk": ("two steps", "sister walk")}
_TOP = 7
_RHO = np.linspace(0, _TOP, 281)
# The slider moves in tenths, but lands exactly on each multiple of pi/2.
_LANDMARKS = {round(k * math.pi / 2, 1): k * math.pi / 2 for k in range(1, 5)}
_STOPS = [_LANDMARKS.get(i / 10, i / 10) for i in range(10 * _TOP + 1)]
# Positive and negative: the script's "accent" and "series-4".
_SIGN_COLORS = ("#009E73", "#8767C4")
#: The height of the still's stripes, as a share of their width.
_ASPECT = 0.6


class Stripes(Widget):
    """Endpoints lying on the stripes cos(rho x). The mean of their cosines is Phi(rho).

    Parameters
    ----------
    case : {"coin", "step", "two steps", "small walk"}
        A step of +1 or -1 on a line, or the free walk PG(3, 1, 2), PG(3, 2, 2) or PG(3, 2, 3),
        whose Phi is eq. 5. The picture shows a walk's first two coordinates.
    rho : float
        How closely the stripes are packed, from 0 to 7. They repeat every 2 pi / rho.
    seed : int
        Picks the sample.

    Examples
    --------
    >>> Stripes(case="two steps", rho=0.5)
    Stripes(case='two steps', rho=0.5, seed=0)
    """

    _script = "stripes.js"
    _title = "Endpoints on cosine stripes, and the mean of their cosines"
    _law = ("case",)

    case = _traits.Choice("coin", ["coin", *_WALKS])
    rho = _traits.Real(1, 0, _TOP, _STOPS)
    seed = _traits.seed()

    @staticmethod
    def _tabulate(case: str) -> Table:
        if case == "coin":
            return {"top": _TOP, "cf": np.cos(_RHO).round(6).tolist(), "size": 20, "reach": 4}
        # The walks share one reach, so that a wider cloud looks wider.
        table = {"top": _TOP, "cf": _cf(case), "size": 2000, "reach": 8, "walk": _WALKS[case]}
        if case in _BESIDE:
            other, label = _BESIDE[case]
            table["beside"] = {"label": label, "cf": _cf(other)}
        return table

    def _endpoints(self) -> FloatArray:
        """Return points of the plane. A coin's second coordinate is its place in its pile."""
        size = self._curves["size"]
        if self.case != "coin":
            return simulate.endpoints(PearsonGamma(**_WALKS[self.case]), size, self.seed)[:, :2]
        x = np.random.default_rng(self.seed).choice([-1.0, 1.0], size)
        place = np.where(x > 0, np.cumsum(x > 0), np.cumsum(x < 0))
        half_height = _ASPECT * self._curves["reach"]
        spacing = 2 * half_height / max(14, place.max())
        return np.column_stack([x, (place - 0.5) * spacing - half_height])

    def _draw(self, figure: "_stills.Figure") -> None:
        cloud, chart = _stills.side_by_side(figure, 1, 1)
        points = self._endpoints()
        self._draw_stripes(cloud)
        self._draw_points(cloud, points)
        self._draw_key(cloud)
        self._draw_chart(chart, np.cos(self.rho * points[:, 0]).mean())

    def _draw_stripes(self, ax: Any) -> None:
        from matplotlib.colors import LinearSegmentedColormap

        reach = self._curves["reach"]
        positive, negative = _SIGN_COLORS
        tints = LinearSegmentedColormap.from_list("stripes", [negative, "white", positive])
        wave = np.cos(self.rho * np.linspace(-reach, reach, 801))
        extent = (-reach, reach, -_ASPECT * reach, _ASPECT * reach)
        ax.imshow([wave], cmap=tints, vmin=-1, vmax=1, alpha=0.3, extent=extent)
        ax.set(xlabel="$x$", yticks=[])
        ax.spines["left"].set_visible(False)
        ax.autoscale(False)
        title = rf"Stripes of $\cos(\rho x)$, with $\rho = {self.rho:.3g}$"
        if self.rho * reach >= math.pi:
            half, level = math.pi / self.rho, 1.09 * _ASPECT * reach
            ax.plot([-half, half], [level, level], "|-", color="0.1", linewidth=1, clip_on=False)
            title += f"\nThey repeat every $2\\pi/\\rho = {2 * half:.3g}$"
        ax.set_title(title, pad=15)

    def _draw_points(self, ax: Any, points: FloatArray) -> None:
        from matplotlib.colors import to_rgba_array

        cosines = np.cos(self.rho * points[:, 0])
        colors = to_rgba_array(_SIGN_COLORS)[(cosines < 0).astype(int)]
        colors[:, 3] = 0.3 + 0.7 * np.abs(cosines)
        faces = np.where(cosines[:, None] < 0, 0, colors)
        area, width = (40, 1.2) if self.case == "coin" else (4, 0.5)
        ax.scatter(*points.T, s=area, facecolors=faces, edgecolors=colors, linewidths=width)

    @staticmethod
    def _draw_key(ax: Any) -> None:
        positive, negative = _SIGN_COLORS
        ax.plot([], [], "o", color=positive, label="positive")
        ax.plot([], [], "o", color=negative, fillstyle="none", label="negative")
        ax.figure.legend(
            *ax.get_legend_handles_labels(), loc="outside lower left", ncols=2, frameon=False
        )

    def _draw_chart(self, ax: Any, mean: float) -> None:
        from pdtext.plots import COLORS

        ax.axhline(0, color=COLORS["muted"], linewidth=0.6)
        ax.plot(_RHO, self._curves["cf"], color=COLORS["PG"], label="exact")
        if beside := self._curves.get("beside"):
            ax.plot(_RHO, beside["cf"], "--", color=COLORS["muted"], label=beside["label"])
        ax.plot(self.rho, mean, "o", color="0.1", clip_on=False, label=f"mean, {mean:z.2f}")
        ax.set(xlim=(0, _TOP), xlabel=r"$\rho$", ylabel=r"$\Phi(\rho)$")
        ax.set_title("The mean of the cosines")
        ax.legend(frameon=False)


def _cf(case: str) -> list[float]:
    return _tables.significant(PearsonGamma(**_WALKS[case]).cf(_RHO))
