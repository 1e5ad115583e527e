"""Walks of fixed length, stretched into free ones."""

import numpy as np

from pdtext import PearsonDirichlet, PearsonGamma, simulate
from pdtext.widgets import _stills, _tables, _traits
from pdtext.widgets._base import Table, Widget


class Connection(Widget):
    """PD(d, n, d) walks, each stretched by its own gamma length S into PG(d, n, d) (eq. 14).

    Parameters
    ----------
    d : int
        The dimension, from 2 to 20.
    n : int
        The number of steps, from 2 to 30.
    stretch : float
        Each walk is multiplied by ``S**stretch``: 0 gives PD and 1 gives PG.
    seed : int
        Picks the sample.

    Examples
    --------
    >>> Connection(stretch=0.5)
    Connection(d=2, n=3, stretch=0.5, seed=0)
    """

    _script = "connection.js"
    _title = "Pearson-Dirichlet walks stretched into Pearson-Gamma walks"
    _law = ("d", "n")

    d = _traits.Integer(2, 2, 20, range(2, 6))
    n = _traits.Integer(3, 2, 30, range(2, 9))
    stretch = _traits.share()
    seed = _traits.seed()

    @staticmethod
    def _tabulate(d: int, n: int) -> Table:
        return {
            "PD": _tables.density(PearsonDirichlet(d, n), top=1),
            "PG": _tables.density(PearsonGamma(d, n), points=241),
        }

    def _draw(self, figure: "_stills.Figure") -> None:
        from pdtext import plots

        fixed, free = PearsonDirichlet(self.d, self.n), PearsonGamma(self.d, self.n)
        rng = np.random.default_rng(self.seed)
        distances = simulate.distances(fixed, _stills.WALKS, rng)
        lengths = simulate.step_lengths(free, _stills.WALKS, rng).sum(axis=1)
        left, right = _stills.side_by_side(figure, 1, 1)
        plots.histogram(fixed, distances, left, bins=40).set_title("Before stretching: $R_D$")
        plots.histogram(free, lengths * distances, right).set_title("After: $S R_D$")
        right.set_xlim(0, self._curves["PG"]["top"])
