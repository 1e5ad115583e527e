"""How hard the general route works: `FULL` for a user's law, and `QUICK` for the many of a fit.

At either effort every value has an error estimate, and every table is checked by its moments.
"""

from typing import NamedTuple


class Effort(NamedTuple):
    """The settings that trade digits for time."""

    # An estimated error above this is a warning.
    promise: float
    # A table's panels are halved until they fit this well. It leaves room for PG's table on top.
    misfit: float
    # PD's first panels widen by this factor, up to this x. Doubles end at 37; PG and moments go on.
    growth: int
    last_knot: int
    # The order of Gauss's rule. A high one suits analytic integrands: few intervals need halving.
    order: int
    # The rule is exact to twice the degree of its last coefficients, so its error is about their
    # square. The power 1.5 leaves a margin, as it does in QUADPACK.
    power: float
    # The relative error at which an integral stops. Rounding leaves the integrands about 1e-13.
    tolerance: float
    # For even d the kernel's integrand has a square root, which needs these further nodes. They
    # leave 3e-15 and 2e-10 where |w| is `inner_radius`, and less elsewhere.
    root_nodes: int
    # The last segment's series falls as 0.45^k, and the short origin series as 0.3^k or faster.
    # Each takes d more terms, which make up for the growth of its coefficients.
    segment_terms: int
    origin_terms: int
    # The origin series comes before the paths where they would cancel to less than this share.
    cancellation: float


FULL = Effort(
    promise=1e-8,  # As docs/accuracy.md says.
    misfit=2e-11,
    growth=2,
    last_knot=128,
    order=24,
    power=1.5,
    tolerance=1e-13,
    root_nodes=21,
    segment_terms=64,
    origin_terms=36,
    cancellation=1,
)
QUICK = Effort(
    promise=1e-6,
    misfit=2e-8,
    growth=4,
    last_knot=64,
    order=16,
    power=2,
    tolerance=1e-9,
    root_nodes=9,
    segment_terms=34,
    origin_terms=4,
    cancellation=1e-6,
)
