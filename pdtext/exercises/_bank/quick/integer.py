"""Quick questions for the chapter "Every integer q"."""

import math

import sympy as sp

from pdtext import _exact
from pdtext.exercises._judges import Number, Slip
from pdtext.exercises._versions import Quick, versions

d, rho = sp.symbols("d rho")


@versions((9, 4), (8, 7), (12, 5), (7, 9), (15, 3), (6, 6))
def _last_weight(first: int, second: int) -> Quick:
    a, b, last = first / 10, second / 10, (10 - first - second) / 10
    return Quick(
        ask=f"A density is a signed mixture of three densities. Two of the weights are {a} and "
        f"{b}. What is the third?",
        check=Number(
            answer=lambda: last,
            slips=[
                Slip(lambda: -last, "In a signed mixture a weight may be negative."),
                Slip(lambda: -a - b, "The weights add up to the total probability, not to 0."),
            ],
        ),
        why="Each density integrates to 1, and so does the mixture. So the weights add up to 1, "
        f"and the third is $1 - {a} - {b} = {last}$.",
    )


@versions((3, 5, 5), (2, 4, 4), (4, 5, 8), (3, 6, 4), (5, 7, 7), (2, 5, 6))
def _count(d: int, n: int, q: int) -> Quick:
    m = q - d + 1
    last = n * m // 2
    return Quick(
        ask=rf"The signed mixture for $PD({d}, {n}, {q})$ runs from $h = 0$ to "
        r"$H = \lfloor nm/2 \rfloor$, where $m = q - d + 1$. How many weights has it?",
        check=Number(
            answer=lambda: _exact.weight_count(d, n, q),
            slips=[
                Slip(lambda: last, "That is H. Count h = 0 too."),
                Slip(lambda: n * m + 1, "Halve nm, and round down."),
                Slip(lambda: n * (m - 1) // 2 + 1, "Measure q from d - 1, not from d."),
            ],
        ),
        why=rf"Here $m = {m}$, so $H = \lfloor {n * m}/2 \rfloor = {last}$. From 0 to {last} there "
        f"are {last + 1} values of $h$.",
    )


@versions((5, 1), (6, 1), (7, 1), (8, 1), (7, 3), (9, 1))
def _derivative(order: int, pairs: int) -> Quick:
    count = _exact.bessel_number(order, pairs)
    return Quick(
        ask=r"Term $i$ of $D^\ell u_\mu$ is $(-1)^i B(\ell, i)\, z^{\ell-2i}\, u_{\mu+\ell-i}$, "
        r"where $B(\ell, i) = \ell!/(i!\,(\ell-2i)!\,2^i)$. In "
        rf"$D^{order} u_\mu$, what number multiplies the term with $u_{{\mu+{order - pairs}}}$?",
        check=Number(
            answer=lambda: -count,
            slips=[
                Slip(lambda: count, "The size is right. Is i even or odd?"),
                Slip(lambda: -count * 2**pairs, "Divide by 2^i as well."),
                Slip(lambda: -math.comb(order, pairs), "Count pairs, not single derivatives."),
            ],
        ),
        why=rf"The index tells us that $i = {pairs}$. This is odd, so the number is "
        f"$-B({order}, {pairs}) = -{count}$.",
    )


@versions((5,), (12,), (3,), (10,), (7,), (14,))
def _digits(lost: int) -> Quick:
    return Quick(
        ask=f"Terms of both signs add up to about 1, but their sizes add up to $10^{{{lost}}}$. A "
        "computer keeps 16 digits of each. About how many digits of the sum are right?",
        check=Number(
            answer=lambda: 16 - lost,
            slips=[
                Slip(lambda: lost, "That is how many digits are lost."),
                Slip(lambda: 16, "Each term has 16 digits, but the leading ones cancel."),
            ],
        ),
        why=rf"The rounding errors come to about $10^{{{lost}}} \times 10^{{-16}} = "
        f"10^{{{lost - 16}}}$. That leaves {16 - lost} digits of a sum near 1.",
    )


QUICK = {
    "integer-quick-last-weight": _last_weight,
    "integer-quick-count": _count,
    "integer-quick-derivative": _derivative,
    "integer-quick-digits": _digits,
}
