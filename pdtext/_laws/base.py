"""The base class of every law: the methods of a frozen SciPy law, from a route and a sampler."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pdtext import _validate, simulate
from pdtext._routes import arrays, averages, moments
from pdtext._routes.base import Route
from pdtext._routes.scaled import Scaled
from pdtext._validate import FloatArray
from pdtext.simulate._arguments import generator
from pdtext.simulate._base import Simulation

# Where std / mean is below this, a central moment of order 4 would cancel four digits or more.
_NARROW = 0.1
_MAX_AXIS = np.iinfo(np.intp).max

_Method = Callable[[Scaled, FloatArray], FloatArray]


@dataclass(frozen=True, kw_only=True)
class Parts(Simulation):
    """All that makes a law: its `sampler`, `reach` and `title`, and a way to evaluate it.

    `route()` is called only when a value is needed, and on every such call, so it should cache a
    route that is slow to build. The law's distances are the route's, multiplied by `unit`.
    """

    route: Callable[[], Route]
    unit: float = 1.0

    def scaled(self) -> Scaled:
        """Return the route, in the user's units."""
        with np.errstate(all="ignore"):
            route = self.route()
        if route.d != self.sampler.d or not math.isclose(route.reach * self.unit, self.reach):
            scaled, reach = map(_validate.in_full, (route.reach * self.unit, self.reach))
            raise ValueError(
                f"the route has d = {route.d} and reach * unit = {scaled}, "
                f"but the sampler has d = {self.sampler.d} and the law reach = {reach}"
            )
        return Scaled(route, self.unit)

    def apply(self, method: _Method, x: FloatArray, inside: Any, outer: Any) -> Any:
        """Return a method of `Scaled` where `inside` holds, and outer(x) elsewhere."""
        return arrays.piecewise(x, inside, lambda x: method(self.scaled(), x), outer)


