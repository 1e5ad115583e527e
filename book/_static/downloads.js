// Make the download button save the notebook, where a browser would show its JSON in a new tab.

(() => {
  const link = document.querySelector("a.btn-download-notebook-button");
  if (!link) return;
  link.download = link.pathname.split("/").pop();
  link.removeAttribute("target");
  if (location.protocol !== "file:") return;

  // A file:// page may neither fetch nor download its neighbours, but it may run them. So the
  // build also wraps each notebook in a script, which hands over the text in this event.
  document.addEventListener("pdtext-notebook", ({ detail }) => {
    const copy = document.createElement("a");
    copy.href = URL.createObjectURL(new Blob([detail], { type: "application/x-ipynb+json" }));
    copy.download = link.download;
    copy.click();
  });
  link.addEventListener("click", (event) => {
    event.preventDefault();
    const script = document.createElement("script");
    script.src = `${link.href}.js`;
    document.head.append(script);
  });
})();
