"""Quick questions for "The connection"."""

import math

import sympy
from scipy import special

from pdtext.exercises._judges import Expression, Number, Slip
from pdtext.exercises._versions import Quick, versions

c, r, t = sympy.symbols("c r t", positive=True)


@versions((3, 2, 12), (2, 3, 10), (4, 2, 20), (5, 3, 30), (3, 1, 9), (4, 3, 28))
def _long_path(n: int, q: int, total: int) -> Quick:
    return Quick(
        ask=f"A free walk takes {n} steps, whose lengths are gamma of shape {q}. Its path turns "
        f"out to be {total} long. Given that, what is the mean length of its first step?",
        check=Number(
            answer=lambda: total / n,
            slips=[
                Slip(lambda: q, "That was the mean before you knew the total. The steps grow too."),
                Slip(lambda: 1 / n, "That is the step's mean share. Multiply by the total."),
            ],
        ),
        why=f"The total says nothing about the shares, so the first share still has the mean "
        f"$1/{n}$. The step is that share of {total}.",
    )


@versions((2, 2), (3, 1), (5, 1), (4, 2), (3, 3), (5, 2))
def _moment(n: int, q: int) -> Quick:
    shape = n * q
    return Quick(
        ask=rf"You know $\langle R_G^3 \rangle$ for the free walk $PG(3, {n}, {q})$. By what "
        rf"number must you divide it to get $\langle R_D^3 \rangle$ for $PD(3, {n}, {q})$?",
        check=Number(
            answer=lambda: special.poch(shape, 3),
            slips=[
                Slip(lambda: shape**3, "The mean of the cube of S is not the cube of its mean."),
                Slip(
                    lambda: special.poch(q, 3), "Use the shape of the whole path, not of one step."
                ),
                Slip(lambda: shape, "The distances are cubed, so the total length is cubed too."),
            ],
        ),
        why=rf"The total length has the shape $nq = {shape}$, so $\langle S^3 \rangle = "
        rf"{shape} \cdot {shape + 1} \cdot {shape + 2}$.",
    )


@versions((4, 5, 3), (5, 2, 1), (6, 4, 1), (4, 7, 2), (5, 3, 2), (7, 5, 4))
def _substitute(power: int, a: int, b: int) -> Quick:
    factor = "" if b == 1 else b
    return Quick(
        ask=rf"Let $p(r) = {a} - {factor}r^2$. Write $t^{power}\,p(1/t)$ as an expression in `t`.",
        check=Expression(
            answer=lambda: a * t**power - b * t ** (power - 2),
            symbols={"t": (1.1, 3.0)},
            slips=[
                Slip(lambda: t**power * (a - b * t**2), "Write 1/t in place of r, not t."),
                Slip(lambda: a - b / t**2, "That is p(1/t). Now multiply by the power of t."),
                Slip(lambda: t**power / (a - b * t**2), "Only r is replaced. Do not invert p."),
            ],
        ),
        why=rf"First, $p(1/t) = {a} - {b}/t^2$. Multiplying each term by $t^{power}$ gives "
        rf"${a}t^{power} - {factor}t^{power - 2}$.",
    )


@versions((12, 3), (6, 2), (18, 3), (48, 4), (10, 2), (72, 4))
def _undo(factor: int, j: int) -> Quick:
    left = factor // math.factorial(j)
    return Quick(
        ask=r"For $t > 1$, the function $(t - 1)^j/j!$ has the Laplace transform $e^{-r}/r^{j+1}$. "
        rf"Which function has the transform ${factor}\,e^{{-r}}/r^{j + 1}$? Give an expression "
        "in `t`.",
        check=Expression(
            answer=lambda: left * (t - 1) ** j,
            symbols={"t": (1.1, 4.0)},
            slips=[
                Slip(lambda: factor * (t - 1) ** j, "Remember to divide by j!."),
                Slip(
                    lambda: left * (t - 1) ** (j + 1) / (j + 1), "The power of r is j + 1, not j."
                ),
                Slip(lambda: left * t**j, "The function is a power of t - 1, not of t."),
            ],
        ),
        why=f"Here $j = {j}$. The constant stays in front, so the function is "
        f"${factor}(t - 1)^{j}/{j}! = {left}(t - 1)^{j}$.",
    )


@versions((2,), (3,), (4,), (5,), (6,), (8,))
def _order(power: int) -> Quick:
    return Quick(
        ask=r"The Laplace transform of $(t^2 - 1)^{\nu - 1}$, on $t > 1$, is a power of $r$ times "
        r"$K_{\nu - 1/2}(r)$, times a constant. What is the order of $K$ for "
        f"$(t^2 - 1)^{power}$?",
        check=Number(
            answer=lambda: power + 1 / 2,
            slips=[
                Slip(lambda: power - 1 / 2, "The exponent is nu - 1, not nu. Find nu first."),
                Slip(lambda: power + 1, "That is nu. The order is 1/2 less."),
            ],
        ),
        why=rf"Here $\nu - 1 = {power}$, so $\nu = {power + 1}$. The order is ${2 * power + 1}/2$.",
    )


QUICK = {
    "connection-quick-long-path": _long_path,
    "connection-quick-moment": _moment,
    "connection-quick-substitute": _substitute,
    "connection-quick-undo": _undo,
    "connection-quick-order": _order,
}
