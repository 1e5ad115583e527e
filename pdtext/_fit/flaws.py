"""Find what in the data misleads a fit: rounding, ties, a pile at an end, or a few wild values.

A cheap look picks the suspects. The data are then fitted again with that flaw mended, and the user
is told only if the estimate moves. docs/fitting-tables.md counts the false alarms.
"""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from scipy.special import gammainc

from pdtext._fit.data import ROUNDING, Distances, are_centres, grid_step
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
_CLIPPED = " (if the instrument saturates there, leaving them out biases the fit too)"


def flaws(profile: Profile, data: Distances) -> list[str]:
    """Return a sentence on each flaw of the data, whose fit is `profile`."""
    r = data.r
    if r.size < _FEWEST or not profile.family.free:
        return []
    declared = profile.likelihood.resolution
    step = declared or grid_step(r)
    proper = profile
    if step and not declared and _may_matter(profile, r, step):
        proper = profile_of(profile.family, data, step)
    # What looks improbable may be so only because the law was kept from fitting it.
    doubt = "".join(f", unless the fixed {name} is wrong" for name in profile.family.fixed)
    improbable = (*_piles(proper, data, step), *_wild_values(proper, data, step))
    found = [*(flaw + doubt for flaw in improbable), *_ties(profile, r, step)]
    if not found and proper is not profile and proper.errors_from(profile) > _HARMFUL_BIAS:
        centres = are_centres(r, step)
        look = "like the centres of bins of width" if centres else "rounded to multiples of"
        found.append(
            f"the data look {look} {step:.6g}, which biases the estimate: pass "
            f"resolution={step:.6g} ({_estimate(proper)})"
        )
    return found


def _may_matter(profile: Profile, r: FloatArray, step: float) -> bool:
    """Say whether rounding to `step` is coarse enough to be worth a second fit.

    Away from the ends it adds step^2 / 12 to the variance, against noise of 1 / sqrt(size).
    """
    at_an_end = r[0] < 0.75 * step or r[-1] > profile.family.reach - 0.75 * step
    added = (step / r[-1]) ** 2 / 12 / np.var(r / r[-1])
    return bool(at_an_end or added * math.sqrt(r.size) > 0.01)


def _piles(profile: Profile, data: Distances, step: float) -> Iterator[str]:
    """Name each end of the support that holds more distances than the fitted law can explain."""
    r, family, samples = data.r, profile.family, profile.likelihood.samples
    for count, upper in zip(profile.likelihood.censored, (False, True), strict=True):
        if not 0 < count < r.size:
            continue
        if step:
            bound = family.unit * (samples[0].farthest if upper else samples[0].nearest).r[0]
        else:
            bound = family.reach * (1 - ROUNDING) if upper else min(r[count], _UNDERFLOW)
        bounds = Distances(np.full(len(samples), bound), np.array([s.n for s in samples]))
        expected = float(profile.chance_beyond(bounds, upper=upper) @ [s.size for s in samples])
        if count < _PILE_RATIO * expected or gammainc(count, expected) > _PILE_CHANCE:
            continue
        excess = count - round(expected)
        mended = _refit(profile, data[: r.size - excess] if upper else data[excess:])
        if mended and mended.errors_from(profile) > _DECISIVE:
            place = "the walk's full length" if upper else "zero"
            yield (
                f"there is a pile of {counted(count)} at {place}, where the fitted law expects "
                f"{expected:,.0f} (without the excess, {_estimate(mended)}; but that is no better "
                "if they are true distances that rounding put there)"
            )


