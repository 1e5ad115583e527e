"""What a fit returns, and the steps from a user's data to it."""

import math
from collections.abc import Callable, Mapping
from functools import cached_property
from typing import Any, Generic, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from pdtext import _validate
from pdtext._compatibility import public
from pdtext._fit.data import distances, flat_array, step_counts
from pdtext._fit.family import Family
from pdtext._fit.flaws import counted, flaws
from pdtext._fit.likelihood import Peak
from pdtext._fit.profile import Profile, drop_for, profile_of
from pdtext._fit.region import log_quantile_span, log_scale_span, log_scale_variance
from pdtext._fit.sample import Sample
from pdtext._fit.vagueness import range_searched, vagueness
from pdtext._routes import arrays
from pdtext._warnings import FitWarning, warn

LawType = TypeVar("LawType")

# A log density is about -r / scale. Past this, its rounding would drown what the shape adds to it.
_FARTHEST_IN_SCALES = 1e9


@public("pdtext")
class Fit(Generic[LawType]):
    """A law fitted to distances by maximum likelihood, as the `fit` methods return it.

    Attributes
    ----------
    walk : PearsonDirichlet, PearsonGamma or KDistribution
        The law under which the data are most likely. If the walks differ in their number of
        steps, it is the law of those with the commonest n, and of no others.
    stderr : dict
        The standard error of each parameter ("q" or "shape", and "scale" if there is one), from
        the observed information. It is infinite when the 95% interval has an open end, and 0 for
        a parameter that was fixed.
    size : int
        The number of distances.
    caveats : tuple of str
        Why the result may mislead; empty if no reason was found. A `FitWarning` says the same.
    """

    def __init__(self, profile: Profile, make: Callable[..., LawType]) -> None:
        self._profile, self._estimates = profile, profile.estimates()
        family, likelihood = profile.family, profile.likelihood
        if "scale" in family.free:
            _validate.positive("the scale that fits these data", self._estimates["scale"])
        commonest = max(likelihood.samples, key=lambda sample: (sample.size, sample.n)).n
        self.walk = make(commonest, *self._estimates.values())
        self.size = likelihood.size
        self.stderr = {name: self._standard_error(name) for name in family.parameters}
        self.caveats = tuple(vagueness(profile))

    @cached_property
    def loglik(self) -> float:
        """The log-likelihood at the estimates: for walks of one n, the sum of `walk.logpdf(data)`.

        A distance that is rounded, or censored at an end, adds the log of a probability instead.
        """
        likelihood, shape = self._profile.likelihood, self._estimates[self._profile.family.name]
        log_scale = np.log([self._estimates.get("scale", 1.0)])
        with np.errstate(all="ignore"):
            return float(likelihood.at_scales(shape, log_scale)[0] + likelihood.offset())

    def interval(self, parameter: str, confidence: float = 0.95) -> tuple[float, float]:
        """Return a confidence interval, from the profile likelihood.

        It holds the values that a likelihood-ratio test does not reject, so it need not be
        symmetric. An end is 0 or infinity when the data set no bound within the range searched.
        Both ends of a fixed parameter are its value.

        Parameters
        ----------
        parameter : str
            A key of `stderr`: "q", "shape" or "scale".
        confidence : float, optional
            The share of samples whose interval should hold the true value, up to 0.999999.
        """
        if not isinstance(parameter, str) or parameter not in self._estimates:
            names = " or ".join(map(repr, self._estimates))
            raise ValueError(
                f"parameter must be {names}, got {parameter!r}. For a quantile, use "
                "quantile_interval"
            )
        drop = drop_for(confidence)
        with np.errstate(all="ignore"):
            if parameter in self._profile.family.fixed:
                low = high = self._estimates[parameter]
            elif parameter == "scale":
                low, high = np.exp(log_scale_span(self._profile, drop))
            else:
                low, high = np.exp2(self._profile.span(drop))
        return float(low), float(high)

    def quantile_interval(
        self, p: float, confidence: float = 0.95, *, upper: bool = False, n: int | None = None
    ) -> tuple[float, float]:
        """Return a confidence interval for `walk.ppf(p)`, or with `upper` for `walk.isf(p)`.

        Its ends are the least and the greatest quantile of the laws that a likelihood-ratio test
        does not reject. It allows for the luck of the sample, and not for a wrong family of laws.

        Parameters
        ----------
        p : float
            The chance of a distance below the quantile, or with `upper` above it.
        confidence : float, optional
            The share of samples whose interval should hold the true value, up to 0.999999.
        upper : bool, optional
            Whether p is the upper tail, as the chance of a false alarm is.
        n : int, optional
            The number of steps of the walk whose quantile is wanted. It must be given if the
            fitted walks differ in it.

        Examples
        --------
        The amplitude that one echo in a million passes, from only 5,000 of them:

        >>> from pdtext import KDistribution
        >>> sea = KDistribution(d=2, shape=0.3)
        >>> result = KDistribution.fit(sea.rvs(5000, random_state=0))
        >>> low, high = result.quantile_interval(1e-6, upper=True)
        >>> bool(11 < low < sea.isf(1e-6) < high < 15)
        True
        """
        profile, drop = self._profile, drop_for(confidence)
        family, samples = profile.family, profile.likelihood.samples
        if not 0 < _validate.real("p", p) < 1:
            raise ValueError(f"p must be a probability above 0 and below 1, got {p!r}")
        if not isinstance(upper, bool | np.bool_):
            raise TypeError(f"upper must be True or False, got {_validate.shown(upper)}")
        if n is not None:
            if not family.steps:
                raise TypeError("n does not apply: a K law has no number of steps")
            n = _validate.integer("n", n, family.steps[0], family.steps[-1])
        elif len(samples) > 1:
            raise ValueError(
                f"these walks have {self._steps()} steps, and each number has its own quantile: "
                f"say which, as in n={samples[-1].n}"
            )
        if not np.isfinite(profile.span(drop)).all():
            warn(
                f"the data leave {family.name} unbounded, so this interval counts only the laws "
                f"in the range searched ({range_searched(profile)})",
                FitWarning,
            )
        with np.errstate(all="ignore"):
            logs = log_quantile_span(profile, drop, n or samples[0].n, float(p), upper=upper)
        low, high = np.minimum(arrays.exp(np.array(logs), "a quantile"), family.reach)
        return float(low), float(high)

    def _standard_error(self, name: str) -> float:
        profile = self._profile
        if name in profile.family.fixed:
            return 0.0
        if profile.family.name in profile.family.free and not (
            np.isfinite(profile.span(drop_for(0.95))).all() and profile.bend() > 0
        ):
            return math.inf
        if name == "scale":
            return self._estimates[name] * math.sqrt(log_scale_variance(profile))
        return self._estimates[name] * math.log(2) / math.sqrt(profile.bend())

    def _steps(self) -> str:
        samples = self._profile.likelihood.samples
        return " to ".join(map(str, sorted({samples[0].n, samples[-1].n})))

    def __repr__(self) -> str:
        family, likelihood = self._profile.family, self._profile.likelihood
        walk: Any = self.walk
        known = f"d={walk.d}" + f", n={self._steps()}" * bool(family.steps)
        known += f", length={family.unit:g}" * (family.unit != 1)
        title = f"{type(walk).__name__}({known}) fitted to {counted(self.size)}"
        if likelihood.resolution:
            title += f", rounded to {likelihood.resolution:g}"
        lines = [title, "       estimate  std. error  95% interval"]
        for name, estimate in self._estimates.items():
            low, high = self.interval(name)
            doubt = f"{self.stderr[name]:11.3g}  {low:.4g} to {high:.4g}"
            doubt = doubt if name in family.free else "fixed".rjust(11)
            lines.append(f"{name:5} {estimate:9.4g} {doubt}")
        if len(likelihood.samples) > 1:
            lines.append(f"Its walk has the commonest n, {walk.n}.")
        return "\n".join(lines + [f"Caution: {caveat}." for caveat in self.caveats])

    def __getstate__(self) -> dict[str, Any]:
        # Plain data, which outlives our private classes and SciPy's.
        profile = self._profile
        stored = {
            "samples": [sample.as_plain() for sample in profile.likelihood.samples],
            "peaks": {x: tuple(peak) for x, peak in profile.peaks.items()},
            "fixed": profile.family.fixed,
        }
        return vars(self) | {"_profile": stored}

    def __setstate__(self, state: dict[str, Any]) -> None:
        stored, walk = state["_profile"], state["walk"]
        if isinstance(stored, dict):
            samples = [Sample.from_plain(plain) for plain in stored["samples"]]
            peaks, fixed = stored["peaks"], stored["fixed"]
        else:  # Releases 0.1 and 0.2 stored the objects themselves.
            samples = [stored.likelihood.sample.brought_up_to_date(getattr(walk, "n", 0))]
            peaks, fixed = stored.peaks, None
        peaks = {x: Peak(*peaks[x]) for x in peaks}
        with np.errstate(all="ignore"):
            vars(self).update(state, _profile=Profile(walk._family.holding(fixed), samples, peaks))


