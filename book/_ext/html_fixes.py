"""Correct the HTML that Sphinx and Jupyter Book write."""

import re
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.writers.html5 import HTML5Translator
from sphinx_proof.nodes import proof_node

_PUNCTUATION = re.compile(r"[.,;:?!)]+|-\w+")
_FORMULA_AND_MARK = re.compile(rf'<span class="math inline">[^<]*</span>(?:{_PUNCTUATION.pattern})')
_CODE = re.compile(r"(?<=<pre><span></span>).*(?=</pre>)", re.DOTALL)


def raw(markup: str) -> nodes.raw:
    return nodes.raw("", markup, format="html")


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


def mark_proofs(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    """Set "Proof." in italics, and drop the ids that every proof or solution would share."""
    if app.builder.format != "html":
        return
    for proof in doctree.findall(proof_node):
        proof[0]["ids"] = [id for id in proof[0]["ids"] if id != "proof"]
        opening = proof.next_node(nodes.paragraph)
        opening[:1] = [nodes.emphasis(text="Proof."), nodes.Text(opening[0].removeprefix("Proof."))]
    for section in doctree.findall(nodes.section):
        if not isinstance(section.parent, nodes.section | nodes.document):
            section["ids"] = [id for id in section["ids"] if not id.endswith("-content")]


def _hanging(line: re.Match) -> str:
    text = re.sub("<[^>]*>", "", line[0])
    indent = len(text) - len(text.lstrip(" "))
    return f'<span class="code-line" style="--indent:{indent}ch">{line[0]}</span>'


class Translator(HTML5Translator):
    def visit_literal_block(self, node: nodes.literal_block) -> None:
        """Tell the style sheet each line's indent, so that it can wrap further in than that."""
        try:
            super().visit_literal_block(node)
        finally:  # Sphinx writes the whole block, and then raises SkipNode.
            self.body[-1] = _CODE.sub(lambda code: re.sub(".+", _hanging, code[0]), self.body[-1])

    def visit_citation(self, node: nodes.citation) -> None:
        """Mark an entry of the bibliography as a list item: docutils' role is deprecated."""
        super().visit_citation(node)
        self.body[-1] = self.body[-1].replace('role="doc-biblioentry"', 'role="listitem"')

    def add_permalink_ref(self, node: nodes.Element, title: str) -> None:
        """Keep these links, which show under a mouse, off a fold's bar and out of Tab's way."""
        if node["ids"] and not node.get("folded"):
            link = f'class="headerlink" href="#{node["ids"][0]}" title="{title}"'
            self.body.append(f'<a {link} tabindex="-1" aria-hidden="true">#</a>')


def setup(app: Sphinx) -> dict[str, Any]:
    app.connect("doctree-resolved", join_punctuation)
    app.connect("doctree-resolved", mark_proofs)
    app.set_translator("html", Translator)
    return {"parallel_read_safe": True}
