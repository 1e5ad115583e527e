"""The hunt for walks that end uniformly in the ball."""

import numpy as np

from pdtext import PearsonDirichlet, simulate
from pdtext.widgets import _stills, _traits
from pdtext.widgets._base import Table, Widget

_STOPS = [k / 2 for k in range(1, 13)]
_SHELLS = 20


class BallHunt(Widget):
    """A walk with a parameter for each step, and where it ends among shells of equal volume.

    Parameters
    ----------
    d : int
        The dimension, from 2 to 10.
    n : int
        The number of steps, 2 or 3.
    q1 : float
        The parameter of the first step, from 0.1 to 100.
    q2 : float
        That of the second.
    q3 : float
        That of the third, if there is one.
    seed : int
        Picks the sample.

    Examples
    --------
    >>> BallHunt(d=3, n=2, q2=4)
    BallHunt(d=3, n=2, q1=1.0, q2=4.0, q3=3.0, seed=0)
    """

    _script = "ball_hunt.js"
    _title = "The hunt for walks that end uniformly in the ball"

    d = _traits.Integer(2, 2, 10, range(2, 6))
    n = _traits.Integer(3, 2, 3, range(2, 4))
    q1 = _traits.Real(1, 0.1, 100, _STOPS)
    q2 = _traits.Real(2, 0.1, 100, _STOPS)
    q3 = _traits.Real(3, 0.1, 100, _STOPS)
    seed = _traits.seed()

    def _constants(self) -> Table:
        return {"shells": _SHELLS}

    def _draw(self, figure: "_stills.Figure") -> None:
        from pdtext import plots

        walk = PearsonDirichlet(self.d, self.n, (self.q1, self.q2, self.q3)[: self.n])
        left, right = _stills.side_by_side(figure, 2, 3)
        plots.steps(walk, left, rng=self.seed).set(title=walk._definition.label, ylabel="")
        volumes = simulate.distances(walk, _stills.WALKS, self.seed) ** self.d
        edges = np.linspace(0, 1, _SHELLS + 1)
        right.hist(volumes, edges.tolist(), density=True, color=plots.COLORS["muted"], rwidth=0.9)
        right.axhline(1, color=plots.COLORS["PD"], linestyle="--")
        right.set(
            xlabel=f"share of the ball's volume, $r^{{{self.d}}}$", ylabel="endpoints / fair share"
        )
