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
    (r"≈|≃|\\approx|\\simeq", "="),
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
    (r"^ | ?[.,;]? ?$", ""),
]

# What names an answer, as in "w = 3/7", is not part of it. Each entry of a list may have a name.
ENTRY_NAMES: Rules = [(r"\\?[A-Za-z][\w\\]*(?:[({\[][^(){}\[\]]*[)}\]])* ?[=:] ?", "")]
NAME: Rules = [(r"^.*(?<![<>])= ?", "")]

_DECIMAL_COMMA = r"(?<![\d.])(?<!\d,)(\d+),(?=\d+(?![\d.]|,\d))"
# Each of these gives the text another reading, if it changes it.
VARIANTS: Rules = [
    (_DECIMAL_COMMA, r"\1."),
    (rf"(?<![A-Za-z]\()(?<![A-Za-z]\(\w[-+/]){_DECIMAL_COMMA}", r"\1."),  # 0,5 C(4,2)
    (r"(?<=(?<![\d.])[1-9])[, ](?=\d{3}(?!\d))|(?<=\d\d)[, ](?=\d{3}(?!\d))", ""),  # 19,600
    (r"(?<![\d.])([2-9])e(?=[-+]\d(?!\d))", r"\1 e "),  # 2e-1
    (r"\^(-?1/\d+)", r"^(\1)"),  # x^1/2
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
    "arguments": "'{0}' cannot be read like that. Retype it as {0}({1}).",
    "subscript": "That subscript cannot be read. Type a Pochhammer symbol as (a)_k.",
}
