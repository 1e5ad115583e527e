"""The walks' densities, weights and transforms: from their definitions, or from the package."""

import functools
import itertools
from collections.abc import Callable
from typing import Any

import sympy as sp
from sympy import Expr, gamma
from sympy.polys.matrices import DomainMatrix
from sympy.utilities.lambdify import implemented_function

from pdtext import PearsonDirichlet, PearsonGamma, symbolic
from pdtext.checks import _first_principles as first
from pdtext.checks._latex.expectation import integral
from pdtext.checks._latex.tokens import FormulaError
from pdtext.checks._meanings.special import sphere_area

# A mixture is solved from the walk's first moments, and must also match this many further ones.
_SPARE_MOMENTS = 3
_calls = itertools.count()


def matching_count(n: Expr, h: Expr, /) -> int:
    """By counting matchings."""
    return first.matchings(n, h) if h >= 0 else 0


def solved_weight(h: Expr, /, d: Expr, n: Expr, q: Any = None) -> Expr:
    """Solved from the walk's own moments."""
    return _mixture(d, n, q or d)[1][h]


def shadow_dimension(d: Expr, n: Expr, q: Expr) -> Expr:
    """From the walk's own mean square."""
    return d / first.even_moments(d, n, q, 2, fixed=True)[1]


def shadow_density(r: Expr, /, d: Expr, k: Expr) -> Expr:
    """From the beta law of the squared length of d coordinates out of k."""
    b = (k - d) / 2
    return gamma(k / 2) / (gamma(b) * sp.pi ** (d / 2)) * (1 - r**2) ** (b - 1)


def own_position_density(r: Expr, /, d: Expr, n: Expr, q: Any = None, length: Any = 1) -> Expr:
    """Solved from the walk's own moments."""
    k, weights = _mixture(d, n, q or d)
    terms = (w * shadow_density(r / length, d, k + 2 * h) for h, w in enumerate(weights))
    return sum(terms) / length**d


def own_distance_density(r: Expr, /, d: Expr, n: Expr, q: Any = None, length: Any = 1) -> Expr:
    """Solved from the walk's own moments."""
    return sphere_area(d) * r ** (d - 1) * own_position_density(r, d, n, q, length)


@functools.cache
def _mixture(d: Expr, n: Expr, q: Expr) -> tuple[Expr, list[Expr]]:
    """Return the least dimension k, and the weights of the shadows from k, k + 2, ..."""
    extra = sp.expand(n * (q - d + 1))
    count = extra // 2 + 1 if extra.is_Integer and extra > 0 else 1
    moments = first.even_moments(d, n, q, count + _SPARE_MOMENTS + 1, fixed=True)
    # For a single shadow, the mean square gives k.
    k = sp.cancel(d / moments[1]) if count == 1 and extra != 1 else n * (d - 1) + 1
    rows = [
        [*(sp.rf(d / 2, j) / sp.rf(k / 2 + h, j) for h in range(count)), moment]
        for j, moment in enumerate(moments)
    ]
    solved, pivots = DomainMatrix.from_list_sympy(len(rows), count + 1, rows).to_field().rref()
    if len(pivots) != count:
        raise FormulaError(f"PD({d}, {n}, {q}) is no mixture of shadows")
    return k, list(solved.to_Matrix()[:count, -1])


def two_step_density(r: Expr, /, d: Expr, n: Any = 2, q: Any = None) -> Expr:
    """By an integral from the law of cosines."""
    if n != 2:
        raise FormulaError("this route is for two steps")
    q = q or d

    def integrand(x: Expr) -> Expr:
        cosine = (r**2 - x**2 - (1 - x) ** 2) / (2 * x * (1 - x))
        turn = (1 - cosine**2) ** ((d - 3) / 2) / sp.beta(sp.S.Half, (d - 1) / 2)
        return turn * r * (x * (1 - x)) ** (q - 2) / sp.beta(q, q)

    return integral(integrand, (1 - r) / 2, (1 + r) / 2)


