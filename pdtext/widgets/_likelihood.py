"""The likelihood of q sharpening as data arrive."""

import numpy as np
from scipy import special

from pdtext import PearsonDirichlet, simulate
from pdtext.widgets import _stills, _tables, _traits
from pdtext.widgets._base import Table, Widget

_LOWEST, _HIGHEST = 0.3, 20
_TICKS = [0.3, 0.5, 1, 2, 5, 10, 20]

# The log density is smooth in log q, so a few walks at Chebyshev's points give it for every q.
_LOG_SHAPES = np.interp(np.polynomial.chebyshev.chebpts2(16), [-1, 1], np.log([_LOWEST, _HIGHEST]))
# It is nearly linear in logit(r) at both ends, so the grid can thin out there.
_LOGITS = (2 * np.sinh(np.linspace(-2.5, 3.3, 100))).round(4)
_DROP = float(special.chdtri(1, 0.05)) / 2


class Likelihood(Widget):
    """The log-likelihood of q, given simulated distances of PD(d, n, q), as the data grow.

    The interval holds the q whose log-likelihood is within 1.92 of the largest, which by Wilks's
    theorem covers the truth 95% of the time in large samples. A new d or n takes a second or two.

    Parameters
    ----------
    d : int
        The dimension, from 2 to 10.
    n : int
        The number of steps, from 2 to 20.
    q : float
        The true shape, from 0.3 to 20, which is also the range searched.
    size : int
        The number of distances, from 2 to 100,000. A larger sample extends a smaller one.
    seed : int
        Picks the sample.

    Examples
    --------
    >>> Likelihood(size=500)
    Likelihood(d=2, n=3, q=1.5, size=500, seed=0)
    """

    _script = "likelihood.js"
    _title = "The likelihood of q as data arrive"
    _law = ("d", "n")
    _slow = True

    d = _traits.Integer(2, 2, 10, [2, 3])
    n = _traits.Integer(3, 2, 20, [2, 3, 4])
    q = _traits.Real(1.5, _LOWEST, _HIGHEST, [0.5, 0.7, 1, 1.5, 2, 3, 5, 7, 10])
    size = _traits.Integer(
        100, 2, 100_000, [10, 20, 30, 50, 100, 200, 300, 500, 1000, 2000, 3000, 5000, 10_000]
    )
    seed = _traits.seed()

    @staticmethod
    def _tabulate(d: int, n: int) -> Table:
        r = special.expit(_LOGITS)
        rows = [_tables.log_pdf(PearsonDirichlet(d, n, _shape(x)), r) for x in _LOG_SHAPES]
        return {"logpdf": _tables.heights(rows, scale=0.01)}

    def _constants(self) -> Table:
        return {
            "logShapes": _LOG_SHAPES.tolist(),
            "logits": _LOGITS.tolist(),
            "drop": _DROP,
            "ticks": _TICKS,
        }

    def _draw(self, figure: "_stills.Figure") -> None:
        from matplotlib.ticker import NullFormatter
        from scipy import interpolate

        from pdtext import plots

        walk = PearsonDirichlet(self.d, self.n, self.q)
        data = simulate.distances(walk, 10 * self.size, self.seed)
        left, right = _stills.side_by_side(figure, 4, 5)
        plots.histogram(walk, data[: self.size], left, bins=12 if self.size < 1000 else 30)
        left.legend(fontsize=8)
        logits = special.logit(data.clip(0, 1)).clip(_LOGITS[0], _LOGITS[-1])
        log_densities = interpolate.CubicSpline(_LOGITS, self._curves["logpdf"], axis=1)(logits)
        log_q = np.linspace(_LOG_SHAPES[0], _LOG_SHAPES[-1], 600)
        for size, style in ((self.size, "-"), (10 * self.size, "--")):
            totals = log_densities[:, :size].sum(axis=1)
            curve = interpolate.barycentric_interpolate(_LOG_SHAPES, totals, log_q)
            label = f"{size:,} walks"
            right.plot(np.exp(log_q), curve - curve.max(), style, c=plots.COLORS["PD"], label=label)
        right.axvline(self.q, color=plots.COLORS["accent"], label="true $q$")
        right.axhline(-_DROP, color=plots.COLORS["muted"], linewidth=0.8)
        right.set(xscale="log", xlabel="$q$", ylabel="log-likelihood − its peak", ylim=(-8, 0.5))
        right.set_xticks(_TICKS, [f"{tick:g}" for tick in _TICKS])
        right.xaxis.set_minor_formatter(NullFormatter())
        right.legend(fontsize=9, loc="center left", bbox_to_anchor=(1, 0.5))


def _shape(log_q: float) -> float:
    # Rounding must not carry the ends outside the range where the laws vouch for their accuracy.
    return float(np.clip(np.exp(log_q), _LOWEST, _HIGHEST))
