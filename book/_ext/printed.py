"""Lay the book out for LaTeX: parts, appendices, boxes, and the paper's equation numbers."""

import re
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.transforms.post_transforms import SphinxPostTransform
from sphinx_exercise.nodes import exercise_enumerable_node, is_exercise_node
from sphinx_proof.nodes import proof_node

UNNUMBERED = r"\setcounter{secnumdepth}{-1}"
# The classes of the boxes whose answers go to the back, besides exercises.
QUESTIONS = {"pdtext-quick", "pdtext-rehearsal"}
_LETTERED = r"\appendix\renewcommand{\thefigure}{\thechapter.\arabic{figure}}"
_OPENING = {"Appendices": _LETTERED, "Reference": UNNUMBERED}
_RESULTS = ("theorem", "lemma", "proposition", "corollary", "definition")


def latex(text: str) -> nodes.raw:
    return nodes.raw("", f"\n{text}\n", format="latex")


def command(name: str, argument: list[nodes.Node]) -> nodes.inline:
    """Return a LaTeX command whose last argument is text, with any mathematics in it."""
    start, end = (nodes.raw("", text, format="latex") for text in (f"\n{name}{{", "}\n"))
    return nodes.inline("", "", start, *argument, end)


def ruled(kind: str, title: list[nodes.Node], content: list[nodes.Node]) -> nodes.container:
    """Return a box of one of the kinds in ruled.sty. A proof has no title."""
    heading = [command(r"\boxtitle", title)] if title else []
    start, end = latex(rf"\begin{{ruled}}{{{kind}}}"), latex(r"\end{ruled}")
    return nodes.container("", start, *heading, *content, end)


class Parts(SphinxPostTransform):
    """Make the home page a preface, and each group in the table of contents a part."""

    default_priority = 700
    formats = ("latex",)

    def run(self, **kwargs: Any) -> None:
        home = self.document.next_node(nodes.section)
        groups = [
            node for node in home.findall(nodes.compound) if "toctree-wrapper" in node["classes"]
        ]
        for group in groups:
            group.parent.remove(group)
        # Sphinx would number each of these as a chapter.
        for section in reversed(list(home.findall(nodes.section, include_self=False))):
            level = "section" if section.parent is home else "subsection"
            section.replace_self([latex(rf"\{level}*{{{section[0].astext()}}}"), *section[1:]])
        home.insert(1, latex(r"\chapter*{Where does the walk end?}\markboth{}{}"))

        subtrees = self.config.external_site_map.root.subtrees
        for group, subtree in zip(groups, subtrees, strict=True):
            home += latex(_OPENING.get(subtree.caption, "") + rf"\bookpart{{{subtree.caption}}}")
            home += group
            for page in group.findall(addnodes.start_of_file):
                # LaTeX writes "Appendix A" by itself.
                title = page.next_node(nodes.title)
                if isinstance(title[0], nodes.Text):
                    title[0] = nodes.Text(re.sub(r"^Appendix [A-Z]: ", "", title[0]))


class Displays(SphinxPostTransform):
    """Tag each equation with its own number, and shrink one that is wider than the page."""

    default_priority = 800
    formats = ("latex",)

    def run(self, **kwargs: Any) -> None:
        for block in list(self.document.findall(nodes.math_block)):
            if block["nowrap"]:
                continue
            formula = "\n".join(filter(str.strip, block.astext().splitlines()))
            tag = ""
            if block.get("label"):
                label = f"equation:{block['docname']}:{block['label']}"
                tag = rf"\tag{{{block['number']}}}\label{{{label}}}"
            place = f"{Path(block.source or '').name}:{block.line}"
            box = rf"\fitted{{{place}}}{{{block.get('number') or ''}}}{{{formula}}}"
            display = rf"\begin{{equation*}}{box}{tag}\end{{equation*}}"
            block.replace_self(nodes.math_block(display, display, nowrap=True))


class Results(SphinxPostTransform):
    """Number and label theorems and exercises, which their extensions leave bare in LaTeX."""

    default_priority = 750
    formats = ("latex",)

    def run(self, **kwargs: Any) -> None:
        for page in self.document.findall(addnodes.start_of_file):
            for node in list(page.findall(nodes.Element)):
                if isinstance(node, proof_node):
                    node.replace_self(_proof(node[0].children))
                elif "realtype" in node:
                    node.replace_self(self.numbered(node, page["docname"]))
                elif isinstance(node, exercise_enumerable_node):
                    node.insert(1, _label(page["docname"], node))
        # LaTeX has no counter for exercises, so keep the number that Sphinx worked out.
        for link in list(self.document.findall(addnodes.number_reference)):
            target = {key: link[key] for key in ("refid", "refuri") if key in link}
            link.replace_self(nodes.reference("", link.astext(), internal=True, **target))

    def numbered(self, result: nodes.Element, docname: str) -> nodes.container:
        number = self.env.toc_fignumbers[docname][result["countertype"]][result["label"]]
        name = nodes.Text(f"{result['realtype'].title()} {'.'.join(map(str, number))}")
        title, statement = result.children
        kind = "result" if result["realtype"] in _RESULTS else "aside"
        return ruled(kind, [name, *title.children], [_label(docname, result), *statement.children])


class Boxes(SphinxPostTransform):
    """Rule the questions and asides. Sphinx's own boxes cannot both nest and break."""

    # After the hints and solutions have left their boxes.
    default_priority = 770
    formats = ("latex",)

    def run(self, **kwargs: Any) -> None:
        for box in list(self.document.findall(nodes.Admonition)):
            # Sphinx counts an entry of the API as an admonition.
            if isinstance(box, addnodes.desc):
                continue
            kind = "warning" if isinstance(box, nodes.warning) else "aside"
            if is_exercise_node(box) or QUESTIONS & set(box["classes"]):
                kind = "question"
            titled = isinstance(box[0], nodes.title)
            title = box.pop(0).children if titled else [nodes.Text(box.tagname.title())]
            box.replace_self(ruled(kind, title, box.children))


def _proof(content: list[nodes.Node]) -> nodes.container:
    first, last = content[0], content[-1]
    # sphinx_proof opens the first paragraph with the word, in plain text.
    first[:1] = [nodes.emphasis(text="Proof."), nodes.Text(first[0].removeprefix("Proof."))]
    if isinstance(last, nodes.paragraph):
        last += nodes.raw("", r"\proofsquare", format="latex")
        return ruled("proof", [], content)
    # A blank line here would widen the gap above a display.
    keep = nodes.raw("", r"\keepsquare ", format="latex")
    return ruled("proof", [], [*content[:-1], keep, last, latex(r"\proofsquare")])


def _label(docname: str, node: nodes.Element) -> nodes.raw:
    return latex(rf"\label{{{docname}:{node['label']}}}")


def setup(app: Sphinx) -> dict[str, Any]:
    for transform in (Parts, Results, Boxes, Displays):
        app.add_post_transform(transform)
    return {"parallel_read_safe": True}
