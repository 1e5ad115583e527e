"""Where a walk's distance can be expected to fall, estimated from its definition alone."""

import math

from scipy import special

from pdtext._walk_definition import Definition, tally

TAIL = 1e-7  # The mass that each estimate may leave out.
_DEVIATIONS = 6
_FEW_STEPS = 20


def likely_range(walk: Definition) -> tuple[float, float]:
    """Return an interval, in units of `walk.unit`, that holds nearly all the distances.

    It starts at 0, and ends at a fixed length, unless that would waste half of it.
    """
    if walk.fixed_length and walk.n <= _FEW_STEPS:
        return 0.0, 1.0
    low, high = _free_range(walk)
    if walk.fixed_length:
        mean_total = walk.n * (walk.q if math.isfinite(walk.q) else 1)
        low, high = low / mean_total, high / mean_total
        if high > 0.5:
            return 0.0, 1.0
    return (low if low > high / 2 else 0.0), high


def _free_range(walk: Definition) -> tuple[float, float]:
    """Estimate the range for steps that are independent: gamma of scale 1, or all equal to 1.

    Given the lengths, the squared distance has their sum of squares as its mean, and has tails no
    heavier than a chi-square with d degrees of freedom. The sum itself varies, and one very long
    step can outweigh all the others: each of the three effects gets a term.
    """
    d, n, q = walk.d, walk.n, walk.q
    shrink = special.gammaincinv(d / 2, TAIL) / (d / 2) if n > 1 else 1.0
    stretch = special.gammainccinv(d / 2, TAIL) / (d / 2) if n > 1 else 1.0
    if math.isinf(q):
        return math.sqrt(shrink * n), math.sqrt(stretch * n)
    shapes = tally(n, walk.shapes)
    squares = sum(steps * s * (s + 1) for s, steps in shapes.items())
    variance = sum(steps * s * (s + 1) * (4 * s + 6) for s, steps in shapes.items())
    spread = _DEVIATIONS * math.sqrt(variance)
    tail = TAIL * min(1, n * q)  # For tiny q, nearly all the mass is at 0: show the rest too.
    longest_step = special.gammainccinv(max(shapes), tail / n)
    longest_total = special.gammainccinv(n * q, tail)
    high = math.sqrt(stretch * squares + math.sqrt(stretch) * spread + longest_step**2)
    return math.sqrt(shrink * max(squares - spread, 0)), float(min(high, longest_total))
