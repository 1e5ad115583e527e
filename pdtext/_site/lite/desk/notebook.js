// A notebook as plain data: how one is read, and the form in which it is compared and kept.

const WIDGET = "application/vnd.jupyter.widget-view+json";
const CELL_TYPES = ["code", "markdown", "raw"];
const STAND_IN = {
  output_type: "display_data",
  data: {
    "text/html": '<div class="pdtext-stand-in"><p>Run this cell for the live figure.</p></div>',
  },
  metadata: {},
};

export const joined = (text) => [text ?? ""].flat().join("");
export const isWidget = (output) => Boolean(output.data?.[WIDGET]);
export const isVerdict = (output) => joined(output.data?.["text/html"]).includes("pdtext-verdict");
export const isSame = (a, b) => JSON.stringify(a) === JSON.stringify(b);
// getRandomValues, unlike randomUUID, also works on a classroom's plain HTTP.
export const newId = () => crypto.getRandomValues(new Uint32Array(2)).join("-");

/** Return the notebook in a file's bytes, or null. Windows may have changed their encoding. */
export function parse(bytes) {
  for (const encoding of ["utf-8", "utf-16le", "utf-16be", "windows-1252"]) {
    try {
      return tidy(JSON.parse(new TextDecoder(encoding, { fatal: true }).decode(bytes)));
    } catch {}
  }
  return null;
}

/** Return a copy in which each cell has an id of its own, or null if this is no notebook. */
export function tidy(notebook) {
  if (notebook?.nbformat !== 4 || !Array.isArray(notebook.cells)) return null;
  if (!notebook.cells.every((cell) => CELL_TYPES.includes(cell?.cell_type))) return null;
  const ids = new Set();
  const cells = notebook.cells.map((cell, index) => {
    // Every tab must give a cell the same id.
    let id = cell.id || `cell-${index + 1}`;
    while (ids.has(id)) id += "-2";
    ids.add(id);
    const tidied = { ...cell, id, source: joined(cell.source), metadata: cell.metadata ?? {} };
    if (cell.cell_type !== "code") return tidied;
    const outputs = withoutWidgets(cell.outputs ?? []);
    return { ...tidied, outputs, execution_count: cell.execution_count ?? null };
  });
  const nbformat_minor = Math.max(5, notebook.nbformat_minor ?? 0);
  return { ...notebook, cells, metadata: notebook.metadata ?? {}, nbformat_minor };
}

/** A widget dies with its Python, and Jupyter would then wait for it for ever. */
export function withoutWidgets(outputs) {
  return outputs.flatMap((output, index) => {
    if (!isWidget(output)) return [output];
    const hasStandIn = joined(outputs[index - 1]?.data?.["text/html"]).includes("pdtext-stand-in");
    const isProgressBar = /^\s*\d+%\|/.test(joined(output.data["text/plain"]));
    return hasStandIn || isProgressBar ? [] : [STAND_IN];
  });
}
