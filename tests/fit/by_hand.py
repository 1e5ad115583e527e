"""Profile likelihoods from SciPy's optimisers, which share nothing with the package's search."""

import numpy as np
from scipy import optimize, stats

DROP = stats.chi2.ppf(0.95, 1) / 2


def top(log_likelihood, low, high):
    """Return where a function of one positive number is greatest, and its value there."""
    found = optimize.minimize_scalar(
        lambda x: -log_likelihood(np.exp(x)), bounds=np.log([low, high]), options={"xatol": 1e-7}
    )
    return np.exp(found.x), -found.fun


def standard_error(log_likelihood, best):
    """Return the standard error from the second difference at the top."""
    left, middle, right = (log_likelihood(best * x) for x in (0.999, 1, 1.001))
    return 0.001 * best / np.sqrt(2 * middle - left - right)
