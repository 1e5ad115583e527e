// Keep the reader's place while formulas, figures and widgets change size around it.
//
// A place is an element's id and its distance from the top of the window. The browser's own memory
// is a number of pixels, which is wrong once folds have closed or formulas are not yet typeset.

import { isFoldedAway, openFolds, reveal, setOpenFolds } from "./folds.js";
import { rememberPlace } from "./resume.js";

const article = document.querySelector("article.bd-article");
const LANDMARKS = article.querySelectorAll(":is(section, figure, details, .admonition, .math)[id]");
const BLOCKS = "p, h2, h3, summary, div.math, tr, pre, img, .pdtext-widget";
const PAUSE_MS = 250;
const root = document.documentElement;
const topOf = (element) => element.getBoundingClientRect().top;
const readingLine = () => Number.parseFloat(getComputedStyle(root).scrollPaddingTop);
const isPrinting = () => root.classList.contains("printing");

/** Return the first block on show that passes `test`. At the top of the page none is needed. */
function firstBlock(test) {
  if (!scrollY) return undefined;
  return [...article.querySelectorAll(BLOCKS)].find((block) => !isFoldedAway(block) && test(block));
}

// The place that the page is held at, until the reader moves.
let held = null;
// The block being read, and the share of it that has gone by. A phone that is turned tells us only
// after the text has moved, so this is noted at each scroll.
let reading = null;
let width = article.clientWidth;

function noteReading() {
  if (held || width !== article.clientWidth || isPrinting()) return;
  const line = readingLine();
  const element = firstBlock((block) => block.getBoundingClientRect().bottom > line);
  const top = element && topOf(element);
  const passed = element && Math.max(0, line - top) / (element.offsetHeight || 1);
  reading = element && { element, top: Math.max(top, line), passed };
}

/** Call `refit` when the text's width changes, and keep the same words at the top of the window. */
export function followWidth(refit) {
  addEventListener("resize", () => {
    if (width === article.clientWidth || isPrinting()) return;
    width = article.clientWidth;
    held ??= reading;
    steadily(refit);
  });
}

export function currentPlace() {
  const line = readingLine();
  const passed = [...LANDMARKS].findLast((mark) => !isFoldedAway(mark) && topOf(mark) <= line + 1);
  return passed ? { id: passed.id, top: topOf(passed) } : {};
}

function settle() {
  if (!held) return;
  if (held.top === undefined) held.element.scrollIntoView();
  else scrollBy(0, topOf(held.element) - held.top + (held.passed ?? 0) * held.element.offsetHeight);
  held.reached = topOf(held.element);
  held.height = article.offsetHeight;
}

export function goTo({ id, top }) {
  const element = document.getElementById(id);
  held = element && { element, top };
  if (held) settle();
  else scrollTo(0, 0);
}

/** Make a change to the page, and leave the line that is being read where it was. */
export function steadily(change) {
  const anchor = held ? undefined : firstBlock((block) => topOf(block) > 0);
  const before = anchor && topOf(anchor);
  change();
  // Where the browser has made this correction itself, a second one would stop a flick dead.
  if (anchor?.isConnected && Math.abs(topOf(anchor) - before) >= 1) {
    scrollBy(0, topOf(anchor) - before);
  }
  settle();
}

function named(hash) {
  try {
    return document.getElementById(decodeURIComponent(hash.slice(1)));
  } catch {
    return null;
  }
}

/** Go where the address says, or where the reader last was at it. `arrived` is then called. */
export function followReader(arrived) {
  let timer;
  const save = () => {
    clearTimeout(timer);
    if (isPrinting()) return;
    const place = currentPlace();
    history.replaceState({ ...history.state, place, open: openFolds() }, "");
    rememberPlace(place);
  };
  const saveSoon = () => {
    clearTimeout(timer);
    timer = setTimeout(save, PAUSE_MS);
  };
  const land = (target) => {
    reveal(target);
    goTo({ id: target.id });
  };
  const arrive = () => {
    const target = named(location.hash);
    if (history.state?.place) {
      setOpenFolds(history.state.open);
      goTo(history.state.place);
    } else if (target) land(target);
    arrived();
    saveSoon();
  };

  history.scrollRestoration = "manual";
  addEventListener("popstate", arrive);
  addEventListener("click", ({ target }) => {
    const link = target.closest?.("a[href]");
    if (!link) return;
    save();
    // A link to the address that is already showing makes no new entry in the history.
    if (link.href === location.href && named(link.hash)) setTimeout(land, 0, named(link.hash));
  });
  addEventListener("scroll", () => {
    const moved = held && Math.abs(topOf(held.element) - held.reached) > 2;
    if (moved && held.height === article.offsetHeight) held = null;
    noteReading();
    saveSoon();
  });
  for (const event of ["wheel", "pointerdown", "keydown"]) {
    const release = () => {
      if (!held) return;
      held = null;
      noteReading();
    };
    addEventListener(event, release, { passive: true, capture: true });
  }
  article.addEventListener("toggle", saveSoon, true);
  new ResizeObserver(settle).observe(article);
  arrive();
}
