"""Quick questions for the chapter "Any q"."""

from fractions import Fraction

import sympy as sp

from pdtext.exercises._judges import Choice, Number, Slip
from pdtext.exercises._versions import Quick, versions

q, k, y = sp.symbols("q k y")


@versions((3, 0.5), (4, 1.5), (2, 2.5), (5, 0.4), (6, 0.5), (4, 2.5))
def _mean_square(n: int, q: float) -> Quick:
    total, free = n * q, n * q * (q + 1)
    return Quick(
        ask=f"A free walk of {n} steps with $q = {q}$ has the mean square $n\\,(q)_2 = {free:g}$. "
        "Divide by the mean square of its total length, $(N)_2$ with $N = nq$. What is the mean "
        "square of the walk of length 1?",
        check=Number(
            answer=lambda: (q + 1) / (total + 1),
            slips=[
                Slip(lambda: free / total**2, "(N)_2 is N(N + 1), not N^2."),
                Slip(lambda: free / total, "You divided by the mean length, not its mean square."),
            ],
        ),
        why=rf"Here $N = {total:g}$, so $(N)_2 = {total:g} \cdot {total + 1:g}$. The quotient is "
        f"${free:g}/{total * (total + 1):g}$, whatever the dimension.",
    )


@versions((4, 60), (3, 90), (5, 120), (4, 120), (3, 60), (5, 90))
def _turn(parts: int, degrees: int) -> Quick:
    lengths = Fraction(4 * (parts - 1), parts**2)
    turn = Fraction(degrees - 30, 120)
    return Quick(
        ask=f"A walk of two steps and length 1 has a first step of $L = 1/{parts}$, and then turns "
        rf"through $\theta = {degrees}^\circ$. Use $1 - R^2 = BV$, with $B = 4L(1 - L)$ and "
        r"$V = (1 - \cos\theta)/2$, to find $R^2$.",
        check=Number(
            answer=lambda: float(1 - lengths * turn),
            slips=[
                Slip(lambda: float(lengths * turn), "That is BV, which the turn loses."),
                Slip(lambda: float(1 - lengths * turn) ** 0.5, "That is R. Give its square."),
                Slip(lambda: float(1 - 2 * lengths * turn), "V is half of 1 - cos(theta)."),
            ],
        ),
        why=f"Here $B = {lengths}$ and $V = {turn}$, so $R^2 = 1 - {lengths * turn} = "
        f"{1 - lengths * turn}$.",
    )


_HOP = Quick(
    ask="A path runs along the real axis from $w = 0$ to $w = 2$, and passes above $w = 1$ by a "
    r"small half-turn. What is the imaginary part of $\int dw/(w - 1)$ along it?",
    check=Choice(
        {
            "$0$": "The flat parts are real, but the half-turn is not.",
            r"$\pi$": "That is for an anticlockwise half-turn. Which way does this one go?",
            r"$-\pi$": None,
            r"$2\pi$": "That would take a whole turn around w = 1.",
        }
    ),
    why=r"On the half-turn the integrand is $i\,d\theta$. Going from left to right over the top, "
    r"$\theta$ falls from $\pi$ to 0. The flat parts are real.",
)

_WITNESS = Quick(
    ask="A program sums a contour integral for a density, but the formula was typed with a wrong "
    "exponent. Which check can notice?",
    check=Choice(
        {
            "Repeat the sum with twice as many points.": (
                "Both sums tend to the same wrong value, and agree."
            ),
            "Compare the density's moments with the exact ones.": None,
            "Compare the sizes of the terms with their sum.": (
                "That measures rounding. A wrong formula can be summed to every digit."
            ),
        }
    ),
    why="The exact moments come from a series, and use no contour. Only a check that does not "
    "share the formula can find a mistake in it.",
)

QUICK = {
    "anyq-quick-mean-square": _mean_square,
    "anyq-quick-turn": _turn,
    "anyq-quick-hop": _HOP,
    "anyq-quick-witness": _WITNESS,
}
