"""Offer each page's notebook from the download button, and the package that the notebooks need."""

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
    """Writes the exported notebooks under `_sources`, where the theme's button looks for them."""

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

    def add_button(self, app: Sphinx, page: str, template: str, context: dict, tree: Any) -> None:
        """Put the notebook first in the page's download menu."""
        for group in context.get("header_buttons", []):
            if group.get("label") == "download-buttons" and page in self.names:
                button = {
                    "type": "link",
                    "url": context["pathto"](f"_sources/{self.names[page]}", 1),
                    "text": ".ipynb",
                    "icon": "fas fa-code",
                    "tooltip": "Download this page as a notebook",
                    "label": "download-notebook-button",
                }
                others = [b for b in group["buttons"] if b["label"] != button["label"]]
                group["buttons"] = [button, *others]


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
    # The theme makes its buttons at priority 501.
    app.connect("html-page-context", offered.add_button, priority=600)
    app.connect("doctree-read", link_to_wheel)
    app.connect("build-finished", write_wheel)
    app.add_js_file("downloads.js", loading_method="defer")
    return {"parallel_read_safe": True}
