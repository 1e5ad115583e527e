// Keep the reader's answers in their own browser, in the form that docs/storage.md describes, and
// show in the contents how much of each page is done.

import { FORMER, PAGES } from "./pages.js";

const KEY = "pdtext-progress";
const VERSION = 1;
const ROOT = new URL("..", document.currentScript.src);

// Entries that the browser refused to store are kept here until the page is left.
const unsaved = new Map();

// Returns the stored entries, or null if they belong to a later edition and must be left alone.
function stored() {
  try {
    const { version, answers } = JSON.parse(localStorage.getItem(KEY));
    if (Number.isInteger(version) && version > VERSION) return null;
    return version === VERSION && answers.constructor === Object ? answers : {};
  } catch {
    return {};
  }
}

// A question with a new id takes over its former entry, in the version that has the same numbers.
function inherited(id, answers) {
  const [former, places] = FORMER[id] ?? [];
  const entry = former && answers?.[former];
  return entry ? { ...entry, version: places[entry.version ?? 0] } : {};
}

export function recall(id, answers = stored()) {
  const { text, checked, done, version } =
    unsaved.get(id) ?? answers?.[id] ?? inherited(id, answers);
  return {
    text: typeof text === "string" ? text : "",
    checked: checked === true,
    done: done === true,
    version: Number.isInteger(version) && version >= 0 ? version : 0,
  };
}

export function remember(id, changes) {
  // Storage is read afresh, since another tab may have written to it.
  const answers = stored();
  unsaved.set(id, { ...recall(id, answers), ...changes });
  try {
    if (answers) {
      const all = { ...answers, ...Object.fromEntries(unsaved) };
      localStorage.setItem(KEY, JSON.stringify({ version: VERSION, answers: all }));
      unsaved.clear();
    }
  } catch {
    // Storage is blocked or full, and the contents say so.
  }
  showProgress();
}

export function create(tag, className, textContent = "") {
  return Object.assign(document.createElement(tag), { className, textContent });
}

function showProgress() {
  const answers = stored();
  const pages = new Map(
    Object.entries(PAGES).map(([path, ids]) => [new URL(path, ROOT).pathname, ids]),
  );
  for (const link of document.querySelectorAll(".bd-docs-nav a.internal")) {
    const ids = pages.get(link.pathname);
    if (!ids || link.hash) continue;
    const done = ids.filter((id) => recall(id, answers).done).length;
    const count = create("span", "pdtext-progress", `${done}/${ids.length}`);
    count.role = "img";
    count.ariaLabel = `${done} of ${ids.length} done`;
    count.style.setProperty("--done", `${(100 * done) / ids.length}%`);
    link.querySelector(".pdtext-progress")?.remove();
    link.append(count);
  }
  for (const notice of document.querySelectorAll(".pdtext-storage p")) {
    const words = unsaved.size
      ? "This browser is not keeping your answers."
      : "Your answers are kept in this browser only.";
    if (notice.textContent !== words) notice.textContent = words;
  }
}

// `refresh` redraws the page's questions from what is kept.
export function trackProgress(refresh) {
  const panel = create("div", "pdtext-storage");
  const clear = create("button", "pdtext-clear", "Clear my progress");
  panel.append(Object.assign(create("p", ""), { role: "status" }), clear);
  document.querySelector(".bd-docs-nav")?.append(panel);
  const redraw = () => {
    refresh();
    showProgress();
  };
  clear.addEventListener("click", () => {
    if (!confirm("Clear your answers and ticks in every chapter?")) return;
    unsaved.clear();
    try {
      localStorage.removeItem(KEY);
    } catch {
      // Blocked storage holds nothing.
    }
    redraw();
  });
  addEventListener("storage", ({ key }) => (key ?? KEY) === KEY && redraw());
  // Back can revive a page as it was left, which has missed every change since.
  addEventListener("pageshow", ({ persisted }) => persisted && redraw());
  redraw();
}
