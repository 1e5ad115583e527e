"""Quick questions for appendix C."""

import sympy

from pdtext.exercises._judges import Choice, Number, Slip
from pdtext.exercises._versions import Quick, versions

n, q = sympy.symbols("n q")


_SURVIVOR = Quick(
    ask="Let $X_1$, $X_2$ and $X_3$ be the first coordinates of three independent uniform "
    "directions. Which product has a mean other than 0?",
    check=Choice(
        {
            "$X_1^3 X_2$": "Reversing the second direction changes its sign.",
            "$X_1^2 X_2 X_3$": "Reversing the third direction changes its sign.",
            "$X_1^2 X_3^2$": None,
            "$X_1 X_2$": "The two factors are independent, and each has mean 0.",
        }
    ),
    why="Only there does every direction occur an even number of times.",
)


@versions((3, 2), (2, 2), (2, 3), (3, 4), (4, 2), (2, 5))
def _stretch(d: int, n: int) -> Quick:
    shape, square = n * d, sympy.Rational(d + 1, n * d + 1)
    return Quick(
        ask=f"The fixed walk $PD({d}, {n})$ has the mean square distance ${square}$. The free walk "
        rf"is that walk times an independent length with the law $\gamma({shape}, 1)$. What is "
        "the free walk's mean square distance?",
        check=Number(
            answer=lambda: n * d * (d + 1),
            slips=[
                Slip(
                    lambda: shape * square,
                    "A squared distance needs the mean square of the length.",
                ),
                Slip(
                    lambda: shape**2 * square, "The mean square of the length is a rising product."
                ),
            ],
        ),
        why=rf"The length has the mean square $({shape})_2 = {shape} \cdot {shape + 1}$. Multiply "
        f"that by ${square}$.",
    )


_BOUNDED = Quick(
    ask="Which of these is enough to prove that two random variables have the same law?",
    check=Choice(
        {
            "Both lie between 0 and 1, and all their moments of whole order agree.": None,
            "Both lie between 0 and 1, and their first four moments agree.": (
                "Four numbers cannot fix a whole density. They only test it."
            ),
            "Both are positive, and all their moments of whole order agree.": (
                "The lognormal law and its rippled copy are a counterexample."
            ),
        }
    ),
    why="For a bounded variable the moments give the characteristic function, which fixes the law.",
)

QUICK = {
    "moments-quick-survivor": _SURVIVOR,
    "moments-quick-stretch": _stretch,
    "moments-quick-bounded": _BOUNDED,
}
