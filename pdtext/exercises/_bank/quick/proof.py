"""Quick questions for "The Laplace-transform proof"."""

import sympy

from pdtext._exact.mixtures import bessel_number
from pdtext.exercises._judges import EXACT, Array, Choice, Expression, Number, Slip
from pdtext.exercises._versions import Quick, versions

r, t = sympy.symbols("r t", positive=True)


@versions((5,), (4,), (6,), (7,), (8,), (9,), (10,), nu=range(3, 39))
def _index(nu: int) -> Quick:
    lower, factor = f"u_{{{nu - 1}}}", 2 * (nu - 1)
    options: list[tuple[str, str | None]] = [
        (f"${lower}$", "The chain rule also brings the derivative of $t^2 - 1$."),
        (rf"${factor}t\,{lower}$", "That number cancels against the constant below the line."),
        (rf"$t\,u_{{{nu + 1}}}$", "A derivative lowers the power of $t^2 - 1$, and so the index."),
    ]
    options.insert(nu % 4, (rf"$t\,{lower}$", None))
    return Quick(
        ask=r"Let $u_\nu(t) = (t^2 - 1)^{\nu - 1}/(2^\nu\,\Gamma(\nu))$. What is the derivative of "
        f"$u_{{{nu}}}$?",
        check=Choice(dict(options)),
        why=rf"The chain rule brings the factor ${nu - 1} \cdot 2t = {factor}t$. The constant "
        f"below the line in $u_{{{nu}}}$ is {factor} times that in ${lower}$, so only $t$ is left.",
    )


@versions(*[(power, 1) for power in range(2, 8)], power=range(2, 10), factor=range(1, 6))
def _derivative(power: int, factor: int) -> Quick:
    bracket, front = t**2 - 1, factor * power
    shown = "" if factor == 1 else factor
    lower = "(t^2 - 1)" if power == 2 else f"(t^2 - 1)^{power - 1}"
    both = "Check both factors of the chain rule: the exponent, and the derivative of t^2 - 1."
    return Quick(
        ask=f"For $t > 1$, the function ${shown}(t^2 - 1)^{power}$ has the Laplace transform "
        r"$F(r)$. Which function has the transform $r\,F(r)$? Give an expression in `t`.",
        check=Expression(
            lambda: 2 * front * t * bracket ** (power - 1),
            symbols={"t": (1.1, 2.0)},
            working={"r": (0.5, 3.0)},
            start="Recall what must be done to a function to multiply its transform by r.",
            slips=[
                Slip(
                    lambda: front * bracket ** (power - 1),
                    "By the chain rule, multiply by the derivative of t^2 - 1 too.",
                ),
                Slip(lambda: front * t * bracket ** (power - 1), both),
                Slip(lambda: 2 * factor * t * bracket ** (power - 1), both),
                Slip(
                    lambda: 2 * front * t * bracket**power,
                    "Differentiating a power also lowers its exponent.",
                ),
                Slip(
                    lambda: factor * t * bracket**power,
                    "A factor r is a derivative, not a factor t.",
                ),
                Slip(
                    lambda: factor * r * bracket**power,
                    "The letter r belongs to the transform. A factor r there is a derivative here.",
                ),
            ],
        ),
        why="The function is 0 at $t = 1$, so the factor $r$ means its derivative. By the chain "
        rf"rule that is ${front}{lower} \cdot 2t = {2 * front}t\,{lower}$.",
    )


@versions(
    *[(5, 1), (5, 2), (6, 2), (6, 1), (7, 1), (7, 3)],
    n=range(5, 25),
    h=range(1, 5),
    where=lambda n, h: n > 2 * h and bessel_number(n, h) < 10_000,
)
def _product_rule(n: int, h: int) -> Quick:
    # The two terms of derivative n - 1 that feed the term with h pairs in derivative n.
    first, second = bessel_number(n - 1, h - 1), bessel_number(n - 1, h)
    power, drop = n - 2 * h, n - h
    brought = first * (power + 1)

    def term(factor: int, power: int, drop: int) -> str:
        variable = {0: "", 1: "t"}.get(power, f"t^{{{power}}}")
        return rf"{'' if factor == 1 else factor}{variable}\,u_{{\nu-{drop}}}"

    left, right = term(first, power + 1, drop), term(second, power - 1, drop - 1)
    exponent = "Differentiating a power brings down its exponent, as it was before the derivative."
    slips = [
        Slip(lambda: second, "That is what the second term gives. Now add what the first gives."),
        Slip(lambda: brought, "That is what the first term gives. Now add what the second gives."),
        Slip(lambda: first + second, exponent),
        Slip(lambda: first * power + second, exponent),
        Slip(lambda: power + 1 + second, "The number in front of the first term is a factor too."),
        Slip(
            lambda: brought + second * (power - 1),
            "In the second term, only the derivative of u gives the term that is asked for.",
        ),
    ]
    return Quick(
        ask=r"The derivative of each function $u_\nu$ is $t\,u_{\nu-1}$. Differentiate "
        f"${left} + {right}$. What is the coefficient of ${term(1, power, drop)}$ in the result?",
        check=Number(
            lambda: brought + second,
            rule=EXACT,
            start="Use the product rule on each term, and keep the pieces with the right index.",
            slips=[slip for slip in slips if slip.answer() != brought + second],
        ),
        why=rf"Differentiating the power of $t$ in the first term gives ${first} \cdot {power + 1} "
        f"= {brought}$. Differentiating $u$ in the second gives {second}. Their sum is the Bessel "
        f"number $B({n}, {h})$, which is ${brought} + {second} = {brought + second}$.",
    )


