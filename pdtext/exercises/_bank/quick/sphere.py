"""Quick questions for appendix B."""

from fractions import Fraction

from pdtext.exercises._judges import EXACT, THREE_FIGURES, Choice, Number, Slip
from pdtext.exercises._versions import Quick, versions


@versions((3,), (2,), (4,), (5,), (6,), (10,), k=range(2, 41))
def _fourth(k: int) -> Quick:
    moment = Fraction(3, k * (k + 2))
    circle = Slip(lambda: 3 / 8, "That is for a circle, k = 2, where the angle is uniform.")
    return Quick(
        ask=rf"A point is uniform on the unit sphere of $\mathbb{{R}}^{{{k}}}$. What is the mean "
        "fourth power of its first coordinate?",
        check=Number(
            answer=lambda: moment,
            rule=THREE_FIGURES,
            start="Use the formula for the even moments of a coordinate, with 2p = 4.",
            slips=[
                Slip(lambda: 1 / k, "That is the mean square. The fourth power has p = 2."),
                Slip(lambda: 1 / k**2, "That is the square of the mean square."),
                Slip(
                    lambda: 3 / k**2,
                    "That is for a normal variable with the same mean square. "
                    "The factors below the line go up by 2.",
                ),
                Slip(
                    lambda: 3 / (k * (k + 1)),
                    "That has k + 1 below the line. The factors there go up by 2.",
                ),
                Slip(
                    lambda: moment / 3,
                    "That has only 1 above the line. There are two factors there too.",
                ),
                Slip(
                    lambda: moment * 5 * 7 / ((k + 4) * (k + 6)),
                    "That is the mean eighth power. The power is 2p, so p is not 4.",
                ),
                *([circle] if k > 2 else []),
            ],
        ),
        why="There are two factors above the line and two below: "
        rf"$(1 \cdot 3)/({k} \cdot {k + 2}) = {moment}$.",
    )


@versions(
    *[(9, 3), (8, 1), (6, 1), (11, 2), (10, 2), (5, 2)],
    k=range(4, 41),
    j=range(1, 6),
    where=lambda k, j: k - j > 2,
)
def _exponent(k: int, j: int) -> Quick:
    power = Fraction(k - j - 2, 2)
    slips = [
        Slip(
            lambda: k - j,
            "That is the number of forgotten coordinates, which is right. "
            "Now find the power from it.",
        ),
        Slip(lambda: (k - j) / 2, "That is the beta law's parameter. The power is less."),
        Slip(
            lambda: k - j - 2,
            "That is k - j - 2. Each forgotten coordinate adds only a half.",
        ),
        Slip(lambda: (k - j - 1) / 2, "That is (k - j - 1)/2. Look again at the exponent."),
        Slip(lambda: (k - 2) / 2, "That is (k - 2)/2. The number of kept coordinates matters too."),
    ]
    if j > 2:
        slips.append(Slip(lambda: (k - 3) / 2, "That is the power for a single coordinate."))
    return Quick(
        ask=rf"A point is uniform on the unit sphere of $\mathbb{{R}}^{{{k}}}$. Its shadow in "
        rf"$\mathbb{{R}}^{j}$ has a density proportional to a power of $1 - r^2$. Which power?",
        check=Number(
            answer=lambda: power,
            rule=EXACT,
            start="Find k and j, and look at the exponent in the density of a shadow.",
            slips=slips,
        ),
        why="The power depends only on the number of forgotten coordinates. It is "
        f"$(k - j - 2)/2 = ({k} - {j} - 2)/2 = {power}$.",
    )


@versions(
    *[(7, 3), (5, 2), (9, 2), (10, 4), (8, 3), (6, 2)],
    k=range(5, 17),
    j=range(2, 6),
    where=lambda k, j: j + 2 <= k != 2 * j,
)
def _shared(k: int, j: int) -> Quick:
    options = [
        (rf"$\Omega_{{{j}}}$", "That is for the surface of the ball. The shadow fills the inside."),
        (rf"$\Omega_{{{k}}}$", None),
        (
            rf"$\Omega_{{{k - j}}}$",
            f"{k - j} coordinates are forgotten, but the first one is unchanged.",
        ),
    ]
    turn = (k - 1) % len(options)  # So that the right letter varies.
    return Quick(
        ask=r"Write $\Omega_k$ for the characteristic function of a uniform point on the unit "
        rf"sphere of $\mathbb{{R}}^k$. Take $k = {k}$, and keep {j} coordinates. What is the "
        "characteristic function of this shadow?",
        check=Choice(dict(options[turn:] + options[:turn])),
        why="A characteristic function looks only at the first coordinate, which the shadow keeps.",
    )


QUICK = {
    "sphere-quick-fourth": _fourth,
    "sphere-quick-exponent": _exponent,
    "sphere-quick-shared": _shared,
}
