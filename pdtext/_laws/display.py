"""How a walk shows itself in a notebook: its name and, if that is short, its density."""

import re
from typing import Any

from pdtext._walk_definition import Definition

# No larger walk has a short formula, and deriving a long one would make the notebook wait.
_MAX_NQ = 200
_MAX_CHARACTERS = 140
_SHORT = "{:.12g}".format


def latex(walk: Any) -> str:
    """Return one line of LaTeX, between dollar signs."""
    definition: Definition = walk._definition
    family, density = ("PD", r"\omega") if definition.fixed_length else ("PG", r"\psi")
    q = _typeset(definition.written_q(_SHORT))
    text = rf"\mathrm{{{family}}}({definition.d}, {definition.n}, {q})"
    if definition.unit != 1:
        text += rf"\text{{ of {definition.unit_name} }}{_typeset(_SHORT(definition.unit))}"
    if formula := _short_density(walk):
        text += rf":\quad {density}(r) = {formula}"
    return rf"$\displaystyle {text}$"


def _typeset(numbers: str) -> str:
    return re.sub(r"e([-+]\d+)", lambda power: rf" \times 10^{{{int(power[1])}}}", numbers)


def _short_density(walk: Any) -> str | None:
    if max(walk.d, walk.n * walk._definition.q) > _MAX_NQ:
        return None
    try:
        import sympy

        from pdtext import symbolic

        formula: str = sympy.latex(symbolic.pdf(walk, sympy.Symbol("r", positive=True)))
    except (ValueError, ImportError):  # No exact form is known, or SymPy is not installed.
        return None
    return formula if len(formula) <= _MAX_CHARACTERS else None
