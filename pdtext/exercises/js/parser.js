// Read typed text in each of the ways that it can be read. The comments are in _parser.py.

import { RULES } from "./rules.js";
import { Mistyped, tokens, variants } from "./tokens.js";
import { decimal, written } from "./trees.js";

const END = { kind: "end", text: "" };
const SUFFIXES = { "!": "factorial", "!!": "factorial2", "%": "%" };
const SUBSCRIPTED = ["log", "root", "besseli", "besselj", "besselk"];
const NAMES = ["symbol", "constant", "function"];

export function parse(text, symbols, isList) {
  const found = new Map();
  const failures = [];
  for (const variant of variants(text, isList)) {
    for (const parser of attempts(tokens(variant, symbols))) {
      try {
        const tree = parser.whole(isList);
        if (!found.has(written(tree))) found.set(written(tree), tree);
      } catch (error) {
        if (!(error instanceof Mistyped)) throw error;
        failures.push([parser.rest.length, error]);
      }
    }
  }
  if (!found.size) throw failures.sort((a, b) => a[0] - b[0])[0][1];
  return [...found.values()].slice(0, RULES.MOST_READINGS);
}

function* attempts(text) {
  const plans = [[[], null]];
  for (const [count, [plan, habit]] of plans.entries()) {
    if (count === RULES.MOST_READINGS + 2) return;
    const parser = new Parser(text, plan, habit);
    yield parser;
    const { made } = parser;
    if (count === 0 && made.length) plans.push([[], false], [[], true]);
    for (let i = plan.length; habit === null && i < made.length; i++) {
      plans.push([[...made.slice(0, i), !made[i]], null]);
    }
  }
}

function entriesOf(tree) {
  const [head, ...parts] = tree;
  if (head === "list") return parts.flatMap(entriesOf);
  const i = parts.findIndex(holdsList);
  if (i < 0) return [tree];
  const scales = ["*", "neg", "%"].includes(head) || (head === "/" && i === 0);
  if (!scales || parts.slice(i + 1).some(holdsList)) throw new Mistyped("entries");
  return entriesOf(parts[i]).map((entry) => [head, ...parts.map((p, j) => (j === i ? entry : p))]);
}

function holdsList(tree) {
  return Array.isArray(tree) && (tree[0] === "list" || tree.some(holdsList));
}

class Parser {
  constructor(text, plan, habit) {
    Object.assign(this, { plan, habit, rest: [...text, END], made: [], last: END });
    Object.assign(this, { depth: 0, bars: false });
  }

  decide(likely) {
    this.made.push(this.plan[this.made.length] ?? this.habit ?? likely);
    return this.made.at(-1);
  }

  sees(...signs) {
    return this.rest[0].kind === "sign" && signs.includes(this.rest[0].text);
  }

  advance() {
    this.last = this.rest.shift();
    return this.last.text;
  }

  take(...signs) {
    return this.sees(...signs) ? this.advance() : "";
  }

  stuck() {
    const { kind, text } = this.rest[0];
    const problem = { ")": "bracket", _: "subscript" }[text] ?? kind;
    return new Mistyped(NAMES.includes(problem) ? "sign" : problem, text);
  }

  whole(isList) {
    const tree = this.sequence();
    if (this.rest[0] !== END) throw this.stuck();
    if (isList) return ["list", ...entriesOf(tree)];
    if (holdsList(tree)) throw new Mistyped("list");
    return tree;
  }

  sequence() {
    const items = [this.sum()];
    const sign = this.take("choose", "over");
    if (sign) return [sign === "over" ? "/" : "binomial", items[0], this.sum()];
    while (this.take(",") && !this.sees(")")) items.push(this.sum());
    return items.length > 1 ? ["list", ...items] : items[0];
  }

  sum() {
    let tree = this.product();
    while (this.take("+", "-")) tree = [this.last.text, tree, this.product()];
    return tree;
  }

  product() {
    let tree = this.signed();
    for (;;) {
      if (this.take("/")) {
        let below = this.signed();
        while (this.factorFollows() && this.decide(!this.rest[0].spaced)) {
          below = ["*", below, this.signed()];
        }
        tree = ["/", tree, below];
      } else if (this.take("*") || this.factorFollows()) tree = ["*", tree, this.signed()];
      else return tree;
    }
  }

  factorFollows() {
    const { kind } = this.rest[0];
    if (kind === "number") return this.last.kind !== "number";
    return this.sees("(") || (this.sees("|") && !this.bars) || NAMES.includes(kind);
  }

