"""Quick questions for appendix A."""

from pdtext.exercises._judges import EXACT, Choice, Number, Slip
from pdtext.exercises._versions import Quick, versions


@versions(
    *[(2, 3, 1), (1, 3, 1), (2, 4, 1), (3, 4, 1), (1, 5, 1), (3, 5, 1)],
    a=range(1, 7),
    b=range(2, 9),
    scale=(1, 2, 3, 10),
    where=lambda a, b, scale: a < b,
)
def _sum(a: int, b: int, scale: int) -> Quick:
    total = a + b
    rising = total * (total + 1)
    slips = [
        Slip(lambda: scale * total, "That is the mean of the sum. Now find its mean square."),
        Slip(lambda: (scale * total) ** 2, "That is the square of the mean. Use a rising product."),
        Slip(
            lambda: scale**2 * (a * (a + 1) + b * (b + 1)),
            "That is the sum of the two mean squares, with no cross term. "
            "Find the law of the sum first.",
        ),
        Slip(
            lambda: scale**2 * a * b * (a * b + 1),
            "That is what multiplying the shapes gives. The shapes add.",
        ),
        Slip(
            lambda: 4 * scale**2 * rising,
            "That is what adding the scales too would give. The sum keeps the same scale.",
        ),
    ]
    if scale > 1:
        slips += [
            Slip(
                lambda: rising,
                "That is the rising product, which is right. Now bring in the scale.",
            ),
            Slip(
                lambda: scale * rising, "That has the scale only once. A mean square has it twice."
            ),
        ]
    return Quick(
        ask=rf"Independent variables $X$ and $Y$ have the laws $\gamma({a}, {scale})$ and "
        rf"$\gamma({b}, {scale})$. What is $\langle (X + Y)^2 \rangle$?",
        check=Number(
            answer=lambda: scale**2 * rising,
            rule=EXACT,
            start="First find the law of the sum X + Y.",
            slips=slips,
        ),
        why=rf"Shapes add, so the sum has the law $\gamma({total}, {scale})$. Its mean square is "
        rf"$\theta^2\,(q)_2 = {scale}^2 \cdot {total} \cdot {total + 1} = {scale**2 * rising}$.",
    )


_TOTAL = Quick(
    ask="Three independent waits have the same gamma law. You learn that their total was unusually "
    "long. What should you now expect of the first wait's share of that total?",
    check=Choice(
        {
            "It is probably larger than usual.": (
                "The first wait is probably longer than usual, but so are the other two."
            ),
            "It is probably closer to a third than usual.": (
                "That would be so if the total were near an upper limit. A gamma wait has none."
            ),
            "It has the same law as before.": None,
        }
    ),
    why="The sum of gamma variables with one scale is independent of their proportions.",
)


@versions(
    *[(5, 2, 2), (7, 3, 2), (4, 3, 2), (8, 4, 3), (6, 2, 3)],
    *[(9, 2, 4), (5, 3, 3), (6, 3, 2), (7, 2, 4), (6, 4, 2)],
    pieces=range(4, 13),
    shape=range(2, 10),
    joined=range(2, 6),
    where=lambda pieces, shape, joined: joined + 2 <= pieces != 2 * joined,
)
def _join(pieces: int, shape: int, joined: int) -> Quick:
    a, b = joined * shape, (pieces - joined) * shape
    slips = [
        Slip(lambda: a + b, "That is the sum of all the parameters. Take only the other pieces."),
        Slip(
            lambda: pieces - joined,
            "That is the number of other pieces, which is right. Now add up their parameters.",
        ),
        Slip(lambda: shape, "That is the parameter of one piece. Join all the other pieces."),
        Slip(lambda: (pieces - 1) * shape, "That is for one piece against all the rest."),
        Slip(lambda: b - 1, "That is the exponent of 1 - x in the density, not the parameter."),
    ]
    if a != b:
        slips.append(
            Slip(lambda: a, "That is the first parameter. The second is for the other pieces.")
        )
    return Quick(
        ask=f"A stick is broken into {pieces} pieces by the Dirichlet law with every parameter "
        rf"equal to {shape}. The first {joined} together have the law $\mathrm{{Beta}}({a}, b)$. "
        "What is $b$?",
        check=Number(
            answer=lambda: b,
            rule=EXACT,
            start="Count the pieces that are left, and join them into a second group.",
            slips=slips,
        ),
        why=rf"Join the other pieces too. Their parameters add up to $({pieces} - {joined}) "
        rf"\cdot {shape} = {b}$.",
    )


QUICK = {"stick-quick-sum": _sum, "stick-quick-total": _TOTAL, "stick-quick-join-pieces": _join}
RENAMED = {"stick-quick-join": ("stick-quick-join-pieces", [0, 2, 4, 6, 8, 9])}
