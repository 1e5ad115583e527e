"""Quick questions for appendix E."""

import sympy

from pdtext.exercises._judges import Choice, Number, Slip
from pdtext.exercises._versions import Quick, versions


@versions((3, 2), (2, 2), (3, 3), (4, 2), (2, 4), (6, 2))
def _free(d: int, n: int) -> Quick:
    a = n * (d + 1) // 2
    return Quick(
        ask=rf"What is the characteristic function of $PG({d}, {n}, {d})$ at $\rho = 1$?",
        check=Number(
            answer=lambda: sympy.Rational(1, 2**a),
            slips=[
                Slip(lambda: 2**a, "The exponent is negative. A mean of cosines cannot exceed 1."),
                Slip(
                    lambda: 2 ** (-a / n), "That is for one step. Each step brings such a factor."
                ),
                Slip(lambda: 4.0**-a, "The exponent is half of n(d + 1)."),
            ],
        ),
        why=rf"Here $1 + \rho^2 = 2$ and $n(d + 1)/2 = {a}$, so it is $2^{{-{a}}}$.",
    )


@versions((6, 2), (6, 3), (8, 2), (12, 4), (10, 5), (9, 3))
def _stretch(zero: int, factor: int) -> Quick:
    return Quick(
        ask=rf"A cloud's characteristic function first reaches 0 at $\rho = {zero}$. The cloud is "
        rf"enlarged by the factor {factor}. At which $\rho$ does the new function first reach 0?",
        check=Number(
            answer=lambda: zero // factor,
            slips=[
                Slip(lambda: zero * factor, "A wider cloud makes the cosines cancel sooner."),
                Slip(lambda: zero, "Enlarging the cloud changes the coordinate inside the cosine."),
            ],
        ),
        why=rf"The new function is $\Phi({factor}\rho)$, which is 0 when ${factor}\rho = {zero}$.",
    )


_RADIUS = Quick(
    ask=r"The series $1 - 3\rho^2 + 6\rho^4 - \cdots$ is that of the characteristic function "
    r"$(1 + \rho^2)^{-3}$. What is true at $\rho = 2$?",
    check=Choice(
        {
            "The series converges slowly to $1/125$.": "Its terms grow, so it cannot converge.",
            "The function is $1/125$, and the series diverges.": None,
            "The characteristic function does not exist.": (
                "It is a mean of cosines, which exists for every rho."
            ),
        }
    ),
    why=r"The function exists for every $\rho$, but its series represents it only for $\rho < 1$.",
)

QUICK = {"cf-quick-free": _free, "cf-quick-stretch": _stretch, "cf-quick-radius": _RADIUS}
