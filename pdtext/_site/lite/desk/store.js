// The reader's files, in the database that JupyterLite's drive uses. This needs no Jupyter.

import { merge } from "./merge.js";
import { parse, tidy } from "./notebook.js";
import { ROOT } from "./site.js";

// Students' work is stored under this name, so it must never change.
export const DATABASE = `pdtext ${ROOT.pathname}`;
const STORES = ["files", "counters", "checkpoints", "local-forage-detect-blob-support"];
const UNSAVED = `${DATABASE} unsaved `;

const done = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = request.oncomplete = () => resolve(request.result);
    request.onerror = request.onabort = (event) => reject(event.target.error ?? new Error("abort"));
  });

/** Do `work` on the files, with no other tab in between. It may await nothing but the files. */
async function transact(work) {
  // A connection that stayed open could be dropped by the browser, or block another tab's.
  const opening = indexedDB.open(DATABASE);
  opening.onupgradeneeded = () => {
    for (const name of STORES) opening.result.createObjectStore(name);
  };
  const database = await done(opening);
  try {
    const transaction = database.transaction("files", "readwrite");
    const files = transaction.objectStore("files");
    return (await Promise.all([work(files), done(transaction)]))[0];
  } finally {
    database.close();
  }
}

/** A name still leads to its notebook after a rename, for the book's links and for other tabs. */
async function locate(files, path) {
  const isRenamed = (file) => file.formerly?.includes(path);
  return (await done(files.get(path))) ?? (await done(files.getAll())).find(isRenamed);
}

/** Store a file as Jupyter's contents model, which is how Python finds it too. */
function put(files, path, fields) {
  const now = new Date().toISOString();
  const name = path.split("/").pop();
  const file = { created: now, writable: true, ...fields, name, path, last_modified: now };
  files.put(file, path);
  return file;
}

function putNotebook(files, path, content, fields) {
  const size = JSON.stringify(content).length;
  const kind = { type: "notebook", format: "json", mimetype: "application/json" };
  return put(files, path, { ...fields, ...kind, content, size });
}

export function bytesOf({ format, content }) {
  if (format === "base64") return Uint8Array.from(atob(content), (c) => c.charCodeAt(0));
  const text = format === "json" ? `${JSON.stringify(content, null, 1)}\n` : content;
  return new TextEncoder().encode(text);
}

/** Return the notebook that a stored file holds, or null. */
export function notebookOf(file) {
  if (!file) return null;
  return file.format === "json" ? tidy(file.content) : parse(bytesOf(file));
}

export async function find(path) {
  await recover();
  return transact((files) => locate(files, path));
}

/** Return every file, the latest first. */
export async function list() {
  await recover();
  const all = await transact((files) => done(files.getAll()));
  const files = all.filter(({ type }) => type !== "directory");
  return files.sort((a, b) => b.last_modified.localeCompare(a.last_modified));
}

/** Store the notebook that `change` makes of the stored file, if any. Return the file. */
export async function update(path, change, writer) {
  await recover();
  return rewrite(path, change, writer);
}

function rewrite(path, change, writer) {
  return transact(async (files) => {
    const file = await locate(files, path);
    const notebook = change(file);
    return notebook ? putNotebook(files, file?.path ?? path, notebook, { ...file, writer }) : file;
  });
}

/**
 * Store a notebook, or a file's bytes, under the first free name of `path`, `path-copy-1`, ....
 * Return that name, or that of a file on the way for which `isAlike` holds.
 */
export function add(path, content, { skip = 0, isAlike = () => false } = {}) {
  return transact(async (files) => {
    for (let count = skip; ; count += 1) {
      const name = count ? path.replace(/(\.[^.]*)?$/, `-copy-${count}$1`) : path;
      const file = await locate(files, name);
      if (file && isAlike(file)) return file.path;
      if (file) continue;
      if (content.cells) return putNotebook(files, name, content).path;
      const text = btoa(Array.from(content, (byte) => String.fromCharCode(byte)).join(""));
      const kind = { type: "file", format: "base64", mimetype: "application/octet-stream" };
      return put(files, name, { ...kind, content: text, size: content.length }).path;
    }
  });
}

/** Rename a notebook, unless another has the new name. `notebook` serves if none is stored. */
export function rename(from, to, notebook) {
  return transact(async (files) => {
    const [file, taken] = [await locate(files, from), await locate(files, to)];
    const old = file?.path ?? from;
    if (taken && taken.path !== old) return false;
    files.delete(old);
    const formerly = [...(file?.formerly ?? []), old];
    return putNotebook(files, to, notebookOf(file) ?? notebook, { ...file, formerly });
  });
}

export function remove(path) {
  return transact((files) => files.delete(path));
}

const withoutOutputs = (cells) =>
  cells.map((cell) => (cell.outputs ? { ...cell, outputs: [] } : cell));

/** A closing page cannot wait for the database. It leaves its last keystrokes to the next one. */
export function bequeath(path, base, notebook, writer) {
  const mine = { ...notebook, cells: withoutOutputs(notebook.cells) };
  const note = { path, base: withoutOutputs(base), mine, writer };
  localStorage.setItem(UNSAVED + writer, JSON.stringify(note));
}

async function recover() {
  for (const key of Object.keys(localStorage).filter((name) => name.startsWith(UNSAVED))) {
    const change = (file) => {
      const note = JSON.parse(localStorage.getItem(key));
      if (!note) return null; // Another tab was quicker.
      const stored = notebookOf(file);
      if (!stored) return note.mine;
      // That page's last save may have landed after it wrote the note.
      const base = file.writer === note.writer ? withoutOutputs(stored.cells) : note.base;
      return { ...stored, cells: merge(base, note.mine.cells, stored.cells) };
    };
    try {
      await rewrite(JSON.parse(localStorage.getItem(key)).path, change);
      localStorage.removeItem(key);
    } catch (error) {
      console.warn(error); // The note stays for another try, and must not bar the other files.
    }
  }
}
