"""Evaluate a SymPy expression, with its integrals, to about 25 digits."""

import functools
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import mpmath
import sympy as sp
from flint import arb
from sympy.core.function import AppliedUndef
from sympy.printing.pycode import MpmathPrinter
from sympy.utilities.lambdify import MPMATH_TRANSLATIONS

from pdtext._special.precision import working_precision

BITS = 84
# An integrand needs more, as its nodes come within 2^(-2 BITS) of a singular end.
_INTEGRAND_BITS = 256
# An integrand that calls one of the package's laws has no more digits than a float.
_DOUBLE_BITS = 42

# A context of our own leaves the user's mpmath precision alone.
mp = mpmath.mp.clone()
_OWN_NAMES = {name: name for name in dir(mpmath) if not name.startswith("_")} | MPMATH_TRANSLATIONS
_NAMESPACE = {name: getattr(mp, own) for name, own in _OWN_NAMES.items() if hasattr(mp, own)}


@contextmanager
def precision(bits: int) -> Iterator[None]:
    """Hold `mp` and python-flint at `bits` bits, both under the lock of `working_precision`."""
    with working_precision(bits), mp.workprec(bits):
        yield


def evaluate(expression: Any) -> Any:
    """Return the value of an expression without free symbols, as an mpmath number."""
    expression = sp.sympify(expression, strict=True)
    if expression.has(sp.Float):
        raise TypeError(f"a rounded number has entered a check: {expression}")
    if expression.is_Rational:
        return mp.mpf(expression.p) / expression.q
    integrals = list(expression.atoms(sp.Integral))
    names = [sp.Dummy() for _ in integrals]
    function = _compile(names, expression.xreplace(dict(zip(integrals, names, strict=True))))
    with precision(_INTEGRAND_BITS):
        return mp.mpmathify(function(*map(_integrate, integrals)))


@functools.lru_cache(maxsize=512)
def _integrate(expression: sp.Integral) -> Any:
    """Integrate by the tanh-sinh rule, in a variable that removes square-root singularities."""
    ((variable, *limits),) = expression.limits
    function = _compile([variable], expression.function)
    start, end = map(evaluate, limits)
    bits = _DOUBLE_BITS if expression.has(AppliedUndef) else BITS

    def integrand(u: Any) -> Any:
        with precision(_INTEGRAND_BITS):
            if end == mp.inf:
                return 2 * u * function(start + u * u)
            width = end - start
            return 6 * u * (1 - u) * width * function(start + width * u * u * (3 - 2 * u))

    # An integrand with a factor exp(-x) is negligible beyond x = 13^2.
    nodes = [0, 3, 13] if end == mp.inf else [0, 1]
    # mpmath's stopping rule is absolute, so the integrand is scaled to about 1.
    height = max(abs(integrand(mp.mpf(k) / 16 * nodes[-1])) for k in range(1, 16))
    if end == mp.inf and abs(integrand(mp.mpf(nodes[-1]))) > height * 2**-bits:
        nodes.append(mp.inf)
    with precision(bits):
        return height * mp.quad(lambda u: integrand(u) / height, nodes)


def _compile(variables: list[sp.Symbol], expression: sp.Expr) -> Callable[..., Any]:
    # mpmath's own Bessel functions are a hundred times slower than flint's.
    fast = {"besselj": _from_flint(arb.bessel_j), "besselk": _from_flint(arb.bessel_k)}
    printer = MpmathPrinter({"fully_qualified_modules": False, "allow_unknown_functions": True})
    return sp.lambdify(variables, expression, [fast, _NAMESPACE], printer, docstring_limit=0)


def _from_flint(bessel: Callable[[arb, arb], arb]) -> Callable[[Any, Any], Any]:
    return lambda order, x: mp.mpf(bessel(arb(x), arb(order)).mid())
