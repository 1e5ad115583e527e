import { densityAxes, residualChart } from "./lib/charts.js";
import { slider } from "./lib/controls.js";
import { curve, seriesColor } from "./lib/plot.js";
import { histogramRun, sum, withinChance } from "./lib/sample.js";
import { count, make, number, walkName } from "./lib/text.js";
import { Walker } from "./lib/walker.js";
import { widget } from "./lib/widget.js";

const MOST_WEIGHTS = 8;
const NEAR = { misfit: 4, weight: 0.05 };
const STOPS = Array.from({ length: 201 }, (_, i) => i / 200);

/** `weights` in their present proportions, with a new total. */
function scaled(weights, total) {
  const present = sum(weights);
  return weights.map((weight) => total * (present > 1e-9 ? weight / present : 1 / weights.length));
}

/**
 * Set one weight and keep the sum at 1. The later weights give way first, so that a reader who
 * works from left to right can reach any guess in one pass.
 */
function rebalanced(weights, h, value) {
  const [earlier, later] = [weights.slice(0, h), weights.slice(h + 1)];
  const kept = later.length ? Math.min(sum(earlier), 1 - value) : 1 - value;
  return rounded([...scaled(earlier, kept), value, ...scaled(later, 1 - value - kept)]);
}

/** To four decimals, which keeps a link short. Rounding the running totals keeps their sum. */
function rounded(weights) {
  const before = (h) => Math.round(1e4 * sum(weights.slice(0, h)));
  return weights.map((_, h) => Math.max(0, before(h + 1) - before(h)) / 1e4);
}

function rootMeanSquare(values) {
  const known = values.filter(Number.isFinite);
  return Math.sqrt(sum(known.map((x) => x * x)) / known.length);
}

function isGuess(value) {
  const isShare = (weight) => Number.isFinite(weight) && weight >= 0;
  return Array.isArray(value) && value.every(isShare) && Math.abs(sum(value) - 1) < 1e-6;
}

export default widget((ui) => {
  const components = () => ui.curves.components;
  const guess = () => {
    const { length } = components();
    return ui.asked.weights?.length === length ? ui.asked.weights : Array(length).fill(1 / length);
  };
  const mix = (weights, key) =>
    components()[0][key].map((_, i) =>
      sum(components().map((part, h) => weights[h] * part[key][i])),
    );

  ui.slider("d", "dimension *d*");
  ui.slider("n", "steps *n*");
  ui.checkbox("reveal", "Reveal");
  ui.seedButton();
  const row = ui.bar.appendChild(make("div", { className: "pdtext-row" }));
  for (let h = 0; h < MOST_WEIGHTS; h++) {
    const control = slider(`weight *w*(${h})`, {
      stops: () => STOPS,
      get: () => guess()[h],
      set: (value) => ui.set({ weights: rebalanced(guess(), h, value) }),
      show: (value) => value.toFixed(3),
      present: () => h < components().length,
    });
    control.input.name = `weight-${h}`;
    control.input.style.setProperty("--pdtext-thumb", `var(--pdtext-${seriesColor(h)})`);
    // The row has room for the longest walk on offer, and grows only if Python sets a longer one.
    const refresh = () => {
      control.element.hidden = 2 * h > Math.max(...ui.setup.stops.n, ui.state.n);
      control.refresh();
    };
    ui.add({ ...control, refresh }, row);
  }
  const chart = ui.panel({ height: 280, shortHeight: 240, share: 3 });
  const misses = ui.panel({ height: 280, shortHeight: 185, share: 2 });
  let run;

  function drawMixture(weights) {
    const { density } = ui.curves;
    chart.begin({
      title: "The mixture",
      summary: `A histogram of ${count(run.size)} distances under the mixture with weights ${weights.map((w) => number(w, 2)).join(", ")}.`,
      legend: [
        ["simulated", "simulation", "bar"],
        ["guess", "ink"],
        ...(ui.state.reveal ? [["exact", "PD", "dash"]] : []),
      ],
    });
    const plot = densityAxes(chart, density);
    plot.bars(run.histogram.edges, run.histogram.densities(), { color: "simulation", alpha: 0.28 });
    for (const [h, { pdf }] of components().entries()) {
      plot.line(
        curve(
          pdf.map((y) => weights[h] * y),
          density.top,
        ),
        { color: seriesColor(h), width: 2 },
      );
    }
    plot.line(curve(mix(weights, "pdf"), density.top), { color: "ink", width: 2 });
    if (ui.state.reveal)
      plot.line(curve(density.pdf, density.top), { color: "PD", width: 2.5, dash: [6, 4] });
  }

  /** A small sample fits any guess, and weights that are far out can fit a large one quite well. */
  function judge(misfit) {
    if (!run.done) return "still counting";
    if (withinChance(run.histogram.chiSquare(mix(guess(), "bins")))) {
      return "as close as chance allows";
    }
    const near = components().every(({ weight }, h) => Math.abs(weight - guess()[h]) < NEAR.weight);
    return near && misfit < NEAR.misfit ? "nearly there" : "the right weights give about 1";
  }

  return {
    accepts: { weights: (value) => value === null || isGuess(value) },
    sample: () => run.histogram,
    reset() {
      const { d, n, seed } = ui.state;
      const walker = new Walker({ d, n, q: d, steps: "dirichlet" }, seed);
      const bins = { top: ui.curves.density.top, bins: components()[0].bins.length };
      run = histogramRun(walker, bins, { paused: ui.calm, first: 5000 });
    },
    // With reduced motion the sample still has to grow, so it does that between paintings.
    advance: (seconds) => run.advance(seconds),
    paintsOnlyAtRest: () => ui.calm,
    draw() {
      const { d, n, reveal } = ui.state;
      const residuals = (weights) => run.histogram.residuals(mix(weights, "bins"));
      const guessed = residuals(guess());
      const exact = residuals(components().map(({ weight }) => weight));
      const misfit = rootMeanSquare(guessed);
      drawMixture(guess());
      misses.begin({
        title: `Misfit: ${misfit.toFixed(1)}`,
        summary: `The histogram minus the guess, bin by bin, is typically ${misfit.toFixed(1)} standard errors.`,
        legend: [["guess", "ink", "dot"], ...(reveal ? [["exact", "PD", "dot"]] : [])],
      });
      residualChart(misses, run.histogram, [[guessed, "ink"], ...(reveal ? [[exact, "PD"]] : [])]);
      const answer = components().map(({ weight, fraction }) =>
        fraction.length > 13 ? number(weight) : `${fraction} ≈ ${number(weight)}`,
      );
      ui.status(
        reveal
          ? `The exact weights are ${answer.join(", ")}. Their misfit is ${rootMeanSquare(exact).toFixed(1)}.`
          : `${count(run.size)} walks of ${walkName("PD", d, n, d)}. A typical bin is off by ${misfit.toFixed(1)} standard errors: ${judge(misfit)}.`,
      );
    },
  };
});
