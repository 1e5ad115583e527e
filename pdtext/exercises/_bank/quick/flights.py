"""Quick questions for "Random flights"."""

import math

from scipy import stats

from pdtext import RandomFlight
from pdtext.exercises._judges import Choice, Number, Slip
from pdtext.exercises._versions import Quick, versions


@versions((5, 2), (4, 2), (2, 4), (5, 3), (2, 3), (3, 4))
def _turns(time: int, m: int) -> Quick:
    chance = math.exp(-time) * time**m / math.factorial(m)
    return Quick(
        ask="A particle turns at the events of a Poisson process, on average once in each unit of "
        f"time. What is the chance that its path has exactly {m + 1} steps at time $t = {time}$?",
        check=Number(
            answer=lambda: stats.poisson.pmf(m, time),
            slips=[
                Slip(
                    lambda: stats.poisson.pmf(m + 1, time),
                    "Count the turns: there is one fewer than there are steps.",
                ),
                Slip(lambda: chance * math.factorial(m), "Divide by the factorial of the turns."),
                Slip(lambda: chance * math.exp(time), "The factor exp(-t) is missing."),
            ],
        ),
        why=rf"A path of {m + 1} steps has {m} turns. The Poisson law gives that the chance "
        rf"$e^{{-{time}}} \cdot {time}^{m}/{m}!$, or about {chance:.3f}.",
    )


@versions((5, 3), (5, 4), (10, 6), (13, 5), (10, 8), (17, 8))
def _plane(time: int, distance: int) -> Quick:
    s = math.isqrt(time**2 - distance**2)
    density = math.exp(s - time) / (2 * math.pi * s)
    return Quick(
        ask=r"A flight in the plane has the density $u_2 = e^{s - t}/(2\pi s)$ per unit area, with "
        rf"$s = \sqrt{{t^2 - r^2}}$. At $t = {time}$, what is the density of its *distance* at "
        f"$r = {distance}$?",
        check=Number(
            answer=lambda: RandomFlight(2, time).pdf(distance),
            slips=[
                Slip(lambda: density, "That is per unit area. Multiply by the length of the ring."),
                Slip(
                    lambda: 4 * math.pi * distance**2 * density,
                    "That uses the area of a sphere. In the plane the points at r form a circle.",
                ),
            ],
        ),
        why=rf"Here $s = {s}$. The ring has the length $2\pi r$, so the $2\pi$ cancels, and leaves "
        rf"${distance}\,e^{{{s - time}}}/{s}$.",
    )


_SPREAD = Quick(
    ask=r"A flight has the mean square distance $2(t - 1 + e^{-t})$. About how much wider is the "
    "cloud at $t = 400$ than at $t = 100$?",
    check=Choice(
        {
            "Four times as wide.": "The mean square grows fourfold. The width is its square root.",
            "Sixteen times as wide.": (
                "The mean square grows as t squared only at first, and the width is its root."
            ),
            "Twice as wide.": None,
        }
    ),
    why=r"The mean square goes from about 198 to 798. That is four times as much, and "
    r"$\sqrt{4} = 2$.",
)


@versions(
    (0.01, 20, 120),
    (0.02, 10, 80),
    (0.01, 30, 250),
    (0.03, 10, 50),
    (0.02, 15, 110),
    (0.005, 20, 180),
)
def _absorbed(mu: float, distance: int, time: int) -> Quick:
    return Quick(
        ask=f"Photons are absorbed at the rate {mu} per mean free time. A detector {distance} mean "
        f"free paths from a flash is read after {time} mean free times. By what factor has "
        "absorption multiplied its reading?",
        check=Number(
            answer=lambda: math.exp(-mu * time),
            slips=[
                Slip(
                    lambda: math.exp(-mu * distance),
                    "That would hold for a straight path. How far have these photons flown?",
                ),
                Slip(lambda: -math.expm1(-mu * time), "That is the share that was absorbed."),
                Slip(lambda: (1 - mu) ** time, "Nearly. Absorption acts all the time: use exp."),
            ],
        ),
        why=f"Every photon has flown a path of length {time}, wherever it ends. So the factor is "
        rf"$e^{{-{mu * time:g}}}$, and the detector's distance plays no part.",
    )


QUICK = {
    "flights-quick-turns": _turns,
    "flights-quick-plane": _plane,
    "flights-quick-spread": _SPREAD,
    "flights-quick-absorbed": _absorbed,
}
