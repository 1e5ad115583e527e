"""Give each figure of the site four pictures: wide or narrow, and light or dark.

`figures.css` shows one of them, and a browser does not fetch a lazy image that is hidden.
A `<picture>` could not follow the reader's own choice of theme.
"""

import base64
import hashlib
from html import escape
from pathlib import Path
from typing import Any

from docutils import nodes
from myst_nb.core.render import MimeData, NbElementRenderer
from sphinx.application import Sphinx
from sphinx.util.osutil import relative_uri

# `execution` runs this before a page's own cells. A page with no figure imports nothing for it.
KERNEL_SETUP = """\
get_ipython().config.InlineBackend.figure_formats = set()
get_ipython().display_formatter.mimebundle_formatter.for_type_by_name(
    "matplotlib.figure",
    "Figure",
    lambda figure: __import__("pdtext.plots._variants", fromlist=["bundle"]).bundle(figure),
)"""
_render_image = NbElementRenderer.render_image


def keep_variants(renderer: NbElementRenderer, data: MimeData) -> list[nodes.Element]:
    images = _render_image(renderer, data)
    images[0]["variants"] = data.output_metadata.get("variants", {})
    return images


def show_variants(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    if app.builder.format != "html":
        return
    page = app.builder.get_target_uri(docname)
    for image in [image for image in doctree.findall(nodes.image) if image.get("variants")]:
        tags = [
            f'<img class="figure-{shape} figure-{theme}" loading="lazy"'
            f' src="{relative_uri(page, _write(app, file))}" alt="{escape(image.get("alt", ""))}"'
            f' width="{variant["width"]}" height="{variant["height"]}">'
            for shape, variant in image["variants"].items()
            for theme, file in variant["files"].items()
        ]
        image.replace_self(nodes.raw("", "".join(tags), format="html"))


def _write(app: Sphinx, file: str) -> str:
    content = base64.b64decode(file)
    name = f"_images/{hashlib.sha256(content).hexdigest()[:16]}.webp"
    path = Path(app.outdir, name)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content)
    return name


def setup(app: Sphinx) -> dict[str, Any]:
    NbElementRenderer.render_image = keep_variants
    app.connect("doctree-resolved", show_variants)
    app.add_css_file("figures.css")
    return {"parallel_read_safe": True}
