// One way to read typed text, as in _reading.py.

import { parse } from "./parser.js";
import { figures, isInexact, RELATIONS, written } from "./trees.js";

function reading(tree, usual) {
  if (!RELATIONS.includes(tree[0])) {
    return { tree, usual, shown: written(tree), inexact: isInexact(tree) };
  }
  const [before, last] = [reading(tree[1]), reading(tree[2])];
  if (tree[0] === "≈" && figures(last.tree) < Infinity) last.inexact = true;
  return { ...last, usual, shown: written(tree), members: [...(before.members ?? [before]), last] };
}

// Each reading has the whole text's tree, and a row of entries: one, unless a list is wanted.
export function readings(text, { kind, symbols = [], right }) {
  const found = parse(text, symbols, kind === "array").map(([tree, usual]) => {
    const row = (kind === "array" ? tree.slice(1) : [tree]).map((entry) => reading(entry, usual));
    return { tree, usual, row };
  });
  // The length that is wanted settles what the commas and spaces of a list mean.
  const excess = ({ row }) => (kind === "array" ? Math.abs(row.length - right.length) : 0);
  return found.filter((each) => excess(each) === Math.min(...found.map(excess)));
}
