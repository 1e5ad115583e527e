"""The constants and functions that typed text may use. Bounded arguments keep each one quick."""

import operator
from collections.abc import Callable
from typing import Any

import mpmath
from scipy import special

# A context of our own leaves the student's mpmath precision alone.
mp = mpmath.mp.clone()
mp.dps = 60

_Function = Callable[..., Any]


def _bounded(function: _Function, limit: float = 1e6) -> _Function:
    def bounded(*arguments: Any) -> Any:
        if any(abs(x) > limit for x in arguments):
            raise OverflowError
        return function(*arguments)

    return bounded


def _in_doubles(function: _Function) -> _Function:
    """Wrap a function of SciPy's, for use where mpmath's series could run for minutes."""
    return _bounded(lambda *arguments: mp.mpf(float(function(*map(float, arguments)))), 1e3)


def in_range(value: Any) -> Any:
    """Return a real value, as zero if under 10^-30000. Raise if complex or over 10^30000."""
    if isinstance(value, mp.mpc) or not mp.isfinite(value) or mp.mag(value) > 1e5:
        raise ArithmeticError
    return mp.zero if mp.mag(value) < -1e5 else value


def _power(base: Any, exponent: Any) -> Any:
    """Return base ** exponent, or raise OverflowError rather than start on 9^9^9^9."""
    if abs(exponent) > 1e6:
        raise OverflowError
    return base**exponent


def _add(a: Any, b: Any) -> Any:
    """Return the sum, which is zero if only rounding is left of it."""
    total = a + b
    return total if mp.mag(total) > mp.mag(a) - mp.prec + 12 else mp.zero


CONSTANTS = {"pi": +mp.pi, "e": +mp.e}

OPERATORS: dict[str, _Function] = {
    "+": _add,
    "-": lambda a, b: _add(a, -b),
    "*": operator.mul,
    "/": operator.truediv,
    "^": _power,
    "neg": operator.neg,
    "%": lambda x: x / 100,
}

# Each name has its function and the number of its arguments.
FUNCTIONS: dict[str, tuple[_Function, int]] = {
    **{
        name: (_bounded(getattr(mp, name)), 1)
        for name in (
            *("sin", "cos", "tan", "sinh", "cosh", "tanh", "sec", "csc", "cot"),
            *("asin", "acos", "atan", "asinh", "acosh", "atanh"),
            *("exp", "gamma", "factorial", "floor", "ceil"),
        )
    },
    **{name: (_bounded(getattr(mp, name)), 2) for name in ("binomial", "rf", "beta")},
    **{f"bessel{kind}": (_in_doubles(getattr(special, f"{kind}v")), 2) for kind in "ijk"},
    "log": (mp.ln, 1),
    "sqrt": (mp.sqrt, 1),
    "root": (lambda n, x: _power(x, 1 / n), 2),
    "frac": (operator.truediv, 2),
    "pow": (_power, 2),
    "abs": (abs, 1),
    "factorial2": (_bounded(mp.fac2), 1),
    "erf": (_in_doubles(special.erf), 1),
    "digamma": (_in_doubles(special.digamma), 1),
}
