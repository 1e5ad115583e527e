import { Plot, SMALL } from "./plot.js";
import { sum } from "./sample.js";
import { make, number, plain, write } from "./text.js";

/** Lengths are written for type of this many pixels. They all grow with it on a full screen. */
const TYPE = 14;

const ems = (pixels) => `${pixels / TYPE}em`;

/**
 * Tell the style sheet the figure's size, with its panels side by side and stacked. So it has its
 * height before it is drawn, and keeps it: a long title or status takes room from the canvases.
 */
export function arrange(figure, panels) {
  const shapes = panels.map(({ shape }) => shape);
  const rows = shapes.filter(({ half }, i) => !(half && i % 2));
  const heights = shapes.map(({ height }) => height);
  const row = ({ strip, shortHeight }) => `auto ${strip ? "5em" : `minmax(5em, ${shortHeight}fr)`}`;
  const sizes = {
    columns: shapes.map(({ share }) => `minmax(0, ${share}fr)`).join(" "),
    rows: rows.map(row).join(" "),
    height: ems(shapes.some(({ strip }) => strip) ? sum(heights) : Math.max(...heights)),
    "stacked-height": ems(sum(rows.map(({ shortHeight }) => shortHeight))),
  };
  for (const [name, size] of Object.entries(sizes)) {
    figure.style.setProperty(`--pdtext-${name}`, size);
  }
}

/** One titled canvas, with a legend and a text summary. */
export class Panel {
  /**
   * Beside others it has `height`, title included, and its `share` of the width. On a phone, where
   * panels stack, it has `shortHeight`, and the first two share a row if they are `half`.
   * A `strip` is low, and always has a row to itself.
   */
  constructor(color, { height, shortHeight = height, share = 1, half = false, strip = false }) {
    this.color = color;
    this.shape = { height, shortHeight, share, half, strip };
    this.width = 0;
    this.pixelRatio = null;
    this.title = make("span", { className: "pdtext-title" });
    this.keys = make("span", { className: "pdtext-legend" });
    this.canvas = make("canvas", { role: "img" });
    this.context = this.canvas.getContext("2d");
    const head = make("div", { className: "pdtext-head" }, this.title, this.keys);
    this.element = make("div", { className: "pdtext-panel" }, head, this.canvas);
    this.element.classList.toggle("pdtext-half", half);
    this.element.classList.toggle("pdtext-strip", strip);
  }

  /** Take the canvas's size on the page, and the type that it is to match. */
  resize({ width, height }) {
    const { fontSize, fontFamily } = getComputedStyle(this.canvas);
    const zoom = Number.parseFloat(fontSize) / TYPE || 1;
    Object.assign(this, { zoom, fontFamily, width: width / zoom, height: height / zoom });
  }

  /** Start a frame. A legend entry is [label, colour, "line" | "dash" | "bar" | "dot"]. */
  begin({ title, summary, legend = [] }) {
    write(this.title, title);
    const text = plain(summary);
    if (this.canvas.ariaLabel !== text) this.canvas.setAttribute("aria-label", text);
    this.showLegend(legend);
    const ratio = this.zoom * (this.pixelRatio ?? window.devicePixelRatio);
    const [width, height] = [Math.round(this.width * ratio), Math.round(this.height * ratio)];
    if (this.canvas.width !== width || this.canvas.height !== height) {
      Object.assign(this.canvas, { width, height });
    }
    this.context.setTransform(ratio, 0, 0, ratio, 0, 0);
    this.context.clearRect(0, 0, this.width + 1, this.height + 1);
    return this;
  }

  showLegend(legend) {
    if (String(legend) === this.shownLegend) return;
    this.shownLegend = String(legend);
    const entries = legend.map(([label, color, mark = "line"]) => {
      const key = make("span", { className: `pdtext-key pdtext-key-${mark}` });
      key.style.color = `var(--pdtext-${color})`;
      return make("span", {}, key, write(make("span"), label));
    });
    this.keys.replaceChildren(...entries);
  }

  /** A plot in pixels, with the origin at the top left. */
  pixels() {
    const same = (value) => value;
    return new Plot(this, { left: 0, top: 0, width: this.width, height: this.height }, same, same);
  }

  /** A plot with equal scales, centred on the origin, that just holds a circle of `radius`. */
  square(radius) {
    const scale = (Math.min(this.width, this.height) / 2 - 6) / radius;
    const x = (value) => this.width / 2 + scale * value;
    const y = (value) => this.height / 2 - scale * value;
    return new Plot(this, this.pixels().box, x, y);
  }

  /** A plot with labelled axes. Ticks are numbers, or [value, label]. */
  axes({ x, y, xLabel, yLabel, xTicks, yTicks, logX = false, margin = 52 }) {
    const screen = this.pixels();
    const height = this.height - 46;
    const levels = labelled(yTicks ?? ticks(y, height / 32));
    const left = Math.max(margin, ...levels.map(([, label]) => 24 + screen.measure(label, SMALL)));
    const box = { left, top: 8, width: this.width - left - 10, height };
    const bottom = box.top + box.height;
    const warp = logX ? Math.log : (value) => value;
    const toX = (value) =>
      left + (box.width * (warp(value) - warp(x[0]))) / (warp(x[1]) - warp(x[0]));
    const toY = (value) => bottom - (box.height * (value - y[0])) / (y[1] - y[0]);
    const plot = new Plot(this, box, toX, toY);
    for (const [value, label] of levels) {
      plot.horizontal(value, { color: "grid", width: 1 });
      plot.text(label, left - 6, toY(value), { align: 1, size: SMALL });
    }
    const rule = [
      [left, bottom],
      [left + box.width, bottom],
    ];
    const marks = labelled(xTicks ?? ticks(x, box.width / 38)).map(([value, label]) => {
      plot.text(label, toX(value), bottom + 13, { size: SMALL });
      return [
        [toX(value), bottom],
        [toX(value), bottom + 4],
      ];
    });
    screen.lines([rule, ...marks], { color: "soft", width: 1 });
    plot.text(xLabel, left + box.width / 2, this.height - 8);
    if (yLabel) plot.text(yLabel, 8, box.top + box.height / 2, { angle: -Math.PI / 2 });
    return plot;
  }
}

function labelled(values) {
  return values.map((tick) => (Array.isArray(tick) ? tick : [tick, number(tick, 4)]));
}

/** The least of 1, 2 and 5 times a power of ten that is at least `value`. */
export function roundUp(value) {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * [1, 2, 5, 10].find((factor) => factor * power >= value * (1 - 1e-9));
}

/** Round values between `low` and `high`: no more than `most`, unless that leaves under three. */
function ticks([low, high], most) {
  const step = roundUp((high - low) / Math.max(1, Math.min(most, 10)));
  const first = Math.ceil(low / step - 1e-9);
  const length = Math.floor(high / step + 1e-9) - first + 1;
  if (length < 3 && most < 10) return ticks([low, high], most + 1);
  return Array.from({ length }, (_, i) => (first + i) * step);
}
