"""Complete the page of third-party software from what is installed, and copy the licences."""

import html
import json
import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import Any

from docutils import nodes
from html_fixes import raw
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.transforms.post_transforms import SphinxPostTransform
from sphinx.util.docutils import SphinxDirective
from sphinx.util.osutil import relative_uri

from pdtext._site.lite import app as lite_app

PAGE = "book/reference/notices"
TEXTS = "licences.txt"
_CARRIED = """django-static-mathjax sphinx pygments myst-nb jupyter-book sphinx-exercise
    sphinx-proof jupyterlite-core jupyterlite-pyodide-kernel ipywidgets jupyterlab-widgets comm
    psygnal anywidget python-flint"""
_FONTS = Path(__file__).parent.parent / "_static/fonts/LICENSE.txt"


@cache
def bundled() -> list[dict[str, str]]:
    """Return the JavaScript libraries inside JupyterLite and its extensions, by their own lists."""
    lists = [text for name, text in lite_app.lab().items() if name.endswith("-licenses.json")]
    return [library for text in lists for library in json.loads(text)["packages"]]


class Bundled(SphinxDirective):
    def run(self) -> list[nodes.Node]:
        names = defaultdict(set)
        for library in bundled():
            names[library["licenseId"].strip("()")].add(library["name"])
        rows = "".join(
            f"<p><b>{html.escape(licence)}:</b> {html.escape(', '.join(sorted(group)))}</p>"
            for licence, group in sorted(names.items())
        )
        summary = f"The {sum(map(len, names.values()))} JavaScript libraries in Jupyter's files"
        # These paths hold the versions, so the page is read again after an upgrade.
        for package in _CARRIED.split():
            self.env.note_dependency(str(next(_files(package, "METADATA")).locate()))
        return [raw(f"<details><summary>{summary}</summary>{rows}</details>")]


class TextsLink(SphinxDirective):
    def run(self) -> list[nodes.Node]:
        link = f'<a href="{relative_uri(self.env.docname, TEXTS)}">{TEXTS}</a>'
        return [raw(f"<p>{link} has the licences and notices that come with the packages.</p>")]


class NotInPrint(SphinxPostTransform):
    """The PDF carries none of this software."""

    default_priority = 400
    formats = ("latex",)

    def run(self, **kwargs: Any) -> None:
        for page in list(self.document.findall(addnodes.start_of_file)):
            if page["docname"] == PAGE:
                page.parent.remove(page)


def write_texts(app: Sphinx, error: Exception | None) -> None:
    if error or app.builder.format != "html":
        return
    holders = defaultdict(list, {_FONTS.read_text("utf-8"): ["Source Serif 4 and Source Sans 3"]})
    for package in _CARRIED.split():
        for file in _files(package, "LICENSE|COPYING"):
            text = file.read_binary().decode(errors="replace")
            holders[text].append(f"{package} {metadata.version(package)}: {file}")
    for library in bundled():
        text = library["extractedText"] or f"{library['licenseId']}. It came with no text."
        holders[text].append(f"{library['name']} {library['versionInfo']}")
    rule = "=" * 72
    lines = [line for text, names in holders.items() for line in (rule, *names, rule, text, "")]
    # The mark at the start tells a browser the encoding, whatever the server says.
    Path(app.outdir, TEXTS).write_bytes("\n".join(lines).encode("utf-8-sig"))


def _files(package: str, pattern: str) -> Iterator[metadata.PackagePath]:
    return (file for file in metadata.files(package) or () if re.search(pattern, file.name))


def setup(app: Sphinx) -> dict[str, Any]:
    app.add_directive("bundled-software", Bundled)
    app.add_directive("licence-texts", TextsLink)
    app.add_post_transform(NotInPrint)
    app.connect("build-finished", write_texts)
    return {"parallel_read_safe": True}
