"""The matchings that a Bessel number counts."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np
import traitlets

from pdtext import symbolic
from pdtext.widgets import _stills, _traits
from pdtext.widgets._base import Table, Widget

Matching = tuple[tuple[int, int], ...]


class BesselNumbers(Widget):
    """Every way to join h pairs among n points. There are B(n, h) of them (eq. 23).

    Parameters
    ----------
    n : int
        The number of points, from 2 to 10. Lowering it lowers h, where it must.
    h : int
        The number of pairs, from 0 to ``n // 2``.

    Examples
    --------
    >>> matchings = BesselNumbers(n=6, h=3)
    >>> matchings.n = 4
    >>> matchings
    BesselNumbers(n=4, h=2)
    """

    _script = "bessel_numbers.js"
    _title = "The matchings that a Bessel number counts"
    _law = ("n",)

    n = _traits.Integer(5, 2, 10, range(2, 10))
    h = _traits.Integer(2, 0, 5, range(6))

    @traitlets.validate("h")
    def _enough_points(self, proposal: Any) -> Any:
        if 2 * proposal.value > self.n:
            raise _traits.ParameterValueError(
                f"h must be an integer from 0 to {self.n // 2} when n = {self.n},"
                f" got {proposal.value}"
            )
        return proposal.value

    def _follow_law(self, change: Any) -> None:
        self.h = min(self.h, self.n // 2)
        super()._follow_law(change)

    @staticmethod
    def _tabulate(n: int) -> Table:
        # A matching is written as the digits of its pairs, which keeps the page small.
        pairs = range(n // 2 + 1)
        return {
            "counts": [int(symbolic.bessel_number(n, h)) for h in pairs],
            "matchings": [
                ["".join(f"{a}{b}" for a, b in matching) for matching in _matchings(n, h)]
                for h in pairs
            ],
        }

    def _draw(self, figure: "_stills.Figure") -> None:
        from matplotlib.collections import LineCollection

        from pdtext import plots

        matchings = _matchings(self.n, self.h)
        count = self._curves["counts"][self.h]
        columns = math.ceil(count / max(1, round(math.sqrt(count / 2.8))))
        angles = np.pi / 2 - 2 * np.pi * (np.arange(self.n) + 1) / self.n
        circle = 0.36 * np.column_stack([np.cos(angles), np.sin(angles)])
        points, chords, colors = [], [], []
        for index, matching in enumerate(matchings):
            points.append(circle + np.array([index % columns, -(index // columns)]))
            last_is_paired = any(self.n - 1 in pair for pair in matching)
            chords += [points[-1][list(pair)] for pair in matching]
            colors += [plots.COLORS["PD" if last_is_paired else "accent"]] * self.h
        ax = figure.add_subplot()
        ax.add_collection(LineCollection(chords, colors=colors, linewidths=min(2, 18 / columns)))
        x, y = np.concatenate(points).T
        ax.scatter(x, y, s=min(14, 500 / columns**2), color="0.2", zorder=3)
        ax.set(
            aspect="equal", xlim=(-0.5, columns - 0.5), title=f"$B({self.n}, {self.h}) = {count}$"
        )
        ax.axis("off")


def _matchings(n: int, h: int) -> Iterator[Matching]:
    return _pair_off(tuple(range(n)), h)


def _pair_off(points: tuple[int, ...], h: int) -> Iterator[Matching]:
    """Yield the matchings that leave the last point single, then those that pair it."""
    if h == 0:
        yield ()
    elif 2 * h <= len(points):
        *others, last = points
        yield from _pair_off(tuple(others), h)
        for partner in others:
            rest = tuple(point for point in others if point != partner)
            yield from (((partner, last), *more) for more in _pair_off(rest, h - 1))
