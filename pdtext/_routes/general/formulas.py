"""The cases in which a real formula fills the table of PD, in place of the contour integral."""

import math

import numpy as np
from flint import arb
from scipy import special

from pdtext._routes.base import Points
from pdtext._routes.general.dirichlet import GeneralDirichlet
from pdtext._routes.general.effort import FULL, Effort
from pdtext._routes.general.estimate import ROUNDING, IndexArray, OutOfReach
from pdtext._routes.general.quadrature import integrate_alike
from pdtext._routes.general.route import BULK, NEGLIGIBLE_FALL, SETTLED
from pdtext._routes.general.table import Table
from pdtext._routes.shadows import Shadow
from pdtext._routes.tails import LogFunction
from pdtext._special.gamma import log_gamma_ratio
from pdtext._special.precision import CONSTANT_BITS, working_precision
from pdtext._special.sphere import log_sphere_area
from pdtext._validate import FloatArray
from pdtext._walk_definition import Definition

# On the line each node of the table costs n terms.
_MAX_STEPS = 20_000


class LineDirichlet(GeneralDirichlet):
    """PD on the line, which PG with d = 1 is built from.

    When j of the n steps go forwards, their total length B is beta(jq, (n-j)q), and R = |2B - 1|.
    When all go the same way, R = 1: an atom, which the moments count and the density leaves out.
    """

    def __init__(self, walk: Definition, effort: Effort = FULL) -> None:
        super().__init__(walk, effort)
        self.log_atom = (1 - walk.n) * math.log(2)

    def edge_rate(self) -> float:
        return self.walk.q

    def _last_knot(self) -> float:
        """Return a t so large that walks with one backward step dominate: they gain as exp(qt)."""
        return super()._last_knot() + SETTLED / self.walk.q

    def _pointwise(self) -> LogFunction:
        n, q = self.walk.n, self.walk.q
        if n > _MAX_STEPS:
            raise OutOfReach(f"for d = 1 it serves n up to {_MAX_STEPS:,}")
        j = np.arange(1, n)
        forwards, backwards = j * q, (n - j) * q
        log_binomial = -special.betaln(j + 1, n - j + 1) - math.log(n + 1) - n * math.log(2)
        log_weights = log_binomial - special.betaln(forwards, backwards)

        def density(t: FloatArray) -> tuple[FloatArray, FloatArray]:
            ahead = np.log1p(special.expit(t))[:, None] - math.log(2)
            behind = special.log_expit(-t)[:, None] - math.log(2)
            logs = log_weights + (forwards - 1) * ahead + backwards * behind + math.log(2)
            # The size of the logarithms that were added, and so of their rounding.
            size = n * (q * math.log(2 + n * q) + math.log(n))
            return special.logsumexp(logs, axis=1), np.full_like(t, 2 * ROUNDING * size)

        return density

    def _log_moments(self, table: Table, orders: FloatArray) -> tuple[FloatArray, FloatArray]:
        logs, errors = super()._log_moments(table, orders)
        return np.logaddexp(logs, self.log_atom), errors


class TwoStepDirichlet(GeneralDirichlet):
    """PD(d, 2, q), where 1 - R^2 is a product of beta(q, 1/2) and beta(a, a) variables.

    omega(r) is a multiple of r^(d-1) (1-r^2)^(a-1) 2F1(1/2, 2a-q; a+1/2; r^2), which is eq. 7 when
    q = 1. Euler's integral for it (DLMF 15.6.1) is positive, so nothing cancels at any d or q.
    """

    def _last_knot(self) -> float:
        """At full effort, go past t = 710, where the moment of the largest order has its hump."""
        return 1024 if self.effort == FULL else super()._last_knot()

    def _pointwise(self) -> LogFunction:
        q, a = self.walk.q, (self.walk.d - 1) / 2
        with working_precision(CONSTANT_BITS):
            log_ratio = log_gamma_ratio([arb(q) + 0.5, 2 * a], [q, a, a, 0.5])
        log_constant = math.log(2) + float(log_ratio)

        def density(t: FloatArray) -> tuple[FloatArray, FloatArray]:
            r, log_gap = special.expit(t), special.log_expit(-t)
            log_y = log_gap + np.log1p(r)  # y = 1 - r^2

            def integrand(row: IndexArray, v: FloatArray) -> tuple[FloatArray, FloatArray]:
                """u^(1/2) (1-u)^a (1 - r^2 u)^(q-2a), against v = logit u."""
                log_u = special.log_expit(v)
                log_rest, x = special.log_expit(-v), r[row] ** 2 * np.exp(log_u)
                # 1 - x is (1-u) + u y. This is `np.logaddexp`, and several times as fast.
                near_one = np.maximum(log_rest, log_u + log_y[row])
                near_one += np.log1p(np.exp(-np.abs(v + log_y[row])))
                log_power = (q - 2 * a) * np.where(x < 0.5, np.log1p(-x), near_one)
                size = np.abs(log_power) - a * log_rest
                return log_u / 2 + a * log_rest + log_power, 2 * ROUNDING * size

            # The integrand bends at v = 0 and at v = -log y. Outside, it falls at a rate of 1/2 or
            # more, and large powers move its hump by up to log(q + 2a).
            bend, shift = -log_y, math.log(1 + q + 2 * a)
            margin = 2 * NEGLIGIBLE_FALL + shift
            inner = np.clip([np.full_like(t, SETTLED), bend - SETTLED], 0, bend)
            landmarks = [np.full_like(t, -margin), np.zeros_like(t), *inner, bend, bend + margin]
            core = -shift - BULK, bend.max() + shift + BULK
            log, error = integrate_alike(integrand, np.column_stack(landmarks), core, a)
            error += 2 * ROUNDING * (abs(log_constant) + a * bend)
            return log_constant + (a - 1) * log_y + log_gap + log, error

        return density


class ShadowDirichlet(GeneralDirichlet):
    """PD with q = d/2 - 1 (eq. 9), as the table that PG with that q is built from."""

    def _pointwise(self) -> LogFunction:
        closed, log_area = Shadow(self.walk), log_sphere_area(self.walk.d)

        def density(t: FloatArray) -> tuple[FloatArray, FloatArray]:
            log = closed.log_position_pdf(Points.from_logit(t))
            size = np.abs(log) + abs(log_area) + abs(closed.near_origin().log_coefficient)
            return log + log_area + special.log_expit(-t), 2 * ROUNDING * size

        return density
