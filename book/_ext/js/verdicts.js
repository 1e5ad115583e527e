// Show how the text in an answer box is being read, and what the judge says of it.

import { check } from "./judge/check.js";
import { readings } from "./judge/reading.js";
import { Mistyped } from "./judge/tokens.js";
import { latex } from "./latex.js";
import { create } from "./progress.js";

const tableOf = (form) => JSON.parse(form.dataset.table);

// A blank is in the letters of its line, so a letter that only looks like one of them means it.
function typedIn(form) {
  const pairs = tableOf(form).lookAlikes ?? [];
  const respell = (text, [typed, meant]) => text.replace(new RegExp(typed, "g"), meant);
  return pairs.reduce(respell, form.elements.answer.value);
}

export function preview(form) {
  const line = form.querySelector(".pdtext-reading");
  if (!line) return;
  const text = typedIn(form);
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
  const table = tableOf(form);
  const verdict = check(typedIn(form), table);
  if (table.strangers && verdict[1].startsWith("The name")) verdict[1] = table.strangers;
  showVerdict(form, ...verdict);
  return verdict[0] === "right";
}
