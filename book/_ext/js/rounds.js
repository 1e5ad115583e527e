// The rounds of "Redo the proof". Each keeps its walk and its place, as docs/storage.md describes.

import { recall, remember } from "./progress.js";
import { button, takePart } from "./steps.js";

/** Start a round, and return the function that redraws it from what is kept. */
export function rehearse(round) {
  const place = round.querySelector(".pdtext-version");
  const walks = place.parentElement.querySelectorAll(":scope > template");
  const sheet = round.querySelector(".pdtext-sheet");
  let shown = { version: Math.floor(Math.random() * walks.length), text: null };

  function keep(changes) {
    shown = { ...shown, ...changes };
    remember(round.id, { ...shown, checked: true });
  }

  function changed(outcomes, typed, unaided) {
    keep({ text: `${outcomes} ${typed}` });
    if (unaided) remember(round.id, { done: true });
  }

  function draw() {
    const [, outcomes, typed] = shown.text.match(/^([fs]*) ?(.*)/s);
    place.replaceChildren(walks[shown.version % walks.length].content.cloneNode(true));
    const controls = [walks.length > 1 ? another : "", sheet];
    takePart(place.querySelector(".pdtext-steps"), { outcomes, typed, controls, changed });
  }

  const another = button("Another walk", () => {
    const midway = place.querySelector(".covered") && place.querySelector(".found");
    if (midway && !confirm("Leave this walk unfinished?")) return;
    keep({ version: (shown.version + 1) % walks.length, text: "" });
    draw();
    place.focus();
  });

  // Once a walk has been seen, there may be work on it on paper.
  new IntersectionObserver(([{ isIntersecting }]) => {
    if (isIntersecting && !recall(round.id).checked) keep({});
  }).observe(place);

  return () => {
    const { checked, version, text } = recall(round.id);
    const kept = checked ? { version, text } : { version: shown.version, text: "" };
    if (kept.version === shown.version && kept.text === shown.text) return;
    shown = kept;
    draw();
  };
}
