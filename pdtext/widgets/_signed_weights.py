"""Signed components adding up to a positive density."""

from typing import Any

import numpy as np
import traitlets

from pdtext import PearsonDirichlet, symbolic
from pdtext._routes import paper_terms
from pdtext.widgets import _stills, _tables, _traits
from pdtext.widgets._base import Table, Widget

_POINTS = 81
# The partial sums are formed in double precision, and must stay right to a fraction of a pixel.
_MOST_CANCELLATION = 1e9


class SignedWeights(Widget):
    """The signed components of PD(d, n, q), for an integer q >= d - 1, added one by one.

    Parameters
    ----------
    d : int
        The dimension, from 2 to 10.
    n : int
        The number of steps, from 2 to 20.
    q : int
        The shape, from d - 1 to 20. Walks whose weights cancel by more than nine digits are
        refused.
    terms : int or None
        How many components are in the sum. None stands for all, and `terms` returns to None when
        a new walk has fewer.

    Examples
    --------
    >>> SignedWeights(q=5, terms=2)
    SignedWeights(d=2, n=3, q=5, terms=2)
    """

    _script = "signed_weights.js"
    _title = "Signed components adding up to a positive density"
    _law = ("d", "n", "q")
    _slow = True

    d = _traits.Integer(2, 2, 10, range(2, 5))
    n = _traits.Integer(3, 2, 20, range(2, 6))
    q = _traits.Integer(3, 1, 20, range(1, 8))
    terms = _traits.Integer(None, 1, 1000)

    @traitlets.validate("terms")
    def _no_more_than_there_are(self, proposal: Any) -> Any:
        with _traits.as_trait_errors():
            count = len(self._table()["weights"])
        if proposal.value > count:
            raise _traits.ParameterValueError(
                f"terms must be an integer from 1 to {count} for this walk, got {proposal.value}"
            )
        return proposal.value

    def _follow_law(self, change: Any) -> None:
        if self.terms and self.terms > len(self._table()["weights"]):
            self.terms = None
        super()._follow_law(change)

    @staticmethod
    def _require_valid(d: int, n: int, q: int) -> None:
        if q < d - 1:
            raise ValueError(
                f"q must be at least d - 1 for a finite mixture, got {q = } and {d = }"
            )

    @staticmethod
    def _tabulate(d: int, n: int, q: int) -> Table:
        exact = symbolic.weights(d, n, q)
        weights = np.array(exact, dtype=float)
        if np.abs(weights).sum() > _MOST_CANCELLATION:
            raise ValueError(
                f"the weights of PD({d}, {n}, {q}) cancel too much to draw: lower n or q"
            )
        density = _tables.density(PearsonDirichlet(d, n, q), points=_POINTS)
        r = _tables.grid(density["top"], _POINTS)
        parts = [weight * paper_terms.component_pdf(d, n, h, r) for h, weight in enumerate(weights)]
        return {
            "density": density,
            "weights": _tables.significant(weights, 4),
            "fractions": [text if len(text) < 16 else "" for text in map(str, exact)],
            "sums": _tables.heights(np.cumsum(parts, axis=0), density["peak"]),
        }

    def _draw(self, figure: "_stills.Figure") -> None:
        from pdtext import plots

        walk = PearsonDirichlet(self.d, self.n, self.q)
        left, right = _stills.side_by_side(figure, 2, 3)
        plots.weights(walk, left)
        plots.mixture(walk, right)
        if self.terms:
            r = _tables.grid(self._curves["density"]["top"], _POINTS)
            label = f"first {self.terms}"
            right.plot(r, self._curves["sums"][self.terms - 1], "k--", label=label)
        right.legend(fontsize=9, loc="center left", bbox_to_anchor=(1, 0.5))
