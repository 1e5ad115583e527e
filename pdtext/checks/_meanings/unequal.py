"""The letters of a walk whose steps have parameters of their own."""

from dataclasses import replace
from typing import Any

import sympy as sp
from scipy import stats
from sympy import Expr

from pdtext import PearsonDirichlet, symbolic
from pdtext.checks._latex.expectation import Variable
from pdtext.checks._meanings.variables import beta_variable
from pdtext.checks._meanings.walks import rounded


def unequal_steps(*shapes: int, lengths: tuple[float, ...] = ()) -> dict[str, Any]:
    """Return the meanings for these parameters. In f_i and omega_i, step i has q_i + 1."""
    n, total = len(shapes), sum(shapes)

    def shapes_with(raised: Any) -> list[int]:
        return [q + (step == raised) for step, q in enumerate(shapes, 1)]

    def share(step: Expr) -> Variable:
        """By the density of a beta law."""
        q = shapes[step - 1]
        return replace(beta_variable(q, total - q), index=step)

    def distance(d: Expr) -> Variable:
        """From the package's exact moments."""
        return Variable(lambda k: symbolic.moment(PearsonDirichlet(d, n, shapes), k))

    def omega(r: Expr, /, raised: Any = 0, *, d: Expr) -> Expr:
        """From the package's exact form."""
        return symbolic.pdf(PearsonDirichlet(d, n, shapes_with(raised)), r)

    def dirichlet(raised: Any = 0) -> Expr:
        """From SciPy's Dirichlet law."""
        return rounded(lambda _: stats.dirichlet.pdf(lengths, shapes_with(raised)), sp.S.Zero)

    letters = {"n": n, "N": total, "L": share, "R": distance, "omega": omega}
    stick = {"f": dirichlet, "l": lambda step: lengths[step - 1]} if lengths else {}
    return letters | stick | {"q": lambda step: shapes[step - 1]}
