// Read typed text in each of the ways that it can be read. The comments are in _parser.py.

import { RULES } from "./rules.js";
import { Mistyped, mistyped, tokens, variants } from "./tokens.js";
import { decimal, heads, RELATIONS, written } from "./trees.js";

const END = { kind: "end", text: "" };
const CLOSED = { kind: "sign", text: ")" };
const SUFFIXES = { "!": "factorial", "!!": "factorial2", "%": "%" };
const SUBSCRIPTED = ["log", "root", "besseli", "besselj", "besselk"];
const NAMES = ["symbol", "constant", "function"];

export function parse(text, symbols, isList) {
  const found = [];
  const failures = [];
  for (const [variant, usual] of variants(text, isList, symbols.length > 0)) {
    for (const parser of attempts(tokens(variant, symbols), symbols, isList)) {
      try {
        found.push([parser.whole(), usual && parser.usual]);
      } catch (error) {
        if (!(error instanceof Mistyped)) throw error;
        failures.push([parser.rest.length, error]);
      }
    }
  }
  if (!found.length) throw failures.sort((a, b) => a[0] - b[0])[0][1];
  const texts = found.sort((a, b) => b[1] - a[1]).map(([tree]) => written(tree));
  return found.filter((_, i) => texts.indexOf(texts[i]) === i).slice(0, RULES.MOST_READINGS);
}

