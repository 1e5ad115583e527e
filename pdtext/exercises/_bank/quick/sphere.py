"""Quick questions for appendix B."""

import sympy

from pdtext.exercises._judges import Choice, Number, Slip
from pdtext.exercises._versions import Quick, versions

k = sympy.Symbol("k")


@versions((3,), (2,), (4,), (5,), (6,), (10,))
def _fourth(k: int) -> Quick:
    return Quick(
        ask=rf"A point is uniform on the unit sphere of $\mathbb{{R}}^{{{k}}}$. What is the mean "
        "fourth power of its first coordinate?",
        check=Number(
            answer=lambda: sympy.Rational(3, k * (k + 2)),
            slips=[
                Slip(lambda: 1 / k**2, "That is the square of the mean square."),
                Slip(lambda: 3 / (k * (k + 1)), "The factors below the line go up by 2."),
                Slip(lambda: 1 / (k * (k + 2)), "There are two factors above the line too."),
            ],
        ),
        why=rf"There are two factors above and two below: $(1 \cdot 3)/({k} \cdot {k + 2})$.",
    )


@versions((9, 3), (8, 1), (6, 1), (11, 2), (10, 2), (5, 2))
def _exponent(k: int, j: int) -> Quick:
    return Quick(
        ask=rf"A point is uniform on the unit sphere of $\mathbb{{R}}^{{{k}}}$. Its shadow in "
        rf"$\mathbb{{R}}^{j}$ has a density proportional to a power of $1 - r^2$. Which power?",
        check=Number(
            answer=lambda: sympy.Rational(k - j - 2, 2),
            slips=[
                Slip(lambda: (k - j) / 2, "That is the beta law's parameter. The power is less."),
                Slip(lambda: k - j - 2, "Each forgotten coordinate adds only a half."),
            ],
        ),
        why=f"The power is $(k - j - 2)/2 = ({k} - {j} - 2)/2$. It depends only on the number of "
        "forgotten coordinates.",
    )


_SHARED = Quick(
    ask=r"Write $\Omega_k$ for the characteristic function of a uniform point on the unit sphere "
    r"of $\mathbb{R}^k$. Take $k = 7$, and keep three coordinates. What is the characteristic "
    "function of this shadow?",
    check=Choice(
        {
            r"$\Omega_3$": "That is for the surface of the ball. The shadow fills the inside.",
            r"$\Omega_7$": None,
            r"$\Omega_4$": "Four coordinates are forgotten, but the first one is unchanged.",
        }
    ),
    why="A characteristic function looks only at the first coordinate, which the shadow keeps.",
)

QUICK = {
    "sphere-quick-fourth": _fourth,
    "sphere-quick-exponent": _exponent,
    "sphere-quick-shared": _SHARED,
}
