import { button, checkbox, menu, slider } from "./controls.js";
import { arrange } from "./panel.js";
import { Presenter } from "./present.js";
import { Stage } from "./stage.js";
import { make, write } from "./text.js";

const SEEDS = 2 ** 32;

/**
 * Make an anywidget module from `build(ui)`, which adds panels and controls and returns a scene:
 *
 *   reset()           the law or the seed has changed: start a new sample
 *   advance(seconds)  move on in time, and return whether anything is still moving
 *   draw()            paint the panels
 *
 * and, if it needs them:
 *
 *   sampleDependsOn     other traits whose change calls for `reset`
 *   paintsOnlyAtRest()  whether to leave out the frames between a change and its end
 *   accepts             for each trait that has no stops, a test of a value that a link gives
 *   sample()            the simulated data, for tests
 */
export function widget(build) {
  return {
    render({ model, el }) {
      const ui = new Interface(model, el);
      ui.start(build(ui));
      return () => ui.close();
    },
  };
}

class Interface {
  constructor(model, el) {
    this.model = model;
    this.setup = model.get("_setup");
    this.controls = [];
    this.limits = new Map();
    this.motion = matchMedia("(prefers-reduced-motion: reduce)");
    this.paused = this.calm;
    this.bar = make("div", { className: "pdtext-controls" });
    this.view = make("div", { className: "pdtext-panels" });
    this.line = make("div", { className: "pdtext-status", role: "status" });
    this.notice = make("div", { className: "pdtext-notice", role: "alert" });
    const className = "pdtext-widget tex2jax_ignore mathjax_ignore";
    this.root = make("div", { className, role: "group", ariaLabel: this.setup.title });
    this.presenter = new Presenter(this.root);
    this.tools = make("div", { className: "pdtext-tools" }, this.presenter.button);
    const foot = make("div", { className: "pdtext-foot" }, this.line, this.tools);
    this.figure = make("div", { className: "pdtext-figure" }, this.view, this.notice, foot);
    this.root.append(this.bar, this.figure);
    this.root.dataset.widget = this.setup.name;
    // Jupyter would take the arrow keys for moving between cells. Notebook 7 sees a key before we
    // do, and its shortcuts match the focused element, so that element must refuse them itself.
    this.root.addEventListener("focusin", ({ target }) => {
      target.dataset.lmSuppressShortcuts = "true";
    });
    this.root.addEventListener("keydown", (event) => event.stopPropagation());
    el.append(this.root);
    this.stage = new Stage(this.root, (seconds, stale) => this.frame(seconds, stale));
  }

  /** Whether the reader has asked for reduced motion. */
  get calm() {
    return this.motion.matches;
  }

  start(scene) {
    this.scene = scene;
    arrange(this.figure, this.stage.panels);
    this.onChange = () => this.read();
    this.onMotion = () => this.pause(this.calm);
    this.events = [...this.setup.traits, "_curves", "_notice"].map((name) => `change:${name}`);
    for (const event of this.events) this.model.on(event, this.onChange);
    this.motion.addEventListener("change", this.onMotion);
    // For tests, benchmarks and the curious: the state, the curves and the scene's sample.
    this.root.pdtext = this;
    this.read();
  }

  close() {
    for (const event of this.events) this.model.off(event, this.onChange);
    this.motion.removeEventListener("change", this.onMotion);
    this.stage.close();
    this.presenter.close();
    this.root.remove();
  }

  /** Read the model's state. The law in `state` is the one that came with the curves, so they agree. */
  read() {
    if (this.writing) return;
    this.asked = Object.fromEntries(this.setup.traits.map((name) => [name, this.model.get(name)]));
    this.curves = this.model.get("_curves");
    this.state = { ...this.asked, ...this.curves.law };
    this.waiting = Object.entries(this.curves.law).some(
      ([name, value]) => this.asked[name] !== value,
    );
    this.root.classList.toggle("pdtext-waiting", this.waiting);
    this.notice.textContent = this.model.get("_notice");
    this.root.ariaBusy = String(this.waiting);
    this.refresh();
  }

  refresh() {
    for (const control of this.controls) control.refresh();
    this.stage.request();
  }

