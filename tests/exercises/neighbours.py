"""Right spellings and wrong neighbours of a key, made in decimal arithmetic without the judge."""

from decimal import ROUND_HALF_DOWN, ROUND_HALF_UP, Context, Decimal
from fractions import Fraction

import sympy as sp

from pdtext.exercises._judges import Array, Expression

WORDS = ["zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"]


def keys(judge):
    return list(judge.answer()) if isinstance(judge, Array) else [judge.answer()]


def rounded(key, figures, rounding=ROUND_HALF_UP):
    """Return the key to this many figures, with its trailing zeros."""
    short = Context(figures, rounding).create_decimal(f"{float(key):.13g}")
    return short.quantize(Decimal(1).scaleb(short.adjusted() - figures + 1))


def text_of(decimal):
    """Return digits with a point or an exponent, so that they are not a whole number's."""
    return f"{decimal:f}" if decimal.as_tuple().exponent < 0 else f"{decimal:e}"


def as_fraction(key):
    fraction = Fraction(float(key)).limit_denominator(10**5)
    return fraction if abs(fraction - float(key)) <= 1e-13 * abs(fraction) else None


def spellings(judge):
    """Return the key as a student might rightly type it."""
    if isinstance(judge, Expression):
        key = judge.answer()
        plain = str(key).replace("**", "^")
        return [
            str(key),
            f" {plain}.",
            f"answer = {plain}",
            f"{key} = {plain}",
            str(sp.factor(key)),
        ]
    units = judge.unit if isinstance(judge.unit, list) else [judge.unit] * len(keys(judge))
    columns = [_forms(key, unit, judge) for key, unit in zip(keys(judge), units, strict=True)]
    rows = [[forms[i % len(forms)] for forms in columns] for i in range(max(map(len, columns)))]
    texts = [("; " if "," in "".join(row) else ", ").join(row) for row in rows]
    return texts + ([" and ".join(rows[0]), f"[{texts[0]}]"] if columns[1:] else [])


def _forms(key, unit, judge):
    figures = judge.rule.figures or 12
    shortest = text_of(rounded(key, figures)) if key else "0.0"
    forms = [shortest, repr(float(key)), f"x = {shortest}", f"≈ {shortest}", f"{shortest} {unit}"]
    forms += [shortest.replace(".", ",").replace("-", "−")]
    if key:
        forms += [text_of(rounded(key, figures + 1)), f"{rounded(key, figures):E}"]
        forms += [f"{text_of(rounded(100 * key, figures))}%"]
    if (exact := as_fraction(key)) is not None:
        above, below = exact.as_integer_ratio()
        forms += [str(exact), rf"\frac{{{above}}}{{{below}}}", f"{3 * above} / {3 * below}"]
        forms += [f"{exact} ≈ {text_of(rounded(key, 2))}", f"{shortest} = {exact}"]
        forms += [f"{above} in {below}"] if judge.chance else []
        forms += [WORDS[above]] if below == 1 and 0 <= above <= 10 else []
    return forms


def wrong_neighbours(judge, rng):
    """Return answers near the key that are neither it, nor a rounding to two figures or more."""
    if isinstance(judge, Expression):
        key, letter = judge.answer(), next(iter(judge.symbols))
        changes = ["*1001/1000", "*1.01", " + 1/500", f"*(1 + {letter}/1000)"]
        return [f"({key}){change}" for change in changes]
    place = rng.randrange(len(keys(judge)))
    texts = [repr(float(key)) for key in keys(judge)]
    wrong = _near(float(keys(judge)[place]), judge.rule, rng)
    return [", ".join([*texts[:place], text, *texts[place + 1 :]]) for text in wrong]


def _near(key, rule, rng):
    if not key:
        return ["1", "0.001", "-1/100"]
    wanted = rule.figures or 5
    # One unit beyond either way of rounding a tie.
    found = [
        rounded(key, figures, way)
        + sign * Decimal(1).scaleb(rounded(key, 15).adjusted() - figures + 1)
        for figures in range(1, wanted + 1)
        for sign, way in ((1, ROUND_HALF_UP), (-1, ROUND_HALF_DOWN))
        for sign in [sign if key > 0 else -sign]
    ]
    texts = {text_of(x): float(x) for x in (*found, rounded(key, 1))}
    wholes = [round(key) + step for step in (-1, 0, 1, 5, rng.randrange(2, 9))]
    texts |= {str(whole): whole for whole in wholes}
    fractions = [Fraction(key).limit_denominator(most) for most in (7, 50, 400)]
    texts |= {f"{x.numerator}/{x.denominator}": float(x) for x in fractions}
    texts |= {repr(x): x for x in (key * (1 + s * rng.uniform(0.002, 0.02)) for s in (1, -1))}
    roundings = {
        float(rounded(key, figures, way))
        for figures in range(wanted, 14)
        for way in (ROUND_HALF_UP, ROUND_HALF_DOWN)
    }
    return [
        text
        for text, value in texts.items()
        if abs(value - key) > max(rule.tolerance, 1e-8) * abs(key)
        and ("/" in text or not (rule.figures and value in roundings))
        and ("/" in text or text.lstrip("-").isdigit() or not _is_rounding(text, key))
    ]


def _is_rounding(text, key):
    figures = len(Decimal(text).as_tuple().digits)
    ways = (ROUND_HALF_UP, ROUND_HALF_DOWN)
    return figures >= 2 and any(rounded(key, figures, way) == Decimal(text) for way in ways)
