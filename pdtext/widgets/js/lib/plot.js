import { pieces } from "./text.js";

const FONT = 'system-ui, -apple-system, "Segoe UI", Roboto, sans-serif';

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

  /** A label at a pixel. `align` is the share of its width that lies to the left. */
  text(text, px, py, { align = 0.5, color = "soft", size = 12, angle = 0, halo = false } = {}) {
    const { context } = this;
    context.save();
    const parts = pieces(text).map((part) => {
      const font = `${part.style === "i" ? "italic " : ""}${part.style === "sub" ? size - 2 : size}px ${FONT}`;
      context.font = font;
      return { ...part, font, width: context.measureText(part.text).width };
    });
    const width = parts.reduce((total, part) => total + part.width, 0);
    const left = px - align * width;
    if (angle) context.translate(px, py + align * width);
    else context.translate(Math.max(1, Math.min(left, this.panel.width - width - 1)), py);
    context.rotate(angle);
    Object.assign(context, { textBaseline: "middle", lineWidth: 4, lineJoin: "round" });
    context.fillStyle = this.panel.color(color);
    context.strokeStyle = this.panel.color("paper");
    for (const part of parts) {
      context.font = part.font;
      const drop = part.style === "sub" ? 3 : 0;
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
