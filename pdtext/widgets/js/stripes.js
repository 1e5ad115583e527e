import { cubicBlend, dot } from "./lib/interpolate.js";
import { Glide, Progress } from "./lib/motion.js";
import { curve, Plot, SMALL } from "./lib/plot.js";
import { Random } from "./lib/random.js";
import { sum } from "./lib/sample.js";
import { count, number, walkName } from "./lib/text.js";
import { Walker } from "./lib/walker.js";
import { widget } from "./lib/widget.js";

const CASES = [
  ["coin", "coin toss"],
  ["step", "one step"],
  ["two steps", "two steps (sister walk)"],
  ["small walk", "small walk"],
];
const QUARTER_TURNS = ["0", "π/2", "π", "3π/2", "2π"];
const POSITIVE = "accent";
const NEGATIVE = "series-4";
const TINTS = 5;
/** Pixels above the cloud: for the ruler, and then for the wave. */
const RULER = 22;
const WAVE = 34;

const signColor = (cosine) => (cosine < 0 ? NEGATIVE : POSITIVE);
const decimal = (value) => value.toFixed(2).replace("-0.00", "0.00").replace("-", "−");

function showRho(rho) {
  const name = QUARTER_TURNS.find((_, k) => k > 0 && Math.abs(rho - (k * Math.PI) / 2) < 1e-9);
  return name ? `${name} ≈ ${number(rho)}` : number(rho);
}

/** Each toss is [its step, its place in the pile of that step]. */
function tosses(size, seed) {
  const random = new Random(seed);
  const piles = [0, 0];
  return Array.from({ length: size }, () => {
    const side = Number(random.uniform() < 0.5);
    return [2 * side - 1, piles[side]++];
  });
}

function endpoints(walk, size, seed) {
  const walker = new Walker({ ...walk, steps: "gamma" }, seed);
  return walker.paths(size).map(({ end }) => end.slice(0, 2));
}

/** A table at equal steps from 0 to `top`, read between its entries. */
function valueAt(values, top, rho) {
  const nodes = curve(values, top).map(([node]) => node);
  const { start, weights } = cubicBlend(nodes, rho);
  return dot(weights, values.slice(start));
}

function inWords(cosines, mean) {
  if (cosines.every((cosine) => Math.abs(cosine) < 0.005)) return "All lie between two stripes";
  if (cosines.every((cosine) => cosine > 0)) return "All lie on positive stripes";
  if (cosines.every((cosine) => cosine < 0)) return "All lie on negative stripes";
  if (Math.abs(mean) < 0.06) return "Positive and negative nearly cancel";
  return `The ${mean > 0 ? "positive" : "negative"} stripes win`;
}

/** The part of a plot from `top` pixels down, `height` tall, where a unit of y is `unit` pixels. */
function part({ panel, box, x }, top, height, unit, zero = 0.5) {
  const inner = { ...box, top: box.top + top, height };
  return new Plot(panel, inner, x, (y) => inner.top + zero * height - unit * y);
}

function drawStripes(plot, rho, reach) {
  const { context, box } = plot;
  // Slices end on the screen's own pixels, or their seams would show.
  const ratio = context.getTransform().a;
  const last = Math.round((box.left + box.width) * ratio);
  context.save();
  for (let pixel = Math.round(box.left * ratio); pixel < last; pixel++) {
    const cosine = Math.cos(
      rho * reach * ((2 * ((pixel + 0.5) / ratio - box.left)) / box.width - 1),
    );
    context.fillStyle = plot.panel.color(signColor(cosine));
    context.globalAlpha = 0.2 * Math.abs(cosine);
    context.fillRect(pixel / ratio, box.top, 1 / ratio, box.height);
  }
  context.restore();
}

function drawWave(plot, rho, reach) {
  const xs = Array.from({ length: 401 }, (_, i) => reach * (i / 200 - 1));
  plot.horizontal(0, { color: "rule", width: 1 });
  plot.line(
    xs.map((x) => [x, Math.cos(rho * x)]),
    { color: "soft", width: 1.25 },
  );
}

