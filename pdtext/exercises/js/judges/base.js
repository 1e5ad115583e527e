// What the judges share. A finding is null if the answer is right, and else { advice, rank }.

import { RULES } from "../rules.js";
import { fill } from "../tokens.js";

export function finding(name, ...details) {
  return { advice: fill(RULES.ADVICE[name], details), rank: RULES.VAGUE.indexOf(name) + 1 };
}

export const listed = (slip) => slip && { advice: slip[1], rank: 0, note: slip[2] };
export const scaled = (values, factor) => values.map((x) => x * factor);

// Python's "{:.6g}".
export function brief(value) {
  const [digits, exponent] = (value * (1 + 1e-12)).toExponential(5).split("e");
  if (exponent >= -4 && exponent < 6) return `${Number(`${digits}e${exponent}`)}`;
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
