// The answer box for a derivation's missing piece. A page has hundreds, so each is made when needed.

import { BLANK } from "./pages.js";

// What a reader may type for a Greek letter, where that is not itself a letter of the answer.
const LOOK_ALIKES = { beta: ["b", "B", "ß", "Beta"], nu: ["v"], rho: ["p"], alpha: ["a"] };
const POCHHAMMER = " Type a Pochhammer symbol like this: (a)_j or (a)_(2j).";
let made = 0;

/** Put the box at the end of a question, which holds its judge's table, and return its form. */
export function addBox(question) {
  const table = JSON.parse(question.dataset.table);
  const { symbols = [], working = [], right } = table;
  const letters = symbols.filter((name) => !working.includes(name)).join(", ");
  const several = table.kind === "array";
  const numbers = several ? `${right.length} numbers` : "a number";
  const wanted = letters ? `a formula in ${letters}` : numbers;
  const lookAlikes = Object.entries(LOOK_ALIKES)
    .filter(([meant, all]) => symbols.includes(meant) && !all.some((x) => symbols.includes(x)))
    .map(([meant, all]) => [`(^|[^a-zA-Z\\\\])(?:${all.join("|")})(?![a-zA-Z])`, `$1 ${meant} `]);
  const strangers = `That has a letter that is not wanted here. Type only what is missing: ${wanted}.`;

  question.insertAdjacentHTML("beforeend", BLANK.replaceAll("@", `blank-${made++}`));
  const form = question.lastElementChild;
  // It is no exercise, so boxes.js must leave it alone.
  delete form.dataset.exercise;
  form.dataset.table = JSON.stringify({ ...table, lookAlikes, strangers });
  form.elements.answer.placeholder = wanted;
  const where = several ? "the boxes, in order, with commas" : "the box";
  form.querySelector(".pdtext-terms").textContent =
    `Type only what goes in ${where}.${table.pochhammer ? POCHHAMMER : ""}`;
  return form;
}
