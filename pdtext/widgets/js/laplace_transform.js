import { Glide, Progress } from "./lib/motion.js";
import { curve, SMALL, seriesColor } from "./lib/plot.js";
import { sum } from "./lib/sample.js";
import { number, percent } from "./lib/text.js";
import { widget } from "./lib/widget.js";

export default widget((ui) => {
  ui.slider("r", "distance *r*");
  ui.slider("d", "dimension *d*");
  ui.slider("n", "steps *n*");
  const integrand = ui.panel({ height: 285, shortHeight: 245, share: 3 });
  const totals = ui.panel({ height: 285, shortHeight: 215, share: 2.2 });
  const opening = new Progress(1.4);
  // The axes follow the curve a moment later, so that the eye sees which way it moved.
  const first = ui.model.get("_curves");
  const [logEnd, logPeak] = [first.end, first.peak].map((value) => new Glide(Math.log(value), 7));

  /** How much of term h has arrived, as they come in one after another at the start. */
  const arrived = (h) => Math.max(0, Math.min(1, opening.value * ui.curves.areas.length - h));

  function drawIntegrand() {
    const { end, integrands } = ui.curves;
    const heights = integrands[0].map((_, i) => sum(integrands.map((term) => term[i])));
    const tallest = curve(heights, end, 1)[heights.indexOf(Math.max(...heights))][0];
    integrand.begin({
      title: "The integrand",
      summary: `The ${integrands.length} terms of the integrand, stacked. Their sum peaks near t = ${number(tallest, 2)}.`,
      legend: integrands.map((_, h) => [`*h* = ${h}`, seriesColor(h), "block"]),
    });
    const plot = integrand.axes({
      x: [0, Math.exp(logEnd.value)],
      y: [0, 1.15 * Math.exp(logPeak.value)],
      xLabel: "*t*, from 1 upwards",
      yLabel: "integrand ÷ left side",
    });
    let below = heights.map(() => 0);
    for (const [h, term] of integrands.entries()) {
      const above = term.map((y, i) => below[i] + arrived(h) * y);
      plot.band(curve(below, end, 1), curve(above, end, 1), { color: seriesColor(h), alpha: 0.85 });
      below = above;
    }
    plot.line(curve(below, end, 1), { color: "ink", width: 1.25 });
    plot.vertical(1, { color: "soft", width: 1, dash: [3, 3] });
  }

  function drawTotals() {
    const { areas, leftSide, order } = ui.curves;
    const shares = areas.map((area) => area / leftSide);
    totals.begin({
      title: "The areas add up",
      summary: `The areas of the terms are ${shares.map(percent).join(", ")} of the left side.`,
      legend: [[`left side, with *K*_{${order}}(*r*)`, "PG", "block"]],
    });
    const last = shares.length;
    const plot = totals.axes({
      x: [-0.6, last + 0.6],
      y: [0, 1.12],
      xLabel: "term *h*",
      yLabel: "area ÷ left side",
      xTicks: [...shares.keys(), [last, "*K*"]],
    });
    plot.rectangles([[last - 0.38, 0, last + 0.38, 1]], { color: "PG" });
    plot.horizontal(1, { color: "PG", width: 1, dash: [4, 3] });
    let below = 0;
    for (const [h, share] of shares.entries()) {
      const above = below + arrived(h) * share;
      plot.rectangles([[h - 0.38, below, h + 0.38, above]], { color: seriesColor(h) });
      plot.line(
        [
          [h - 0.38, above],
          [h + 0.62, above],
        ],
        { color: "soft", width: 1, alpha: arrived(h) },
      );
      const label = share < 0.001 ? "<0.1%" : percent(share);
      if (arrived(h) === 1 && last < 6)
        plot.label(label, [h, above], { dy: -9, size: SMALL, color: "ink", halo: true });
      below = above;
    }
  }

  return {
    advance(seconds) {
      return [
        opening.advance(seconds, ui.calm),
        logEnd.towards(Math.log(ui.curves.end), seconds, ui.calm),
        logPeak.towards(Math.log(ui.curves.peak), seconds, ui.calm),
      ].includes(true);
    },
    draw() {
      const { areas, leftSide } = ui.curves;
      drawIntegrand();
      drawTotals();
      ui.status(
        `The areas, by quadrature, add up to ${number(sum(areas), 6)}. The left side, from *K*, is ${number(leftSide, 6)}.`,
      );
    },
  };
});
