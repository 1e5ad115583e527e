"""Let SciPy 1.18 and later read the spline in a fit that db81e2f or 051ae65 pickled.

Those fits hold an older SciPy's private state, and `pickle.load` fails on it before any code of
ours could mend it. Both changes here act only where SciPy would raise.
"""

import sys
from functools import cache
from typing import Any

import numpy as np
from scipy.interpolate import PPoly

# SciPy 1.17 stored this module's `asarray` in each spline.
_MOVED = "scipy._lib.array_api_compat.numpy._aliases"


@cache
def admit() -> None:
    restore = getattr(PPoly, "__setstate__", None)
    if restore is None:
        return

    def restore_any(spline: PPoly, state: Any) -> None:
        if isinstance(state, tuple):
            old = {name.lstrip("_"): value for name, value in state[1].items()}
            same = PPoly.construct_fast(old["c"], old["x"], old["extrapolate"], old["axis"])
            state = same.__getstate__()
        restore(spline, state)

    PPoly.__setstate__ = restore_any
    sys.modules.setdefault(_MOVED, np)
