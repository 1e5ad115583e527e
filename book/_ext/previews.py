"""Let a reference to an equation, a theorem or a figure show its target in place.

The previews are cut from a page's HTML as it is written, so the two cannot disagree. They go
in a script beside the page, since a page opened from a file may load a script and nothing else.
"""

import json
from pathlib import Path
from typing import Any

from bs4 import BeautifulSoup, SoupStrainer, Tag
from docutils import nodes
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment


def target_ids(env: BuildEnvironment) -> set[str]:
    """Return the id of every equation, theorem and figure in the book."""
    equations = {nodes.make_id(f"equation-{label}") for label in env.get_domain("math").equations}
    figures = {id for page in env.toc_fignumbers.values() for id in page.get("figure", ())}
    return equations | figures | set(getattr(env, "proof_list", ()))


def mark_references(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    if app.builder.format != "html":
        return
    ids = target_ids(app.env)
    for link in doctree.findall(nodes.reference):
        anchor = link.get("refid") or link.get("refuri", "").partition("#")[2]
        if anchor in ids and ("refid" in link or link.get("internal")):
            link["classes"].append("has-preview")


def write_previews(
    app: Sphinx, pagename: str, template: str, context: dict[str, Any], doctree: nodes.document
) -> None:
    if doctree is None:
        return
    ids = target_ids(app.env)
    is_target = {"id": lambda id: id in ids}
    found = BeautifulSoup(context["body"], "html.parser", parse_only=SoupStrainer(**is_target))
    previews = {target["id"]: target for target in found.find_all(**is_target)}
    for part in found.find_all():
        _make_inert(part)
    for permalink in found.select(".headerlink"):
        permalink.decompose()
    path = Path(app.outdir, f"{pagename}.previews.js")
    if previews:
        path.parent.mkdir(parents=True, exist_ok=True)
        script = f"document.currentScript.previews = {json.dumps(previews, default=str)};\n"
        path.write_text(script, encoding="ascii")
    else:
        path.unlink(missing_ok=True)


def _make_inert(part: Tag) -> None:
    """Remove the id, which the page may hold too, and the class that opens a preview."""
    del part["id"]
    if classes := part.get("class"):
        part["class"] = [name for name in classes if name != "has-preview"]


def setup(app: Sphinx) -> dict[str, Any]:
    app.connect("doctree-resolved", mark_references)
    app.connect("html-page-context", write_previews)
    app.add_css_file("previews.css")
    app.add_js_file("previews.js", loading_method="defer")
    return {"parallel_read_safe": True}
