"""Decide whether a histogram may be simulated in single precision, which is twice as fast.

`python -m benchmarks.speed` holds the evidence: chi-square tests of 10^9 walks.
"""

import math

import numpy as np

from pdtext._validate import FloatArray
from pdtext._walk_definition import Definition
from pdtext.simulate._lengths import SMALL_Q
from pdtext.simulate._likely_range import likely_range

_MOST_WALKS = 10**9
_MOST_STEPS = 20
_LARGEST_Q = 100
_LARGEST_D_FOR_EQUAL_STEPS = 100  # Beyond it, the whole law is a narrow spike.
_NARROWEST_BIN = 1 / 2048  # As a fraction of the farthest likely distance.


def single_is_enough(walk: Definition, size: int, edges: FloatArray) -> bool:
    """Return whether rounding to float32 is far below the statistical error of the counts."""
    if math.isinf(walk.q):
        moderate = walk.d <= _LARGEST_D_FOR_EQUAL_STEPS
    else:
        moderate = SMALL_Q <= walk.q <= _LARGEST_Q and not walk.unequal
    # A walk is nearly straight if n - 1 steps are tiny, or n - 1 angles are. With this exponent
    # below 1, distances pile up at an end of the support.
    end_exponent = (walk.n - 1) * min(walk.q, (walk.d - 1) / 2)
    if not (moderate and end_exponent >= 1 and walk.n <= _MOST_STEPS and size <= _MOST_WALKS):
        return False
    with np.errstate(over="ignore"):
        narrowest = float(np.diff(edges).min())
    return narrowest / walk.unit >= _NARROWEST_BIN * likely_range(walk)[1]
