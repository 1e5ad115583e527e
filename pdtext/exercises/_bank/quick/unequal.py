"""Quick questions for "Unequal parameters"."""

from pdtext import symbolic
from pdtext.exercises._judges import Choice, Number, Slip
from pdtext.exercises._versions import Quick, versions


@versions((1, 2, 5), (2, 3, 7), (1, 4, 5), (3, 4, 2), (2, 6, 3), (5, 1, 4))
def _share(*q: int) -> Quick:
    total = sum(q)
    return Quick(
        ask=f"A Dirichlet walk of total length 1 has three steps, with the parameters ${q}$. "
        "What is the mean length of its last step?",
        check=Number(
            answer=lambda: q[2] / total,
            slips=[
                Slip(lambda: 1 / 3, "That would be so if the parameters were equal."),
                Slip(lambda: q[2], "That is its mean before the lengths are scaled to total 1."),
                Slip(lambda: q[2] / (total - q[2]), "Divide by the sum of all three parameters."),
            ],
        ),
        why=f"The parameters add up to {total}, and the last step's share is ${q[2]}/{total}$.",
    )


@versions((3, 2), (4, 2), (3, 3), (5, 2), (3, 4), (4, 3))
def _ball(d: int, k: int) -> Quick:
    return Quick(
        ask=f"A point is uniform in the ball of radius 1 in {d} dimensions. What is the "
        f"probability that it lies within $1/{k}$ of the centre?",
        check=Number(
            answer=lambda: 1 / k**d,
            slips=[
                Slip(lambda: 1 / k, "It is the volume that counts, and not the radius."),
                Slip(lambda: 1 / k ** (d - 1), "That power belongs to an area. Use the volume."),
                Slip(lambda: 1 - 1 / k**d, "That is the probability of lying further out."),
            ],
        ),
        why=f"The inner ball holds the share $(1/{k})^{d} = 1/{k**d}$ of the volume.",
    )


@versions((2, 0), (3, 1), (4, 2), (5, 3), (6, 1), (7, 2))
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


@versions((3, 2, 4, 7), (2, 1, 3, 6), (3, 3, 4, 4), (4, 3, 5, 8), (2, 2, 4, 6), (4, 4, 6, 8))
def _count(d: int, *q: int) -> Quick:
    excess = sum(q) - 3 * (d - 1)
    return Quick(
        ask=f"A Dirichlet walk in {d} dimensions has the parameters ${q}$. Its law combines "
        r"shadows numbered $h = 0$ to $\lfloor M/2 \rfloor$, where $M$ is the sum of the numbers "
        "$q_i - d + 1$. How many shadows is that?",
        check=Number(
            answer=lambda: len(symbolic.weights(d, 3, q)),
            slips=[
                Slip(lambda: excess // 2, "That is the last h. The count starts at h = 0."),
                Slip(lambda: excess, "That is M. Halve it, round down, and count from 0."),
                Slip(lambda: excess // 2 + 2, "Round M/2 down."),
            ],
        ),
        why=f"Here $M = {' + '.join(str(shape - d + 1) for shape in q)} = {excess}$. So $h$ runs "
        f"from 0 to {excess // 2}, which makes {excess // 2 + 1} shadows.",
    )


QUICK = {
    "unequal-quick-share": _share,
    "unequal-quick-ball": _ball,
    "unequal-quick-same-law": _same_law,
    "unequal-quick-count": _count,
}
