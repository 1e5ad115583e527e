"""Quick questions for "Pearson-Dirichlet walks"."""

from pdtext.exercises._judges import Choice, Number, Slip
from pdtext.exercises._versions import Quick, versions


@versions((0.7, 0.3), (0.6, 0.4), (0.9, 0.1), (0.8, 0.2), (0.65, 0.35), (0.55, 0.45))
def _fixed_lengths(long: float, short: float) -> Quick:
    return Quick(
        ask=f"Two steps in space have the lengths {long} and {short}. Their squared distance is "
        "uniform between its least and its greatest value. What is the least value?",
        check=Number(
            answer=lambda: (long - short) ** 2,
            slips=[
                Slip(lambda: long - short, "That is the least distance. Square it."),
                Slip(lambda: 0, "Unequal steps cannot cancel completely."),
                Slip(lambda: long**2 + short**2, "That is for a right angle. Turn further."),
            ],
        ),
        why=f"The walk doubles back, and ends at the distance ${long} - {short}$.",
    )


@versions((7, 3), (10, 4), (6, 3), (10, 3), (11, 3), (9, 4))
def _shadow(k: int, d: int) -> Quick:
    return Quick(
        ask=rf"Keep the first {d} coordinates of a uniform point on the sphere of "
        rf"$\mathbb{{R}}^{{{k}}}$. This shadow has a density $p$ that is a constant times a power "
        "of $1 - r^2$. What is the exponent?",
        check=Number(
            answer=lambda: (k - d) / 2 - 1,
            slips=[
                Slip(lambda: (k - d) / 2, "That is the beta law's parameter. Take away 1."),
                Slip(lambda: k / 2 - 1, "Count only the forgotten coordinates."),
            ],
        ),
        why=f"The shadow forgets {k - d} coordinates, so the exponent is ${k - d}/2 - 1$.",
    )


@versions((3, 5, 2), (4, 3, 1), (2, 6, 1), (6, 3, 2), (4, 3, 3), (4, 5, 1))
def _which_sphere(d: int, n: int, q: int) -> Quick:
    first, second = n * (d - 2) + 2, n * (d - 1) + 1
    right, other = (second, first) if q == d - 1 else (first, second)
    family, formula = ("d - 1", "n(d - 1) + 1") if q == d - 1 else ("d/2 - 1", "n(d - 2) + 2")
    return Quick(
        ask=r"$PD(d, n, q)$ ends like the shadow of the sphere of $\mathbb{R}^k$, with "
        "$k = n(d - 2) + 2$ if $q = d/2 - 1$, and $k = n(d - 1) + 1$ if $q = d - 1$. "
        f"Find $k$ for $PD({d}, {n}, {q})$.",
        check=Number(
            answer=lambda: d * (n * q + 1) / (q + 1),
            slips=[
                Slip(lambda: other, "That is the other family. Compare q with d."),
                Slip(lambda: right - d, "That is the number of forgotten coordinates."),
            ],
        ),
        why=f"Here $q = {family}$, so $k = {formula} = {right}$.",
    )


@versions((3, 2), (2, 3), (4, 1), (2, 4), (5, 1), (5, 2))
def _divide(n: int, q: int) -> Quick:
    free, total = n * q * (q + 1), n * q
    return Quick(
        ask=rf"A free walk has $\langle R_G^2 \rangle = {free}$, and its total length $S$ has the "
        rf"law $\gamma({total}, 1)$. Use $R_G = S R_D$, with $S$ independent of $R_D$, to find "
        r"$\langle R_D^2 \rangle$.",
        check=Number(
            answer=lambda: (q + 1) / (n * q + 1),
            slips=[
                Slip(lambda: free / total**2, "The mean square of S is not its mean, squared."),
                Slip(lambda: free / total, "The distances are squared, so S is squared too."),
            ],
        ),
        why=rf"Divide {free} by $\langle S^2 \rangle = {total} \cdot {total + 1}$.",
    )


_MIXTURE = Quick(
    ask="A density is a mixture of two components, with unequal weights. How do you draw one "
    "value from it?",
    check=Choice(
        {
            "Draw from both components, and take the weighted average of the two values.": (
                "A mixture averages densities. Averaging the values would make them too alike."
            ),
            "Draw from the component with the larger weight.": (
                "The other component must be used too, for its share of the draws."
            ),
            "Pick one component, with its weight as the chance, and draw from it.": None,
        }
    ),
    why="By the law of total probability, the density of the result is each component's density "
    "times the chance of picking it, added up.",
)

QUICK = {
    "dirichlet-quick-fixed-lengths": _fixed_lengths,
    "dirichlet-quick-shadow": _shadow,
    "dirichlet-quick-sphere": _which_sphere,
    "dirichlet-quick-divide": _divide,
    "dirichlet-quick-mixture": _MIXTURE,
}
