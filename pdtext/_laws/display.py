"""How a walk shows itself in a notebook: its name and, if that is short, its density."""

from typing import Any

from pdtext._walk_definition import Definition

# No larger walk has a short formula, and deriving a long one would make the notebook wait.
_MAX_NQ = 200
_MAX_CHARACTERS = 140


def latex(walk: Any) -> str:
    """Return one line of LaTeX, between dollar signs."""
    definition: Definition = walk._definition
    family, density = ("PD", r"\omega") if definition.fixed_length else ("PG", r"\psi")
    q = definition.written_q(_number)
    text = rf"\mathrm{{{family}}}({definition.d}, {definition.n}, {q})"
    if definition.unit != 1:
        text += rf"\text{{ of {definition.unit_name} }}{_number(definition.unit)}"
    if formula := _short_density(walk):
        text += rf":\quad {density}(r) = {formula}"
    return rf"$\displaystyle {text}$"


def _number(value: float) -> str:
    digits, _, exponent = f"{value:.12g}".partition("e")
    return rf"{digits} \times 10^{{{int(exponent)}}}" if exponent else digits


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
