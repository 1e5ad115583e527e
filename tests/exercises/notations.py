"""Seeded random formulas, each written in every notation beside its SymPy expression."""

import random

import sympy as sp

from pdtext.exercises._judges import Expression

# Each form is its SymPy function, then its text in Python, by hand, in Unicode and in LaTeX.
_LEAVES = [
    (sp.Symbol("n"), "n", "n", "n", "n"),
    (sp.Symbol("rho"), "rho", "rho", "ρ", r"\rho "),
    (sp.pi, "np.pi", "pi", "π", r"\pi "),
    (sp.Integer(3), "3", "3", "3", "3"),
    (sp.Rational(5, 4), "1.25", "(1,25)", "(1¼)", r"\tfrac54 "),
]
_FORMS = [
    (lambda a, b: a + b, "(A + B)", "(A+B)", "[A + B]", r"\left(A + B\right)"),
    (lambda a, b: a * b, "(A*B)", "((A)(B))", "(A·B)", r"{A \cdot B}"),
    (lambda a, b: a / b, "(A/B)", "(A / B)", "(A÷B)", r"{\frac{A}{B}}"),
    (lambda a, b: a**2, "(A**2)", "(A^2)", "(A²)", "{{A}^{2}}"),
    (lambda a, b: sp.sqrt(a), "np.sqrt(A)", "(A^(1/2))", "(√A)", r"\sqrt{A}"),
    (lambda a, b: sp.atan(a), "atan(A)", "arctan(A)", "arctan(A)", r"\arctan\bigl(A\bigr)"),
    (lambda a, b: sp.exp(-1 / (1 + a)), *["exp(-1/(1+A))"] * 2, "(e^(−1/(1+A)))", "{e^{-1/(1+A)}}"),
    (lambda a, b: a * (a + 1), "rf(A, 2)", "((A)_2)", "((A)₂)", "{(A)_{2}}"),
    (lambda a, b: (a + 2) * (a + 1) / 2, "comb(A+2, 2)", *["C(A+2, 2)"] * 2, r"\binom{A+2}{2}"),
]


def _formula(rng, depth):
    if depth == 0:
        return rng.choice(_LEAVES)
    function, *patterns = rng.choice(_FORMS)
    (a, *first), (b, *second) = (_formula(rng, rng.randrange(depth)) for _ in "AB")
    texts = zip(patterns, first, second, strict=True)
    return function(a, b), *(p.replace("A", x).replace("B", y) for p, x, y in texts)


def random_cases(count):
    """Yield rows like those of CASES: each text passes, and fails once a little is added."""
    rng = random.Random(2011)
    for _ in range(count):
        expression, *texts = _formula(rng, 3)
        symbols = {"n": (2, 5), "rho": (0.3, 2.0)}
        kind = Expression(lambda e=expression: e, symbols=symbols, slips=[])
        yield from ((kind, text, "Correct.") for text in texts)
        # The LaTeX holds no decimal, whose rounding could explain so small a difference.
        yield kind, f"{texts[-1]} + n/1000", "Not yet."
