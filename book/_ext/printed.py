"""Lay the book out for LaTeX: parts, lettered appendices, and the paper's equation numbers."""

import re
from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.transforms.post_transforms import SphinxPostTransform
from sphinx_exercise.nodes import exercise_enumerable_node, is_exercise_node
from sphinx_proof.nodes import proof_node

UNNUMBERED = r"\setcounter{secnumdepth}{-1}"
_END_OF_PROOF = r"\par\nopagebreak\hfill$\square$\par"
# This keeps a box's title from standing alone at the foot of a page.
ROOM = r"\needspace{7\baselineskip}"
_LETTERED = r"\appendix\renewcommand{\thefigure}{\thechapter.\arabic{figure}}"
_FRAMED = (nodes.Admonition, nodes.literal_block)
_OPENING = {"Appendices": _LETTERED, "Reference": UNNUMBERED}


def latex(text: str) -> nodes.raw:
    return nodes.raw("", f"\n{text}\n", format="latex")


def command(name: str, argument: list[nodes.Node]) -> nodes.inline:
    """Return a LaTeX command whose last argument is text, with any mathematics in it."""
    start, end = (nodes.raw("", text, format="latex") for text in (f"\n{name}{{", "}\n"))
    return nodes.inline("", "", start, *argument, end)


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
            tag, width = "", r"\linewidth"
            if block.get("label"):
                label = f"equation:{block['docname']}:{block['label']}"
                tag, width = rf"\tag{{{block['number']}}}\label{{{label}}}", r"0.9\linewidth"
            box = rf"\adjustbox{{max width={width}}}{{$\displaystyle {formula}$}}"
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
                    node.replace_self([*node[0].children, latex(_END_OF_PROOF)])
                elif "realtype" in node:
                    self.number(node, page["docname"])
                elif isinstance(node, exercise_enumerable_node):
                    node.parent.insert(node.parent.index(node), _anchor(page["docname"], node))
        # LaTeX has no counter for exercises, so keep the number that Sphinx worked out.
        for link in list(self.document.findall(addnodes.number_reference)):
            target = {key: link[key] for key in ("refid", "refuri") if key in link}
            link.replace_self(nodes.reference("", link.astext(), internal=True, **target))

    def number(self, result: nodes.Element, docname: str) -> None:
        number = self.env.toc_fignumbers[docname][result["countertype"]][result["label"]]
        name = f"{result['realtype'].title()} {'.'.join(map(str, number))}"
        title, statement = result.children
        box = nodes.admonition("", nodes.title("", name, *title.children), *statement.children)
        index = result.parent.index(result)
        result.parent[index : index + 1] = [_anchor(docname, result), box]


class Passages(SphinxPostTransform):
    """Unframe an aside that is folded or holds boxes: a nested frame cannot break across pages."""

    # After the hints and solutions have left their boxes.
    default_priority = 770
    formats = ("latex",)

    def run(self, **kwargs: Any) -> None:
        for box in list(self.document.findall(nodes.Admonition)):
            inner = box.next_node(lambda node: isinstance(node, _FRAMED))
            # Sphinx counts an entry of the API as an admonition.
            aside = not (is_exercise_node(box) or isinstance(box, addnodes.desc))
            if not (aside and (inner or "dropdown" in box["classes"])):
                continue
            titled = isinstance(box[0], nodes.title)
            title = box.pop(0).children if titled else [nodes.Text(box.tagname.title())]
            parts = [command(r"\begin{passage}", title), *box.children, latex(r"\end{passage}")]
            box.replace_self(nodes.container("", *parts))


def _anchor(docname: str, node: nodes.Element) -> nodes.raw:
    return latex(rf"{ROOM}\phantomsection\label{{{docname}:{node['label']}}}")


def setup(app: Sphinx) -> dict[str, Any]:
    for transform in (Parts, Results, Passages, Displays):
        app.add_post_transform(transform)
    return {"parallel_read_safe": True}
