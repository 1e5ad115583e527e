// Where the reader is in the notebook: a link's target, or the place before a reload or Back.

const SETTLE_MS = [100, 400, 1000, 2000, 0];
const REMEMBER_AFTER_MS = 400;

let gestures = 0;
const count = () => {
  gestures += 1;
};
for (const type of ["wheel", "pointerdown", "keydown"]) {
  addEventListener(type, count, { capture: true, passive: true });
}

/** Return a function that says whether the reader has done anything since this call. */
export function watchReader() {
  const before = gestures;
  return () => gestures !== before;
}

/** Return the cell that has this id, or else the first that holds this text. */
export function cellAt({ content }, text) {
  const holds = ({ model }) => model.sharedModel.source.includes(text);
  return content.widgets.find(({ model }) => model.id === text) ?? content.widgets.find(holds);
}

/** Select a cell, and scroll to the part of it that `selector` names, if it has one. */
export async function reveal({ content }, cell, { block = "center", selector } = {}) {
  if (cell.isDisposed) return;
  const hasMoved = watchReader();
  content.mode = "command";
  const index = content.widgets.indexOf(cell);
  content.activeCellIndex = index;
  // The cells round it are typeset as they come into sight, and push it about.
  for (const pause of SETTLE_MS) {
    // Jupyter's scrollToCell would also focus the editor, and then take the focus away mid-word.
    if (!cell.inViewport) await content.scrollToItem(index, block).catch(console.warn);
    if (hasMoved() || cell.isDisposed) return;
    ((selector && cell.node.querySelector(selector)) || cell.node).scrollIntoView({ block });
    if (content.mode === "command") cell.node.focus({ preventScroll: true });
    await new Promise((resolve) => setTimeout(resolve, pause));
    if (hasMoved()) return;
  }
}

/** Go to the place that the address's history or its fragment names. Return whether one does. */
export function resume(panel) {
  const { cell: id } = history.state ?? {};
  const label = location.hash.slice(1);
  const cell = (id && cellAt(panel, id)) || (label && cellAt(panel, `id="${label}"`));
  const selector = id
    ? null
    : `[data-jupyter-id="${CSS.escape(label)}"], [id="${CSS.escape(label)}"]`;
  if (cell) reveal(panel, cell, { block: history.state?.block ?? "center", selector });
  return Boolean(cell);
}

/** Keep the reader's place in the browser's history, and follow the notebook's links to itself. */
export function track(panel) {
  const { content } = panel;
  const hasMoved = watchReader();
  const remember = () => {
    const { top, bottom } = content.node.getBoundingClientRect();
    const isInSight = (cell) => {
      const box = cell.node.getBoundingClientRect();
      return cell.inViewport && box.height > 0 && box.bottom > top + 40 && box.top < bottom;
    };
    const cell = [content.activeCell, ...content.widgets].find(isInSight);
    const block = cell === content.activeCell ? "center" : "start";
    if (cell && hasMoved()) history.replaceState({ cell: cell.model.id, block }, "");
  };
  let timer;
  const soon = () => {
    clearTimeout(timer);
    timer = setTimeout(remember, REMEMBER_AFTER_MS);
  };
  content.node.addEventListener("scroll", soon, true);
  content.activeCellChanged.connect(soon);

  const follow = (event) => {
    const target = event.target.closest("a[href]")?.getAttribute("href");
    if (!target) return;
    remember();
    if (!target.startsWith("#")) return;
    // Jupyter finds only a target that is already on screen.
    event.preventDefault();
    event.stopPropagation();
    history.pushState(null, "", target);
    resume(panel);
  };
  content.node.addEventListener("click", follow, true);
  addEventListener("popstate", () => resume(panel));
}
