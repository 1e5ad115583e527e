"""Judges for "The Laplace-transform proof"."""

from math import comb

import numpy as np
import sympy
from scipy import integrate, special

from pdtext import PearsonDirichlet, symbolic
from pdtext.exercises._judges import Array, Expression, Function, Number, Slip

B, beta, r, t = sympy.symbols("B beta r t", positive=True)


def _profile_in_the_plane() -> sympy.Expr:
    density = symbolic.position_pdf(PearsonDirichlet(2, 3), r)
    return density / density.subs(r, 0)


def _integral(power: int, nu: float) -> float:
    """Return the left side of eq. 32 at r = 1, by quadrature."""
    return integrate.quad(lambda t: np.exp(-t) * t**power * (t**2 - 1) ** (nu - 1), 1, np.inf)[0]


def _coefficients(alpha: float, p: int = 3) -> list[float]:
    """Return the coefficients of eq. 36."""
    return [comb(p, k) * special.poch(alpha, p - k) for k in range(p + 1)]


def _target(r: float, d: int, n: int) -> float:
    return special.kv((n * (d + 1) - d) / 2, r)


def _with_epsilon(even: float, odd: float, advice: str) -> Slip:
    """Return a slip that sums eq. 33 with these numbers for epsilon in the order of K."""

    def total(r: float, d: int, n: int) -> float:
        p, alpha = n // 2, ((n - 1) * d + n % 2) / 2
        order = alpha + (odd - 1 if n % 2 else even)
        terms = enumerate(_coefficients(alpha, p))
        return sum(c * (2 / r) ** (p - k) * special.kv(order - k, r) for k, c in terms)

    return Slip(lambda: total, advice)


def _on_the_line() -> sympy.Expr:
    """Return the components h > 0 of eq. 19 for d = 1 and n = 4, as a density of the distance."""
    d = sympy.Symbol("d", positive=True)
    weights = [w.subs(d, 1) for w in symbolic.weights(d, 4)]
    shapes = {h: (1 - r**2) ** (h - 1) for h in (1, 2)}
    return sum(weights[h] * f / sympy.integrate(f, (r, 0, 1)) for h, f in shapes.items())


EXERCISES = {
    "proof-centre": Number(
        answer=lambda: PearsonDirichlet(3, 3).position_pdf(0),
        slips=[
            Slip(lambda: 21 / (16 * np.pi), "That is the term h = 0 alone. Add the term h = 1."),
            Slip(lambda: 7 / 4, "That is the sum. Multiply by the constant in front."),
            Slip(
                lambda: 105 / (32 * np.pi), "Below the line, term h has 2^h and a gamma function."
            ),
        ],
    ),
    "proof-redo-plane": Expression(
        answer=_profile_in_the_plane,
        symbols={"r": (0.05, 0.95)},
        slips=[
            Slip(lambda: 120 * _profile_in_the_plane(), "Now divide by the value at r = 0."),
            Slip(lambda: _profile_in_the_plane() / r**3, "Divide by t^3 before you return to r."),
            Slip(
                lambda: _profile_in_the_plane().subs(r, 1 / r), "It is 1/t that becomes r, not t."
            ),
        ],
    ),
    "proof-one-integral": Number(
        answer=lambda: _integral(2, 3 / 2),
        slips=[
            Slip(lambda: _integral(2, 1 / 2), "The exponent of the bracket is nu - 1, not nu."),
            Slip(lambda: _integral(0, 5 / 2), "That is the term k = 0 alone."),
            Slip(
                lambda: 3 / 2 * special.kv(2, 1) + special.kv(1, 1),
                "Look at the power of 2/r inside the sum.",
            ),
        ],
    ),
    "proof-three-steps": Expression(
        answer=lambda: beta + B / 2,
        symbols={"beta": (0.5, 9.0), "B": (0.5, 9.0)},
        slips=[
            Slip(lambda: beta + B, "Term h of eq. 31 has a power of 2 below the line."),
            Slip(lambda: 1 + B / 2, "Raising nu by one changes the gamma function in eq. 32."),
            Slip(lambda: beta + 1.5, "That is what the recurrence demands. Leave B as a symbol."),
        ],
    ),
    "proof-triangle": Array(
        answer=lambda: _coefficients(13 / 2),
        slips=[
            Slip(lambda: _coefficients(3), "That is the row h = 0 alone. Add the other rows."),
            Slip(lambda: _coefficients(6), "Seven is odd. Look at epsilon in eq. 30."),
            Slip(lambda: _coefficients(13 / 2)[::-1], "Start the list from k = 0."),
        ],
    ),
    "proof-odd-steps": Function(
        answer=lambda: _target,
        signature="r, d, n",
        cases=[(2.0, 3, 2), (2.0, 3, 3), (0.7, 2, 5), (5.0, 4, 4), (3.0, 2, 7)],
        slips=[
            _with_epsilon(0, 0, "Odd n is still wrong. Compare the order of K with eq. 33."),
            _with_epsilon(1, 1, "Odd n is now right, but even n is wrong. It needed no change."),
            _with_epsilon(0, 1 / 2, "Using n/2 for p in the order supplies only half of epsilon."),
            _with_epsilon(0, -1, "Look at the sign of epsilon in the order of K."),
            _with_epsilon(1, 0, "Epsilon is 0 for even n, and 1 for odd n."),
        ],
    ),
    "proof-line": Expression(
        answer=_on_the_line,
        symbols={"r": (0.05, 0.95)},
        slips=[
            Slip(
                lambda: _on_the_line() / 2,
                "That is p in place of omega. Two positions lie at each distance.",
            ),
            Slip(
                lambda: _on_the_line() / sympy.integrate(_on_the_line(), (r, 0, 1)),
                "Do not rescale it to total 1. The atom holds some of the probability.",
            ),
        ],
    ),
}
