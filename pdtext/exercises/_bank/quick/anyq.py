"""Quick questions for the chapter "Any q"."""

import math
from fractions import Fraction

from pdtext.exercises._judges import THREE_FIGURES, Choice, Number, Slip
from pdtext.exercises._showing import latex
from pdtext.exercises._versions import Quick, versions


@versions(
    *[(3, 0.5), (4, 1.5), (2, 2.5), (5, 0.4), (6, 0.5), (4, 2.5)],
    n=range(2, 11),
    q=(0.2, 0.4, 0.5, 0.6, 1.5, 2.5, 3, 4),
    where=lambda n, q: 1 < n * q <= 20,
)
def _mean_square(n: int, q: float) -> Quick:
    shape = Fraction(str(q))
    total, free = n * shape, n * shape * (shape + 1)
    divisor = total * (total + 1)
    return Quick(
        ask=rf"A free walk of {n} steps with $q = {q}$ has the mean square "
        rf"$n\,(q)_2 = {float(free):g}$. Divide by the mean square of its total length, $(N)_2$ "
        "with $N = nq$. What is the mean square of the walk of length 1?",
        check=Number(
            answer=lambda: free / divisor,
            rule=THREE_FIGURES,
            work_out=["rf", "gamma"],
            start="Find N first. The rising factorial (N)_2 is a product of two factors.",
            slips=[
                Slip(lambda: divisor, "That is (N)_2, which is right. Now divide by it."),
                Slip(lambda: free / total**2, "That is what N^2 gives. (N)_2 is N(N + 1)."),
                Slip(lambda: free / total, "That is what N alone gives. (N)_2 is N(N + 1)."),
                Slip(
                    lambda: free / (total * (total - 1)),
                    "That is what N(N - 1) gives. The factors of (N)_2 rise.",
                ),
                Slip(lambda: divisor / free, "That is the quotient upside down."),
            ],
        ),
        why=rf"Here $N = {n} \cdot {q} = {float(total):g}$, so $(N)_2 = {float(total):g} \cdot "
        f"{float(total + 1):g} = {float(divisor):g}$. Whatever the dimension, the quotient is "
        f"${float(free):g}/{float(divisor):g} = {latex(free / divisor)}$.",
    )


@versions(
    *[
        (Fraction(1, parts), degrees)
        for parts, degrees in [(4, 60), (3, 90), (5, 120), (4, 120), (3, 60), (5, 90)]
    ],
    first=sorted({Fraction(top, parts) for parts in range(3, 11) for top in range(1, parts)}),
    degrees=(60, 90, 120),
    where=lambda first, degrees: 2 * first != 1,
)
def _turn(first: Fraction, degrees: int) -> Quick:
    lengths = 4 * first * (1 - first)
    cosine = {60: Fraction(1, 2), 90: Fraction(0), 120: Fraction(-1, 2)}[degrees]
    turn = (1 - cosine) / 2
    loss = lengths * turn
    slips = [
        Slip(lambda: loss, "That is BV, which the turn loses. Now find R^2."),
        Slip(lambda: math.sqrt(1 - loss), "That is R. Give its square."),
        Slip(lambda: 1 - 2 * loss, "That is 1 - 2BV. V is only half of 1 - cos(theta)."),
        Slip(lambda: 1 - loss / 4, "That is 1 - BV/4. Keep the factor 4 in B."),
        Slip(
            lambda: 1 - lengths * (1 - math.cos(degrees)) / 2,
            f"That is for an angle of {degrees} radians. This one is in degrees.",
        ),
    ]
    if cosine:
        advice = "That is what the opposite sign of the cosine would give."
        slips.append(Slip(lambda: 1 - lengths * (1 - turn), advice))
    return Quick(
        ask=f"A walk of two steps and length 1 has a first step of $L = {first}$, and then turns "
        rf"through $\theta = {degrees}^\circ$. Use $1 - R^2 = BV$, with $B = 4L(1 - L)$ and "
        r"$V = (1 - \cos\theta)/2$, to find $R^2$.",
        check=Number(
            answer=lambda: 1 - loss,
            rule=THREE_FIGURES,
            start="Work out B and V separately, and then multiply them.",
            slips=slips,
        ),
        why=rf"Here $B = 4 \cdot ({first}) \cdot ({1 - first}) = {lengths}$. The cosine is "
        rf"${cosine}$, so $V = {turn}$. Then $R^2 = 1 - ({lengths}) \cdot ({turn}) = "
        f"{latex(1 - loss)}$.",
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
