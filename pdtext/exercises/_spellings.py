r"""The ways to spell mathematics, as tables that the site's script is given too.

Each rule is a pattern and its replacement, in the syntax that Python and JavaScript share. A
backslash that is left after the rules only separates two names.
"""

Rules = list[tuple[str, str]]

LONGEST_TEXT, MOST_TOKENS, DEEPEST, MOST_READINGS = 500, 250, 80, 16

# These apply before Unicode's NFKC form, which would turn x² into x2.
RAISED: Rules = [
    ("[\u00ad\u200b-\u200f\u202a-\u202e\u2060-\u2064\ufeff]", ""),  # Invisible when pasted.
    ("[¹²³⁰-ⁿʰ-ʸˡ-ˣᵃ-ᵡᶜ-ᶿᐟ]+", r"^(\g<0>)"),
    ("[₀-ₜᵢ-ᵪⱼ]+", r"_(\g<0>)"),
    ("[¼-¾⅐-⅞]", r"\\frac{\g<0>}"),
]

GREEK = {
    **{"α": "alpha", "β": "beta", "γ": "gamma", "δ": "delta", "ε": "epsilon", "ζ": "zeta"},
    **{"η": "eta", "θ": "theta", "κ": "kappa", "λ": "lambda", "μ": "mu", "ν": "nu", "ξ": "xi"},
    **{"π": "pi", "ρ": "rho", "σ": "sigma", "τ": "tau", "φ": "phi", "χ": "chi", "ψ": "psi"},
    **{"ω": "omega", "Γ": "Gamma", "Δ": "Delta", "Π": "Pi", "Ω": "Omega"},
}

SPELLINGS: Rules = [
    (r"~=|=~|^ ?~(?=[ \d.])|(?<=\d) ~ ?(?=[\d.-])", "≈"),
    (r"\\begin\{\w*matrix\}", "["),
    (r"\\end\{\w*matrix\}", "]"),
    (r"&|\\\\(?![A-Za-z])", ";"),
    (r"\\(?:left|right)\.?|\\[bB]igg?[lr]?|\\displaystyle|\\[!()\[\]]|[$'\"`‘’“”]", ""),
    ("(?:\\s|[\x85\u1680\u2028\u2029~]|\\\\[,;: ]|\\\\q?quad)+", " "),
    (r"\\(?:operatorname|mathrm|mathit|text) ?\{([^{}]*)\}", r"\\\1\\"),
    (r"\b(?:np|numpy|math|mp|mpmath|sp|sym|sympy|scipy|special)\.", ""),
    (r"\b(?:array|Matrix|S)(?=\()", ""),
    (r"\{,\}", ","),
    (r"\\([%{}])", r"\1"),
    (r"\\var(?=rho|phi|theta|epsilon)", r"\\"),
    (r"\\[dtc](frac|binom)", r"\\\1"),
    (r"\\frac\{(\d+)⁄(\d+)\}", r"\\frac{\1}{\2}"),
    (r"\^\((\d+)\)[⁄/]_\((\d+)\)", r"\\frac{\1}{\2}"),
    (r"\^\((\w+)\)C_", r"(\1)C"),
    ("[−–—‐]", "-"),
    (r"\*\*", "^"),
    (r"[×·⋅∗∙•]|\\(?:cdot|times|ast)", "*"),
    (r"(\d) ?x ?(?=10\^)", r"\1*"),
    (r"[÷⁄∕ᐟ]|\\div", "/"),
    (r"[≃≅]|\\approx|\\simeq", "≈"),
    (r"[-=]=?>|[→⇒∴]|,? (?:so|hence|thus|therefore) ", "; = "),
    ("==", "="),
    ("([<>])=", r"\1"),
    (r"\\sqrt ?\[([^\]]*)\]", r"\\root_{\1}"),
    ("√", r"\\sqrt\\"),
    ("∛", r"\\root_{3}"),
    (r"\\[lr]?vert", "|"),
    (r"⌊|\\lfloor", r"\\floor("),
    (r"⌈|\\lceil", r"\\ceil("),
    (r"[⌋⌉]|\\r(?:floor|ceil)", ")"),
    (r"(log|[IJK])(\d+)(?=\()", r"\1_{\2}"),
    (r"([IJK])(?=_)", r"\\bessel\1"),
    (r"\\le(?:q|\b)", "<"),
    *((letter, rf"\\{name}\\") for letter, name in GREEK.items()),
    (r"(\.\d*(\d)\2)\.\.\.", r"\1" + 12 * r"\2"),  # 0.66...
    (r"(\d) ?\.\.\.", r"\1"),
    (r",? \(?(?:to )?\d ?(?:s\.? ?f|d\.? ?p|sig\.? ?figs?)\.?\)?$", ""),
    (r"^ |(?: exactly| approx| approximately)? ?[.,;?]? ?$", ""),
]

