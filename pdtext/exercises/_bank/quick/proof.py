"""Quick questions for "The Laplace-transform proof"."""

import sympy

from pdtext import symbolic
from pdtext.exercises._judges import Array, Choice, Expression, Number, Slip
from pdtext.exercises._versions import Quick, versions

B, beta, r, t = sympy.symbols("B beta r t", positive=True)


@versions((5,), (4,), (6,), (7,), (8,), (9,))
def _index(nu: int) -> Quick:
    right = f"$t\\,u_{nu - 1}$"
    options = [
        (f"$u_{nu - 1}$", "The chain rule also brings the derivative of t^2 - 1."),
        (
            f"${2 * (nu - 1)}t\\,u_{nu - 1}$",
            "That number cancels against the constant below the line.",
        ),
        (f"$t\\,u_{{{nu + 1}}}$", "A derivative lowers the power of t^2 - 1, and so the index."),
    ]
    place = nu % 4
    return Quick(
        ask=r"Let $u_\nu(t) = (t^2 - 1)^{\nu - 1}/(2^\nu\,\Gamma(\nu))$. What is the derivative of "
        f"$u_{nu}$?",
        check=Choice(dict([*options[:place], (right, None), *options[place:]])),
        why=f"The chain rule brings the factor ${2 * (nu - 1)}t$. The constant of $u_{nu}$ is "
        f"{2 * (nu - 1)} times smaller than that of $u_{nu - 1}$, so only the $t$ is left.",
    )


@versions((2,), (3,), (4,), (5,), (6,), (7,))
def _derivative(power: int) -> Quick:
    lower = "" if power == 2 else f"^{power - 1}"
    return Quick(
        ask=f"For $t > 1$, the function $(t^2 - 1)^{power}$ has the Laplace transform $F(r)$. "
        r"Which function has the transform $r\,F(r)$? Give an expression in `t`.",
        check=Expression(
            answer=lambda: sympy.diff((t**2 - 1) ** power, t),
            symbols={"t": (1.1, 2.0)},
            slips=[
                Slip(
                    lambda: power * (t**2 - 1) ** (power - 1),
                    "By the chain rule, multiply by the derivative of t^2 - 1 too.",
                ),
                Slip(
                    lambda: t * (t**2 - 1) ** power, "A factor r is a derivative, not a factor t."
                ),
            ],
        ),
        why="The function is 0 at $t = 1$, so the factor $r$ means its derivative. By the chain "
        rf"rule that is ${2 * power}t\,(t^2 - 1){lower}$.",
    )


@versions((5, 1), (5, 2), (6, 1), (6, 2), (7, 1), (7, 3))
def _product(n: int, h: int) -> Quick:
    # The two terms of derivative n - 1 that feed the term with h pairs in derivative n.
    first, second = (int(symbolic.bessel_number(n - 1, pairs)) for pairs in (h - 1, h))
    power, drop = n - 2 * h, n - h

    def term(factor: int, power: int, drop: int) -> str:
        variable = {0: "", 1: "t"}.get(power, f"t^{power}")
        return rf"{'' if factor == 1 else factor}{variable}\,u_{{\nu-{drop}}}"

    left, right = term(first, power + 1, drop), term(second, power - 1, drop - 1)
    return Quick(
        ask=r"The derivative of each function $u_\nu$ is $t\,u_{\nu-1}$. Differentiate "
        f"${left} + {right}$. What is the coefficient of ${term(1, power, drop)}$ in the result?",
        check=Number(
            answer=lambda: symbolic.bessel_number(n, h),
            slips=[
                Slip(lambda: second, "The first term gives some too, from its power of t."),
                Slip(lambda: first * (power + 1), "The second term gives some too, from its u."),
                Slip(lambda: first + second, "Differentiating a power brings down its exponent."),
            ],
        ),
        why=f"Differentiating the power of $t$ in the first term gives {first * (power + 1)}. "
        f"Differentiating $u$ in the second gives {second}. Their sum is the Bessel number "
        f"$B({n}, {h}) = {first * (power + 1) + second}$.",
    )


@versions((7, 2), (8, 3), (6, 1), (9, 2), (10, 4), (11, 3))
def _pairs(n: int, h: int) -> Quick:
    return Quick(
        ask=f"Each of {n} derivatives either brings out a factor $t$, or removes one that an "
        f"earlier one brought out. The number that remove a factor is {h}. What is the exponent "
        "of $t$ at the end?",
        check=Number(
            answer=lambda: n - 2 * h,
            slips=[
                Slip(lambda: n - h, "That many factors were brought out. Some were then removed."),
                Slip(lambda: h, "That is the number of pairs. The singles leave the factors t."),
            ],
        ),
        why=f"Of the {n} derivatives, {n - h} bring out a factor $t$. Taking away {h} leaves "
        f"{n - 2 * h}, one for each derivative that is in no pair.",
    )


@versions((3, 3), (3, 4), (5, 2), (2, 5), (4, 3), (5, 3))
def _redo(d: int, n: int) -> Quick:
    beta = (n - 1) * (d - 1) // 2
    return Quick(
        ask=rf"To find the density of $PD({d}, {n})$, we differentiate $u_{{\beta + n}}$, which "
        "is a constant times a power of $t^2 - 1$. Give a list of two numbers: the exponent of "
        "that power, and how many times we differentiate.",
        check=Array(
            answer=lambda: [beta + n - 1, n],
            slips=[
                Slip(lambda: [beta + n, n], "The exponent of u is 1 less than its index."),
                Slip(lambda: [beta + n - 1, n // 2], "There is one derivative for each step."),
            ],
        ),
        why=rf"Here $\beta = {beta}$, so the index is {beta + n}, and the exponent {beta + n - 1}. "
        f"The spare factor is $r^{n}$, so we differentiate {n} times.",
    )


@versions((4,), (5,), (6,), (7,), (8,), (9,))
def _orders(power: int) -> Quick:
    s = power // 2
    return Quick(
        ask=rf"To transform $t^{power}\,(t^2 - 1)^{{\nu - 1}}$, we write each $t^2$ as "
        "$(t^2 - 1) + 1$, and multiply out. Each power of $t^2 - 1$ then gives one Bessel "
        "function. How many different orders appear?",
        check=Number(
            answer=lambda: s + 1,
            slips=[
                Slip(lambda: s, "A binomial to the power s has one more term than s."),
                Slip(lambda: power + 1, "Count the factors t^2, not the factors t."),
            ],
        ),
        why=f"There are {s} factors $t^2$, and a binomial to the power {s} has {s + 1} terms. A "
        "factor $t$ that is left over raises every order by one, and adds no term.",
    )


QUICK = {
    "proof-quick-index": _index,
    "proof-quick-derivative": _derivative,
    "proof-quick-product": _product,
    "proof-quick-pairs": _pairs,
    "proof-quick-redo": _redo,
    "proof-quick-orders": _orders,
}