def two_step_position_density(r: Expr, /, d: Expr, n: Any = 2, q: Any = None) -> Expr:
    """By an integral from the law of cosines."""
    return two_step_density(r, d, n, q) / (sphere_area(d) * r ** (d - 1))


def stretched_g(r: Expr, /, d: Expr, n: Expr, q: Any = None) -> Expr:
    """By stretching the density that has the walk's own moments."""
    shape = n * (q or d)

    def integrand(s: Expr) -> Expr:
        return s ** (shape - 1) * sp.exp(-s) * own_position_density(r, d, n, q, s)

    return integral(integrand, r, sp.oo) / gamma(shape)


def free_cf(rho: Expr, /, d: Expr, n: Expr, q: Any = None) -> Expr:
    """By averaging over a step's direction."""
    angle = sp.Symbol("theta", positive=True)
    density, limits = sp.sin(angle) ** (d - 2), (angle, 0, sp.pi)
    length_cf = (1 - sp.I * rho * sp.cos(angle)) ** -(q or d)
    return (sp.Integral(length_cf * density, limits) / sp.Integral(density, limits)) ** n


def fixed_cf_series(rho: Expr, /, d: Expr, n: Expr, q: Any = None) -> Expr:
    """From the series of the walk's own moments."""
    # This gives 25 digits for rho up to 5.
    return sum(first.cf_series(d, first.even_moments(d, n, q or d, 24, fixed=True), rho))


def _exact_form(function: Any, law: Any) -> Callable[..., Expr]:
    def form(r: Expr, /, d: Expr, n: Expr, q: Any = None, length: Any = 1) -> Expr:
        """From the package's exact form."""
        if isinstance(length, sp.Symbol):  # A walk's length must be a number.
            return form(r / length, d, n, q) / length ** (1 if function is symbolic.pdf else d)
        return function(law(d, n, q or d, length), r)

    return form


def _numbers(law: Any, method: str) -> Callable[..., Expr]:
    def number(r: Expr, /, d: Expr, n: Expr, q: Any = None) -> Expr:
        """From the package's numerical law."""
        return rounded(getattr(law(d, n, q or d), method), r)

    return number


def rounded(function: Callable[[float], Any], x: Expr) -> Expr:
    """Call a function that works in double precision. The comparison then asks for 10 digits."""
    name = f"rounded_{next(_calls)}"
    return implemented_function(name, lambda y: float(function(float(y))))(x)


package_g = _exact_form(symbolic.position_pdf, PearsonGamma)
package_psi = _exact_form(symbolic.pdf, PearsonGamma)
package_free_cf = _exact_form(symbolic.cf, PearsonGamma)
package_p = _exact_form(symbolic.position_pdf, PearsonDirichlet)
package_omega = _exact_form(symbolic.pdf, PearsonDirichlet)
package_fixed_cf = _exact_form(symbolic.cf, PearsonDirichlet)
law_g = _numbers(PearsonGamma, "position_pdf")
law_psi = _numbers(PearsonGamma, "pdf")
law_free_cf = _numbers(PearsonGamma, "cf")
law_p = _numbers(PearsonDirichlet, "position_pdf")
law_omega = _numbers(PearsonDirichlet, "pdf")
law_fixed_cf = _numbers(PearsonDirichlet, "cf")


def package_weight(h: Expr, /, d: Expr, n: Expr) -> Expr:
    """From the package."""
    return symbolic.weights(d, n)[h]


def package_mixture(r: Expr, /, d: Expr, n: Expr) -> Expr:
    """From the package's weights."""
    weights = enumerate(symbolic.weights(d, n))
    return sum(w * shadow_density(r, d, n * (d - 1) + 1 + 2 * h) for h, w in weights)


def package_order(d: Expr, n: Expr) -> Expr:
    """From the order of K in the package's ψ."""
    (bessel,) = package_psi(sp.Symbol("r", positive=True), d, n).atoms(sp.besselk)
    return bessel.order


def package_bessel_number(n: Expr, h: Expr, /) -> Expr:
    """From the package."""
    return symbolic.bessel_number(n, h)
