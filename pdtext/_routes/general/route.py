"""What PD and PG share on the general route: a table built when first needed, and its checks."""

import math
from abc import abstractmethod
from dataclasses import replace
from typing import Any

import numpy as np

from pdtext._exact import even_moments
from pdtext._routes.base import Points, WalkRoute
from pdtext._routes.general.characteristic import characteristic_function
from pdtext._routes.general.effort import FULL, Effort
from pdtext._routes.general.estimate import ROUNDING, OutOfReach, refusal, warn_if_inaccurate
from pdtext._routes.general.table import Table
from pdtext._routes.tails import Tails
from pdtext._validate import FloatArray, as_fraction
from pdtext._walk_definition import Definition

# An integral stops where its integrand has fallen by exp(-45), which is 3e-20.
NEGLIGIBLE_FALL = 45
# This far along t from its last feature, a density is its limiting power law to rounding.
SETTLED = 40
# A density has most of its features within this of its bulk, and of t = 0.
BULK = 5
# Exact fractions of a higher order cost more than the table does.
_MAX_EXACT_ORDER = 400
# The mass, and three moments that weigh the bulk and the upper tail.
_CHECKED_ORDERS = np.array([0.0, 2, 4, 8])
# A table that misses one of them by this much is refused.
_FATAL_MISS = 1e-3
# A miss of three times its estimate was not foreseen. A moment averages over the panels, so one
# panel may be worse than the miss: each is charged ten times it.
_FORESEEN, _CHARGE = 3, 10
# A double cannot hold a log density more closely than this share of its size, so that is excused.
_LOG_ROUNDING = 64 * ROUNDING
# Below this a tail is 0, and only the relative error of its logarithm matters.
_LOG_UNDERFLOW = -746


class GeneralRoute(WalkRoute):
    """A law known through a table of its log density, in the coordinate t."""

    def __init__(self, walk: Definition, effort: Effort = FULL) -> None:
        super().__init__(walk)
        self.effort = effort
        # N = nq. In fractions, 49 steps with q = 1/49 have N = 1 exactly.
        self.total_shape = float(walk.n * as_fraction(walk.q))
        # Two threads may both build one of these, and then get the same result.
        self._table: Table | str | None = None
        self._tails: Tails | None = None

    @abstractmethod
    def _tabulate(self) -> Table:
        """Return the table."""

    @abstractmethod
    def _log_density(self, table: Table, t: FloatArray) -> tuple[FloatArray, FloatArray]:
        """Return the log density of t that a table stands for, and its error."""

    @abstractmethod
    def _log_moments(self, table: Table, orders: FloatArray) -> tuple[FloatArray, FloatArray]:
        """Return the log moments of that density, and their errors."""

    @abstractmethod
    def _real_moment(self, k: float) -> Any:
        """Return a moment that is not of even order."""

    @abstractmethod
    def _decay_rates(self) -> tuple[float, float]:
        """Return how fast the log density of t falls towards each end."""

    def log_position_pdf(self, points: Points) -> FloatArray:
        return self.log_pdf(points) - self.log_area(points)

    def log_pdf(self, points: Points) -> FloatArray:
        log, error = self._log_density(self.table(), self.coordinate(points))
        self._warn("density", error - _LOG_ROUNDING * np.abs(log))
        return log - self.log_stretch(points)

    def log_tail(self, points: Points, *, upper: bool) -> FloatArray:
        if self._tails is None:
            table = self.table()
            knots = np.union1d(self._knots_in_t(table), self.centre())
            self._tails = Tails(lambda t: self._log_density(table, t), knots, self._decay_rates())
        log, error = self._tails(self.coordinate(points), upper=upper)
        self._warn("distribution function", error / np.where(log < _LOG_UNDERFLOW, -log, 1))
        return log

    def cf(self, rho: FloatArray) -> FloatArray:
        return characteristic_function(self.walk, rho)

    def moment(self, k: float) -> Any:
        if k % 2 == 0 and 0 < k <= _MAX_EXACT_ORDER:
            return self._even_moments(int(k) // 2 + 1)[-1]
        return self._real_moment(k)

    def table(self) -> Table:
        """Return the checked table, or refuse the walk."""
        table = self.table_or_reason()
        if isinstance(table, str):
            raise refusal(self.walk, table)
        return table

    def table_or_reason(self) -> Table | str:
        """Return the checked table, or why there is none. Either is remembered."""
        if self._table is None:
            try:
                self._table = self._checked(self._tabulate())
            except OutOfReach as reason:
                self._table = str(reason)
        return self._table

    def _knots_in_t(self, table: Table) -> FloatArray:
        """Return the ends of the table's panels, as values of t."""
        return table.knots

    def _warn(self, what: str, errors: FloatArray) -> None:
        warn_if_inaccurate(self.walk, what, errors, promise=self.effort.promise)

    def _even_moments(self, count: int) -> list[Any]:
        walk = self.walk
        return even_moments(walk.d, walk.n, walk.q, count, walk.fixed_length)

    def _checked(self, table: Table) -> Table:
        """Compare the table with the exact even moments; widen its errors, or refuse it."""
        moments = self._even_moments(int(_CHECKED_ORDERS[-1]) // 2 + 1)
        exact = [math.log(moments[int(k) // 2]) for k in _CHECKED_ORDERS]
        logs, errors = self._log_moments(table, _CHECKED_ORDERS)
        miss = np.abs(logs - exact)
        if not miss.max() < _FATAL_MISS:
            raise OutOfReach("its table fails the check against the exact moments")
        unforeseen = miss[~(miss < _FORESEEN * errors)].max(initial=0)
        return replace(table, errors=table.errors + _CHARGE * unforeseen)
