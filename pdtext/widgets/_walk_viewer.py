"""A few walks in the plane or in space, with three kinds of step."""

from typing import Any

from pdtext import PearsonDirichlet, PearsonGamma, simulate
from pdtext.widgets import _stills, _traits
from pdtext.widgets._base import Widget


class WalkViewer(Widget):
    """Walks in the plane or in space, beside their step lengths. Drag to turn the view of space.

    Parameters
    ----------
    d : int
        The dimension, 2 or 3.
    n : int
        The number of steps, from 2 to 200.
    q : float
        The shape of gamma or Dirichlet steps, from 0.05 to 1000.
    steps : {"equal", "gamma", "dirichlet"}
        Pearson's steps of length 1, those of PG(d, n, q), or those of PD(d, n, q).
    seed : int
        Picks the walks.

    Examples
    --------
    >>> WalkViewer(d=3, steps="gamma")
    WalkViewer(d=3, n=5, q=2.0, steps='gamma', seed=0)
    """

    _script = "walk_viewer.js"
    _title = "Random walks and the lengths of their steps"

    d = _traits.Integer(2, 2, 3, [2, 3])
    n = _traits.Integer(5, 2, 200, range(2, 31))
    q = _traits.Real(2, 0.05, 1000, [0.1, 0.2, 0.5, 1, 1.5, 2, 3, 5, 10, 20])
    steps = _traits.Choice("equal", ["equal", "gamma", "dirichlet"])
    seed = _traits.seed()

    def _draw(self, figure: "_stills.Figure") -> None:
        from pdtext import plots

        left, right = _stills.side_by_side(figure, 1, 1, spatial=self.d == 3)
        plots.paths(self._walk(), left, size=4, rng=self.seed)
        plots.steps(self._walk(), right, size=4, rng=self.seed).set_title("Step lengths")

    def _walk(self) -> Any:
        if self.steps == "equal":
            return simulate.EqualSteps(self.d, self.n)
        family = PearsonGamma if self.steps == "gamma" else PearsonDirichlet
        return family(self.d, self.n, self.q)
