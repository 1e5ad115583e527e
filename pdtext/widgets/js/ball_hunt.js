import { drawSticks } from "./lib/charts.js";
import { seriesColor } from "./lib/plot.js";
import { histogramRun, withinChance } from "./lib/sample.js";
import { count, number } from "./lib/text.js";
import { Walker } from "./lib/walker.js";
import { widget } from "./lib/widget.js";

const STICKS = 10;

function judge(test, done) {
  if (!withinChance(test)) return "not uniform";
  // Some walks come so close to uniform that only the whole sample tells them apart.
  return done ? "uniform, as far as they can tell" : "too few walks to tell yet";
}

export default widget((ui) => {
  ui.slider("q1", "parameter *q*_{1}");
  ui.slider("q2", "parameter *q*_{2}");
  ui.slider("q3", "parameter *q*_{3}", {
    enabled: () => ui.asked.n > 2,
    show: (q) => (ui.asked.n > 2 ? number(q, 4) : "–"),
  });
  ui.slider("d", "dimension *d*");
  ui.slider("n", "steps *n*");
  ui.pauseButton(() => run?.done);
  ui.seedButton();
  const left = ui.panel({ height: 270, shortHeight: 170, share: 2 });
  const chart = ui.panel({ height: 270, shortHeight: 240, share: 3.6 });
  const { shells } = ui.setup.constants;
  const shapes = () => [ui.state.q1, ui.state.q2, ui.state.q3].slice(0, ui.state.n);
  let run;
  let sticks;

  return {
    sampleDependsOn: ["d", "n", "q1", "q2", "q3"],
    sample: () => run.histogram,
    reset() {
      const { d, n, seed } = ui.state;
      const walker = new Walker({ d, n, q: shapes(), steps: "dirichlet" }, seed);
      sticks = walker.paths(STICKS).map(({ lengths }) => lengths);
      const volumes = { next: () => walker.next() ** d, cost: walker.cost };
      run = histogramRun(volumes, { top: 1, bins: shells }, { paused: ui.paused, first: 3000 });
    },
    advance: (seconds) => !ui.paused && run.advance(seconds),
    draw() {
      const { d, n } = ui.state;
      const name = `PD(${d}, ${n}, (${shapes()
        .map((q) => number(q, 4))
        .join(", ")}))`;
      left.begin({
        title: "The steps of ten walks",
        summary: `Ten sticks, each cut into the steps of one walk. The first has the lengths ${sticks[0].map((x) => number(x, 2)).join(", ")}.`,
      });
      drawSticks(left, sticks, 1, (_, step) => ({ color: seriesColor(step) }));

      const heights = run.histogram.densities();
      chart.begin({
        title: `Endpoints in ${shells} shells of equal volume`,
        summary: `For ${name}, the innermost shell holds ${number(heights[0], 2)} times its fair share of the endpoints, and the outermost ${number(heights.at(-1), 2)} times.`,
        legend: [
          ["simulated", "simulation", "bar"],
          ["uniform", "PD", "dash"],
        ],
      });
      const plot = chart.axes({
        x: [0, 1],
        y: [0, Math.max(2, Math.ceil(1.1 * Math.max(...heights)))],
        xLabel: "share of the volume, from centre to edge",
        yLabel: "endpoints / fair share",
      });
      plot.bars(run.histogram.edges, heights);
      plot.horizontal(1, { color: "PD", width: 2.25, dash: [6, 4] });

      const test = run.histogram.chiSquare(Array(shells).fill(1 / shells));
      const misfit = Math.sqrt(test.statistic / test.dof);
      const verdict = judge(test, run.done);
      ui.status(`${count(run.size)} walks of ${name}. Misfit ${number(misfit, 2)}: ${verdict}.`);
    },
  };
});
