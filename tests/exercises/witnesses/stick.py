"""Second routes for appendix A."""

import pytest
from scipy import integrate, stats


def stick_quick_sum(a, b, scale):
    x, y = stats.gamma(a, scale=scale), stats.gamma(b, scale=scale)
    return x.var() + y.var() + (x.mean() + y.mean()) ** 2


def stick_quick_total():
    def density_of_share(share, total, shape=1.7):
        first = stats.gamma.pdf(share * total, shape)
        rest = stats.gamma.pdf((1 - share) * total, 2 * shape)
        return total * first * rest / stats.gamma.pdf(total, 3 * shape)

    for share in (0.1, 1 / 3, 0.8):
        assert density_of_share(share, 30) == pytest.approx(density_of_share(share, 5))
    return "same law"


def stick_quick_join_pieces(pieces, shape, joined):
    # Match a beta law's mean and variance to those of the joined pieces.
    law = stats.dirichlet([shape] * pieces)
    mean, variance = law.mean()[:joined].sum(), law.cov()[:joined, :joined].sum()
    return (1 - mean) * (mean * (1 - mean) / variance - 1)


def stick_scaled_moment(shape, scale):
    law = stats.gamma(shape, scale=scale)
    return law.var() + law.mean() ** 2


def stick_unequal_product(a, b, c):
    def integral(i, j):
        return integrate.dblquad(
            lambda y, x: x**i * y**j * (1 - x - y) ** (c - 1), 0, 1, 0, lambda x: 1 - x
        )[0]

    return integral(a, b) / integral(a - 1, b - 1)


def stick_two_of_five(pieces, joined, length):
    return stats.beta.sf(float(length), joined, pieces - joined)
