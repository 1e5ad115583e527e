"""Quick questions for "The guess"."""

import math

from pdtext import symbolic
from pdtext.exercises._judges import Choice, Number, Slip
from pdtext.exercises._versions import Quick, versions


@versions((3, 4), (2, 5), (4, 3), (3, 7), (4, 6), (5, 5))
def _spheres(d: int, n: int) -> Quick:
    k, last = n * (d - 1) + 1, n // 2
    return Quick(
        ask=rf"The walk $PD({d}, {n})$ mixes the shadows of spheres of dimension "
        r"$n(d - 1) + 1 + 2h$, for $h$ from 0 to $\lfloor n/2 \rfloor$. What is the dimension of "
        "the largest sphere?",
        check=Number(
            answer=lambda: k + 2 * last,
            slips=[
                Slip(lambda: k, "That is the smallest sphere, with h = 0."),
                Slip(lambda: k + last, "Each step in h adds two dimensions."),
                Slip(lambda: k + 2 * last + 2, "Round n/2 down. That is the last value of h."),
            ],
        ),
        why=rf"The first sphere has the dimension {k}, and the last $h$ is {last}. So the largest "
        rf"has ${k} + 2 \cdot {last} = {k + 2 * last}$.",
    )


@versions((2, 2), (2, 3), (4, 2), (3, 3), (5, 2), (4, 3))
def _one_weight(d: int, n: int) -> Quick:
    k, total = n * (d - 1) + 1, n * d + 1
    wide, narrow, walk = f"{d}/{k}", f"{d}/{k + 2}", f"{d + 1}/{total}"
    weight = k / (k + math.comb(n, 2))
    return Quick(
        ask=f"The walk $PD({d}, {n})$ has the mean square ${walk}$. It mixes two shadows, "
        f"with the mean squares ${wide}$ and ${narrow}$. What is the weight of the first?",
        check=Number(
            answer=lambda: weight,
            slips=[
                Slip(lambda: 1 - weight, "That is the weight of the second shadow."),
                Slip(
                    lambda: (d + 1) * k / (total * d), "The second shadow counts too, with 1 - w."
                ),
            ],
        ),
        why=rf"Solve $({wide})\,w + ({narrow})(1 - w) = {walk}$. Collecting the terms in $w$ gives "
        rf"$({wide} - {narrow})\,w = {walk} - {narrow}$, so $w = {k}/{k + math.comb(n, 2)}$.",
    )


@versions((11, 2), (10, 2), (12, 2), (13, 2), (10, 4), (11, 3))
def _bessel(n: int, h: int) -> Quick:
    ordered, shuffles, swaps = math.perm(n, 2 * h), math.factorial(h), 2**h
    count = ordered // (shuffles * swaps)
    return Quick(
        ask=f"In how many ways can {h} separate pairs be chosen from {n} people?",
        check=Number(
            answer=lambda: count,
            slips=[
                Slip(lambda: count * shuffles, "The order of the pairs does not matter."),
                Slip(lambda: count * swaps, "The order within a pair does not matter."),
                Slip(lambda: math.comb(n, 2 * h), "You have chosen the people. Now pair them."),
            ],
        ),
        why=rf"It is $B({n}, {h})$. Divide ${n}!/{n - 2 * h}! = {ordered}$ by "
        rf"${h}! \cdot 2^{h} = {shuffles * swaps}$ to get {count}.",
    )


@versions((3,), (4,), (5,), (6,), (7,), (10,))
def _weights(d: int) -> Quick:
    k = 3 * (d - 1) + 1
    return Quick(
        ask=f"The two weights of $PD({d}, 3)$ are in the ratio of 1 to $B(3, 1)/k$, where "
        "$k = n(d - 1) + 1$. What is the second weight?",
        check=Number(
            answer=lambda: symbolic.weights(d, 3)[1],
            slips=[
                Slip(lambda: 3 / k, "Now divide by the sum, so that the weights add up to 1."),
                Slip(lambda: k / (k + 3), "That is the first weight."),
                Slip(lambda: 1 / (k + 1), "Count the pairs that can be chosen from three things."),
            ],
        ),
        why=f"Here $k = {k}$ and $B(3, 1) = 3$. The ratio of 1 to $3/{k}$ is that of {k} to 3, so "
        f"the second weight is $3/{k + 3}$.",
    )


_EVIDENCE = Quick(
    ask="We fit the three weights of a mixture to a walk's moments, using one equation each for "
    "$x = 0$, 1 and 2. Which result is evidence that the walk really is such a mixture?",
    check=Choice(
        {
            "The three equations have a solution.": (
                "Three linear equations in three unknowns nearly always do, for a wrong guess too."
            ),
            "The weights also satisfy the equation for $x = 3$.": None,
            "The weights add up to 1.": "We forced that. It is the equation for x = 0.",
            "The mixture has the right mean square.": "We forced that, with x = 1.",
        }
    ),
    why="Only a test that could have failed is evidence. The weights were fixed before we looked "
    "at $x = 3$.",
)

QUICK = {
    "guess-quick-spheres": _spheres,
    "guess-quick-one-weight": _one_weight,
    "guess-quick-bessel": _bessel,
    "guess-quick-weights": _weights,
    "guess-quick-evidence": _EVIDENCE,
}
