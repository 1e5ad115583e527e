import { make } from "./text.js";

// Safari refuses more than 100 changes of address in 30 seconds, and the page makes some too.
const BETWEEN_WRITES_MS = 500;
const COPIED_MS = 2000;
const ADVICE = "Set the controls, and copy a new link.";

/**
 * Keep a widget's settings in the page's address: `?ball-hunt.d=3&ball-hunt.n=2#widget-ball-hunt`.
 * A second widget of that class is `ball-hunt-2`. Only what differs from the page is written.
 */
export function keepInAddress(ui, el) {
  const key = freeKey(ui.setup.name);
  const usual = ui.asked;
  el.id = `widget-${key}`;

  function link(hash = el.id) {
    const url = new URL(location.href);
    for (const [name, value] of Object.entries(ui.asked)) {
      if (String(value) === String(usual[name])) url.searchParams.delete(`${key}.${name}`);
      else url.searchParams.set(`${key}.${name}`, value);
    }
    url.search = url.search.replaceAll("%2C", ",");
    url.hash = hash;
    return url.href;
  }

  function write(address) {
    try {
      if (address !== location.href) history.replaceState(history.state, "", address);
    } catch {
      // A sandboxed frame may not change its address. "Copy link" still works there.
    }
  }

  restore(ui, key);
  ui.onSet = throttled(() => write(link()));
  // Back, within the page, brings an address from before the last change.
  addEventListener("popstate", () => write(link(location.hash)));
  ui.tools.prepend(copyButton(ui, link));
}

function freeKey(className) {
  const name = className.replace(/\B[A-Z]/g, "-$&").toLowerCase();
  let key = name;
  for (let i = 2; document.getElementById(`widget-${key}`); i++) key = `${name}-${i}`;
  return key;
}

/** Take from the address the values that the controls could have given, and name the others. */
function restore(ui, key) {
  const given = [...new URLSearchParams(location.search)]
    .filter(([name]) => name.startsWith(`${key}.`))
    .map(([name, text]) => [name.slice(key.length + 1), text])
    .map(([name, text]) => [name, listed(ui, name, text) ?? parse(text)]);
  if (!given.length) return;
  const usual = ui.asked;
  const offered = ([name, value]) => ui.setup.traits.includes(name) && ui.offers(name, value);
  ui.set(Object.fromEntries(given.filter(offered)));
  // Values that are each on offer may have no curves together.
  if (ui.waiting) ui.set(usual);
  const unused = given.filter(([name, value]) => ui.asked[name] !== value).map(([name]) => name);
  if (!unused.length) return;
  ui.notice.textContent = `The link's ${unused.join(", ")} could not be used. ${ADVICE}`;
}

/** Return the value on a menu that `text` names. A menu may show it with a capital. */
function listed(ui, name, text) {
  const stops = Object.hasOwn(ui.setup.stops, name) ? ui.setup.stops[name] : [];
  return stops.find((stop) => stop?.toLowerCase?.() === text.toLowerCase());
}

/** A number, true, false, null, a list with commas, or else the text itself. */
function parse(text) {
  try {
    return JSON.parse(text.includes(",") ? `[${text}]` : text);
  } catch {
    return text;
  }
}

/** Act at once, and then at intervals for as long as calls keep coming. */
function throttled(act) {
  let resting = false;
  let missed = false;
  return function call() {
    missed = resting;
    if (resting) return;
    resting = true;
    act();
    setTimeout(() => {
      resting = false;
      if (missed) call();
    }, BETWEEN_WRITES_MS);
  };
}

function copyButton(ui, link) {
  const button = make("button", { type: "button", className: "pdtext-copy" }, "Copy link");
  button.ariaLive = "polite";
  button.addEventListener("click", async () => {
    try {
      await navigator.clipboard.writeText(link());
      button.textContent = "Copied";
      setTimeout(() => button.replaceChildren("Copy link"), COPIED_MS);
    } catch {
      const field = make("input", { type: "text", readOnly: true, value: link() });
      ui.notice.replaceChildren(make("label", {}, "Copy this link:", field));
      field.focus({ preventScroll: true });
      field.select();
    }
  });
  return button;
}
