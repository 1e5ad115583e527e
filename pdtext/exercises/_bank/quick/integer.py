"""Quick questions for the chapter "Every integer q"."""

import math
from fractions import Fraction

from pdtext import _exact
from pdtext.exercises._judges import EXACT, Number, Slip
from pdtext.exercises._versions import Quick, versions


@versions(
    *[(9, 4), (8, 7), (12, 5), (7, 9), (15, 3), (6, 6)],
    first=range(6, 31),
    second=range(3, 19),
    where=lambda first, second: first + second > 10 and first % 10 and second % 10,
)
def _last_weight(first: int, second: int) -> Quick:
    a, b, given = first / 10, second / 10, Fraction(first + second, 10)
    return Quick(
        ask=f"A density is a signed mixture of three densities. Two of the weights are {a} and "
        f"{b}. What is the third?",
        check=Number(
            answer=lambda: 1 - given,
            rule=EXACT,
            start="Ask what the weights must add up to, if the mixture is to be a density.",
            slips=[
                Slip(lambda: given - 1, "The size is right. In a signed mixture, check the sign."),
                Slip(lambda: -given, "That makes the weights add up to 0. What should they make?"),
                Slip(lambda: given, "That is the sum of the two. What must all three add up to?"),
                Slip(lambda: 0, "The two weights already add up to more than 1."),
            ],
        ),
        why="Each density integrates to 1, and so does the mixture. So the weights add up to 1, "
        f"and the third is $1 - {a} - {b} = {float(1 - given):g}$.",
    )


@versions(
    *[(3, 5, 5), (2, 4, 4), (4, 5, 8), (3, 6, 4), (5, 7, 7), (2, 5, 6)],
    d=range(2, 5),
    n=range(3, 16),
    q=range(3, 13),
    where=lambda d, n, q: d < q <= d + 8,
)
def _count(d: int, n: int, q: int) -> Quick:
    m = q - d + 1
    last = n * m // 2
    slips = [
        Slip(lambda: last, "That is H. Count h = 0 too."),
        Slip(lambda: m, "That is m. Now find H."),
        Slip(lambda: n * m, "That is nm. Now find H."),
        Slip(lambda: n * m + 1, "That is the count from 0 to nm. Halve nm, and round down."),
        Slip(lambda: n * (m - 1) // 2 + 1, "That is what m = q - d would give. Add the 1 to m."),
    ]
    if n * m % 2:
        slips += [
            Slip(lambda: last + 2, "That rounds nm/2 up. The brackets mean: round down."),
            Slip(lambda: n * m / 2 + 1, "A count is a whole number. Round nm/2 down."),
        ]
    return Quick(
        ask=rf"The signed mixture for $PD({d}, {n}, {q})$ runs from $h = 0$ to "
        r"$H = \lfloor nm/2 \rfloor$, where $m = q - d + 1$. How many weights has it?",
        check=Number(
            answer=lambda: last + 1,
            rule=EXACT,
            work_out=["floor"],
            start="The numbers in PD are d, n and q, in that order. Find m first.",
            slips=slips,
        ),
        why=rf"Here $m = {q} - {d} + 1 = {m}$, so $H = \lfloor {n} \cdot {m}/2 \rfloor = {last}$. "
        f"From 0 to {last} there are ${last} + 1 = {last + 1}$ values of $h$.",
    )


@versions(
    *[(5, 1), (6, 1), (7, 1), (8, 1), (7, 3), (9, 1)],
    order=range(4, 25),
    pairs=range(1, 5),
    where=lambda order, pairs: (
        2 * pairs <= order and math.perm(order, 2 * pairs) < 400_000 and (pairs == 1 or order <= 12)
    ),
)
def _derivative(order: int, pairs: int) -> Quick:
    sign = (-1) ** pairs
    number = sign * _exact.bessel_number(order, pairs)
    slips = [
        Slip(lambda: -number, "The size is right. Is i even or odd?"),
        Slip(lambda: pairs, "That is i. Now put it into the formula for the term."),
        Slip(lambda: number * 2**pairs, "That is 2^i times too large. Divide by 2^i as well."),
        Slip(
            lambda: sign * math.comb(order, pairs),
            "That has the size of a binomial coefficient. Use the formula for B.",
        ),
        Slip(
            lambda: sign * math.comb(order, pairs) / 2**pairs,
            "That is what (l - i)! would give, in place of (l - 2i)!.",
        ),
    ]
    if pairs > 1:
        slips.append(Slip(lambda: number * math.factorial(pairs), "Divide that by i! as well."))
    if 2 * (pairs + 1) <= order:
        advice = f"That belongs to the term i = {pairs + 1}. The first term has i = 0."
        slips.append(Slip(lambda: -sign * _exact.bessel_number(order, pairs + 1), advice))
    return Quick(
        ask=r"Term $i$ of $D^\ell u_\mu$ is $(-1)^i B(\ell, i)\, z^{\ell-2i}\, u_{\mu+\ell-i}$, "
        r"where $B(\ell, i) = \ell!/(i!\,(\ell-2i)!\,2^i)$. In "
        rf"$D^{{{order}}} u_\mu$, what number multiplies the term with "
        rf"$u_{{\mu+{order - pairs}}}$?",
        check=Number(
            answer=lambda: number,
            rule=EXACT,
            start="Compare the index of u with that in the general term, to find i.",
            slips=slips,
        ),
        why=rf"The index tells us that $i = {order} - {order - pairs} = {pairs}$. This is "
        rf"{'odd' if pairs % 2 else 'even'}, so the number is ${'-' if pairs % 2 else ''}"
        rf"\frac{{{order}!}}{{{pairs}! \cdot {order - 2 * pairs}! \cdot {2**pairs}}} = {number}$.",
    )


@versions(
    *[(lost, 16) for lost in (5, 12, 3, 10, 7, 14)],
    lost=range(2, 31),
    kept=(7, 16, 19, 34, 50),
    where=lambda lost, kept: lost + 2 <= kept != 2 * lost,
)
def _digits(lost: int, kept: int) -> Quick:
    return Quick(
        ask=f"Terms of both signs add up to about 1, but their sizes add up to $10^{{{lost}}}$. A "
        f"computer keeps {kept} digits of each. About how many digits of the sum are right?",
        check=Number(
            answer=lambda: kept - lost,
            rule=EXACT,
            start="Ask how large the rounding errors are, in terms of that size.",
            slips=[
                Slip(lambda: lost, "That is how many digits are lost. How many are left?"),
                Slip(lambda: kept, f"Each term has {kept} digits, but the leading ones cancel."),
                Slip(lambda: kept + lost, "That is more digits than the computer keeps."),
                Slip(
                    lambda: kept - lost - 1,
                    f"That is what losing {lost + 1} digits leaves. Each factor of 10 costs one.",
                ),
                Slip(lambda: lost - kept, "That is the error's exponent. Give a count of digits."),
                Slip(
                    lambda: 10.0 ** (lost - kept),
                    "That is the size of the error, which is right. Now count the digits above it.",
                ),
            ],
        ),
        why=rf"The rounding errors come to about $10^{{{lost}}} \times 10^{{-{kept}}} = "
        f"10^{{{lost - kept}}}$. In a sum near 1, the number of right digits is about "
        f"${kept} - {lost} = {kept - lost}$.",
    )


QUICK = {
    "integer-quick-last-weight": _last_weight,
    "integer-quick-count": _count,
    "integer-quick-derivative": _derivative,
    "integer-quick-digits": _digits,
}
