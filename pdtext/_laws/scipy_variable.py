"""Present a law to `scipy.stats.make_distribution`. docs/scipy.md says what SciPy does with it."""

import math
from typing import Any

import numpy as np
import scipy
from scipy import stats

from pdtext._validate import FloatArray
from pdtext._warnings import warn_accuracy

_INTERFACE = "1.16.0"
_LOG_EPSILON, _LOG_TINY = math.log(2**-53), math.log(1e-300)
# A probability this near to 1, or to 0, holds six digits of the tail at most.
_NEARLY_ONE, _NEARLY_ZERO = 1e-10, 1e-318
# Only a quadrature's nodes, or the front itself after rounding, come this near to the front.
_BESIDE_FRONT = 1e-12
# Each narrows the search for the mode 16 times.
_ZOOMS = 14


def to_scipy(law: Any) -> Any:
    """Return the random variable that `Law.to_scipy` describes."""
    if np.lib.NumpyVersion(scipy.__version__) < _INTERFACE:
        raise ImportError(
            f"to_scipy needs SciPy {_INTERFACE} or later, and this is {scipy.__version__}. "
            "Upgrade it with: pip install --upgrade scipy"
        )
    adapter = _Adapter(law)
    if adapter.log_atom > _LOG_EPSILON:
        adapter.warn_of_atom()
    return _variable(adapter)


def _variable(adapter: "_Adapter") -> Any:
    class RandomVariable(stats.make_distribution(adapter)):  # type: ignore[misc]
        def __repr__(self) -> str:
            return f"{adapter.law!r}.to_scipy()"

        def __str__(self) -> str:
            return f"R[{adapter.law._parts.title}]"  # Short, since `plot` takes it for a title.

        def __reduce__(self) -> tuple[Any, ...]:
            # Pickle cannot name a class that is made in a function, so it is made again.
            options = ("tol", "cache_policy", "validation_policy")
            return _variable, (adapter,), (None, {name: getattr(self, name) for name in options})

    return RandomVariable()


class _Adapter:
    """A law's methods, under SciPy's names."""

    __make_distribution_version__ = _INTERFACE
    # No parameterisation, so no name can collide with a transformation's. An empty dict fails.
    parameters = ()

    def __init__(self, law: Any) -> None:
        self.law, self.reach = law, law.support()[1]
        self.log_atom = law._parts.scaled().route.log_atom
        self.support = {"endpoints": law.support(), "inclusive": (True, self.reach < math.inf)}
        self.cdf, self.ccdf, self.logcdf = law.cdf, law.sf, law.logcdf
        self.entropy = law.entropy

    def pdf(self, r: FloatArray) -> Any:
        return self.law.pdf(self._watch_front(r))

    def logpdf(self, r: FloatArray) -> Any:
        return self.law.logpdf(self._watch_front(r))

    def logccdf(self, r: FloatArray) -> Any:
        return self.law.logsf(self._watch_front(r))

    def icdf(self, p: FloatArray) -> Any:
        return self.law.ppf(_watch_digits(p))

    def iccdf(self, p: FloatArray) -> Any:
        return self.law.isf(_watch_digits(p))

    def ilogcdf(self, log_p: FloatArray) -> Any:
        return self._from_log(log_p, upper=False)

    def ilogccdf(self, log_p: FloatArray) -> Any:
        return self._from_log(log_p, upper=True)

    def moment(self, order: float, kind: str) -> float | None:
        law, k = self.law, int(order)
        if kind == "raw":
            return law.moment(k)
        if k <= 2:  # SciPy knows the others, which are 0 or 1.
            return law.var() if (k, kind) == (2, "central") else None
        unit = np.float64(law.std() if kind == "central" else 1)
        return law._standardised_moment(k) * unit**k

    def mode(self) -> float:
        # SciPy's own search gives NaN at a pole, and stops at the median if the unit is large.
        law = self.law
        r = np.unique(np.minimum(law.ppf(np.linspace(0, 1, 65)), law.isf(1e-16)))
        for _ in range(_ZOOMS):
            # The ends wait for the last round: a pole there may hold next to no probability.
            peak = 1 + law.logpdf(r[1:-1]).argmax() if r.size > 2 else 0
            r = np.unique(np.linspace(r[max(peak - 1, 0)], r[min(peak + 1, r.size - 1)], 33))
        return r[law.logpdf(r).argmax()]

    def sample(self, shape: tuple[int, ...], rng: np.random.Generator) -> Any:
        return self.law.rvs(shape, rng)

    def warn_of_atom(self) -> None:
        atom = f"{math.exp(self.log_atom):.3g}" if self.log_atom > _LOG_TINY else "below 1e-300"
        warn_accuracy(
            f"the law has an atom, of probability {atom}, at r = {self.reach:g}. The tails, "
            "quantiles, samples and moments of X count it, but SciPy misses it wherever it "
            "integrates the density: in the cdf and ccdf of truncate(X) (use logcdf and logccdf); "
            "in truncate of a power, abs, log, exp or 1 / X (truncate first); in the moments of "
            "all of those and of order_statistic (use the law's own expect); and in the entropy of "
            "anything made from X. After arithmetic, a tail exactly at the atom may miss it too"
        )

    def _watch_front(self, r: FloatArray) -> FloatArray:
        """Warn if SciPy is summing up to an atom that matters, as even a tiny one does far out."""
        r = np.real(r)  # SciPy's quadrature of logarithms passes complex numbers.
        if self.log_atom > -math.inf:
            beside = (r < self.reach) & (r > self.reach * (1 - _BESIDE_FRONT))
            if beside.any() and self.log_atom - self.law.logsf(np.nanmin(r)) > _LOG_EPSILON:
                self.warn_of_atom()
        return r

    def _from_log(self, log_p: FloatArray, *, upper: bool) -> Any:
        law, log_p = self.law, np.asarray(log_p)
        own, other = (law.isf, law.ppf) if upper else (law.ppf, law.isf)
        large, far = log_p > -math.log(2), (log_p < _LOG_TINY) & (log_p > -math.inf)
        r, rest = np.empty(log_p.shape), ~(large | far)
        r[large], r[rest] = other(-np.expm1(log_p[large])), own(np.exp(log_p[rest]))
        if far.any():
            # Positive doubles are in the order of their bits, so 63 halvings find the very one.
            low, high = (np.full(far.sum(), end).view(np.int64) for end in law.support())
            while (high - low > 1).any():
                middle = high - (high - low) // 2
                x = middle.view(np.float64)
                beyond = law.logsf(x) <= log_p[far] if upper else law.logcdf(x) >= log_p[far]
                low, high = np.where(beyond, low, middle), np.where(beyond, middle, high)
            r[far] = high.view(np.float64)
        return r[()]


def _watch_digits(p: FloatArray) -> FloatArray:
    """Warn if SciPy has rounded a tail away before asking for its quantile."""
    # A call that reaches both ends is a quadrature, in which they have no weight.
    high, low = np.any(p > 1 - _NEARLY_ONE), np.any(p < _NEARLY_ONE)
    if (high or np.any(p < _NEARLY_ZERO)) and not (high and low):
        warn_accuracy(
            f"a quantile was asked for at a probability within {_NEARLY_ONE:g} of 1, or one that "
            "has underflowed, which holds six digits of the tail at most. SciPy does this far out "
            "in truncate and order_statistic. For T = truncate(X, ...), use T.ilogccdf(log(p)) or "
            "T.ilogcdf(log(p)); for the largest of n, use X.iccdf(-expm1(log1p(-p) / n))"
        )
    return p
