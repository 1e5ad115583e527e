import { densityAxes } from "./lib/charts.js";
import { blend, cubicBlend, dot } from "./lib/interpolate.js";
import { Glide } from "./lib/motion.js";
import { SMALL, zip } from "./lib/plot.js";
import { Histogram } from "./lib/sample.js";
import { count, number, walkName } from "./lib/text.js";
import { Walker } from "./lib/walker.js";
import { widget } from "./lib/widget.js";

const CANDIDATES = 1201;
const DEPTH = 8;

export default widget((ui) => {
  ui.slider("size", "distances", { show: count });
  ui.slider("q", "true *q*");
  ui.slider("d", "dimension *d*");
  ui.slider("n", "steps *n*");
  ui.seedButton("New data");
  const chart = ui.panel({ height: 280, shortHeight: 220, share: 5 });
  const hill = ui.panel({ height: 280, shortHeight: 245, share: 6 });

  // Python tabulates the log density at `logShapes` and `logits`; the rest is interpolation.
  const { logShapes, logits, drop, ticks } = ui.setup.constants;
  const span = logShapes.at(-1) - logShapes[0];
  const shapes = Array.from({ length: CANDIDATES }, (_, i) =>
    Math.exp(logShapes[0] + (span * i) / (CANDIDATES - 1)),
  );
  const locate = (r) => cubicBlend(logits, Math.log(r / Math.max(0, 1 - r)));
  const logSize = new Glide(Math.log(3), 2.2);
  let blends;
  let walker;
  let data;

  function firstDistances(size) {
    while (data.length < size) {
      const r = walker.next();
      data.push({ r, ...locate(r) });
    }
    return data.slice(0, size);
  }

  function fit(size) {
    const tally = logits.map(() => 0);
    for (const { start, weights } of firstDistances(size)) {
      for (let i = 0; i < 4; i++) tally[start + i] += weights[i];
    }
    const atNodes = ui.curves.logpdf.map((row) => dot(row, tally));
    const values = blends.map((weights) => dot(weights, atNodes));
    const peak = Math.max(...values);
    const plausible = shapes.filter((_, i) => values[i] >= peak - drop);
    return {
      best: values.indexOf(peak),
      curve: zip(
        shapes,
        values.map((value) => value - peak),
      ),
      interval: [plausible[0], plausible.at(-1)],
    };
  }

  function density(q) {
    const weights = blend(logShapes, Math.log(q));
    const row = logits.map((_, j) =>
      dot(
        weights,
        ui.curves.logpdf.map((values) => values[j]),
      ),
    );
    return Array.from({ length: 201 }, (_, i) => {
      const { start, weights: near } = locate(i / 200);
      return [i / 200, Math.exp(dot(near, row.slice(start, start + 4)))];
    });
  }

  function drawData(size, estimate) {
    const histogram = new Histogram(1, size < 300 ? 10 : size < 3000 ? 20 : 40);
    const distances = firstDistances(size).map(({ r }) => r);
    for (const r of distances) histogram.add(r);
    chart.begin({
      title: "Data",
      summary: `A histogram of ${count(size)} simulated distances, with the densities for the true q and for the estimate, ${number(estimate)}.`,
      legend: [
        ["simulated", "simulation", "bar"],
        ["fitted", "PD"],
        ["true", "accent", "dash"],
      ],
    });
    const truth = density(ui.state.q);
    const peak = 1.3 * Math.max(...truth.slice(0, -5).map(([, y]) => y));
    const plot = densityAxes(chart, { top: 1, peak });
    plot.bars(histogram.edges, histogram.densities(), { color: "simulation", alpha: 0.28 });
    const rug = distances.slice(0, 300).map((r) => [
      [r, 0],
      [r, 0.05 * peak],
    ]);
    plot.lines(rug, { color: "simulation", width: 1, alpha: 0.7 });
    plot.line(density(estimate), { color: "PD", width: 2.25 });
    plot.line(truth, { color: "accent", width: 2, dash: [5, 4] });
  }

  function drawHill(size, { best, curve, interval }, verdict) {
    const earlier = Math.round(size / 10);
    hill.begin({
      title: "Log-likelihood",
      summary: `The log-likelihood against q. ${verdict}`,
      legend: [
        [`all ${count(size)}`, "PD"],
        ...(earlier ? [[`first ${count(earlier)}`, "rule"]] : []),
      ],
    });
    const plot = hill.axes({
      x: [shapes[0], shapes.at(-1)],
      y: [-DEPTH, 0.9],
      logX: true,
      xTicks: ticks,
      xLabel: "candidate *q*",
      yLabel: "relative to its peak",
    });
    plot.rectangles([[interval[0], -DEPTH, interval[1], -drop]], { color: "PD", alpha: 0.15 });
    plot.horizontal(-drop, { color: "soft", width: 1, dash: [2, 3] });
    plot.label("95%", [shapes.at(-1), -drop], { align: 1, dy: 9, size: SMALL, halo: true });
    if (earlier) plot.line(fit(earlier).curve, { color: "rule", width: 1.5 });
    plot.vertical(ui.state.q, { color: "accent", width: 2, dash: [5, 4] });
    plot.line(curve, { color: "PD", width: 2.25 });
    plot.dots([curve[best]], { color: "PD", radius: 4, clip: false });
    plot.label("true *q*", [ui.state.q, 0.7], {
      align: 0,
      dx: 6,
      color: "ink",
      size: SMALL,
      halo: true,
    });
  }

  return {
    sampleDependsOn: ["q"],
    sample() {
      const { best, interval } = fit(ui.state.size);
      return {
        distances: firstDistances(ui.state.size).map(({ r }) => r),
        estimate: shapes[best],
        interval,
      };
    },
    reset() {
      blends ??= shapes.map((q) => blend(logShapes, Math.log(q)));
      walker = new Walker({ ...ui.state, steps: "dirichlet" }, ui.state.seed);
      data = [];
    },
    advance(seconds) {
      const arriving = logSize.towards(Math.log(ui.state.size), seconds, ui.calm);
      // The first sample grows slowly. Later ones follow the slider quickly.
      if (!arriving) logSize.rate = 10;
      return arriving;
    },
    draw() {
      const { d, n, q } = ui.state;
      const size = Math.round(Math.exp(logSize.value));
      const result = fit(size);
      const [low, high] = result.interval;
      const estimate = shapes[result.best];
      // A value at the edge of the search is shown as a bound.
      const told = (x) =>
        number(x) + (x === shapes[0] ? " or less" : x === shapes.at(-1) ? " or more" : "");
      const verdict = `Estimate ${told(estimate)}; 95% interval from ${told(low)} to ${told(high)}.`;
      drawData(size, estimate);
      drawHill(size, result, verdict);
      ui.status(`${count(size)} distances of ${walkName("PD", d, n, q)}. ${verdict}`);
    },
  };
});
