import { curve, SMALL, zip } from "./plot.js";
import { number } from "./text.js";

/** Axes for a density that Python tabulated as {top, peak, pdf}. */
export function densityAxes(panel, { top, peak }, yLabel = "density") {
  return panel.axes({
    x: [0, top],
    y: [0, 1.22 * peak],
    xLabel: "distance *r* from the start",
    yLabel,
  });
}

/** A histogram under its exact curve. */
export function histogramAndCurve(panel, histogram, density, color, yLabel) {
  const plot = densityAxes(panel, density, yLabel);
  plot.bars(histogram.edges, histogram.densities());
  plot.line(curve(density.pdf, density.top), { color, width: 2.25 });
  return plot;
}

/** Residuals in standard errors, over the band that holds 95% of them. Series are [values, colour]. */
export function residualChart(panel, histogram, series) {
  const largest = Math.max(
    0,
    ...series.flatMap(([values]) => values.filter(Number.isFinite).map(Math.abs)),
  );
  const reach = Math.max(4.4, 1.12 * largest);
  const { top, centres } = histogram;
  const plot = panel.axes({
    x: [0, top],
    y: [-reach, reach],
    xLabel: "distance *r* from the start",
    yLabel: "standard errors",
  });
  plot.rectangles([[0, -2, top, 2]], { color: "accent", alpha: 0.16 });
  plot.horizontal(0, { color: "soft", width: 1 });
  for (const [values, color] of series) {
    const points = zip(centres, values);
    const stems = points.map(([x, y]) => [
      [x, 0],
      [x, y],
    ]);
    plot.lines(stems, { color, width: 1, alpha: 0.45 });
    plot.dots(points, { color, radius: 2.4 });
  }
}

/** Draw a walk through 2-D `points`, with a dot at each turn and a larger one at its tip. */
export function drawWalk(plot, points, { color, alpha = 1, width = 2 }) {
  plot.line(points, { color, alpha, width });
  if (points.length <= 21) plot.dots(points.slice(1, -1), { color, alpha, radius: width + 0.2 });
  plot.dots([points.at(-1)], { color, alpha, radius: width + 2 });
}

/** A circle about the start, labelled with its radius. */
export function drawRing(plot, radius, label = `*r* = ${number(radius)}`) {
  plot.circle(radius, { color: "rule", width: 1 });
  plot.label(label, [radius * Math.SQRT1_2, -radius * Math.SQRT1_2], {
    align: 0,
    dx: 4,
    dy: 7,
    size: SMALL,
  });
}

export function drawStart(plot) {
  plot.dots([[0, 0]], { color: "paper", radius: 3.5 });
  plot.dots([[0, 0]], { color: "ink", radius: 3.5, hollow: true });
}

/** Where a histogram's tallest bar stands, for a summary. */
export function commonest({ counts, centres }) {
  return number(centres[counts.indexOf(Math.max(...counts))], 2);
}

/** Rows of step lengths laid end to end, from the top down. `styleOf(row, piece)` paints them. */
export function drawSticks(panel, sticks, top, styleOf) {
  const plot = panel.axes({
    x: [0, top],
    y: [sticks.length, -0.1],
    xLabel: "length",
    yTicks: [],
    margin: 10,
  });
  for (const [row, lengths] of sticks.entries()) {
    let start = 0;
    for (const [piece, length] of lengths.entries()) {
      plot.rectangles([[start, row + 0.12, start + length, row + 0.76]], styleOf(row, piece));
      start += length;
    }
  }
}

/** The top edge of a histogram, as a line. */
export function outline(histogram) {
  const { edges } = histogram;
  return histogram.densities().flatMap((height, i) => [
    [edges[i], height],
    [edges[i + 1], height],
  ]);
}
