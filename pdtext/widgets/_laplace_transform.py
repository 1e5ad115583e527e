"""The two sides of eq. 31."""

import numpy as np

from pdtext._routes import paper_terms
from pdtext.widgets import _stills, _tables, _traits
from pdtext.widgets._base import Table, Widget

_POINTS = 61


class LaplaceTransform(Widget):
    """The integrand of eq. 31 term by term, and the areas of the terms adding up to its left side.

    The areas come from quadrature and the left side from the Bessel function K, so their
    agreement is a real check.

    Parameters
    ----------
    d : int
        The dimension, from 2 to 8.
    n : int
        The number of steps, from 2 to 12.
    r : float
        The distance, which is the variable of the transform, from 0.1 to 100.

    Examples
    --------
    >>> LaplaceTransform(r=3.5)
    LaplaceTransform(d=3, n=5, r=3.5)
    """

    _script = "laplace_transform.js"
    _title = "The terms of a Laplace transform adding up to a Bessel function"
    _law = ("d", "n", "r")

    d = _traits.Integer(3, 2, 8, range(2, 5))
    n = _traits.Integer(5, 2, 12, range(2, 8))
    r = _traits.Real(2, 0.1, 100, [0.5, 1, 1.5, 2, 3, 4, 5, 6, 8, 10, 15, 20])

    @staticmethod
    def _tabulate(d: int, n: int, r: float) -> Table:
        terms = range(n // 2 + 1)
        left_side = paper_terms.laplace_left_side(d, n, r)
        end = _tables.significant([paper_terms.laplace_reach(d, n, r, tail=1e-3)], 3)[0]
        t = 1 + _tables.grid(end - 1, _POINTS)
        shapes = np.array([paper_terms.laplace_integrand(d, n, h, r, t) / left_side for h in terms])
        peak = _tables.peak(shapes.sum(axis=0))
        return {
            "end": end,
            "peak": peak,
            "integrands": _tables.heights(shapes, peak),
            "areas": _tables.significant(
                [paper_terms.laplace_integral(d, n, h, r) for h in terms], 9
            ),
            "leftSide": _tables.significant([left_side], 9)[0],
            "order": paper_terms.bessel_order(d, n),
        }

    def _draw(self, figure: "_stills.Figure") -> None:
        from pdtext import plots

        curves = self._curves
        shares = np.array(curves["areas"]) / curves["leftSide"]
        colors = [_stills.term_color(h) for h in range(len(shares))]
        left, right = _stills.side_by_side(figure, 3, 2)
        labels = [f"$h = {h}$" for h in range(len(shares))]
        t = np.linspace(1, curves["end"], _POINTS)
        left.stackplot(t, curves["integrands"], colors=colors, labels=labels)
        left.set(xlabel="$t$", ylabel="integrand / left side", title=f"$r = {self.r:g}$")
        left.set_ylim(0, 1.15 * curves["peak"])
        left.legend()
        names = [str(h) for h in range(len(shares))]
        right.bar(names, shares, bottom=np.cumsum(shares) - shares, color=colors)
        right.bar(["$K$"], [1], color=plots.COLORS["PG"])
        right.axhline(1, color=plots.COLORS["PG"], linestyle="--", linewidth=1)
        right.set(xlabel="term $h$", ylabel="area / left side", ylim=(0, 1.08))
