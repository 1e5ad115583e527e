"""Say when the data cannot settle a parameter."""

import math

import numpy as np

from pdtext._fit.profile import Profile, drop_for

# With two parameters to estimate, intervals need more distances before they cover as they claim.
_FEWEST = {0: 0, 1: 20, 2: 50}
_WIDEST_RATIO = 10


def vagueness(profile: Profile) -> list[str]:
    """Return the reasons, if any, why the data can hardly identify what is estimated."""
    family, likelihood = profile.family, profile.likelihood
    found = _of_the_shape(profile) if family.name in family.free else []
    inside, fewest = likelihood.size - sum(likelihood.censored), _FEWEST[len(family.free)]
    if inside < fewest:
        where = " away from the ends of the support" if inside < likelihood.size else ""
        found.append(
            f"there are too few distances{where} ({inside}, not {fewest} or more) "
            "to trust a standard error or an interval"
        )
    return found


def range_searched(profile: Profile) -> str:
    """Return the least and the greatest shape that a fit can reach, in words."""
    return " to ".join(f"{2.0**x:.4g}" for x in profile.limits)


def _of_the_shape(profile: Profile) -> list[str]:
    name, found = profile.family.name, []
    low, high = np.exp2(profile.span(drop_for(0.95)))
    if profile.best in profile.limits:
        found.append(
            f"the likelihood is greatest at an edge of the range searched "
            f"({range_searched(profile)}), so {name} = {2.0**profile.best:.4g} is no estimate"
            + " (is the fixed scale in the data's unit?)"
            * ("scale" in profile.family.fixed)
        )
    if low == 0 and high == math.inf:
        found.append(
            f"the likelihood is flat, and rules out no {name} from {range_searched(profile)}"
        )
    elif high == math.inf:
        found.append(f"the data say only that {name} is above {low:.3g}, with 95% confidence")
    elif low == 0:
        found.append(f"the data say only that {name} is below {high:.3g}, with 95% confidence")
    elif high > _WIDEST_RATIO * low:
        found.append(
            f"the likelihood is so flat that the 95% interval runs from {low:.3g} to "
            f"{high:.3g}, which no standard error can describe"
        )
    return found
