"""Bell curves of random widths, whose average is a Bessel function K."""

import math
from typing import Any

import numpy as np

from pdtext import KDistribution
from pdtext._validate import FloatArray
from pdtext.widgets import _stills, _tables, _traits
from pdtext.widgets._base import Table, Widget

_POINTS = 181
_MOST = 10_000
#: How many curves are drawn. The average takes in all of them.
_SHOWN = 30
#: How many standard deviations the picture reaches, and the table of the standard bell.
_WIDTHS = 4.5
_BELL_REACH = 6
_MAGNIFICATION = 40


class BellCurves(Widget):
    """Normal densities of variance 2V, with V gamma of shape m, averaging to a Bessel function K.

    The limit is a constant times ``|x|**nu * K_nu(|x|)``, with nu = m - 1/2. It is the density of
    one coordinate of a free walk whose characteristic function is ``(1 + rho**2)**-m`` (eq. 5).

    Parameters
    ----------
    m : float
        The shape of V, from 1 to 20. PG(3, 2, 2) has m = 2, and PG(3, 2, 3) has m = 4.
    size : int
        How many curves are averaged, from 1 to 10,000.
    tails : bool
        Whether to magnify the foot of the picture 40 times.
    seed : int
        Picks the sample.

    Examples
    --------
    >>> BellCurves(m=1)
    BellCurves(m=1.0, size=4, tails=False, seed=0)
    """

    _script = "bell_curves.js"
    _title = "Bell curves of random widths, and their average"
    _law = ("m",)

    m = _traits.Real(2, 1, 20, np.arange(1, 8.5, 0.5))
    size = _traits.Integer(4, 1, _MOST)
    tails = _traits.Flag(False)
    seed = _traits.seed()

    @staticmethod
    def _tabulate(m: float) -> Table:
        reach, top = _WIDTHS * math.sqrt(2 * m), m + 4 * math.sqrt(m)
        x, v = np.linspace(0, reach, _POINTS), np.linspace(0, top, _POINTS)
        return {
            "reach": reach,
            "limit": _tables.significant(_limit(m, x), 5),
            "single": _tables.significant(_bell(2 * m, x), 5),
            "gamma": {
                "top": top,
                "pdf": _tables.significant(v ** (m - 1) * np.exp(-v) / math.gamma(m), 4),
            },
        }

    def _constants(self) -> Table:
        standard = _bell(1, np.linspace(0, _BELL_REACH, 301))
        return {
            "bell": {"top": _BELL_REACH, "pdf": _tables.significant(standard, 5)},
            "most": _MOST,
            "shown": _SHOWN,
            "magnification": _MAGNIFICATION,
        }

    def _draw(self, figure: "_stills.Figure") -> None:
        # Paper has no button to press, so a third panel shows where the average is going.
        many = max(1000, self.size)
        draws = np.random.default_rng(self.seed).gamma(self.m, size=many)
        first, few, last = figure.subplots(1, 3, width_ratios=[2, 3, 3])
        self._draw_gamma(first, draws[: self.size][-_SHOWN:])
        self._draw_bells(few, draws[: self.size])
        self._draw_bells(last, draws)
        few.set_ylabel("density")
        last.tick_params(labelleft=False)
        handles, labels = few.get_legend_handles_labels()
        figure.legend(handles, labels, loc="outside lower center", ncols=4, frameon=False)

    def _draw_gamma(self, ax: Any, draws: FloatArray) -> None:
        from pdtext.plots import COLORS

        top, pdf = self._curves["gamma"]["top"], self._curves["gamma"]["pdf"]
        v = np.linspace(0, top, _POINTS)
        ax.plot(v, pdf, color="0.1", linewidth=1.2)
        ax.vlines(draws, 0, np.interp(draws, v, pdf), color=COLORS["muted"], linewidth=0.8)
        inside = draws[draws < top]
        ax.plot(inside, np.zeros_like(inside), "o", color="0.35", markersize=4, clip_on=False)
        ax.set(xlim=(0, top), ylim=(0, None), xlabel="$V$", ylabel="density")
        ax.set_title(f"Draws of $V$, $m = {self.m:g}$")

    def _draw_bells(self, ax: Any, draws: FloatArray) -> None:
        from pdtext.plots import COLORS

        reach = self._curves["reach"]
        x = np.linspace(-reach, reach, 2 * _POINTS - 1)
        bells, limit = _bell(2 * draws[:, None], x), _limit(self.m, x)
        alpha = 1 if len(draws) < 10 else 0.3
        faint = ax.plot(x, bells[-_SHOWN:].T, color=COLORS["muted"], linewidth=0.6, alpha=alpha)
        faint[0].set_label("each draw")
        ax.plot(x, bells.mean(axis=0), color=COLORS["PG"], linewidth=2.4, label="average")
        ax.plot(x, limit, "--", color="0.1", linewidth=1.1, label="exact limit")
        single = {"color": COLORS["PD"], "alpha": 0.2, "linewidth": 0}
        ax.fill_between(x, _bell(2 * self.m, x), label="one bell of equal variance", **single)
        height = 1.7 * limit.max() / (_MAGNIFICATION if self.tails else 1)
        ax.set(xlim=(-reach, reach), ylim=(0, height), xlabel="$x$")
        ax.set_title("1 curve" if len(draws) == 1 else f"{len(draws):,} curves")


def _bell(variance: float | FloatArray, x: FloatArray) -> FloatArray:
    return np.exp(-(x**2) / (2 * variance)) / np.sqrt(2 * math.pi * variance)


def _limit(m: float, x: FloatArray) -> FloatArray:
    """Return the density g of eq. 6 on a line."""
    return np.asarray(KDistribution(d=1, shape=m).position_pdf(np.abs(x)))
