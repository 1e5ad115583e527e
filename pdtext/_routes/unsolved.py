"""Unequal parameters that give no finite mixture: exact even moments, and a refusal otherwise."""

from fractions import Fraction
from typing import Any, NoReturn

from pdtext import _exact
from pdtext._routes.base import WalkRoute

# The fractions grow with the order, and the time with its square.
_MAX_ORDER = 400


class Unsolved(WalkRoute):
    """A walk that can be simulated, and whose density is unknown."""

    def moment(self, k: float) -> Fraction:
        if k % 2 or not 0 < k <= _MAX_ORDER:
            self._refuse()
        walk = self.walk
        count = int(k) // 2 + 1
        return _exact.even_moments(walk.d, walk.n, walk.shapes, count, walk.fixed_length)[-1]

    def _refuse(self, *args: Any, **kwargs: Any) -> NoReturn:
        walk = self.walk
        wanted = f"each q must be an integer from {max(walk.d - 1, 1)} up (at least d - 1)"
        if walk.is_whole:
            most = 2 * _exact.MAX_WEIGHTS - 1 + walk.n * (walk.d - 1)
            wanted = f"the q must add up to {most:,} or less ({_exact.MAX_WEIGHTS:,} weights)"
        raise ValueError(
            f"the law of {walk.label} cannot be evaluated: with unequal parameters, {wanted}."
            f" This walk still has rvs, pdtext.simulate, and moment(k) for even k to {_MAX_ORDER}"
        )

    log_position_pdf = log_tail = cf = near_origin = near_edge = centre = _refuse
