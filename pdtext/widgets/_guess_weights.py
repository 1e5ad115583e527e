"""Fit the mixture of eq. 19 by hand."""

import math
from typing import Any

import numpy as np
import traitlets

from pdtext import PearsonDirichlet, _validate, simulate, symbolic
from pdtext._routes import paper_terms
from pdtext.widgets import _stills, _tables, _traits
from pdtext.widgets._base import Table, Widget

_BINS = 40


class _Weights(_traits.Parameter):
    def clean(self, name: str, value: Any) -> tuple[float, ...]:
        weights = _validate.real_array(name, value)
        if weights.ndim != 1 or not (np.all(weights >= 0) and abs(weights.sum() - 1) < 1e-6):
            raise ValueError(
                f"{name} must be a list of numbers, none negative, with sum 1, got {value!r:.60}"
            )
        return tuple(weights.tolist())


class GuessWeights(Widget):
    """Fit the mixture of eq. 19 to a simulated histogram by hand, then reveal eq. 24.

    Parameters
    ----------
    d : int
        The dimension, from 2 to 20.
    n : int
        The number of steps, from 2 to 15.
    weights : sequence of float, or None
        The guess: ``n // 2 + 1`` weights with sum 1. None stands for equal weights, and the guess
        returns to None when a new n needs another number of them.
    reveal : bool
        Whether the exact weights and their curve are shown beside the guess.
    seed : int
        Picks the sample.

    Examples
    --------
    >>> GuessWeights(d=3, n=5, weights=[0.5, 0.25, 0.25]).weights
    (0.5, 0.25, 0.25)
    """

    _script = "guess_weights.js"
    _title = "Guess the weights of the mixture"
    _law = ("d", "n")

    d = _traits.Integer(3, 2, 20, range(2, 6))
    n = _traits.Integer(5, 2, 15, range(2, 8))
    weights = _Weights(None)
    reveal = _traits.Flag(False)
    seed = _traits.seed()

    @traitlets.validate("weights")
    def _one_for_each_component(self, proposal: Any) -> Any:
        count = self.n // 2 + 1
        if len(proposal.value) != count:
            raise _traits.ParameterValueError(
                f"weights must hold {count} numbers when n = {self.n}, got {len(proposal.value)}"
            )
        return proposal.value

    def _follow_law(self, change: Any) -> None:
        if self.weights and len(self.weights) != self.n // 2 + 1:
            self.weights = None
        super()._follow_law(change)

    @staticmethod
    def _tabulate(d: int, n: int) -> Table:
        density = _tables.density(PearsonDirichlet(d, n))
        r, edges = _tables.grid(density["top"]), np.linspace(0, density["top"], _BINS + 1)
        components = [
            {
                "weight": float(weight),
                "fraction": str(weight),
                "pdf": _tables.heights(paper_terms.component_pdf(d, n, h, r), density["peak"]),
                "bins": _tables.bin_probabilities(paper_terms.component_cdf(d, n, h, edges)),
            }
            for h, weight in enumerate(symbolic.weights(d, n))
        ]
        return {"density": density, "components": components}

    def _draw(self, figure: "_stills.Figure") -> None:
        from pdtext import plots

        walk, top = PearsonDirichlet(self.d, self.n), self._curves["density"]["top"]
        components = self._curves["components"]
        weights = self.weights or [1 / len(components)] * len(components)
        sample = simulate.histogram(walk, 10**6, _BINS, (0, top), rng=self.seed)
        left, right = _stills.side_by_side(figure, 3, 2)
        left.stairs(sample.density, sample.edges, fill=True, color="0.85", label="$10^6$ walks")
        r, total = _tables.grid(top), 0
        for h, (weight, component) in enumerate(zip(weights, components, strict=True)):
            part = weight * np.array(component["pdf"])
            left.plot(r, part, color=_stills.term_color(h), linewidth=1.2, label=f"$h = {h}$")
            total += part
        left.plot(r, total, color="black", label="the guess")
        if self.reveal:
            plots.density(walk, left)
        left.set(xlabel="distance $r$", ylabel="density", ylim=(0, 1.2 * sample.density.max()))
        left.legend(fontsize=8, ncols=math.ceil(len(components) / 4))
        expected = sample.size * np.dot(weights, [component["bins"] for component in components])
        shown = expected >= 5
        misfit = (sample.counts - expected)[shown] / np.sqrt(expected[shown])
        right.axhspan(-2, 2, color=plots.COLORS["accent"], alpha=0.2, linewidth=0)
        right.plot(sample.centres[shown], misfit, ".", color=plots.COLORS["simulation"])
        right.set(xlabel="distance $r$", ylabel="walks minus guess (std. errors)")
