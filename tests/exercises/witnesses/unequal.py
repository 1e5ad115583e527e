"""Witnesses for "Unequal parameters"."""

import itertools

import sympy
from scipy import integrate, stats

from pdtext import PearsonDirichlet, symbolic


def unequal_mean_square(q):
    lengths = stats.dirichlet(q)
    return (lengths.var() + lengths.mean() ** 2).sum()


def unequal_small_walk(walk, radius):
    d, n, q = walk
    return PearsonDirichlet(d, n, (*[q] * (n - 1), q + 1)).cdf(float(radius))


def unequal_raise_again(first, second):
    return symbolic.pdf(PearsonDirichlet(3, 2, (first, second + 1)), sympy.Symbol("r"))


def unequal_quick_share(first, second, last):
    return stats.dirichlet.mean([first, second, last])[-1]


def unequal_quick_ball(d, radius):
    inner, whole = (integrate.quad(lambda r: r ** (d - 1), 0, end)[0] for end in (radius, 1))
    return inner / whole


def unequal_quick_same_law(q, place):
    options = [(q, q + 1, q + 1), (q, q, q + 2), (q - 1, q, q), (q, q + 1, q)]
    weights = symbolic.weights(2, 3, (q, q, q))

    def is_same(shapes):
        pairs = itertools.zip_longest(symbolic.weights(2, 3, shapes), weights, fillvalue=0)
        return all(a == b for a, b in pairs)

    (same,) = filter(is_same, options)
    return str(same)


def unequal_quick_shadows(d, q):
    return len(symbolic.weights(d, 3, q))
