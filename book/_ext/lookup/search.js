// The search page. Its address holds the search, so that Back returns to the results.

import { DATA } from "./data.js";
import { element, excerpt, marked } from "./excerpt.js";
import { Ranking } from "./ranking.js";

const AT_A_TIME = 15;
const PAUSE_MS = 120;

const ranking = new Ranking(DATA.places);
const [box, status, list, more, help] = ["box", "status", "results", "more", "help"].map((name) =>
  document.getElementById(`search-${name}`),
);
let found;
let timer;

function result(hit) {
  const { kind, anchor, label, title, within } = hit.place;
  const wanted = hit.own && found.isNumber ? [] : found.wanted;
  const link = element("a", "", ...marked([label, title].filter(Boolean).join(": "), wanted));
  link.href = anchor;
  const trail = kind === "page" ? [] : [DATA.pages[anchor.split("#")[0]], within];
  return element(
    "li",
    "",
    link,
    element("p", "search-where", ...marked(trail.filter(Boolean).join(" › "), [])),
    element("div", "search-excerpt", ...marked(excerpt(hit, wanted, found.phrase), wanted)),
  );
}

function summary(typed) {
  const { hits, respelt, isNumber } = found;
  if (!hits.length) {
    return isNumber
      ? `The book has no “${typed}”. Check its number, or search for what it is about.`
      : `Nothing was found for “${typed}”. Check the spelling, or try fewer words.`;
  }
  const count = hits.length === 1 ? "1 result" : `${hits.length} results`;
  return respelt
    ? `Nothing for “${typed}”. ${count} for “${respelt}”.`
    : `${count} for “${typed}”.`;
}

function showUpTo(count) {
  list.append(...found.hits.slice(list.children.length, count).map(result));
  more.hidden = count >= found.hits.length;
  const typed = box.value.trim();
  const query = typed && `?${new URLSearchParams({ q: typed })}`;
  history.replaceState({ count }, "", `${location.pathname}${query}`);
}

function search(count = AT_A_TIME) {
  clearTimeout(timer);
  const typed = box.value.trim();
  found = ranking.search(typed);
  status.textContent = typed && summary(typed);
  help.hidden = found.hits.length > 0;
  list.replaceChildren();
  showUpTo(count);
}

box.addEventListener("input", () => {
  clearTimeout(timer);
  timer = setTimeout(search, PAUSE_MS);
});
box.form.addEventListener("submit", (event) => {
  event.preventDefault();
  search();
  // This also puts a phone's keyboard away.
  list.querySelector("a")?.focus({ preventScroll: true });
});
more.addEventListener("click", () => {
  const shown = list.children.length;
  showUpTo(shown + AT_A_TIME);
  list.children[shown].querySelector("a").focus();
});
list.addEventListener("click", ({ target }) => {
  const links = [...list.querySelectorAll("a")];
  const index = links.indexOf(target.closest("a"));
  if (index < 0) return;
  const opened = { index, top: links[index].getBoundingClientRect().top };
  history.replaceState({ ...history.state, opened }, "");
});

const { count, opened } = history.state ?? {};
// The reader may have begun to type while the index loaded.
box.value ||= new URLSearchParams(location.search).get("q") ?? "";
search(count);
const left = list.querySelectorAll("a")[opened?.index];
if (left) {
  scrollBy(0, left.getBoundingClientRect().top - opened.top);
  left.focus({ preventScroll: true });
}
if (!box.value) box.focus();
