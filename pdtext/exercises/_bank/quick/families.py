"""Quick questions for "Three families"."""

import math
from fractions import Fraction

import sympy

from pdtext.exercises._judges import THREE_FIGURES, Choice, Number, Slip
from pdtext.exercises._showing import latex
from pdtext.exercises._versions import Quick, versions


@versions(
    *[(6, 2), (4, 4), (5, 4), (3, 1), (4, 1), (6, 3), (2, 2), (2, 1)],
    d=range(3, 21),
    q=range(1, 22),
    where=lambda d, q: q in (d / 2 - 1, d / 2, d - 2, d - 1, d, d + 1),
)
def _which(d: int, q: int) -> Quick:
    shapes = {"d/2 - 1": d / 2 - 1, "d - 1": d - 1, "d": d}
    options = {
        f"The family $q = {name}$.": None if q == shape else f"For d = {d} that has q = {shape:g}."
        for name, shape in shapes.items()
    }
    solved = q in shapes.values()
    options["None of them."] = "Put this d into each of the three formulas." if solved else None
    return Quick(
        ask=f"Which solved family holds the walk with $d = {d}$, $n = 7$ and $q = {q}$?",
        check=Choice(options),
        why=f"For $d = {d}$ the three formulas give {d / 2 - 1:g}, {d - 1} and {d}, and {q} is "
        f"{'one' if solved else 'none'} of these. The number of steps makes no difference.",
    )


@versions(
    *[(20, 3), (50, 9), (100, 5), (25, 6), (40, 5), (200, 11)],
    d=(10, 20, 25, 50, 100),
    n=range(3, 31),
    where=lambda d, n: 2 * n <= d,
)
def _merge(d: int, n: int) -> Quick:
    bound = Fraction(n - 1, 2 * d)
    return Quick(
        ask=f"The walk $PD({d}, {n})$ is a mixture, and its later components have a total "
        "weight of at most $(n - 1)/(2d)$. By this bound, what is the least that the first "
        "can weigh?",
        check=Number(
            answer=lambda: 1 - bound,
            rule=THREE_FIGURES,
            chance=True,
            start="In PD(d, n) the dimension comes first. Work out the bound with these numbers.",
            slips=[
                Slip(lambda: bound, "That bounds the later weights. All the weights add up to 1."),
                Slip(lambda: 1 - n / (2 * d), "That is what n would give, in place of n - 1."),
                Slip(lambda: 1 - 2 * bound, "That is what d would give, in place of 2d."),
                Slip(
                    lambda: 1 - (d - 1) / (2 * n),
                    "That is what swapping d and n would give. The dimension comes first.",
                ),
                Slip(lambda: 1, "That leaves no weight for the later components."),
            ],
        ),
        why=rf"The later weights add up to at most $({n} - 1)/(2 \cdot {d}) = {float(bound):g}$. "
        "All the weights add up to 1, so the first is at least "
        f"$1 - {float(bound):g} = {float(1 - bound):g}$.",
    )


@versions(
    *[(4,), (9,), (16,), (25,), (100,), (64,)],
    n=[*range(2, 31), *(root**2 for root in range(6, 21))],
)
def _settle(n: int) -> Quick:
    distance = 1 / sympy.sqrt(n)
    return Quick(
        ask=f"A walk of total length 1 takes {n} steps in a million dimensions, with $q = d$. "
        "At what distance from its start does it almost always end?",
        check=Number(
            answer=lambda: distance,
            rule=THREE_FIGURES,
            start="The steps are nearly equal and nearly perpendicular, so use Pythagoras.",
            slips=[
                Slip(
                    lambda: 1 / n,
                    "That is the length of one step, and also the square of the distance. "
                    "Give the distance itself.",
                ),
                Slip(lambda: 1 / n**2, "That is the square of one step. Add up all the squares."),
                Slip(
                    lambda: n**0.5, "That is for steps of length 1. Here the whole path is 1 long."
                ),
                Slip(lambda: 1, "That is for a straight walk. These steps meet at right angles."),
                Slip(lambda: 0, "The mean position is 0, but the distance is not."),
            ],
        ),
        why=f"The steps are nearly perpendicular, and each is near $1/{n}$. Their squares add up "
        rf"to ${n} \cdot (1/{n})^2 = 1/{n}$, so the distance is near "
        rf"$\sqrt{{1/{n}}} = {latex(distance)}$.",
    )


