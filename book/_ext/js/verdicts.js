// Show how the text in an answer box is being read, and what the judge says of it.

import { check } from "./judge/check.js";
import { readings } from "./judge/reading.js";
import { Mistyped } from "./judge/tokens.js";
import { latex } from "./latex.js";
import { create } from "./progress.js";

const tableOf = (form) => JSON.parse(form.dataset.table);

export function preview(form, text = form.elements.answer.value) {
  const line = form.querySelector(".pdtext-reading");
  if (!line) return;
  let parts = [];
  try {
    const found = text.trim() ? readings(text, tableOf(form)) : [];
    const likely = found.filter(({ usual }, i) => !i || (usual && i < 2));
    parts = likely.flatMap(({ tree }, i) => [
      i ? " or as " : "Read as ",
      create("span", "math", `\\(\\displaystyle ${latex(tree)}\\)`),
    ]);
  } catch (error) {
    if (!(error instanceof Mistyped)) throw error;
    parts = ["Not readable yet"];
  }
  line.replaceChildren(...parts);
}

export function showVerdict(form, state, message, html) {
  form.dataset.state = state;
  // The note is the book's own. What the reader typed is only ever set as text.
  const note = html ? [" ", Object.assign(create("div", "pdtext-why"), { innerHTML: html })] : [];
  form.querySelector("[role=status]").replaceChildren(...(message ? [message, ...note] : []));
}

export function checkForm(form) {
  const verdict = check(form.elements.answer.value, tableOf(form));
  showVerdict(form, ...verdict);
  return verdict[0] === "right";
}
