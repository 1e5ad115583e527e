// Write a tree in LaTeX, to show the reader how their text is being read.

import { RULES } from "./judge/rules.js";
import { BINDING, LEAVES } from "./judge/trees.js";

const bracketed = (text) => `\\left(${text}\\right)`;
const LATEX = {
  sqrt: (x) => `\\sqrt{${x}}`,
  root: (n, x) => `\\sqrt[{${n}}]{${x}}`,
  abs: (x) => `\\left|${x}\\right|`,
  binomial: (n, k) => `\\binom{${n}}{${k}}`,
  rf: (a, k) => `${bracketed(a)}_{${k}}`,
  gamma: (x) => `\\Gamma${bracketed(x)}`,
  besseli: (order, x) => `I_{${order}}${bracketed(x)}`,
  besselj: (order, x) => `J_{${order}}${bracketed(x)}`,
  besselk: (order, x) => `K_{${order}}${bracketed(x)}`,
  list: (...entries) => `\\left[${entries.join(",\\ ")}\\right]`,
  "=": (a, b) => `${a} = ${b}`,
  "≈": (a, b) => `${a} \\approx ${b}`,
  "/": (a, b) => `\\frac{${a}}{${b}}`,
};
const POSTFIX = { factorial: "!", factorial2: "!!", "%": "\\%" };

// Every name here comes from the parser's tables, so no typed text reaches MathJax.
export function latex([head, ...parts], least = 0) {
  const [a, b] = parts;
  if (head === "number") return a;
  if (LEAVES.includes(head)) {
    const [, name, index] = a.match(/^(.*?)(?:_?(\d+)|_.*)?$/);
    const letter = RULES.GREEK.includes(name) ? `{\\${name}}` : name;
    return letter + (index ? `_{${index}}` : a.slice(name.length));
  }
  let text;
  if (head === "neg") text = `-${latex(a, 2)}`;
  else if (head === "^") text = `{${latex(a, 4)}}^{${latex(b)}}`;
  else if (POSTFIX[head]) text = latex(a, 4) + POSTFIX[head];
  else if (head === "*") {
    const right = latex(b, b[0] === "neg" ? 3 : 2);
    text = latex(a, 2) + (/^\{*(\d|\\frac)/.test(right) ? " \\cdot " : "\\,") + right;
  } else if (BINDING[head] === 1) text = latex(a) + head + latex(b, b[0] === "neg" ? 3 : 2);
  else {
    const inside = parts.map((part) => latex(part));
    const name = head.replace(/^a(?=sin|cos|tan)/, "arc").replace(/^log$/, "ln");
    text = LATEX[head]?.(...inside) ?? `\\operatorname{${name}}${bracketed(inside.join(", "))}`;
  }
  return (POSTFIX[head] ? 3 : (BINDING[head] ?? 4)) < least ? bracketed(text) : text;
}
