import { keepInAddress } from "./address.js";

/** Stands in for Python on a static page: it looks up curves that were tabulated in advance. */
class TabulatedModel {
  constructor({ state, tables, curves }) {
    this.state = state;
    this.tables = unpack(tables, curves);
    this.listeners = new EventTarget();
    this.save_changes();
  }

  get(name) {
    return this.state[name];
  }

  set(name, value) {
    this.state[name] = value;
    this.listeners.dispatchEvent(new Event(`change:${name}`));
  }

  save_changes() {
    const fits = ({ law }) => Object.keys(law).every((name) => law[name] === this.state[name]);
    this.set("_curves", this.tables.find(fits) ?? this.state._curves);
  }

  on(event, listener) {
    this.listeners.addEventListener(event, listener);
  }

  off(event, listener) {
    this.listeners.removeEventListener(event, listener);
  }
}

/** Put back the curves that the page holds once and refers to by index. */
function unpack(value, curves) {
  if (value === null || typeof value !== "object") return value;
  if ("curve" in value) return curves[value.curve];
  for (const key of Object.keys(value)) value[key] = unpack(value[key], curves);
  return value;
}

/** Render `module` in each placeholder of that name that is still empty. */
export function mount(name, module) {
  for (const el of document.querySelectorAll(`[data-pdtext-mount="${name}"]`)) {
    el.removeAttribute("data-pdtext-mount");
    const model = new TabulatedModel(JSON.parse(el.querySelector("script").textContent));
    const close = module.render({ model, el });
    const ui = el.querySelector(".pdtext-widget").pdtext;
    if (ui.setup.linked) keepInAddress(ui, el);
    // An element reports a size of zero as it leaves the page.
    const removal = new ResizeObserver(() => {
      if (el.isConnected) return;
      removal.disconnect();
      close();
    });
    removal.observe(el);
  }
}
