// Keep the notebook on screen and the stored one alike. Each tab is a window on the same notebook.

import { merge } from "./merge.js";
import { isSame, isVerdict, isWidget, newId, tidy } from "./notebook.js";
import * as store from "./store.js";
import { forget, part, tell } from "./strip.js";

const SAVE_AFTER_MS = 300;
const KEPT = part("kept").textContent;
const CLASH = "Another tab changed the same cell. Both versions are kept, one below the other.";

export class Saver extends EventTarget {
  #model;
  #notebook;
  #tab = newId();
  #tabs = new BroadcastChannel(store.DATABASE);
  /** The cells on screen when they were last saved. Only what differs from them is written. */
  #base;
  #timer = null;
  #last = Promise.resolve();
  #isFailing = false;

  /** It fires "saved" after each write, and "renamed" when `path` changes. */
  constructor(model, path, notebook) {
    super();
    [this.#model, this.path, this.#notebook] = [model, path, notebook];
    this.#base = this.#onScreen();
    model.contentChanged.connect(() => {
      this.#timer ??= setTimeout(() => this.save(), SAVE_AFTER_MS);
    });
    this.#tabs.onmessage = ({ data }) => data === this.path && this.save();
    document.addEventListener("visibilitychange", () => this.save());
    addEventListener("pagehide", () => {
      const cells = this.#onScreen();
      if (isSame(cells, this.#base)) return;
      store.bequeath(this.path, this.#base, { ...this.#notebook, cells }, this.#tab);
    });
    addEventListener("beforeunload", (event) => this.#isFailing && event.preventDefault());
  }

  /** Exchange changes with the store. Resolves to the whole notebook, even if that fails. */
  save() {
    clearTimeout(this.#timer);
    this.#timer = null;
    this.#last = this.#last.then(() => this.#exchange());
    return this.#last;
  }

  /** Return whether the name was free. */
  async rename(path) {
    const old = this.path;
    if (!(await store.rename(old, path, await this.save()))) return false;
    this.#moveTo(path);
    this.#tabs.postMessage(old);
    return true;
  }

  async #exchange() {
    let base;
    let isChanged = false;
    // The screen is read and updated in one step, so no keystroke can fall in between.
    const change = (file) => {
      const mine = this.#onScreen();
      const stored = store.notebookOf(file);
      const cells = stored ? merge(this.#base, mine, stored.cells) : mine;
      const known = new Set([...mine, ...(stored?.cells ?? [])].map(({ id }) => id));
      if (cells.some(({ id }) => !known.has(id))) tell("clash", CLASH);
      isChanged = !isSame(mine, this.#base);
      this.#notebook = { ...(stored ?? this.#notebook), cells };
      base = adopt(this.#model, cells) ? this.#onScreen() : mine;
      return isChanged ? this.#notebook : null;
    };
    try {
      const file = await store.update(this.path, change, this.#tab);
      this.#base = base;
      this.#setFailure(null);
      if (isChanged) this.#tabs.postMessage(this.path);
      if (file && file.path !== this.path) this.#moveTo(file.path);
      if (isChanged) this.dispatchEvent(new Event("saved"));
      return this.#notebook;
    } catch (error) {
      this.#setFailure(error);
      return { ...this.#notebook, cells: this.#onScreen() };
    }
  }

  #onScreen() {
    return tidy({ nbformat: 4, cells: [...this.#model.cells].map(worthKeeping) }).cells;
  }

  #moveTo(path) {
    this.path = path;
    this.dispatchEvent(new Event("renamed"));
  }

  #setFailure(error) {
    if (Boolean(error) === this.#isFailing) return;
    this.#isFailing = Boolean(error);
    part("kept").textContent = error ? "NOT SAVED. Download it, to keep it." : KEPT;
    if (!error) return forget("save");
    const cause = error.name === "QuotaExceededError" ? "its storage is full" : error.message;
    tell("save", `This browser is not saving your work (${cause}). Press Download, to keep it.`);
  }
}

/** A verdict on an answer that has since been changed is no longer true. */
function worthKeeping(cellModel) {
  const cell = cellModel.toJSON();
  if (cellModel.isDirty) cell.outputs = cell.outputs.filter((output) => !isVerdict(output));
  return cell;
}

/** Put other tabs' changes on screen, out of the reach of Ctrl+Z. Return whether there were any. */
function adopt(model, cells) {
  const shared = model.sharedModel;
  const key = ({ id, cell_type }) => `${cell_type} ${id}`;
  const wanted = new Set(cells.map(key));
  let isChanged = false;
  const change = (edit) => {
    isChanged = true;
    shared.transact(edit, false);
  };
  for (let index = shared.cells.length - 1; index >= 0; index -= 1) {
    if (!wanted.has(key(shared.cells[index]))) change(() => shared.deleteCell(index));
  }
  for (const [index, cell] of cells.entries()) {
    const found = shared.cells.findIndex((other) => key(other) === key(cell));
    if (found < 0) change(() => shared.insertCell(index, cell));
    else if (found !== index) change(() => shared.moveCell(found, index));
    const live = shared.cells[index];
    if (live.source !== cell.source) {
      change(() => live.setSource(cell.source));
      live.clearUndoHistory(); // Undoing an edit to the old text would garble the new.
    }
    if (cell.cell_type !== "code" || live.executionState === "running") continue;
    const cellModel = model.cells.get(index);
    const shown = worthKeeping(cellModel).outputs;
    if (shown.some(isWidget) || isSame(shown, cell.outputs)) continue;
    isChanged = true;
    cellModel.executionCount = null; // A new count tells Jupyter that the outputs are current.
    cellModel.executionCount = cell.execution_count;
    cellModel.outputs.fromJSON(cell.outputs);
  }
  return isChanged;
}
