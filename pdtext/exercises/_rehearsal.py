"""The three rounds of "Redo the proof", each a derivation whose every line is a question."""

import itertools
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction

from pdtext._exact.mixtures import bessel_number
from pdtext._steps import Step
from pdtext.exercises._bank._writing import WORDS, place, raised, rising, stacked

_HALF = Fraction(1, 2)
_SUM = r"\sum_{h=0}^{\lfloor n/2 \rfloor}"
_ORDER = "The free walk's order is $(nd - d + n)/2$."
_SPARE = "The power under $K$ now equals its order. How many factors $r$ are spare?"
_NOT_HALVED = "That is twice the order."
_NOT_THE_ORDER = "That is the order of K. The index of u is a half less."


def _ask(piece: object) -> str:
    return rf"\ask{{{piece}}}"


def _step(latex: str, ask: str, why: str, *slips: tuple[object, str], hint: str = "") -> Step:
    return Step(latex, why, ask, hint, [(str(wrong), advice) for wrong, advice in slips])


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
            f"{'' if count == 1 else mark(count)} {raised('t', power)} u_{{{mark(index)}}}"
            for count, power, index in self.terms
        )

    def undone(self) -> Step:
        a, n = self.a, self.n
        return _step(
            rf"f(t) &\propto \left(\frac{{d}}{{dt}}\right)^{{{_ask(n)}}} u_{{{_ask(a)}}}",
            "**Move 2: undo it.** Give the number of derivatives, and the index of $u$.",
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
            hint="With h pairs the index is a - n + h, and the coefficient is B(n, h).",
        )

    def divided(self, relation: str, ask: str, why: str) -> Step:
        terms = (
            rf"{'' if count == 1 else count} \frac{{u_{{{index}}}}}{{t^{{{_ask(2 * index)}}}}}"
            for count, _, index in self.terms
        )
        hint = "Take each term's own exponent of t away from nd - d - 1."
        return _step(f"{relation} {' + '.join(terms)}", ask, why, hint=hint)

    def density(self, ask: str, why: str) -> Step:
        counts = [count for count, _, _ in self.terms[1:]]
        terms = ""
        for h, count in enumerate(counts, 1):
            ratio = count / (2**h * rising(self.lowest + 1, h))
            terms += rf" + {_ask(stacked(ratio))}\,{raised('(1 - y^2)', h)}"
        return _step(
            rf"p(y) &\propto (1 - y^2)^{{{_ask(self.lowest)}}} \left[1{terms}\right]",
            ask,
            why,
            (_list(self.lowest, *counts), "Those count the matchings. Each u has a constant too."),
            hint="Divide each term by the first. From one u to the next, the constant in the "
            "denominator is multiplied by twice the new index.",
        )


def _guided(d: int, n: int) -> list[Step]:
    walk = _Walk(d, n)
    nu, power = walk.nu, walk.power
    (_, _, low), (count, _, high) = walk.terms
    bessel, times = f"K_{{{nu}}}(r)", "" if count == 1 else rf"{count}\,"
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
            "Divide $g$ by a power of $r$. What is the exponent?",
            rf"Here $nd - d = {n} \cdot {d} - {d}$.",
            (power - 1, "That is the exponent of t in f. The transform has another."),
        ),
        _step(
            rf"&= r^{{{_ask(n)}}} \, \frac{{{bessel}}}{{r^{{{nu}}}}}",
            _SPARE,
            f"Multiply top and bottom by $r^{{{nu}}}$, to get $r^{{{2 * nu}}}/r^{{{power}}}$.",
            (nu - power, "That is the exponent of r in all: the missing one, minus the order."),
        ),
        walk.undone(),
        walk.differentiated(),
        _step(
            rf"p(1/t) &\propto \frac{{{walk.sum(str)}}}{{t^{{{_ask(power - 1)}}}}}",
            "**Move 3: return to the distance.** Divide $f$ by a power of $t$. Give its exponent.",
            f"**Move 3.** Here $nd - d - 1 = {power - 1}$.",
            (power, "That is the exponent of r in move 1. Look at how f is made from p."),
        ),
        walk.divided(
            "&=",
            "Divide each term, and cancel its powers of $t$. Which exponents are left?",
            "Subtract the exponents. What is left is always twice the index.",
        ),
        _step(
            rf"p(y) &\propto \frac{{(1 - y^2)^{{{low}}}}}{{2^{low} \cdot {low}!}} "
            rf"+ {times}\frac{{(1 - y^2)^{{{_ask(high)}}}}}"
            rf"{{2^{{{_ask(high)}}} \cdot {_ask(high)}!}}",
            "Write out each $u$, with $y$ for $1/t$. Finish the second term.",
            r"Each $u_a/t^{2a}$ is $(1 - y^2)^a/(2^a\,a!)$.",
        ),
        walk.density(
            "Take out the first term as a factor, and drop its constant. What is missing?",
            rf"The second denominator is $2 \cdot {high} = {2 * high}$ times the first, so the "
            f"second term keeps ${count}/{2 * high}$.",
        ),
    ]


