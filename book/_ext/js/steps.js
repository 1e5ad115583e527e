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

/** Give a derivation its controls. In a round of practice, `extras` take the place of "Show it all". */
function takePart(derivation, extras) {
  const steps = [...derivation.querySelectorAll(".pdtext-step")];
  const status = Object.assign(create("p", ""), { role: "status" });
  const next = button("Next line", () => give());
  const whole = button("Show it all", () => finish(""));
  const again = button(extras ? "Do this one again" : "Try it yourself", () => start(true));
  const bar = create("div", "pdtext-turn");
  bar.append(status, next, again, ...(extras ?? [whole]));
  let place = 0;
  let tally;

  function focusOn(element) {
    element.focus({ preventScroll: true });
    element.scrollIntoView({ block: "nearest" });
  }

  function finish(words, moveFocus = true) {
    derivation.querySelector(".pdtext-ask")?.remove();
    for (const step of steps) step.classList.remove("covered");
    // After the last line the reader is at the foot, and before the first at the head.
    if (words) derivation.append(bar);
    else derivation.prepend(bar);
    status.textContent = words;
    [next.hidden, whole.hidden, again.hidden] = [true, true, false];
    if (moveFocus) focusOn(again);
  }

  function ask(step) {
    step.append(step.querySelector("template").content.cloneNode(true));
    const form = step.querySelector("form");
    // It is no exercise, so it stays out of the reader's stored progress.
    delete form.dataset.exercise;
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

  if (extras) start(false);
  else finish("", false);
}

/** Set a round's walks in a random order, so that none returns until all have been used. */
function rehearse(round) {
  const place = round.querySelector(".pdtext-version");
  const walks = [...place.parentElement.querySelectorAll(":scope > template")];
  const order = walks.map((walk) => [Math.random(), walk]).sort(([a], [b]) => a - b);
  const sheet = round.querySelector(".pdtext-sheet a");
  const another = button("Another walk", () => {
    setNext();
    place.focus();
  });
  let turn = 0;
  function setNext() {
    place.replaceChildren(order[turn++ % order.length][1].content.cloneNode(true));
    takePart(place.querySelector(".pdtext-steps"), [sheet, walks.length > 1 ? another : ""]);
  }
  setNext();
}

export function offerDerivations() {
  for (const derivation of document.querySelectorAll(".pdtext-steps")) takePart(derivation);
  document.querySelectorAll(".pdtext-rehearsal").forEach(rehearse);
}
