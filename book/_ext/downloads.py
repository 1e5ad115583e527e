"""Make the theme's download button give the notebook that `pdtext notebooks` writes."""

import json
import os
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx

from pdtext._export import installing
from pdtext._export.notebooks import notebooks
from pdtext._pages.book import Book

FOLDER = "notebooks"
# exercise_downloads.js says why each notebook comes as a script too.
_SCRIPT = 'document.dispatchEvent(new CustomEvent("pdtext-notebook", {detail: %s}));\n'


class Downloads:
    """Writes the notebooks under `_sources`, where the theme's button looks for them."""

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

    def offer(self, app: Sphinx, page: str, template: str, context: dict, doctree: Any) -> None:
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


def setup(app: Sphinx) -> dict[str, Any]:
    downloads = Downloads()
    app.connect("env-updated", downloads.write)
    # The theme makes its buttons at priority 501.
    app.connect("html-page-context", downloads.offer, priority=600)
    app.add_js_file("exercise_downloads.js", loading_method="defer")
    return {"parallel_read_safe": True}
