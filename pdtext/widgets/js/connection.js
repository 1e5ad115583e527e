import { commonest, densityAxes, drawRing, drawStart, drawWalk } from "./lib/charts.js";
import { Glide, Progress } from "./lib/motion.js";
import { curve, seriesColor } from "./lib/plot.js";
import { Random } from "./lib/random.js";
import { Histogram } from "./lib/sample.js";
import { count, number, percent, walkName } from "./lib/text.js";
import { Walker, walkedSoFar } from "./lib/walker.js";
import { widget } from "./lib/widget.js";

const SHOWN = 4;
const KEPT = 1000;
const SIZE = 60_000;

export default widget((ui) => {
  ui.slider("stretch", "stretch", { show: percent });
  ui.slider("d", "dimension *d*");
  ui.slider("n", "steps *n*");
  ui.seedButton();
  const walks = ui.panel({ height: 295, shortHeight: 285, share: 2 });
  const chart = ui.panel({ height: 295, shortHeight: 260, share: 3 });
  const stretch = new Glide(ui.model.get("stretch"));
  const distances = new Float64Array(SIZE);
  const logLengths = new Float64Array(SIZE);
  let size;
  let paths;
  let take;
  let progress;

  const factor = (i) => Math.exp(stretch.value * logLengths[i]);
  /** The axes zoom out from those of PD to those of PG as the walks grow. */
  const between = (key) =>
    ui.curves.PD[key] ** (1 - stretch.value) * ui.curves.PG[key] ** stretch.value;

  function stretchedDistances() {
    const histogram = new Histogram(between("top"), 50);
    for (let i = 0; i < size; i++) histogram.add(factor(i) * distances[i]);
    return histogram;
  }

  function drawWalks() {
    const factors = Array.from({ length: SHOWN }, (_, i) => `×${factor(i).toFixed(1)}`);
    walks.begin({
      title: "Four walks",
      summary: `Four walks over a cloud of endpoints, stretched ${factors.join(", ")}.`,
      legend: factors.map((text, i) => [text, seriesColor(i), "dot"]),
    });
    // The view zooms out as the walks grow, and the unit circle stays for scale.
    const plot = walks.square(1.35 * (ui.curves.PG.top / 2.2) ** stretch.value);
    const scaled = (point, i) => point.map((x) => x * factor(i));
    plot.cloud(
      paths.map(({ end }, i) => scaled(end, i)),
      { color: "simulation", alpha: 0.3 },
    );
    const fits = (radius) => plot.x(radius) - plot.x(0) < Math.min(walks.width, walks.height) / 2;
    drawRing(plot, 1, "");
    drawRing(plot, [1, 2, 5, 10, 20, 50, 100].findLast(fits));
    for (const [i, path] of paths.slice(0, SHOWN).entries()) {
      const points = walkedSoFar(path, progress.eased).map((point) => scaled(point, i));
      drawWalk(plot, points, { color: seriesColor(i) });
    }
    drawStart(plot);
  }

  return {
    sample: stretchedDistances,
    reset() {
      const { d, n, seed } = ui.state;
      const walker = () => new Walker({ d, n, q: d, steps: "dirichlet" }, seed);
      const [source, random] = [walker(), new Random(seed, 1)];
      paths = walker().paths(KEPT);
      take = (more) => {
        for (const end = Math.min(SIZE, size + more); size < end; size++) {
          distances[size] = source.next();
          logLengths[size] = Math.log(random.gamma(n * d));
        }
      };
      size = 0;
      take(ui.calm ? Math.max(KEPT, Math.floor(500_000 / source.cost)) : KEPT);
      progress = new Progress(0.9);
    },
    advance(seconds) {
      const growing = !ui.calm && size < SIZE;
      if (growing) take(Math.min(1500, Math.ceil(100_000 / (ui.state.d * ui.state.n))));
      const walking = progress.advance(seconds, ui.calm);
      return stretch.towards(ui.state.stretch, seconds, ui.calm) || walking || growing;
    },
    draw() {
      const { d, n } = ui.state;
      const [fixed, free] = ["PD", "PG"].map((family) => walkName(family, d, n, d));
      const histogram = stretchedDistances();
      drawWalks();
      chart.begin({
        title: "Distances",
        summary: `Histogram of the stretched distances, tallest near ${commonest(histogram)}, with the exact densities of ${fixed} and ${free}.`,
        legend: [
          ["simulated", "simulation", "bar"],
          [fixed, "PD"],
          [free, "PG"],
        ],
      });
      const plot = densityAxes(chart, { top: between("top"), peak: between("peak") });
      plot.bars(histogram.edges, histogram.densities());
      for (const color of ["PD", "PG"]) {
        plot.line(curve(ui.curves[color].pdf, ui.curves[color].top), { color, width: 2.25 });
      }
      const power = ui.state.stretch;
      const own = `its own gamma length *S*, of shape ${n * d}`;
      const how =
        power === 0
          ? "not yet stretched"
          : `each multiplied by ${own}${power < 1 ? `, to the power ${number(power)}` : ""}`;
      ui.status(`${count(size)} walks of ${fixed}, ${how}.`);
    },
  };
});
