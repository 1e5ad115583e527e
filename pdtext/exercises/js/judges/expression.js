// Judge a formula by its values at the table's points.

import { limit } from "../arithmetic.js";
import { RULES } from "../rules.js";
import { nudged } from "../trees.js";
import { agree, agreeing, brief, finding, listed, proportional, scaled } from "./base.js";

const { FOUR_FIGURES, EXACT } = RULES;

export function judgeFormula(tree, { symbols, points, right, slips }) {
  const named = points.map((row) => Object.fromEntries(symbols.map((name, i) => [name, row[i]])));
  const valuesOf = (each) => named.map((point) => limit(each, point));
  const values = valuesOf(tree);
  const decimals = nudged(tree).slice(0, RULES.MOST_DECIMALS);
  const nudges = (fewest) => decimals.filter(([count]) => count >= fewest).map(([, each]) => each);
  const fits = (target, fewest) => {
    const near = agreeing(values, target, 0.2).filter(Boolean).length;
    if (!nudges(fewest).length || 2 * near < values.length) return false;
    const moved = nudges(fewest).map(valuesOf);
    return values.every((x, i) => {
      const margin = 1.1 * moved.reduce((sum, row) => sum + Math.abs(row[i] - x), 0);
      return (
        Number.isFinite(target[i]) &&
        Math.abs(x - target[i]) <= margin + EXACT * Math.abs(target[i])
      );
    });
  };

  const tolerance = nudges(3).length ? FOUR_FIGURES : EXACT;
  if (agree(values, right, tolerance)) return null;
  if (fits(right, 3)) return slips.some(([wrong]) => fits(wrong, 3)) ? finding("rounded", 4) : null;
  const slip = slips.find(([wrong]) => agree(values, wrong, tolerance) || fits(wrong, 3));
  if (slip) return listed(slip);
  if (fits(right, 2)) return finding("rounded", 3);
  if (agree(values, scaled(right, -1), tolerance)) return finding("sign");
  if (proportional(values, right, tolerance)) return finding("factor");
  const first = agreeing(values, right, tolerance).indexOf(false);
  const where = symbols.map((name, i) => `${name} = ${brief(points[first][i])}`).join(", ");
  if (!Number.isFinite(values[first])) return finding("pole", where);
  return finding("point", where, brief(values[first]));
}
