"""Quick questions for "Pearson's problem"."""

import math

from pdtext.exercises._judges import Choice, Number, Slip
from pdtext.exercises._versions import Quick, versions


@versions((25, 2), (36, 3), (400, 5), (64, 4), (100, 7), (49, 2))
def _typical(steps: int, length: int) -> Quick:
    root = math.isqrt(steps)
    return Quick(
        ask=f"A walker takes {steps} steps of {length} metres, each in a fresh uniform direction. "
        "What is the root mean square distance from the start, in metres?",
        check=Number(
            answer=lambda: root * length,
            slips=[
                Slip(
                    lambda: steps * length, "That is the length of the path. Steps partly cancel."
                ),
                Slip(lambda: steps * length**2, "That is the mean square. Take its root."),
                Slip(lambda: root, "That is in step lengths. Turn it into metres."),
            ],
        ),
        why=rf"The distance is $\sqrt{{{steps}}} = {root}$ step lengths, of {length} metres each.",
    )


@versions((100, 10), (50, 10), (200, 10), (100, 20), (300, 30), (100, 5))
def _rayleigh(steps: int, r: int) -> Quick:
    exponent = r**2 / steps
    return Quick(
        ask=rf"In Rayleigh's approximation, $P(R_n \le r) = 1 - e^{{-r^2/n}}$. What is the chance "
        f"that {steps} unit steps in the plane end *farther* than {r} from the start?",
        check=Number(
            answer=lambda: math.exp(-exponent),
            slips=[
                Slip(lambda: -math.expm1(-exponent), "That is the chance of ending nearer."),
                Slip(lambda: math.exp(-r / steps), "Square the distance."),
            ],
        ),
        why=f"The chance of ending farther is $e^{{-r^2/n}}$, and $r^2/n = {exponent:g}$.",
    )


_SPIKE = Quick(
    ask="The density of the distance after two unit steps in the plane is infinite at its "
    "right-hand end. What does that mean?",
    check=Choice(
        {
            "The walk is exactly straight with a positive probability.": (
                "That needs one exact angle, and each single angle has probability 0."
            ),
            "The total probability is infinite.": (
                "Probability is the area under the curve. The spike is so thin that the area is 1."
            ),
            "A narrow range of distances at that end holds far more than its share.": None,
        }
    ),
    why="A density is probability per unit length. It may grow without bound while its area "
    "stays finite.",
)


@versions((0.2, 0.6), (0.1, 0.5), (0.3, 0.9), (0.4, 0.8), (0.5, 0.9), (0.1, 0.4))
def _halves(low: float, high: float) -> Quick:
    return Quick(
        ask=r"Two steps of length $1/2$ in space end at a distance with the density "
        rf"$\omega(r) = 2r$. What is the chance that it lies between {low} and {high}?",
        check=Number(
            answer=lambda: high**2 - low**2,
            slips=[
                Slip(lambda: high - low, "It is the square of the distance that is uniform."),
                Slip(
                    lambda: 2 * (high - low), "Integrate the density; do not subtract its values."
                ),
                Slip(lambda: (high - low) ** 2, "Square each end, and then subtract."),
            ],
        ),
        why=rf"$P(R \le r) = r^2$, so the chance is ${high}^2 - {low}^2$.",
    )


@versions((2,), (3,), (4,), (5,), (6,), (10,))
def _ball(parts: int) -> Quick:
    return Quick(
        ask="A walk in space ends uniformly in the ball of radius 1. What is the chance that it "
        f"ends within distance $1/{parts}$ of the centre?",
        check=Number(
            answer=lambda: 1 / parts**3,
            slips=[
                Slip(lambda: 1 / parts, "The position is uniform, not the distance."),
                Slip(lambda: 1 / parts**2, "That is a share of a disc's area. You need a volume."),
            ],
        ),
        why=f"Volume grows as the cube of the radius, so the small ball holds $1/{parts}^3$ "
        "of the whole.",
    )


_WHICH_WALK = Quick(
    ask="A bacterium swims at constant speed, and turns to a fresh direction at random moments. "
    "You look at it after exactly one minute. Which rule for the step lengths fits its path?",
    check=Choice(
        {
            "Equal steps.": "Its turns come at random moments, so the steps differ in length.",
            "A broken stick.": None,
            "Free steps, of independent lengths.": (
                "Those fit if you look after a set number of turns. Here the total is fixed."
            ),
        }
    ),
    why="A fixed speed and a fixed time fix the total length, and the turns cut it at random.",
)

QUICK = {
    "pearson-quick-typical": _typical,
    "pearson-quick-rayleigh": _rayleigh,
    "pearson-quick-spike": _SPIKE,
    "pearson-quick-halves": _halves,
    "pearson-quick-ball": _ball,
    "pearson-quick-which-walk": _WHICH_WALK,
}
