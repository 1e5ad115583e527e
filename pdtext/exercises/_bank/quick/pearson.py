"""Quick questions for "Pearson's problem"."""

import math
from fractions import Fraction

from pdtext.exercises._judges import Choice, Number, Slip
from pdtext.exercises._judges.precision import EXACT, THREE_FIGURES
from pdtext.exercises._versions import Quick, versions


@versions(
    *[(25, 2), (36, 3), (400, 5), (64, 4), (100, 7), (49, 2)],
    steps=[root**2 for root in (*range(3, 13), 20, 30)],
    length=range(2, 10),
    where=lambda steps, length: steps != length**2,
)
def _typical(steps: int, length: int) -> Quick:
    root = math.isqrt(steps)
    return Quick(
        ask=f"A walker takes {steps} steps of {length} metres, each in a fresh uniform direction. "
        "What is the root mean square distance from the start, in metres?",
        check=Number(
            answer=lambda: root * length,
            rule=EXACT,
            unit="metres",
            start="After n steps of length 1, the mean square distance is n.",
            slips=[
                Slip(
                    lambda: steps * length, "That is the length of the path. Steps partly cancel."
                ),
                Slip(
                    lambda: steps * length**2,
                    "That is the mean square, which is right. Now take its root.",
                ),
                Slip(
                    lambda: root, "That is the distance in step lengths. Now turn it into metres."
                ),
                Slip(
                    lambda: steps,
                    "That is the mean square for unit steps. You need a root, and metres.",
                ),
                Slip(
                    lambda: math.sqrt(steps * length),
                    "That is the root of the path's length. Only the number of steps goes under "
                    "the root.",
                ),
                Slip(
                    lambda: root * length**2,
                    "That is for the square of the step length. Doubling each step only doubles "
                    "the distance.",
                ),
            ],
        ),
        why=rf"The distance is $\sqrt{{{steps}}} = {root}$ step lengths. "
        rf"In metres that is ${root} \cdot {length} = {root * length}$.",
    )


