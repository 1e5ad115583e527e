// Open the notebook that the address names, and join it to the strip, the store and Python.

import * as jupyter from "./jupyter.js";
import { tidy } from "./notebook.js";
import { cellAt, resume, reveal, track, watchReader } from "./place.js";
import { Python } from "./python.js";
import { Runner } from "./running.js";
import { Saver } from "./saving.js";
import * as shelf from "./shelf.js";
import { addressOf, asked, offered, published, read } from "./site.js";
import * as store from "./store.js";
import { forget, part, showStrip, tell, wire } from "./strip.js";
import { addCell, bindKeys, easeWriting, removeCell } from "./writing.js";

const COPY = /(-copy-\d+)+(?=\.ipynb$)/;
const SLOW_LOAD_MS = 20_000;
const NOT_THE_BOOKS = 'For a fresh copy of this notebook, choose its file with "Open a notebook…".';
const RELOAD = { Reload: () => location.reload() };

/** A reason not to open a notebook, in words for the reader. */
class Refusal extends Error {}

/** Return the notebook's present path and content, and the book's own edition of it, if any. */
async function fetchNotebook(wanted) {
  const file = await store.find(wanted).catch(() => {
    throw new Refusal(
      "Python cannot start, because this browser does not let the site store data, so your work " +
        "could not be saved. Allow cookies and site data for this site, and reload this page.",
    );
  });
  const name = (file?.formerly?.[0] ?? wanted).replace(COPY, "");
  const edition = tidy(
    await published(name).catch((error) => (file ? null : Promise.reject(error))),
  );
  const notebook = file ? store.notebookOf(file) : name === wanted && edition;
  if (!notebook) {
    throw new Refusal(
      file
        ? `${wanted} cannot be read as a notebook. You can download it below.`
        : `There is no notebook called ${wanted}, in the book or in this browser. Choose one below.`,
    );
  }
  return { path: file?.path ?? wanted, notebook, name, edition };
}

async function load() {
  const [found, runtime] = await Promise.all([
    fetchNotebook(asked.get("path")),
    read("python.json"),
  ]);
  if (!runtime.pyodide) {
    throw new Refusal(
      "Python cannot start, because this copy of the site lacks some of its files. Whoever made " +
        "the copy should build it again, with a network.",
    );
  }
  const app = await jupyter.launch(runtime);
  const panel = await jupyter.show(app, found.path, found.notebook);
  return { app, panel, ...found };
}

function furnish(python, { app, panel, path, notebook, name, edition }) {
  const { content } = panel;
  const saver = new Saver(panel.model, path, notebook);
  const sources = new Set(edition?.cells.map(({ source }) => source));
  const runner = new Runner(panel, python, { hasSetUp: "pdtext" in notebook.metadata, sources });
  const at = asked.get("at");

  const showName = () => {
    document.title = part("name").textContent = saver.path;
    history.replaceState(history.state, "", addressOf(saver.path, { at }) + location.hash);
  };
  const download = async () => {
    const content = await saver.save();
    shelf.download(saver.path, store.bytesOf({ format: "json", content }));
  };
  const runCell = () => {
    const cell = content.activeCell;
    if (cell.model.type === "markdown") content.mode = "command";
    saver.save();
    runner.run(cell);
  };
  const fresh = async () => {
    if (!edition) return tell("fresh", NOT_THE_BOOKS);
    await saver.save();
    const copy = await store.add(name, edition, { skip: 1 });
    location.assign(addressOf(copy, { at, beside: saver.path }));
  };

  wire({
    shelf: () => saver.save().then(() => shelf.showOver(saver.path)),
    cell: runCell,
    all: () => runner.runAll(),
    stop: () => runner.stop(),
    restart: () => runner.restart("Restarted"),
    download,
    code: () => addCell(panel, "code"),
    text: () => addCell(panel, "markdown"),
    remove: () => removeCell(panel),
    rename: () => rename(saver),
    fresh,
  });
  bindKeys(app, {
    "Accel Enter": runCell,
    "Shift Enter": () => {
      runCell();
      content.mode = "command";
      if (content.activeCell === content.widgets.at(-1)) addCell(panel, "code");
      else app.commands.execute("notebook:move-cursor-down");
    },
    "Accel S": () => saver.save(),
  });
  easeWriting(panel);
  track(panel);
  saver.addEventListener("renamed", showName);
  saver.addEventListener("saved", askToKeep, { once: true });
  explainTrouble(python, download);
  showName();
  showStrip(app.shell);
  python.start(panel.sessionContext);
  saver.save(); // Another tab may have saved while this one loaded.

  const [mine, latest] = [notebook, edition].map((some) => some?.metadata.pdtext?.seal);
  if (mine && latest && mine !== latest) {
    const text = "The book has a newer edition of this notebook. It can open beside yours.";
    tell("edition", text, { "Open it": fresh });
  }
  mentionOtherCopy(path, at).catch(console.warn);
  const isPlaced = resume(panel);
  if (at) arrive(panel, runner, at, isPlaced, fresh);
}

