"""Quick questions for appendix A."""

from pdtext.exercises._judges import Choice, Number, Slip
from pdtext.exercises._versions import Quick, versions


@versions((2, 3), (1, 3), (2, 4), (3, 4), (1, 5), (3, 5))
def _sum(a: int, b: int) -> Quick:
    total = a + b
    return Quick(
        ask=rf"Independent variables $X$ and $Y$ have the laws $\gamma({a}, 1)$ and "
        rf"$\gamma({b}, 1)$. What is $\langle (X + Y)^2 \rangle$?",
        check=Number(
            answer=lambda: total * (total + 1),
            slips=[
                Slip(lambda: total**2, "That is the square of the mean. Use a rising product."),
                Slip(
                    lambda: a * (a + 1) + b * (b + 1),
                    "That leaves out the cross term. Find the law of the sum first.",
                ),
            ],
        ),
        why=rf"Shapes add, so the sum has the law $\gamma({total}, 1)$. Its mean square is "
        rf"$({total})_2 = {total} \cdot {total + 1}$.",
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
                "That is true of waits with an upper limit. A gamma wait has none."
            ),
            "It has the same law as before.": None,
        }
    ),
    why="The sum of gamma variables with one scale is independent of their proportions.",
)


@versions((5, 2, 2), (4, 3, 2), (6, 2, 3), (5, 3, 3), (7, 2, 4), (6, 4, 2))
def _join(pieces: int, shape: int, joined: int) -> Quick:
    a, b = joined * shape, (pieces - joined) * shape
    return Quick(
        ask=f"A stick is broken into {pieces} pieces by the Dirichlet law with every parameter "
        rf"equal to {shape}. The first {joined} together have the law $\mathrm{{Beta}}({a}, b)$. "
        "What is $b$?",
        check=Number(
            answer=lambda: b,
            slips=[
                Slip(lambda: a + b, "That is the sum of all the parameters. Take only the rest."),
                Slip(
                    lambda: pieces - joined, "That counts the other pieces. Add their parameters."
                ),
            ],
        ),
        why=rf"Join the other pieces too. Their parameters add up to $({pieces} - {joined}) "
        rf"\cdot {shape} = {b}$.",
    )


QUICK = {"stick-quick-sum": _sum, "stick-quick-total": _TOTAL, "stick-quick-join": _join}
