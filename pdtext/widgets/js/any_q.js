import { commonest, densityAxes } from "./lib/charts.js";
import { Glide } from "./lib/motion.js";
import { curve, seriesColor } from "./lib/plot.js";
import { histogramRun } from "./lib/sample.js";
import { count, walkName } from "./lib/text.js";
import { Walker } from "./lib/walker.js";
import { widget } from "./lib/widget.js";

const ROUTES = {
  closed: "a closed formula",
  integer: "a finite mixture with signed weights",
  general: "the numerical route",
};

const symbols = (name) => name.replace("d", "*d*").replace("-", "−");

export default widget((ui) => {
  ui.slider("q", "shape *q*", { wide: true });
  ui.slider("d", "dimension *d*");
  ui.slider("n", "steps *n*");
  ui.pauseButton(() => run?.done);
  ui.seedButton();
  const ruler = ui.panel({ height: 96, strip: true });
  const chart = ui.panel({ height: 280 });
  const logQ = new Glide(Math.log(ui.model.get("q")));
  let run;

  function drawRuler() {
    const { solved } = ui.curves;
    ruler.begin({
      title: "Where *q* stands among the solved families",
      summary: `q is ${ui.state.q}. The solved families have q = ${solved.map(({ q }) => q).join(", ")}.`,
    });
    const plot = ruler.axes({
      x: [0.27, 22],
      y: [0, 1],
      logX: true,
      xLabel: "*q*",
      xTicks: [0.3, 0.5, 1, 2, 3, 5, 10, 20],
      yTicks: [],
    });
    for (const [i, { name, q }] of solved.entries()) {
      plot.line(
        [
          [q, 0],
          [q, 0.6],
        ],
        { color: seriesColor(i), width: 3 },
      );
      // The first two stand close together, so their names lean apart.
      plot.label(symbols(name), [q, 1], {
        align: [0, 1, 0.85][i],
        color: "ink",
      });
    }
    plot.dots([[Math.exp(logQ.value), 0]], { color: "PD", radius: 5.5, clip: false });
  }

  return {
    sample: () => run.histogram,
    reset() {
      const walker = new Walker({ ...ui.state, steps: "dirichlet" }, ui.state.seed);
      run = histogramRun(walker, { top: 1, bins: 60 }, { paused: ui.paused, first: 3000 });
    },
    advance(seconds) {
      const gliding = logQ.towards(Math.log(ui.state.q), seconds, ui.calm);
      return (!ui.paused && run.advance(seconds)) || gliding;
    },
    draw() {
      const { d, n, q } = ui.state;
      const { density, solved, route } = ui.curves;
      const name = walkName("PD", d, n, q);
      drawRuler();
      chart.begin({
        title: name,
        summary: `The density of ${name} over a histogram of ${count(run.size)} walks, tallest near ${commonest(run.histogram)}, with the solved families dashed.`,
        legend: [
          ["simulated", "simulation", "bar"],
          ["computed", "PD"],
          ...solved
            .map((family, i) => [`*q* = ${symbols(family.name)}`, seriesColor(i), "dash"])
            .reverse(),
        ],
      });
      // The axes hold still as q moves, unless a hump would overflow. A pole at r = 1 is cut off.
      const hump = ({ pdf }) => Math.max(...pdf.slice(0, -4));
      const peak = Math.max(1.05 * Math.max(...solved.map(hump)), 0.86 * hump(density));
      const plot = densityAxes(chart, { top: 1, peak });
      plot.bars(run.histogram.edges, run.histogram.densities(), {
        color: "simulation",
        alpha: 0.28,
      });
      plot.line(curve(density.pdf, 1), { color: "PD", width: 3 });
      for (const [i, { pdf }] of solved.entries()) {
        plot.line(curve(pdf, 1), { color: seriesColor(i), width: 1.75, dash: [5, 4] });
      }
      const family = solved.find((candidate) => candidate.q === q);
      const which = family ? `This is the solved family *q* = ${symbols(family.name)}. ` : "";
      ui.status(`${count(run.size)} walks. ${which}The curve comes from ${ROUTES[route]}.`);
    },
  };
});
