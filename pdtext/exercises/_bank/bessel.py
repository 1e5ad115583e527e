"""Judges for appendix D."""

from collections.abc import Callable
from math import comb

from scipy import special

from pdtext import symbolic
from pdtext.exercises._judges import Array, Function, Number, Slip


def _with_product(product: Callable[[float, int], float]) -> Callable[..., float]:
    """Return the sum of eq. D-2, with `product(nu, j)` in place of the symbol (nu)_j."""
    return lambda nu, m, x: sum(
        comb(m, j) * product(nu, j) * (2 / x) ** j * special.kv(nu - m + j, x) for j in range(m + 1)
    )


def _polynomial(m: int) -> list[int]:
    return [int(symbolic.bessel_number(m + h, h)) for h in range(m + 1)]


EXERCISES = {
    "bessel-two-rungs": Number(
        answer=lambda: special.kv(3, 1),
        slips=[
            Slip(lambda: special.kv(2, 1), "That is the order 2. Climb one more rung."),
            Slip(
                lambda: 25 * special.kv(1, 1) + 6 * special.kv(0, 1),
                "The factor is 2(mu - 1)/x, with the middle order, not the highest.",
            ),
            Slip(
                lambda: 5 * special.kv(1, 1) + 2 * special.kv(0, 1),
                "The factor 2(mu - 1)/x changes from one rung to the next.",
            ),
        ],
    ),
    "bessel-jump": Number(
        answer=lambda: special.kv(4, 2),
        slips=[
            Slip(
                lambda: special.kv(4, 2) - 6 * special.kv(1, 2),
                "K is even in its order: a negative order brings no minus sign.",
            ),
            Slip(
                lambda: 8 * special.kv(1, 2) + 3 * special.kv(0, 2),
                "Each term also has a binomial coefficient.",
            ),
        ],
    ),
    "bessel-rising": Function(
        answer=lambda: lambda nu, m, x: special.kv(nu + m, x),
        signature="nu, m, x",
        cases=[(1.5, 0, 2.0), (1.5, 1, 2.0), (1.5, 2, 2.0), (0.3, 3, 0.7), (4.5, 6, 5.0)],
        slips=[
            Slip(
                lambda: _with_product(lambda nu, j: special.poch(nu - j + 1, j)),
                "It still fails from m = 2 on. Write out the Pochhammer symbol with two factors.",
            ),
            Slip(
                lambda: _with_product(lambda nu, j: special.poch(nu + 1, j)),
                "The rising product starts at nu itself, not at nu + 1.",
            ),
            Slip(
                lambda: _with_product(pow), "A Pochhammer symbol is not a power: its factors rise."
            ),
            Slip(
                lambda: _with_product(lambda nu, j: special.poch(nu, j + 1)),
                "The product has one factor too many. It needs m - k of them.",
            ),
        ],
    ),
    "bessel-polynomials": Array(
        answer=lambda: _polynomial(6),
        slips=[
            Slip(lambda: _polynomial(6)[::-1], "Start the list from h = 0."),
            Slip(
                lambda: [2**h * count for h, count in enumerate(_polynomial(6))],
                "Swapping the two members of a pair gives the same matching.",
            ),
        ],
    ),
}
