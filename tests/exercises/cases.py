"""One table of typed answers, which holds `check` and the boxes on the site to one verdict."""

import math
from fractions import Fraction

import sympy as sp
from scipy import special

from pdtext.exercises import _bank
from pdtext.exercises._judges import Array, Expression, Number, Slip
from pdtext.exercises._judges.precision import Rule

d, n, x, q1 = sp.symbols("d n x q1")
RIGHT = "Correct."


def exactly(value):
    return Number(lambda: value, slips=[], rule=Rule(10))


def formula(expression):
    ranges = {"d": (2, 9), "n": (2, 6), "x": (0.2, 0.9), "q1": (0.5, 3.0)}
    symbols = {name: ranges[name] for name in sorted(map(str, expression.free_symbols))}
    return Expression(lambda: expression, symbols=symbols, slips=[])


NUMBERS = {
    3 / 7: ["3/7", "\u00a03 / 7\u200b", "w = 3/7", "３/７", "³⁄₇", r"{3 \over 7}", "'3/7'.", "3÷7"],
    -0.125: ["−1/8", r"-\frac18", "-⅛", "-1,25e-1", "-12,5 %", r"-0{,}125", "-.125", "-2**-3"],
    0.04: ["4·10⁻²", "4.0E-2", r"4 \times 10^{-2}", "4 x 10^-2", r"4\%", "P(R <= 1) ≈ 0.04"],
    1.5: ["1½", "1 1/2", r"1\tfrac{1}{2}", "|1 - 2.5|", "⌊3.7⌋/2", "0,25 C(4,2)", "1,500"],
    19600: ["19,600", "19 600", r"19\,600", "140²"],
    30: ["5!/4", "Gamma(6)/4", "(3)_3/2", "2·5!!", "3 (5 choose 2)", "3·⁵C₂", "3*5C2", "Γ(4)·5"],
    512: ["2^3^2", "2(1+3)[64]", "pow(2, 9)", "∛512^3", r"\sqrt[3]{2^{27}}", "512!/511!"],
    -4: ["-2**2", "1 - 2 - 3", "-32/4/2", "log_2(1/16)", "log10(0.0001)", "log(1/81, 3)"],
    1 / (2 * math.pi): ["1/(2Pi)", "1/2pi", r"$\frac{1}{2\pi}$", "1/(2Γ(½)²)", "1/(8 tan⁻¹ 1)"],
    math.sqrt(2 * math.pi): ["√2π", "np.sqrt(2*np.pi)", "(2pi)^1/2", r"\sqrt{2\,\pi}"],
    2 * math.e - 1: ["2e-1", r"2\mathrm{e} - 1"],
    math.sqrt(2) * math.log(3): ["sqrt2 ln(3)", r"\sqrt2\ln 3"],
    16: ["(3)_2/(1/2)_(1+1)", "rf(3, 2)/poch(0,5; 2)", "4/beta(1, 4)", "(-2)_2 · 8"],
    math.sqrt(math.pi / 2) / math.e: ["besselk(1/2, 1)", "K_{1/2}(1)"],
    math.sqrt(2 / (30 * math.pi)) * math.sin(30): ["J_{1/2}(30)"],
    math.sqrt(2 / (3 * math.pi)) * math.sinh(3): ["iv(0.5, 3)"],
    special.kv(4, 2): ["K₄(2)", "K4(2)"],
    special.j0(2.5): ["J_0(2.5)"],
    math.erf(0.7): [r"\operatorname{erf}(0.7)"],
    -0.5772156649015329: ["digamma(1)"],
}
FORMULAS = {
    (d + 1) / (n * d + 1): ["(d + 1)/(nd + 1)", "(1+d)(1 + d n)^-1", "(d²-d-2)/((d−2)(n·d+1))"],
    x**2 / (2 * n): ["x^2/2n", "1/2n x^2", "x2/(2N)", r"\frac1{2n}x^2", "½x²/n", "0,5x^2/n"],
    sp.exp(-2 * x): ["e^-2x", "e⁻²ˣ", r"\exp\left(-2x\right)", "exp -2x"],
    sp.sin(2 * x): ["sin 2x", "2 sin x cos x", "2sinxcosx", "2 tan x cos^2 x", "2 sin x/sec x"],
    sp.asin(x): ["sin^-1(x)", r"\sin^{-1} x", "arcsin x"],
    1 / sp.sin(x): ["sin^-1(x)"],
    sp.binomial(n, 2): ["nC2", r"{n \choose 2}", r"\dbinom n2", "n!/(2(n-2)!)"],
    q1 * (q1 + 1): ["q_1(q₁ + 1)", "(q_{1})_2"],
    x / 3 + sp.Rational(1, 7): ["0.333x + 0.143"],
}
HALVES = Array(lambda: [0.5, -0.25], slips=[])
LISTS = [
    *("1/2, -1/4", "[0.5 -0.25]", "(1/2, -binomial(1, 1)/4)", "w = [1/2, -1/4,]", "0,5; -0,25"),
    *("0.5\n-0.25\n", "0,5 -0,25", "[2, -1]/4", "1/4 (2, -1)", "¼[2 -1]", "-(-2, 1)·0.25"),
    *("w_0 = 1/2, w_1 = -1/4", "{a: 1/2, b: -1/4}", "50%, -25%", "np.array([0.5, -0.25])"),
    r"\frac14\begin{pmatrix} 2 \\ -1 \end{pmatrix}",
]
SEVENTHS = Number(lambda: Fraction(3, 7), slips=[Slip(lambda: Fraction(4, 7), "Listed.")])
CROWDED = Number(lambda: 0.2834, slips=[Slip(lambda: 0.2827, "Listed.")])
COUNT = Number(lambda: 10395, slips=[])
NO_VALUE = ["9^9^9^9", "99999999999!", "exp(exp(exp(99)))", "besselk(10^9,10^9)", "0/0", "sqrt(-1)"]
MISTYPED = {
    "3/": "Finish it",
    "(3/7": "close each bracket",
    "3/7)": "open each bracket",
    "three": "The name 'three'",
    "1..2": "Put a sign",
    "<img>": "The name 'img'",
    "2 ? 3": "The sign '?'",
    "1, 2": "one answer",
    "rf(3)": "rf(..., ...)",
    "3_2": "(a)_k",
    "(" * 10_000: "too long",
    "(" * 100 + "1" + ")" * 100: "too deeply",
    "9^" * 100 + "9": "too deeply",
}

