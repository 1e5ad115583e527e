"""Find what in the data misleads a fit: rounding, ties, a pile at an end, or a few wild values.

A cheap look picks the suspects. The data are then fitted again with that flaw mended, and the user
is told only if the estimate moves. docs/fitting.md counts the false alarms.
"""

import math
from collections.abc import Iterator

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy.special import gammainc

from pdtext._fit.data import ROUNDING, grid_step
from pdtext._fit.profile import Profile, profile_of
from pdtext._validate import FloatArray

# With fewer distances than this, no flaw can be told from chance.
_FEWEST = 10
# A bias of half a standard error takes the coverage of a 95% interval down to 92%.
_HARMFUL_BIAS = 0.5
# A few values "decide" a fit if they move it by this many standard errors.
_DECISIVE = 1.0
# The most extreme values are suspects if the fit expects under this share of their number.
_SUSPECT = 0.01
# A huge value can bend the fit until it looks ordinary, so one this many times the next is too.
_LEAP = 100
# They are wild if the fit of the others gives them less than this chance. It is so small because
# that fit, having lost its extremes, has too light a tail.
_WILD = 1e-9
_MOST_WILD = 1000
# A pile is at least this many times what the fit expects, and has less than this chance.
_PILE_RATIO, _PILE_CHANCE = 1.5, 1e-5
# Data may hold an honest 0 where a value below this underflowed, perhaps in single precision.
_UNDERFLOW = 1e-30
# A tie counts if it is this many times as common as the values around it, or holds this share.
_TOWER, _HEAVY = 3, 0.1


def flaws(profile: Profile, r: FloatArray) -> list[str]:
    """Return a sentence on each flaw of the sorted distances `r`, whose fit is `profile`."""
    if r.size < _FEWEST:
        return []
    family, declared = profile.likelihood.family, profile.likelihood.sample.resolution
    step = declared or grid_step(r)
    proper = profile
    if step and not declared and _may_matter(profile, r, step):
        proper = profile_of(family, r, step)
    found = [*_piles(proper, r, step), *_wild_values(proper, r, step), *_ties(profile, r, step)]
    if not found and proper is not profile and proper.errors_from(profile) > _HARMFUL_BIAS:
        found.append(
            f"the data look rounded to multiples of {step:.6g}, which biases the estimate: pass "
            f"resolution={step:.6g} ({_estimate(proper)})"
        )
    return found


def _may_matter(profile: Profile, r: FloatArray, step: float) -> bool:
    """Say whether rounding to `step` is coarse enough to be worth a second fit.

    Away from the ends it adds step^2 / 12 to the variance, against noise of 1 / sqrt(size).
    """
    sample = profile.likelihood.sample
    added = (step / r[-1]) ** 2 / 12 / np.var(r / r[-1])
    return bool(sample.at_origin or sample.at_edge or added * math.sqrt(r.size) > 0.01)


def _piles(profile: Profile, r: FloatArray, step: float) -> Iterator[str]:
    """Name each end of the support that holds more distances than the fitted law can explain."""
    sample, length = profile.likelihood.sample, profile.likelihood.family.reach
    for count, upper in ((sample.at_origin, False), (sample.at_edge, True)):
        if not 0 < count < r.size:
            continue
        if step:
            bound = float((sample.farthest if upper else sample.nearest).r[0])
            bound *= profile.likelihood.family.unit
        else:
            bound = length * (1 - ROUNDING) if upper else min(r[count], _UNDERFLOW)
        expected = profile.expected_beyond(np.array([bound]), upper=upper)[0]
        if count < _PILE_RATIO * expected or gammainc(count, expected) > _PILE_CHANCE:
            continue
        excess = count - round(expected)
        mended = _refit(profile, r[: r.size - excess] if upper else r[excess:])
        if mended and mended.errors_from(profile) > _DECISIVE:
            place = "the walk's full length" if upper else "zero"
            yield (
                f"there is a pile of {counted(count)} at {place}, where the fitted law expects "
                f"{expected:,.0f} (without the excess, {_estimate(mended)})"
            )


