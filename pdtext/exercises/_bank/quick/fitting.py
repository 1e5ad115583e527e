"""Quick questions for "Fitting a walk"."""

import math

from pdtext.exercises._judges import EXACT, THREE_FIGURES, Choice, Number, Slip
from pdtext.exercises._versions import Quick, versions

_DISTANCES = (0.1, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.7, 0.75, 0.8, 0.9)


@versions(
    *[(0.6, 0.9), (0.2, 0.8), (0.7, 0.8), (0.3, 0.6), (0.4, 0.9), (0.1, 0.7)],
    first=_DISTANCES,
    second=_DISTANCES,
    where=lambda first, second: first < second,
)
def _log_likelihood(first: float, second: float) -> Quick:
    a, b = 2 * first, 2 * second
    return Quick(
        ask=rf"$PD(2, 3, 1)$ has the density $\omega(r) = 2r$. Two chains have the distances "
        f"{first} and {second}. What is the log-likelihood of $q = 1$? Use natural logarithms.",
        check=Number(
            answer=lambda: math.log(a * b),
            rule=THREE_FIGURES,
            start="Work out the density at each of the two distances.",
            slips=[
                Slip(lambda: a * b, "That is the likelihood, which is right. Take its logarithm."),
                Slip(
                    lambda: math.log(a + b),
                    "That is the logarithm of the sum of the densities. Add their logarithms.",
                ),
                Slip(
                    lambda: math.log(a) * math.log(b),
                    "That is the product of the two logarithms. Add them.",
                ),
                Slip(
                    lambda: math.log(first * second),
                    "That adds the logarithms of the distances. Use the densities there.",
                ),
                Slip(
                    lambda: math.log(2 * first * second),
                    "That has the factor 2 only once. Each of the densities has it.",
                ),
                Slip(lambda: math.log10(a * b), "That is the logarithm to base 10. Use base e."),
            ],
        ),
        why=f"The densities are {a:g} and {b:g}. So the log-likelihood is "
        rf"$\log({a:g}) + \log({b:g}) = \log({a * b:g}) \approx {math.log(a * b):.4g}$.",
    )


@versions(
    *[(30, 0.2), (25, 0.5), (12, 0.1), (15, 0.25), (18, 0.4), (21, 0.3)],
    top=range(12, 60),
    error=(0.1, 0.2, 0.25, 0.3, 0.4, 0.5),
    # A fall of 5% must not look like the right fall, or like that of another slip.
    where=lambda top, error: all(abs(0.05 * top - drop) > 0.1 for drop in (1.92, 1.96 * error)),
)
def _interval(top: int, error: float) -> Quick:
    return Quick(
        ask=f"A log-likelihood peaks at the height {top}, and the standard error of $q$ is "
        f"{error}. What is the height of the log-likelihood at the two ends of the 95% interval?",
        check=Number(
            answer=lambda: top - 1.92,
            rule=THREE_FIGURES,
            start="Recall how far below its peak the curve is cut for a 95% interval.",
            slips=[
                Slip(lambda: 1.92, "That is the drop, which is right. What height does it leave?"),
                Slip(lambda: top + 1.92, "That is above the peak. The ends are below it."),
                Slip(lambda: top - 1.96, "That is a drop of 1.96. The drop is half its square."),
                Slip(lambda: top - 3.84, "The drop is only half the square of 1.96."),
                Slip(lambda: 0.95 * top, "Only differences of log-likelihoods matter, not ratios."),
                Slip(
                    lambda: top - 1.96 * error,
                    "A standard error is a distance along the q axis. The drop does not use it.",
                ),
            ],
        ),
        why="The standard error affects how far you must go for the curve to fall, but not the "
        f"fall. The interval ends where it has fallen by 1.92, at ${top} - 1.92 = "
        f"{top - 1.92:.2f}$.",
    )


