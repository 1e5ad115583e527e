"""The law of a walk with any q, computed numerically, with an error estimate on every value.

docs/contour.md derives the method, and lists the files in the order in which to read them.
"""

from dataclasses import replace

from pdtext._routes.base import Route
from pdtext._routes.general.dirichlet import GeneralDirichlet
from pdtext._routes.general.effort import FULL, Effort
from pdtext._routes.general.formulas import LineDirichlet, ShadowDirichlet, TwoStepDirichlet
from pdtext._routes.general.gamma import GeneralGamma
from pdtext._routes.general.one_step import OneStep
from pdtext._walk_definition import Definition


def general_route(walk: Definition, effort: Effort = FULL) -> Route:
    """Return the general route for any walk of unit length or scale, solved or not."""
    if walk.fixed_length:
        return _dirichlet(walk, effort)
    if walk.n == 1:
        return OneStep(walk)
    parent = ShadowDirichlet if walk.q == walk.d / 2 - 1 else _dirichlet
    return GeneralGamma(walk, parent(replace(walk, fixed_length=True), effort))


def _dirichlet(walk: Definition, effort: Effort) -> GeneralDirichlet:
    if walk.d == 1:
        return LineDirichlet(walk, effort)
    return (TwoStepDirichlet if walk.n == 2 else GeneralDirichlet)(walk, effort)
