// "My notebooks": list, download and open the reader's files. This needs no Jupyter.

import { isSame, parse } from "./notebook.js";
import { addressOf, asked, BACK, offered, ROOT } from "./site.js";
import * as store from "./store.js";
import { button, make, part, tell, wire } from "./strip.js";

const DATA = /\.(csv|tsv|txt|dat|npy|npz|py)$/i;
const LARGEST_MB = 50;

/** Return a name that the lab's drive and every system's disk can hold. */
export const safeName = (name) => name.trim().replace(/[\\/:*?"<>|%]/g, "_");

export function download(path, bytes) {
  const href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  make("a", { href, download: path.split("/").pop() }).click();
}

// Another tab may have saved since the list was drawn, so the file is read again.
async function downloadStored(path) {
  const file = await store.find(path);
  if (file) download(file.path, store.bytesOf(file));
  else await draw();
}

/** Show the list over the notebook that has this path. */
export async function showOver(current) {
  await draw(current);
  part("shelf").close();
  part("shelf").showModal();
}

/** Show the list as part of a page that has no notebook. */
export async function showInPage() {
  await draw();
  if (!part("start")) return;
  part("shelf").open = true;
  const path = asked.get("path");
  if (!path) return;
  const [link, own] = [part("notebook"), await store.find(path).catch(() => null)];
  if (own) {
    link.href = "#";
    link.onclick = (event) => {
      event.preventDefault();
      downloadStored(path);
    };
  } else if ((await offered().catch(() => [])).includes(path)) {
    // Under its own name, it could be taken for the reader's work.
    Object.assign(link, { href: `${ROOT}files/${path}`, download: `blank-${path}` });
    link.textContent = "download the notebook, blank";
  } else return;
  part("instead").hidden = false;
}

const linkTo = (path) => make("a", { href: addressOf(path) }, path);

async function draw(current) {
  part("shelf-news").textContent = "";
  let rows;
  try {
    const files = await store.list();
    rows = files.map((file) => row(file, current));
    if (!rows.length) rows = [make("li", {}, "A notebook appears here once you change it.")];
  } catch {
    rows = [make("li", {}, "This browser does not let the page read its saved files.")];
  }
  part("saved").replaceChildren(...rows);
  const offer = (names) => names.map((name) => make("li", {}, linkTo(name)));
  offered().then((names) => part("offered").replaceChildren(...offer(names)), console.warn);
}

function row(file, current) {
  const { path, last_modified } = file;
  const style = { dateStyle: "medium", timeStyle: "short" };
  const when = make("small", {}, new Date(last_modified).toLocaleString(undefined, style));
  const remove = button("Delete", async () => {
    if (!confirm(`Delete ${path} from this browser? This cannot be undone.`)) return;
    await store.remove(path);
    await draw(current);
  });
  remove.disabled = path === current;
  const name = make("span", {}, store.notebookOf(file) ? linkTo(path) : path, when);
  const save = button("Download", () => downloadStored(path));
  return make("li", {}, name, save, remove);
}

function say(text) {
  if (part("shelf").open) part("shelf-news").textContent = text;
  else if (part("start")) showInPage().then(() => say(text));
  else tell("open", text);
}

/** Keep a file of the reader's, beside any that has its name, and open it if it is a notebook. */
async function take(file) {
  if (file.size > LARGEST_MB * 1e6) return say(`${file.name} is over ${LARGEST_MB} MB: too large.`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const notebook = parse(bytes);
  if (notebook) return takeNotebook(file.name, notebook);
  if (/\.ipynb/i.test(file.name)) {
    return say(`${file.name} is damaged, or in too old a format. Download it again.`);
  }
  if (!DATA.test(file.name)) {
    return say(`${file.name} is not a notebook. Choose the file whose name ends in .ipynb.`);
  }
  const path = await store.add(safeName(file.name), bytes);
  if (part("shelf").open) await draw(new URLSearchParams(location.search).get("path"));
  say(`${file.name} is not a notebook, so it is kept as data. Python can read it as "${path}".`);
}

async function takeNotebook(name, notebook) {
  // A file may not vouch for the scripts in its own outputs.
  for (const cell of notebook.cells) delete cell.metadata.trusted;
  const sources = (some) => some?.cells.map(({ source }) => source);
  const isAlike = (file) => isSame(sources(store.notebookOf(file)), sources(notebook));
  const wanted = `${safeName(name).replace(/(\.ipynb|\.json|\.txt)+$/i, "")}.ipynb`;
  const path = await store.add(wanted, notebook, { isAlike });
  const first = (await store.find(wanted)).path;
  location.assign(addressOf(path, { beside: first === path ? null : first }));
}

function open([file, ...others]) {
  if (others.length) return say("Open one file at a time.");
  if (file) take(file).catch((error) => say(`${file.name} could not be kept: ${error.message}`));
}

for (const link of document.querySelectorAll(".pdtext-back")) link.href = BACK;
wire({ open: () => part("picker").click() });
part("picker").addEventListener("change", ({ target }) => {
  open([...target.files]);
  target.value = "";
});
for (const type of ["dragover", "drop"]) {
  const catchFiles = (event) => {
    const files = [...event.dataTransfer.items].filter(({ kind }) => kind === "file");
    // A picture that is dropped on a text cell is Jupyter's to attach.
    const isPicture = files[0]?.type.startsWith("image/");
    if (!files.length || (isPicture && event.target.closest(".jp-MarkdownCell"))) return;
    event.preventDefault();
    event.stopPropagation();
    if (type === "drop") open([...event.dataTransfer.files]);
  };
  addEventListener(type, catchFiles, true);
}
