"""The ways in which the product rule pairs off derivatives."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from pdtext.widgets import _stills, _traits
from pdtext.widgets._base import Table, Widget


class DerivativePairs(Widget):
    """Differentiate u_a n times, one choice at a time, and count the ways that have h pairs.

    Here u_a(t) = (t² - 1)^a / (2^a a!), whose derivative is t u_(a-1). Each derivative acts on u,
    or pairs with an earlier one by acting on its factor t. The counts are the B(n, h) of eq. 23.

    Parameters
    ----------
    n : int
        The number of derivatives, from 2 to 6.

    Examples
    --------
    >>> DerivativePairs(n=4)
    DerivativePairs(n=4)
    """

    _script = "derivative_pairs.js"
    _title = "The ways in which the product rule pairs off derivatives"
    _law = ("n",)

    n = _traits.Integer(3, 2, 6, range(2, 7))

    @staticmethod
    def _tabulate(n: int) -> Table:
        terms = dict(_terms(n))
        piles: dict[int, list[str]] = {}
        for way in terms:
            if len(way) == n:
                piles.setdefault(len(_pairs(way)), []).append(way)
        return {"terms": terms, "piles": [piles[h] for h in sorted(piles)]}

    def _draw(self, figure: "_stills.Figure") -> None:
        from pdtext import plots

        terms, piles = self._curves["terms"], self._curves["piles"]
        rows = max(3, round(math.sqrt(max(map(len, piles)))) + 1)
        columns = [math.ceil(len(pile) / rows) for pile in piles]
        widths = [count + 0.3 for count in columns]
        axes = figure.subplots(1, len(piles), width_ratios=widths)
        for h, (ax, pile, across) in enumerate(zip(axes, piles, columns, strict=True)):
            for index, way in enumerate(pile):
                row, column = divmod(index, across)
                _draw_way(ax, way, column, row, plots.COLORS["PD"], dot=min(7, 20 / rows))
            ax.set(xlim=(-0.15, across + 0.15), ylim=(0, rows), xticks=[], yticks=[])
            ax.set(facecolor="0.94", title={0: "no pairs", 1: "1 pair"}.get(h, f"{h} pairs"))
            ax.spines[:].set_visible(False)
            part = _latex(h, len(pile), **terms[pile[0]])
            ax.text(0.5, -0.12, part, transform=ax.transAxes, ha="center", fontsize=13)
        figure.suptitle(f"Differentiating $u_a$, with $n = {self.n}$: every way, and their sum")


def _terms(
    n: int, way: str = "", standing: tuple[int, ...] = (), lowered: int = 0
) -> Iterator[tuple[str, Table]]:
    """Yield `way` and all that can follow it, up to n derivatives, each with its term.

    A way has a digit for each derivative: 0 if it acts on u, or k if it acts on the t of
    derivative k. Its term has a t for each derivative in `standing`, and u with index a - lowered.
    """
    yield way, {"standing": list(standing), "lowered": lowered}
    if len(way) < n:
        yield from _terms(n, f"{way}0", (*standing, len(way) + 1), lowered + 1)
        for partner in standing:
            others = tuple(k for k in standing if k != partner)
            yield from _terms(n, f"{way}{partner}", others, lowered)


def _pairs(way: str) -> list[tuple[int, int]]:
    return [(int(choice), k) for k, choice in enumerate(way, 1) if choice != "0"]


def _draw_way(ax: Any, way: str, left: int, bottom: int, color: str, dot: float) -> None:
    """Draw a way's dots and arcs on a card, in the unit square that has this corner."""
    ax.fill_between([left + 0.03, left + 0.97], bottom + 0.05, bottom + 0.95, facecolor="white")
    x, y = left + np.linspace(0.16, 0.84, len(way)), bottom + 0.24
    angle = np.linspace(0, np.pi, 30)
    for first, last in _pairs(way):
        across = np.interp(np.cos(angle), [-1, 1], x[[first - 1, last - 1]])
        rise = 0.15 + 0.45 * (last - first) / (len(way) - 1)
        ax.plot(across, y + rise * np.sin(angle), color=color, linewidth=min(1.8, 0.45 * dot))
    ax.plot(x, np.full_like(x, y), "o", color="0.2", markersize=dot, markeredgewidth=0)


def _latex(h: int, count: int, standing: list[int], lowered: int) -> str:
    """Return pile h's part of the sum."""
    sign = r"+\ " if h else ""
    coefficient = count if count > 1 else ""
    power = {0: "", 1: "t"}.get(len(standing), f"t^{len(standing)}")
    return rf"${sign}{coefficient}\,{power}\,u_{{a-{lowered}}}$"
