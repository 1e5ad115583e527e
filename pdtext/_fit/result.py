"""What a fit returns, and what it says when the data cannot settle the shape."""

import math
from collections.abc import Callable
from functools import cached_property
from typing import Any, Generic, TypeVar

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import erfinv

from pdtext import _validate
from pdtext._compatibility import public
from pdtext._fit.data import distances
from pdtext._fit.family import Family
from pdtext._fit.flaws import counted, flaws
from pdtext._fit.likelihood import Peak
from pdtext._fit.profile import MAX_CONFIDENCE, Profile, profile_of
from pdtext._fit.sample import Sample
from pdtext._fit.scale import log_scale_span, log_scale_variance
from pdtext._warnings import FitWarning, warn

LawType = TypeVar("LawType")

# With a scale to estimate too, intervals need more distances before they cover as they claim.
_FEWEST, _FEWEST_WITH_SCALE = 20, 50
_WIDEST_RATIO = 10


@public("pdtext")
class Fit(Generic[LawType]):
    """A law fitted to distances by maximum likelihood, as the `fit` methods return it.

    Attributes
    ----------
    walk : PearsonDirichlet, PearsonGamma or KDistribution
        The law under which the data are most likely.
    stderr : dict
        The standard error of each parameter ("q" or "shape", and "scale" if there is one), from
        the observed information. It is infinite when the 95% interval has an open end.
    size : int
        The number of distances.
    caveats : tuple of str
        Why the result may mislead; empty if no reason was found. A `FitWarning` says the same.
    """

    def __init__(self, profile: Profile, make: Callable[[float, float], LawType]) -> None:
        self._profile = profile
        family, shape = profile.likelihood.family, 2.0**profile.best
        name, unit = family.name, family.unit
        self._estimates = {name: shape}
        if not family.fixed_length:
            unit = float(np.exp(profile.smooth("log_scale")(profile.best)))
            self._estimates["scale"] = _validate.positive("the scale that fits these data", unit)
        self.walk = make(shape, unit)
        self.size = profile.likelihood.sample.size
        self.stderr = dict.fromkeys(self._estimates, math.inf)
        if np.isfinite(profile.span(_drop(0.95))).all() and profile.bend() > 0:
            self.stderr[name] = shape * math.log(2) / math.sqrt(profile.bend())
            if not family.fixed_length:
                self.stderr["scale"] = unit * math.sqrt(log_scale_variance(profile))
        self.caveats = tuple(_vagueness(profile))

    @cached_property
    def loglik(self) -> float:
        """The log-likelihood of the data under `walk`, the sum of `walk.logpdf(data)`.

        A distance that is rounded, or censored at an end, adds the log of a probability instead.
        """
        likelihood = self._profile.likelihood
        log_scale = np.log([self._estimates.get("scale", 1.0)])
        with np.errstate(all="ignore"):
            height = likelihood.at_scales(2.0**self._profile.best, log_scale)[0]
            return float(height + likelihood.offset())

    def interval(self, parameter: str, confidence: float = 0.95) -> tuple[float, float]:
        """Return a confidence interval, from the profile likelihood.

        It holds the values that a likelihood-ratio test does not reject, so it need not be
        symmetric. An end is 0 or infinity when the data set no bound within the range searched.

        Parameters
        ----------
        parameter : str
            A key of `stderr`: "q", "shape" or "scale".
        confidence : float, optional
            The share of samples whose interval should hold the true value, up to 0.999999.
        """
        if not isinstance(parameter, str) or parameter not in self._estimates:
            names = " or ".join(map(repr, self._estimates))
            raise ValueError(f"parameter must be {names}, got {parameter!r}")
        drop = _drop(_validate.positive("confidence", confidence, 1e-3, MAX_CONFIDENCE))
        with np.errstate(all="ignore"):
            if parameter == "scale":
                low, high = np.exp(log_scale_span(self._profile, drop))
            else:
                low, high = np.exp2(self._profile.span(drop))
        return float(low), float(high)

    def __repr__(self) -> str:
        likelihood = self._profile.likelihood
        title = f"{type(self.walk).__name__}({likelihood.family.known}) fitted to "
        title += counted(self.size)
        if likelihood.sample.resolution:
            title += f", rounded to {likelihood.sample.resolution:g}"
        lines = [title, f"{'':6}{'estimate':>11}{'std. error':>12}   95% interval"]
        for name, estimate in self._estimates.items():
            low, high = self.interval(name)
            error = self.stderr[name]
            lines.append(f"{name:6}{estimate:11.4g}{error:12.3g}   {low:.4g} to {high:.4g}")
        return "\n".join(lines + [f"Caution: {caveat}." for caveat in self.caveats])

    def __getstate__(self) -> dict[str, Any]:
        # Plain data, which outlives our private classes and SciPy's.
        state, profile = vars(self).copy(), self._profile
        peaks = {x: tuple(peak) for x, peak in profile.peaks.items()}
        return state | {"_profile": (profile.likelihood.sample.as_plain(), peaks)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        stored = state["_profile"]
        if isinstance(stored, tuple):
            sample, peaks = Sample.from_plain(stored[0]), stored[1]
        else:  # Releases 0.1 and 0.2 stored the objects themselves.
            sample, peaks = stored.likelihood.sample, stored.peaks
        with np.errstate(all="ignore"):
            profile = Profile(state["walk"]._family, sample, {x: Peak(*peaks[x]) for x in peaks})
        vars(self).update(state, _profile=profile)


def fit(
    family: Family,
    make: Callable[[float, float], LawType],
    data: ArrayLike,
    resolution: float | None,
) -> Fit[LawType]:
    """Fit a law like `family`; `make(shape, length or scale)` builds the answer."""
    step = 0.0 if resolution is None else _validate.positive("resolution", resolution)
    # Underflow and log(0) are the right answers in the tails, whatever the user's NumPy settings.
    with np.errstate(all="ignore"):
        r = distances(data, family.reach, step)
        profile = profile_of(family, r, step)
        result, found = Fit(profile, make), flaws(profile, r)
    headings = {
        "this fit may mislead": found,
        f"these data can hardly identify {family.name}": list(result.caveats),
    }
    result.caveats = (*found, *result.caveats)
    if parts := [f"{heading}: {'; '.join(why)}" for heading, why in headings.items() if why]:
        warn(". Also, ".join(parts), FitWarning)
    return result


def _vagueness(profile: Profile) -> list[str]:
    """Return the reasons, if any, why the data can hardly identify the shape."""
    family, sample = profile.likelihood.family, profile.likelihood.sample
    name, found = family.name, []
    low, high = np.exp2(profile.span(_drop(0.95)))
    least, greatest = (f"{2.0**x:.3g}" for x in profile.limits)
    if profile.best in profile.limits:
        found.append(
            f"the likelihood is greatest at an edge of the range searched ({least} to "
            f"{greatest}), so {name} = {2.0**profile.best:.3g} is no estimate"
        )
    if low == 0 and high == math.inf:
        found.append(f"the likelihood is flat, and rules out no {name} from {least} to {greatest}")
    elif high == math.inf:
        found.append(f"the data say only that {name} is above {low:.3g}, with 95% confidence")
    elif low == 0:
        found.append(f"the data say only that {name} is below {high:.3g}, with 95% confidence")
    elif high > _WIDEST_RATIO * low:
        found.append(
            f"the likelihood is so flat that the 95% interval runs from {low:.3g} to "
            f"{high:.3g}, which no standard error can describe"
        )
    inside = sample.size - sample.at_origin - sample.at_edge
    fewest = _FEWEST if family.fixed_length else _FEWEST_WITH_SCALE
    if inside < fewest:
        where = " away from the ends of the support" if inside < sample.size else ""
        found.append(
            f"there are too few distances{where} ({inside}, not {fewest} or more) "
            "to trust a standard error or an interval"
        )
    return found


def _drop(confidence: float) -> float:
    """Return half the quantile of chi-square with one degree of freedom: 1.92 at 95%."""
    return float(erfinv(confidence)) ** 2
