import { curve, zip } from "./lib/plot.js";
import { Run } from "./lib/sample.js";
import { count, number, walkName } from "./lib/text.js";
import { Walker } from "./lib/walker.js";
import { widget } from "./lib/widget.js";

/** Running means of cos(rho x), at `points` equal steps of rho after zero. */
class CosineMeans {
  constructor(top, points) {
    this.step = top / points;
    this.rho = Array.from({ length: points + 1 }, (_, i) => i * this.step);
    this.sums = new Float64Array(points + 1);
    this.squares = new Float64Array(points + 1);
    this.size = 0;
  }

  add(x) {
    const { sums, squares } = this;
    // One cosine gives them all: cos((i + 1)a) = 2 cos(a) cos(ia) - cos((i - 1)a).
    const first = Math.cos(this.step * x);
    let previous = first;
    let cosine = 1;
    for (let i = 0; i < sums.length; i++) {
      sums[i] += cosine;
      squares[i] += cosine * cosine;
      const next = 2 * first * cosine - previous;
      previous = cosine;
      cosine = next;
    }
    this.size++;
  }

  means() {
    return Array.from(this.sums, (total) => total / this.size);
  }

  standardErrors() {
    const variance = (mean, i) => Math.max(0, this.squares[i] / this.size - mean * mean);
    return this.means().map((mean, i) => Math.sqrt(variance(mean, i) / this.size));
  }
}

export default widget((ui) => {
  ui.menu("family", "walk", [
    ["PD", "PD, q = d"],
    ["PG", "PG, q = d"],
  ]);
  ui.slider("d", "dimension *d*");
  ui.slider("n", "steps *n*");
  ui.pauseButton(() => run?.done);
  ui.seedButton();
  const chart = ui.panel({ height: 285, shortHeight: 240, share: 5 });
  const misses = ui.panel({ height: 285, shortHeight: 190, share: 4 });
  let run;
  let estimate;

  function drawErrors(errors, largest) {
    const spread = estimate.standardErrors();
    misses.begin({
      title: "Simulated − exact",
      summary: `The simulated value minus the exact one is at most ${number(largest, 2)} in size.`,
      legend: [["±2 std. errors", "accent", "bar"]],
    });
    const reach = Math.max(3.6 * Math.max(...spread), 1.1 * largest);
    const plot = misses.axes({
      x: [0, ui.curves.top],
      y: [-reach, reach],
      xLabel: "*ρ*",
      yLabel: "error",
      margin: 66,
    });
    const edge = (sign) =>
      zip(
        estimate.rho,
        spread.map((error) => 2 * sign * error),
      );
    plot.band(edge(-1), edge(1), { color: "accent", alpha: 0.16 });
    plot.horizontal(0, { color: ui.state.family, width: 1.5 });
    plot.dots(zip(estimate.rho, errors), { color: "simulation", radius: 2.4 });
  }

  return {
    sample: () => estimate,
    reset() {
      const { family, d, n, seed } = ui.state;
      const walker = new Walker(
        { d, n, q: d, steps: family === "PD" ? "dirichlet" : "gamma" },
        seed,
      );
      estimate = new CosineMeans(ui.curves.top, ui.curves.estimates);
      const take = () => {
        walker.next();
        estimate.add(walker.end[0]);
      };
      run = new Run(take, { cost: walker.cost, paused: ui.paused, first: 5 });
    },
    advance: (seconds) => !ui.paused && run.advance(seconds),
    draw() {
      const { family, d, n } = ui.state;
      const { top, cf, estimates } = ui.curves;
      const name = walkName(family, d, n, d);
      const means = estimate.means();
      const errors = means.map((mean, i) => mean - cf[(i * (cf.length - 1)) / estimates]);
      const largest = Math.max(...errors.map(Math.abs));
      chart.begin({
        title: "Characteristic function",
        summary: `The exact characteristic function of ${name}, falling from 1 towards 0, with estimates from ${count(run.size)} walks.`,
        legend: [
          ["simulated", "simulation", "dot"],
          ["exact", family],
        ],
      });
      const plot = chart.axes({ x: [0, top], y: [-0.35, 1.05], xLabel: "*ρ*", yLabel: "Φ(*ρ*)" });
      plot.horizontal(0, { color: "rule", width: 1 });
      plot.line(curve(cf, top), { color: family, width: 2.25 });
      plot.dots(zip(estimate.rho, means), { color: "simulation", radius: 2.8 });
      drawErrors(errors, largest);
      ui.status(
        `Means of cos(*ρX*_{1}) over ${count(run.size)} walks of ${name}. The largest error is ${number(largest, 2)}.`,
      );
    },
  };
});
