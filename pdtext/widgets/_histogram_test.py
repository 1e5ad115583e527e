"""A chi-square test of a solved law against a growing sample."""

import math
from typing import Any

import numpy as np
from scipy import special

from pdtext import PearsonDirichlet, PearsonGamma, simulate
from pdtext.widgets import _stills, _tables, _traits
from pdtext.widgets._base import Table, Widget

_BINS = 40
_POINTS = 81
_P_VALUES = [1, 0.999, 0.99, 0.95, *np.arange(9, 0, -1) / 10, 0.05, 0.02, 0.01, 0.003, 1e-3, 1e-4]

# For each case: its class, its q, and the q of the neighbouring family that is the wrong law.
_CASES: dict[str, tuple[Any, Any, Any]] = {
    "PD(d/2-1)": (PearsonDirichlet, lambda d: d / 2 - 1, lambda d: d - 1),
    "PD(d-1)": (PearsonDirichlet, lambda d: d - 1, lambda d: d),
    "PD(d)": (PearsonDirichlet, lambda d: d, lambda d: d - 1),
    "PG(d-1)": (PearsonGamma, lambda d: d - 1, lambda d: d),
    "PG(d)": (PearsonGamma, lambda d: d, lambda d: d - 1),
}


class HistogramTest(Widget):
    """A growing histogram against one of the five solved laws, with residuals and a verdict.

    The verdict is Pearson's chi-square test, which rejects at p < 0.001.

    Parameters
    ----------
    case : {"PD(d/2-1)", "PD(d-1)", "PD(d)", "PG(d-1)", "PG(d)"}
        The kind of walk, and its q.
    d : int
        The dimension, from 2 to 50; from 3 for "PD(d/2-1)".
    n : int
        The number of steps, from 2 to 100.
    wrong_law : bool
        Test the same sample against the neighbouring family: q = d for the cases with q = d - 1,
        and q = d - 1 for the others. A wrong PG law is scaled to the right mean square.
    seed : int
        Picks the sample.

    Examples
    --------
    >>> HistogramTest(case="PG(d)", wrong_law=True)
    HistogramTest(case='PG(d)', d=3, n=5, wrong_law=True, seed=0)
    """

    _script = "histogram_test.js"
    _title = "A histogram tested against an exact law"
    _law = ("case", "d", "n")

    case = _traits.Choice("PD(d)", _CASES)
    d = _traits.Integer(3, 2, 50, range(2, 7))
    n = _traits.Integer(5, 2, 100, range(2, 8))
    wrong_law = _traits.Flag(False)
    seed = _traits.seed()

    @staticmethod
    def _require_valid(case: str, d: int, n: int) -> None:
        if case == "PD(d/2-1)" and d < 3:
            raise ValueError(f"d must be at least 3 for the case {case!r}, whose q is 0 at d = {d}")

    @staticmethod
    def _tabulate(case: str, d: int, n: int) -> Table:
        right, wrong = _laws(case, d, n)
        top = _tables.reach(right)
        edges = np.linspace(0, top, _BINS + 1)
        return {
            name: _tables.density(law, top, _POINTS)
            | {"q": law.q, "bins": _tables.bin_probabilities(law.cdf(edges))}
            for name, law in {"right": right, "wrong": wrong}.items()
        }

    def _constants(self) -> Table:
        # The distances beyond the last bin form one more cell, so dof can reach _BINS.
        critical = [special.chdtri(dof, _P_VALUES) for dof in range(1, _BINS + 1)]
        return {
            "pValues": _tables.significant(_P_VALUES),
            "critical": [_tables.significant(row, 5) for row in critical],
        }

    def _draw(self, figure: "_stills.Figure") -> None:
        from pdtext import goodness, plots

        right, wrong = _laws(self.case, self.d, self.n)
        span = (0, self._curves["right"]["top"])
        sample = simulate.histogram(right, _stills.WALKS, _BINS, span, rng=self.seed)
        law = wrong if self.wrong_law else right
        style: dict[str, Any] = {"color": plots.COLORS["wrong"]} if self.wrong_law else {}
        figure.set_figheight(3.8)
        axes = figure.subplots(2, sharex=True, height_ratios=(2, 1))
        plots.comparison(law, sample, axes, **style)
        test = goodness.chi_square(sample, law)
        verdict = "rejected" if test.pvalue < 0.001 else "not rejected"
        axes[0].set_title(
            rf"$\chi^2 = {test.statistic:.1f}$ on {test.dof} degrees of freedom: {verdict}"
        )


def _laws(case: str, d: int, n: int) -> tuple[Any, Any]:
    family, right_q, wrong_q = _CASES[case]
    right, wrong = family(d, n, right_q(d)), family(d, n, wrong_q(d))
    if family is PearsonGamma:
        # Unscaled, the wrong law would be rejected at once.
        wrong = family(d, n, wrong.q, scale=math.sqrt(right.moment(2) / wrong.moment(2)))
    return right, wrong