/** One repeat of the stripes, from trough to trough. It is dashed if it runs off the picture. */
function drawRuler(plot, rho, reach) {
  const half = Math.PI / rho;
  const label = rho ? `they repeat every 2π/*ρ* = ${number(2 * half)}` : "one endless stripe";
  plot.label(label, [0, 0], { dy: -12, color: "ink" });
  const end = Math.min(half, reach);
  const across = [-end, end].map((x) => [x, 0]);
  plot.line(across, { width: 1.25, dash: half > reach ? [4, 3] : [] });
  if (half > reach) return;
  const ticks = across.map(([x]) => [-4, 4].map((y) => [x, y]));
  plot.lines(ticks, { width: 1.25 });
}

/** Discs where the cosine is positive and rings where it is negative, stronger as it nears ±1. */
function drawPoints(plot, points, cosines, radius) {
  const groups = new Map();
  for (const [i, cosine] of cosines.entries()) {
    const tint = Math.round(TINTS * cosine);
    if (!groups.has(tint)) groups.set(tint, []);
    groups.get(tint).push(points[i]);
  }
  for (const [tint, group] of groups) {
    const color = tint ? signColor(tint) : "rule";
    const alpha = tint ? 0.35 + (0.6 * Math.abs(tint)) / TINTS : 0.8;
    // A ring is drawn smaller, so that it has no more ink than a disc and neither sign looks ahead.
    const ring = { hollow: true, radius: 0.8 * radius, width: Math.max(1, radius / 2.5) };
    plot.dots(group, { color, alpha, radius, ...(tint < 0 ? ring : {}) });
  }
}

