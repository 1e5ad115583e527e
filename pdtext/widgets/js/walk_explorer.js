import { commonest, drawRing, drawStart, drawWalk, histogramAndCurve } from "./lib/charts.js";
import { roundUp } from "./lib/panel.js";
import { histogramRun } from "./lib/sample.js";
import { count, number, walkName } from "./lib/text.js";
import { extent, Walker, walkedSoFar } from "./lib/walker.js";
import { widget } from "./lib/widget.js";

const SECONDS_A_WALK = 1.3;
const FADING_WALKS = 4;

export default widget((ui) => {
  ui.slider("d", "dimension *d*");
  ui.slider("n", "steps *n*");
  ui.pauseButton();
  ui.seedButton();
  const walks = ui.panel({ height: 258, shortHeight: 210, share: 2 });
  const chart = ui.panel({ height: 258, shortHeight: 210, share: 3 });
  let run;
  let paths;
  let radius;
  let clock;

  function drawWalks(name, path, arrived) {
    const { d } = ui.state;
    const ends = paths.slice(0, run.size).map(({ end }) => end);
    walks.begin({
      title: d === 2 ? "Walks in the plane" : `Walks, in 2 of their ${d} dimensions`,
      summary: `Walks of ${name}, drawn one by one over a cloud of ${count(ends.length)} endpoints.`,
    });
    const plot = walks.square(radius);
    drawRing(plot, radius);
    plot.cloud(ends, { color: "simulation", alpha: 0.3 });
    for (let age = Math.min(FADING_WALKS, Math.floor(clock)); age > 0; age--) {
      const { points } = paths[(Math.floor(clock) - age) % paths.length];
      drawWalk(plot, points, { color: "PD", width: 1.25, alpha: 0.55 - 0.1 * (age + (clock % 1)) });
    }
    if (arrived) plot.line([[0, 0], path.end], { color: "accent", dash: [4, 3] });
    drawWalk(plot, walkedSoFar(path, (clock % 1) / 0.6), { color: "PD", width: 2.25 });
    drawStart(plot);
  }

  function drawChart(name, path, arrived) {
    chart.begin({
      title: "How far they get",
      summary: `Histogram of ${count(run.size)} distances, tallest near ${commonest(run.histogram)}, under the exact density of ${name}.`,
      legend: [
        ["simulated", "simulation", "bar"],
        ["exact", "PD"],
      ],
    });
    const plot = histogramAndCurve(chart, run.histogram, ui.curves.density, "PD");
    if (!arrived) return;
    plot.dots([[path.distance, 0]], { color: "accent", radius: 4.5, clip: false });
    plot.label(`*r* = ${number(path.distance, 2)}`, [path.distance, 0], {
      dy: -14,
      color: "ink",
      halo: true,
    });
  }

  return {
    sample: () => run.histogram,
    reset() {
      const { d, n, seed } = ui.state;
      // One seed for both, so the walks on show are the first of those that are counted.
      const walker = () => new Walker({ d, n, q: d, steps: "dirichlet" }, seed);
      run = histogramRun(walker(), { top: ui.curves.density.top, bins: 50 }, { paused: ui.paused });
      paths = walker().paths(Math.ceil(Math.min(1200, 100_000 / (d * n))));
      radius = Math.min(1, roundUp(extent(paths, 2, 0.99)));
      clock = ui.paused ? FADING_WALKS + 0.7 : 2.1;
    },
    advance(seconds) {
      if (ui.paused) return false;
      run.advance(seconds);
      clock += seconds / SECONDS_A_WALK;
      return true;
    },
    draw() {
      const { d, n } = ui.state;
      const name = walkName("PD", d, n, d);
      const path = paths[Math.floor(clock) % paths.length];
      const arrived = clock % 1 >= 0.6;
      drawWalks(name, path, arrived);
      drawChart(name, path, arrived);
      ui.status(`${count(run.size)} walks of ${name}, each of length 1.`);
    },
  };
});
