// "Try it yourself": cover a derivation's lines, and give them one at a time or ask for them.

import { create } from "./progress.js";
import { checkForm, preview, showVerdict } from "./verdicts.js";

function button(text, action) {
  const made = Object.assign(create("button", "", text), { type: "button" });
  made.addEventListener("click", action);
  return made;
}

function closing(found, asked) {
  if (!asked) return "That was the last line.";
  if (found === asked) return "That was the last line, and you found every missing piece.";
  return `That was the last line. You found ${found} of ${asked} without being shown.`;
}

/** Give a derivation its controls. Return the function that covers it, and starts it afresh. */
function takePart(derivation, { optional }) {
  const steps = [...derivation.querySelectorAll(".pdtext-step")];
  const status = Object.assign(create("p", ""), { role: "status" });
  const next = button("Next line", () => give());
  const whole = button("Show it all", () => finish(""));
  const again = button(optional ? "Try it yourself" : "Do this one again", () => start(true));
  const bar = create("div", "pdtext-controls");
  bar.append(status, next, ...(optional ? [whole] : []), again);
  let place = 0;
  let tally;

  function focusOn(element) {
    element.focus({ preventScroll: true });
    element.scrollIntoView({ block: "nearest" });
  }

  function finish(words, moveFocus = true) {
    derivation.querySelector(".pdtext-ask")?.remove();
    for (const step of steps) step.classList.remove("covered");
    derivation.prepend(bar);
    status.textContent = words;
    [next.hidden, whole.hidden, again.hidden] = [true, true, false];
    if (moveFocus) focusOn(again);
  }

  function ask(step) {
    step.append(step.querySelector("template").content.cloneNode(true));
    const form = step.querySelector("form");
    form.querySelector("button").after(button("Show me", () => give("shown")));
    form.addEventListener("input", () => {
      showVerdict(form, "blank");
      preview(form);
    });
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      if (checkForm(form)) give("found", form.querySelector("[role=status]").textContent);
    });
    return form.elements.answer;
  }

  function offer(words, moveFocus) {
    const step = steps[place];
    const asks = Boolean(step.querySelector("template"));
    [next.hidden, whole.hidden, again.hidden] = [asks, false, true];
    if (asks) step.after(bar);
    else step.before(bar);
    status.textContent = asks ? "" : words;
    const control = asks ? ask(step) : next;
    if (moveFocus) focusOn(control);
  }

  function give(outcome, words = "") {
    const step = steps[place++];
    step.querySelector(".pdtext-ask")?.remove();
    step.classList.remove("covered");
    if (outcome) {
      tally[outcome]++;
      step.dataset.outcome = outcome;
    }
    if (place < steps.length) offer(words, true);
    else finish(`${words} ${closing(tally.found, tally.found + tally.shown)}`.trim());
  }

  function start(moveFocus) {
    tally = { found: 0, shown: 0 };
    place = steps[0].querySelector("template") ? 0 : 1;
    for (const [i, step] of steps.entries()) {
      step.classList.toggle("covered", i >= place);
      delete step.dataset.outcome;
    }
    offer("", moveFocus);
    if (moveFocus) steps[place].previousElementSibling?.scrollIntoView({ block: "nearest" });
  }

  finish("", false);
  return start;
}

export function offerDerivations() {
  for (const derivation of document.querySelectorAll(".pdtext-steps")) {
    takePart(derivation, { optional: true });
  }
}
