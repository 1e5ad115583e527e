"""Put the package on the site, for Colab and for a reader's own Jupyter."""

import os
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx

from pdtext._export import installing
from pdtext._site import wheel

_LINK = f"""<p>If that cell asks you to upload the package, this is the file:
<a href="../{installing.WHEEL}" download>{installing.WHEEL}</a></p>"""


def add_link(app: Sphinx, doctree: nodes.document) -> None:
    for section in doctree.findall(nodes.section):
        if app.env.docname == app.config.root_doc and "run-it-yourself" in section["ids"]:
            section += nodes.raw("", _LINK, format="html")


def write(app: Sphinx, error: Exception | None) -> None:
    if error or app.builder.format != "html":
        return
    site = Path(app.outdir)
    for earlier in [*site.glob("pdtext-*.whl"), site / installing.POINTER]:
        earlier.unlink(missing_ok=True)
    address = os.environ.get(installing.VARIABLE, "")
    for name, content in wheel.for_the_site(Path(app.srcdir), address).items():
        (site / name).write_bytes(content)


def setup(app: Sphinx) -> dict[str, Any]:
    app.connect("doctree-read", add_link)
    app.connect("build-finished", write)
    return {"parallel_read_safe": True}
