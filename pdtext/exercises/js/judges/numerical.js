// Judge a number, or a list of numbers.

import { RULES } from "../rules.js";
import { fill, Mistyped, units } from "../tokens.js";
import { agree, brief, finding, named, proportional, RIGHT, scaled } from "./base.js";
import { Entry } from "./precision.js";
import { settle, withChains } from "./typed.js";

const { ADVICE, CLOSE, SLACK } = RULES;

export function checkUnits(text, table) {
  const typed = units(text);
  for (const [i, [spelt, name, power]] of typed.entries()) {
    const fitting = typed.length === table.units.length ? [table.units[i]] : table.units;
    const isMeant = (unit) => `${units(`1 ${unit}`)[0].slice(1)}` === `${[name, power]}`;
    if (!fitting[0] && !RULES.COUNTED[name]) throw new Mistyped(fill(ADVICE.unitless, [spelt]));
    if (fitting[0] && !fitting.some(isMeant)) {
      throw new Mistyped(fill(ADVICE.unit, [spelt, fitting.join(" or ")]));
    }
  }
}

export function judgeNumbers(row, table) {
  const equal = (a, b) => new Entry(a).equals(new Entry(b));
  const chains = row.map((reading, i) =>
    settle(reading, table, equal, (member) => new Entry(member).passes(table.right[i], table.rule)),
  );
  const entries = chains.map(({ member }) => new Entry(member));
  return withChains(compare(entries, table), chains, table);
}

function compare(entries, table) {
  const { right, rule, slips, chance } = table;
  const every = (test, target, row = entries) =>
    row.length === target.length && row.every((entry, i) => test(entry, target[i]));
  const passes = (entry, target) => entry.passes(target, rule);
  const isOnTheWay = (entry, target) => {
    const isCoarse = !entry.exact && entry.figures >= 2 && entry.figures < rule.figures;
    return passes(entry, target) || (isCoarse && entry.rounds(target, entry.figures));
  };

  if (every(passes, right)) return RIGHT;
  const isSlip = slips.some(([wrong]) => every((entry, x) => entry.near(x), wrong));
  if (every(isOnTheWay, right) && !isSlip) {
    const short = right.flatMap((x, i) => (passes(entries[i], x) ? [] : [i + 1]));
    const which = short.length > 1 ? `Each of entries ${short.join(", ")}` : `Entry ${short[0]}`;
    return finding("figures", right.length > 1 ? which : "That", rule.figures);
  }
  const slip = named(slips.filter(([wrong]) => every((entry, x) => entry.resembles(x), wrong)));
  if (slip) return slip;
  if (entries.length !== right.length) {
    return finding("count", entries.length < right.length ? "few" : "many");
  }
  if (chance && every(passes, scaled(right, 100))) return finding("percentage");
  if (every(passes, scaled(right, -1))) return finding("sign");
  const inOrder = [
    [...right].sort((a, b) => a - b),
    [...entries].sort((a, b) => a.value - b.value),
  ];
  if (every(passes, ...inOrder)) return finding("order");
  if (right.length === 1) return describe(entries[0], right[0], table);
  const values = entries.map(({ value }) => value);
  if (proportional(values, right, SLACK) && !agree(values, right, CLOSE)) return finding("factor");
  return finding("entry", right.findIndex((x, i) => !isOnTheWay(entries[i], x)) + 1);
}

function describe(entry, right, { rule, chance }) {
  const { value } = entry;
  if (!Number.isFinite(value)) return finding("infinite");
  if (Math.abs(value - right) <= CLOSE * Math.abs(right)) {
    if (!rule.figures) return finding("inexact", brief(value, 12));
    return finding(entry.exact ? "itself" : "close");
  }
  if (chance && !(value >= 0 && value <= 1)) return finding("chance", brief(value));
  const multiples = RULES.FACTORS.flatMap((factor) => [right * factor, right / factor]);
  if (multiples.some((x) => entry.passes(x, { figures: 3, tolerance: 0 })))
    return finding("simple");
  return finding("number", brief(value));
}
