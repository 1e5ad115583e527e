// Fit tables to their column: tighten one that is too wide, and failing that, stack its cells.

import { isFoldedAway } from "./folds.js";

function label(table) {
  const heads = [...(table.tHead?.rows[0].cells ?? [])];
  for (const cell of table.querySelectorAll("tbody tr > *")) {
    const head = heads[cell.cellIndex];
    if (!head || cell.querySelector(".column-name")) continue;
    const [name, value] = ["column-name", "column-value"].map((className) =>
      Object.assign(document.createElement("div"), { className }),
    );
    // A screen reader has the table's own heading.
    name.ariaHidden = "true";
    name.append(...head.cloneNode(true).childNodes);
    value.append(...cell.childNodes);
    cell.append(name, value);
  }
}

/** Fit the tables that hold any of `within`, or all of them. */
export function fitTables(within) {
  const all = [...document.querySelectorAll("table:not(.pdtext-widget *)")];
  const tables = all.filter((table) => within?.some((part) => table.contains(part)) ?? true);
  const tooWide = (table) => table.offsetWidth > table.parentElement.clientWidth - inset(table);
  const ready = tables.filter((t) => !isFoldedAway(t) && !t.querySelector(".math:not([data-tex])"));
  for (const table of ready) table.classList.remove("tight", "stacked");
  for (const table of ready.filter(tooWide)) table.classList.add("tight");
  for (const table of ready.filter(tooWide)) {
    label(table);
    table.classList.replace("tight", "stacked");
  }
}

function inset(table) {
  const { paddingLeft, paddingRight } = getComputedStyle(table.parentElement);
  return Number.parseFloat(paddingLeft) + Number.parseFloat(paddingRight) - 1;
}
