"""Even moments, which are rational for every rational q."""

from fractions import Fraction

from flint import fmpq, fmpq_poly

from pdtext._exact.rationals import fractions, products
from pdtext._validate import as_fraction
from pdtext._walk_definition import Shapes, tally

# Each different parameter costs a product of two series. This much takes about a second.
_MOST_WORK = 10**6


def even_moments(
    d: int, n: int, q: Shapes | Fraction, count: int, fixed_length: bool
) -> list[Fraction]:
    """Return <R^(2k)> for k = 0, ..., count - 1, at unit length (PD) or unit scale (PG).

    The k-th Taylor coefficient of a c.f. in -rho^2 is <R^(2k)> / (4^k k! (d/2)_k), and the c.f. of
    PG is the product of those of its steps (eq. 3). Eq. C-11 then gives the moments of PD.
    """
    shapes = tally(n, q)
    if len(shapes) > 1 and len(shapes) * (count + 3) ** 2 > _MOST_WORK:
        raise ValueError(
            f"q has {len(shapes):,} different values, too many for an exact moment of order"
            f" {2 * count - 2}. Average a power of walk.rvs(...) instead"
        )
    divisors = products(fmpq(2 * (k + 1) * (d + 2 * k)) for k in range(count - 1))
    series, total = fmpq_poly([1]), fmpq(0)
    for value, steps in shapes.items():
        ratio = as_fraction(value) if isinstance(value, float) else Fraction(value)
        shape = fmpq(ratio.numerator, ratio.denominator)
        step = [m / c for m, c in zip(_gamma_moments(shape, count), divisors, strict=True)]
        series = series.mul_low(fmpq_poly(step).pow_trunc(steps, count), count)
        total += steps * shape
    moments = [series[k] * divisors[k] for k in range(count)]
    if fixed_length:
        moments = [m / s for m, s in zip(moments, _gamma_moments(total, count), strict=True)]
    return fractions(moments)


def _gamma_moments(shape: fmpq, count: int) -> list[fmpq]:
    """Return the even moments (shape)_(2k) of a gamma variable."""
    return products((shape + 2 * k) * (shape + 2 * k + 1) for k in range(count - 1))