_ONES = """zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen
    fifteen sixteen seventeen eighteen nineteen"""
NUMBER_WORDS = _ONES.split()
_TENS = "twenty thirty forty fifty sixty seventy eighty ninety"
_PARTS = "half third quarter fifth sixth seventh eighth ninth tenth"
# Whole words, in either case. PHRASES joins up the marks: # ends the tens, and @ starts a part.
SPOKEN = {
    **{word: str(i) for i, word in enumerate(NUMBER_WORDS)},
    **{word: f"{i}#" for i, word in enumerate(_TENS.split(), 2)},
    **{word + s: f"@{i}" for i, word in enumerate(_PARTS.split(), 2) for s in ("", "s")},
    **dict.fromkeys(("about", "approx", "approximately", "roughly"), "≈"),
    **{"halves": "@2", "hundred": "#100", "thousand": "#1000", "percent": "%", "equals": "="},
    **{"is": "=", "plus": "+", "minus": "-", "negative": "-", "squared": "^2", "cubed": "^3"},
}
PHRASES: Rules = [
    (r"(\d)#[ -]([1-9])(?!\d)", r"\1\2"),
    (r"(\d)#", r"\1#0"),
    (r"(\d)#(?=0)", r"\1"),
    (r"(\d+) #1(0+) (?:and )?(\d+)\b", r"(\1*1\2+\3)"),
    (r"(?:\b[Aa] |(\d) )#1(0+)", r"\1#\2"),
    (r"(\d)#", r"\1"),
    ("#1?(?=00)", "1"),
    (r"(\d+)[ -]@(\d+)", r"\1/\2"),
    (r"(?:\b[Aa]n? )?@(\d+)", r"1/\1"),
    (r"(\d) (?:chances? |times? )?(?:in|out of) (?=\d)", r"\1/"),
    (r"(?<!free) times (?=\S)", "*"),
    (" divided by ", "/"),
    (" per cent", "%"),
    (r",? and (?:then )?|, then ", "; "),
    (r"(\d) ([eE][-+]?\d+)(?![\w.(])", r"\1\2"),
    (r" ?\(([=≈][^()]*)\)", r"\1"),
    (r"≈\.|= ?≈", "≈"),
    (r"([A-Za-z][\w\\]*(?:[({\[][^(){}\[\]]*[)}\]])*) ?:", r"\1="),
]
# A condition or a remark after a single answer is not part of it.
ASIDES: Rules = [
    (r"(?<=[\w)}\\]),? (?:for|where|with|when|if) [^=≈]*=?[^=≈]*$", ""),
    (r"[,;][^,;()=]*[<>≤≥][^,;()=]*$", ""),
    (r"^([^=≈]*[\d)][^=≈]*)[,;] ?[\\A-Za-z][^,;()=]*=[^,;=]*$", r"\1"),
]
# An entry's label and its index, as in w_2 = 1/56.
LABEL = r"[A-Za-z]\\?_?[({\[]?(\d+)[)}\]]? ?[=≈]"
# What the letter x is followed by, where it is a times sign.
AFTER_TIMES = r" ?(?:[\d.(\[\\]|pi|sqrt)"
# The first letters of a name's tokens: a symbol or a constant, with a power or with an argument.
NAME_SHAPE = r"s\^n|[sc](?:\([^()]*\))?"

_METRE = "met(?:re|er)s?"
# A question with no unit lets these follow its answer.
COUNTED = {
    "step": r"(?:unit )?steps?(?:[ -]lengths?)?|units?",
    "thing": "dimensions?|terms?|digits?|figures?|orders?|pairs?|pairings?|ways?|walks?|"
    "times|turns?|components?|weights?|links?|pieces?|samples?|distances?|chains?|derivatives?",
}
UNITS = {
    "nanometre": f"nm|nano{_METRE}",
    "micrometre": rf"um|mu\\* ?\\*m|microns?|micro{_METRE}",
    "millimetre": f"mm|milli{_METRE}",
    "centimetre": f"cm|centi{_METRE}",
    "metre": f"m|[Mm]{_METRE[1:]}",
    "kilometre": f"km|kilo{_METRE}",
    "inch": "in|inch(?:es)?",
    "foot": "ft|foot|feet",
    "second": "s|secs?|seconds?",
    "minute": "mins?|minutes?",
    "hour": "hrs?|hours?",
    "kilogram": "kg",
    "mean free path": "mean free paths?|mfp",
    "mean free time": "mean free times?",
    **COUNTED,
}
# A unit follows a number, and ends its member. The groups are all, per, square, name and power.
UNIT = (
    r"(?:(?<=[\d)}\].!])|(?<=pi))[ \\]*((per |/ ?)?(square )?\\*"
    rf"({'|'.join(UNITS.values())})\\*(?: ?\^[({{]?(-?\d)[)}}]?)?)"
    r"(?: (?:away|long|from the \w+))?(?= ?(?:$|[,;=≈)\]]))"
)

