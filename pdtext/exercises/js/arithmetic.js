// Evaluate a tree, within the bounds of _arithmetic.py. A value is a pair [m, k] that stands for
// m 2^k, so that 200!/198! does not overflow on the way.

import { besselFar, besselK, besselSeries, digamma, erf, logGamma } from "./special.js";

const ZERO = [0, -1e9];
const UNDEFINED = [NaN, 0];

function wide(m, k = 0) {
  if (m === 0) return ZERO;
  const shift = Math.floor(Math.log2(Math.abs(m)));
  if (!Number.isFinite(m) || k + shift > 1e5) return UNDEFINED;
  return k + shift < -1e5 ? ZERO : [m / 2 ** shift, k + shift];
}

const plain = ([m, k]) => m * 2 ** k;
const negative = ([m, k]) => [-m, k];
const times = (a, b) => wide(a[0] * b[0], a[1] + b[1]);
const over = (a, b) => wide(a[0] / b[0], a[1] - b[1]);
const logarithm = ([m, k]) => Math.log(m) + k * Math.LN2;

function exponential(x) {
  const k = Math.round(x / Math.LN2);
  return wide(Math.exp(x - k * Math.LN2), k);
}

function plus(a, b) {
  const k = Math.max(a[1], b[1]);
  const m = a[0] * 2 ** (a[1] - k) + b[0] * 2 ** (b[1] - k);
  return Math.abs(m) < 2e-15 ? ZERO : wide(m, k);
}

function raised(base, exponent) {
  const [x, y] = [plain(base), plain(exponent)];
  if (!(Math.abs(y) <= 1e6) || Number.isNaN(x)) return UNDEFINED;
  if (base[0] === 0 || (Number.isFinite(x ** y) && Math.abs(x ** y) > 1e-300)) return wide(x ** y);
  const size = exponential(y * logarithm([Math.abs(base[0]), base[1]]));
  return times(wide(Math.sign(base[0]) ** y), size);
}

// The product of `count` factors that start at a and rise by `step`.
function factors(a, count, step = 1) {
  let product = wide(1);
  for (let i = 0; i < count; i++) product = times(product, wide(a + i * step));
  return product;
}

const isCount = (x) => Number.isInteger(x) && x >= 0 && x <= 200;
const isPole = (x) => Number.isInteger(x) && x <= 0;

function gamma(x) {
  if (isPole(x)) return UNDEFINED;
  if (isCount(x)) return factors(1, x - 1);
  if (x < 0) return over(wide(Math.PI / Math.sin(Math.PI * x)), gamma(1 - x));
  return exponential(logGamma(x));
}

const reciprocal = (x) => (isPole(x) ? ZERO : over(wide(1), gamma(x)));
const rising = (a, k) => (isCount(k) ? factors(a, k) : times(gamma(a + k), reciprocal(a)));
const series = (order, x, sign) => besselSeries(order, x, sign, (z) => plain(reciprocal(z)));

function doubleFactorial(x) {
  const odd = (2 / Math.PI) ** ((1 - Math.cos(Math.PI * x)) / 4);
  if (isCount(x)) return factors(x, x / 2, -2);
  return times(times(raised(wide(2), wide(x / 2)), wide(odd)), gamma(x / 2 + 1));
}

function bounded(f, limit = 1e6) {
  return (...values) => {
    const xs = values.map(plain);
    const result = xs.every((x) => Math.abs(x) <= limit) ? f(...xs) : NaN;
    return Array.isArray(result) ? result : wide(result);
  };
}

const ELEMENTARY = "sin cos tan sinh cosh tanh asin acos atan asinh acosh atanh floor ceil";
const OPERATIONS = {
  ...Object.fromEntries(ELEMENTARY.split(" ").map((name) => [name, bounded(Math[name])])),
  "+": plus,
  "-": (a, b) => plus(a, negative(b)),
  "*": times,
  "/": over,
  "^": raised,
  "%": (x) => over(x, wide(100)),
  neg: negative,
  abs: ([m, k]) => [Math.abs(m), k],
  log: (x) => wide(logarithm(x)),
  sqrt: (x) => raised(x, wide(0.5)),
  root: (n, x) => raised(x, over(wide(1), n)),
  exp: bounded(exponential),
  sec: bounded((x) => 1 / Math.cos(x)),
  csc: bounded((x) => 1 / Math.sin(x)),
  cot: bounded((x) => 1 / Math.tan(x)),
  gamma: bounded(gamma),
  factorial: bounded((x) => gamma(x + 1)),
  factorial2: bounded(doubleFactorial),
  rf: bounded(rising),
  binomial: bounded((n, k) => (isPole(k + 1) ? 0 : over(rising(n - k + 1, k), gamma(k + 1)))),
  beta: bounded((a, b) => times(times(gamma(a), gamma(b)), reciprocal(a + b))),
  erf: bounded(erf, 1e3),
  digamma: bounded(digamma, 1e3),
  besselk: bounded(besselK, 1e3),
  besseli: bounded((order, x) => series(order, x, 1), 1e3),
  besselj: bounded(
    (order, x) => (Math.abs(x) > Math.max(8, order) ? besselFar(order, x) : series(order, x, -1)),
    1e3,
  ),
};

export function evaluate(tree, point = {}) {
  const value = ([head, ...parts]) => {
    if (head === "number") return wide(Number(parts[0]));
    if (head === "symbol") return wide(point[parts[0]]);
    if (head === "constant") return wide(parts[0] === "pi" ? Math.PI : Math.E);
    return OPERATIONS[head](...parts.map(value));
  };
  return plain(value(tree));
}

// A form with an uncancelled 0/0 is still right. Doubles cannot step as near as Python does, so
// this extrapolates from both sides, or takes one side at the edge of the formula's domain.
export function limit(tree, point) {
  const value = evaluate(tree, point);
  if (!Number.isNaN(value)) return value;
  const beside = (h) =>
    evaluate(
      tree,
      Object.fromEntries(Object.entries(point).map(([name, x], i) => [name, x + (i + 1) * h])),
    );
  const [a, b, c, d] = [5e-4, -5e-4, 1e-3, -1e-3].map(beside);
  if (Number.isNaN(b)) return Math.abs(a - c) < 0.1 * (1 + Math.abs(a)) ? beside(1e-12) : NaN;
  const isSmooth = Math.max(a, b, c, d) - Math.min(a, b, c, d) < 0.1 * (1 + Math.abs(a));
  return isSmooth ? (4 * (a + b) - (c + d)) / 6 : NaN;
}
