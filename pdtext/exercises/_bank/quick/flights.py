"""Quick questions for "Random flights"."""

import math

from pdtext.exercises._judges import THREE_FIGURES, TWO_FIGURES, Choice, Number, Slip
from pdtext.exercises._showing import latex
from pdtext.exercises._versions import Quick, versions


def _poisson(count: int, mean: int) -> float:
    return math.exp(-mean) * mean**count / math.factorial(count)


@versions(
    *[(5, 2), (4, 2), (2, 4), (5, 3), (2, 3), (3, 4)],
    time=range(1, 16),
    m=range(2, 8),
    where=lambda time, m: time not in (m, m + 1) and time**m <= 100_000,
)
def _turns(time: int, m: int) -> Quick:
    chance = _poisson(m, time)
    slips = [
        Slip(
            lambda: _poisson(m + 1, time),
            f"That is the chance of {m + 1} turns. There is one turn fewer than steps.",
        ),
        Slip(
            lambda: chance * math.factorial(m),
            "That is the value before dividing by the factorial of the number of turns.",
        ),
        Slip(lambda: chance * math.exp(time), "That lacks the factor exp(-t)."),
        Slip(
            lambda: _poisson(time, m),
            "That is the Poisson law with the mean and the count swapped. The mean is t.",
        ),
        Slip(
            lambda: sum(_poisson(turns, time) for turns in range(m + 1)),
            f"That is the chance of at most {m + 1} steps. Keep just one term.",
        ),
        Slip(
            lambda: _poisson(m + 2, time),
            f"That is the chance of {m + 2} turns. A turn lies between two steps.",
        ),
    ]
    if time != 1:
        advice = "That is what a mean of 1 gives. The mean number of turns grows with the time."
        slips.append(Slip(lambda: _poisson(m, 1), advice))
    return Quick(
        ask="A particle turns at the events of a Poisson process, on average once in each unit of "
        f"time. What is the chance that its path has exactly {m + 1} steps at time $t = {time}$?",
        check=Number(
            answer=lambda: chance,
            rule=TWO_FIGURES,
            chance=True,
            start="Count the turns in such a path, and use the Poisson law of mean t.",
            slips=slips,
        ),
        why=f"A path of {m + 1} steps has {m} turns. By the Poisson law, its chance is "
        rf"$e^{{-{time}}} \cdot {time}^{m}/{m}! = "
        rf"e^{{-{time}}} \cdot {time**m}/{math.factorial(m)} \approx {latex(chance)}$.",
    )


@versions(
    *[(5, 3), (5, 4), (10, 6), (13, 5), (10, 8), (17, 8)],
    time=range(5, 76),
    distance=range(3, 40),
    # s is a whole number, and near enough to t that the density is not minute.
    where=lambda time, distance: any(
        s**2 + distance**2 == time**2 for s in range(max(time - 10, 1), time)
    ),
)
def _plane(time: int, distance: int) -> Quick:
    s = math.isqrt(time**2 - distance**2)
    density = math.exp(s - time) / (2 * math.pi * s)
    ring = 2 * math.pi * distance * density
    return Quick(
        ask=r"A flight in the plane has the density $u_2 = e^{s - t}/(2\pi s)$ per unit area, with "
        rf"$s = \sqrt{{t^2 - r^2}}$. At $t = {time}$, what is the density of its *distance* at "
        f"$r = {distance}$?",
        check=Number(
            answer=lambda: ring,
            rule=THREE_FIGURES,
            start="Find s first. Then think of all the points of the plane at the distance r.",
            slips=[
                Slip(lambda: s, "That is s, which is right. Now put it into the density."),
                Slip(lambda: density, "That is per unit area. Multiply by the length of the ring."),
                Slip(
                    lambda: 4 * math.pi * distance**2 * density,
                    "That uses the area of a sphere. In the plane the points at r form a circle.",
                ),
                Slip(
                    lambda: math.pi * distance**2 * density,
                    "That uses the area of the disc. Use the length of its rim.",
                ),
                Slip(
                    lambda: distance * density,
                    "That is r times the density per unit area. The ring is longer than r.",
                ),
                Slip(
                    lambda: 2 * math.pi * density,
                    "That uses a ring of radius 1. This ring has the radius r.",
                ),
            ],
        ),
        why=rf"Here $s = \sqrt{{{time**2} - {distance**2}}} = {s}$. The ring has the length "
        r"$2\pi r$, so the $2\pi$ cancels, and leaves "
        rf"${distance}\,e^{{{s - time}}}/{s} \approx {latex(ring)}$.",
    )


