"""Reduce an expression in gamma functions and powers to lowest terms.

SymPy's `simplify` is slow on sums of gamma functions, and often stops short. Here the recurrence
and the duplication formula turn the sum into a rational function of a few gamma functions.
"""

import sympy as sp


def reduced(expression: sp.Expr) -> sp.Expr:
    """Return an equal expression, which is a plain number if the symbols cancel."""
    if expression.is_Rational or expression.has(sp.nan, sp.zoo, sp.oo, -sp.oo):
        return expression
    expression = _split_powers(_fewest_gammas(_as_gammas(expression)))
    return sp.factor_terms(_lowest_terms(expression))


def _as_gammas(expression: sp.Expr) -> sp.Expr:
    gamma = sp.gamma
    return (
        expression.replace(sp.RisingFactorial, lambda a, k: gamma(a + k) / gamma(a))
        .replace(sp.binomial, lambda a, k: gamma(a + 1) / (gamma(k + 1) * gamma(a - k + 1)))
        .replace(sp.factorial, lambda a: gamma(a + 1))
    )


def _fewest_gammas(expression: sp.Expr) -> sp.Expr:
    stems = {_stem(g.args[0]) for g in expression.atoms(sp.gamma)} - {0}

    def rewrite(z: sp.Expr) -> sp.Expr:
        if _stem(z) / 2 in stems:
            return 2 ** (z - 1) * rewrite(z / 2) * rewrite((z + 1) / 2) / sp.sqrt(sp.pi)
        whole = sp.ceiling(z) - 1 if z.is_number else sp.floor(sp.expand(z) - _stem(z))
        base = sp.expand(z - whole)
        return sp.gamma(base) * sp.rf(base, whole)

    return expression.xreplace({g: rewrite(g.args[0]) for g in expression.atoms(sp.gamma)})


def _stem(z: sp.Expr) -> sp.Expr:
    """Return z without its constant term."""
    return sp.expand(z).as_coeff_Add()[1] if z.free_symbols else sp.S.Zero


def _split_powers(expression: sp.Expr) -> sp.Expr:
    """Write each b^(x + 5/2) as b^2 times one new symbol for b^x and another for b^(1/2)."""
    roots: dict[tuple[sp.Expr, sp.Expr], sp.Expr] = {}

    def split(base: sp.Expr, exponent: sp.Expr) -> sp.Expr:
        if base.is_Rational and base > 0 and not (base.is_Integer and base.is_prime):
            primes = sp.factorrat(base).items()
            return sp.Mul(*(split(sp.Integer(p), m * exponent) for p, m in primes))
        result = sp.S.One
        for term, multiple in sp.expand(exponent).as_coefficients_dict().items():
            whole = sp.floor(multiple)
            result *= (base if term == 1 else root(base, term)) ** whole
            if multiple != whole:
                result *= root(base, term * (multiple - whole))
        return result

    def root(base: sp.Expr, exponent: sp.Expr) -> sp.Expr:
        return roots.setdefault((base, exponent), sp.Dummy())

    powers = [power for power in expression.atoms(sp.Pow) if not power.exp.is_Integer]
    plain = _lowest_terms(expression.xreplace({power: split(*power.args) for power in powers}))
    return plain.xreplace({symbol: b**e for (b, e), symbol in roots.items()})


def _lowest_terms(expression: sp.Expr) -> sp.Expr:
    """Cancel, with each function and each remaining power as an unknown of its own."""
    unknowns = sorted(_unknowns(expression), key=sp.default_sort_key)
    if not unknowns:
        return expression
    return sp.QQ.frac_field(*unknowns).field.from_expr(expression).as_expr()


def _unknowns(expression: sp.Expr) -> set[sp.Expr]:
    if expression.is_Add or expression.is_Mul:
        return set().union(*map(_unknowns, expression.args))
    if expression.is_Pow and expression.exp.is_Integer:
        return _unknowns(expression.base)
    return set() if expression.is_Rational else {expression}
