import { commonest, densityAxes, drawRing, drawStart, drawWalk } from "./lib/charts.js";
import { Glide } from "./lib/motion.js";
import { roundUp } from "./lib/panel.js";
import { curve } from "./lib/plot.js";
import { Histogram, Run } from "./lib/sample.js";
import { count, number, percent } from "./lib/text.js";
import { Walker, walkedSoFar } from "./lib/walker.js";
import { widget } from "./lib/widget.js";

const PARTICLES = 1200;
const LONGEST_FLIGHT = 50;
const SECONDS_TO_SPREAD = 2.5;

/** A point of space, at its true distance in the direction of its first two coordinates. */
function intoPlane(point) {
  const factor = Math.hypot(...point) / Math.hypot(point[0], point[1]) || 0;
  return [point[0] * factor, point[1] * factor];
}

export default widget((ui) => {
  ui.slider("t", "time *t*", { wide: true });
  ui.slider("d", "dimension *d*");
  ui.pauseButton(() => run?.done && clock.value === ui.state.t);
  ui.seedButton();
  const cloud = ui.panel({ height: 315, shortHeight: 280, share: 5 });
  const chart = ui.panel({ height: 315, shortHeight: 250, share: 6 });
  const clock = new Glide(0, 8);
  const logRadius = new Glide(Math.log(roundUp(ui.model.get("t"))), 5);
  let previous = {};
  let spreading;
  let particles;
  let histogram;
  let run;

  function drawCloud() {
    const { d } = ui.state;
    const now = clock.value;
    const place = (path) => intoPlane(walkedSoFar(path, now).at(-1));
    const straight = particles.filter(({ lengths }) => lengths[0] >= now);
    const turned = particles.filter(({ lengths }) => lengths[0] < now);
    cloud.begin({
      title: `At *t* = ${number(now)}`,
      summary: `${count(PARTICLES)} particles in ${d} dimensions. ${straight.length} have not turned and lie on the front; the rest are behind it.`,
      legend: [
        ["turned", "PD", "dot"],
        ["not yet", "accent", "dot"],
      ],
    });
    const plot = cloud.square(Math.max(Math.exp(logRadius.value), now));
    drawRing(plot, now, "front");
    plot.cloud(turned.map(place), { color: "PD", alpha: 0.6, size: 2.4 });
    plot.dots(straight.map(place), { color: "accent", radius: 1.8 });
    // Laid into the plane, a straight line in space would look bent.
    if (d === 2) drawWalk(plot, walkedSoFar(particles[0], now), { color: "ink", width: 1.25 });
    drawStart(plot);
  }

  function drawChart() {
    const { t } = ui.state;
    const { turned, diffusion, unscattered } = ui.curves;
    chart.begin({
      title: "Distances",
      summary: `Histogram of ${count(run.size)} flights at time ${t}, tallest near ${commonest(histogram)}, under the exact density and that of diffusion.`,
      legend: [
        ["simulated", "simulation", "bar"],
        ["exact", "PD"],
        ["diffusion", "wrong", "dash"],
      ],
    });
    // The density may have a pole at the front.
    const peak = 1.08 * Math.max(...turned.pdf.slice(0, -4), diffusion.peak);
    const plot = densityAxes(chart, { top: diffusion.top, peak });
    plot.bars(histogram.edges, histogram.densities());
    plot.line(curve(diffusion.pdf, diffusion.top), { color: "wrong", width: 2, dash: [6, 4] });
    plot.line(curve(turned.pdf, turned.top), { color: "PD", width: 2.25 });
    if (t > diffusion.top) return;
    const align = t > 0.55 * diffusion.top ? 1 : 0;
    plot.vertical(t, { color: "accent", width: 2 });
    plot.label(`front: ${percent(unscattered)}`, [t, 1.15 * peak], {
      align,
      dx: align ? -7 : 7,
      color: "ink",
      halo: true,
    });
  }

  return {
    sample: () => histogram,
    reset() {
      const { d, t, seed } = ui.state;
      // A new t keeps the same particles. A new d or seed draws new ones.
      if (d !== previous.d || seed !== previous.seed) {
        particles = new Walker({ d, t: LONGEST_FLIGHT, steps: "flight" }, seed).paths(PARTICLES);
      }
      spreading = t === (previous.t ?? t);
      if (spreading) clock.value = 0;
      if (ui.paused) clock.value = t;
      previous = { d, t, seed };
      const walker = new Walker({ d, t, steps: "flight" }, seed);
      histogram = new Histogram(ui.curves.turned.top, t < 3 ? 25 : 50);
      const take = () => {
        const distance = walker.next();
        histogram.add(walker.n > 1 ? distance : Number.POSITIVE_INFINITY);
      };
      run = new Run(take, { cost: walker.cost, paused: ui.paused, first: 1000 });
    },
    advance(seconds) {
      const { t } = ui.state;
      const zooming = logRadius.towards(Math.log(roundUp(t)), seconds, ui.calm);
      if (ui.paused) return zooming;
      if (spreading) clock.value = Math.min(t, clock.value + (t * seconds) / SECONDS_TO_SPREAD);
      else clock.towards(t, seconds, ui.calm);
      return run.advance(seconds) || zooming || clock.value !== t;
    },
    draw() {
      const { d, t } = ui.state;
      const { unscattered, ahead } = ui.curves;
      const share = (x) => (x < 1e-4 ? "under 0.01%" : x > 0.99 ? "over 99%" : percent(x));
      const view = d > 2 ? " The cloud shows true distances, laid into a plane." : "";
      drawCloud();
      drawChart();
      ui.status(
        `${count(run.size)} flights. At *t* = ${number(t)}, ${share(unscattered)} have not turned, and diffusion puts ${share(ahead)} ahead of the front.${view}`,
      );
    },
  };
});
