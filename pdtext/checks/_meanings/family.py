"""Letters that only the chapters on the new family use."""

from typing import Any

import sympy as sp
from sympy import Expr

from pdtext import symbolic
from pdtext.checks._latex.expectation import Variable
from pdtext.checks._meanings import variables


def joint_density(s: Expr, shares: list[Expr], q: Expr) -> Expr:
    """Return the density of a total and its shares, up to a constant, from the gamma lengths."""
    total, *free = sp.symbols(f"x:{len(shares)}")
    lengths = sp.Matrix([*free, 1 - sum(free)]) * total
    jacobian = abs(lengths.jacobian([total, *free]).det().subs(total, s))
    return jacobian * sp.prod((s * l) ** (q - 1) * sp.exp(-s * l) for l in shares)


def _weighted_sum(law: Any) -> Any:
    """Return a meaning for a vector of step lengths: the sum of j times its entry j."""

    def combination(n: Expr, q: Expr) -> Variable:
        """By the moments of an uneven sum of its entries."""
        entries = sp.symbols(f"x:{n}")

        def moment(k: Expr) -> Expr:
            terms = sp.Poly(sum(j * x for j, x in enumerate(entries, 1)) ** k, entries).terms()
            return sum(c * law(1, n=n, q=q).moment(dict(enumerate(p))) for p, c in terms)

        return Variable(moment)

    return combination


free_lengths, fixed_lengths = _weighted_sum(variables.total_or_step), _weighted_sum(variables.share)


def component(d: Expr, n: Expr) -> Variable:
    """By the package's weights."""
    return Variable(chances=symbolic.weights(d, n))