function* attempts(text, symbols, isList) {
  const plans = [[[], null]];
  for (const [count, [plan, habit]] of plans.entries()) {
    if (count === RULES.MOST_READINGS + 2) return;
    const parser = new Parser({ rest: [...text, END], symbols, isList, plan, habit });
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
  const [left, right] = RELATIONS.includes(head) ? parts.map(entriesOf) : [];
  if (left && left.length === right.length) return left.map((entry, j) => [head, entry, right[j]]);
  const scales = ["*", "neg", "%"].includes(head) || (head === "/" && i === 0);
  if (!scales || parts.slice(i + 1).some(holdsList)) throw mistyped("entries");
  return entriesOf(parts[i]).map((entry) => [head, ...parts.map((p, j) => (j === i ? entry : p))]);
}

function holdsList(tree) {
  return Array.isArray(tree) && (tree[0] === "list" || tree.some(holdsList));
}

function holdsChain(tree) {
  if (RELATIONS.includes(tree[0])) return tree.slice(1).some(holdsChain);
  return heads(tree).some((head) => RELATIONS.includes(head));
}

function isName(text) {
  const shape = text.map((token) => (token.kind === "sign" ? token.text : token.kind[0])).join("");
  return new RegExp(`^(?:${RULES.NAME_SHAPE})$`).test(shape);
}

class Parser {
  constructor(fields) {
    Object.assign(this, fields, { made: [], usual: true, last: END, depth: 0, bars: false });
  }

  decide(likely, either = false) {
    this.made.push(this.plan[this.made.length] ?? this.habit ?? likely);
    this.usual &&= either || this.made.at(-1) === likely;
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
    const unknown = this.rest.find((token) => token.kind === "unknown");
    if (unknown) return mistyped("name", unknown.text, ["numbers", ...this.symbols].join(", "));
    const { kind, text } = this.rest[0];
    const problem = { ")": "bracket", _: "subscript" }[text] ?? kind;
    return mistyped(NAMES.includes(problem) ? "sign" : problem, text);
  }

  whole() {
    const tree = this.sequence();
    if (this.rest[0] !== END) throw this.stuck();
    if (!this.isList && holdsList(tree)) throw mistyped("list");
    const entries = entriesOf(tree);
    if (entries.some(holdsChain)) throw mistyped("sign", "=");
    return this.isList ? ["list", ...entries] : tree;
  }

  sequence() {
    const items = [this.chain()];
    while (this.take(",") && !this.sees(")")) items.push(this.chain());
    return items.length > 1 ? ["list", ...items] : items[0];
  }

  chain() {
    for (let tree = null, sign = ""; ; sign = this.advance()) {
      const size = this.toRelation();
      const member = size === null ? this.member() : this.memberOrName(size);
      if (member) tree = tree ? [sign, tree, member] : member;
      if (size === null) return tree;
    }
  }

  toRelation() {
    let level = 0;
    for (const [i, { kind, text }] of this.rest.entries()) {
      level += (text === "(") - (text === ")");
      if (level < 0 || (!level && text === "," && (this.isList || this.depth))) break;
      if (!level && kind === "sign" && RELATIONS.includes(text)) return i;
    }
    return null;
  }

  memberOrName(size) {
    const { rest, depth, bars } = this;
    const text = rest.slice(0, size);
    this.rest = [...text, END];
    try {
      const tree = this.member();
      return this.rest[0] === END && !isName(text) ? tree : null;
    } catch (error) {
      if (error instanceof Mistyped) return null;
      throw error;
    } finally {
      Object.assign(this, { rest: rest.slice(size), depth, bars });
    }
  }

  member() {
    const tree = this.sum();
    const sign = this.take("choose", "over");
    return sign ? [sign === "over" ? "/" : "binomial", tree, this.sum()] : tree;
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
        while (this.factorFollows() && this.decide(this.joined(), this.joined())) {
          below = ["*", below, this.signed()];
        }
        tree = ["/", tree, below];
      } else if (this.take("*") || this.factorFollows()) tree = ["*", tree, this.signed()];
      else return tree;
    }
  }

  joined() {
    return !this.rest[0].spaced;
  }

  factorFollows() {
    const { kind } = this.rest[0];
    if (kind === "number") return this.last.kind !== "number";
    return this.sees("(") || (this.sees("|") && !this.bars) || NAMES.includes(kind);
  }

  signed() {
    this.descend(1);
    const before = this.last;
    const sign = this.take("+", "-");
    this.last = before;
    const tree = sign ? this.signed() : this.power();
    this.descend(-1);
    return sign === "-" ? ["neg", tree] : tree;
  }

  descend(step) {
    this.depth += step;
    if (this.depth > RULES.DEEPEST) throw mistyped("deep");
  }

  power() {
    const bracketed = this.sees("(");
    let tree = this.mixedNumber() ?? this.atom();
    if (bracketed && this.take("_")) tree = ["rf", tree, this.script(this.atom())];
    while (this.take(...Object.keys(SUFFIXES))) tree = [SUFFIXES[this.last.text], tree];
    if (this.sees("choose") && this.decide(true, true)) {
      this.advance();
      tree = ["binomial", tree, this.atom()];
    }
    if (tree[0] === "symbol" && this.rest[0].kind === "number" && this.joined()) {
      return this.decide(true, true) ? ["^", tree, this.atom()] : tree;
    }
    const isE = tree[0] === "constant" && tree[1] === "e";
    if (this.take("^")) {
      tree = ["^", tree, this.script(this.signed(), isE)];
      this.last = CLOSED;
    }
    return tree;
  }

  script(start, either = false) {
    let tree = start;
    while (
      this.last.text !== ")" &&
      ["symbol", "constant"].includes(this.rest[0].kind) &&
      this.joined() &&
      this.decide(false, either)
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
      throw mistyped("arguments", name, Array(count).fill("...").join(", "));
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
      if (!this.decide(this.joined() && !isRoot, isRoot === this.joined())) return [tree];
      tree = ["*", tree, this.signed()];
    }
    if (!isRoot && this.sees("/") && this.decide(false, true)) {
      tree = [this.advance(), tree, this.signed()];
    }
    return [tree];
  }

  latexArgument() {
    const { kind, text } = this.rest[0];
    if (/^\d\d+$/.test(text)) {
      this.rest.splice(0, 1, { kind, text: text[0] }, { kind, text: text.slice(1) });
    }
    const tree = this.atom();
    this.last = CLOSED;
    return tree;
  }
}
