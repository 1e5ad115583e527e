// The dialog that lists the symbols. book/_static/lookup.js loads it, and calls `show`.

import { DATA } from "./data.js";
import { element } from "./excerpt.js";
import { nearness, uses } from "./spelling.js";
import { plain, split, words } from "./words.js";

const root = new URL("..", document.currentScript.src);
const dialog = Object.assign(document.createElement("dialog"), { id: "pdtext-symbols-dialog" });
dialog.setAttribute("aria-labelledby", "pdtext-symbols-title");
dialog.innerHTML = `<div class="symbols-bar">
    <h2 id="pdtext-symbols-title">Symbols</h2>
    <button type="button">Close</button>
    <input type="search" aria-label="Filter the symbols" placeholder="A letter, its name or its meaning"
      autocomplete="off" autocapitalize="off" autocorrect="off" spellcheck="false">
    <p role="status"></p>
  </div>
  <div class="symbols-list" tabindex="0" role="group" aria-label="Symbols and their meanings"></div>
  <a class="symbols-page" href="${root}book/reference/symbols.html">Open the page of symbols</a>`;
const [close, filter, status, list] = ["button", "input", "[role=status]", ".symbols-list"].map(
  (selector) => dialog.querySelector(selector),
);

const rows = DATA.map(({ group, homes, meaning }) => {
  const names = Object.keys(homes);
  const letters = names.map((tex) => element("span", "math", `\\(${tex}\\)`));
  const term = element("dt", "", ...letters.flatMap((letter) => [", ", letter]).slice(1));
  const definition = Object.assign(element("dd"), { innerHTML: meaning });
  for (const link of definition.querySelectorAll("a")) {
    link.href = new URL(link.getAttribute("href"), root);
  }
  const home = new URL(Object.values(homes)[0], root).pathname;
  const prose = definition.textContent;
  const stems = [...words(prose), ...split(prose).map(plain)];
  return { group, names, home, stems, node: element("div", "", term, definition) };
});
let onScreen = [];

function rowsOnScreen() {
  const seen = [...document.querySelectorAll("article .math[data-tex]")].filter((formula) => {
    const { top, bottom } = formula.getBoundingClientRect();
    return (
      bottom > 0 && top < innerHeight && !formula.closest("details:not([open]) > :not(summary)")
    );
  });
  const used = new Set(seen.flatMap((formula) => uses(formula.dataset.tex)));
  const isHere = (row) => row.home === location.pathname;
  return (
    rows
      .filter(({ names }) => names.some((tex) => used.has(uses(tex)[0])))
      // A chapter beyond the paper has letters of its own, which mean other things elsewhere.
      .filter((row) => isHere(row) || !row.home.includes("/book/beyond/"))
      .sort((a, b) => isHere(b) - isHere(a))
  );
}

function rowsMatching(typed) {
  const asked = split(typed).map((word) => [plain(word), ...words(word)]);
  const rank = ({ names, stems }) => {
    const near = Math.min(...names.map((tex) => nearness(typed, tex) ?? Infinity));
    const says = (forms) => stems.some((word) => forms.some((form) => word.startsWith(form)));
    return Math.min(near, typed.length > 1 && asked.length && asked.every(says) ? 9 : Infinity);
  };
  const ranked = rows.map((row) => [rank(row), row]).filter(([near]) => near < Infinity);
  return ranked.sort(([a], [b]) => a - b).map(([, row]) => row);
}

function draw() {
  const typed = filter.value.trim();
  const shown = typed ? rowsMatching(typed) : new Set([...onScreen, ...rows]);
  const groups = new Map();
  for (const row of shown) {
    const usual = onScreen.includes(row) ? "Letters in the formulas on screen" : row.group;
    const heading = typed ? "" : usual;
    groups.set(heading, [...(groups.get(heading) ?? []), row.node]);
  }
  list.replaceChildren();
  for (const [heading, nodes] of groups) {
    list.append(heading && element("h3", "", heading), element("dl", "", ...nodes));
  }
  list.scrollTop = 0;
  const none = `No symbol matches “${typed}”. Try a name such as nu, or a word such as weight.`;
  const count = shown.length === 1 ? "1 entry" : `${shown.length} entries`;
  status.textContent = typed && (shown.length ? count : none);
}

filter.addEventListener("input", draw);
close.addEventListener("click", () => dialog.close());
dialog.addEventListener("click", ({ target }) => {
  // The dialog itself is hit only through its backdrop.
  if (target === dialog || target.closest("a")) dialog.close();
});
// In a search box, Escape would only clear the text.
filter.addEventListener("keydown", ({ key }) => key === "Escape" && dialog.close());
// On a phone the keyboard would hide the list.
(matchMedia("(pointer: coarse)").matches ? list : filter).autofocus = true;
document.body.append(dialog);

document.currentScript.show = () => {
  if (dialog.open) return;
  onScreen = rowsOnScreen();
  filter.value = "";
  dialog.showModal();
  draw();
};
