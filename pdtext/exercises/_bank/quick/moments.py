"""Quick questions for appendix C."""

from fractions import Fraction

from pdtext.exercises._judges import EXACT, Choice, Number, Slip
from pdtext.exercises._versions import Quick, versions


@versions(
    *[(3, 2, 0), (5, 4, 2), (3, 6, 3), (7, 2, 1), (5, 6, 0), (3, 4, 2)],
    odd=(3, 5, 7),
    even=(2, 4, 6),
    turn=range(4),
)
def _survivor(odd: int, even: int, turn: int) -> Quick:
    options = [
        (f"$X_1^{odd} X_2$", "Reversing the second direction changes its sign."),
        (f"$X_1^{even} X_2 X_3$", "Reversing the third direction changes its sign."),
        (f"$X_1^{even} X_3^2$", None),
        ("$X_1 X_2$", "The two factors are independent, and each has mean 0."),
    ]
    return Quick(
        ask="Let $X_1$, $X_2$ and $X_3$ be the first coordinates of three independent uniform "
        "directions. Which product has a mean other than 0?",
        check=Choice(dict(options[turn:] + options[:turn])),
        why="Only there does every direction occur an even number of times.",
    )


@versions((3, 2), (2, 2), (2, 3), (3, 4), (4, 2), (2, 5), d=range(2, 8), n=range(2, 11))
def _stretch(d: int, n: int) -> Quick:
    shape, square = n * d, Fraction(d + 1, n * d + 1)
    rising = shape * (shape + 1)
    return Quick(
        ask=f"The fixed walk $PD({d}, {n})$ has the mean square distance ${square}$. The free walk "
        rf"is that walk times an independent length with the law $\gamma({shape}, 1)$. What is "
        "the free walk's mean square distance?",
        check=Number(
            answer=lambda: n * d * (d + 1),
            rule=EXACT,
            start="First find the mean square of the length.",
            slips=[
                Slip(
                    lambda: rising,
                    "That is the mean square of the length, which is right. "
                    "Now bring in the fixed walk.",
                ),
                Slip(
                    lambda: shape * square,
                    "That is what the mean length gives. A squared distance needs its mean square.",
                ),
                Slip(
                    lambda: shape**2 * square,
                    "That is what the square of the mean length gives. "
                    "Its mean square is a rising product.",
                ),
                Slip(
                    lambda: rising * square**2,
                    "That has the given fraction twice. It is a mean square already.",
                ),
                Slip(
                    lambda: rising + square,
                    "That is the sum of the two mean squares. The free walk is a product.",
                ),
                Slip(
                    lambda: square / rising,
                    "That is what dividing by the length's mean square gives. Multiply by it.",
                ),
            ],
        ),
        why=f"The length has the mean square $({shape})_2$. The two factors are independent, so "
        rf"their mean squares multiply: ${shape} \cdot {shape + 1} \cdot "
        rf"\frac{{{square.numerator}}}{{{square.denominator}}} = {rising * square}$.",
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
    "moments-quick-survivor": _survivor,
    "moments-quick-stretch": _stretch,
    "moments-quick-bounded": _BOUNDED,
}
