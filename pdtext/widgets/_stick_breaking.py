"""The Dirichlet law of three step lengths."""

import numpy as np

from pdtext import PearsonDirichlet, simulate
from pdtext.widgets import _stills, _traits
from pdtext.widgets._base import Widget

_STOPS = [0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.7, 1, 1.5, 2, 3, 4, 5, 7, 10, 15, 20]


class StickBreaking(Widget):
    """A unit stick broken into three Dirichlet pieces, as sticks and as points of a triangle.

    Parameters
    ----------
    q : float
        The shape, from 0.05 to 1000. Small values favour the corners, and large ones the centre.
    seed : int
        Picks the sample.

    Examples
    --------
    >>> StickBreaking(q=0.25)
    StickBreaking(q=0.25, seed=0)
    """

    _script = "stick_breaking.js"
    _title = "A stick broken into three pieces"

    q = _traits.Real(1, 0.05, 1000, _STOPS)
    seed = _traits.seed()

    def _draw(self, figure: "_stills.Figure") -> None:
        from pdtext import plots

        walk = PearsonDirichlet(2, 3, self.q)
        left, right = _stills.side_by_side(figure, 1, 1)
        plots.steps(walk, left, rng=self.seed).set(
            title=f"Twelve sticks, $q = {self.q:g}$", xlabel="length", ylabel=""
        )
        corners = np.array([[0, 0], [1, 0], [0.5, np.sqrt(0.75)]])
        points = simulate.step_lengths(walk, 1500, self.seed) @ corners
        right.fill(*corners.T, fill=False, edgecolor=plots.COLORS["muted"])
        right.scatter(*points.T, s=4, color=plots.COLORS["PD"], alpha=0.5, linewidths=0)
        for i, corner in enumerate(corners):
            offset = (0, 4) if i == 2 else (0, -13)
            right.annotate(
                f"$L_{i + 1} = 1$", corner, offset, textcoords="offset points", ha="center"
            )
        right.set(aspect="equal", ylim=(-0.1, 0.97))
        right.axis("off")
