"""Judges for appendix D."""

from collections.abc import Callable
from fractions import Fraction
from math import comb, factorial, perm, prod
from typing import Any

from scipy import special

from pdtext.exercises._judges import EXACT, THREE_FIGURES, Array, Function, Number, Slip
from pdtext.exercises._versions import Variant, versions


def _k(order: Any, x: Any) -> float:
    return float(special.kv(float(order), float(x)))


def _name(order: Any, x: Any) -> str:
    return f"K_{order}({x})" if len(str(order)) == 1 else f"K_{{{order}}}({x})"


def _given(order: Any, x: Any) -> str:
    """Return the statement's values of K at this order and the next."""
    return " and ".join(f"${_name(mu, x)} = {_k(mu, x):#.6g}$" for mu in (order, order + 1))


def _rung(order: Any, x: Any) -> str:
    """Return the arithmetic of eq. D-1 that arrives at this order."""
    factor = Fraction(2 * (order - 1), x)
    return (
        rf"${_name(order, x)} = {factor} \cdot {_k(order - 1, x):#.6g} + {_k(order - 2, x):#.6g} "
        rf"\approx {_k(order, x):.5g}$"
    )


@versions(
    (0, 1),
    low=range(9),
    x=[Fraction(1, 2), 1, 2, Fraction(5, 2), 4, 5],
    # The recurrence's second term must show in three figures.
    where=lambda low, x: _k(low + 1, x) > _k(low + 3, x) / 100,
)
def _two_rungs(low: int, x: Any) -> Variant:
    first, second = Fraction(2 * (low + 1), x), Fraction(2 * (low + 2), x)

    def climb(a: Any, b: Any) -> float:
        return float(b * (a * _k(low + 1, x) + _k(low, x)) + _k(low + 1, x))

    slips = [
        Slip(lambda: _k(low + 2, x), f"That is the order {low + 2}. Climb one more rung."),
        Slip(
            lambda: climb(second, second + Fraction(2, x)),
            "That is what the factor 2 mu/x gives. The recurrence has mu - 1 in it.",
        ),
        Slip(
            lambda: climb(first, first),
            "That is what the first factor gives if it is used twice. It changes with mu.",
        ),
        Slip(
            lambda: climb(first / 2, second / 2),
            "That is what the factor (mu - 1)/x gives. The recurrence has a 2 in it too.",
        ),
        Slip(
            lambda: second * _k(low + 2, x),
            "That is the first term of the second rung. Now add the other term.",
        ),
    ]
    if x != 1:
        advice = "That is what the factor 2(mu - 1) gives. Divide each factor by x."
        slips.append(Slip(lambda: climb(first * x, second * x), advice))
    return Variant(
        says=[_given(low, x), f"${_name(low + 3, x)}$"],
        hint=[rf"$\mu = {low + 2}$ first, and then $\mu = {low + 3}$", f"$x = {x}$"],
        check=Number(
            answer=lambda: _k(low + 3, x),
            rule=THREE_FIGURES,
            work_out=["besselk"],
            slips=slips,
            start=f"Put mu = {low + 2} in the recurrence, to find the order {low + 2} first.",
        ),
        why=rf"The factor $2(\mu - 1)/x$ is ${first}$ on the first rung, and ${second}$ on the "
        f"second. So {_rung(low + 2, x)}. Then {_rung(low + 3, x)}.",
    )


def _rising(nu: Any, j: int) -> Any:
    return prod(nu + i for i in range(j))


def _falling(nu: Any, j: int) -> Any:
    return _rising(nu - j + 1, j)


def _with_product(product: Callable[[Any, int], Any]) -> Callable[..., float]:
    """Return the sum of eq. D-2, with `product(nu, j)` in place of the symbol (nu)_j."""
    return lambda nu, m, x: sum(
        comb(m, j) * product(nu, j) * (2 / x) ** j * _k(nu - m + j, x) for j in range(m + 1)
    )


