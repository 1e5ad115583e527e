import { Glide } from "./lib/motion.js";
import { curve } from "./lib/plot.js";
import { Random } from "./lib/random.js";
import { count, number } from "./lib/text.js";
import { widget } from "./lib/widget.js";

const FEW = 4;
const MANY = 500;
/** Curves arrive one by one at first, and faster as there are more of them. */
const CURVES_A_SECOND = 1.6;
const GROWTH_A_SECOND = 2.5;

/** A table at equal steps from 0 to `top`, read between its entries, and 0 beyond them. */
function heightAt({ top, pdf }, x) {
  const place = (x / top) * (pdf.length - 1);
  const i = Math.floor(place);
  return i + 1 < pdf.length ? pdf[i] + (place - i) * (pdf[i + 1] - pdf[i]) : 0;
}

/** The points of an even curve, from its heights between 0 and `reach`. */
function mirrored(heights, reach) {
  return curve([...heights.slice(1).reverse(), ...heights], reach, -reach);
}

/** Draws of V, and the sum of their bell curves at equal steps from 0 to `reach`. */
class Bells {
  constructor({ m, seed }, { reach, limit }, standard) {
    Object.assign(this, { m, seed, reach, standard, draws: [] });
    this.sums = new Float64Array(limit.length);
  }

  get size() {
    return this.draws.length;
  }

  /** The normal density of variance 2v: the standard bell, made wider and lower. */
  bell(v) {
    const { reach, standard, sums } = this;
    const width = Math.sqrt(2 * v);
    const step = reach / (sums.length - 1) / width;
    const heights = new Array(sums.length);
    for (let i = 0; i < sums.length; i++) heights[i] = heightAt(standard, i * step) / width;
    return heights;
  }

  growTo(size) {
    while (this.size < size) {
      // With a generator for each draw, a narrow curve tends to stay narrow as m moves.
      const v = new Random(this.size + 1, this.seed).gamma(this.m);
      const heights = this.bell(v);
      for (let i = 0; i < heights.length; i++) this.sums[i] += heights[i];
      this.draws.push(v);
    }
  }

  /** The average, in which the newest curve has only `share` of its weight while it arrives. */
  average(share = 1) {
    const missing = 1 - share;
    return this.bell(this.draws.at(-1)).map(
      (newest, i) => (this.sums[i] - missing * newest) / (this.size - missing),
    );
  }
}

export default widget((ui) => {
  const { bell: standard, most, shown, magnification } = ui.setup.constants;
  const addButton = (label, more) =>
    ui.button(
      () => label,
      () => ui.set({ size: Math.min(most, ui.asked.size + more) }),
    ).element;
  ui.slider("m", "shape *m*");
  ui.checkbox("tails", "Magnify tails");
  const adders = [addButton("One more curve", 1), addButton(`${MANY} more`, MANY)];
  ui.button(
    () => "Start again",
    () => ui.set({ size: FEW, seed: (ui.asked.seed + 1) % 2 ** 32 }),
  );
  const source = ui.panel({ height: 310, shortHeight: 155, share: 1 });
  const chart = ui.panel({ height: 310, shortHeight: 305, share: 2 });
  const zoom = new Glide(Number(ui.model.get("tails")), 6);
  let bells;
  /** How many curves have arrived. A fraction is the share of the one that is on its way. */
  let arrived;

  const startSample = () => new Bells(ui.state, ui.curves, standard);

  function drawSource(earlier, newest) {
    const { gamma } = ui.curves;
    source.begin({
      title: "Gamma law of *V*",
      summary: `The gamma density of shape ${number(ui.state.m)}, with the values of *V* marked under it. The newest is ${number(newest)}.`,
      legend: [[`newest draw: ${number(newest)}`, "accent", "dot"]],
    });
    const plot = source.axes({
      x: [0, gamma.top],
      y: [0, 1.15 * Math.max(...gamma.pdf)],
      xLabel: "value of *V*",
      yTicks: [],
      margin: 10,
    });
    const mark = (draws, radius, style) => {
      const feet = draws.filter((v) => v <= gamma.top).map((v) => [v, 0]);
      const stems = feet.map(([v]) => [0, heightAt(gamma, v)].map((y) => [v, y]));
      plot.lines(stems, style);
      plot.dots(feet, { ...style, radius, clip: false });
    };
    mark(earlier, 3, { color: "simulation", width: 1, alpha: 0.45 });
    plot.line(curve(gamma.pdf, gamma.top), { color: "soft" });
    mark([newest], 4.5, { color: "accent", width: 2 });
  }

  function drawBells(earlier, newest, share) {
    const { reach, limit, single } = ui.curves;
    const average = bells.average(share);
    chart.begin({
      title: "Bells of variance 2*V*",
      summary: `Bell curves of different widths. The average of ${count(bells.size)} has height ${number(average[0])} at the centre, and its limit has ${number(limit[0])}. One bell of the limit's variance has a lower peak, ${number(single[0])}, and shorter tails.`,
      legend: [
        ["newest", "accent"],
        ["average", "PG"],
        ["exact limit", "ink", "dash"],
        ["one bell of equal variance", "PD", "bar"],
      ],
    });
    const plot = chart.axes({
      x: [-reach, reach],
      y: [0, (1.7 * limit[0]) / magnification ** zoom.value],
      xLabel: "position *x*",
      yLabel: "density",
    });
    const whole = (heights) => mirrored(heights, reach);
    plot.polygon([[-reach, 0], ...whole(single), [reach, 0]], { color: "PD", alpha: 0.2 });
    // Magnified, the bells are a thicket of upright lines, so they fade further.
    const alpha = Math.max(0.16, 0.7 - 0.04 * earlier.length) * (1 - zoom.value / 2);
    const faint = { color: "simulation", width: 1, alpha };
    for (const v of earlier) plot.line(whole(bells.bell(v)), faint);
    plot.line(whole(bells.bell(newest)), { color: "accent", width: 1.75 });
    plot.line(whole(average), { color: "PG", width: 3.25 });
    plot.line(whole(limit), { color: "ink", dash: [5, 4] });
  }

  return {
    accepts: { size: (size) => Number.isInteger(size) && size >= 1 && size <= most },
    sample: () => bells,
    reset() {
      // A new m keeps the count, so that the reader can slide a finished average.
      if (bells?.seed !== ui.state.seed) arrived = 1;
      bells = startSample();
    },
    advance(seconds) {
      const { size, tails } = ui.state;
      const pace = size - arrived > FEW ? GROWTH_A_SECOND * arrived : CURVES_A_SECOND;
      arrived = ui.calm ? size : Math.min(size, arrived + pace * seconds);
      return zoom.towards(Number(tails), seconds, ui.calm) || arrived < size;
    },
    draw() {
      const size = Math.ceil(arrived);
      if (size < bells.size) bells = startSample();
      bells.growTo(size);
      const [earlier, newest] = [bells.draws.slice(-shown, -1), bells.draws.at(-1)];
      drawSource(earlier, newest);
      drawBells(earlier, newest, 1 + arrived - size);
      for (const adder of adders) adder.disabled = ui.state.size === most;
      const drawn = size > shown ? ` (last ${shown} drawn)` : "";
      const what = size === 1 ? "One curve" : `The average of ${count(size)} curves${drawn}`;
      ui.status(`${what}.`);
    },
  };
});
