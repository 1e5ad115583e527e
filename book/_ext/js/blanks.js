// The answer box for a derivation's missing piece. A page has hundreds, so each is made when needed.

import { check } from "./judge/check.js";
import { RULES } from "./judge/rules.js";
import { BLANK } from "./pages.js";
import { preview, showVerdict } from "./verdicts.js";

// What a reader may type for a Greek letter, where that is not itself a letter of the answer.
const LOOK_ALIKES = { beta: ["b", "B", "ß", "Beta"], nu: ["v"], rho: ["p"], alpha: ["a"] };
const POCHHAMMER = " Type a Pochhammer symbol like this: (a)_j or (a)_(2j).";
const [UNKNOWN_NAME] = RULES.RETYPE.name.split("{0}");
let made = 0;

function respelled(text, { symbols = [] }) {
  let result = text;
  for (const [meant, all] of Object.entries(LOOK_ALIKES)) {
    if (!symbols.includes(meant) || all.some((x) => symbols.includes(x))) continue;
    const alone = new RegExp(`(^|[^a-zA-Z\\\\])(?:${all.join("|")})(?![a-zA-Z])`, "g");
    result = result.replace(alone, `$1 ${meant} `);
  }
  return result;
}

function wantedBy({ kind, symbols = [], working = [], right }) {
  const letters = symbols.filter((name) => !working.includes(name));
  if (letters.length) return `a formula in ${letters.join(", ")}`;
  return kind === "array" ? `${right.length} numbers` : "a number";
}

/**
 * Put the box at the end of a question, which holds its judge's table, and return its form.
 * `onRight` is given the verdict on a right answer.
 */
export function addBox(question, onRight) {
  const table = JSON.parse(question.dataset.table);
  const wanted = wantedBy(table);
  question.insertAdjacentHTML("beforeend", BLANK.replaceAll("@", `blank-${made++}`));
  const form = question.lastElementChild;
  // It is no exercise, so boxes.js must leave it alone.
  delete form.dataset.exercise;
  form.dataset.table = question.dataset.table;
  form.elements.answer.placeholder = wanted;
  const where = table.kind === "array" ? "the boxes, in order, with commas" : "the box";
  form.querySelector(".pdtext-terms").textContent =
    `Type only what goes in ${where}.${table.pochhammer ? POCHHAMMER : ""}`;

  const typed = () => respelled(form.elements.answer.value, table);
  const stranger = `That has a letter that is not wanted here. Type only what is missing: ${wanted}.`;
  form.addEventListener("input", () => {
    showVerdict(form, "blank");
    preview(form, typed());
  });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const [state, words] = check(typed(), table);
    if (state === "right") return onRight(words);
    showVerdict(form, state, words.startsWith(UNKNOWN_NAME) ? stranger : words);
    form.querySelector("[role=status]").scrollIntoView({ block: "nearest" });
  });
  return form;
}