@versions(
    *[(2, 2), (4, 4), (2, 4), (5, 2), (5, 4), (4, 5)],
    d=range(2, 11),
    q=range(2, 11),
)
def _one_coordinate(d: int, q: int) -> Quick:
    square = Fraction(q + 1, q)
    return Quick(
        ask=f"A walk $PD({d}, n, {q})$ has very many steps, and is magnified by "
        r"$\sqrt{n}$. Its mean square distance is then close to $(q + 1)/q$. What is the variance "
        "of one coordinate?",
        check=Number(
            answer=lambda: square / d,
            rule=THREE_FIGURES,
            start="The squared distance is the sum of the squares of the coordinates.",
            slips=[
                Slip(lambda: square, "That is for all the coordinates together. Now share it out."),
                Slip(lambda: 1 / d, "That would be right for equal steps."),
                Slip(lambda: math.sqrt(square / d), "That is the standard deviation."),
                Slip(lambda: square * d, "That is d times the mean square. Each has only a share."),
                Slip(
                    lambda: square**2 / d, "That has (q + 1)/q twice. It is a mean square already."
                ),
                Slip(lambda: square / d**2, "That is what d^2 coordinates would give, not d."),
            ],
        ),
        why=f"The {d} coordinates have mean 0, and share the mean square ${square}$ equally. So "
        rf"each has variance $\frac{{{q + 1}}}{{{q} \cdot {d}}} = {latex(square / d)}$.",
    )


_TWO_MOMENTS = Quick(
    ask=r"A walk in space has exactly the mean square of the shadow with $k = 9$. But its "
    r"$\langle R^4 \rangle$ is $0.1508$, and that shadow's is $0.1515$. What follows?",
    check=Choice(
        {
            "It ends like the shadow for a slightly larger $k$.": (
                "That could mend the fourth moment. What would it do to the mean square, d/k?"
            ),
            "It does not end like the shadow of any one sphere.": None,
            "It ends like that shadow, as the mean squares agree.": (
                "Two laws can share one moment. To be the same law, they must share them all."
            ),
        }
    ),
    why="The mean square allows only $k = 9$, and the fourth moment rules that out. These are "
    "calculated values, so even a small gap counts.",
)

_CHAINS = Quick(
    ask="Two polymers in space each have length 1 and a million links. One has uneven links, with "
    "$q = 1$, and the other nearly equal ones, with $q = 10$. Whose ends are typically farther "
    "apart?",
    check=Choice(
        {
            "The one with uneven links, by about a third.": None,
            "The one with nearly equal links, by about a third.": (
                "It is the squares of the links that add up. Does (q + 1)/q rise or fall with q?"
            ),
            "Neither: so many links wash out the difference.": (
                "Both laws become normal, but their variances still depend on q."
            ),
        }
    ),
    why="The mean squares are close to $2/n$ and $1.1/n$, and the root of their ratio is about "
    "$1.35$. Long links add more to the sum of squares than short ones take away.",
)

QUICK = {
    "families-quick-which": _which,
    "families-quick-merge": _merge,
    "families-quick-settle": _settle,
    "families-quick-one-coordinate": _one_coordinate,
    "families-quick-two-moments": _TWO_MOMENTS,
    "families-quick-chains": _CHAINS,
}
RENAMED = {"families-quick-variance": ("families-quick-one-coordinate", [0, 1, 2, 3, 5, 4])}
