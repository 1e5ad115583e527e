"""Evaluate the laws on grids, and round the results so that a page stays small."""

import math
from contextlib import suppress
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import logit

from pdtext import PearsonDirichlet
from pdtext._validate import FloatArray

POINTS = 121
# The likelihood widget keeps five decimals of a log density, and every other widget fewer.
_LOG_ERROR = 1e-7


def reach(law: Any) -> float:
    """Return a round distance that holds 99.95% of a law, or its end if under twice as far."""
    end = float(law.support()[1])
    far = float(law.isf(5e-4))
    if far > end / 2:
        return end
    step = 10.0 ** math.floor(math.log10(far)) / 5
    return float(f"{math.ceil(far / step) * step:.3g}")


def grid(top: float, points: int = POINTS) -> FloatArray:
    """Return equal steps from 0 to `top`, the ends just inside, where a density may be infinite."""
    return top * np.linspace(0, 1, points).clip(1e-4, 1 - 1e-4)


def log_pdf(law: Any, r: FloatArray) -> FloatArray:
    """Return `law.logpdf(r)` inside the support, for a law that is evaluated only this once."""
    if isinstance(law, PearsonDirichlet) and law.route == "general" and law.length == 1:
        from pdtext._routes.general.contour import ContourDensity
        from pdtext._routes.general.estimate import OutOfReach

        # The law would first tabulate this integral, at several times as many points.
        with np.errstate(all="ignore"), suppress(OutOfReach):
            values, errors = ContourDensity(law.d, law.n, law.q)(logit(r))
            if errors.max() < _LOG_ERROR:
                return values
    return np.asarray(law.logpdf(r))


def density(law: Any, top: float | None = None, points: int = POINTS) -> dict[str, Any]:
    """Return a law's density from 0 to `top`, and the height that its axes need."""
    top = reach(law) if top is None else top
    values = np.exp(log_pdf(law, grid(top, points)))
    height = peak(values)
    # A small power of 1 - r reaches zero, or its pole, only in the last sliver of the range.
    edge = float(law.pdf(top))
    values[-1] = edge if math.isfinite(edge) else max(values[-1], 3 * height)
    return {"top": top, "peak": height, "pdf": heights(values, height)}


def peak(values: FloatArray) -> float:
    """Return the largest absolute value on a grid, leaving out the ends, which may be poles."""
    return significant([np.abs(values[..., 1:-1]).max()], 3)[0]


def heights(values: ArrayLike, scale: float) -> list[Any]:
    """Return `values` rounded to a thousandth of `scale` or better: a fraction of a pixel."""
    return _finite(values).round(3 - math.floor(math.log10(scale))).tolist()


def significant(values: ArrayLike, digits: int = 6) -> list[float]:
    """Return `values` to so many significant figures."""
    return [float(f"{value:.{digits}g}") for value in _finite(values)]


def bin_probabilities(cumulative: FloatArray) -> list[float]:
    """Return the differences of a distribution function, to well within a millionth."""
    return np.diff(_finite(cumulative).round(8)).round(8).tolist()


def _finite(values: ArrayLike) -> FloatArray:
    array = np.asarray(values, dtype=float)
    if not np.isfinite(array).all():
        raise ValueError("these parameters give a curve beyond the range of floating point")
    return array
