import { Camera, drawGlobe } from "./lib/camera.js";
import { commonest, densityAxes, drawRing, outline } from "./lib/charts.js";
import { Glide, Progress } from "./lib/motion.js";
import { curve } from "./lib/plot.js";
import { Random } from "./lib/random.js";
import { Histogram } from "./lib/sample.js";
import { count, percent, walkName } from "./lib/text.js";
import { Walker } from "./lib/walker.js";
import { widget } from "./lib/widget.js";

const SHOWN = 2000;
const BINS = 25;

/** Points of the sphere, split into the d coordinates that are kept and the rest. */
function spherePoints(d, k, size, seed) {
  const random = new Random(seed, 1);
  const point = new Float64Array(k);
  return Array.from({ length: size }, () => {
    random.direction(point);
    let square = 0;
    for (let i = 0; i < d; i++) square += point[i] ** 2;
    const removed = Math.sign(point[d]) * Math.sqrt(Math.max(0, 1 - square));
    return { x: point[0], y: point[1], square, removed };
  });
}

export default widget((ui) => {
  ui.slider("flatten", "flatten", { show: percent });
  ui.slider("d", "dimension *d*");
  ui.slider("n", "steps *n*");
  ui.seedButton();
  const sphere = ui.panel({ height: 250, shortHeight: 195, share: 3, half: true });
  const walks = ui.panel({ height: 250, shortHeight: 195, share: 3, half: true });
  const chart = ui.panel({ height: 250, shortHeight: 215, share: 4 });
  const camera = new Camera(ui, sphere);
  const flatness = new Glide(ui.model.get("flatten"));
  const opening = new Progress(2.5);
  let points;
  let ends;
  let walked;

  function flattenedDistances() {
    const histogram = new Histogram(1, BINS);
    const left = 1 - flatness.value;
    for (const { square, removed } of points)
      histogram.add(Math.sqrt(square + (left * removed) ** 2));
    return histogram;
  }

  function drawSphere() {
    const flat = flatness.value;
    sphere.begin({
      title: `${flat < 1 ? "Sphere" : "Shadow"}, *k* = ${ui.curves.k}`,
      summary: `${count(SHOWN)} points of the unit sphere in ${ui.curves.k} dimensions, ${percent(ui.state.flatten)} flattened. The arrow keys turn the view.`,
      legend: [["drag to turn", "paper", "none"]],
    });
    const plot = sphere.square(1);
    // The view rises as the sphere sinks, and ends looking straight down, as on the walks.
    const project = camera.projection(camera.pitch + (Math.PI / 2 - camera.pitch) * flat ** 3);
    const seen = points
      .slice(0, SHOWN)
      .map(({ x, y, removed }) => project([x, y, (1 - flat) * removed]));
    drawGlobe(plot, project, 1, { height: 1 - flat, alpha: 1 - flat ** 3 });
    plot.circle(1, { color: "rule", width: 1, alpha: flat ** 8 });
    plot.cloud(
      seen.filter((point) => point[2] < 0),
      { color: "accent", alpha: 0.15 + 0.5 * flat },
    );
    plot.cloud(
      seen.filter((point) => point[2] >= 0),
      { color: "accent", alpha: 0.85 - 0.2 * flat },
    );
  }

  function drawChart(name) {
    const flattened = flattenedDistances();
    chart.begin({
      title: "Distances",
      summary: `Distances from the centre: commonest near ${commonest(flattened)} for the sphere's points, and near ${commonest(walked)} for the walks, under the exact density of ${name}.`,
      legend: [
        ["sphere", "accent", "bar"],
        ["walks", "PD"],
        ["exact", "ink", "dash"],
      ],
    });
    const plot = densityAxes(chart, ui.curves.density);
    plot.bars(flattened.edges, flattened.densities(), { color: "accent", alpha: 0.45 });
    plot.line(outline(walked), { color: "PD", width: 1.75 });
    plot.line(curve(ui.curves.density.pdf, 1), { color: "ink", width: 1.25, dash: [4, 3] });
  }

  return {
    sample: flattenedDistances,
    reset() {
      const { d, n, seed } = ui.state;
      const size = d * n > 24 ? 4000 : 12_000;
      const walker = new Walker({ d, n, q: d - 1, steps: "dirichlet" }, seed);
      points = spherePoints(d, ui.curves.k, size, seed);
      walked = new Histogram(1, BINS);
      ends = Array.from({ length: size }, () => {
        walked.add(walker.next());
        return [walker.end[0], walker.end[1]];
      }).slice(0, SHOWN);
    },
    advance(seconds) {
      // A short turn at the start shows that the sphere is a solid.
      const before = opening.eased;
      const turning = opening.advance(seconds, ui.calm);
      camera.yaw += 1.6 * (opening.eased - before);
      return flatness.towards(ui.state.flatten, seconds, ui.calm) || turning;
    },
    draw() {
      const { d, n } = ui.state;
      const { k } = ui.curves;
      const name = walkName("PD", d, n, d - 1);
      drawSphere();
      walks.begin({
        title: `Ends of ${name}`,
        summary: `${count(SHOWN)} endpoints of ${name} in the unit disc.`,
      });
      const plot = walks.square(1);
      drawRing(plot, 1);
      plot.cloud(ends, { color: "PD", alpha: 0.65 });
      drawChart(name);
      const height = k === 3 ? "" : ` Height stands for the length of the other ${k - d}.`;
      const across = d === 2 ? "" : " Both clouds show the first 2.";
      ui.status(`Flattening keeps ${d} of a point's ${k} coordinates.${height}${across}`);
    },
  };
});
