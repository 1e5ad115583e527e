// Spells a symbol the same way, whether it comes as LaTeX, as a Greek letter or by its name.

const GREEK = `alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi
  rho sigma sigma tau upsilon phi chi psi omega`.split(/\s+/);
const SIGNS = {
  ℓ: "ell",
  ℝ: "R",
  "∆": "Delta",
  "∂": "partial",
  "∑": "sum",
  "∏": "prod",
  "∝": "propto",
  "≜": "triangleq",
  "⊕": "oplus",
  "⟨": "langle",
  "⟩": "rangle",
  "⌊": "lfloor",
  "⌋": "rfloor",
  "‖": "lVert",
  "\u0302": "hat",
  "\u0303": "tilde",
};
const SIGN = new RegExp(Object.keys(SIGNS).join("|"), "g");
const STYLE =
  /\\(math[a-z]+|boldsymbol|operatorname|text|[dt]?frac|left|right|[bB]igg?[lr]?|q?quad)\b/g;
const STYLED = /\\(?:math[a-z]+|boldsymbol|operatorname|hat|tilde)(?:\{[^}]*\}| \w)/;
const USE = new RegExp(
  `(${STYLED.source}|\\\\[a-zA-Z]+|[a-zA-Z])(_|\\(|\\^(?=[A-Z]|\\{\\())?`,
  "g",
);

function greekName(letter) {
  const small = letter.toLowerCase();
  const name = GREEK[small.charCodeAt(0) - "α".charCodeAt(0)];
  return ` ${letter === small ? name : name[0].toUpperCase() + name.slice(1)} `;
}

/** Returns the letters, names and numbers in a formula: `K_\nu` and "Kν" give K and nu. */
export function spell(formula) {
  const plain = formula
    .replace(SIGN, (sign) => ` ${SIGNS[sign]} `)
    .normalize("NFKC")
    .replace(/[Α-ΡΣ-Ωα-ω]/g, greekName)
    .replace(STYLE, " ")
    .replace(/\bvar(?=epsilon|phi)/g, "")
    .replace(/\b(hat|tilde)[\s{]+(\w)/g, "$2 $1");
  return plain.match(/\p{L}+|\d+/gu) ?? [];
}

/** Returns how nearly what was typed is this symbol, from 0 for exactly; undefined if it is not. */
export function nearness(typed, tex) {
  const [asked, symbol] = [spell(typed), spell(tex)];
  const letter = (parts) => parts.find((part) => /\D/.test(part));
  if (!asked.length) return undefined;
  // Indices and arguments vary: K_0 is the K of K_\nu.
  const mark = /^\S+?([_^(])/.exec(typed.trim())?.[1];
  const compare = (a, b) => [a === b, a?.toLowerCase() === b?.toLowerCase()];
  const whole = compare(asked.join(""), symbol.join(""));
  const part = compare(mark ? letter(asked) : asked.join(""), letter(symbol));
  const tests = mark
    ? [...whole, part[0] && tex.includes(mark), part[0]]
    : [whole[0], part[0], whole[1], part[1]];
  return tests.includes(true) ? tests.indexOf(true) : undefined;
}

/** Returns each letter of a formula with the mark that follows it, which tells w_d from w(h). */
export function uses(tex) {
  const bare = tex.replace(/\\(begin|end|text)\{[^}]*\}|\\\\(\[\w+\])?|\\left|\\[!,]/g, "");
  return [...bare.matchAll(USE)].map(([use]) => use);
}
