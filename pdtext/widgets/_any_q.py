"""The law of a walk as q slides through and between the solved families."""

from functools import cache

from pdtext import PearsonDirichlet
from pdtext.widgets import _stills, _tables, _traits
from pdtext.widgets._base import Table, Widget

_STOPS = [0.3, 1 / 3, 0.4, 0.5, 0.6, 0.8, 1, 1.25, 1.5, 1.75, 2, 2.5, 3, 3.5, 4, 5, 7, 10, 20]


class AnyQ(Widget):
    """The density of PD(d, n, q) for any q, over its histogram and the three solved families.

    Parameters
    ----------
    d : int
        The dimension, from 2 to 10.
    n : int
        The number of steps, from 2 to 50.
    q : float
        The shape, from 0.3 to 20.
    seed : int
        Picks the sample.

    Examples
    --------
    >>> AnyQ(q=1.3)
    AnyQ(d=3, n=3, q=1.3, seed=0)
    """

    _script = "any_q.js"
    _title = "The law of a Pearson-Dirichlet walk for any q"
    # With n last, the walks that share a step's transform are tabulated one after another.
    _law = ("d", "q", "n")
    _slow = True

    d = _traits.Integer(3, 2, 10, range(2, 5))
    n = _traits.Integer(3, 2, 50, range(2, 5))
    q = _traits.Real(1, 0.3, 20, _STOPS)
    seed = _traits.seed()

    @staticmethod
    def _tabulate(d: int, n: int, q: float) -> Table:
        walk = PearsonDirichlet(d, n, q)
        solved = _solved_curves(d, n)
        return {"density": _tables.density(walk, top=1), "route": walk.route, "solved": solved}

    def _draw(self, figure: "_stills.Figure") -> None:
        from pdtext import plots

        ax = figure.add_subplot()
        walk = PearsonDirichlet(self.d, self.n, self.q)
        plots.histogram(walk, _stills.WALKS, ax, bins=50, rng=self.seed)
        for h, (name, q) in enumerate(_solved(self.d).items()):
            style = {"color": _stills.term_color(h), "linewidth": 1.2, "linestyle": "--"}
            plots.density(PearsonDirichlet(self.d, self.n, q), ax, label=f"$q = {name}$", **style)
        ax.legend(loc="center left", bbox_to_anchor=(1, 0.5))


def _solved(d: int) -> dict[str, float]:
    shapes = {"d": d, "d - 1": d - 1, "d/2 - 1": d / 2 - 1}
    return {name: q for name, q in shapes.items() if q > 0}


@cache
def _solved_curves(d: int, n: int) -> list[Table]:
    return [
        _tables.density(PearsonDirichlet(d, n, q), top=1) | {"name": name, "q": q}
        for name, q in _solved(d).items()
    ]
