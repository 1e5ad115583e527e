import { slider } from "./lib/controls.js";
import { Glide } from "./lib/motion.js";
import { curve } from "./lib/plot.js";
import { sum } from "./lib/sample.js";
import { number, walkName } from "./lib/text.js";
import { widget } from "./lib/widget.js";

const signColor = (weight) => (weight < 0 ? "wrong" : "accent");

export default widget((ui) => {
  const total = () => ui.curves.weights.length;
  const terms = () => Math.min(ui.asked.terms ?? total(), total());
  const control = slider("terms", {
    stops: () => ui.curves.weights.map((_, h) => h + 1),
    get: terms,
    set: (value) => ui.set({ terms: value === total() ? null : value }),
    show: (value) => `${value} of ${total()}`,
  });
  ui.add(control).input.name = "terms";
  ui.slider("q", "shape *q*", { allow: (q, { d }) => q >= d - 1 });
  ui.slider("d", "dimension *d*");
  ui.slider("n", "steps *n*");
  const bars = ui.panel({ height: 290, shortHeight: 200, share: 2 });
  const chart = ui.panel({ height: 290, shortHeight: 265, share: 3 });
  /** The number of terms on show: fractional while one is arriving. */
  const shown = new Glide(0, 4);

  const partialSum = (count) => ui.curves.sums[count - 1] ?? ui.curves.sums[0].map(() => 0);

  function drawWeights() {
    const { weights } = ui.curves;
    const negative = weights.filter((weight) => weight < 0).length;
    bars.begin({
      title: "Weights",
      summary: `${weights.length} weights, ${negative} of them negative. The first ${terms()} are in the sum.`,
      legend: [
        ["positive", "accent", "block"],
        ["negative", "wrong", "block"],
      ],
    });
    const [low, high] = [Math.min(0, ...weights), Math.max(...weights)];
    const every = Math.ceil(weights.length / 8);
    const plot = bars.axes({
      x: [-0.6, weights.length - 0.4],
      y: [low - 0.06 * (high - low), high + 0.06 * (high - low)],
      xLabel: "term *h*",
      yLabel: "weight *w*(*h*)",
      xTicks: [...weights.keys()].filter((h) => h % every === 0),
    });
    for (const [h, weight] of weights.entries()) {
      const alpha = 0.22 + 0.78 * Math.max(0, Math.min(1, shown.value - h));
      plot.rectangles([[h - 0.38, 0, h + 0.38, weight]], { color: signColor(weight), alpha });
    }
    plot.horizontal(0, { color: "soft", width: 1 });
  }

  function drawSum(name) {
    const { density, sums, weights } = ui.curves;
    const arriving = Math.max(1, Math.ceil(shown.value));
    const part = (h) => sums[h].map((y, i) => y - partialSum(h)[i]);
    const before = partialSum(arriving - 1);
    const now = part(arriving - 1).map((y, i) => before[i] + (shown.value - arriving + 1) * y);
    const gap = Math.max(
      ...sums[terms() - 1].slice(1, -1).map((y, i) => Math.abs(y - density.pdf[i + 1])),
    );
    chart.begin({
      title: "Their sum",
      summary: `The sum of the first ${terms()} components is within ${number(gap, 2)} of the density of ${name}.`,
      legend: [
        ["so far", "ink"],
        ["last term", signColor(weights[arriving - 1]), "bar"],
        ["exact", "PD", "dash"],
      ],
    });
    // The ends of the grid may stand for a pole.
    const inner = sums.flatMap((row, h) => [...row.slice(1, -1), ...part(h).slice(1, -1)]);
    const [low, high] = [
      inner.reduce((a, b) => Math.min(a, b), 0),
      inner.reduce((a, b) => Math.max(a, b)),
    ];
    const plot = chart.axes({
      x: [0, density.top],
      y: [1.1 * low, 1.1 * high],
      xLabel: "distance *r* from the start",
      yLabel: "density",
    });
    plot.horizontal(0, { color: "soft", width: 1 });
    for (let h = 0; h < arriving; h++) {
      plot.line(curve(part(h), density.top), {
        color: signColor(weights[h]),
        width: 1.25,
        alpha: 0.8,
      });
    }
    const color = signColor(weights[arriving - 1]);
    plot.band(curve(before, density.top), curve(now, density.top), { color, alpha: 0.3 });
    plot.line(curve(now, density.top), { color: "ink", width: 2 });
    plot.line(curve(density.pdf, density.top), { color: "PD", width: 3, dash: [6, 5] });
  }

  return {
    accepts: { terms: (value) => value === null || (Number.isInteger(value) && value > 0) },
    reset() {
      // Only the first walk is built up from nothing: later ones answer their slider at once.
      if (shown.value > 0) Object.assign(shown, { value: terms(), rate: 12 });
    },
    advance: (seconds) => shown.towards(terms(), seconds, ui.calm),
    draw() {
      const { d, n, q } = ui.state;
      const { weights, fractions } = ui.curves;
      const name = walkName("PD", d, n, q);
      const h = terms() - 1;
      drawWeights();
      drawSum(name);
      const weight = fractions[h].replace("-", "−") || number(weights[h]);
      const sizes = number(sum(weights.map(Math.abs)));
      ui.status(
        `${name}. Last term added: *w*(${h}) = ${weight}. Over all terms, Σ*w* = 1 and Σ|*w*| = ${sizes}.`,
      );
    },
  };
});
