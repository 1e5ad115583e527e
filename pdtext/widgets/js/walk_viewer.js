import { Camera, drawGlobe } from "./lib/camera.js";
import { drawRing, drawStart, drawSticks, drawWalk } from "./lib/charts.js";
import { Progress } from "./lib/motion.js";
import { seriesColor } from "./lib/plot.js";
import { sum } from "./lib/sample.js";
import { count, number, walkName } from "./lib/text.js";
import { extent, Walker, walkedSoFar } from "./lib/walker.js";
import { widget } from "./lib/widget.js";

const SHOWN = 4;

function describe({ d, n, q, steps }) {
  if (steps === "equal") return `${n} steps of length 1`;
  if (steps === "gamma") return `${walkName("PG", d, n, q)}, ${n} steps of independent lengths`;
  return `${walkName("PD", d, n, q)}, ${n} steps of total length 1`;
}

export default widget((ui) => {
  ui.menu("steps", "step lengths", [
    ["equal", "equal"],
    ["gamma", "gamma"],
    ["dirichlet", "Dirichlet"],
  ]);
  ui.menu("d", "dimension *d*", [
    [2, "2: plane"],
    [3, "3: space"],
  ]);
  ui.slider("n", "steps *n*");
  ui.slider("q", "shape *q*", { enabled: () => ui.asked.steps !== "equal" });
  ui.seedButton("New walks");
  const view = ui.panel({ height: 345, share: 3 });
  const sticks = ui.panel({ height: 345, shortHeight: 165, share: 2 });
  const camera = new Camera(ui, view);
  let paths;
  let radius;
  let progress;

  function drawView(shown) {
    const { d } = ui.state;
    camera.enable(d === 3);
    const distances = shown.map(({ distance }) => number(distance, 2)).join(", ");
    view.begin({
      title: d === 2 ? "Four walks in the plane" : "Four walks in space: drag to turn",
      summary: `Four walks that end at distances ${distances}.${d === 3 ? " The arrow keys turn the view." : ""}`,
      legend: [[`${count(paths.length)} endpoints`, "simulation", "dot"]],
    });
    const plot = view.square(radius);
    const project = d === 3 ? camera.projection() : (point) => point;
    if (d === 3) drawGlobe(plot, project, radius, { alpha: 0.45 });
    drawRing(plot, radius);
    plot.cloud(
      paths.map(({ end }) => project(end)),
      { color: "simulation", alpha: 0.3 },
    );
    for (const [i, path] of shown.entries()) {
      const points = walkedSoFar(path, progress.eased * sum(path.lengths));
      drawWalk(plot, points.map(project), { color: seriesColor(i) });
    }
    drawStart(plot);
  }

  return {
    sampleDependsOn: ["d", "n", "q", "steps"],
    reset() {
      const { d, n, steps, seed } = ui.state;
      paths = new Walker(ui.state, seed).paths(n > 40 ? 200 : 1000);
      const corners = paths.slice(0, SHOWN).flatMap(({ points }) => points);
      const needed = Math.max(
        extent(paths, d, 0.9),
        ...corners.map((point) => Math.hypot(...point)),
      );
      // Show the whole reach of a walk of fixed length, unless that would leave the walks tiny.
      const reach = { equal: n, dirichlet: 1 }[steps] ?? Number.POSITIVE_INFINITY;
      const unit = 10 ** Math.floor(Math.log10(needed)) / 5;
      radius = reach < 1.3 * needed ? reach : unit * Math.ceil(needed / unit);
      progress = new Progress(1.1);
    },
    advance: (seconds) => progress.advance(seconds, ui.calm),
    draw() {
      const shown = paths.slice(0, SHOWN);
      const totals = shown.map(({ lengths }) => sum(lengths));
      drawView(shown);
      sticks.begin({
        title: "Their steps, end to end",
        summary: `The step lengths of the four walks, with totals ${totals.map((x) => number(x)).join(", ")}.`,
      });
      const style = (row, piece) => ({ color: seriesColor(row), alpha: piece % 2 ? 0.55 : 1 });
      drawSticks(
        sticks,
        shown.map(({ lengths }) => lengths),
        Math.max(...totals),
        style,
      );
      const mean = sum(paths.map(({ distance }) => distance)) / paths.length;
      ui.status(
        `${describe(ui.state)}. Mean distance of ${count(paths.length)} walks: ${number(mean)}.`,
      );
    },
  };
});
