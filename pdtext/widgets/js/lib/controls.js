import { make, number, plain, write } from "./text.js";

/*
 * A control is {element, refresh}. `refresh` makes it show the model, whoever changed that.
 * Labels wrap their inputs, so a page with many widgets needs no ids.
 */

/**
 * A slider over a list of values, which need not be evenly spaced.
 * The options are functions, because they follow the other controls.
 */
export function slider(
  label,
  { stops, get, set, enabled = () => true, present = () => true, show = (x) => number(x, 4) },
) {
  const input = make("input", { type: "range", ariaLabel: plain(label) });
  const shown = make("span", { className: "pdtext-value", ariaHidden: "true" });
  const name = write(make("span", { className: "pdtext-name" }), label);
  const element = make("label", { className: "pdtext-slider" }, name, shown, input);
  let values = [];
  let step = 0;

  input.addEventListener("input", () => {
    const index = step ? Math.round((input.valueAsNumber - values[0]) / step) : input.valueAsNumber;
    set(values[index]);
  });

  function refresh() {
    // It keeps its place, so that no other control moves.
    element.style.visibility = present() ? "" : "hidden";
    if (!present()) return;
    values = stops();
    step = evenStep(values);
    const value = get();
    const distances = values.map((stop) => Math.abs(stop - value));
    const index = distances.indexOf(Math.min(...distances));
    if (step)
      Object.assign(input, { min: values[0], max: values.at(-1), step, value: values[index] });
    else Object.assign(input, { min: 0, max: values.length - 1, step: 1, value: index });
    input.disabled = !enabled() || values.length < 2;
    input.style.setProperty(
      "--pdtext-filled",
      `${(100 * index) / Math.max(values.length - 1, 1)}%`,
    );
    input.ariaValueText = show(value);
    shown.textContent = show(value);
  }

  return { element, input, refresh };
}

function evenStep(values) {
  const step = Number(((values.at(-1) - values[0]) / (values.length - 1)).toPrecision(10));
  return values.every((value, i) => Math.abs(value - values[0] - i * step) < 1e-9) ? step : 0;
}

/** A menu. `options` is a list of [value, label]. */
export function menu(label, { options, get, set }) {
  const items = options.map(([value, text]) => make("option", { value, textContent: plain(text) }));
  const input = make("select", { ariaLabel: plain(label) }, ...items);
  input.addEventListener("change", () => set(options[input.selectedIndex][0]));
  const name = write(make("span", { className: "pdtext-name" }), label);
  return {
    element: make("label", { className: "pdtext-menu" }, name, input),
    input,
    refresh() {
      input.selectedIndex = options.findIndex(([value]) => value === get());
    },
  };
}

export function checkbox(label, { get, set }) {
  const input = make("input", { type: "checkbox" });
  input.addEventListener("change", () => set(input.checked));
  return {
    element: make("label", { className: "pdtext-checkbox" }, input, write(make("span"), label)),
    input,
    refresh() {
      input.checked = get();
    },
  };
}

/** `label` is a function, so that one button can say "Run" or "Pause". */
export function button(label, press) {
  const element = make("button", { type: "button" });
  element.addEventListener("click", press);
  return { element, input: element, refresh: () => write(element, label()) };
}
