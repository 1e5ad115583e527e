// The special functions that typed text may use, in doubles, to about twelve figures.

const { abs, cos, cosh, exp, log, PI, sin, sinh, sqrt, tan } = Math;

// Stirling's series (DLMF 5.11.1), after the recurrence has raised x to 15.
export function logGamma(x) {
  if (x < 15) return logGamma(x + 1) - log(x);
  const t = 1 / x ** 2;
  const series = (1 / 12 - t * (1 / 360 - t * (1 / 1260 - t * (1 / 1680 - t / 1188)))) / x;
  return (x - 0.5) * log(x) - x + log(2 * PI) / 2 + series;
}

// The derivative of that series (DLMF 5.11.2).
export function digamma(x) {
  if (x <= 0) return Number.isInteger(x) ? NaN : digamma(1 - x) - PI / tan(PI * x);
  if (x < 15) return digamma(x + 1) - 1 / x;
  const t = 1 / x ** 2;
  return log(x) - 0.5 / x - t * (1 / 12 - t * (1 / 120 - t * (1 / 252 - t / 240)));
}

// The tanh-sinh rule on (0, end).
function integral(f, end, steps = 300) {
  let sum = 0;
  for (let i = -steps; i <= steps; i++) {
    const t = (3.2 * i) / steps;
    const u = (PI / 2) * sinh(t);
    sum += (f(end / (1 + exp(-2 * u))) * cosh(t)) / cosh(u) ** 2;
  }
  return (sum * end * PI * 0.8) / steps;
}

export function erf(x) {
  return Math.sign(x) * (2 / sqrt(PI)) * integral((t) => exp(-t * t), Math.min(abs(x), 7));
}

// DLMF 10.32.9.
export function besselK(order, x) {
  const f = (t) => (exp(order * t - x * cosh(t)) + exp(-order * t - x * cosh(t))) / 2;
  return x > 0 ? integral(f, Math.acosh(1 + (60 + 10 * abs(order)) / x)) : NaN;
}

// The power series of I (sign 1) or of J (sign -1), given the reciprocal of the gamma function.
export function besselSeries(order, x, sign, reciprocal) {
  if (order < 0 && Number.isInteger(order)) {
    return sign ** order * besselSeries(-order, x, sign, reciprocal);
  }
  let [sum, term] = [0, (x / 2) ** order * reciprocal(order + 1)];
  for (let k = 1; k < 60 + abs(x) + abs(order); k++) {
    sum += term;
    term *= (sign * x * x) / (4 * k * (k + order));
  }
  return sum;
}

// Schläfli's integral (DLMF 10.9.6), for the x at which J's series cancels too much.
export function besselFar(order, x) {
  if (x < 0) return (-1) ** order * besselFar(order, -x);
  const wave = integral((t) => cos(order * t - x * sin(t)), PI, 300 + 8 * Math.ceil(x));
  return (wave - sin(order * PI) * integral((t) => exp(-x * sinh(t) - order * t), 5)) / PI;
}
