// Judge a number, or a list of numbers.

import { evaluate } from "../arithmetic.js";
import { RULES } from "../rules.js";
import { figures } from "../trees.js";
import { agree, agreeing, brief, finding, listed, proportional, scaled } from "./base.js";

const { FOUR_FIGURES } = RULES;
const sorted = (values) => [...values].sort((a, b) => a - b);

function rounds(value, count, target) {
  if (count > 15 || !value || !Number.isFinite(target)) return false;
  const size = Math.abs(target);
  if (size < 1000 && Math.abs(size - Math.round(size)) <= 1e-7 * size) return false;
  const unit = 10 ** (target.toExponential(14).split("e")[1] - count + 1);
  return Math.abs(value - target) <= unit * (0.5 + 1e-9);
}

export function judgeNumbers(entries, { right, slips, tolerance, wanted, sharper }) {
  const values = entries.map((entry) => evaluate(entry));
  const typed = entries.map(figures);
  const good = (target, fewest) =>
    agreeing(values, target, tolerance).map(
      (near, i) => near || rounds(values[i], Math.max(typed[i], fewest), target[i]),
    );
  const fits = (target, fewest) =>
    values.length === target.length && good(target, fewest).every(Boolean);
  const miscounts = (x, i) =>
    Number.isInteger(x) &&
    Math.abs(x) >= 1000 &&
    Math.abs(x) < 1e12 &&
    Math.abs(values[i] - x) > 0.49 &&
    !rounds(values[i], typed[i], x);

  if (fits(right, wanted)) {
    if (tolerance === FOUR_FIGURES && right.some(miscounts)) return finding("close");
    const isClear = agree(values, right, tolerance) || !slips.some(([s]) => fits(s, wanted));
    return isClear ? null : finding("figures", wanted + 1);
  }
  const slip = slips.find(([wrong]) => agree(values, wrong, tolerance));
  if (slip) return listed(slip);
  if (fits(right, 1)) return finding("figures", sharper);
  const rounded = slips.find(([wrong]) => fits(wrong, 2));
  if (rounded) return listed(rounded);
  if (values.length !== right.length) {
    return finding("count", values.length < right.length ? "few" : "many");
  }
  const areChances = right.every((x) => x >= 0 && x <= 1);
  if (areChances && fits(scaled(right, 100), 2)) return finding("percentage");
  if (fits(scaled(right, -1), 3)) return finding("sign");
  if (agree(sorted(values), sorted(right), tolerance)) return finding("order");
  if (agree(values, right, Math.min(RULES.NEAR * tolerance, 0.1))) return finding("close");
  if (proportional(values, right, tolerance)) return finding("factor");
  if (right.length > 1) return finding("entry", good(right, 0).indexOf(false) + 1);
  if (!Number.isFinite(values[0])) return finding("infinite");
  const isSimple = (f) => fits(scaled(right, f), 3) || fits(scaled(right, 1 / f), 3);
  if (tolerance <= FOUR_FIGURES && RULES.FACTORS.some(isSimple)) return finding("simple");
  return finding("number", brief(values[0]));
}