@versions(
    *[(7, 2), (8, 3), (6, 1), (9, 2), (10, 4), (11, 3)],
    n=range(6, 43),
    h=range(2, 9),
    where=lambda n, h: n > 2 * h and n not in (3 * h, 4 * h),
)
def _pairs(n: int, h: int) -> Quick:
    return Quick(
        ask=f"Each of {n} derivatives either brings out a factor $t$, or removes one that an "
        f"earlier one brought out. The number that remove a factor is {h}. What is the exponent "
        "of $t$ at the end?",
        check=Number(
            lambda: n - 2 * h,
            rule=EXACT,
            start="First count the derivatives that bring out a factor.",
            slips=[
                Slip(lambda: n - h, "That many factors were brought out. Some were then removed."),
                Slip(lambda: h, "That many factors were removed. Count those that are left."),
                Slip(
                    lambda: 2 * h,
                    "That many derivatives undo one another in pairs. Now count the others.",
                ),
                Slip(lambda: n, "That counts every derivative. Not all of them leave a factor."),
            ],
        ),
        why=f"Of the {n} derivatives, ${n} - {h} = {n - h}$ bring out a factor $t$. Each of the "
        f"others removes one, which leaves ${n - h} - {h} = {n - 2 * h}$.",
    )


@versions(
    *[(3, 3), (3, 4), (5, 2), (2, 5), (4, 3), (5, 3)],
    d=range(2, 10),
    n=range(2, 10),
    where=lambda d, n: d % 2 or n % 2,
)
def _redo(d: int, n: int) -> Quick:
    beta = (n - 1) * (d - 1) // 2
    exponent = beta + n - 1
    each_step = "The exponent is right. There is one derivative for each spare factor r."
    slips = [
        Slip(lambda: [beta + n, n], "The first number is the index of u. Now find its exponent."),
        Slip(lambda: [beta, n], "The first number is beta. Now find the index, and the exponent."),
        Slip(lambda: [beta - 1, n], "The first number is beta - 1. The index of u is beta + n."),
        Slip(lambda: [exponent + beta, n], "The formula for beta has a division by 2."),
        Slip(lambda: [exponent, n // 2], each_step),
        Slip(lambda: [exponent, n - 1], each_step),
        Slip(lambda: [beta + d - 1, d], f"Those numbers belong to PD({n}, {d})."),
    ]
    return Quick(
        ask=r"The function $u_\nu$ is a constant times $(t^2 - 1)^{\nu - 1}$. To find the density "
        rf"of $PD({d}, {n})$, we differentiate $u_{{\beta + n}}$, where "
        r"$\beta = (n - 1)(d - 1)/2$. Give a list of two numbers: the exponent of $t^2 - 1$ in "
        "that function, and how many times we differentiate.",
        check=Array(
            lambda: [exponent, n],
            rule=EXACT,
            start="Find beta, and then the index of u. Look at how u is defined.",
            slips=[slip for slip in slips if slip.answer() != [exponent, n]],
        ),
        why=rf"Here $\beta = {n - 1} \cdot {d - 1}/2 = {beta}$. The exponent is 1 less than the "
        f"index, so it is ${beta} + {n} - 1 = {exponent}$. The spare factor is $r^{n}$, so we "
        f"differentiate {n} times.",
    )


@versions((4,), (6,), (8,), (5,), (7,), (9,), power=range(4, 76))
def _bessel_orders(power: int) -> Quick:
    s = power // 2
    singly = "Count the factors t^2, not the factors t."
    slips = [
        Slip(
            lambda: s,
            "That is the number of factors t^2, which is right. Now count the terms in that power "
            "of a binomial.",
        ),
        Slip(lambda: power, singly),
        Slip(lambda: power + 1, singly),
    ]
    spare = ""
    if power % 2:
        slips.append(Slip(lambda: s + 2, "The factor t that is left over adds no term."))
        spare = " The factor $t$ that is left over only raises every order by one."
    return Quick(
        ask=rf"To transform $t^{{{power}}}\,(t^2 - 1)^{{\nu - 1}}$, we write each $t^2$ as "
        "$(t^2 - 1) + 1$, and multiply out. Each power of $t^2 - 1$ then gives one Bessel "
        "function. How many different orders appear?",
        check=Number(
            lambda: s + 1,
            rule=EXACT,
            start="Count the factors t^2, and think of the binomial theorem.",
            slips=slips,
        ),
        why=f"There are {s} factors $t^2$.{spare} Multiplying out gives each power of $t^2 - 1$ "
        f"from 0 to {s}, so the number of orders is ${s} + 1 = {s + 1}$.",
    )


QUICK = {
    "proof-quick-index": _index,
    "proof-quick-derivative": _derivative,
    "proof-quick-product-rule": _product_rule,
    "proof-quick-pairs": _pairs,
    "proof-quick-redo": _redo,
    "proof-quick-bessel-orders": _bessel_orders,
}

RENAMED = {
    "proof-quick-product": ("proof-quick-product-rule", [0, 1, 3, 2, 4, 5]),
    "proof-quick-orders": ("proof-quick-bessel-orders", [0, 3, 1, 4, 2, 5]),
}