/** A student who meets another copy than the one they wrote in thinks that their work is gone. */
async function mentionOtherCopy(path, at) {
  const offer = (other) => () => location.assign(addressOf(other, { at }));
  const beside = asked.get("beside");
  if (beside) {
    const text = `This is ${path}, a separate copy. Your work in ${beside} is kept.`;
    return tell("open", text, { "Open the earlier one": offer(beside) });
  }
  const latest = (await store.list()).find((file) => file.path.replace(COPY, "") === path);
  if (latest && latest.path !== path) {
    tell("open", `You last worked in a copy of this, ${latest.path}.`, {
      "Open that": offer(latest.path),
    });
  }
}

/** `at` is an answer cell's id, which is made ready, or a line of a cell of sliders, which is run. */
async function arrive(panel, runner, at, isPlaced, fresh) {
  const cell = cellAt(panel, at);
  if (!cell) {
    return tell("at", "Your copy lacks the cell that this link names.", {
      "Open a new copy": fresh,
    });
  }
  const isAnswer = cell.model.id === at;
  const hasMoved = watchReader();
  if (!isPlaced) reveal(panel, cell);
  await runner.run(cell, { needsOnly: isAnswer });
  if (isPlaced || hasMoved()) return;
  reveal(panel, cell, isAnswer ? {} : { block: "start", selector: ".jp-OutputArea" });
}

async function rename(saver) {
  const [, folder, old] = saver.path.match(/^(.*\/)?(.*?)(\.ipynb)?$/i);
  const stem = shelf
    .safeName(prompt("A new name for this notebook:", old) ?? "")
    .replace(/\.ipynb$/i, "");
  const path = `${folder ?? ""}${stem}.ipynb`;
  if (!stem || path === saver.path) return;
  const isTheBooks =
    (await offered()).includes(path) && (await store.find(path))?.path !== saver.path;
  if (!isTheBooks && (await saver.rename(path))) forget("rename");
  else tell("rename", `${path} is another notebook's name. Choose a different one.`);
}

function explainTrouble(python, download) {
  python.addEventListener("slow", () => {
    const text = "Python is slow to start. On a slow network, wait. Otherwise, reload this page.";
    tell("python", text, RELOAD);
  });
  python.addEventListener("ready", () => forget("python"));
  python.addEventListener("failed", () => {
    const text =
      `Python cannot start: ${python.cause}. There may be no network, or one that blocks it. ` +
      "Connect, and reload this page. You can still write here, and your work is saved.";
    tell("python", text, { ...RELOAD, "Download the notebook": download });
  });
}

function askToKeep() {
  navigator.storage?.persist?.().catch(console.warn);
  // Every browser on an iPhone is Safari underneath, and none calls itself "Chrome".
  if (/AppleWebKit/.test(navigator.userAgent) && !/Chrome|Android/.test(navigator.userAgent)) {
    tell(
      "safari",
      "This browser can delete your work after seven days away. Download it to keep it.",
    );
  }
}

function refuse(text) {
  part("starting").hidden = true;
  Object.assign(part("refusal"), { textContent: text, hidden: !text });
  shelf.showInPage();
}

if (asked.get("path")) {
  const slow =
    "The notebook is slow to load. On a slow network, wait. Otherwise, reload this page.";
  const timer = setTimeout(() => refuse(slow), SLOW_LOAD_MS);
  try {
    const python = new Python();
    const loaded = await Promise.race([jupyter.failure(), load()]);
    part("shelf").open = false;
    furnish(python, loaded);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    refuse(error.message);
  } finally {
    clearTimeout(timer);
  }
} else refuse("");
