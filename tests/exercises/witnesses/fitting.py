"""Witnesses for "Fitting a walk"."""

import numpy as np
from scipy import optimize, stats

from pdtext import KDistribution, PearsonDirichlet, goodness


def fitting_five_chains(tenths, n):
    sample = np.mean((np.array(tenths) / 10) ** 2)
    # The mean square is n times that of one step, whose length has a beta law.
    return optimize.brentq(lambda q: n * stats.beta.moment(2, q, (n - 1) * q) - sample, 0.1, 10)


def fitting_sample_size(count, factor, wanted):
    information = 1 / (count * (factor * wanted) ** 2)
    return optimize.brentq(lambda size: (size * information) ** -0.5 - wanted, 1, 1e6)


def fitting_runaway_scale(distances):
    def height(scale):
        return stats.gamma.logpdf(distances, 2, scale=scale).sum()

    best = stats.gamma.fit(distances, f0=2, floc=0)[2]
    level = height(best) - 1.92
    return [best, *(optimize.brentq(lambda b: height(b) - level, best, far) for far in (0.1, 10))]


def fitting_quick_log_likelihood(first, second):
    return PearsonDirichlet(2, 3, 1).logpdf([first, second]).sum()


def fitting_quick_interval(top, error):
    estimate = stats.norm(scale=error)
    drop = estimate.logpdf(0) - estimate.logpdf(estimate.isf(0.025))
    return top - round(drop, 2)


def fitting_quick_scale(d, shape, mean_square):
    return (mean_square / KDistribution(d, shape).moment(2)) ** 0.5


def fitting_quick_p_value():
    # Two laws pass on one sample, although their far tails differ by more than a factor of two.
    laws = [stats.gamma(2), stats.weibull_min(1.48, scale=2.22)]
    sample = laws[0].ppf((np.arange(200) + 0.5) / 200)
    assert all(goodness.chi_square(sample, law).pvalue > 0.1 for law in laws)
    assert laws[0].sf(15) > 2 * laws[1].sf(15)
    return "no more than chance allows"


def fitting_quick_looks(looks, scale):
    # Averaging keeps the mean intensity, whatever the shape.
    intensity = KDistribution(2 * looks, 0.7, scale).moment(2)
    return (intensity / KDistribution(2, 0.7).moment(2)) ** 0.5
