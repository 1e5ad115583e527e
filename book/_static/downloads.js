// Make the link to the notebook save it from a file:// page too.

(() => {
  const link = document.getElementById("pdtext-download");
  if (!link || location.protocol !== "file:") return;

  // A file:// page may neither fetch nor download its neighbours, but it may run them. So the
  // build also wraps each notebook in a script, which hands over the text in this event.
  document.addEventListener("pdtext-notebook", ({ detail }) => {
    const copy = document.createElement("a");
    copy.href = URL.createObjectURL(new Blob([detail], { type: "application/x-ipynb+json" }));
    copy.download = link.pathname.split("/").pop();
    copy.click();
  });
  link.addEventListener("click", (event) => {
    event.preventDefault();
    const script = document.createElement("script");
    script.src = `${link.href}.js`;
    document.head.append(script);
  });
})();
