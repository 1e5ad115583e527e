"""Quick questions for "Fitting a walk"."""

import math

from pdtext.exercises._judges import Choice, Number, Slip
from pdtext.exercises._versions import Quick, versions


@versions((0.6, 0.9), (0.2, 0.8), (0.7, 0.8), (0.3, 0.6), (0.4, 0.9), (0.1, 0.7))
def _log_likelihood(first: float, second: float) -> Quick:
    a, b = 2 * first, 2 * second
    return Quick(
        ask=rf"$PD(2, 3, 1)$ has the density $\omega(r) = 2r$. Two chains have the distances "
        f"{first} and {second}. What is the log-likelihood of $q = 1$? Use natural logarithms.",
        check=Number(
            answer=lambda: math.log(a * b),
            slips=[
                Slip(lambda: a * b, "That is the likelihood. Take its logarithm."),
                Slip(lambda: math.log(a + b), "Add the logarithms, and not the densities."),
                Slip(lambda: math.log10(a * b), "Use the logarithm to base e, not base 10."),
            ],
        ),
        why=rf"The densities are {a:g} and {b:g}, so $\ell(1) = \log {a:g} + \log {b:g} \approx "
        f"{math.log(a * b):.4g}$.",
    )


@versions((30, 0.2), (25, 0.5), (12, 0.1), (15, 0.25), (18, 0.4), (21, 0.3))
def _interval(top: int, error: float) -> Quick:
    return Quick(
        ask=f"A log-likelihood peaks at the height {top}, and the standard error of $q$ is "
        f"{error}. What is the height of the log-likelihood at the two ends of the 95% interval?",
        check=Number(
            answer=lambda: top - 1.92,
            slips=[
                Slip(lambda: top - 1.96, "1.96 is a value of Z. The drop is half its square."),
                Slip(lambda: top - 3.84, "The drop is only half the square of 1.96."),
                Slip(lambda: 0.95 * top, "Only differences of log-likelihoods matter, not ratios."),
                Slip(
                    lambda: top - 1.96 * error,
                    "A standard error is a distance along the q axis. The drop does not use it.",
                ),
            ],
        ),
        why=f"The interval ends where the curve has fallen by 1.92, at {top - 1.92:.2f}. The "
        "standard error affects how far you must go to fall so much, but not the fall.",
    )


@versions((2, 0.5, 18), (1, 2, 100), (3, 1.5, 144), (2, 0.25, 49), (1, 1.5, 108), (3, 2, 300))
def _scale(d: int, shape: float, mean_square: int) -> Quick:
    square = mean_square / (2 * shape * d)
    return Quick(
        ask=f"A K-distribution has $d = {d}$, the shape $m = {shape}$ and the mean square "
        rf"$\langle R^2 \rangle = {mean_square}$. What is its scale $b$?",
        check=Number(
            answer=lambda: math.sqrt(square),
            slips=[
                Slip(lambda: square, "That is the square of the scale."),
                Slip(lambda: math.sqrt(2 * square), "Each coordinate has the variance 2T, not T."),
            ],
        ),
        why=rf"$\langle R^2 \rangle = 2b^2md$, so $b^2 = {mean_square}/{2 * shape * d:g} = "
        f"{square:g}$ and $b = {math.sqrt(square):g}$.",
    )


_P_VALUE = Quick(
    ask="A chi-square test of a fitted law gives a p-value that is not small. What may you "
    "conclude?",
    check=Choice(
        {
            "The law is right.": "Many laws can pass the same test, and more data may reject it.",
            "The p-value is the chance that the law is right.": "A p-value assumes that the law "
            "is right. It is a chance for the data, and not for the law.",
            "The counts in the bins differ from the law no more than chance allows.": None,
            "The law can be trusted far out in its tail.": "The last bin lumps the largest "
            "values together, so the test hardly sees how large they are.",
        }
    ),
    why="The test found no fault in the counts. It cannot prove a law, and it says little about "
    "what happens inside a bin, such as the last one.",
)

QUICK = {
    "fitting-quick-log-likelihood": _log_likelihood,
    "fitting-quick-interval": _interval,
    "fitting-quick-scale": _scale,
    "fitting-quick-p-value": _P_VALUE,
}