  signed() {
    this.descend(1);
    const sign = this.take("+", "-");
    const tree = sign ? this.signed() : this.power();
    this.descend(-1);
    return sign === "-" ? ["neg", tree] : tree;
  }

  descend(step) {
    this.depth += step;
    if (this.depth > RULES.DEEPEST) throw new Mistyped("deep");
  }

  power() {
    const bracketed = this.sees("(");
    let tree = this.mixedNumber() ?? this.atom();
    if (bracketed && this.take("_")) tree = ["rf", tree, this.script(this.atom())];
    while (this.take(...Object.keys(SUFFIXES))) tree = [SUFFIXES[this.last.text], tree];
    if (this.sees("choose") && this.decide(true)) {
      this.advance();
      tree = ["binomial", tree, this.atom()];
    }
    const after = this.rest[0];
    if (tree[0] === "symbol" && after.kind === "number" && !after.spaced) {
      return this.decide(false) ? ["^", tree, this.atom()] : tree;
    }
    return this.take("^") ? ["^", tree, this.script(this.signed())] : tree;
  }

  script(start) {
    let tree = start;
    while (
      this.last.text !== ")" &&
      ["symbol", "constant"].includes(this.rest[0].kind) &&
      !this.rest[0].spaced &&
      this.decide(false)
    ) {
      tree = ["*", tree, this.atom()];
    }
    return tree;
  }

  mixedNumber() {
    const next = this.rest.slice(0, 8).map(({ text }) => text.replace(/^\d+$/, "0"));
    const shape = `${next.join(" ")} `;
    if (["^", "/"].includes(this.last.text)) return null;
    if (shape.startsWith("0 0 / 0 ")) {
      const [whole, above, , below] = Array.from({ length: 4 }, () => ["number", this.advance()]);
      return ["+", whole, ["/", above, below]];
    }
    const isMixed = /^0 frac (\( 0 \) \( 0 \)|0) /.test(shape) && this.decide(true);
    return isMixed ? ["+", this.atom(), this.atom()] : null;
  }

  atom() {
    this.descend(1);
    const { kind } = this.rest[0];
    let tree;
    if (kind === "number") tree = decimal(this.advance());
    else if (kind === "function") tree = this.call(this.advance());
    else if (NAMES.includes(kind)) tree = [kind, this.advance()];
    else if (this.take("(", "|")) {
      const outer = this.bars;
      this.bars = this.last.text === "|";
      tree = this.bars ? ["abs", this.sum()] : this.sequence();
      if (!this.take(this.bars ? "|" : ")")) throw this.stuck();
      this.bars = outer;
    } else throw this.stuck();
    this.descend(-1);
    return tree;
  }

  call(typed) {
    const index = SUBSCRIPTED.includes(typed) && this.take("_") ? [this.atom()] : [];
    let [name, exponent] = [typed, null];
    if (this.take("^")) exponent = this.take("-") ? ["neg", this.atom()] : this.atom();
    if (exponent && written(exponent) === "-1" && RULES.COUNTS[`a${name}`] && this.decide(true)) {
      [name, exponent] = [`a${name}`, null];
    }
    const given = this.arguments(name);
    const parts = name === "log" ? [...given, ...index] : [...index, ...given];
    const count = RULES.COUNTS[name];
    let tree = [{ frac: "/", pow: "^" }[name] ?? name, ...parts];
    if (name === "log" && parts.length === 2) tree = ["/", ...parts.map((part) => [name, part])];
    else if (parts.length !== count) {
      throw new Mistyped("arguments", name, Array(count).fill("...").join(", "));
    }
    return exponent ? ["^", tree, exponent] : tree;
  }

  arguments(name) {
    if (name === "frac" || name === "binomial") {
      const first = this.latexArgument();
      return first[0] === "list" ? first.slice(1) : [first, this.latexArgument()];
    }
    if (this.sees("(")) {
      const group = this.atom();
      return group[0] === "list" ? group.slice(1) : [group];
    }
    let tree = this.signed();
    const isRoot = name === "sqrt" || name === "root";
    while (this.rest[0].kind !== "function" && this.factorFollows()) {
      if (!this.decide(!(isRoot || this.rest[0].spaced))) return [tree];
      tree = ["*", tree, this.signed()];
    }
    if (!isRoot && this.sees("/") && this.decide(false)) {
      tree = [this.advance(), tree, this.signed()];
    }
    return [tree];
  }

  latexArgument() {
    const { kind, text } = this.rest[0];
    if (/^\d\d+$/.test(text)) {
      this.rest.splice(0, 1, { kind, text: text[0] }, { kind, text: text.slice(1) });
    }
    return this.atom();
  }
}
