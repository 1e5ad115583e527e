import { Panel } from "./panel.js";

// On paper an animation is run forward, by a few frames that each stand for a long time.
const PAPER = { frames: 5, seconds: 60, pixelRatio: 3, foldedWidth: 340 };

/** Owns the panels and the frame loop: it paints only when on screen, after a change. */
export class Stage {
  /**
   * `frame(seconds, stale)` paints, and returns whether it wants another frame.
   * `stale` says that something other than time has changed.
   */
  constructor(root, frame) {
    Object.assign(this, { root, frame, panels: [], colors: new Map() });
    this.visible = false;
    this.pending = 0;
    this.lastTime = null;

    this.sizes = new ResizeObserver((entries) => {
      for (const { target, contentRect } of entries) {
        this.panels.find(({ canvas }) => canvas === target).resize(contentRect);
      }
      this.request();
    });
    this.sight = new IntersectionObserver((entries) => {
      this.visible = entries.at(-1).isIntersecting;
      this.request();
    });
    this.sight.observe(root);
    this.themes = new MutationObserver(() => {
      this.colors.clear();
      this.request();
    });
    this.themes.observe(document.documentElement, { attributeFilter: ["data-theme"] });
    this.themes.observe(document.body, { attributeFilter: ["data-jp-theme-light"] });
    this.listening = new AbortController();
    const { signal } = this.listening;
    window.addEventListener("beforeprint", () => this.print(), { signal });
    window.addEventListener("afterprint", () => this.afterPrint(), { signal });
    document.fonts.addEventListener("loadingdone", () => this.request(), { signal });
  }

  /** Paint now, on screen or not: neither a frame nor an observer comes before the printer. */
  print() {
    this.usePaper(true);
    this.measure();
    for (let i = 0; i < PAPER.frames; i++) if (!this.frame(PAPER.seconds, true)) break;
    // Its titles and status have only now taken their room.
    this.measure();
    this.frame(0, true);
  }

  afterPrint() {
    this.usePaper(false);
    this.measure();
  }

  measure() {
    for (const panel of this.panels) {
      const box = panel.canvas.getBoundingClientRect();
      panel.resize(box.width ? box : { width: PAPER.foldedWidth, height: panel.shape.height });
    }
  }

  usePaper(printing) {
    this.root.classList.toggle("pdtext-on-paper", printing);
    for (const panel of this.panels) panel.pixelRatio = printing ? PAPER.pixelRatio : null;
    this.colors.clear();
    this.request();
  }

  addPanel(options) {
    const panel = new Panel((name) => this.color(name), options);
    this.panels.push(panel);
    this.sizes.observe(panel.canvas);
    return panel;
  }

  color(name) {
    if (!this.colors.get(name)) {
      this.colors.set(name, getComputedStyle(this.root).getPropertyValue(`--pdtext-${name}`));
    }
    return this.colors.get(name);
  }

  request(stale = true) {
    this.stale ||= stale;
    if (!this.visible) this.lastTime = null;
    else this.pending ||= requestAnimationFrame((time) => this.tick(time));
  }

  tick(time) {
    this.pending = 0;
    if (!this.visible || this.panels.some(({ width }) => width === 0)) return;
    // A tab that comes back from the background carries on from where it was.
    const seconds = this.lastTime === null ? 1 / 60 : Math.min((time - this.lastTime) / 1000, 0.1);
    const again = this.frame(seconds, this.stale);
    this.stale = false;
    this.lastTime = again ? time : null;
    if (again) this.request(false);
  }

  close() {
    this.visible = false;
    cancelAnimationFrame(this.pending);
    this.listening.abort();
    for (const observer of [this.sizes, this.sight, this.themes]) observer.disconnect();
  }
}
