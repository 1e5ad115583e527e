"""The characteristic functions, for any rho.

That of PG is G(i rho)^n. By eq. 14 it is a Laplace transform of that of PD, which Bromwich's
integral along a line p = sigma + iy recovers (DLMF 1.14(iii)):

    cf(rho) = Gamma(N) / pi * Re integral_0^infinity exp(p) p^(-N) G(i rho / p)^n dy.

Away from y = 0 and from the branch point at y = rho, the integrand is exp(iy) times a slow function
and adds up to nothing. A smooth window around each leaves a cost that does not grow with rho.
The trapezoid rule then converges exponentially (DLMF 3.5(i)).
"""

import math

import numpy as np
from flint import arb
from scipy.special import erfc

from pdtext._routes.general.estimate import (
    ROUNDING,
    OutOfReach,
    log_of,
    refusal,
    warn_if_inaccurate,
)
from pdtext._routes.general.step import Transform, step_transform
from pdtext._special.precision import CONSTANT_BITS, working_precision
from pdtext._validate import FloatArray
from pdtext._walk_definition import Definition

# A window's side, erfc(y / _TAPER) / 2, lets exp(iy) leak by exp(-_TAPER^2 / 4).
_TAPER = 12
# erfc(6) is 2e-17, so a side reaches this far from its middle.
_SIDE = 6 * _TAPER
# The peak at y = 0 is a bell of width sqrt(N), which falls to exp(-40) in nine widths.
_BELL_WIDTHS = 9
# This many nodes at once keep the temporary arrays in the cache.
_NODES_AT_ONCE = 2**15


def characteristic_function(walk: Definition, rho: FloatArray) -> FloatArray:
    """Return the c.f. of a walk, with a warning if it is not accurate."""
    try:
        step = step_transform(walk.d, walk.q)
    except OutOfReach as reason:
        raise refusal(walk, str(reason)) from None
    values, errors = (_dirichlet if walk.fixed_length else _gamma)(step, walk.n, walk.q, rho)
    warn_if_inaccurate(walk, "characteristic function", errors, "absolute")
    return np.clip(values, -1, 1)


def _gamma(step: Transform, n: int, q: float, rho: FloatArray) -> tuple[FloatArray, FloatArray]:
    log, error = step(1j * rho, 1 - 1j * rho)
    size = np.exp(n * log.real)
    error = np.where(size == 0, 0, n * size * (error + ROUNDING * np.abs(log)))
    return size * np.cos(n * log.imag), error


def _dirichlet(step: Transform, n: int, q: float, rho: FloatArray) -> tuple[FloatArray, FloatArray]:
    total_shape = n * q
    # Near the saddle of exp(p) p^(-N) nothing large cancels. The spacing puts the first alias of
    # the trapezoid rule below exp(-40).
    sigma = total_shape + 3
    spacing = 2 * math.pi / (3 + 40 / sigma)
    with working_precision(CONSTANT_BITS):
        log_peak = float(arb(total_shape).lgamma() + sigma - total_shape * arb(sigma).log())
    half_width = _SIDE + _BELL_WIDTHS * math.sqrt(total_shape)
    count = math.ceil((half_width + _SIDE) / spacing)
    index = np.arange(3 * count)
    rule = np.where(index == 0, 0.5, 1) * spacing / math.pi

    def block(rho: FloatArray) -> tuple[FloatArray, FloatArray]:
        # The last two thirds of the nodes move out to y = rho once the two windows do not overlap.
        separate = rho > 2 * count * spacing
        moved = separate & (index >= count)
        centre, offset = moved * rho, spacing * (index - 2 * count * moved)
        distance = np.abs(offset) - np.where(separate, 0, rho)
        p = sigma + 1j * (centre + offset)
        log, error = step(1j * rho / p, (sigma + 1j * (centre - rho + offset)) / p)
        log = n * log - total_shape * log_of(p / sigma)
        terms = np.exp(log_peak + log + 1j * offset) * np.exp(1j * centre)
        terms *= rule * erfc((distance - half_width) / _TAPER) / 2
        noise = np.abs(terms) * (n * error + ROUNDING * (1 + total_shape + np.abs(log)))
        return terms.real.sum(axis=1), noise.sum(axis=1)

    rows = max(1, _NODES_AT_ONCE // len(index))
    values, errors = np.hstack([block(rho[i : i + rows, None]) for i in range(0, len(rho), rows)])
    return values, errors