@versions(
    *[(100, 2, 2), (100, 3, 0), (50, 4, 1), (200, 3, 2), (100, 5, 0), (300, 2, 1)],
    time=(50, 100, 200, 300, 400),
    wider=range(2, 6),
    place=range(3),
)
def _spread(time: int, wider: int, place: int) -> Quick:
    later = wider**2 * time
    options: list[tuple[int, str | None]] = [
        (wider**2, "That is how the mean square grows. The width is its square root."),
        (wider**4, "The mean square grows as t squared only at first, and the width is its root."),
    ]
    options.insert(place, (wider, None))
    return Quick(
        ask=r"A flight has the mean square distance $2(t - 1 + e^{-t})$. How much wider is the "
        f"cloud at $t = {later}$ than at $t = {time}$?",
        check=Choice({f"About {factor} times as wide.": reason for factor, reason in options}),
        why=f"The mean square goes from about {2 * (time - 1)} to {2 * (later - 1)}. That is about "
        rf"{wider**2} times as much, and $\sqrt{{{wider**2}}} = {wider}$.",
    )


@versions(
    (0.01, 20, 120),
    (0.02, 10, 80),
    (0.01, 30, 250),
    (0.03, 10, 50),
    (0.02, 15, 110),
    (0.005, 20, 180),
    mu=(0.01, 0.02, 0.03),
    distance=(10, 15, 20, 30),
    time=range(40, 260, 10),
    where=lambda mu, distance, time: time > 2 * distance and mu * time <= 5,
)
def _absorbed(mu: float, distance: int, time: int) -> Quick:
    factor = math.exp(-mu * time)
    return Quick(
        ask=f"Photons are absorbed at the rate {mu} per mean free time. A detector {distance} mean "
        f"free paths from a flash is read after {time} mean free times. By what factor has "
        "absorption multiplied its reading?",
        check=Number(
            answer=lambda: factor,
            rule=THREE_FIGURES,
            chance=True,
            start="Find the chance that one photon is still alive when the detector is read.",
            slips=[
                Slip(
                    lambda: math.exp(-mu * distance),
                    "That would hold for a straight path. How far have these photons flown?",
                ),
                Slip(
                    lambda: math.exp(-mu * (time - distance)),
                    "That counts only the time since the front passed. Count from the flash.",
                ),
                Slip(lambda: 1 - factor, "That is the share that was absorbed."),
                Slip(lambda: 1 / factor, "That is what the reading is divided by. Turn it over."),
                Slip(
                    lambda: mu * time,
                    "That is the rate times the time, which is right. It belongs in an exponent.",
                ),
                Slip(
                    lambda: (1 - mu) ** time,
                    "That is for one loss at the end of each mean free time. Absorption acts all "
                    "the time, so use exp.",
                ),
            ],
        ),
        why=f"Every photon has flown a path of length {time}, so the detector's distance plays no "
        rf"part. The factor is $e^{{-{mu} \cdot {time}}} = e^{{-{mu * time:g}}} "
        rf"\approx {latex(factor)}$.",
    )


QUICK = {
    "flights-quick-turns": _turns,
    "flights-quick-plane": _plane,
    "flights-quick-spread": _spread,
    "flights-quick-absorbed": _absorbed,
}
