// Choose light or dark. This runs in the page's head, so that the wrong one never flashes.

const KEY = "pdtext-theme";
const root = document.documentElement;
const systemIsDark = matchMedia("(prefers-color-scheme: dark)");
let choice = "auto";
let printing = false;

function paint() {
  const dark = choice === "auto" ? systemIsDark.matches : choice === "dark";
  root.dataset.theme = dark && !printing ? "dark" : "light";
  for (const radio of document.getElementsByName(KEY)) radio.checked = radio.value === choice;
}

function recall() {
  try {
    // Earlier editions wrote "light" to `mode` for everyone, so only "dark" there was a choice.
    choice = localStorage.getItem(KEY) ?? (localStorage.getItem("mode") === "dark" ? "dark" : "");
  } catch {
    // With storage blocked, a choice lasts until the page is left.
  }
  if (choice !== "light" && choice !== "dark") choice = "auto";
  paint();
}

addEventListener("change", ({ target }) => {
  if (target.name !== KEY) return;
  choice = target.value;
  paint();
  try {
    localStorage.setItem(KEY, choice);
  } catch {
    // As above.
  }
});
addEventListener("pdtext-print", ({ detail }) => {
  printing = detail;
  paint();
});
for (const event of ["DOMContentLoaded", "pageshow", "storage"]) addEventListener(event, recall);
systemIsDark.addEventListener("change", paint);
root.classList.add("scripted");
recall();
