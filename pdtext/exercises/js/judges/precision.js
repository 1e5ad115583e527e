// How near a typed number must be. The comments are in _judges/precision.py.

import { evaluate } from "../arithmetic.js";
import { RULES } from "../rules.js";
import { figures } from "../trees.js";

const { SAME, NOISE, SLACK } = RULES;
const { abs } = Math;

const unit = (value, count) => 10 ** (value.toExponential(14).split("e")[1] - count + 1);

export class Entry {
  constructor({ tree, inexact }) {
    Object.assign(this, { value: evaluate(tree), figures: figures(tree), exact: !inexact });
  }

  near(target, slack = SLACK) {
    const allowed = (this.exact ? SAME : slack + 1e-14) * (abs(target) || 1e-3);
    return Number.isFinite(target) && abs(this.value - target) <= allowed;
  }

  rounds(target, count, digits = 3) {
    if (count > 15 || !(this.value && target && Number.isFinite(target))) return false;
    const isCount = abs(target - Math.round(target)) <= SAME * abs(target);
    if (this.exact && (isCount || abs(this.value) < 10 ** (digits - 1))) return false;
    const smaller = Math.min(abs(this.value), abs(target));
    return abs(this.value - target) <= unit(smaller, count) * (0.5 + SAME);
  }

  passes(target, rule) {
    if (!rule.figures || !target || !Number.isFinite(target)) return this.near(target, NOISE);
    return (
      this.near(target, Math.min(SLACK, unit(target, rule.figures) / 2 / abs(target))) ||
      abs(this.value - target) <= rule.tolerance * abs(target) ||
      this.rounds(target, Math.max(this.figures, rule.figures), rule.figures)
    );
  }

  resembles(target) {
    const count = this.exact ? Math.max(this.figures, 3) : this.figures;
    return this.near(target) || (count >= 2 && this.rounds(target, count));
  }

  equals(other) {
    const standsFor = (a, b) =>
      a.near(b.value, a.figures === Infinity ? 10 * SLACK : SLACK) || a.rounds(b.value, a.figures);
    return standsFor(this, other) || standsFor(other, this);
  }
}