export default widget((ui) => {
  ui.menu("case", "walk", CASES);
  ui.seedButton();
  // Last, so that on a phone it has a row to itself, and a finger can find π.
  ui.slider("rho", "frequency *ρ*", { show: showRho, wide: true });
  const cloud = ui.panel({ height: 325, shortHeight: 295, share: 6 });
  const chart = ui.panel({ height: 325, shortHeight: 210, share: 5 });
  const glide = new Glide(ui.model.get("rho"));
  const opening = new Progress(2);
  let points;
  let trail;

  const cosinesAt = (rho) => points.map(([x]) => Math.cos(rho * x));
  const meanAt = (rho) => sum(cosinesAt(rho)) / points.length;

  function drawPiles(frame, cosines) {
    const height = frame.box.height - RULER - WAVE;
    const piles = [-1, 1].map((side) => points.filter(([x]) => x === side).length);
    const coin = Math.min(13, (height - 8) / Math.max(...piles));
    const plot = part(frame, RULER + WAVE, height, coin, 1 - (coin / 2 + 1) / height);
    drawPoints(plot, points, cosines, coin / 2 - 1);
    for (const side of [-1, 1]) {
      const style = { align: (1 - side) / 2, dx: 11 * side, dy: -4, color: "ink", size: SMALL };
      plot.label(`cos = ${decimal(cosines[0])}`, [side, 0], style);
    }
  }

  function drawCloud(rho, cosines, name) {
    const { reach, walk } = ui.curves;
    const positive = cosines.filter((cosine) => cosine >= 0.005).length;
    const negative = cosines.filter((cosine) => cosine <= -0.005).length;
    const spacing = rho ? `repeat every ${number((2 * Math.PI) / rho)}` : "are one endless stripe";
    cloud.begin({
      title: "Stripes of cos(*ρx*)",
      summary: `${count(points.length)} endpoints of ${name}, on upright stripes that ${spacing}. ${count(positive)} lie on positive stripes and ${count(negative)} on negative ones.`,
      legend: [
        ["● positive", POSITIVE, "bar"],
        ["○ negative", NEGATIVE, "bar"],
      ],
    });
    const frame = cloud.axes({
      x: [-reach, reach],
      y: [0, 1],
      xLabel: walk ? "first coordinate *x*" : "position *x*",
      yTicks: [],
      margin: 10,
    });
    const below = frame.box.height - RULER;
    drawStripes(part(frame, RULER, below, 1), rho, reach);
    drawRuler(part(frame, 0, RULER + 6, 1), rho, reach);
    drawWave(part(frame, RULER, WAVE, WAVE / 2 - 3), rho, reach);
    if (!walk) return drawPiles(frame, cosines);
    const unit = frame.x(1) - frame.x(0);
    drawPoints(part(frame, RULER + WAVE, below - WAVE, unit), points, cosines, 1.6);
  }

  function drawChart(rho, mean, name) {
    const { top, cf, beside, walk } = ui.curves;
    const shape = walk ? "falls from 1 towards 0" : "swings between 1 and −1";
    const other = beside ? ` It lies under a second curve, labelled ${beside.label}.` : "";
    chart.begin({
      title: "Mean cosine",
      summary: `The exact characteristic function of ${name} ${shape}.${other} A dot at *ρ* = ${number(rho)} marks the simulated mean, ${decimal(mean)}.`,
      legend: [
        ["simulated", "ink", "dot"],
        ["exact", "PG"],
        ...(beside ? [[beside.label, "rule", "dash"]] : []),
      ],
    });
    const plot = chart.axes({
      x: [0, top],
      y: [walk ? -0.1 : -1.1, 1.1],
      xLabel: "frequency *ρ*",
      yLabel: "Φ(*ρ*)",
      xTicks: walk ? undefined : QUARTER_TURNS.map((label, k) => [(k * Math.PI) / 2, label]),
    });
    plot.horizontal(0, { color: "rule", width: 1 });
    plot.vertical(rho, { color: "rule", width: 1 });
    if (beside) {
      plot.line(curve(beside.cf, top), { color: "rule", dash: [4, 3] });
      plot.dots([[rho, valueAt(beside.cf, top, rho)]], { color: "rule", radius: 3.5 });
    }
    plot.line(curve(cf, top), { color: "PG", width: 2.25 });
    plot.dots(
      trail.filter(([passed]) => passed < rho),
      { radius: 1.8, alpha: 0.75 },
    );
    plot.dots([[rho, mean]], { color: "paper", radius: 7, clip: false });
    plot.dots([[rho, mean]], { radius: 5, clip: false });
  }

  return {
    sample: () => ({ x: points.map(([x]) => x), trail }),
    reset() {
      const { walk, size } = ui.curves;
      points = walk ? endpoints(walk, size, ui.state.seed) : tosses(size, ui.state.seed);
      trail = ui.setup.stops.rho.map((rho) => [rho, meanAt(rho)]);
    },
    advance(seconds) {
      // The stripes close in from ρ = 0 at the start, which shows what the slider does.
      const closing = opening.advance(seconds, ui.calm);
      return glide.towards(ui.state.rho, seconds, ui.calm) || closing;
    },
    draw() {
      const { top, cf, beside, walk } = ui.curves;
      const name = walk ? walkName("PG", walk.d, walk.n, walk.q) : "a coin toss";
      const rho = opening.eased * glide.value;
      const cosines = cosinesAt(rho);
      const mean = sum(cosines) / cosines.length;
      // Every sample of tosses has the same mean cosine, and many have the same piles.
      ui.buttons.firstChild.disabled = !walk;
      drawCloud(rho, cosines, name);
      drawChart(rho, mean, name);
      // A walk's Φ is never 0, however small it gets.
      const exact = (values) => (walk ? number : decimal)(valueAt(values, top, rho));
      const square =
        ui.state.case === "two steps" ? `, the square of one step's ${exact(beside.cf)}` : "";
      ui.status(
        `${inWords(cosines, mean)}: the ${count(points.length)} cosines have mean ${decimal(mean)}. Theory gives ${exact(cf)}${square}.`,
      );
    },
  };
});
