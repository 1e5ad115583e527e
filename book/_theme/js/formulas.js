// Typeset each element of class `math`: those on screen at once, the rest in idle moments, and
// those in a fold when it opens. Its LaTeX stays in `data-tex`.

import { alignSteps, withWholeDerivations } from "./alignment.js";
import { MATHJAX } from "./book.js";
import { fitDisplays } from "./displays.js";
import { isFoldedAway } from "./folds.js";
import { letWrap } from "./joints.js";
import { steadily } from "./place.js";

const BATCH = 40;
const whenIdle = window.requestIdleCallback ?? ((task) => setTimeout(task, 30));
// Half of a page's formulas are repeats, such as a lone n.
const made = new Map();
let afterwards;
let waiting = false;

function make(source) {
  if (!made.has(source)) {
    const display = !source.startsWith("\\(");
    const tex = source.replace(/^\\[([]|\\[)\]]$/g, "").trim();
    const container = window.MathJax.tex2chtml(tex, { display });
    if (!display) letWrap(container.firstElementChild);
    made.set(source, { tex, container });
  }
  return made.get(source);
}

const fit = (displays) => fitDisplays([...new Set([...displays, ...alignSteps(displays)])]);

function typeset(some) {
  if (!afterwards || !some.length) return;
  const elements = withWholeDerivations(some);
  steadily(() => {
    const known = made.size;
    for (const element of elements) {
      const texts = [...element.childNodes].filter((node) => node.nodeType === Node.TEXT_NODE);
      const source = texts.map((text) => text.data).join("");
      const { tex, container } = make(source.trim());
      for (const text of texts) text.remove();
      element.prepend(container.cloneNode(true));
      element.dataset.tex = tex;
    }
    // MathJax writes a style rule for each character, the first time that it meets it.
    if (made.size > known) window.MathJax.startup.document.reset().updateDocument();
    fit(elements.filter((element) => element.querySelector("[display=true]")));
    afterwards(elements);
  });
}

const unfolded = (selector) =>
  [...document.querySelectorAll(selector)].filter((element) => !isFoldedAway(element));
const pending = () => unfolded(".math:not([data-tex])");

function isOnScreen(element) {
  const { top, bottom, height } = element.getBoundingClientRect();
  return height > 0 && bottom > 0 && top < innerHeight;
}

export function typesetScreen() {
  if (!afterwards) return;
  // A formula is often smaller than its LaTeX, which brings others into view.
  const showing = () => pending().filter(isOnScreen);
  for (let next = showing(); next.length; next = showing()) typeset(next);
  if (waiting || !pending().length) return;
  waiting = true;
  whenIdle(
    () => {
      waiting = false;
      typeset(pending().slice(0, BATCH));
      typesetScreen();
    },
    { timeout: 200 },
  );
}

export function typesetEverything() {
  typeset(pending());
}

export function fitFormulas() {
  fit(unfolded(".math:has(> [display=true])"));
}

/** Start MathJax. `onTypeset` is given each batch of elements once they are set. */
export function watchFormulas(onTypeset) {
  const start = () => {
    afterwards = onTypeset;
    const holdsLatex = (node) => node.matches?.(".math") || node.querySelector?.(".math");
    new MutationObserver((changes) => {
      const added = changes.flatMap((change) => [...change.addedNodes]).filter(holdsLatex);
      // What a script adds is typeset before it is painted, wherever it is.
      if (added.length) typeset(pending().filter((each) => added.some((n) => n.contains(each))));
    }).observe(document.body, { childList: true, subtree: true });
    const unfold = () => {
      typesetScreen();
      fitFormulas();
      afterwards();
    };
    document.addEventListener("toggle", unfold, true);
    addEventListener("scroll", () => waiting && typesetScreen());
    typesetScreen();
    afterwards();
  };
  const src = new URL("mathjax/startup.js", document.currentScript.src);
  window.MathJax = { ...MATHJAX, startup: { typeset: false, pageReady: start } };
  // If MathJax cannot be had, the LaTeX is better than a gap.
  const onerror = () => document.documentElement.classList.remove("scripted");
  window.MathJax.loader.failed = onerror;
  document.head.append(Object.assign(document.createElement("script"), { src, onerror }));
}