_DECIMAL_COMMA = r"(?<![\d.])(?<!\d,)(\d+),(?=\d+(?![\d.]|,\d))"
# Each of these gives the text another reading, if it changes it.
VARIANTS: Rules = [
    (_DECIMAL_COMMA, r"\1."),
    (rf"(?<![A-Za-z]\()(?<![A-Za-z]\(\w[-+/]){_DECIMAL_COMMA}", r"\1."),  # 0,5 C(4,2)
    (r"^(\d+); (?=[1-3]/[2-9]$)", r"\1 "),  # two and a half
    (r"\^(-?1/\d+)", r"^(\1)"),  # x^1/2
    (r"^([^=≈,]+,[^=≈]+)([=≈])([^=≈,]+,[^=≈]+)$", r"[\1]\2[\3]"),  # a, b = c, d
]
# So does this, except in a list whose entries are parted by the same bare commas or spaces.
THOUSANDS: Rules = [
    (r"(?<=(?<![\d.])[1-9])[, ](?=\d{3}(?!\d))|(?<=\d\d)[, ](?=\d{3}(?!\d))", ""),  # 19,600
]
# And these give one that few would mean, which is offered back if it alone is right.
UNUSUAL: Rules = [
    (r"(?<![\d.])([2-9])e(?=[-+]\d(?!\d))", r"\1 e "),  # 2e-1
    (r"\^(-?\d+/\d+)", r"^(\1)"),  # x^3/2
    (r"(?<=[\d%]) \((-?[\d./]+ ?%?)\)", r" = \1"),  # 1/8 (0.125)
    (r"^([^,;=]+=[^;=]+)[,;] ?\\?[A-Za-z].*=.*$", r"\1"),  # R = 10, n = 25
]
# Spaces part the entries of a list that has no commas. A bracket may be an entry or the list.
GAPS: Rules = [
    (r"(?<=[\w.)\]}%!\\]) (?=[\w.\\(\[]|[-+][^ ])", ";"),
    (r"(?<=[\w.)\]}%!\\]) (?=[\w.\\]|[-+][^ ])", ";"),
]

NUMBER = r"(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d{1,4}(?!\d))?"

ALIASES = {
    **{f"arc{name}": f"a{name}" for name in ("sin", "cos", "tan", "sinh", "cosh", "tanh")},
    **dict.fromkeys(("binom", "comb", "ncr"), "binomial"),
    **dict.fromkeys(("poch", "pochhammer", "risingfactorial"), "rf"),
    **dict.fromkeys(("rational", "fraction"), "frac"),
    **{"ln": "log", "arctg": "atan", "jv": "besselj", "iv": "besseli", "kv": "besselk"},
    **{"ceiling": "ceil", "power": "pow"},
}

RETYPE = {
    "long": f"That text is too long to read. Retype it in fewer than {MOST_TOKENS} characters.",
    "deep": "That text is nested too deeply to read. Retype it with fewer brackets and powers.",
    "name": "The name '{0}' cannot be read. Retype it with {1}, pi, e, and functions such as "
    "sqrt(...), exp(...), gamma(...) and binomial(..., ...).",
    "sign": "The sign '{0}' cannot be read there. Retype it with + - * / ^ and brackets.",
    "number": "The number '{0}' cannot be read there. Put a sign such as + or * before it.",
    "end": "That text ends too soon to be read. Finish it, and close each bracket.",
    "bracket": "A closing bracket cannot be read there. Fill each pair, and open each bracket.",
    "list": "That text reads as a list. Retype it as one answer, with a point in any decimal.",
    "entries": "That list cannot be read. Retype it as [1, 2, 3], or as [1, 2, 3]/4.",
    "labels": "Your labels do not run upwards, and only the order of a list is read. Give the "
    "entries in the order asked for, with no labels.",
    "arguments": "'{0}' cannot be read like that. Retype it as {0}({1}).",
    "subscript": "That subscript cannot be read. Type a Pochhammer symbol as (a)_k.",
}
