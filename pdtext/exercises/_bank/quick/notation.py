"""Quick questions for "The two walks"."""

import math
from fractions import Fraction

from scipy import stats

from pdtext.exercises._judges import Choice, Number, Slip
from pdtext.exercises._versions import Quick, versions


@versions((3, 5, 2), (2, 4, 3), (4, 3, 5), (3, 7, 4), (5, 2, 3), (2, 6, 4))
def _total(d: int, n: int, shape: int) -> Quick:
    return Quick(
        ask=f"A gamma length of shape $q$ has mean $q$. What is the mean length of the whole path "
        f"of $PG({d}, {n}, {shape})$?",
        check=Number(
            answer=lambda: n * shape,
            slips=[
                Slip(lambda: d * shape, "The first number is the dimension. The order is d, n, q."),
                Slip(lambda: 1, "This walk is free: nothing fixes its total."),
            ],
        ),
        why=f"There are $n = {n}$ steps, each of mean $q = {shape}$. The dimension plays no part.",
    )


@versions((2, 5, 3), (3, 4, 1), (1, 2, 7), (6, 1, 3), (4, 5, 7), (2, 1, 2))
def _share(first: int, second: int, third: int) -> Quick:
    total = first + second + third
    return Quick(
        ask=f"To make a Pearson-Dirichlet walk of three steps, you draw the gamma lengths {first}, "
        f"{second} and {third}. How long is the walk's first step?",
        check=Number(
            answer=lambda: first / total,
            slips=[
                Slip(lambda: first, "That is the free walk's step. These must add up to 1."),
                Slip(lambda: first / (second + third), "Divide by the sum of all three."),
            ],
        ),
        why=f"The sum is {total}, so the first share is ${first}/{total}$.",
    )


@versions((3, 5), (2, 4), (4, 3), (2, 6), (3, 8), (5, 4))
def _beta(d: int, n: int) -> Quick:
    return Quick(
        ask=rf"Find $\beta = (n - 1)(d - 1)/2$ for the walk $PD({d}, {n})$.",
        check=Number(
            answer=lambda: (n - 1) * (d - 1) / 2,
            slips=[
                Slip(lambda: n * (d - 1) / 2, "The first step does not count."),
                Slip(lambda: (n - 1) * (d - 1), "That is twice beta."),
            ],
        ),
        why=rf"Here $d = {d}$ and $n = {n}$, so $\beta = {n - 1} \cdot {d - 1}/2$.",
    )


@versions((3,), (5,), (7,), (9,), (11,), (13,))
def _gamma(halves: int) -> Quick:
    a = Fraction(halves, 2)
    return Quick(
        ask=rf"Use the rule $\Gamma(a + 1) = a\,\Gamma(a)$ to find $\Gamma({a + 2})/\Gamma({a})$.",
        check=Number(
            answer=lambda: math.gamma(a + 2) / math.gamma(a),
            slips=[
                Slip(lambda: float((a + 2) * (a + 1)), "Each factor is 1 less than the argument."),
                Slip(lambda: float(a + 1), "Use the rule twice."),
            ],
        ),
        why=rf"$\Gamma({a + 2}) = ({a + 1})\,\Gamma({a + 1}) = ({a + 1})({a})\,\Gamma({a})$.",
    )


@versions((2, 3), (4, 2), (3, 3), (5, 2), (4, 3), (6, 2))
def _moment(shape: int, k: int) -> Quick:
    factors = range(shape, shape + k)
    product = r" \cdot ".join(map(str, factors))
    return Quick(
        ask=rf"A step's length $X$ has the law $\gamma({shape}, 1)$, whose moments are "
        rf"$\langle X^k \rangle = (q)_k$. Find $\langle X^{k} \rangle$.",
        check=Number(
            answer=lambda: math.prod(factors),
            slips=[
                Slip(lambda: shape**k, "That is a power of the mean. Each factor is 1 larger."),
                Slip(lambda: math.perm(shape, k), "The factors go up, not down."),
                Slip(lambda: math.prod(factors) * (shape + k), "That has one factor too many."),
            ],
        ),
        why=f"Start at {shape} and multiply {k} factors, going up: ${product}$.",
    )


@versions((5, 3), (2, 3), (7, 2), (4, 2), (9, 4), (6, 5))
def _doubling(a: int, k: int) -> Quick:
    half = Fraction(a, 2)
    return Quick(
        ask=f"By the doubling rule, $({a})_{{{2 * k}}} = 4^{k} ({half})_{k} (x)_{k}$ for some "
        "$x > 0$. What is $x$?",
        check=Number(
            answer=lambda: (a + 1) / 2,
            slips=[
                Slip(lambda: a + 1, "A 2 has been taken out of every factor."),
                Slip(lambda: a / 2 + 1, "Add 1 first, and then halve."),
            ],
        ),
        why=f"The second set of alternate factors starts at {a + 1}, and each is halved.",
    )


@versions((2, 2), (2, 4), (1, 2), (3, 6), (1, 3), (3, 2))
def _share_moment(a: int, b: int) -> Quick:
    return Quick(
        ask=r"The law $\mathrm{Beta}(a, b)$ has the moments $(a)_k/(a + b)_k$. What is the mean "
        rf"square of $\mathrm{{Beta}}({a}, {b})$?",
        check=Number(
            answer=lambda: stats.beta.moment(2, a, b),
            slips=[
                Slip(lambda: a / (a + b), "That is the mean. Take k = 2."),
                Slip(lambda: (a / (a + b)) ** 2, "That is the square of the mean."),
            ],
        ),
        why=rf"It is $({a})_2/({a + b})_2 = ({a} \cdot {a + 1})/({a + b} \cdot {a + b + 1})$.",
    )


_WHICH_CURVE = Quick(
    ask="The endpoints of a walk in the plane are most crowded at the start, and thin out to "
    r"nothing at the rim. Which curve is $\omega$, the density of the distance?",
    check=Choice(
        {
            "One that is highest at the start, and falls to the rim.": (
                "That is the density of the position. The smallest rings hold almost no ground."
            ),
            "One that rises from zero to a hump, and falls to the rim.": None,
            "One that rises from zero all the way to the rim.": (
                "The rings do grow, but the outermost ones are nearly empty."
            ),
        }
    ),
    why=r"$\omega$ is the crowding times the length of the ring. The ring vanishes at the start, "
    "and the crowding at the rim.",
)


@versions((2, 6), (4, 8), (5, 6), (3, 18), (2, 10), (10, 8))
def _stretch(length: int, tenths: int) -> Quick:
    value = tenths / 10
    return Quick(
        ask=rf"A walk of length 1 in space has $\omega(1/2) = {value:g}$. It is magnified to the "
        f"length {length}. What is the density of its distance at $r = {length / 2:g}$?",
        check=Number(
            answer=lambda: value / length,
            slips=[
                Slip(lambda: value, "A wider curve must also be lower, to keep its area."),
                Slip(lambda: value / length**3, "That factor suits a density per unit volume."),
                Slip(lambda: value * length, "Stretching spreads the probability out."),
            ],
        ),
        why=f"Here $r/l = 1/2$, and a density per unit length is divided by $l = {length}$.",
    )


QUICK = {
    "notation-quick-total": _total,
    "notation-quick-share": _share,
    "notation-quick-beta": _beta,
    "notation-quick-gamma": _gamma,
    "notation-quick-moment": _moment,
    "notation-quick-doubling": _doubling,
    "notation-quick-share-moment": _share_moment,
    "notation-quick-which-curve": _WHICH_CURVE,
    "notation-quick-stretch": _stretch,
}
