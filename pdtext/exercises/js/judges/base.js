// What the judges share. A finding is { advice, rank, correct }, as in _judges/base.py.

import { RULES } from "../rules.js";
import { fill, Mistyped } from "../tokens.js";

export const RIGHT = { advice: "", rank: 0, correct: true };
export const UNFINISHED = { advice: RULES.ADVICE.unfinished, rank: -1 };

export function finding(name, ...details) {
  return { advice: fill(RULES.ADVICE[name], details), rank: RULES.VAGUE.indexOf(name) + 1 };
}

export function named(slips) {
  const advice = [...new Set(slips.map((slip) => slip[1]))];
  if (advice.length > 1) return finding("slips", advice.join(" Or: "));
  return advice.length ? { advice: advice[0], rank: 0 } : null;
}

// Returns whether the answer is right, and what there is to say of it.
export function feedback(findings, start) {
  const wrong = [];
  for (const [found, text, isUsual] of findings) {
    const shown = text.replace(/^(.{150}).+/, "$1…");
    if (found.correct && (isUsual || !wrong.length)) return [true, found.advice];
    if (found.correct) throw new Mistyped(fill(RULES.ADVICE.brackets, [wrong[0][1], shown]));
    if (isUsual || !wrong.length) wrong.push([found, shown]);
  }
  const [[best]] = wrong.sort((a, b) => a[0].rank - b[0].rank);
  if (best === UNFINISHED) throw new Mistyped(best.advice);
  const texts = wrong.slice(0, 2).map(([, shown]) => shown);
  const hint = best.rank && start && fill(RULES.ADVICE.start, [start]);
  const parts = [fill(RULES.ADVICE.read, [texts.join(" or as ")]), best.advice, hint];
  return [false, parts.filter(Boolean).join(" ")];
}

export const scaled = (values, factor) => values.map((x) => x * factor);

// Python's "{:.6g}".
export function brief(value, count = 6) {
  const [digits, exponent] = (value * (1 + 1e-14)).toExponential(count - 1).split("e");
  if (exponent >= -4 && exponent < count) return `${Number(`${digits}e${exponent}`)}`;
  return `${Number(digits)}e${exponent[0]}${exponent.slice(1).padStart(2, "0")}`;
}

export function agreeing(given, right, tolerance) {
  const largest = Math.max(...right.filter(Number.isFinite).map(Math.abs), 0) || 1e-6;
  const near = (x, i) => Math.abs(given[i] - x) <= (tolerance + 1e-14) * (Math.abs(x) || largest);
  return right.map((x, i) => Number.isFinite(x) && near(x, i));
}

export function agree(given, right, tolerance) {
  return given.length === right.length && agreeing(given, right, tolerance).every(Boolean);
}

export function proportional(given, right, tolerance) {
  const sizes = right.map(Math.abs);
  const peak = sizes.indexOf(Math.max(...sizes));
  const rescaled = scaled(given, right[peak] / given[peak]);
  return right.filter(Boolean).length > 1 && agree(rescaled, right, 2 * tolerance);
}
