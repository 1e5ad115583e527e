"""Walks being drawn, beside their histogram."""

from pdtext import PearsonDirichlet
from pdtext.widgets import _stills, _tables, _traits
from pdtext.widgets._base import Table, Widget


class WalkExplorer(Widget):
    """PD(d, n, d) walks being drawn, while their histogram grows towards eq. 26.

    Parameters
    ----------
    d : int
        The dimension, from 2 to 100. The picture shows the first two coordinates.
    n : int
        The number of steps, from 2 to 200.
    seed : int
        Picks the sample.

    Examples
    --------
    >>> explorer = WalkExplorer(d=3)
    >>> explorer.n = 25
    >>> explorer
    WalkExplorer(d=3, n=25, seed=0)
    """

    _script = "walk_explorer.js"
    _title = "Pearson-Dirichlet walks and the histogram of their distances"
    _law = ("d", "n")

    d = _traits.Integer(2, 2, 100, range(2, 9))
    n = _traits.Integer(3, 2, 200, range(2, 11))
    seed = _traits.seed()

    @staticmethod
    def _tabulate(d: int, n: int) -> Table:
        return {"density": _tables.density(PearsonDirichlet(d, n))}

    def _draw(self, figure: "_stills.Figure") -> None:
        from pdtext import plots

        walk = PearsonDirichlet(self.d, self.n)
        left, right = _stills.side_by_side(figure, 2, 3, spatial=self.d == 3)
        plots.paths(walk, left, rng=self.seed)
        plots.histogram(walk, _stills.WALKS, right, bins=50, rng=self.seed)
