"""Letters of the appendices: unequal shapes, single coordinates, and the recurrence of K."""

import functools
from collections.abc import Callable
from typing import Any

import sympy as sp
from sympy import Expr, gamma, rf

from pdtext import PearsonDirichlet, PearsonGamma, symbolic
from pdtext.checks import _first_principles as first
from pdtext.checks._latex.expectation import Variable, integral
from pdtext.checks._latex.scope import Operator
from pdtext.checks._meanings import special, variables, walks


def scaled_gamma_density(x: Expr, /, q: Expr, theta: Expr) -> Expr:
    """As a power times an exponential, over its own integral."""
    kernel = x ** (q - 1) * sp.exp(-x / theta)
    return kernel / sp.integrate(kernel, (x, 0, sp.oo), meijerg=True)


def _with_total(part: Callable[[int], Expr]) -> Callable[..., Expr]:
    """Return a letter that is one part if it has a subscript, and else the sum of n parts."""
    return lambda index=None, *, n: part(index) if index else sum(map(part, range(1, n + 1)))


piece_shape = _with_total(lambda i: sp.Symbol(f"alpha_{i}", positive=True))
piece_power = _with_total(lambda i: sp.Symbol(f"delta_{i}", positive=True))
piece_length = _with_total(lambda i: sp.Rational(i * i + 4, 7))


def piece_share(index: Expr, n: Expr) -> Expr:
    return piece_length(index, n=n) / piece_length(n=n)


def pieces_density(n: Expr) -> Expr:
    """As a product of gamma densities."""
    laws = {i: variables.gamma_variable(piece_shape(i, n=n)) for i in range(1, n + 1)}
    return sp.prod(law.density(piece_length(i, n=n)) for i, law in laws.items() if law.density)


def shares_and_total_density(s: Expr, /, *shares: Expr) -> Expr:
    """From the gamma densities, with a Jacobian determinant."""
    n, free = len(shares) + 1, sp.symbols(f"l:{len(shares)}")
    total = sp.Dummy()
    volume = (total * sp.Matrix([*free, 1 - sum(free)])).jacobian([*free, total]).det()
    density = abs(sp.expand(volume).subs(total, s)) * sp.exp(-s)
    for i, share in enumerate([*shares, 1 - sum(shares)], 1):
        shape = piece_shape(i, n=n)
        density *= s ** (shape - 1) * share ** (shape - 1) / gamma(shape)
    return density


def shares_density(*shares: Expr) -> Expr:
    """From the gamma densities, with their sum integrated out."""
    s = sp.Dummy(positive=True)
    joint = sp.powsimp(shares_and_total_density(s, *shares) * sp.exp(s))
    constant, power = joint.as_coeff_exponent(s)
    return constant * gamma(power + 1)


def unequal_share(index: Expr, n: Expr) -> Variable:
    """By integrating over the simplex, one share at a time."""

    def volume(powers: dict[Any, Expr]) -> Expr:
        a = [piece_shape(i, n=n) + powers.get(i, 0) for i in range(1, n + 1)]
        return sp.prod(sp.beta(a[i], sum(a[i + 1 :])).rewrite(gamma) for i in range(n - 1))

    return Variable(lambda powers: volume(powers) / volume({}), index=index)


@Operator
def mean_longest_piece(operand: Any, power: Expr, letter: Any) -> Expr:
    # Inclusion and exclusion: the shortest of j given pieces has the mean 1/(nj).
    n = letter("n")
    return sum((-1) ** (j + 1) * sp.binomial(n, j) / (n * j) for j in range(1, n + 1))


def coordinate_by_density(index: Expr, k: Expr) -> Variable:
    """By integrating over its density."""
    return Variable(density=variables.cosine(k).density, on=(-1, 1))


def sliced_sphere_density(*point: Expr, j: Expr, k: Expr) -> Expr:
    """From the area of the sphere that lies above each point of the ball."""
    height = sp.sqrt(1 - sum(u**2 for u in point))
    # The surface is tilted, which divides its area by the height.
    return special.sphere_area(k - j) * height ** (k - j - 1) / height / special.sphere_area(k)


