"""Quick questions for "Unequal parameters"."""

import math
from fractions import Fraction

from pdtext.exercises._judges import EXACT, THREE_FIGURES, Choice, Number, Slip
from pdtext.exercises._showing import latex
from pdtext.exercises._versions import Quick, versions


@versions(
    *[(1, 2, 5), (2, 3, 7), (1, 4, 5), (3, 4, 2), (2, 6, 3), (5, 1, 4)],
    first=range(1, 7),
    second=range(1, 7),
    last=range(1, 10),
    where=lambda first, second, last: first != last and first + second != 2 * last,
)
def _share(first: int, second: int, last: int) -> Quick:
    total = first + second + last
    share = Fraction(last, total)
    slips = [
        Slip(lambda: Fraction(1, 3), "That would be so if the parameters were equal."),
        Slip(lambda: last, "That is its mean before the lengths are scaled to total 1."),
        Slip(
            lambda: Fraction(last, first + second),
            "That compares it with the other two. Divide by the sum of all three parameters.",
        ),
        Slip(lambda: Fraction(first, total), "That is the mean length of the first step."),
        Slip(lambda: 1 - share, "That is the mean length of the other two steps together."),
        Slip(lambda: share * (last + 1) / (total + 1), "That is the mean of its square."),
    ]
    return Quick(
        ask="A Dirichlet walk of total length 1 has three steps, with the parameters "
        f"${first, second, last}$. What is the mean length of its last step?",
        check=Number(
            answer=lambda: share,
            rule=THREE_FIGURES,
            start="On average, the steps share the length in the ratio of their parameters.",
            slips=[slip for slip in slips if slip.answer() != share],
        ),
        why="Divide the last parameter by the sum of all three. The mean length is "
        f"${last}/({first} + {second} + {last}) = {latex(share)}$.",
    )


@versions(
    *[(d, Fraction(1, k)) for d, k in [(3, 2), (4, 2), (3, 3), (5, 2), (3, 4), (4, 3)]],
    d=range(2, 7),
    radius=sorted({Fraction(top, bottom) for bottom in (3, 4, 5, 10) for top in range(1, bottom)}),
    where=lambda d, radius: radius.denominator**d < 5000,
)
def _ball(d: int, radius: Fraction) -> Quick:
    chance = radius**d
    slips = [
        Slip(lambda: radius, "That is the share of the radius. It is the volume that counts."),
        Slip(
            lambda: radius ** (d - 1),
            "That has the power d - 1, which belongs to the ball's surface. Use the volume.",
        ),
        Slip(lambda: radius**3, "That is the probability in three dimensions."),
        Slip(lambda: d * radius ** (d - 1), "That is the density of the distance at that radius."),
        Slip(lambda: 1 - chance, "That is the probability of lying further out."),
        Slip(
            lambda: chance * math.pi ** (d / 2) / math.gamma(d / 2 + 1),
            "That is the volume of the inner ball. Divide it by that of the whole ball.",
        ),
    ]
    return Quick(
        ask=f"A point is uniform in the ball of radius 1 in {d} dimensions. What is the "
        f"probability that it lies within ${radius}$ of the centre?",
        check=Number(
            answer=lambda: chance,
            rule=THREE_FIGURES,
            chance=True,
            start="Compare the volume of the inner ball with that of the whole ball.",
            slips=[slip for slip in slips if slip.answer() != chance],
        ),
        why=f"In {d} dimensions, a ball's volume grows as $r^{d}$. So the inner ball's share of "
        f"the volume is $({radius})^{d} = {latex(chance)}$.",
    )


@versions((2, 0), (3, 1), (4, 2), (5, 3), (6, 1), (7, 2), q=range(2, 13), place=range(4))
def _same_law(q: int, place: int) -> Quick:
    options: list[tuple[tuple[int, ...], str | None]] = [
        ((q, q + 1, q + 1), "Two are raised. After the first, the parameters are no longer equal."),
        ((q, q, q + 2), "This one is raised by 2. The theorem allows only 1."),
        ((q - 1, q, q), "Raising a parameter is safe. Lowering one is not."),
    ]
    options.insert(place, ((q, q + 1, q), None))
    return Quick(
        ask="Which parameters give a Dirichlet walk whose endpoint has the same law as with "
        f"${(q, q, q)}$?",
        check=Choice({f"${shapes}$": reason for shapes, reason in options}),
        why="Start from equal parameters, and raise just one of them by exactly 1. It does not "
        "matter which, because the order of the steps does not change their sum.",
    )


@versions(
    *[(3, (2, 4, 7)), (3, (3, 4, 4)), (2, (1, 3, 6))],
    *[(2, (2, 4, 6)), (4, (3, 5, 8)), (4, (4, 6, 8))],
    d=(2, 3, 4),
    q=[(a, b, c) for a in (3, 8, 14, 20) for b in (5, 10, 20, 25) for c in (6, 9, 12, 17, 25, 30)],
)
def _shadows(d: int, q: tuple[int, ...]) -> Quick:
    excess = sum(q) - 3 * (d - 1)
    last = excess // 2
    slips = [
        Slip(lambda: last, "That is the last h. The count starts at h = 0."),
        Slip(lambda: excess, "That is M. Halve it, round down, and count from 0."),
        Slip(lambda: excess + 1, "That counts from 0 to M. Halve M first."),
        Slip(
            lambda: sum(q) // 2 + 1,
            "That is what the sum of the parameters gives. First take d - 1 from each.",
        ),
        Slip(
            lambda: (sum(q) - d + 1) // 2 + 1,
            "That takes d - 1 away just once. Take it from each parameter.",
        ),
    ]
    if excess % 2:
        slips.append(Slip(lambda: last + 2, "That rounds M/2 up. The brackets mean: round down."))
    return Quick(
        ask=f"A Dirichlet walk in {d} dimensions has the parameters ${q}$. Its law combines "
        r"shadows numbered $h = 0$ to $\lfloor M/2 \rfloor$, where $M$ is the sum of the numbers "
        "$q_i - d + 1$. How many shadows is that?",
        check=Number(
            answer=lambda: last + 1,
            rule=EXACT,
            work_out=["floor"],
            start="Take d - 1 from each parameter, and add the three results to get M.",
            slips=slips,
        ),
        why=f"Here $M = {' + '.join(str(shape - d + 1) for shape in q)} = {excess}$. So $h$ runs "
        f"from 0 to {last}, which makes ${last} + 1 = {last + 1}$ shadows.",
    )


QUICK = {
    "unequal-quick-share": _share,
    "unequal-quick-ball": _ball,
    "unequal-quick-same-law": _same_law,
    "unequal-quick-shadows": _shadows,
}
RENAMED = {"unequal-quick-count": ("unequal-quick-shadows", [0, 2, 1, 4, 3, 5])}
