// Remember where the reader left off, in the form that docs/storage.md describes.

import { CHAPTERS } from "./book.js";

const KEY = "pdtext-place";
const VERSION = 1;
const ROOT = new URL("..", document.currentScript.src);
const address = (page) => new URL(`${page}.html`, ROOT);
// Some hosts serve a page without its ".html".
const stem = ({ pathname }) => pathname.replace(/\.html$/, "");
const HERE = Object.keys(CHAPTERS).find((page) => stem(address(page)) === stem(location));

function stored() {
  try {
    return JSON.parse(localStorage.getItem(KEY)) ?? {};
  } catch {
    return {};
  }
}

export function rememberPlace({ id = "" }) {
  if (!HERE || stored().version > VERSION) return;
  try {
    localStorage.setItem(KEY, JSON.stringify({ version: VERSION, page: HERE, id }));
  } catch {
    // With storage blocked or full, the home page offers "Start".
  }
}

export function offerToContinue() {
  const link = document.querySelector("a.pdtext-continue");
  if (!link) return;
  const show = () => {
    const { version, page, id } = stored();
    link.hidden = version !== VERSION || !Object.hasOwn(CHAPTERS, page);
    if (link.hidden) return;
    link.href = Object.assign(address(page), { hash: id ?? "" });
    link.querySelector("small").textContent = CHAPTERS[page];
  };
  show();
  for (const event of ["pageshow", "storage"]) addEventListener(event, show);
}
