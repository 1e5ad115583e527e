"""Offer each page's notebook at its foot, and the package that the notebooks need."""

import json
import os
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx

from pdtext._export import installing
from pdtext._export.notebooks import notebooks
from pdtext._pages.book import Book
from pdtext._site import wheel

FOLDER = "notebooks"
# downloads.js says why each notebook comes as a script too.
_SCRIPT = 'document.dispatchEvent(new CustomEvent("pdtext-notebook", {detail: %s}));\n'
_WHEEL_LINK = f"""<p>If that cell asks you to upload the package, this is the file:
<a href="../{installing.WHEEL}" download>{installing.WHEEL}</a></p>"""


class Notebooks:
    """Writes the exported notebooks under `_sources`, and names each to the template."""

    def __init__(self) -> None:
        self.names: dict[str, str] = {}

    def write(self, app: Sphinx, env: Any) -> None:
        if app.builder.format != "html":
            return
        book = Book(Path(app.srcdir), os.environ.get(installing.VARIABLE, ""))
        folder = Path(app.outdir, "_sources", FOLDER)
        folder.mkdir(parents=True, exist_ok=True)
        for name, content in notebooks(book).items():
            (folder / name).write_bytes(content)
            script = _SCRIPT % json.dumps(content.decode())
            (folder / f"{name}.js").write_text(script, encoding="ascii")
        self.names = {page.path: f"{FOLDER}/{page.stem}.ipynb" for page in book.pages}

    def offer(self, app: Sphinx, page: str, template: str, context: dict, tree: Any) -> None:
        if page in self.names:
            context["notebook"] = context["pathto"](f"_sources/{self.names[page]}", 1)


def link_to_wheel(app: Sphinx, doctree: nodes.document) -> None:
    for section in doctree.findall(nodes.section):
        if app.env.docname == app.config.root_doc and "run-it-yourself" in section["ids"]:
            section += nodes.raw("", _WHEEL_LINK, format="html")


def write_wheel(app: Sphinx, error: Exception | None) -> None:
    if error or app.builder.format != "html":
        return
    site = Path(app.outdir)
    for earlier in [*site.glob("pdtext-*.whl"), site / installing.POINTER]:
        earlier.unlink(missing_ok=True)
    address = os.environ.get(installing.VARIABLE, "")
    for name, content in wheel.for_the_site(Path(app.srcdir), address).items():
        (site / name).write_bytes(content)


def setup(app: Sphinx) -> dict[str, Any]:
    offered = Notebooks()
    app.connect("env-updated", offered.write)
    app.connect("html-page-context", offered.offer)
    app.connect("doctree-read", link_to_wheel)
    app.connect("build-finished", write_wheel)
    app.add_js_file("downloads.js", loading_method="defer")
    return {"parallel_read_safe": True}
