// Run a page of the book. book/_ext/theme.py joins this module and its imports into one script.

import { openFolds, setOpenFolds } from "./folds.js";
import { fitFormulas, typesetEverything, typesetScreen, watchFormulas } from "./formulas.js";
import { currentPlace, followReader, followWidth, goTo } from "./place.js";
import { offerToContinue } from "./resume.js";
import { fitTables } from "./tables.js";

const root = document.documentElement;
const contents = document.getElementById("pdtext-contents");
let beforePrinting = null;

function fitAll() {
  fitFormulas();
  fitTables();
}

/** Lay the whole page out as it will be on paper, or put it back. */
function setPrinting(printing) {
  if (printing === Boolean(beforePrinting)) return;
  const before = beforePrinting;
  beforePrinting = printing ? { place: currentPlace(), open: openFolds() } : null;
  root.classList.toggle("printing", printing);
  dispatchEvent(new CustomEvent("pdtext-print", { detail: printing }));
  setOpenFolds(printing ? "all" : before.open);
  if (printing) typesetEverything();
  fitAll();
  if (!printing) goTo(before.place);
}

addEventListener("beforeprint", () => setPrinting(true));
addEventListener("afterprint", () => setPrinting(false));
matchMedia("print").addEventListener("change", ({ matches }) => setPrinting(matches));
followWidth(fitAll);

contents.addEventListener("click", ({ target }) => target.closest("a") && contents.hidePopover?.());
const showCurrentPage = () => {
  contents.scrollTop = (contents.querySelector("a.current")?.offsetTop ?? 0) - innerHeight / 3;
};
contents.addEventListener("toggle", showCurrentPage);

showCurrentPage();
offerToContinue();
followReader(typesetScreen);
watchFormulas(fitTables);
