"""A simulated characteristic function settling on the exact one."""

import math
from typing import Any

import numpy as np

from pdtext import PearsonDirichlet, PearsonGamma, simulate
from pdtext.widgets import _stills, _tables, _traits
from pdtext.widgets._base import Table, Widget

_FAMILIES: dict[str, Any] = {"PD": PearsonDirichlet, "PG": PearsonGamma}
_ESTIMATES = 30
_POINTS_BETWEEN = 3


class CharacteristicFunction(Widget):
    """The mean of cos(rho X) over simulated walks, settling on eq. E-2 (PD) or eq. 5 (PG).

    X is the first coordinate of the endpoint, and q = d.

    Parameters
    ----------
    family : {"PD", "PG"}
        The kind of walk.
    d : int
        The dimension, from 2 to 50.
    n : int
        The number of steps, from 2 to 100.
    seed : int
        Picks the sample.

    Examples
    --------
    >>> CharacteristicFunction(family="PG")
    CharacteristicFunction(family='PG', d=3, n=5, seed=0)
    """

    _script = "characteristic_function.js"
    _title = "A simulated characteristic function against the exact one"
    _law = ("family", "d", "n")

    family = _traits.Choice("PD", _FAMILIES)
    d = _traits.Integer(3, 2, 50, range(2, 6))
    n = _traits.Integer(5, 2, 100, range(2, 9))
    seed = _traits.seed()

    @staticmethod
    def _tabulate(family: str, d: int, n: int) -> Table:
        walk = _FAMILIES[family](d, n)
        # In units of a coordinate's spread: far enough for PD's first ripples, or PG's decay.
        widths = 8 if family == "PD" else 5
        top = _tables.significant([widths * math.sqrt(d / walk.moment(2))], 2)[0]
        rho = np.linspace(0, top, _ESTIMATES * _POINTS_BETWEEN + 1)
        return {"top": top, "estimates": _ESTIMATES, "cf": walk.cf(rho).round(6).tolist()}

    def _draw(self, figure: "_stills.Figure") -> None:
        from pdtext import plots

        walk, top = _FAMILIES[self.family](self.d, self.n), self._curves["top"]
        rho = np.linspace(0, top, _ESTIMATES + 1)
        x = simulate.endpoints(walk, 10_000, self.seed)[:, 0]
        for ax, size in zip(figure.subplots(1, 2, sharey=True), (100, 10_000), strict=True):
            plots.characteristic_function(walk, ax, rho_max=top)
            means = np.cos(np.outer(rho, x[:size])).mean(axis=1)
            ax.plot(rho, means, ".", color=plots.COLORS["simulation"], label=f"{size:,} walks")
            ax.legend()
            ax.label_outer()
