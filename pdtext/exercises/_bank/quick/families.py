"""Quick questions for "Three families"."""

import sympy

from pdtext.exercises._judges import Choice, Number, Slip
from pdtext.exercises._versions import Quick, versions

d, n = sympy.symbols("d n")


@versions((6, 2), (4, 4), (5, 4), (3, 1), (4, 1), (6, 3), (2, 2), (2, 1))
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


@versions((20, 3), (50, 9), (100, 5), (25, 6), (40, 5), (200, 11))
def _merge(d: int, n: int) -> Quick:
    return Quick(
        ask=f"The walk $PD({d}, {n})$ is a mixture, and its later components have a total "
        "weight of at most $(n - 1)/(2d)$. What is the least that the first can weigh?",
        check=Number(
            answer=lambda: 1 - (n - 1) / (2 * d),
            slips=[
                Slip(
                    lambda: (n - 1) / (2 * d),
                    "That bounds the other weights. They all add up to 1.",
                ),
                Slip(lambda: 1 - n / (2 * d), "The bound has n - 1 above the line, not n."),
            ],
        ),
        why=f"The others have at most ${n - 1}/{2 * d}$, so the first has at least "
        f"{1 - (n - 1) / (2 * d):g}.",
    )


@versions((4,), (9,), (16,), (25,), (100,), (64,))
def _settle(n: int) -> Quick:
    return Quick(
        ask=f"A walk of total length 1 takes {n} steps in a million dimensions, with $q = d$. "
        "About how far from its start does it end?",
        check=Number(
            answer=lambda: n**-0.5,
            slips=[
                Slip(lambda: 1 / n, "That is the squared distance. Take its square root."),
                Slip(
                    lambda: n**0.5, "That is for steps of length 1. Here the whole path is 1 long."
                ),
                Slip(lambda: 1, "The walk is not straight. Its steps are nearly perpendicular."),
            ],
        ),
        why=f"The steps are nearly perpendicular, and each is near $1/{n}$. Their squares add "
        f"up to $1/{n}$, so the distance is near $1/{n**0.5:g}$.",
    )


@versions((2, 2), (4, 4), (2, 4), (5, 2), (4, 5), (5, 4))
def _variance(d: int, q: int) -> Quick:
    return Quick(
        ask=f"A walk $PD({d}, n, {q})$ has very many steps, and is magnified by "
        r"$\sqrt{n}$. Its mean square distance is then close to $(q + 1)/q$. What is the variance "
        "of one coordinate?",
        check=Number(
            answer=lambda: (q + 1) / (q * d),
            slips=[
                Slip(lambda: (q + 1) / q, "That is for all the coordinates together."),
                Slip(lambda: 1 / d, "That would be right for equal steps."),
                Slip(lambda: ((q + 1) / (q * d)) ** 0.5, "That is the standard deviation."),
            ],
        ),
        why=f"The {d} coordinates have mean 0, and share the mean square ${q + 1}/{q}$ equally. So "
        f"each has the variance ${q + 1}/{q * d}$.",
    )


QUICK = {
    "families-quick-which": _which,
    "families-quick-merge": _merge,
    "families-quick-settle": _settle,
    "families-quick-variance": _variance,
}
