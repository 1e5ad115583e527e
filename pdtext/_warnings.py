"""How the package says that a number is less accurate than it promises."""

import math
import sys
import warnings
from types import FrameType

from pdtext._compatibility import public


@public("pdtext")
class AccuracyWarning(UserWarning):
    """A value was returned, but it may miss the documented accuracy. The message says by how much.

    Examples
    --------
    To stop at the first such value:

    >>> import warnings
    >>> with warnings.catch_warnings():
    ...     warnings.simplefilter("error", AccuracyWarning)
    """


@public("pdtext")
class FitWarning(UserWarning):
    """A fit is vague, or a flaw in the data misleads it or a test of fit. The message says how.

    Examples
    --------
    A study of many fits can silence it, and read `caveats` from each result instead:

    >>> import warnings
    >>> with warnings.catch_warnings():
    ...     warnings.simplefilter("ignore", FitWarning)
    """


def warn_accuracy(message: str) -> None:
    """Issue an `AccuracyWarning`."""
    warn(message, AccuracyWarning)


def warn(message: str, category: type[Warning]) -> None:
    """Issue a warning that points at the user's line, however deep the caller is."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame and frame.f_globals.get("__name__", "").startswith("pdtext."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)


def warn_overflow(what: str, log_value: float) -> None:
    """Say that an infinity in a result stands for a finite number, and how large that is."""
    power = log_value / math.log(10)
    warn_accuracy(f"{what} is about 10^{power:.6g}, too large for a double: it is returned as inf")
