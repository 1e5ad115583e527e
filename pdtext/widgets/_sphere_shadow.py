"""A sphere whose shadow is the law of a walk."""

from typing import Any

import numpy as np

from pdtext import PearsonDirichlet
from pdtext._routes import paper_terms
from pdtext.widgets import _stills, _tables, _traits
from pdtext.widgets._base import Table, Widget


class SphereShadow(Widget):
    """Points of the sphere in k = n(d - 1) + 1 dimensions, flattened into PD(d, n, d - 1) (eq. 10).

    The picture shows a point's first two coordinates across. Its height is the length of the
    k - d coordinates that flattening removes.

    Parameters
    ----------
    d : int
        The dimension of the walk, from 2 to 10.
    n : int
        The number of steps, from 2 to 20.
    flatten : float
        From 0, the sphere, to 1, its shadow.
    seed : int
        Picks the sample.

    Examples
    --------
    >>> SphereShadow(n=3, flatten=1)
    SphereShadow(d=2, n=3, flatten=1.0, seed=0)
    """

    _script = "sphere_shadow.js"
    _title = "The shadow of a sphere, beside the endpoints of walks"
    _law = ("d", "n")

    d = _traits.Integer(2, 2, 10, range(2, 5))
    n = _traits.Integer(2, 2, 20, range(2, 7))
    flatten = _traits.share()
    seed = _traits.seed()

    @staticmethod
    def _tabulate(d: int, n: int) -> Table:
        density = _tables.density(PearsonDirichlet(d, n, d - 1), top=1)
        return {"k": paper_terms.sphere_dimension(d, n), "density": density}

    def _draw(self, figure: "_stills.Figure") -> None:
        from scipy import stats

        from pdtext import plots

        k = self._curves["k"]
        points = stats.uniform_direction(k).rvs(2000, random_state=self.seed)
        removed = points[:, self.d :]
        height = (1 - self.flatten) * np.sign(removed[:, 0]) * np.linalg.norm(removed, axis=1)
        dots: dict[str, Any] = {
            "s": 3,
            "color": plots.COLORS["accent"],
            "alpha": 0.5,
            "linewidths": 0,
        }
        sphere = figure.add_subplot(131, projection="3d")
        sphere.scatter(points[:, 0], points[:, 1], height, **dots)
        up, around = np.meshgrid(
            np.linspace(-np.pi / 2, np.pi / 2, 37), np.linspace(0, 2 * np.pi, 73)
        )
        wires = (
            np.cos(up) * np.cos(around),
            np.cos(up) * np.sin(around),
            (1 - self.flatten) * np.sin(up),
        )
        sphere.plot_wireframe(*wires, rstride=9, cstride=6, color="0.6", linewidth=0.4)
        sphere.set(xlim=(-1, 1), ylim=(-1, 1), zlim=(-1, 1), title=f"The sphere, $k = {k}$")
        sphere.set_box_aspect((1, 1, 1), zoom=1.45)
        sphere.axis("off")
        walks = figure.add_subplot(133)
        plots.endpoints(PearsonDirichlet(self.d, self.n, self.d - 1), walks, rng=self.seed, s=3)
        shadow = figure.add_subplot(132, sharex=walks, sharey=walks)
        shadow.scatter(points[:, 0], points[:, 1], **dots)
        shadow.set(aspect="equal", title="Its shadow", xlabel="$x_1$", ylabel="$x_2$")
