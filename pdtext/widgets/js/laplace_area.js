import { curve, SMALL } from "./lib/plot.js";
import { number, percent } from "./lib/text.js";
import { widget } from "./lib/widget.js";

// A product lower than this share of the axes is also outlined, so many times taller.
const SLIVER = 0.05;
const TALLER = 10;

export default widget((ui) => {
  const { lastT, rates, labels } = ui.setup.constants;
  ui.slider("r", "distance *r*", { wide: true });
  ui.menu(
    "function",
    "function *f*",
    Object.entries(labels).map(([name, [f]]) => [name, name === "small walk" ? name : f]),
  );
  const region = ui.panel({ height: 295, shortHeight: 265, share: 3 });
  const graph = ui.panel({ height: 295, shortHeight: 215, share: 2 });
  // For each function, the area at every r that the reader has tried.
  const trails = Object.fromEntries(Object.keys(labels).map((name) => [name, new Map()]));

  /** A bracket over the stretch of t that holds nine tenths of the area. */
  function drawBracket(plot) {
    const { top, nineTenths } = ui.curves;
    const level = 0.76 * top;
    const corners = [
      [1, level - 0.03 * top],
      [1, level],
      [nineTenths, level],
      [nineTenths, 0],
    ];
    plot.line(corners, { color: "PG", width: 1, alpha: 0.7 });
    const corner = [nineTenths, level];
    if (nineTenths > 6.5) plot.label("90% of the area", corner, { align: 1, dy: -9, size: SMALL });
    else plot.label("← 90% of the area", corner, { align: 0, dx: 4, size: SMALL, halo: true });
  }

  function drawRegion() {
    const { r, function: name } = ui.state;
    const { top, f, weight, product, area, nineTenths } = ui.curves;
    region.begin({
      title: `*f*(*t*) = ${labels[name][0]} for *t* > 1`,
      summary: `The function f, the fading weight for r = ${number(r)}, and their product. The area under the product is ${number(area, 4)}, and 90% of it lies between t = 1 and t = ${number(nineTenths)}.`,
      legend: [
        ["*f*", "PD"],
        ["weight *e*^{−*rt*}", "soft", "dash"],
        ["product", "PG", "bar"],
      ],
    });
    const plot = region.axes({
      x: [0, lastT],
      y: [0, top],
      xLabel: "*t*",
      xTicks: [0, 1, 2, 4, 6, 8, 10, 12],
      margin: 0,
    });
    const edge = [[1, 0], ...curve(product, lastT, 1)];
    plot.polygon([...edge, [lastT, 0]], { color: "PG", alpha: 0.4 });
    plot.line([[0, 0], [1, 0], ...curve(f, lastT, 1)], { color: "PD", width: 2.25 });
    plot.line(edge, { color: "PG", width: 2 });
    plot.line(curve(weight, lastT), { color: "soft", dash: [5, 4] });
    drawBracket(plot);
    const peak = Math.max(...product);
    if (peak >= SLIVER * top) return;
    const taller = edge.map(([t, y]) => [t, TALLER * y]);
    plot.line(taller, { color: "PG", dash: [1.5, 2.5] });
    const side = taller.findLast(([t]) => t <= nineTenths);
    plot.label(`dotted: product × ${TALLER}`, side, { align: 0, dx: 7, dy: -9, size: SMALL });
  }

  function drawGraph() {
    const { r, function: name } = ui.state;
    const { transform, area } = ui.curves;
    graph.begin({
      title: "Its transform",
      summary: `The transform F falls from ${number(transform[0], 2)} at r = ${rates[0]} as r grows. A dot on it marks the area ${number(area, 4)}, at r = ${number(r)}.`,
      legend: [[`*F*(*r*) = *e*^{−*r*}${labels[name][1]}`, "rule"]],
    });
    const plot = graph.axes({
      x: [rates[0] - 0.1, rates[1] + 0.05],
      y: [0, 1.1 * transform[0]],
      xLabel: "*r*",
      yLabel: "area",
      xTicks: [0.5, 1, 1.5, 2],
    });
    plot.line(curve(transform, rates[1], rates[0]), { color: "rule" });
    const dot = [r, area];
    plot.line([[r, 0], dot], { color: "PG", width: 1, alpha: 0.7 });
    plot.dots([...trails[name].set(r, area)], { color: "PG", radius: 2.4, clip: false });
    plot.dots([dot], { color: "PG", radius: 5.5, clip: false });
    plot.label(number(area, 4), dot, { align: 0, dx: 7, dy: -13, color: "ink", halo: true });
  }

  return {
    draw() {
      const { area, formula, beyond } = ui.curves;
      drawRegion();
      drawGraph();
      // A third line on a phone would take room from the axes, which must hold still.
      const unseen = beyond < 0.001 ? "" : ` (${percent(beyond)} lies past *t* = ${lastT})`;
      ui.status(
        `Shaded area: ${number(area, 4)}${unseen}. Formula for *F*: ${number(formula, 4)}.`,
      );
    },
  };
});