  frame(seconds, stale) {
    const traits = ["seed", ...(this.scene.sampleDependsOn ?? [])].map((name) => this.state[name]);
    const sample = JSON.stringify([this.curves.law, traits]);
    if (sample !== this.sample) this.scene.reset?.();
    this.sample = sample;
    const moving = !this.waiting && Boolean(this.scene.advance?.(seconds));
    // A screen reader hears the result, and not every frame on the way to it.
    this.line.ariaLive = moving ? "off" : "polite";
    if (stale || !moving || !this.scene.paintsOnlyAtRest?.()) this.scene.draw();
    if (moving !== this.moving) for (const control of this.controls) control.refresh();
    this.moving = moving;
    return moving;
  }

  /** Change traits, and move any slider that the change has left on a forbidden value. */
  set(changes) {
    const next = { ...this.asked, ...changes };
    for (const [name, allowed] of this.limits) {
      const away = (value) => Math.abs(value - next[name]);
      next[name] = allowed(next).reduce((best, value) => (away(value) < away(best) ? value : best));
    }
    this.writing = true;
    for (const [name, value] of Object.entries(next)) {
      if (value !== this.asked[name]) this.model.set(name, value);
    }
    this.model.save_changes();
    this.writing = false;
    this.read();
    this.onSet?.();
  }

  /** Whether a trait's control could give it this value. */
  offers(name, value) {
    if (value === this.asked[name]) return true;
    if (name === "seed") return Number.isInteger(value) && value >= 0 && value < SEEDS;
    return this.scene.accepts?.[name]?.(value) ?? this.setup.stops[name].includes(value);
  }

  pause(paused) {
    this.paused = paused;
    this.refresh();
  }

  status(text) {
    write(this.line, text);
  }

  panel(options) {
    const panel = this.stage.addPanel(options);
    // Until it is first drawn, it has no summary of its own.
    panel.canvas.ariaLabel = this.setup.title;
    this.view.append(panel.element);
    return panel;
  }

  add(control, parent = this.bar) {
    this.controls.push(control);
    parent.append(control.element);
    return control;
  }

  bind(name) {
    return { get: () => this.asked[name], set: (value) => this.set({ [name]: value }) };
  }

  /** A slider for a trait. `allow(value, traits)` rules out values that clash with other traits. */
  slider(name, label, { allow, wide, ...options } = {}) {
    const { live, stops, integers } = this.setup;
    let known = stops[name];
    // A page with curves for one value only has nothing to slide through.
    if (!live && known.length === 1) return;
    const allowed = (traits) => {
      known = grown(known, traits[name], live && integers.includes(name));
      return allow ? known.filter((value) => allow(value, traits)) : known;
    };
    if (allow) this.limits.set(name, allowed);
    const control = slider(label, {
      ...this.bind(name),
      stops: () => allowed(this.asked),
      ...options,
    });
    if (wide) control.element.classList.add("pdtext-wide");
    this.add(control).input.name = name;
  }

  menu(name, label, options) {
    const offered = options.filter(([value]) => this.setup.stops[name].includes(value));
    if (offered.length < 2) return;
    this.add(menu(label, { ...this.bind(name), options: offered })).input.name = name;
  }

  checkbox(name, label) {
    this.add(checkbox(label, this.bind(name))).input.name = name;
  }

  button(label, press) {
    this.buttons ??= this.bar.appendChild(make("div", { className: "pdtext-buttons" }));
    return this.add(button(label, press), this.buttons);
  }

  /** Pause and resume. Once `finished()`, the button runs the same sample again. */
  pauseButton(finished = () => false) {
    const label = () => (finished() ? "Replay" : this.paused ? "Run" : "Pause");
    const { element } = this.button(label, () => {
      const replay = finished();
      this.paused = !replay && !this.paused;
      if (replay) this.scene.reset();
      this.refresh();
    });
    element.className = "pdtext-pause";
  }

  seedButton(label = "New sample") {
    this.button(
      () => label,
      () => this.set({ seed: (this.asked.seed + 1) % SEEDS }),
    );
  }
}

/** Returns `stops` with `value` added, and with every integer between them if `fill`. */
function grown(stops, value, fill) {
  if (stops.includes(value)) return stops;
  const all = [...stops, value].sort((a, b) => a - b);
  const span = all.at(-1) - all[0];
  return fill && span <= 1000 ? Array.from({ length: span + 1 }, (_, i) => all[0] + i) : all;
}