@versions(
    *[(100, 10), (50, 10), (200, 10), (100, 20), (300, 30), (100, 5)],
    steps=(40, 50, 60, 80, 100, 200, 300, 400, 500),
    r=range(3, 31),
    # The exponent has two decimals at most, and is not far out in the tail.
    where=lambda steps, r: 100 * r**2 % steps == 0 and 0.1 <= r**2 / steps <= 4,
)
def _rayleigh(steps: int, r: int) -> Quick:
    exponent = r**2 / steps
    farther = math.exp(-exponent)
    return Quick(
        ask=rf"In Rayleigh's approximation, $P(R_n \le r) = 1 - e^{{-r^2/n}}$. What is the chance "
        f"that {steps} unit steps in the plane end *farther* than {r} from the start?",
        check=Number(
            answer=lambda: farther,
            rule=THREE_FIGURES,
            chance=True,
            start="The chances of ending nearer and of ending farther add up to 1.",
            slips=[
                Slip(
                    lambda: 1 - farther,
                    "That is the chance of ending nearer. Now find what is left.",
                ),
                Slip(
                    lambda: exponent, "That is r^2/n, which is right. Now put it in the exponent."
                ),
                Slip(
                    lambda: math.exp(-r / steps),
                    "That has r/n in the exponent. Square the distance.",
                ),
                Slip(
                    lambda: -math.expm1(-r / steps),
                    "That is the formula for ending nearer, with r in place of r^2.",
                ),
                Slip(lambda: 1 / farther, "That is more than 1. The exponent has a minus sign."),
                Slip(
                    lambda: 2 * r / steps * farther, "That is the density at r, and not a chance."
                ),
            ],
        ),
        why=f"The chance of ending farther is 1 minus the formula, which leaves $e^{{-r^2/n}}$. "
        f"Here $r^2/n = {r}^2/{steps} = {exponent:g}$, "
        rf"and $e^{{-{exponent:g}}} \approx {farther:#.3g}$.",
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


@versions(
    *[(20, 60), (10, 50), (30, 90), (40, 80), (50, 90), (10, 40)],
    inner=range(5, 100, 5),
    outer=range(5, 100, 5),
    where=lambda inner, outer: outer - inner in range(10, 100, 10) and inner + outer != 100,
)
def _halves(inner: int, outer: int) -> Quick:
    low, high = Fraction(inner, 100), Fraction(outer, 100)
    chance = high**2 - low**2
    return Quick(
        ask=r"Two steps of length $1/2$ in space end at a distance with the density "
        r"$\omega(r) = 2r$. What is the chance that it lies "
        f"between {inner / 100} and {outer / 100}?",
        check=Number(
            answer=lambda: chance,
            rule=THREE_FIGURES,
            chance=True,
            start="Integrate the density from the smaller distance to the larger.",
            slips=[
                Slip(
                    lambda: high - low,
                    "That is the width of the range. The density is not flat, so integrate it.",
                ),
                Slip(
                    lambda: 2 * (high - low),
                    "That is the difference of the density's two values. You need the area under "
                    "it.",
                ),
                Slip(
                    lambda: (high - low) ** 2,
                    "That is the square of the width. Square each end, and then subtract.",
                ),
                Slip(
                    lambda: high**2,
                    "That is the chance of ending within the larger distance. Now remove the "
                    "walks that end too near.",
                ),
                Slip(
                    lambda: low**2,
                    "That is the chance of ending within the smaller distance. Now do the same "
                    "for the larger.",
                ),
                Slip(lambda: 2 * chance, "That is twice the chance. Check the integral of 2r."),
            ],
        ),
        why="The integral of $2r$ is $r^2$, so the chance is "
        f"${outer / 100}^2 - {inner / 100}^2 = "
        f"{float(high**2):g} - {float(low**2):g} = {float(chance):g}$.",
    )


@versions(
    *[(1, 2), (1, 3), (1, 4), (1, 5), (1, 6), (1, 10)],
    top=range(1, 12),
    bottom=range(2, 13),
    where=lambda top, bottom: top < bottom and math.gcd(top, bottom) == 1,
)
def _ball(top: int, bottom: int) -> Quick:
    r = Fraction(top, bottom)
    return Quick(
        ask="A walk in space ends uniformly in the ball of radius 1. What is the chance that it "
        f"ends within distance ${r}$ of the centre?",
        check=Number(
            answer=lambda: r**3,
            rule=THREE_FIGURES,
            chance=True,
            start="Compare the volume of the small ball with that of the whole ball.",
            slips=[
                Slip(lambda: r, "That is for a uniform distance. Here the position is uniform."),
                Slip(lambda: r**2, "That is a share of a disc's area. You need a volume."),
                Slip(
                    lambda: 4 / 3 * math.pi * r**3,
                    "That is the small ball's volume, which is right. Now divide by the whole "
                    "ball's.",
                ),
                Slip(lambda: 3 * r**2, "That is the density of the distance, and not a chance."),
                Slip(lambda: 1 - r**3, "That is the chance of ending farther out."),
            ],
        ),
        why="Volume grows as the cube of the radius, so the small ball's share of the whole is "
        f"$({r})^3 = {r**3}$.",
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

_CROSS_TERMS = Quick(
    ask="After $n$ unit steps in the plane, the mean square distance is $n$. Which change to the "
    "rules would spoil this?",
    check=Choice(
        {
            "Each step turns by less than a right angle.": None,
            "Each step takes a uniform direction in space.": (
                "A step is still as likely to point backwards as forwards. What does that do to "
                "the cross terms?"
            ),
            "Each step picks north, south, east or west at random.": (
                "The cosine between two steps is then 1, 0 or -1, and -1 is as likely as 1. What "
                "is its mean?"
            ),
        }
    ),
    why="The argument needs only that the cross terms have mean 0. Gentle turns have positive "
    "cosines, so that walker gets farther.",
)

_BANDS = Quick(
    ask="A photon leaves the centre of a globe in a uniform direction. Where is it more likely to "
    "come out: within 30 degrees of the equator, or within 30 degrees of either pole?",
    check=Choice(
        {
            "The two are equally likely.": (
                "They cover equal ranges of angle. In space it is the height that is uniform."
            ),
            "Near one of the poles.": (
                "There are two caps, but they are nearly flat. How much height do they cover?"
            ),
            "Near the equator.": None,
        }
    ),
    why="Only height matters. The belt runs from height $-1/2$ to $1/2$, which is half the range. "
    "The caps lie beyond the heights $-0.87$ and $0.87$, and share only 13% of it.",
)

QUICK = {
    "pearson-quick-typical": _typical,
    "pearson-quick-rayleigh": _rayleigh,
    "pearson-quick-spike": _SPIKE,
    "pearson-quick-halves": _halves,
    "pearson-quick-ball": _ball,
    "pearson-quick-which-walk": _WHICH_WALK,
    "pearson-quick-cross-terms": _CROSS_TERMS,
    "pearson-quick-bands": _BANDS,
}