def _wild_values(profile: Profile, data: Distances, step: float) -> Iterator[str]:
    """Name the few smallest and largest distances, if they are improbable and decide the fit."""
    r, (at_origin, at_edge) = data.r, profile.likelihood.censored
    most = min((r.size - at_origin - at_edge) // _FEWEST, _MOST_WILD)
    if not most:
        return

    def expected(fit: Profile, indices: np.ndarray, upper: bool) -> FloatArray:
        """Return how many distances the fit expects to be as extreme, each for its own n."""
        cut = replace(data[indices], r=r[indices] + (-step if upper else step) / 2)
        return fit.likelihood.size * fit.chance_beyond(cut, upper=upper)

    inside = np.arange(at_origin, r.size - at_edge)
    groups = [inside[index] for _, index in data[at_origin : r.size - at_edge].groups()]
    suspects = {}
    for upper in (False, True):
        extremes = np.hstack([(own[::-1] if upper else own)[:most] for own in groups])
        beyond = expected(profile, extremes, upper)
        order = np.argsort(beyond, kind="stable")[:most]
        extremes, rare = extremes[order], beyond[order] < _SUSPECT * (1 + np.arange(most))
        if upper:
            rare |= r[extremes] > _LEAP * r[extremes - 1]
        if rare.any():
            suspects[upper] = extremes[: np.flatnonzero(rare)[-1] + 1]
    if not suspects:
        return
    kept = np.ones(r.size, dtype=bool)
    kept[np.hstack([*suspects.values()])] = False
    mended = _refit(profile, data[kept])
    if not mended or mended.errors_from(profile) < _DECISIVE:
        return
    names = []
    for upper, extremes in suspects.items():
        beyond = expected(mended, extremes, upper)
        # An ordinary value may have been swept in behind the wild ones.
        wild, beyond = extremes[beyond < _SUSPECT / 10], np.sort(beyond[beyond < _SUSPECT / 10])
        if wild.size and gammainc(1 + np.arange(wild.size), beyond).min() < _WILD:
            if not isinstance(data.n, int):
                place = f"too {'long' if upper else 'short'} for the number of steps, such as "
                place += f"{r[wild[0]]:.3g} with n = {data.n[wild[0]]}"
            elif upper:
                place = f"of {r[wild.min()]:.3g} or more"
            else:
                place = f"of {r[wild.max()]:.3g} or less"
            names.append(f"{counted(wild.size)} {place}")
    if names:
        yield (
            f"a few wild values, or outliers, decide the result: {' and '.join(names)} "
            f"(without them, {_estimate(mended)})"
        )


def _ties(profile: Profile, r: FloatArray, step: float) -> Iterator[str]:
    """Name repeated values that neither chance nor a fine rounding explains."""
    at_origin, at_edge = profile.likelihood.censored
    inside = r[at_origin : r.size - at_edge]
    if inside.size < _FEWEST:
        return
    starts = np.flatnonzero(np.hstack([True, r[1:] != r[:-1], True]))
    counts = np.diff(starts)
    # Only a few values can be this common, so a long sample costs little from here on.
    for i in sorted(np.flatnonzero(counts >= math.sqrt(r.size) / 2), key=lambda i: -counts[i]):
        value, count = r[starts[i]], counts[i]
        # Rounding gives neighbouring values similar counts, unless it leaves only a few values.
        around = np.append(counts[max(i - 5, 0) : i], counts[i + 1 : i + 6]).max(initial=0)
        towering = count >= _TOWER * around + _FEWEST
        # A value that holds much of the data is explained only by a full grid around it.
        neighbours = np.append(r[: starts[i]][-1:], r[starts[i + 1] :][:1])
        alone = (np.abs(neighbours - value) > 1.5 * step).all()
        heavy = count >= _FEWEST + _HEAVY * r.size
        spike = towering or heavy if alone else towering and counts.size > _FEWEST
        if spike and inside[0] <= value <= inside[-1]:
            yield (
                f"the data hold ties that a continuous law cannot give: {count:,} of the "
                f"{r.size:,} distances equal {value:.6g}" + _CLIPPED * bool(value == r[-1])
            )
            return
    distinct = 1 + np.count_nonzero(inside[1:] != inside[:-1])
    if step or 2 * distinct > inside.size:
        return
    # Rounding that makes most values repeats also fills its grid, so that most gaps are even.
    gaps = np.diff(r[starts[:-1]], prepend=-math.inf, append=math.inf)
    if counts[np.isclose(gaps[1:], gaps[:-1], rtol=0.1, atol=0)].sum() < inside.size / 4:
        yield (
            f"the data hold ties on no even grid: {inside.size:,} distances take only "
            f"{distinct:,} values. Copies make an interval too narrow. Rounding to decibels or to "
            "pixels does harm only if it is coarse, and the fit cannot allow for it"
        )


def _refit(profile: Profile, data: Distances) -> Profile | None:
    """Return the fit of other distances, if they are varied enough to have one."""
    if np.count_nonzero(data.r[1:] != data.r[:-1]) < 2:
        return None
    return profile_of(profile.family, data, profile.likelihood.resolution)


def _estimate(profile: Profile) -> str:
    name = profile.family.free[0]
    return f"{name} would be {profile.estimates()[name]:.3g}"


def counted(count: int) -> str:
    """Return "1 distance", "2 distances" and so on."""
    return f"{count:,} distances" if count > 1 else f"{count} distance"
