"""Numbers that carry their own error, and what the user is told when that error is too large."""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from pdtext._routes.general.effort import FULL
from pdtext._validate import FloatArray
from pdtext._walk_definition import Definition
from pdtext._warnings import warn_accuracy

# NumPy's stubs lose track of the dtype in mixed real and complex arithmetic.
ComplexArray = NDArray[Any]
IndexArray = NDArray[np.intp]

ROUNDING = 2.0**-53
# Stands for 0 where a logarithm or a division follows.
TINY = 1e-300
# Stands for log 0, since -inf would give NaN in a difference.
LOG_ZERO = -1e300
# An estimate this large is itself unreliable, so the warning gives no figure.
_NO_DIGIT = 0.1


class Estimate(NamedTuple):
    """The numbers exp(log_scale) * (value +- error), which neither overflow nor underflow."""

    log_scale: FloatArray
    value: FloatArray
    error: FloatArray

    @classmethod
    def zeros(cls, count: int) -> "Estimate":
        """Return an array of exact zeros."""
        return cls(np.full(count, LOG_ZERO), np.zeros(count), np.zeros(count))

    @classmethod
    def imaginary_part(cls, log: ComplexArray, relative_error: FloatArray) -> "Estimate":
        """Return Im exp(log), whose error is a share of the modulus."""
        return cls(log.real, np.sin(log.imag), relative_error)

    def plus(self, other: "Estimate") -> "Estimate":
        """Add two arrays of estimates, entry by entry."""
        log_scale = np.maximum(self.log_scale, other.log_scale)
        mine, theirs = np.exp(self.log_scale - log_scale), np.exp(other.log_scale - log_scale)
        return Estimate(
            log_scale,
            mine * self.value + theirs * other.value,
            mine * self.error + theirs * other.error,
        )

    def logarithm(self) -> tuple[FloatArray, FloatArray]:
        """Return the log and its error, which is infinite unless the number is surely positive."""
        log = self.log_scale + np.log(self.value)
        known = np.isfinite(log) & (self.error < self.value)
        return np.where(known, log, np.nan), np.where(known, self.error / self.value, np.inf)


def root_of(z: ComplexArray) -> ComplexArray:
    """Return the square root for Re z >= 0, several times as fast as NumPy's."""
    root = np.empty(z.shape, complex)
    root.real = real = np.sqrt((np.abs(z) + z.real) / 2)
    root.imag = z.imag / (2 * real)
    return root


def log_of(z: ComplexArray) -> ComplexArray:
    """Return the principal logarithm, several times as fast as NumPy's."""
    log = np.empty(z.shape, complex)
    log.real, log.imag = np.log(np.abs(z)), np.arctan2(z.imag, z.real)
    return log


class OutOfReach(Exception):
    """The method can give no digit of a law. The message gives the reason."""


def warn_if_inaccurate(
    walk: Definition,
    what: str,
    errors: FloatArray,
    kind: str = "relative",
    promise: float = FULL.promise,
) -> None:
    """Issue an `AccuracyWarning` unless every error is within the promise."""
    worst = np.where(np.isnan(errors), np.inf, errors).max()
    if worst <= promise:
        return
    size = "trust no digit of it"
    if worst < _NO_DIGIT:
        # An error e in a logarithm is expm1(e) in the value. Round up, so as not to understate.
        place = 10.0 ** math.floor(math.log10(worst))
        size = f"its {kind} error may reach {math.ceil(math.expm1(worst) / place) * place:.0e}"
    warn_accuracy(f"the {what} of {walk.label} is not accurate here: {size}")


def refusal(walk: Definition, reason: str) -> ValueError:
    """Return the error for a law that is out of reach."""
    return ValueError(
        f"the law of {walk.label} is beyond the numerical method: {reason}. "
        "Its even moments are exact, and pdtext.simulate can sample it."
    )