def fit(
    family: Family,
    make: Callable[..., LawType],
    data: ArrayLike,
    n: ArrayLike,
    resolution: float | None,
    fixed: Mapping[str, float] | None,
) -> Fit[LawType]:
    """Fit a law like `family`; `make(n, *parameters)` builds the answer."""
    family = family.holding(fixed)
    step = 0.0 if resolution is None else _validate.positive("resolution", resolution)
    # Underflow and log(0) are the right answers in the tails, whatever the user's NumPy settings.
    with np.errstate(all="ignore"):
        r = flat_array(data)
        steps = step_counts(n, family.steps, data) if family.steps else 0
        ordered = distances(r, steps, family.reach, step)
        _check_fixed(family, make, float(ordered.r[-1]))
        profile = profile_of(family, ordered, step)
        result, found = Fit(profile, make), flaws(profile, ordered)
    headings = {
        "this fit may mislead": found,
        f"these data can hardly identify {[*family.free, ''][0]}": list(result.caveats),
    }
    result.caveats = (*found, *result.caveats)
    if parts := [f"{heading}: {'; '.join(why)}" for heading, why in headings.items() if why]:
        warn(". Also, ".join(parts), FitWarning)
    return result


def _check_fixed(family: Family, make: Callable[..., Any], farthest: float) -> None:
    """Refuse fixed values that no law has, or that put the data out of all reach."""
    make(2, *(family.fixed.get(name, 1) for name in family.parameters))
    scale = family.fixed.get("scale", math.inf)
    if farthest > _FARTHEST_IN_SCALES * scale:
        raise ValueError(
            f"fixed['scale'] must be in the data's unit, but it is {scale:g} and the data reach "
            f"{farthest:g}"
        )
