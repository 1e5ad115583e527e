// Check typed text against the `table` of a Python judge.

import { judgeFormula } from "./judges/expression.js";
import { judgeNumbers } from "./judges/numerical.js";
import { parse } from "./parser.js";
import { RULES } from "./rules.js";
import { fill, Mistyped } from "./tokens.js";
import { written } from "./trees.js";

// The length that is wanted settles what the commas and spaces of a list mean.
export function readings(text, { kind, symbols = [], right }) {
  const trees = parse(text, symbols, kind === "array");
  const excess = (tree) => (kind === "array" ? Math.abs(tree.length - 1 - right.length) : 0);
  return trees.filter((tree) => excess(tree) === Math.min(...trees.map(excess)));
}

// Returns the state, plain feedback, and the book's explanation in HTML, if it has one.
export function check(text, table) {
  if (/^[\s.]*$/.test(text)) return ["blank", "No answer yet."];
  if (table.kind === "choice") {
    const reason = table.reasons[text];
    return reason === null ? ["right", "Correct.", table.why] : ["wrong", "Not yet.", reason];
  }
  let trees;
  try {
    trees = readings(text, table);
  } catch (error) {
    if (error instanceof Mistyped) return ["unread", error.message];
    throw error;
  }
  const wrong = [];
  for (const tree of trees) {
    const entries = table.kind === "array" ? tree.slice(1) : [tree];
    const found = table.symbols ? judgeFormula(tree, table) : judgeNumbers(entries, table);
    if (!found) return ["right", "Correct.", table.why];
    wrong.push({ ...found, shown: written(tree).replace(/^(.{150}).+/, "$1…") });
  }
  const best = wrong.sort((a, b) => a.rank - b.rank).slice(0, 2);
  const read = fill(RULES.ADVICE.read, [best.map(({ shown }) => shown).join(" or as ")]);
  const { advice, note } = best[0];
  return ["wrong", note ? `Not yet. ${read}` : `Not yet. ${read} ${advice}`, note];
}
