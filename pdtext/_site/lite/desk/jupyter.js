// Load Jupyter's single-notebook application, and hand it one notebook to show.

import { addressOf, ROOT, read } from "./site.js";
import { DATABASE } from "./store.js";
import { make } from "./strip.js";

const KERNEL = "@jupyterlite/pyodide-kernel-extension:kernel";
const KERNELSPEC = { name: "python", display_name: "Python", language: "python" };

/** Return the started application. `python` is the site's list of Pyodide and its own wheels. */
export async function launch(python) {
  const config = (await read("jupyter-lite.json"))["jupyter-config-data"];
  document.getElementById("jupyter-config-data").textContent = JSON.stringify({
    ...config,
    baseUrl: ROOT.pathname,
    fullStaticUrl: `${ROOT.pathname}build`,
    fullLabextensionsUrl: `${ROOT.pathname}extensions`,
    settingsUrl: `${ROOT.pathname}build/schemas`,
    contentsStorageName: DATABASE,
    litePluginSettings: {
      [KERNEL]: {
        pyodideUrl: new URL("loader.js", import.meta.url).href,
        disablePyPIFallback: true,
        loadPyodideOptions: { root: ROOT.href, python, packages: python.start },
      },
    },
  });
  document.head.append(make("script", { src: `${ROOT}build/notebooks/bundle.js` }));
  while (!window.jupyterapp) await new Promise((resolve) => setTimeout(resolve, 20));
  await window.jupyterapp.started;
  return window.jupyterapp;
}

/** Never resolves, but rejects when a script fails to load. Jupyter would only wait. */
export function failure() {
  return new Promise((_, reject) => {
    const onError = ({ target }) => {
      if (target.localName !== "script") return;
      reject(new Error(`${target.src.replace(ROOT.href, "")} did not download`));
    };
    addEventListener("error", onError, true);
  });
}

/** Show a notebook, and return its panel. Jupyter neither reads nor writes the stored one. */
export async function show(app, path, notebook) {
  const { contents } = app.serviceManager;
  const content = { ...notebook, metadata: { kernelspec: KERNELSPEC } };
  const last_modified = new Date().toISOString();
  const model = { path, name: path, type: "notebook", format: "json", writable: true };
  contents.get = async () => ({ ...model, last_modified, content });
  contents.listCheckpoints = contents.createCheckpoint = async () => [];
  // Jupyter would pass this focus to a cell once the first is typeset, which may be mid-word.
  const hide = (event) => event.target.matches(".jp-Notebook") && event.stopPropagation();
  addEventListener("focusin", hide, true);
  const options = { ref: "_noref" };
  const panel = await app.commands.execute("docmanager:open", {
    path,
    factory: "Notebook",
    options,
  });
  panel.context.save = async () => {};
  linkNotebooks(panel);
  await panel.context.ready;
  delete contents.get;
  panel.toolbar.hide();
  for (const bar of panel.parent.parent.children()) bar.setHidden(bar !== panel.parent);
  await panel.revealed;
  removeEventListener("focusin", hide, true);
  passFocusOn(panel);
  return panel;
}

/** Focus the selected cell once it is on the page, unless the focus has gone somewhere else. */
async function passFocusOn({ content }) {
  await content.activeCell?.ready;
  await new Promise(requestAnimationFrame);
  if (document.activeElement !== content.node) return;
  content.activeCell?.node.focus({ preventScroll: true });
}

/** Make a link to another notebook an ordinary link, to this page with that notebook. */
function linkNotebooks({ context, content }) {
  const { urlResolver } = context;
  const usual = urlResolver.getDownloadUrl.bind(urlResolver);
  urlResolver.getDownloadUrl = async (path) =>
    path.endsWith(".ipynb") ? addressOf(decodeURIComponent(path)) : usual(path);
  content.rendermime.linkHandler.handleLink = (anchor, path) => {
    if (path.endsWith(".ipynb")) anchor.target = "_self";
  };
}
