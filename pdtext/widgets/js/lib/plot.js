import { sum } from "./sample.js";
import { pieces } from "./text.js";

/** Sizes of type. On a 1920 by 1080 screen, even a subscript then has 24 pixels. */
const USUAL = 13;
export const SMALL = 12;
const SUBSCRIPT = 11;
/** Pixels below the line. */
const DROP = { sub: 3, sup: -4 };

/**
 * Marks in data coordinates on a box of a canvas.
 * A style is {color, width, alpha, dash}, and `color` names a colour of the style sheet.
 */
export class Plot {
  constructor(panel, box, x, y) {
    Object.assign(this, { panel, box, x, y, context: panel.context });
  }

  /** Stroke or fill the path that `trace` builds, clipped to the box. */
  paint(how, { color = "ink", width = 1.5, alpha = 1, dash = [], clip = true }, trace) {
    const { context, box } = this;
    context.save();
    if (clip) {
      context.beginPath();
      context.rect(box.left - 1, box.top - 1, box.width + 2, box.height + 2);
      context.clip();
    }
    context.strokeStyle = context.fillStyle = this.panel.color(color);
    Object.assign(context, { lineWidth: width, globalAlpha: alpha, lineJoin: "round" });
    context.setLineDash(dash);
    context.beginPath();
    trace(context);
    context[how]();
    context.restore();
  }

  trace(context, points) {
    for (const [i, [x, y]] of points.entries()) {
      // Far outside the box, a dashed line would cost time in proportion to its length.
      const py = Math.max(-4000, Math.min(4000, this.y(y)));
      if (i === 0) context.moveTo(this.x(x), py);
      else context.lineTo(this.x(x), py);
    }
  }

  line(points, style) {
    this.lines([points], style);
  }

  lines(lines, style) {
    this.paint("stroke", style, (context) => {
      for (const points of lines) this.trace(context, points);
    });
  }

  polygon(points, style) {
    this.paint("fill", style, (context) => this.trace(context, points));
  }

  /** Fill between two lines. */
  band(lower, upper, style) {
    this.polygon([...lower, ...[...upper].reverse()], style);
  }

  vertical(x, style) {
    this.paint("stroke", style, (context) => {
      context.moveTo(this.x(x), this.box.top);
      context.lineTo(this.x(x), this.box.top + this.box.height);
    });
  }

  horizontal(y, style) {
    this.paint("stroke", style, (context) => {
      context.moveTo(this.box.left, this.y(y));
      context.lineTo(this.box.left + this.box.width, this.y(y));
    });
  }

  /** Each rectangle is [x0, y0, x1, y1]. */
  rectangles(rectangles, style) {
    this.paint("fill", style, (context) => {
      for (const [x0, y0, x1, y1] of rectangles) {
        const width = this.x(x1) - this.x(x0);
        const gap = width > 4 ? 1 : 0;
        context.rect(this.x(x0) + gap / 2, this.y(y0), width - gap, this.y(y1) - this.y(y0));
      }
    });
  }

  bars(edges, heights, style = { color: "simulation", alpha: 0.38 }) {
    this.rectangles(
      heights.map((height, i) => [edges[i], 0, edges[i + 1], height]),
      style,
    );
  }

  dots(points, { radius = 2.5, hollow = false, ...style }) {
    this.paint(hollow ? "stroke" : "fill", style, (context) => {
      for (const [x, y] of points) {
        context.moveTo(this.x(x) + radius, this.y(y));
        context.arc(this.x(x), this.y(y), radius, 0, 2 * Math.PI);
      }
    });
  }

  /** Thousands of specks, each painted alone so that they darken where they crowd. */
  cloud(points, { size = 2, ...style }) {
    this.paint("fill", style, (context) => {
      for (const point of points) {
        context.fillRect(this.x(point[0]) - size / 2, this.y(point[1]) - size / 2, size, size);
      }
    });
  }

  circle(radius, style) {
    this.dots([[0, 0]], { ...style, radius: this.x(radius) - this.x(0), hollow: true });
  }

  /** A label at a data point, moved by `dx` and `dy` pixels. */
  label(text, [x, y], { dx = 0, dy = 0, ...style } = {}) {
    this.text(text, this.x(x) + dx, this.y(y) + dy, style);
  }

  /** The pieces of a label, each with its font and width. Small type is badly spaced if enlarged. */
  typeset(text, size) {
    const { zoom, fontFamily } = this.panel;
    return pieces(text).map((part) => {
      const pixels = zoom * (part.style in DROP ? SUBSCRIPT : size);
      const font = `${part.style === "i" ? "italic " : ""}${pixels}px ${fontFamily}`;
      this.context.font = font;
      return { ...part, font, width: this.context.measureText(part.text).width };
    });
  }

  measure(text, size = USUAL) {
    return sum(this.typeset(text, size).map(({ width }) => width)) / this.panel.zoom;
  }

  /** A label at a pixel. `align` is the share of its width that lies to the left. */
  text(text, px, py, { align = 0.5, color = "soft", size = USUAL, angle = 0, halo = false } = {}) {
    const { context, panel } = this;
    const parts = this.typeset(text, size);
    const width = sum(parts.map((part) => part.width)) / panel.zoom;
    context.save();
    if (angle) context.translate(px, Math.max(py + align * width, width + 1));
    else context.translate(Math.max(1, Math.min(px - align * width, panel.width - width - 1)), py);
    context.rotate(angle);
    context.scale(1 / panel.zoom, 1 / panel.zoom);
    const lineWidth = 4 * panel.zoom;
    Object.assign(context, { textBaseline: "middle", lineWidth, lineJoin: "round" });
    context.fillStyle = panel.color(color);
    context.strokeStyle = panel.color("paper");
    for (const part of parts) {
      context.font = part.font;
      const drop = (DROP[part.style] ?? 0) * panel.zoom;
      if (halo) context.strokeText(part.text, 0, drop);
      context.fillText(part.text, 0, drop);
      context.translate(part.width, 0);
    }
    context.restore();
  }
}

/** The points of a curve that Python tabulated at equal steps from `start` to `end`. */
export function curve(values, end, start = 0) {
  return values.map((y, i) => [start + ((end - start) * i) / (values.length - 1), y]);
}

/** Pair two lists, leaving out the pairs that have no value. */
export function zip(xs, ys) {
  return Array.from(xs, (x, i) => [x, ys[i]]).filter(([, y]) => Number.isFinite(y));
}

/** The colour of the i-th term of a sum. */
export function seriesColor(i) {
  return `series-${i % 6}`;
}
