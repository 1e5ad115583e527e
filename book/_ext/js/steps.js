// "Try it yourself": cover a derivation's lines, and give them one at a time or ask for them.

import { addBox } from "./blanks.js";
import { create } from "./progress.js";

// What became of each line that has been given: found, shown, or read with no question.
const [FOUND, SHOWN, READ] = "fsr";

export function button(text, action) {
  const made = Object.assign(create("button", "", text), { type: "button" });
  made.addEventListener("click", action);
  return made;
}

function closing(outcomes) {
  const [found, shown] = [FOUND, SHOWN].map((mark) => outcomes.split(mark).length - 1);
  if (shown) return `That was the last line. You found ${found} of ${found + shown} unaided.`;
  return `That was the last line${found ? ", and you found every missing piece" : ""}.`;
}

function focusOn(element) {
  element.focus({ preventScroll: true });
  element.scrollIntoView({ block: "nearest" });
}

/**
 * Give a derivation its controls. A `round` of practice starts covered, from its `outcomes` and
 * `typed` text, has its own `controls`, and is told of each change.
 */
export function takePart(derivation, round) {
  const steps = [...derivation.querySelectorAll(".pdtext-step")];
  const asks = (step) => Boolean(step?.querySelector("template"));
  const status = Object.assign(create("p", ""), { role: "status", tabIndex: -1 });
  const next = button("Next line", () => give(READ));
  const whole = button("Show it all", () => move(null));
  const again = button(round ? "Do this one again" : "Try it yourself", () => {
    move(asks(steps[0]) ? "" : READ);
    steps[0].scrollIntoView({ block: "nearest" });
  });
  const bar = create("div", "pdtext-turn");
  bar.append(status, next, again, ...(round?.controls ?? [whole]));
  // A letter for each line given so far, or null while the derivation is simply being read.
  let outcomes = round ? round.outcomes.slice(0, steps.length) : null;

  function ask(step, typed) {
    step.append(step.querySelector("template").content.cloneNode(true));
    const form = addBox(step.lastElementChild, (words) => give(FOUND, words));
    form.elements.answer.value = typed;
    form.querySelector("button").after(button("Show me", () => give(SHOWN)));
    form.addEventListener("input", () => round?.changed(outcomes, form.elements.answer.value));
    return form.elements.answer;
  }

  /** Draw the lines and the controls, and return the control that the reader needs next. */
  function draw(words, typed = "") {
    const given = outcomes?.length ?? steps.length;
    const current = steps[given];
    derivation.querySelector(".pdtext-ask")?.remove();
    for (const [i, step] of steps.entries()) {
      step.classList.toggle("covered", i >= given);
      step.classList.toggle("found", outcomes?.[i] === FOUND);
    }
    next.hidden = !current || asks(current);
    [whole.hidden, again.hidden] = [!current, Boolean(current)];
    // The tick beside the line shows a right answer, and this says it to a screen reader.
    const ending = outcomes && !current ? closing(outcomes) : "";
    status.replaceChildren(create("span", "pdtext-spoken", words), ending);
    if (outcomes === null) derivation.prepend(bar);
    else (asks(current) ? current : steps[given - 1]).after(bar);
    if (asks(current)) return ask(current, typed);
    // At the end, one Enter too many must not start it all again.
    return current ? next : ending ? status : again;
  }

  function move(to, words = "") {
    outcomes = to;
    round?.changed(outcomes, "", outcomes === FOUND.repeat(steps.length));
    focusOn(draw(words));
  }

  const give = (outcome, words) => move(outcomes + outcome, words);
  draw("", round?.typed);
}
