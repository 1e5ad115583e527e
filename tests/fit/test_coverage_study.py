"""The study in benchmarks/ counts what it says it counts."""

import numpy as np
from scipy import stats

from benchmarks import coverage
from pdtext import PearsonGamma


def test_its_share_is_that_of_the_gamma_likelihood_ratio_test():
    walk = PearsonGamma(2, 1, 2.5, 7)
    heading, row = coverage.coverage([(walk, 50)], replicates=25)

    def statistic(r):
        best = stats.gamma.logpdf(r, *stats.gamma.fit(r, floc=0)).sum()
        return 2 * (best - stats.gamma.logpdf(r, walk.q, scale=r.mean() / walk.q).sum())

    samples = walk.rvs((25, 50), np.random.default_rng([coverage.SEED, 0]))
    share = np.mean([statistic(r) < stats.chi2.ppf(0.68, 1) for r in samples])
    assert 0 < share < 1
    assert row[heading.index("68%")].split("/")[0] == f"{share:.1%}"
