"""Quick questions for "The Laplace-transform proof"."""

import sympy

from pdtext._exact.mixtures import bessel_number
from pdtext.exercises._judges import EXACT, Array, Choice, Expression, Number, Slip
from pdtext.exercises._versions import Quick, versions

r, t = sympy.symbols("r t", positive=True)


@versions((5,), (4,), (6,), (7,), (8,), (9,), (10,), a=range(3, 39))
def _index(a: int) -> Quick:
    lower = f"u_{{{a - 1}}}"
    options: list[tuple[str, str | None]] = [
        (f"${lower}$", "The chain rule also brings the derivative of $t^2 - 1$."),
        (rf"${2 * a}t\,{lower}$", "That number cancels against the constant below the line."),
        (rf"$t\,u_{{{a + 1}}}$", "A derivative lowers the power of $t^2 - 1$, and so the index."),
    ]
    options.insert(a % 4, (rf"$t\,{lower}$", None))
    return Quick(
        ask=rf"Let $u_a(t) = (t^2 - 1)^a/(2^a\,a!)$. What is the derivative of $u_{{{a}}}$?",
        check=Choice(dict(options)),
        why="The chain rule brings down the exponent, and a factor $2t$. The exponent and the 2 "
        f"cancel against the constant below the line, which leaves $t$ times ${lower}$.",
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
        return rf"{'' if factor == 1 else factor}{variable}\,u_{{a-{drop}}}"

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
        ask=r"The derivative of each function $u_a$ is $t\,u_{a-1}$. Differentiate "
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
        Slip(lambda: [beta + n, n], "The first number is 1 too large."),
        Slip(lambda: [beta, n], "The first number is beta, which is not the exponent."),
        Slip(
            lambda: [beta - 1, n], "That exponent is left after the derivatives, not before them."
        ),
        Slip(lambda: [exponent + beta, n], "The formula for beta has a division by 2."),
        Slip(lambda: [exponent, n // 2], each_step),
        Slip(lambda: [exponent, n - 1], each_step),
        Slip(lambda: [beta + d - 1, d], f"Those numbers belong to PD({n}, {d})."),
    ]
    return Quick(
        ask=f"To find the density of $PD({d}, {n})$, we differentiate a power of $t^2 - 1$ once "
        r"for each spare factor $r$. That lowers its exponent as far as $\beta - 1$, where "
        r"$\beta = (n - 1)(d - 1)/2$. Give a list of two numbers: the exponent at the start, and "
        "how many times we differentiate.",
        check=Array(
            lambda: [exponent, n],
            rule=EXACT,
            start="Find beta. Then count the derivatives: each can lower the exponent by 1.",
            slips=[slip for slip in slips if slip.answer() != [exponent, n]],
        ),
        why=rf"Here $\beta = {n - 1} \cdot {d - 1}/2 = {beta}$. Each step gives one spare factor "
        f"$r$, so we differentiate {n} times. The exponent starts at "
        f"${beta} + {n} - 1 = {exponent}$.",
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


_SPARE = Quick(
    ask=r"The transform of $u_a$ is a constant times $K_\nu(r)/r^\nu$, where $a = \nu - \frac12$. "
    "How would you undo $K_{9/2}(r)/r^{3/2}$?",
    check=Choice(
        {
            "Differentiate $u_1$ three times.": "It is the order of $K$ that chooses the $u$. "
            "Setting factors $r$ aside can change the power, but not the order.",
            "Multiply $u_4$ by $t^3$.": "A spare factor $r$ is a derivative, not a factor $t$.",
            "Differentiate $u_4$ three times.": None,
            "Differentiate $u_4$ six times.": r"Count again: $r^6/r^{9/2}$ is $r^{3/2}$, which "
            "would stand above the line.",
        }
    ),
    why=r"The transform is $r^3 \cdot K_{9/2}(r)/r^{9/2}$. The fraction belongs to $u_4$, and "
    "each of the three spare factors is a derivative.",
)

_STARTS_AT_ZERO = Quick(
    ask="Transforms here are integrals from $t = 1$. For three of these functions, the transform "
    "of the derivative is $r$ times that of the function. For which one does the rule fail?",
    check=Choice(
        {
            "$t^2 - 1$": "It is 0 at $t = 1$, so the end term vanishes and the rule holds.",
            "$t^2 + 1$": None,
            "$t^3 - t$": "At $t = 1$ it is $1 - 1 = 0$, so the rule holds.",
            r"$\sqrt{t - 1}$": "It starts steeply, but it does start from 0, so the rule holds.",
        }
    ),
    why="It starts from 2, not from 0, so integrating by parts leaves an end term. Indeed it has "
    "the same derivative as $t^2 - 1$, but a different transform.",
)

_WHICH_TERM = Quick(
    ask=r"The derivative of each $u_a$ is $t\,u_{a-1}$. Think of pairs, and do not differentiate. "
    "Which of these appears, times a number, in the sixth derivative of $u_{10}$?",
    check=Choice(
        {
            r"$t^3\,u_7$": "A pair takes two derivatives, so six leave an even power of $t$.",
            r"$t^4\,u_4$": "The index falls by 6 only if every derivative acts on $u$, and that "
            "leaves $t^6$.",
            r"$t^2\,u_8$": "Two singles leave two pairs. One member of each pair acts on $u$ too.",
            r"$t^2\,u_6$": None,
        }
    ),
    why="With two pairs, two derivatives stay single and leave $t^2$. They and the earlier "
    "member of each pair act on $u$, so the index falls by 4.",
)

_ONE_MORE_STEP = Quick(
    ask="The density of $PD(3, 6)$ is a sum of four terms, each a different power of $1 - r^2$. "
    "Which of these walks has five?",
    check=Choice(
        {
            "$PD(3, 8)$": None,
            "$PD(3, 7)$": "Seven derivatives can make no more pairs than six can.",
            "$PD(5, 6)$": "The dimension changes the powers, but not the number of derivatives.",
            "$PD(3, 10)$": "Ten derivatives make up to five pairs, and no pair gives a term too.",
        }
    ),
    why="Eight steps mean eight derivatives, which can make 0, 1, 2, 3 or 4 pairs.",
)

QUICK = {
    "proof-quick-index": _index,
    "proof-quick-derivative": _derivative,
    "proof-quick-product-rule": _product_rule,
    "proof-quick-pairs": _pairs,
    "proof-quick-redo": _redo,
    "proof-quick-bessel-orders": _bessel_orders,
    "proof-quick-spare": _SPARE,
    "proof-quick-starts-at-zero": _STARTS_AT_ZERO,
    "proof-quick-which-term": _WHICH_TERM,
    "proof-quick-one-more-step": _ONE_MORE_STEP,
}

RENAMED = {
    "proof-quick-product": ("proof-quick-product-rule", [0, 1, 3, 2, 4, 5]),
    "proof-quick-orders": ("proof-quick-bessel-orders", [0, 3, 1, 4, 2, 5]),
}
