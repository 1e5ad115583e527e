"""The area that a Laplace transform measures."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from pdtext._validate import FloatArray
from pdtext.widgets import _stills, _tables, _traits
from pdtext.widgets._base import Table, Widget

# The area shrinks so fast with r that fixed axes can show no wider a range.
_LEAST_R, _GREATEST_R = 0.5, 2
_LAST_T = 12
_STRIPS = 20_000


class _Example(NamedTuple):
    """A function for t > 1, its axes' `top`, and the `factor` of exp(-r) in its transform."""

    f: Callable[[FloatArray], FloatArray]
    label: str
    top: float
    factor: Callable[[FloatArray], FloatArray]
    factor_label: str

    def product(self, r: float, t: FloatArray) -> FloatArray:
        return np.exp(-r * t) * self.f(t)

    def transform(self, r: FloatArray) -> FloatArray:
        return np.exp(-r) * self.factor(r)


_EXAMPLES = {
    "1": _Example(np.ones_like, "1", 1.1, lambda r: 1 / r, "/*r*"),
    "t - 1": _Example(lambda t: t - 1, "*t* − 1", 1.1, lambda r: 1 / r**2, "/*r*²"),
    "(t - 1)^2/2": _Example(
        lambda t: (t - 1) ** 2 / 2, "(*t* − 1)²/2", 1.1, lambda r: 1 / r**3, "/*r*³"
    ),
    "small walk": _Example(
        lambda t: 3 * t**2 - 1,
        "3*t*² − 1",
        9,
        lambda r: 2 / r + 6 / r**2 + 6 / r**3,
        "(2/*r* + 6/*r*² + 6/*r*³)",
    ),
}


class LaplaceArea(Widget):
    """The area under exp(-rt) f(t), which traces the Laplace transform F(r) as r moves.

    The area is a sum of thin strips and the curve is the formula for F, so their agreement is a
    real check.

    Parameters
    ----------
    function : {"1", "t - 1", "(t - 1)^2/2", "small walk"}
        The function f for t > 1. The small walk's is ``3*t**2 - 1``. Each is 0 for t < 1.
    r : float
        How fast the weight exp(-rt) fades, from 0.5 to 2.

    Examples
    --------
    >>> LaplaceArea(function="t - 1", r=0.5)
    LaplaceArea(function='t - 1', r=0.5)
    """

    _script = "laplace_area.js"
    _title = "The area that a Laplace transform measures"
    _law = ("function", "r")

    function = _traits.Choice("1", _EXAMPLES)
    r = _traits.Real(1, _LEAST_R, _GREATEST_R, [i / 20 for i in range(10, 41)])

    def _constants(self) -> Table:
        labels = {name: [x.label, x.factor_label] for name, x in _EXAMPLES.items()}
        return {"lastT": _LAST_T, "rates": [_LEAST_R, _GREATEST_R], "labels": labels}

    @staticmethod
    def _tabulate(function: str, r: float) -> Table:
        example = _EXAMPLES[function]
        # The strips run on past the picture, until the weight has fallen by a factor exp(-30).
        edges, width = np.linspace(1, 1 + 30 / r, _STRIPS + 1, retstep=True)
        areas = np.cumsum(width * example.product(r, edges[1:] - width / 2))
        shares = areas / areas[-1]
        t = np.linspace(1, _LAST_T, _tables.POINTS)
        product = example.product(r, t)
        transform = example.transform(np.linspace(_LEAST_R, _GREATEST_R, 61))
        return {
            "top": example.top,
            "f": _tables.heights(example.f(t), example.top),
            "weight": _tables.heights(np.exp(-r * np.linspace(0, _LAST_T, _tables.POINTS)), 1),
            "product": _tables.heights(product, product.max()),
            "area": _tables.significant([areas[-1]])[0],
            "nineTenths": round(float(np.interp(0.9, shares, edges[1:])), 3),
            "beyond": round(1 - float(np.interp(_LAST_T, edges[1:], shares)), 5),
            "transform": _tables.heights(transform, transform[0]),
            "formula": _tables.significant([example.transform(np.array(r))])[0],
        }

    def _draw(self, figure: "_stills.Figure") -> None:
        from pdtext import plots

        curves, example = self._curves, _EXAMPLES[self.function]
        blue, orange, grey = (plots.COLORS[name] for name in ("PD", "PG", "simulation"))
        first, second = _stills.side_by_side(figure, 3, 2)
        t = np.linspace(1, _LAST_T, _tables.POINTS)
        first.plot([0, 1, *t], [0, 0, *curves["f"]], color=blue, label="$f(t)$")
        every_t = np.linspace(0, _LAST_T, _tables.POINTS)
        first.plot(every_t, curves["weight"], "--", color=grey, label="weight $e^{-rt}$")
        first.fill_between(t, curves["product"], color=orange, alpha=0.45, label="product")
        beyond = curves["beyond"]
        unseen = f" ({beyond:.1%} of the area lies past {_LAST_T})" if beyond >= 0.001 else ""
        first.set(xlabel=f"$t${unseen}", xlim=(0, _LAST_T), ylim=(0, curves["top"]))
        first.set_title(f"$f(t)$ = {example.label.replace('*', '$')} for $t > 1$")
        first.legend(loc="center right")
        rates = np.linspace(_LEAST_R, _GREATEST_R, len(curves["transform"]))
        second.plot(rates, curves["transform"], color=grey, label="formula")
        area = f"area at $r = {self.r:g}$: {curves['area']:.4g}"
        second.plot(self.r, curves["area"], "o", color=orange, label=area, clip_on=False)
        second.set(xlabel="$r$", ylim=(0, None))
        second.set_title(f"$F(r) = e^{{-r}}${example.factor_label.replace('*', '$')}")
        second.legend()
