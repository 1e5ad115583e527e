import { drawSticks } from "./lib/charts.js";
import { Progress } from "./lib/motion.js";
import { seriesColor } from "./lib/plot.js";
import { Random } from "./lib/random.js";
import { sum } from "./lib/sample.js";
import { count, number, percent } from "./lib/text.js";
import { widget } from "./lib/widget.js";

const STICKS = 1500;
const SHOWN = 12;
const HEIGHT = Math.sqrt(0.75);
const CORNERS = [
  [-0.5, -HEIGHT / 2],
  [0.5, -HEIGHT / 2],
  [0, HEIGHT / 2],
];

/**
 * Gamma variates, sorted and then dealt in an order that does not depend on q. They are still an
 * independent sample, and each stick keeps its ranks, so it drifts as q moves instead of jumping.
 */
function breakSticks(q, seed) {
  const random = new Random(seed);
  const order = random.permutation(3 * STICKS);
  const sorted = Float64Array.from(order, () => random.gamma(q)).sort();
  return Array.from({ length: STICKS }, (_, stick) => {
    const pieces = [0, 1, 2].map((piece) => sorted[order[3 * stick + piece]]);
    const total = sum(pieces);
    return pieces.map((piece) => piece / total);
  });
}

function place(pieces) {
  return [0, 1].map((axis) => sum(pieces.map((length, i) => length * CORNERS[i][axis])));
}

export default widget((ui) => {
  ui.slider("q", "shape *q*");
  ui.seedButton("New sticks");
  const rows = ui.panel({ height: 290, shortHeight: 230, share: 6 });
  const triangle = ui.panel({ height: 290, share: 7 });
  let sticks = Array(STICKS).fill([1 / 3, 1 / 3, 1 / 3]);
  let before;
  let after;
  let progress;

  function drawTriangle(longest) {
    triangle.begin({
      title: `${count(STICKS)} sticks, one point each`,
      summary: `Points in a triangle whose corners are sticks of one piece and whose centre is three equal pieces. The longest piece averages ${percent(longest)} of the stick.`,
      legend: [["the twelve", "ink", "dot"]],
    });
    const plot = triangle.square(Math.max(0.51, (0.53 * triangle.height) / triangle.width));
    plot.line([...CORNERS, CORNERS[0]], { color: "rule", width: 1 });
    plot.cloud(sticks.map(place), { color: "PD", alpha: 0.45, size: 2.5 });
    plot.dots(sticks.slice(0, SHOWN).map(place), { color: "paper", radius: 4.5 });
    plot.dots(sticks.slice(0, SHOWN).map(place), { color: "ink", radius: 3.2 });
    for (const [i, corner] of CORNERS.entries()) {
      plot.label(`*L*_{${i + 1}} = 1`, corner, { dy: i === 2 ? -13 : 14, color: "ink" });
    }
  }

  return {
    sampleDependsOn: ["q"],
    sample: () => after,
    reset() {
      before = sticks;
      after = breakSticks(ui.state.q, ui.state.seed);
      progress = new Progress(0.45);
    },
    advance(seconds) {
      const moving = progress.advance(seconds, ui.calm);
      const share = progress.eased;
      sticks = after.map((pieces, s) =>
        pieces.map((x, i) => before[s][i] + share * (x - before[s][i])),
      );
      return moving;
    },
    draw() {
      const longest = sum(after.map((pieces) => Math.max(...pieces))) / STICKS;
      const shortest = sum(after.map((pieces) => Math.min(...pieces))) / STICKS;
      rows.begin({
        title: "Twelve sticks",
        summary: `Twelve sticks of length 1, each in three pieces. The first has pieces ${after[0].map((x) => number(x, 2)).join(", ")}.`,
        legend: [0, 1, 2].map((i) => [`*L*_{${i + 1}}`, seriesColor(i), "block"]),
      });
      drawSticks(rows, sticks.slice(0, SHOWN), 1, (_, piece) => ({ color: seriesColor(piece) }));
      drawTriangle(longest);
      ui.status(
        `With *q* = ${number(ui.state.q)}, the longest piece averages ${percent(longest)} of its stick, and the shortest ${percent(shortest)}.`,
      );
    },
  };
});