def _wild_values(profile: Profile, r: FloatArray, step: float) -> Iterator[str]:
    """Name the few smallest and largest distances, if they are improbable and decide the fit."""
    sample = profile.likelihood.sample
    inside = np.arange(sample.at_origin, r.size - sample.at_edge)
    most = min(inside.size // _FEWEST, _MOST_WILD)
    if not most:
        return

    def expected(fit: Profile, indices: np.ndarray, upper: bool) -> FloatArray:
        return fit.expected_beyond(r[indices] + (-step if upper else step) / 2, upper=upper)

    suspects = {}
    for upper, extremes in ((False, inside[:most]), (True, inside[::-1][:most])):
        rare = expected(profile, extremes, upper) < _SUSPECT * (1 + np.arange(most))
        if upper:
            rare |= r[extremes] > _LEAP * r[extremes - 1]
        if rare.any():
            suspects[upper] = extremes[: np.flatnonzero(rare)[-1] + 1]
    mended = _refit(profile, np.delete(r, np.hstack([*suspects.values()]))) if suspects else None
    if not mended or mended.errors_from(profile) < _DECISIVE:
        return
    names = []
    for upper, extremes in suspects.items():
        beyond = expected(mended, extremes, upper)
        # An ordinary value may have been swept in behind the wild ones.
        count = int((beyond < _SUSPECT / 10).sum())
        if count and gammainc(1 + np.arange(count), beyond[:count]).min() < _WILD:
            side = "more" if upper else "less"
            names.append(f"{counted(count)} of {r[extremes[count - 1]]:.3g} or {side}")
    if names:
        yield (
            f"a few wild values, or outliers, decide the result: {' and '.join(names)} "
            f"(without them, {_estimate(mended)})"
        )


def _ties(profile: Profile, r: FloatArray, step: float) -> Iterator[str]:
    """Name repeated values that neither chance nor a fine rounding explains."""
    sample = profile.likelihood.sample
    inside = r[sample.at_origin : r.size - sample.at_edge]
    if inside.size < _FEWEST:
        return
    values, counts = np.unique(r, return_counts=True)
    gaps = np.diff(values, prepend=-math.inf, append=math.inf)
    # Rounding gives neighbouring values similar counts, unless it leaves only a few values.
    around = sliding_window_view(np.pad(counts, 5), 11)
    around = np.maximum(around[:, :5].max(axis=1), around[:, 6:].max(axis=1))
    towering = counts >= np.maximum(_TOWER * around + _FEWEST, math.sqrt(r.size) / 2)
    # A value that holds much of the data is explained only by a full grid around it.
    alone = np.minimum(gaps[:-1], gaps[1:]) > 1.5 * step
    spike = (towering & (alone | (counts.size > _FEWEST))) | (
        alone & (counts >= _FEWEST + _HEAVY * r.size)
    )
    spike &= (inside[0] <= values) & (values <= inside[-1])
    # Rounding that makes most values repeats also fills its grid, so that most gaps are even.
    evenly_spaced = counts[np.isclose(gaps[1:], gaps[:-1], rtol=0.1, atol=0)].sum()
    distinct = np.unique(inside).size
    if spike.any():
        worst = np.argmax(counts * spike)
        yield (
            f"the data hold ties that a continuous law cannot give: {counts[worst]:,} of the "
            f"{r.size:,} distances equal {values[worst]:.6g}"
        )
    elif not step and 2 * distinct <= inside.size and evenly_spaced < inside.size / 4:
        yield (
            f"the data hold ties that rounding does not explain: {inside.size:,} distances take "
            f"only {distinct:,} values, and copies make an interval too narrow"
        )


def _refit(profile: Profile, r: FloatArray) -> Profile | None:
    """Return the fit of other distances, if they are varied enough to have one."""
    if np.unique(r).size < 3:
        return None
    return profile_of(profile.likelihood.family, r, profile.likelihood.sample.resolution)


def _estimate(profile: Profile) -> str:
    return f"{profile.likelihood.family.name} would be {2.0**profile.best:.3g}"


def counted(count: int) -> str:
    """Return "1 distance", "2 distances" and so on."""
    return f"{count:,} distances" if count > 1 else f"{count} distance"