# Each row is a judge or an exercise's id, the text, and words that the feedback must hold.
_ROWS = [
    *((exactly(value), text, RIGHT) for value, texts in NUMBERS.items() for text in texts),
    *((formula(value), text, RIGHT) for value, texts in FORMULAS.items() for text in texts),
    *((HALVES, text, RIGHT) for text in LISTS),
    *((SEVENTHS, text, words) for text, words in MISTYPED.items()),
    *((SEVENTHS, text, "no finite") for text in NO_VALUE),
    *((SEVENTHS, text, RIGHT) for text in ("0.429", "42.9%", "4,29e-1", "0.4286")),
    *((SEVENTHS, text, "right so far, but 3") for text in ("0.43", "0.4", "43%")),
    *((SEVENTHS, text, "close") for text in ("0.428", "0.430")),
    *((SEVENTHS, text, "Listed.") for text in ("4/7", "0.571", "0.57")),
    (SEVENTHS, "2/5", "read as 2/5. The answer is not 0.4."),
    (SEVENTHS, "1/2pi", "read as 1/(2*pi) or as (1/2)*pi."),
    (SEVENTHS, "6/7", "simple factor"),
    (SEVENTHS, "-0.429", "Look at the sign"),
    (CROWDED, "0.283", "right so far, but 4"),
    (CROWDED, "0.28", "right so far, but 4"),
    (CROWDED, "0.2834", RIGHT),
    (COUNT, "10396", "close"),
    (COUNT, "1.04e4", RIGHT),
    (Number(lambda: 45, slips=[]), "50", "not 50"),
    (HALVES, "-0.25, 0.5", "order"),
    (HALVES, "2, -1", "same factor"),
    (HALVES, "0.5", "too few"),
    (HALVES, "0.5, 7", "number 2"),
    (HALVES, "[1, 2] + 3", "Retype it as [1, 2, 3]"),
    (formula(x / 3 + sp.Rational(1, 7)), "0.33x + 0.14", "right so far"),
    (formula(x / 3 + sp.Rational(1, 7)), "0.336x + 0.143", "which is wrong"),
    (formula(n**4 / 8), "0.125n^4 + 1", "At n = 2 your expression gives 3,"),
    (formula(1 / n), "1/(n - n)", "no finite"),
    (formula(1 / n), "3/n", "same factor"),
    (formula(1 / n), "1/q", "Retype it with numbers, n,"),
    ("guess-six-steps", "[21, 63, 27, 1]/112", RIGHT),
    ("guess-six-steps", "[0.1875, 0.5625, 0.2411, 0.0089]", "right so far, but 3"),
    ("guess-six-steps", "0,1875, 0,5625, 0,2411, 0,008929", RIGHT),
    ("notation-inner-half", "0.27", "right so far, but 3"),
    ("notation-inner-half", "0.266", RIGHT),
    ("dirichlet-four-turns", "76.56", "percentage"),
    ("gamma-mean-square", "n (q)₂", RIGHT),
    ("proof-three-steps", "β+½B", RIGHT),
    ("proof-line", "15/16 - 3/16 r^2", RIGHT),
    ("cf-resonance", "½(sin t + t cos t)", RIGHT),
    ("cf-resonance", "0,5(sin t + t cos t)", RIGHT),
    ("pearson-fourth-moment", r"n+4\binom{n}{2}", RIGHT),
    ("pearson-fourth-moment", "n+4C(n,2)", RIGHT),
    ("anyq-edge", r"\frac18", RIGHT),
    ("anyq-edge", "1,25e-1", RIGHT),
    ("gamma-any-shape-in-space", "sin((q-1)tan^-1(rho)) cos^(q-1)(tan^-1 ρ)/((q-1)rho)", RIGHT),
    ("connection-third-moment", "(3)_3/2", RIGHT),
    ("stick-correlation", "1/(n-1)", "sign"),
]
CASES = [(_bank.find(k) if isinstance(k, str) else k, text, words) for k, text, words in _ROWS]
