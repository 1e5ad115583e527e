import { commonest, densityAxes, residualChart } from "./lib/charts.js";
import { curve } from "./lib/plot.js";
import { Histogram, Run } from "./lib/sample.js";
import { count, number, walkName } from "./lib/text.js";
import { Walker } from "./lib/walker.js";
import { widget } from "./lib/widget.js";

const LEVEL = 0.001;
const CASES = [
  ["PD(d/2-1)", "PD, q = d/2 − 1"],
  ["PD(d-1)", "PD, q = d − 1"],
  ["PD(d)", "PD, q = d"],
  ["PG(d-1)", "PG, q = d − 1"],
  ["PG(d)", "PG, q = d"],
];

/** Read a p-value from Python's table of critical values; 0 stands for "beyond the table". */
function pValue({ statistic, dof }, { pValues, critical }) {
  const row = critical[dof - 1];
  const i = row.findIndex((value) => value > statistic);
  if (i < 0) return 0;
  const share = (statistic - row[i - 1]) / (row[i] - row[i - 1]);
  return pValues[i - 1] ** (1 - share) * pValues[i] ** share;
}

export default widget((ui) => {
  ui.menu("case", "walk", CASES);
  ui.slider("d", "dimension *d*", { allow: (d, traits) => d > 2 || traits.case !== "PD(d/2-1)" });
  ui.slider("n", "steps *n*");
  ui.checkbox("wrong_law", "Wrong law");
  ui.pauseButton(() => run?.done);
  ui.seedButton();
  const chart = ui.panel({ height: 285, shortHeight: 245, share: 4 });
  const misses = ui.panel({ height: 285, shortHeight: 190, share: 3 });
  let run;
  let histogram;
  let rejectedSince;

  const family = () => ui.state.case.slice(0, 2);
  const onTrial = () => (ui.state.wrong_law ? "wrong" : "right");

  function test(law = onTrial()) {
    const result = histogram.chiSquare(ui.curves[law].bins);
    return { ...result, p: result.dof > 0 ? pValue(result, ui.setup.constants) : 1 };
  }

  /** The run is too quick to watch for the moment of rejection, so note it for both laws. */
  function noteVerdicts() {
    for (const law of ["right", "wrong"]) {
      rejectedSince[law] = test(law).p < LEVEL ? (rejectedSince[law] ?? histogram.size) : null;
    }
  }

  return {
    sample: () => histogram,
    test,
    reset() {
      const { d, n, seed } = ui.state;
      const { q, top, bins } = ui.curves.right;
      const walker = new Walker(
        { d, n, q, steps: family() === "PD" ? "dirichlet" : "gamma" },
        seed,
      );
      histogram = new Histogram(top, bins.length);
      rejectedSince = {};
      let nextLook = 20;
      const take = () => {
        histogram.add(walker.next());
        if (histogram.size < nextLook) return;
        noteVerdicts();
        nextLook = Number((1.12 * nextLook).toPrecision(2));
      };
      run = new Run(take, { cost: walker.cost, paused: ui.paused, first: 100 });
    },
    advance: (seconds) => !ui.paused && run.advance(seconds),
    draw() {
      const { d, n, wrong_law: wrong } = ui.state;
      const { right } = ui.curves;
      const law = ui.curves[onTrial()];
      const color = wrong ? "wrong" : family();
      const name = walkName(family(), d, n, right.q);
      const lawName =
        walkName(family(), d, n, law.q) + (wrong && family() === "PG" ? ", rescaled" : "");
      chart.begin({
        title: "Histogram",
        summary: `Histogram of ${count(run.size)} distances of ${name}, tallest near ${commonest(histogram)}, under the density of ${lawName}.`,
        legend: [
          [name, "simulation", "bar"],
          [wrong ? lawName : "its exact law", color],
        ],
      });
      const plot = densityAxes(chart, right);
      plot.bars(histogram.edges, histogram.densities());
      plot.line(curve(law.pdf, law.top), { color, width: 2.25 });

      const { statistic, dof, p } = test();
      const verdict = p < LEVEL ? "rejected" : "not rejected";
      const residuals = histogram.residuals(law.bins);
      misses.begin({
        title: `Residuals: ${verdict}`,
        summary: `Count minus prediction in each bin. ${residuals.filter((x) => Math.abs(x) > 2).length} of ${residuals.filter(Number.isFinite).length} lie beyond two standard errors.`,
        legend: [["±2", "accent", "bar"]],
      });
      residualChart(misses, histogram, [[residuals, color]]);
      const since = p < LEVEL && rejectedSince[onTrial()];
      const when = since ? `, ever since ${count(since)} walks` : "";
      const chance = p === 0 ? "< 0.0001" : `= ${p >= 0.1 ? p.toFixed(2) : number(p, 2)}`;
      ui.status(
        `${count(run.size)} walks. *χ*² = ${statistic.toFixed(1)} on ${dof} degrees of freedom, *p* ${chance}: ${verdict} at the level ${LEVEL}${when}.`,
      );
    },
  };
});
