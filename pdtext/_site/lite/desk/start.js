// Load the desk, or say why it cannot be loaded.

(() => {
  const part = (name) => document.getElementById(`pdtext-${name}`);

  if (location.protocol === "file:") {
    const name = new URLSearchParams(location.search).get("path") ?? "00-home.ipynb";
    part("notebook").href = `../files/${encodeURIComponent(name)}`;
    part("starting").hidden = true;
    part("file").hidden = part("instead").hidden = false;
    return;
  }
  import("./desk.js").catch((error) => {
    part("refusal").textContent =
      `Python cannot start, because part of this page did not load (${error.message}). ` +
      "Check the network, and reload this page. Your saved work is safe.";
    part("starting").hidden = true;
    part("refusal").hidden = false;
    // The shelf needs few files, so it may still be had.
    import("./shelf.js").then(({ showInPage }) => showInPage(), console.warn);
  });
})();