@versions(
    (1, 2),
    nu=[Fraction(1, 2), 1, 2, Fraction(5, 2)],  # With these, eq. D-1 is needed just once.
    x=[*map(Fraction, ["1/3", "1/2", "2/3", "3/2", "5/2"]), *range(1, 7)],
    # Otherwise the lowest order would not show in three figures.
    where=lambda nu, x: _k(nu - 3, x) > _k(nu + 3, x) / 500,
)
def _jump(nu: Any, x: Any) -> Variant:
    lowest = nu % 1
    factors = [comb(3, k) * _rising(nu, 3 - k) * Fraction(2, x) ** (3 - k) for k in range(4)]
    terms = {nu - k: factor * _k(nu - k, x) for k, factor in enumerate(factors)}
    negative = [term for order, term in terms.items() if order < 0]
    even = "That is the sum with a minus sign for a negative order. But K is even in its order."
    slips = [
        Slip(lambda: _k(nu + 3, x) - 2 * negative[0], even),
        Slip(lambda: _k(nu + 3, x) - 2 * sum(negative), even),
        Slip(
            lambda: _k(nu + 3, x) - sum(negative),
            "That leaves out every term of negative order. But K is even in its order.",
        ),
        Slip(
            lambda: sum(term / comb(3, k) for k, term in enumerate(terms.values())),
            "That is the sum without its binomial coefficients.",
        ),
        Slip(
            lambda: _with_product(_falling)(nu, 3, x),
            "That is the sum with falling factors. A Pochhammer symbol rises.",
        ),
        Slip(
            lambda: _with_product(pow)(nu, 3, x),
            "That is the sum with powers of nu. The factors of a Pochhammer symbol rise.",
        ),
        Slip(
            lambda: _k(lowest + 2, x),
            f"That is the order {lowest + 2}, which you need. Now add up the four terms.",
        ),
    ]
    products = [rf"{factors[k]} \cdot {_k(nu - k, x):#.6g}" for k in range(3)]
    return Variant(
        says=[_given(lowest, x), f"${_name(nu + 3, x)}$", rf"$\nu = {nu}$"],
        check=Number(
            answer=lambda: _k(nu + 3, x),
            rule=THREE_FIGURES,
            work_out=["besselk"],
            slips=slips,
            start="Write out the four terms, from k = 0 to k = 3, each with its order.",
        ),
        why=f"By eq. {{eq}}`eq-D-2`, the orders ${', '.join(map(str, terms))}$ have the "
        f"coefficients ${', '.join(map(str, factors))}$. The sign of an order does not matter, "
        f"and eq. {{eq}}`eq-D-1` gives {_rung(lowest + 2, x)}. So ${_name(nu + 3, x)} = "
        rf"{' + '.join(products)} + {_k(nu - 3, x):#.6g} \approx {_k(nu + 3, x):.5g}$.",
    )


def _matchings(things: int, pairs: int) -> int:
    return perm(things, 2 * pairs) // (2**pairs * factorial(pairs))


@versions(
    (6, 6),
    m=range(4, 21),
    last=range(2, 8),
    where=lambda m, last: last <= m and _matchings(m + last, last) < 150_000,
)
def _polynomials(m: int, last: int) -> Variant:
    powers = range(last + 1)
    row = [_matchings(m + h, h) for h in powers]
    steps = ", ".join(
        rf"${row[h - 1]} \cdot {m + h} \cdot {m - h + 1}/{2 * h} = {row[h]}$" for h in powers[1:]
    )
    return Variant(
        says=[f"$m = {m}$", f"to $h = {last}$"],
        check=Array(
            answer=lambda: row,
            rule=EXACT,
            slips=[
                Slip(lambda: row[::-1], "That list is backwards. Start it from h = 0."),
                Slip(lambda: row[1:], "That list starts from h = 1. Start it from h = 0."),
                Slip(
                    lambda: [2**h * row[h] for h in powers],
                    "That counts both orders within each pair. They give the same matching.",
                ),
                Slip(
                    lambda: [factorial(h) * row[h] for h in powers],
                    "That counts every order of the h pairs. They all give the same matching.",
                ),
                Slip(
                    lambda: [_matchings(m, h) for h in powers],
                    "Those are the matchings among m things, in place of m + h.",
                ),
                Slip(
                    lambda: [_matchings(m + 1 + h, h) for h in powers],
                    f"Those are the coefficients for m = {m + 1}.",
                ),
                Slip(
                    lambda: [_matchings(m - 1 + h, h) for h in powers if h < m],
                    f"Those are the coefficients for m = {m - 1}.",
                ),
            ],
            start="Write B(m + h, h) with factorials, and put in h = 0, 1, 2 and so on.",
        ),
        why=r"Put $A(m,h) = (m+h)!/(h!\,(m-h)!\,2^h)$. The formula holds for $m = 0$ and $m = 1$, "
        "and eq. {eq}`eq-D-1` carries it on if $A(m+1,h) = (2m+1)A(m,h-1) + A(m-1,h)$. Without "
        "its common factorials, that is the identity $(m+h+1)(m+h) = 2h(2m+1) + (m-h+1)(m-h)$. "
        "The list starts at 1, and entry $h$ is $(m+h)(m-h+1)/(2h)$ times the one before: "
        f"{steps}.",
    )


EXERCISES = {
    "bessel-two-rungs": _two_rungs,
    "bessel-jump": _jump,
    "bessel-rising": Function(
        answer=lambda: lambda nu, m, x: special.kv(nu + m, x),
        signature="nu, m, x",
        cases=[(1.5, 0, 2.0), (1.5, 1, 2.0), (1.5, 2, 2.0), (0.3, 3, 0.7), (4.5, 6, 5.0)],
        slips=[
            Slip(
                lambda: _with_product(_falling),
                "It still fails from m = 2 on. Write out the Pochhammer symbol with two factors.",
            ),
            Slip(
                lambda: _with_product(lambda nu, j: _rising(nu + 1, j)),
                "Your values match a product that starts at nu + 1. It should start at nu.",
            ),
            Slip(
                lambda: _with_product(pow),
                "Your values match a power of nu. The factors of a Pochhammer symbol differ.",
            ),
            Slip(
                lambda: _with_product(lambda nu, j: _rising(nu, j + 1)),
                "Your values match a product with one factor too many. It needs m - k of them.",
            ),
        ],
    ),
    "bessel-polynomials": _polynomials,
}
