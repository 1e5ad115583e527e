"""Judges and quick questions for "The Laplace-transform proof"."""

from math import comb

import numpy as np
import sympy
from scipy import integrate, special

from pdtext import PearsonDirichlet, symbolic
from pdtext.exercises._judges import Array, Choice, Expression, Function, Number, Slip
from pdtext.exercises._quick import Quick, versions

B, beta, r, t = sympy.symbols("B beta r t", positive=True)


def _profile_in_the_plane() -> sympy.Expr:
    density = symbolic.position_pdf(PearsonDirichlet(2, 3), r)
    return density / density.subs(r, 0)


def _integral(power: int, nu: float) -> float:
    """Return the left side of eq. 32 at r = 1, by quadrature."""
    return integrate.quad(lambda t: np.exp(-t) * t**power * (t**2 - 1) ** (nu - 1), 1, np.inf)[0]


def _coefficients(alpha: float, p: int = 3) -> list[float]:
    """Return the coefficients of eq. 36."""
    return [comb(p, k) * special.poch(alpha, p - k) for k in range(p + 1)]


def _target(r: float, d: int, n: int) -> float:
    return special.kv((n * (d + 1) - d) / 2, r)


def _with_epsilon(even: float, odd: float, advice: str) -> Slip:
    """Return a slip that sums eq. 33 with these numbers for epsilon in the order of K."""

    def total(r: float, d: int, n: int) -> float:
        p, alpha = n // 2, ((n - 1) * d + n % 2) / 2
        order = alpha + (odd - 1 if n % 2 else even)
        terms = enumerate(_coefficients(alpha, p))
        return sum(c * (2 / r) ** (p - k) * special.kv(order - k, r) for k, c in terms)

    return Slip(lambda: total, advice)


def _on_the_line() -> sympy.Expr:
    """Return the components h > 0 of eq. 19 for d = 1 and n = 4, as a density of the distance."""
    d = sympy.Symbol("d", positive=True)
    weights = [w.subs(d, 1) for w in symbolic.weights(d, 4)]
    shapes = {h: (1 - r**2) ** (h - 1) for h in (1, 2)}
    return sum(weights[h] * f / sympy.integrate(f, (r, 0, 1)) for h, f in shapes.items())


EXERCISES = {
    "proof-centre": Number(
        answer=lambda: PearsonDirichlet(3, 3).position_pdf(0),
        slips=[
            Slip(lambda: 21 / (16 * np.pi), "That is the term h = 0 alone. Add the term h = 1."),
            Slip(lambda: 7 / 4, "That is the sum. Multiply by the constant in front."),
            Slip(
                lambda: 105 / (32 * np.pi), "Below the line, term h has 2^h and a gamma function."
            ),
        ],
    ),
    "proof-redo-plane": Expression(
        answer=_profile_in_the_plane,
        symbols={"r": (0.05, 0.95)},
        slips=[
            Slip(lambda: 120 * _profile_in_the_plane(), "Now divide by the value at r = 0."),
            Slip(lambda: _profile_in_the_plane() / r**3, "Divide by t^3 before you return to r."),
            Slip(
                lambda: _profile_in_the_plane().subs(r, 1 / r), "It is 1/t that becomes r, not t."
            ),
        ],
    ),
    "proof-one-integral": Number(
        answer=lambda: _integral(2, 3 / 2),
        slips=[
            Slip(lambda: _integral(2, 1 / 2), "The exponent of the bracket is nu - 1, not nu."),
            Slip(lambda: _integral(0, 5 / 2), "That is the term k = 0 alone."),
            Slip(
                lambda: 3 / 2 * special.kv(2, 1) + special.kv(1, 1),
                "Look at the power of 2/r inside the sum.",
            ),
        ],
    ),
    "proof-three-steps": Expression(
        answer=lambda: beta + B / 2,
        symbols={"beta": (0.5, 9.0), "B": (0.5, 9.0)},
        slips=[
            Slip(lambda: beta + B, "Term h of eq. 31 has a power of 2 below the line."),
            Slip(lambda: 1 + B / 2, "Raising nu by one changes the gamma function in eq. 32."),
            Slip(lambda: beta + 1.5, "That is what the recurrence demands. Leave B as a symbol."),
        ],
    ),
    "proof-triangle": Array(
        answer=lambda: _coefficients(13 / 2),
        slips=[
            Slip(lambda: _coefficients(3), "That is the row h = 0 alone. Add the other rows."),
            Slip(lambda: _coefficients(6), "Seven is odd. Look at epsilon in eq. 30."),
            Slip(lambda: _coefficients(13 / 2)[::-1], "Start the list from k = 0."),
        ],
    ),
    "proof-odd-steps": Function(
        answer=lambda: _target,
        signature="r, d, n",
        cases=[(2.0, 3, 2), (2.0, 3, 3), (0.7, 2, 5), (5.0, 4, 4), (3.0, 2, 7)],
        slips=[
            _with_epsilon(0, 0, "Odd n is still wrong. Compare the order of K with eq. 33."),
            _with_epsilon(1, 1, "Odd n is now right, but even n is wrong. It needed no change."),
            _with_epsilon(0, 1 / 2, "Using n/2 for p in the order supplies only half of epsilon."),
            _with_epsilon(0, -1, "Look at the sign of epsilon in the order of K."),
            _with_epsilon(1, 0, "Epsilon is 0 for even n, and 1 for odd n."),
        ],
    ),
    "proof-line": Expression(
        answer=_on_the_line,
        symbols={"r": (0.05, 0.95)},
        slips=[
            Slip(
                lambda: _on_the_line() / 2,
                "That is p in place of omega. Two positions lie at each distance.",
            ),
            Slip(
                lambda: _on_the_line() / sympy.integrate(_on_the_line(), (r, 0, 1)),
                "Do not rescale it to total 1. The atom holds some of the probability.",
            ),
        ],
    ),
}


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