class Law(ABC):
    """The law of the distance R from start to end, with the methods of a frozen SciPy law.

    Methods of r, p or rho take a number or an array and return the same shape. NaN gives NaN.

    An *atom* is a single distance with a probability of its own, as the front of a `RandomFlight`
    is. `pdf`, `logpdf` and `position_pdf` leave it out, and every other method counts it.

    Notes
    -----
    Where a law differs from a frozen `scipy.stats` distribution:

    - Keywords are the book's symbols: `r` for SciPy's `x`, `p` for `q`, and `k` for `order`.
    - `rvs` never uses the seed set by `numpy.random.seed`. Pass it `random_state`.
    - Parameters do not broadcast, and a bad one raises an error where SciPy returns NaN. They
      are attributes, so there is no `dist`, `args` or `kwds`, and `support()` replaces `a` and `b`.
    - `moment` takes any real order, and `expect` takes no options for `scipy.integrate.quad`.
    """

    @property
    @abstractmethod
    def _parts(self) -> Parts:
        """The one thing that a law must supply. docs/authoring.md has an example."""

    def support(self) -> tuple[float, float]:
        """Return the least and the greatest possible distance."""
        return 0.0, self._parts.reach

    def pdf(self, r: ArrayLike) -> Any:
        """Return the density of the distance: the paper's omega (PD) or psi (PG).

        It is 0 outside the support. At an end it is the limit from inside, which may be infinite.
        """
        return arrays.exp(self.logpdf(r), "a density")

    def logpdf(self, r: ArrayLike) -> Any:
        """Return the logarithm of `pdf`, which keeps its digits where `pdf` underflows."""
        return self._on_support(Scaled.log_pdf, r)

    def position_pdf(self, r: ArrayLike) -> Any:
        """Return the density per unit volume at distance r: the paper's p (PD) or g (PG).

        It is `pdf` divided by the area of the sphere of radius r (eq. 1).
        """
        return arrays.exp(self._log_position_pdf(r), "a density per unit volume")

    def cdf(self, r: ArrayLike) -> Any:
        """Return P(R <= r), which jumps at an atom."""
        return self._between_ends(partial(Scaled.tail, upper=False), r, 0.0, 1.0)

    def sf(self, r: ArrayLike) -> Any:
        """Return P(R > r), with the digits that 1 - cdf(r) would lose in the upper tail."""
        return self._between_ends(partial(Scaled.tail, upper=True), r, 1.0, 0.0)

    def logcdf(self, r: ArrayLike) -> Any:
        """Return the logarithm of `cdf`, which keeps its digits where `cdf` rounds to 0 or 1."""
        return self._between_ends(partial(Scaled.log_tail, upper=False), r, -np.inf, 0)

    def logsf(self, r: ArrayLike) -> Any:
        """Return the logarithm of `sf`, which keeps its digits where `sf` rounds to 0 or 1."""
        return self._between_ends(partial(Scaled.log_tail, upper=True), r, 0, -np.inf)

    def ppf(self, p: ArrayLike) -> Any:
        """Return the least r with cdf(r) >= p. Every p within the jump at an atom gives the atom.

        As in SciPy, a finite p outside [0, 1] gives NaN. An infinite p gives an end of the support.
        """
        return self._inverse(p, upper=False)

    def isf(self, p: ArrayLike) -> Any:
        """Return the least r with sf(r) <= p; it treats p outside [0, 1] as `ppf` does."""
        return self._inverse(p, upper=True)

    def median(self) -> float:
        """Return the median distance."""
        return float(self.ppf(0.5))

    def interval(self, confidence: ArrayLike) -> tuple[Any, Any]:
        """Return the quantiles that leave (1 - confidence) / 2 on each side, or less at an atom."""
        level = _validate.real_array("confidence", confidence)
        wrong = level[(level < 0) | (level > 1)]
        if wrong.size:
            raise ValueError(f"confidence must be a probability from 0 to 1, got {wrong[0]}")
        each_side = (1 - level) / 2
        return self.ppf(each_side), self.isf(each_side)

    def cf(self, rho: ArrayLike) -> Any:
        """Return the characteristic function of the position at a wave vector of length rho."""
        x = np.abs(_validate.real_array("rho", rho))
        values = self._parts.apply(Scaled.cf, x, (x > 0) & (x < np.inf), lambda x: 1.0 * (x == 0))
        return np.minimum(values, 1)  # Weights that sum to 1 may round to a little more.

    def moment(self, k: float) -> float:
        """Return E[R^k], for any real order k.

        It is infinite if k <= -d, and sooner if the density per unit volume has a pole at the
        origin (for PG, if k <= -nq). A finite moment that is too large for a double comes back as
        infinity, with an `AccuracyWarning` that gives its size.
        """
        return moments.moment(self._parts.scaled().moment, _validate.real("k", k))

    def mean(self) -> float:
        """Return the mean distance."""
        return self.moment(1)

    def var(self) -> float:
        """Return the variance of the distance."""
        return moments.rounded(self._parts.scaled().variance, "the variance")

    def std(self) -> float:
        """Return the standard deviation, even where its square is beyond the range of a double."""
        return moments.square_root(self._parts.scaled().variance, "the standard deviation")

    def stats(self, moments: str = "mv") -> Any:
        """Return those asked for of the mean (m), variance (v), skewness (s) and kurtosis (k).

        As in SciPy they come in that order, one alone is no tuple, and the kurtosis is the excess
        over the normal law's.
        """
        wanted = f"moments must be one or more of the letters in 'mvsk', got {moments!r}"
        if not isinstance(moments, str):
            raise TypeError(wanted)
        if not moments or set(moments) - set("mvsk"):
            raise ValueError(wanted)
        summaries = {
            "m": self.mean,
            "v": self.var,
            "s": lambda: self._standardised_moment(3),
            "k": lambda: self._standardised_moment(4) - 3,
        }
        values = tuple(summary() for letter, summary in summaries.items() if letter in moments)
        return values[0] if len(values) == 1 else values

    def expect(
        self,
        func: Callable[[float], float] | None = None,
        lb: float | None = None,
        ub: float | None = None,
        conditional: bool = False,
    ) -> float:
        """Return the mean of func(R), by adaptive quadrature.

        An `AccuracyWarning` says if the estimated error is above 1e-8 of the mean of abs(func(R)),
        and names the cause. Far in a tail, where func's own arithmetic underflows or overflows, as
        `log(r * r)` does, func is continued from the distances at which it works. Where it has no
        value and the walks carry weight, its exception is raised, or its infinity or NaN returned
        with a warning.

        Parameters
        ----------
        func : callable, optional
            It is called with one distance at a time. By default, the distance itself.
        lb, ub : float, optional
            Count only the walks with lb <= R <= ub. An atom at either bound is counted.
        conditional : bool, optional
            Whether to divide by the probability of those walks, however small that is.
        """
        return averages.expect(self, func, lb, ub, conditional)

    def entropy(self) -> float:
        """Return the entropy of the distance in nats: minus the integral of pdf log(pdf).

        An atom of probability m adds -m log(m), as it would to the entropy of a discrete law.
        """
        return averages.entropy(self)

    def rvs(
        self,
        size: int | Sequence[int] | NDArray[np.integer] | None = None,
        random_state: Any = None,
    ) -> Any:
        """Return simulated distances; `simulate.endpoints` gives positions.

        Parameters
        ----------
        size : int or sequence of int, optional
            The shape of the result. By default, one number.
        random_state : seed, numpy.random.Generator or numpy.random.RandomState, optional
            An integer or a sequence of them, or the source of random numbers. By default, fresh
            entropy.
        """
        rng = generator(random_state, name="random_state")
        asked: Any = 1 if size is None else size
        if not _validate.is_sequence(asked):
            distances = simulate.distances(self, asked, rng)
            return distances[0] if size is None else distances
        shape = tuple(_validate.integer("each entry of size", k, 0, _MAX_AXIS) for k in asked)
        return simulate.distances(self, math.prod(shape), rng).reshape(shape)[()]

    def to_scipy(self) -> Any:
        """Return the distance as a random variable of `scipy.stats.make_distribution`'s kind.

        SciPy's `truncate`, `Mixture`, `order_statistic` and arithmetic accept it. Its densities,
        tails, quantiles, moments and samples are this law's own. It needs SciPy 1.16 or later.

        Notes
        -----
        SciPy finds the moments of most derived variables, and the `cdf` and `ccdf` of a truncated
        one, by a quadrature that gives no warning when it fails. `expect`, `logcdf` and `logccdf`
        avoid it. The `ccdf` of the largest of n has an absolute error of about n * 1e-16.
        docs/scipy.md has the figures, and ways round.

        An atom, such as the front of a `RandomFlight`, stays in the tails, quantiles, moments and
        samples. SciPy assumes that there is none, so whatever it integrates from the density
        misses it. An `AccuracyWarning` gives its probability, and names those tools.

        Examples
        --------
        >>> from scipy import stats
        >>> from pdtext import KDistribution
        >>> X = KDistribution(d=2, shape=0.5).to_scipy()  # P(X > r) = exp(-r)
        >>> print(f"{stats.truncate(X, lb=1000).ccdf(1001):.6f}")
        0.367879
        """
        from pdtext._laws.scipy_variable import to_scipy

        return to_scipy(self)

    @property
    def _atoms(self) -> tuple[tuple[float, float], ...]:
        """The pairs (distance, probability) that the densities leave out."""
        probability = math.exp(self._parts.scaled().route.log_atom)
        return ((self._parts.reach, probability),) if probability else ()

    def _log_position_pdf(self, r: ArrayLike) -> Any:
        return self._on_support(Scaled.log_position_pdf, r)

    def _on_support(self, log_density: _Method, r: ArrayLike) -> Any:
        x, parts = _validate.real_array("r", r), self._parts
        inside = (x >= 0) & (x <= parts.reach) & (x < np.inf)
        return parts.apply(log_density, x, inside, lambda _: -np.inf)

    def _between_ends(self, tail: _Method, r: ArrayLike, below: float, above: float) -> Any:
        x, parts = _validate.real_array("r", r), self._parts
        inside = (x > 0) & (x < parts.reach)
        return parts.apply(tail, x, inside, lambda x: np.where(x <= 0, below, above))

    def _inverse(self, p: ArrayLike, *, upper: bool) -> Any:
        def at_the_ends(p: FloatArray) -> FloatArray:
            ends = np.where((p > 0) == upper, *self.support())
            return np.where((p == 0) | (p == 1) | np.isinf(p), ends, np.nan)

        x = _validate.real_array("p", p)
        inside = (x > 0) & (x < 1)
        return self._parts.apply(partial(Scaled.quantile, upper=upper), x, inside, at_the_ends)

    def _root_mean_square(self) -> float:
        return moments.square_root(lambda: self._parts.scaled().moment(2), "the root mean square")

    def _standardised_moment(self, k: int) -> float:
        mean, std = self.mean(), self.std()
        if (k <= 4 and std > _NARROW * mean) or math.isinf(mean):
            return moments.standardised(self._parts.scaled().moment, k)
        ratio = mean / std  # Its k-th power alone may overflow.
        return self.expect(lambda r: ((r - mean) / mean) ** k) * ratio**2 * ratio ** (k - 2)