def wave_factor(wave: Any, rho: Expr, k: Expr) -> Expr:
    """Return the factor of the sine or the cosine in Omega_k, from a spherical Bessel function."""
    x, order = sp.Dummy(), (k - 3) // 2
    omega = sp.factorial2(k - 2) * sp.expand_func(sp.jn(order, x)) / x**order
    return sp.expand(omega).coeff(wave(x)).subs(x, rho)


def step_coordinate(axis: Expr, /, step: Expr, d: Expr) -> Variable:
    """By the moments of a normal vector."""

    def moment(powers: dict[Any, Expr]) -> Expr:
        steps = ([k for (i, _), k in powers.items() if i == j] for j in {i for i, _ in powers})
        return sp.prod(first.direction_moment(d, *each) for each in steps)

    return Variable(moment, index=(step, axis))


def distance_or_coordinate(axis: Expr, /, d: Expr, n: Expr) -> Variable:
    """By the walk's own moments, and for a coordinate by multiplying out eq. C-1."""
    if axis == 0:
        return variables.fixed_distance(d, n, d)
    return Variable(lambda powers: first.coordinate_moment(d, n, *powers.values()), index=axis)


def mixture_distance(d: Expr, n: Expr) -> Variable:
    """As a mixture of beta laws, with the package's weights."""
    b, weights = (n * (d - 1) + 1) / 2, symbolic.weights(d, n)
    return Variable(
        lambda k: sum(w * rf(d / 2, k / 2) / rf(b + h, k / 2) for h, w in enumerate(weights))
    )


def fixed_by_package_moments(d: Expr, n: Expr) -> Variable:
    """By the package's exact moments."""
    return Variable(functools.partial(symbolic.moment, PearsonDirichlet(d, n)))


def free_by_package_moments(d: Expr, n: Expr) -> Variable:
    """By the package's exact moments."""
    return Variable(functools.partial(symbolic.moment, PearsonGamma(d, n)))


def fixed_by_package_density(d: Expr, n: Expr) -> Variable:
    """By integrating the package's density."""
    return Variable(density=lambda r: walks.package_omega(r, d, n))


def fixed_by_law_moments(d: Expr, n: Expr) -> Variable:
    """By the moments of the package's numerical law."""
    return Variable(lambda k: walks.rounded(PearsonDirichlet(d, n).moment, k))


def lowered_coefficient(order: Expr, nu: Expr, m: Expr) -> Expr:
    """By applying eq. D-1 to every term, m times."""
    row = [sp.S.One]
    for done in range(m):
        # Entry j has the order nu + m - done - j. It feeds entries j and j + 1 of the next row.
        lowered = [2 * (nu + m - done - j - 1) * c for j, c in enumerate(row)]
        row = [a + b for a, b in zip([*lowered, 0], [0, *row], strict=True)]
    return row[nu - order]


def mixture_coordinate(d: Expr, n: Expr) -> Variable:
    """By its density, a mixture whose weights are solved from the walk's own moments."""
    laws = {h: variables.cosine(n * (d - 1) + 1 + 2 * h).density for h in range(n // 2 + 1)}
    return Variable(
        density=lambda x: sum(walks.solved_weight(h, d, n) * f(x) for h, f in laws.items() if f),
        on=(-1, 1),
    )


@Operator
def inverse_on_a_circle(operand: Any, power: Expr, letter: Any) -> Expr:
    """Take Bromwich's integral round |s| = 2, for a transform that is analytic in 1/s there."""
    u = sp.Dummy(positive=True)
    # Factoring in u = 1/s moves the cuts of the powers off the circle.
    integrand = sp.factor(operand(s=u**power)) * sp.exp(letter("t") / u) / u
    return integral(lambda x: integrand.subs(u, sp.exp(sp.I * sp.pi * x) / 2) / 2, -1, 1)