@versions(
    *[(2, 0.5, 18), (1, 2, 100), (3, 1.5, 144), (2, 0.25, 49), (1, 1.5, 108), (3, 2, 300)],
    d=(1, 2, 3),
    shape=(0.25, 0.5, 1.5, 2, 3),
    mean_square=range(2, 1601),
    # If 2md is 1, the bare root of the mean square is the key.
    where=lambda d, shape, mean_square: (
        (scale := math.sqrt(mean_square / (2 * shape * d))).is_integer()
        and 2 <= scale <= 40
        and 2 * shape * d != 1
    ),
)
def _scale(d: int, shape: float, mean_square: int) -> Quick:
    square = round(mean_square / (2 * shape * d))
    scale = math.isqrt(square)
    slips = [
        Slip(lambda: square, "That is the square of the scale, which is right. Take its root."),
        Slip(
            lambda: math.sqrt(2 * square),
            "That lacks the factor 2. Each coordinate has the variance 2T, not T.",
        ),
        Slip(lambda: math.sqrt(d * square), "That is for one coordinate. All d of them count."),
        Slip(lambda: math.sqrt(shape * square), "That is what the shape 1 would give."),
        Slip(
            lambda: math.sqrt(mean_square / shape), "That allows for m, but not for the factor 2d."
        ),
        Slip(
            lambda: math.sqrt(mean_square),
            "That is the root mean square distance. It depends on m and d as well as on b.",
        ),
    ]
    return Quick(
        ask=f"A K-distribution has $d = {d}$, the shape $m = {shape}$ and the mean square "
        rf"$\langle R^2 \rangle = {mean_square}$. What is its scale $b$?",
        check=Number(
            answer=lambda: scale,
            rule=EXACT,
            start="Write the mean square in terms of b, m and d, and solve for b squared.",
            slips=[slip for slip in slips if slip.answer() != scale],
        ),
        why=rf"$\langle R^2 \rangle = 2b^2md$, so $b^2 = {mean_square}/(2 \cdot {shape} \cdot {d}) "
        rf"= {square}$ and $b = \sqrt{{{square}}} = {scale}$.",
    )


_P_VALUE = Quick(
    ask="A chi-square test of a fitted law gives a p-value that is not small. What may you "
    "conclude?",
    check=Choice(
        {
            "The law is right.": "Many laws can pass the same test, and more data may reject it.",
            "The p-value is the chance that the law is right.": "A p-value assumes that the law "
            "is right. It is a chance for the data, and not for the law.",
            "The squared misses in the bins add up to no more than chance allows.": None,
            "The law can be trusted far out in its tail.": "The last bin lumps the largest "
            "values together, so the test hardly sees how large they are.",
        }
    ),
    why="The test looks at one sum, and found no fault in it. It cannot prove a law. It does not "
    "see whether neighbouring bins miss in the same direction, or what happens inside a bin.",
)


@versions(
    *[(9, 2), (4, 7), (16, 3), (25, 4), (9, 5), (16, 6)],
    looks=(4, 9, 16, 25),
    scale=range(2, 31),
)
def _looks(looks: int, scale: int) -> Quick:
    root = math.isqrt(looks)
    return Quick(
        ask=f"A radar averages the intensities of {looks} looks at each patch of sea. The square "
        f"roots of these averages have the K-distribution with $d = {2 * looks}$ and scale "
        f"{scale}. What is the scale $b$ of a single look?",
        check=Number(
            answer=lambda: scale * root,
            rule=EXACT,
            start="Write the scale of the averaged data in terms of b and the number of looks.",
            slips=[
                Slip(lambda: scale, "That is the scale after averaging, which changed it."),
                Slip(
                    lambda: scale / root,
                    "That is smaller still. Averaging made the scale smaller, so undo that.",
                ),
                Slip(
                    lambda: scale * looks,
                    "That has the factor by which the square of the scale changes.",
                ),
                Slip(
                    lambda: scale * math.sqrt(2 * looks),
                    "That uses the root of d. The number of looks is only half of d.",
                ),
            ],
        ),
        why=rf"Averaging $L$ looks turns the scale $b$ into $b/\sqrt{{L}}$. Multiply to undo it: "
        rf"$b = {scale} \cdot \sqrt{{{looks}}} = {scale * root}$.",
    )


QUICK = {
    "fitting-quick-log-likelihood": _log_likelihood,
    "fitting-quick-interval": _interval,
    "fitting-quick-scale": _scale,
    "fitting-quick-p-value": _P_VALUE,
    "fitting-quick-looks": _looks,
}
