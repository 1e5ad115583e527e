"""The exact curves of one law."""

import math
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from pdtext import _validate
from pdtext._laws.base import Law
from pdtext._laws.walk import Walk
from pdtext._validate import FloatArray
from pdtext.plots._style import axes, family, label_axes, theory_line
from pdtext.plots._units import from_logs, in_units
from pdtext.simulate._base import simulation_of

DISTANCE = "distance $r$"
RADIAL_SYMBOL = {"PD": r"$\omega(r)$", "PG": r"$\psi(r)$"}
_POSITION_SYMBOL = {"PD": "$p(r)$", "PG": "$g(r)$"}


def density(walk: Law, ax: Axes | None = None, **line: object) -> Axes:
    """Draw the density of the endpoint's distance; `line` goes to Matplotlib's `plot`.

    A dotted line marks an atom, such as the front of a flight, with its probability.
    """
    r = distance_grid(walk)
    return _density_curve(walk, r, walk.logpdf(r), _symbol(walk, RADIAL_SYMBOL, ""), ax, line)


def position_density(walk: Law, ax: Axes | None = None, **line: object) -> Axes:
    """Draw the density per unit volume against the distance; `line` goes to `plot`."""
    r = distance_grid(walk)
    logs = walk._log_position_pdf(r)
    return _density_curve(walk, r, logs, _symbol(walk, _POSITION_SYMBOL, " per volume"), ax, line)


def cdf(walk: Law, ax: Axes | None = None, **line: object) -> Axes:
    """Draw the chance of ending within each distance; `line` goes to `plot`."""
    r = distance_grid(walk)
    for position, _ in _visible_atoms(walk, r):
        r = np.union1d(r, [math.nextafter(position, 0), position])
    ax = axes(ax)
    theory_line(ax, walk, in_units(ax.xaxis, r), walk.cdf(r), line)
    label_axes(ax, DISTANCE, r"$P(R \leq r)$")
    return ax


def characteristic_function(
    walk: Law, ax: Axes | None = None, *, rho_max: float | None = None, **line: object
) -> Axes:
    """Draw the characteristic function from 0 to `rho_max`, by default until it has died away."""
    require_law(walk)
    if rho_max is None:
        # The mean square itself may be beyond the range of a double.
        rho_max = min(6 * math.sqrt(walk._parts.sampler.d) / walk._root_mean_square(), 1e306)
    else:
        rho_max = _validate.positive("rho_max", rho_max, high=1e306)
    rho = np.linspace(0, rho_max, 300)
    ax = axes(ax)
    x = in_units(ax.xaxis, rho)
    if not ax.lines:
        ax.axhline(0, color="0.6", linewidth=0.6)
    theory_line(ax, walk, x, walk.cf(rho), line)
    label_axes(ax, r"$\rho$", r"$\Phi(\rho)$")
    return ax


def require_law(walk: object) -> None:
    simulation_of(walk)
    if not isinstance(walk, Law):
        raise TypeError(
            f"walk must be a law, such as PearsonWalk(n, d): {walk!r} can only be simulated"
        )


def distance_grid(walk: Law) -> FloatArray:
    """Return distances across the visible part of the law, closer together at its ends."""
    require_law(walk)
    far = float(walk.isf(1e-4))
    length = walk.support()[1]
    if length < 3 * far:
        far = length
    return far * np.sin(np.linspace(0, np.pi / 2, 402)[1:-1]) ** 2


def _symbol(walk: Law, symbols: dict[str, str], words: str) -> str:
    """Return the paper's symbol for a density of PD or PG, and words for that of another law."""
    return symbols[family(walk)] if isinstance(walk, Walk) else f"density{words}"


def _visible_atoms(walk: Law, r: FloatArray) -> list[tuple[float, float]]:
    # The grid stops just short of the end of the support.
    return [(position, mass) for position, mass in walk._atoms if position < 1.001 * r[-1]]


def _density_curve(
    walk: Law, r: FloatArray, logs: FloatArray, symbol: str, ax: Axes | None, line: dict[str, Any]
) -> Axes:
    ax = axes(ax)
    theory_line(ax, walk, in_units(ax.xaxis, r), from_logs(ax.yaxis, logs), line)
    color = ax.lines[-1].get_color()
    for position, mass in _visible_atoms(walk, r):
        x, across = float(in_units(ax.xaxis, position)), ax.get_xaxis_transform()
        ax.vlines(x, 0, 1, transform=across, colors=color, linestyles=":", linewidth=1.2)
        ax.text(
            x,
            1.01,
            f"{100 * mass:.3g}%",
            transform=across,
            color=color,
            ha="center",
            va="bottom",
            fontsize=10,
        )
    label_axes(ax, DISTANCE, symbol)
    fit_height(ax)
    return ax


def fit_height(ax: Axes) -> None:
    """Start the vertical axis at zero, and keep a pole at either end from flattening the rest."""
    if ax.get_yscale() != "linear":
        return
    top = 0.0
    for line in ax.lines:
        x, y = np.asarray(line.get_xdata(), float), np.asarray(line.get_ydata(), float)
        x, y = x[np.isfinite(y)], y[np.isfinite(y)]
        if line.get_gid() in RADIAL_SYMBOL and y.size and y.argmax() in (0, y.size - 1):
            inner = y[(x > 0.03 * x[-1]) & (x < 0.97 * x[-1])]
            y = np.minimum(y, 2 * inner.max(initial=0) or np.inf)
        top = max(top, y.max(initial=0))
    top = max([top, *(getattr(bar, "get_height", float)() for bar in ax.patches)])
    if top > 0:
        ax.set_ylim(0, 1.08 * top)
