import numpy as np
import sympy
from scipy import integrate, optimize, special, stats

from pdtext import PearsonDirichlet, PearsonGamma, simulate


def notation_quick_total(d, n, shape):
    return stats.gamma.mean([shape] * n).sum()


def notation_quick_share(*lengths):
    return optimize.brentq(lambda scale: sum(scale * x for x in lengths) - 1, 0, 1) * lengths[0]


def notation_quick_beta(d, n):
    # The density of the position is a multiple of (1 - r^2)^(beta - 1).
    start, halfway = PearsonDirichlet(d, n, d - 1).position_pdf([0, 1 / 2])
    return 1 + np.log(halfway / start) / np.log(3 / 4)


def notation_quick_gamma(a, gap):
    return special.gamma(float(a + gap)) / special.gamma(float(a))


def notation_quick_moment(shape, j):
    return integrate.quad(lambda s: s ** (shape + j - 1) * np.exp(-s), 0, 200)[0] / special.gamma(
        shape
    )


def notation_quick_doubling(a, j):
    rest = special.poch(a, 2 * j) / 4**j / special.poch(a / 2, j)
    return optimize.brentq(lambda x: special.poch(x, j) - rest, 0.1, 100)


def notation_quick_share_moment(a, b):
    return integrate.quad(lambda x: x**2 * stats.beta.pdf(x, a, b), 0, 1)[0]


def notation_quick_which_curve():
    walk, r = PearsonDirichlet(2, 4, 2), np.linspace(0, 1, 21)
    assert (np.diff(walk.position_pdf(r)) < 0).all()
    start, *inside, rim = walk.pdf(r)
    assert start == rim == 0 < min(inside)
    return "to a hump"


def notation_quick_stretch(length, tenths):
    unit, long = (PearsonDirichlet(3, 2, length=each).pdf(each / 2) for each in (1, length))
    return tenths / 10 * long / unit


def notation_quick_room():
    lengths = np.linalg.norm(np.random.default_rng(0).uniform(-1, 1, (400_000, 2, 3)), axis=2)
    kept = lengths[lengths.sum(axis=1) <= 1]
    shapes = stats.beta.fit(kept[:, 0] / kept.sum(axis=1), floc=0, fscale=1)[:2]
    first, second = (round(shape) - 1 for shape in shapes)
    return rf"l^{first}\,(1 - l)^{second}"


def notation_quick_shapes_add():
    totals = simulate.step_lengths(PearsonGamma(3, 4, 2), 20_000, 0).sum(axis=1)
    (shape,) = (q for q in range(1, 20) if stats.kstest(totals, "gamma", (q,)).pvalue > 0.001)
    return f"shape {shape}."


def notation_pochhammer_values(whole, half, negative, last):
    return special.poch([whole, float(half), negative, last], [4, 3, 2, 1 / 2])


def notation_crowded_start(d, n, shape):
    return PearsonDirichlet(d, n, shape).position_pdf(0)


def notation_step_variance(n, k):
    # The steps add up to 1, so each one's covariances with all the steps add up to 0.
    q = sympy.Symbol("q")
    covariance = q**2 / (n * q * (n * q + 1)) - sympy.Rational(1, n**2)
    return k * (k - 1) * covariance - k * (n - 1) * covariance


def notation_inner_half(d, power, r):
    # The distance, to this power, has a beta law.
    return stats.beta.cdf(float(r) ** power, d / power, 2)


def notation_closed_walk(gap):
    most = float(1 + gap) / 2

    def second_pieces(first):
        return min(most, 1 - first) - max(0, 1 - most - first)

    return 2 * integrate.quad(second_pieces, 0, most, points=[1 - most])[0]
