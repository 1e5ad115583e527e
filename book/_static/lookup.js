// The top bar's look-ups: keys that lead to the search, and the dialog of symbols.

(() => {
  const folder = new URL(".", document.currentScript.src);
  const symbols = document.getElementById("pdtext-symbols");
  let dialog;

  function load(name, properties) {
    const node = document.head.appendChild(Object.assign(document.createElement(name), properties));
    return new Promise((resolve, reject) => {
      node.onload = () => resolve(node);
      node.onerror = reject;
    });
  }

  // Left where it is, the focus returns to the reader's answer box when the dialog closes.
  symbols?.addEventListener("mousedown", (event) => {
    if (document.activeElement !== document.body) event.preventDefault();
  });
  symbols?.setAttribute("aria-haspopup", "dialog");
  symbols?.addEventListener("click", (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    // The query keeps the browser from answering with its copy from an earlier build.
    dialog ??= Promise.all([
      load("script", { src: `${folder}symbols.js?${Date.now()}` }),
      load("link", { rel: "stylesheet", href: `${folder}symbols.css?${Date.now()}` }),
    ]);
    dialog.then(
      ([script]) => script.show(),
      () => location.assign(symbols.href),
    );
  });

  addEventListener("keydown", (event) => {
    const command = event.ctrlKey || event.metaKey;
    const isShortcut = command ? event.key === "k" : event.key === "/";
    const [target] = event.composedPath();
    const inBox = target.isContentEditable || target.matches?.("input, textarea, select");
    if (!isShortcut || inBox || event.defaultPrevented) return;
    event.preventDefault();
    const box = document.getElementById("search-box");
    if (box) {
      box.focus();
      box.select();
    } else location.assign(document.getElementById("pdtext-search").href);
  });
})();
