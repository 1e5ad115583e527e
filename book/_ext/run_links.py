"""Link each page, each `interact` cell and each programming exercise to Python in the browser."""

import html
from pathlib import Path
from typing import Any
from urllib.parse import urlencode

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util.osutil import relative_uri
from sphinx_exercise.nodes import is_exercise_node

from pdtext._pages.book import contents
from pdtext._site import lite
from pdtext._site.lite import app as lite_app
from pdtext._site.lite import folder
from pdtext.exercises import _bank
from pdtext.exercises._judges import Function, Sampler

_NOTE = "Nothing to install. The first start downloads about 60\N{NO-BREAK SPACE}MB."
_LINK = f"""<p class="pdtext-run-line"><a class="pdtext-run" href="{{href}}">{{words}}</a>
<span>{_NOTE}</span></p>"""


def add_links(app: Sphinx, doctree: nodes.document) -> None:
    docname = app.env.docname
    stem = {path: stem for path, _, stem in contents(Path(app.srcdir))}.get(docname)
    cells = [node for node in doctree.findall(nodes.container) if "cell" in node["classes"]]
    if not (stem and cells):
        return
    lab = relative_uri(f"{docname}.html", f"{lite.FOLDER}/lab/index.html")

    def link(words: str, **query: str) -> nodes.raw:
        href = html.escape(f"{lab}?{urlencode(query)}")
        return nodes.raw("", _LINK.format(href=href, words=words), format="html")

    doctree["run_link"] = f"{lab}?{urlencode({'path': f'{stem}.ipynb'})}"
    for count, cell in enumerate([cell for cell in cells if "interact(" in cell.astext()], 1):
        cell["ids"].append(anchor := f"sliders-{count}")
        line = next(line for line in cell.astext().splitlines() if "interact(" in line)
        query = {"path": f"{stem}.ipynb", "at": line, "back": f"{docname}.html#{anchor}"}
        _after(cell, link("Move these sliders in your browser", **query))
    for exercise in doctree.findall(is_exercise_node):
        if _wants_python(exercise):
            query = {
                "path": f"{stem}-worksheet.ipynb",
                "at": f"{exercise['label']}-answer",
                "back": f"{docname}.html#{exercise['label']}",
            }
            content = exercise.next_node(nodes.section)
            hints = (i for i, child in enumerate(content) if isinstance(child, nodes.hint))
            content.insert(next(hints, len(content)), link("Open the worksheet", **query))


def offer(app: Sphinx, page: str, template: str, context: dict[str, Any], doctree: Any) -> None:
    """Give the theme the link that runs the whole page."""
    context |= {"run_link": doctree and doctree.get("run_link"), "run_note": _NOTE}


def _wants_python(exercise: nodes.Element) -> bool:
    if isinstance(_bank.find(exercise["label"]), Function | Sampler):
        return True
    listings = exercise.findall(nodes.literal_block)
    return bool({"program", "experiment"} & set(exercise["classes"])) or any(listings)


def _after(node: nodes.Element, new: nodes.Node) -> None:
    node.parent.insert(node.parent.index(node) + 1, new)


def explain_absence(app: Sphinx, error: Exception | None) -> None:
    """If the site has no Python for the browser, give the links a page that says so."""
    target = Path(app.outdir, lite.FOLDER)
    if app.builder.format == "html" and not target.exists():
        folder.write(target, lite_app.start_page())


def setup(app: Sphinx) -> dict[str, Any]:
    app.connect("doctree-read", add_links, priority=600)
    app.connect("build-finished", explain_absence)
    app.connect("html-page-context", offer)
    return {"parallel_read_safe": True}
