// Handle the page's answer boxes, quick questions and tick boxes. exercise_boxes.py joins these
// modules, and supplies pdtext/exercises/js as ./judge.

import { recall, remember, trackProgress } from "./progress.js";
import { rehearse } from "./rounds.js";
import { takePart } from "./steps.js";
import { checkForm, preview, showVerdict } from "./verdicts.js";

function showTick(form) {
  form
    .closest(".exercise, .pdtext-quick")
    ?.toggleAttribute("data-done", recall(form.dataset.exercise).done);
}

function restore(form) {
  const { text, checked } = recall(form.dataset.exercise);
  for (const input of form.querySelectorAll("input")) {
    if (input.type === "radio") input.checked = input.value === text;
    else input.value = text;
  }
  preview(form);
  if (checked) checkForm(form);
  else showVerdict(form, "blank");
  showTick(form);
}

function showVersion(question) {
  const templates = question.querySelectorAll("template");
  const version = recall(question.id).version % templates.length;
  const place = question.querySelector(".pdtext-version");
  if (Number(place.dataset.version) !== version) {
    place.dataset.version = version;
    place.replaceChildren(templates[version].content.cloneNode(true));
  }
}

const FORMS = "form[data-exercise]";

document.addEventListener("submit", (event) => {
  const form = event.target;
  if (!form.matches(FORMS)) return;
  event.preventDefault();
  const id = form.dataset.exercise;
  const done = checkForm(form) || recall(id).done;
  remember(id, { text: form.elements.answer.value, checked: true, done });
  showTick(form);
});

document.addEventListener("input", ({ target }) => {
  if (target.matches(".pdtext-tick input")) remember(target.name, { done: target.checked });
  const form = target.closest(FORMS);
  if (!form) return;
  showVerdict(form, "blank");
  preview(form);
  remember(form.dataset.exercise, { text: form.elements.answer.value, checked: false });
});

for (const button of document.querySelectorAll(".pdtext-another")) {
  button.addEventListener("click", () => {
    const question = button.closest(".pdtext-quick");
    const version =
      (recall(question.id).version + 1) % question.querySelectorAll("template").length;
    remember(question.id, { version, text: "", checked: false });
    showVersion(question);
    // Focus goes to the new question, so that a screen reader says it.
    question.querySelector(".pdtext-version").focus();
  });
}

for (const derivation of document.querySelectorAll(".pdtext-steps")) takePart(derivation);
const rounds = [...document.querySelectorAll(".pdtext-rehearsal")].map(rehearse);

trackProgress(() => {
  for (const redraw of rounds) redraw();
  document.querySelectorAll(".pdtext-quick:has(template)").forEach(showVersion);
  document.querySelectorAll(FORMS).forEach(restore);
  for (const tick of document.querySelectorAll(".pdtext-tick input")) {
    tick.checked = recall(tick.name).done;
  }
});