def _alone(d: int, n: int) -> list[Step]:
    walk = _Walk(d, n)
    nu = walk.nu
    factors = [2 * index for _, _, index in walk.terms[1:]]
    return [
        _step(
            rf"F(r) &\propto r^{{{_ask(n)}}} \, \frac{{K_{{{_ask(nu)}}}(r)}}{{r^{{{_ask(nu)}}}}}",
            "**Move 1: find the transform.** Make it a power of $r$, times what we can undo.",
            f"**Move 1.** {_ORDER} Divide $r^{{{nu}}} K_{{{nu}}}(r)$ by $r^{{{walk.power}}}$.",
            (_list(n, 2 * nu, 2 * nu), _NOT_HALVED),
            hint="Find the order first. The power under K must equal it.",
        ),
        walk.undone(),
        walk.differentiated(),
        walk.divided(
            r"p(1/t) &\propto",
            "**Move 3: return to the distance.** Cancel the powers of $t$. Which are left?",
            f"**Move 3.** Divide by $t^{{{walk.power - 1}}}$, and subtract the exponents.",
        ),
        walk.density(
            "Write $y$ for $1/t$, and take out the first term as a factor.",
            r"Each $u_a$ gives $(1 - y^2)^a/(2^a\,a!)$. The second denominator is "
            rf"{factors[0]} times the first, and the third is "
            rf"${factors[0]} \cdot {factors[1]}$ times.",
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
            rf"{_SPARE} Put in the formula for $\nu$, and simplify.",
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
            r"\nu - \tfrac12 - n &= \frac{\ask{nd - d - n - 1}}{2}",
            r"Tidy the lowest index. Put in the formula for $\nu$, and write it all over 2.",
            "The top is $(nd - d + n) - 1 - 2n$.",
            ("nd - d - 1", "Over 2, the n that is subtracted becomes 2n."),
        ),
        _step(
            r"&= \ask{\beta - 1}",
            r"Compare the top with $2\beta$, and write the fraction in terms of $\beta$.",
            r"The top is $2\beta - 2$.",
            (r"\beta - 2", "The top is 2 less than twice beta. Both of those terms are halved."),
        ),
        _step(
            rf"p(1/t) &\propto {_SUM} B(n,h) \, "
            r"\frac{t^{n - 2h} \, u_{\beta - 1 + h}}{t^{\ask{2\beta + n - 2}}}",
            r"**Move 3: return to the distance.** Give the exponent, in terms of $\beta$ and $n$.",
            r"**Move 3.** The exponent is $nd - d - 1$, and $nd - d = 2\beta + n - 1$.",
            (r"2\beta + n - 1", "That is nd - d, the exponent of r in move 1."),
            ("nd - d - 1", "That is the exponent. Now use the formula for twice beta."),
        ),
        _step(
            rf"&= {_SUM} B(n,h) \, "
            r"\frac{u_{\beta - 1 + h}}{t^{\ask{2(\beta - 1 + h)}}}",
            "Cancel the powers of $t$. Which exponent is left?",
            "Subtract the exponents. What is left is twice the index.",
            (r"2\beta - 2 - 2h", "Taking away n - 2h adds 2h."),
        ),
        _step(
            rf"p(y) &\propto {_SUM} B(n,h) \, "
            r"\frac{\ask{(1 - y^2)^{\beta - 1 + h}}}{2^{\beta - 1 + h} \, (\beta - 1 + h)!}",
            "Write out $u$, with $y$ for $1/t$. What goes on top?",
            r"Each $u_a/t^{2a}$ is $(1 - y^2)^a/(2^a\,a!)$.",
            (r"(1 - y^2)^{\beta + h}", "The exponent is the index of u."),
            (r"(1 - y^2)^\beta - 1 + h", "Put the whole exponent in brackets."),
        ),
        _step(
            rf"&\propto {_SUM} B(n,h) \, "
            r"\frac{(1 - y^2)^{\beta - 1 + h}}{2^h \, \Gamma(\ask{\beta + h})}",
            r"The factor $2^{\beta - 1}$ is dropped. Write the factorial as a gamma function.",
            r"Since $a! = \Gamma(a + 1)$. This is the main theorem.",
            (r"\beta - 1 + h", "The argument of a gamma function is 1 more than the factorial's."),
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
