"""Find the pattern that three dots stand for."""

from typing import Any

from pdtext.checks._latex.reader import Tree
from pdtext.checks._latex.tokens import FormulaError

# In a template, this stands where the terms differ.
HOLE = ("letter", "hole", (), (), ())
_WHOLE = ("number", "letter", "add")


def template(first: Tree, last: Tree) -> tuple[Tree, Tree, Tree]:
    """Return the terms' common form, with HOLE where they differ, and what each has there."""
    fillings = set()

    def merge(a: Any, b: Any) -> Any:
        if a == b:
            return a
        same_letter = a[0] == b[0] == "letter" and a[1] == b[1]
        if a[0] in _WHOLE and b[0] in _WHOLE and not same_letter:
            fillings.add((a, b))
            return HOLE
        if not isinstance(a, tuple) or len(a) != len(b):
            raise FormulaError("the terms on the two sides of the dots have different forms")
        return tuple(map(merge, a, b))

    shared = merge(first, last)
    if len(fillings) != 1:
        raise FormulaError("the terms on the two sides of the dots must differ in one way")
    return shared, *fillings.pop()
