"""The three rounds of "Redo the proof", each a derivation whose every line is a question."""

import itertools
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import factorial

from pdtext._exact.mixtures import bessel_number
from pdtext._steps import Step
from pdtext.exercises._bank._writing import WORDS, place, raised, rising, stacked

_HALF = Fraction(1, 2)
_SUM = r"\sum_{h=0}^{\lfloor n/2 \rfloor}"
_ORDER = "The free walk's order is $(nd - d + n)/2$."
_SPARE = "Make the power below the line equal the order. How many factors $r$ are spare?"
_NOT_HALVED = "That is twice the order."
_NOT_THE_ORDER = "That is the order of K. The index of u is a half less."


def _ask(piece: object) -> str:
    return rf"\ask{{{piece}}}"


def _step(latex: str, ask: str, why: str, *slips: tuple[object, str]) -> Step:
    """Return a line, without any slip that happens to be right for this walk."""
    step = Step(latex, why, ask)
    typed = [(str(wrong), advice) for wrong, advice in slips]
    step.slips = [slip for slip in typed if slip[0] != ", ".join(step.pieces)]
    return step


def _list(*numbers: object) -> str:
    return ", ".join(map(str, numbers))


class _Walk:
    """A walk whose indices are whole numbers, with the lines that both rounds have."""

    def __init__(self, d: int, n: int) -> None:
        self.n, self.power, self.nu = n, n * d - d, Fraction(n * d - d + n, 2)
        self.a = int(self.nu - _HALF)
        self.lowest = self.a - n
        # For each number of pairs: the count of matchings, the exponent of t, and the index.
        self.terms = [(bessel_number(n, h), n - 2 * h, self.lowest + h) for h in range(n // 2 + 1)]

    def sum(self, mark: Callable[[object], str]) -> str:
        return " + ".join(
            rf"{'' if count == 1 else mark(count)}\,{raised('t', power)}\,u_{{{mark(index)}}}"
            for count, power, index in self.terms
        )

    def undone(self) -> Step:
        a, n = self.a, self.n
        return _step(
            rf"f(t) &\propto \left(\frac{{d}}{{dt}}\right)^{{{_ask(n)}}} u_{{{_ask(a)}}}",
            "**Move 2: undo it.** How many derivatives, and of which $u$?",
            f"**Move 2.** Each spare $r$ is a derivative, and ${self.nu} - 1/2 = {a}$.",
            (_list(n, self.nu), _NOT_THE_ORDER),
            (_list(n, a + 1), "The index of u is a half less than the order, not a half more."),
            (_list(a, n), "The number of derivatives comes first."),
        )

    def differentiated(self) -> Step:
        return _step(
            f"&= {self.sum(_ask)}",
            "Do the derivatives. Give the missing numbers in order.",
            f"With no pair the index falls by {self.n}, and with each pair by one less. The "
            "coefficients count the matchings.",
        )

    def density(self, ask: str, why: str) -> Step:
        def bracket(h: int) -> str:
            return raised("(1 - y^2)", h)

        later = list(enumerate(self.terms))[1:]
        counts = [count for _, (count, _, _) in later]
        ratios = [count / (2**h * rising(self.lowest + 1, h)) for h, (count, _, _) in later]
        terms = "".join(rf" + {_ask(stacked(c))}\,{bracket(h)}" for h, c in enumerate(ratios, 1))
        return _step(
            rf"p(y) &\propto (1 - y^2)^{{{_ask(self.lowest)}}} \left[1{terms}\right]",
            ask,
            why,
            (_list(self.lowest, *counts), "Those count the matchings. Each u has a constant too."),
        )


def _guided(d: int, n: int) -> list[Step]:
    walk = _Walk(d, n)
    nu, power = walk.nu, walk.power
    (_, _, low), (count, _, high) = walk.terms
    bessel, times = f"K_{{{nu}}}(r)", "" if count == 1 else rf"{count}\,"
    below = [2**index * factorial(index) for index in (low, high)]
    return [
        _step(
            rf"\nu &= {_ask(stacked(nu))}",
            r"**Move 1: find the transform.** The free walk has $g(r) \propto r^\nu K_\nu(r)$. "
            "What is its order?",
            f"**Move 1.** {_ORDER}",
            (2 * nu, _NOT_HALVED),
            (nu + d * _HALF, "That is m. The order is m - d/2."),
        ),
        _step(
            rf"F(r) &\propto \frac{{r^{{{nu}}} {bessel}}}{{r^{{{_ask(power)}}}}}",
            "By which power of $r$ is $g$ divided?",
            rf"Here $nd - d = {n} \cdot {d} - {d}$.",
            (power - 1, "That is the exponent of t in f. The transform has another."),
        ),
        _step(
            rf"&= r^{{{_ask(n)}}} \, \frac{{{bessel}}}{{r^{{{nu}}}}}",
            _SPARE,
            f"Both lines have the same power of $r$: ${nu} - {power} = {n} - {nu}$.",
            (nu - power, "That is the exponent of r in all: the missing one, minus the order."),
        ),
        walk.undone(),
        walk.differentiated(),
        _step(
            rf"p(1/t) &\propto \frac{{{walk.sum(str)}}}{{t^{{{_ask(power - 1)}}}}}",
            "**Move 3: return to the distance.** By which power of $t$ is $f$ divided?",
            f"**Move 3.** Here $nd - d - 1 = {power - 1}$.",
            (power, "That is the exponent of r in move 1. Look at how f is made from p."),
        ),
        _step(
            rf"&= \frac{{u_{{{low}}}}}{{t^{{{_ask(2 * low)}}}}} "
            rf"+ {times}\frac{{u_{{{high}}}}}{{t^{{{_ask(2 * high)}}}}}",
            "Divide each term, and cancel its powers of $t$. Which exponents are left?",
            "Subtract the exponents. What is left is always twice the index.",
        ),
        _step(
            rf"p(y) &\propto \frac{{(1 - y^2)^{{{low}}}}}{{{_ask(below[0])}}} "
            rf"+ {times}\frac{{(1 - y^2)^{{{high}}}}}{{{_ask(below[1])}}}",
            "Write out each $u$, with $y$ for $1/t$. Which numbers go below the line? You may "
            "type them as products.",
            rf"The constants are $2^{low} \cdot {low}!$ and $2^{high} \cdot {high}!$.",
            (_list(2**low, 2**high), "The constant in u has a factorial too."),
        ),
        walk.density(
            "Take out the first term as a factor, and drop its constant. What is missing?",
            rf"Multiply through by {below[0]}, which leaves ${count} \cdot {below[0]}/{below[1]}$.",
        ),
    ]


def _alone(d: int, n: int) -> list[Step]:
    walk = _Walk(d, n)
    nu = walk.nu
    factors = [2 * index for _, _, index in walk.terms[1:]]
    return [
        _step(
            rf"F(r) &\propto r^{{{_ask(n)}}} \, \frac{{K_{{{_ask(nu)}}}(r)}}{{r^{{{_ask(nu)}}}}}",
            "**Move 1: find the transform.** Write it in the form that can be undone.",
            f"**Move 1.** {_ORDER} Divide $r^{{{nu}}} K_{{{nu}}}(r)$ by $r^{{{walk.power}}}$.",
            (_list(n, 2 * nu, 2 * nu), _NOT_HALVED),
        ),
        walk.undone(),
        walk.differentiated(),
        walk.density(
            "**Move 3: return to the distance.** Take out the first term as a factor.",
            f"**Move 3.** Divide by $t^{{{walk.power - 1}}}$. Each $u_a$ gives "
            r"$(1 - y^2)^a/(2^a\,a!)$. Against the first, the second has a further "
            rf"{factors[0]} below the line, and the third ${factors[0]} \cdot {factors[1]}$.",
        ),
    ]


def _letters() -> list[Step]:
    return [
        _step(
            r"F(r) &\propto \frac{r^\nu K_\nu(r)}{r^{\ask{nd - d}}}",
            "**Move 1: find the transform.** Give the exponent, in terms of $n$ and $d$.",
            "**Move 1.** Divide the free walk's density by this power.",
            ("nd - d - 1", "That is the exponent of t in f. The transform has another."),
        ),
        _step(
            r"&= r^{\ask{n}} \, \frac{K_\nu(r)}{r^\nu}",
            f"{_SPARE} Simplify it to one letter.",
            rf"{_ORDER} So $2\nu - (nd - d) = n$.",
        ),
        _step(
            r"f(t) &\propto \frac{d^n}{dt^n} \, u_{\ask{\nu - 1/2}}",
            r"**Move 2: undo it.** Give the index, in terms of $\nu$.",
            "**Move 2.** Each spare $r$ is a derivative.",
            (r"\nu", _NOT_THE_ORDER),
        ),
        _step(
            rf"&= {_SUM} B(n,h) \, t^{{\ask{{n - 2h}}}} \, u_{{\nu - 1/2 - n + h}}",
            "Do the derivatives. What is the exponent of $t$ when there are $h$ pairs?",
            "Each derivative that stays single leaves a $t$.",
            ("n - h", "That many factors t are brought out. Some are then removed."),
        ),
        _step(
            rf"&= {_SUM} B(n,h) \, t^{{n - 2h}} \, u_{{\ask{{\beta - 1 + h}}}}",
            r"Write the index in terms of $\beta$ and $h$.",
            r"Twice $\nu - \frac12 - n$ is $nd - d - n - 1$, which is $2\beta - 2$.",
            (r"\beta + h", "Multiply out (n - 1)(d - 1), and compare the plain numbers."),
        ),
        _step(
            rf"p(1/t) &\propto {_SUM} B(n,h) \, "
            r"\frac{u_{\beta - 1 + h}}{t^{\ask{2(\beta - 1 + h)}}}",
            r"**Move 3: return to the distance.** Give the exponent, in terms of $\beta$ and $h$.",
            r"**Move 3.** Divide by $t^{nd - d - 1}$, which is $t^{2\beta + n - 2}$.",
            (r"2\beta - 2 - 2h", "Taking away n - 2h adds 2h."),
        ),
        _step(
            rf"p(y) &\propto {_SUM} \frac{{B(n,h)}}{{2^h \, \Gamma(\beta + h)}} \, "
            r"\ask{(1 - y^2)^{\beta - 1 + h}}",
            "Write out $u$, with $y$ for $1/t$. What is the last factor of each term?",
            r"The factor $2^{\beta - 1}$ is common to all the terms. This is the main theorem.",
            (r"(1 - y^2)^{\beta + h}", "The exponent is the index of u."),
        ),
    ]


@dataclass(frozen=True)
class Round:
    """`write` makes the lines for each of the `walks`, as (d, n). Paper gets the first."""

    title: str
    write: Callable[..., list[Step]]
    walks: Sequence[tuple[int, ...]] = ((),)

    def versions(self) -> list[tuple[str, list[Step]]]:
        """Return each walk's task, as Markdown, and its lines."""
        return [(_task(*walk), self.write(*walk)) for walk in self.walks]


def _task(d: int = 0, n: int = 0) -> str:
    if not d:
        return "Find the density of $PD(d, n)$ for every $d$ and $n$, apart from a constant factor."
    return (
        f"Find the density of {WORDS[n]} steps {place(d)}, apart from a constant factor. This is "
        f"$PD({d}, {n})$, with $d = {d}$ and $n = {n}$."
    )


def _walks(dimensions: range, steps: Sequence[int]) -> list[tuple[int, ...]]:
    """Return those with whole indices, less the two that the chapter works out."""
    pairs = itertools.product(dimensions, steps)
    return [(d, n) for d, n in pairs if (d % 2 or n % 2) and (d, n) not in ((3, 2), (3, 5))]


ROUNDS = {
    "guided": Round("Round 1: line by line", _guided, _walks(range(3, 10), [3, 2])),
    "alone": Round("Round 2: move by move", _alone, _walks(range(3, 10), [4, 5])),
    "letters": Round("Round 3: in letters", _letters),
}
