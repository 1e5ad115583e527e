// Judge a formula by its values at the table's points. The comments are in _judges/expression.py.

import { limit } from "../arithmetic.js";
import { RULES } from "../rules.js";
import { heads, nudged } from "../trees.js";
import { agree, agreeing, brief, finding, named, proportional, RIGHT, scaled } from "./base.js";
import { settle, withChains } from "./typed.js";

const { SAME, SLACK } = RULES;
const sum = (values) => values.reduce((a, b) => a + b, 0);

export function judgeFormula([reading], table) {
  const equal = (a, b) => {
    if (`${letters(a, table)}` !== `${letters(b, table)}`) return true;
    const [first, second] = [a, b].map(({ tree }) => valuesOf(tree, table));
    return fits(a, first, second, 1, table) || fits(b, second, first, 1, table);
  };
  const chain = settle(reading, table, equal, (member) => compare(member, table).correct);
  return withChains(compare(chain.member, table), [chain], table);
}

function valuesOf(tree, { symbols, points }) {
  const at = (row) => Object.fromEntries(symbols.map((name, i) => [name, row[i]]));
  return points.map((row) => limit(tree, at(row)));
}

const letters = ({ tree }, { working }) => working.filter((name) => heads(tree).includes(name));

function compare(reading, table) {
  const { symbols, working, points, right, slips } = table;
  const values = valuesOf(reading.tree, table);
  const is = (target, fewest) => fits(reading, values, target, fewest, table);
  if (agree(values, right, SAME)) return RIGHT;
  const slip = named(slips.filter(([wrong]) => is(wrong, 3)));
  if (is(right, 3)) return slip && !agree(values, right, SLACK) ? finding("rounded", 4) : RIGHT;
  if (slip) return slip;
  if (is(right, 2)) return finding("rounded", 3);
  if (is(scaled(right, -1), 3)) return finding("sign");
  const tolerance = reading.inexact ? SLACK : SAME;
  const isNear = agree(values, right, reading.inexact ? RULES.CLOSE : 2 * SAME);
  if (!isNear && proportional(values, right, tolerance)) return finding("factor");
  const left = letters(reading, table);
  if (left.length) return finding("letter", left.join(", "));
  const first = agreeing(values, right, isNear ? SAME : tolerance).indexOf(false);
  const own = symbols.filter((name) => !working.includes(name));
  const where = own.map((name, i) => `${name} = ${brief(points[first][i])}`).join(", ");
  if (!Number.isFinite(values[first])) return finding("pole", where);
  return finding("point", where, brief(values[first]));
}

function fits({ tree }, values, target, fewest, table) {
  const decimals = nudged(tree).slice(0, RULES.MOST_DECIMALS);
  const nudges = decimals.filter(([count]) => count >= fewest);
  if (agree(values, target, nudges.length ? SLACK : SAME)) return true;
  const near = agreeing(values, target, 0.2).filter(Boolean).length;
  if (!nudges.length || 2 * near < values.length || !target.every(Number.isFinite)) return false;
  const from = (others) => others.map((x, i) => x - values[i]);
  const moves = nudges.map(([, each]) => from(valuesOf(each, table)));
  const noise = target.map((x) => SAME * Math.abs(x));
  return isReached(from(target), moves, noise);
}

function isReached(gap, moves, noise) {
  const scale = noise.map((x, i) => sum(moves.map((move) => Math.abs(move[i]))) + x + 1e-300);
  const rescaled = (row) => row.map((x, i) => x / scale[i]);
  const dot = (a, b) => sum(a.map((x, i) => x * b[i]));
  const taken = moves.map(() => 0);
  let rest = rescaled(gap);
  if (!rest.every((x) => Math.abs(x) <= 1.1)) return false;
  for (let sweep = 0; sweep < RULES.SWEEPS; sweep++) {
    for (const [i, move] of moves.map(rescaled).entries()) {
      const best = taken[i] + dot(move, rest) / (dot(move, move) + 1e-300);
      const step = Math.max(-1, Math.min(1, best)) - taken[i];
      taken[i] += step;
      rest = rest.map((x, j) => x - step * move[j]);
    }
  }
  return rest.every((x, i) => Math.abs(x) <= 0.03 + noise[i] / scale[i]);
}
