"""Correct the HTML that Sphinx and Jupyter Book write."""

import re
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.writers.html5 import HTML5Translator

_WIDGET_STATE = "application/vnd.jupyter.widget-state+json"
_PUNCTUATION = re.compile(r"[.,;:?!)]+|-\w+")
_FORMULA_AND_MARK = re.compile(rf'<span class="math inline">[^<]*</span>(?:{_PUNCTUATION.pattern})')


def drop_kernel_assets(
    app: Sphinx, pagename: str, template: str, context: dict[str, Any], doctree: nodes.document
) -> None:
    """Drop Thebe, which Jupyter Book always adds, and the widget state that only Jupyter reads."""
    for key in ("script_files", "css_files"):
        context[key][:] = [asset for asset in context[key] if not _needs_kernel(asset)]


def _needs_kernel(asset: Any) -> bool:
    if asset.attributes.get("type") == _WIDGET_STATE:
        return True
    return "thebe" in f"{asset.filename} {asset.attributes.get('body', '')}".lower()


def join_punctuation(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    """Keep punctuation on the line of the formula that it follows."""
    if app.builder.format != "html":
        return
    for formula in list(doctree.findall(nodes.math)):
        parent = formula.parent
        index = parent.index(formula)
        after = parent[index + 1] if index + 1 < len(parent) else None
        if isinstance(after, nodes.Text) and (mark := _PUNCTUATION.match(after)):
            pair = nodes.inline("", "", formula, nodes.Text(mark[0]), classes=["unbroken"])
            parent[index : index + 2] = [pair, nodes.Text(after[mark.end() :])]


def with_punctuation_joined(html: str) -> str:
    """Do what `join_punctuation` does, for HTML that has not been through Sphinx."""
    return _FORMULA_AND_MARK.sub(r'<span class="unbroken">\g<0></span>', html)


def visit_citation(translator: HTML5Translator, node: nodes.citation) -> None:
    """Mark an entry of the bibliography as a list item: docutils gives it a deprecated role."""
    HTML5Translator.visit_citation(translator, node)
    translator.body[-1] = translator.body[-1].replace('role="doc-biblioentry"', 'role="listitem"')


def setup(app: Sphinx) -> dict[str, Any]:
    app.connect("html-page-context", drop_kernel_assets, priority=900)
    app.connect("doctree-resolved", join_punctuation)
    visitors = (visit_citation, HTML5Translator.depart_citation)
    app.add_node(nodes.citation, override=True, html=visitors)
    return {"parallel_read_safe": True}
