// The kernel's worker takes this for Pyodide. It loads the real one, and fails if any of it is
// missing: Pyodide itself would wait for ever, or go on without the package.

const PATIENCE_MS = 30_000;

export async function loadPyodide({ root, python, ...options }) {
  const home = new URL(python.pyodide, root);
  const plainFetch = globalThis.fetch;
  const missing = (url) => {
    const { host, pathname } = new URL(url, root);
    return new Error(`${pathname.split("/").pop()} did not download from ${host}`);
  };
  let fail;
  const failure = new Promise((_, reject) => {
    fail = (url) => reject(missing(url));
  });
  globalThis.fetch = (url, ...rest) => {
    const pending = plainFetch(url, ...rest);
    pending
      .then((response) => (response.ok ? response.clone().blob() : Promise.reject()))
      .catch(() => fail(url));
    return pending;
  };

  async function load() {
    const signal = AbortSignal.timeout(PATIENCE_MS);
    const lockFile = new URL("pyodide-lock.json", home);
    // The lock is joined here, so that Pyodide's checksums come from Pyodide and not from the build.
    const lock = await fetch(lockFile, { cache: "no-cache", signal })
      .then((response) => response.json())
      .catch(() => Promise.reject(missing(lockFile)));
    for (const [name, entry] of Object.entries(python.packages)) {
      lock.packages[name] = { ...entry, file_name: new URL(entry.file_name, root).href };
    }
    const helper = await (await fetch(new URL("kernel.json", import.meta.url))).json();
    const script = new URL("pyodide.mjs", home);
    const real = await import(script).catch(() => Promise.reject(missing(script)));
    const places = { indexURL: home.href, packageBaseUrl: home.href, lockFileContents: lock };
    const pyodide = await real.loadPyodide({ ...options, ...places });
    const library = pyodide.runPython("__import__('sysconfig').get_path('purelib')");
    pyodide.FS.mkdir(`${library}/_pdtext_kernel`);
    for (const [name, text] of Object.entries(helper)) {
      pyodide.FS.writeFile(`${library}/_pdtext_kernel/${name}`, text);
    }
    return pyodide;
  }

  try {
    return await Promise.race([failure, load()]);
  } finally {
    globalThis.fetch = plainFetch;
  }
}
