// The keyboard, and the cells in which a student writes. No plain key is a command.

import { forget, tell } from "./strip.js";

const PROMPT = /^(\*Your [^\n]*double-click to write here\.\*|YOUR ANSWER HERE)$/;
const PLACEHOLDER = /None(?= {2}# Re(place|turn) )/;
const MARK = "pdtext_writing";
const COMMAND_MODE = ".jp-Notebook.jp-mod-commandMode:not(.jp-mod-readWrite) .jp-Cell:focus";
const EDIT_MODE = ".jp-Notebook.jp-mod-editMode";
const CODE = `${EDIT_MODE} .jp-mod-completer-enabled:not(.jp-mod-at-line-beginning)`;

// Jupyter's own shortcuts are off. With them, a sentence typed outside a cell cuts and merges cells.
const KEYS = [
  ["Enter", "notebook:enter-edit-mode", COMMAND_MODE],
  ["ArrowUp", "notebook:move-cursor-up", COMMAND_MODE],
  ["ArrowDown", "notebook:move-cursor-down", COMMAND_MODE],
  ["Escape", "notebook:enter-command-mode", EDIT_MODE],
  ["Accel Z", "notebook:undo", EDIT_MODE],
  ["Accel Shift Z", "notebook:redo", EDIT_MODE],
  ["Accel Y", "notebook:redo", EDIT_MODE],
  ["Accel /", "codemirror:toggle-comment", ".cm-content"],
  ["Tab", "completer:invoke-notebook", `${CODE}:not(.jp-mod-has-primary-selection)`],
  ["Shift Tab", "tooltip:launch-notebook", `${CODE}:not(.jp-mod-has-primary-selection)`],
  ["Escape", "tooltip:dismiss", "body.jp-mod-tooltip .jp-Notebook"],
  // The browser's own search sees only the cells on screen.
  ["Accel F", "documentsearch:start", ".jp-NotebookPanel"],
  ["Escape", "documentsearch:end", ".jp-mod-search-active"],
];

/** Bind Jupyter's harmless keys, and `own`, which maps a key to a function. */
export function bindKeys({ commands }, own) {
  const bind = ([key, command, selector]) =>
    commands.addKeyBinding({ keys: [key], command, selector });
  KEYS.forEach(bind);
  for (const [key, execute] of Object.entries(own)) {
    commands.addCommand(`pdtext:${key}`, { execute });
    bind([key, `pdtext:${key}`, "body"]);
  }
}

const isPrompt = ({ model }) => model.type === "markdown" && PROMPT.test(model.sharedModel.source);
const isForWriting = (cell) => isPrompt(cell) || cell.model.getMetadata(MARK) === true;

/** Let a tap, a double click or plain typing start an answer, in place of its prompt. */
export function easeWriting({ content }) {
  const cellOf = ({ target }) => content.widgets.find(({ node }) => node.contains(target));
  const setText = ({ model }, text) =>
    content.model.sharedModel.transact(() => model.sharedModel.setSource(text), false);
  const edit = (cell) => {
    content.activeCellIndex = content.widgets.indexOf(cell);
    content.mode = "edit";
    focusEditor(cell);
  };

  for (const type of ["click", "dblclick"]) {
    const open = (event) => {
      const cell = cellOf(event);
      if (cell?.model.type !== "markdown" || !cell.rendered) return;
      if (type === "dblclick") event.stopPropagation();
      if (event.target.closest("a, summary, button")) return;
      if (type === "dblclick" || isForWriting(cell)) edit(cell);
    };
    content.node.addEventListener(type, open, true);
  }
  content.node.addEventListener("keydown", (event) => {
    const cell = content.activeCell;
    const isText = event.key.length === 1 && !event.ctrlKey && !event.metaKey;
    if (!isText || event.target !== cell?.node) return;
    if (isForWriting(cell)) return edit(cell);
    const start = cell.model.sharedModel.source.search(PLACEHOLDER);
    if (start < 0 || cell.model.type !== "code" || event.key === " ") return;
    edit(cell);
    const at = (offset) => cell.editor.getPositionAt(offset);
    cell.editor.setSelection({ start: at(start), end: at(start + "None".length) });
  });
  // A search, or a stray double click, leaves a question showing as raw Markdown.
  addEventListener("keyup", ({ key }) => {
    const cell = content.activeCell;
    if (key === "Escape" && cell?.model.type === "markdown") cell.rendered = true;
  });

  // A prompt that is left alone comes back, so that a grader still sees the answer as blank.
  const prompts = new WeakMap();
  content.node.addEventListener("focusin", (event) => {
    const cell = cellOf(event);
    if (!cell || !event.target.closest(".cm-content") || !isPrompt(cell)) return;
    prompts.set(cell, cell.model.sharedModel.source);
    cell.model.setMetadata(MARK, true);
    setText(cell, "");
  });
  content.node.addEventListener("focusout", (event) => {
    const cell = cellOf(event);
    if (!prompts.has(cell) || !event.target.closest(".cm-content")) return;
    if (!cell.isDisposed && !cell.model.sharedModel.source) setText(cell, prompts.get(cell));
  });

  const mark = () => {
    for (const cell of content.widgets) cell.toggleClass("pdtext-writing", isForWriting(cell));
  };
  mark();
  content.model.cells.changed.connect(mark);
}

/** Jupyter shows an editor a frame later, and would lose the keys that come first. */
function focusEditor(cell) {
  cell.processMessage({ type: "update-request" });
  cell.editor?.focus();
  cell.editor?.setCursorPosition(cell.editor.getPositionAt(cell.model.sharedModel.source.length));
}

/** Add a cell of this type below the selected one, ready for typing. */
export async function addCell({ content }, cell_type) {
  const index = content.activeCellIndex + 1;
  const metadata = cell_type === "code" ? { trusted: true } : { [MARK]: true };
  content.model.sharedModel.insertCell(index, { cell_type, metadata });
  content.activeCellIndex = index;
  await content.scrollToItem(index);
  await content.activeCell.ready;
  content.mode = "edit";
  focusEditor(content.activeCell);
}

/** Delete the selected cell, and offer to bring it back. */
export function removeCell({ content }) {
  const [index, cell] = [content.activeCellIndex, content.activeCell.model.toJSON()];
  const shared = content.model.sharedModel;
  shared.deleteCell(index);
  const topic = `deleted ${cell.id}`;
  const start = cell.source.trim().split("\n")[0].slice(0, 30);
  tell(topic, start ? `Deleted the cell that began "${start}".` : "Deleted an empty cell.", {
    Undo() {
      if (!shared.cells.some(({ id }) => id === cell.id)) {
        shared.insertCell(Math.min(index, shared.cells.length), cell);
      }
      forget(topic);
    },
  });
}
