// Run cells one at a time, once Python is ready, each after the earlier cells that it needs.

import { isWidget, withoutWidgets } from "./notebook.js";
import { reveal } from "./place.js";
import { forget, part, tell } from "./strip.js";

const WHOLE_NUMBERS =
  /\b(arange|randint|integers|(np|numpy)\.(array|(cum)?(sum|prod)|power))\(|(dtype=|astype\()int\b/;
const NARROW =
  "In the browser, NumPy's whole numbers have 32 bits: past 2,147,483,647 they go wrong, with no " +
  "error. For large sums and products, ask for dtype=float or dtype=np.int64.";

export class Runner {
  #panel;
  #python;
  #book;
  /** Each job has a `cell`, `needsOnly`, and from the time it begins, the `source` that it runs. */
  #queue = [];
  #done = new Set();
  /** Cells that had to be stopped. They run again only if asked for. */
  #halted = new Set();
  #current = null;
  #isAll = false;
  #isDraining = false;
  #outcome = "";
  #hasWarned = false;

  /** `book` has `hasSetUp`, and `sources`, the set of the book's own cells. */
  constructor(panel, python, book) {
    [this.#panel, this.#python, this.#book] = [panel, python, book];
    python.addEventListener("change", () => this.#report());
    python.addEventListener("crashed", () => this.restart("Python crashed"));
  }

  get #code() {
    return this.#panel.content.widgets.filter((cell) => cell.model.type === "code");
  }

  /** Resolves when the queue is empty. */
  run(cell, { needsOnly = false } = {}) {
    if (cell.model.type === "markdown") cell.rendered = true;
    if (cell.model.type !== "code") return;
    const { source } = cell.model.sharedModel;
    const isAlike = (job) =>
      job.cell === cell && !job.needsOnly && (job.source ?? source) === source;
    if (!this.#queue.some(isAlike)) this.#queue.push({ cell, needsOnly });
    if (!needsOnly) cell.model.executionState = "running";
    return this.#drain();
  }

  runAll() {
    if (this.#isAll) return;
    // Whatever was waiting now takes its turn from the top.
    this.#queue = [];
    this.#isAll = this.#code.length > 0;
    for (const cell of this.#code) this.run(cell);
  }

  stop() {
    if (this.#current || this.#python.isBusy) return this.restart("Stopped");
    this.#clear();
  }

  restart(why) {
    const cell = this.#current;
    if (cell) this.#halted.add(cell);
    this.#clear();
    if (this.#python.state !== "ready") return;
    this.#done.clear();
    this.#python.restart();
    for (const { model } of this.#code) {
      const outputs = model.outputs.toJSON();
      if (outputs.some(isWidget)) model.outputs.fromJSON(withoutWidgets(outputs));
    }
    const where = cell ? ` at ${this.#describe(cell)}` : "";
    const text = `${why}${where}. Your code is kept, but Python has forgotten its variables.`;
    tell("run", text, cell ? { Show: () => reveal(this.#panel, cell) } : {});
  }

  #clear() {
    for (const { model } of this.#code) model.executionState = "idle";
    this.#queue = [];
    [this.#current, this.#isAll, this.#outcome] = [null, false, ""];
    this.#report();
  }

  async #drain() {
    if (this.#isDraining) return;
    this.#isDraining = true;
    forget("run");
    this.#report();
    while (this.#queue.length) {
      if (!(await this.#python.ready)) {
        this.#python.dispatchEvent(new Event("failed"));
        break;
      }
      const [job] = this.#queue;
      try {
        if (job && !job.cell.isDisposed) await this.#serve(job);
      } catch (error) {
        // A restart cancels whatever was asked of Python, and has had its say.
        if (this.#python.state === "ready" && !job.cell.isDisposed) {
          tell("run", `That cell could not be run (${error.message}). Try "Restart Python".`);
          this.#clear();
        }
      }
      if (this.#queue[0] === job) this.#queue.shift();
    }
    const outcome =
      this.#isAll && this.#python.state === "ready" ? "Every cell has run." : this.#outcome;
    this.#clear();
    [this.#isDraining, this.#outcome] = [false, outcome];
    this.#report();
  }

  async #serve(job) {
    const target = job.cell;
    const earlier = await this.#needs(target);
    for (const cell of [...earlier, target]) {
      if (this.#queue[0] !== job || (cell === target && job.needsOnly)) return;
      if (cell === target) job.source = cell.model.sharedModel.source;
      const error = await this.#execute(cell);
      // An error does not count if Run All, or a newer version of the cell, has overtaken this job.
      const isOvertaken = this.#queue.findLast((other) => other.cell === target) !== job;
      if (!error || isOvertaken) continue;
      const name = error.ename.replace(/^<class '(?:.*\.)?(.*)'>$/, "$1");
      const where = `${this.#describe(cell)}, with ${name}`;
      const offers = { Show: () => reveal(this.#panel, cell) };
      if (this.#isAll) tell("run", `Run All stopped at ${where}.`, offers);
      else if (cell !== target)
        tell("run", `Your cell needs an earlier one, which stopped: ${where}.`, offers);
      else if (this.#queue.length > 1) tell("run", `The run stopped at ${where}.`, offers);
      return this.#clear();
    }
    const count = earlier.length === 1 ? "an earlier cell" : `${earlier.length} earlier cells`;
    this.#outcome = earlier.length ? `Ran ${count} first.` : "";
  }

  async #needs(target) {
    const code = this.#code;
    const index = code.indexOf(target);
    if (this.#isAll || code.slice(0, index).every((cell) => this.#done.has(cell))) return [];
    const isSetUp = (cell) => this.#book.hasSetUp && cell === code[0];
    const isLeftOut = (cell) => this.#halted.has(cell) && cell !== target && !isSetUp(cell);
    const sources = code.map((cell) => (isLeftOut(cell) ? "" : cell.model.sharedModel.source));
    const done = code.map((cell) => this.#done.has(cell));
    const plan = await this.#python.call("plan", sources, done, index, this.#book.hasSetUp);
    for (const stale of plan.stale) this.#done.delete(code[stale]);
    return plan.needed.map((needed) => code[needed]);
  }

  /** Return the cell's error, if it had one. */
  async #execute(cell) {
    const { source } = cell.model.sharedModel;
    if (!this.#hasWarned && WHOLE_NUMBERS.test(source) && !this.#book.sources.has(source)) {
      this.#hasWarned = true;
      tell("numbers", NARROW);
    }
    this.#current = cell;
    this.#halted.delete(cell);
    this.#report();
    const reply = await cell.constructor.execute(cell, this.#panel.sessionContext);
    this.#current = null;
    if (!cell.isDisposed) cell.model.executionState = "idle";
    if (reply?.content.status === "error") return reply.content;
    this.#done.add(cell);
  }

  #describe(cell) {
    const cells = this.#panel.content.widgets;
    const titles = cells
      .slice(0, cells.indexOf(cell))
      .filter(({ model }) => model.type === "markdown")
      .map(({ model }) => model.sharedModel.source.match(/^#+ ([^\n$]*)/)?.[1].trim());
    const title = titles.findLast(Boolean);
    return `${this.#number(cell)}${title ? `, under "${title}"` : ""}`;
  }

  #number(cell) {
    return `cell ${this.#code.indexOf(cell) + 1} of ${this.#code.length}`;
  }

  #report() {
    const { state, isBusy } = this.#python;
    let text = this.#outcome;
    if (state === "failed") text = "Python is not running.";
    else if (state === "starting")
      text = this.#queue.length ? "Waiting for Python to start…" : "Python is starting…";
    else if (this.#current) text = `Running ${this.#number(this.#current)}…`;
    else if (this.#queue.length) text = "Running…";
    if (part("progress").textContent !== text) part("progress").textContent = text;
    document.querySelector('[data-action="stop"]').disabled = !(isBusy || this.#queue.length);
  }
}
