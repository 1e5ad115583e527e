"""A cloud of scattered particles behind its ballistic front."""

import numpy as np

from pdtext import RandomFlight, simulate
from pdtext.widgets import _stills, _tables, _traits
from pdtext.widgets._base import Table, Widget

_STOPS = [0.25, 0.5, 0.75, 1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 15, 20, 30, 40, 50]


class FlightCloud(Widget):
    """Particles that spread behind the front r = t, with their exact law and its diffusion limit.

    Speed and rate of turning are both 1. For d > 2 the picture puts each particle at its true
    distance, in the direction of its first two coordinates.

    Parameters
    ----------
    d : int
        The dimension, from 2 to 10. Above 4, a first long flight takes some seconds.
    t : float
        The time, in mean free times, from 0.05 to 50.
    seed : int
        Picks the sample.

    Examples
    --------
    >>> FlightCloud(d=4, t=0.5)
    FlightCloud(d=4, t=0.5, seed=0)
    """

    _script = "flight_cloud.js"
    _title = "A cloud of particles spreading behind its front"
    _law = ("d", "t")
    _slow = True

    d = _traits.Integer(2, 2, 10, range(2, 5))
    t = _traits.Real(2, 0.05, 50, _STOPS)
    seed = _traits.seed()

    @staticmethod
    def _tabulate(d: int, t: float) -> Table:
        flight = RandomFlight(d, t)
        # Early on, show the front and what diffusion puts beyond it. Later, follow the bulk.
        top = min(_tables.reach(flight.diffusion), 2.5 * t)
        return {
            "turned": _tables.density(flight, min(t, top)),
            "diffusion": _tables.density(flight.diffusion, top),
            "unscattered": flight.unscattered,
            "ahead": float(flight.diffusion.sf(t)),
        }

    def _draw(self, figure: "_stills.Figure") -> None:
        from matplotlib.patches import Circle

        from pdtext import plots

        flight, colors = RandomFlight(self.d, self.t), plots.COLORS
        left, right = _stills.side_by_side(figure, 2, 3)
        ends = simulate.endpoints(flight, 2000, self.seed)
        distances = np.linalg.norm(ends, axis=1)
        points = ends[:, :2].T * distances / np.hypot(ends[:, 0], ends[:, 1])
        on_front = np.isclose(distances, self.t, rtol=1e-12)
        left.add_patch(Circle((0, 0), self.t, fill=False, color=colors["muted"], linewidth=0.8))
        left.scatter(*points[:, ~on_front], s=4, color=colors["PD"], alpha=0.5, linewidths=0)
        left.scatter(*points[:, on_front], s=5, color=colors["accent"], linewidths=0)
        left.set(
            aspect="equal",
            xlabel="$x_1$",
            ylabel="$x_2$",
            title=f"$d = {self.d}$, $t = {self.t:g}$",
        )
        turned, diffusion = self._curves["turned"], self._curves["diffusion"]
        right.plot(_tables.grid(turned["top"]), turned["pdf"], color=colors["PD"], label="exact")
        r = _tables.grid(diffusion["top"])
        right.plot(r, diffusion["pdf"], "--", color=colors["wrong"], label="diffusion")
        if self.t <= diffusion["top"]:
            label = f"front: {flight.unscattered:.1%}"
            right.axvline(self.t, color=colors["accent"], label=label)
        height = 1.3 * max(*turned["pdf"][:-4], diffusion["peak"])
        right.set(xlabel="distance $r$", ylabel="density", ylim=(0, height))
        right.legend()
