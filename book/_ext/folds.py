"""Fold the site's optional sections, and its boxes of class `dropdown`, into HTML's own `details`.

An optional section's heading starts with "Optional:", and a comment `% holds: ...` follows it.
"""

import html
from typing import Any

from docutils import nodes
from html_fixes import raw
from sphinx.application import Sphinx
from sphinx.transforms.post_transforms import SphinxPostTransform
from sphinx.util import logging
from sphinx.writers.html5 import HTML5Translator
from sphinx_exercise.nodes import is_solution_node

logger = logging.getLogger(__name__)

OPTIONAL = "Optional:"
_HOLDS = "holds:"
_TO_EXERCISES = '<p class="pdtext-onward"><a href="#{}">Go to the exercises</a></p>'


class Fold(nodes.Element):
    """Its first child is a `Bar`."""


class Bar(nodes.TextElement):
    pass


class Folds(SphinxPostTransform):
    default_priority = 500
    formats = ("html",)

    def run(self, **kwargs: Any) -> None:
        for box in list(self.document.findall(nodes.Admonition)):
            if "dropdown" in box["classes"]:
                self.fold_box(box)
        sections = list(self.document.findall(nodes.section))
        optional = [section for section in sections if _title(section).startswith(OPTIONAL)]
        for section in optional:
            self.fold_section(section)
        named = {_title(section): section for section in sections}
        if optional and (exercises := named.get("Exercises")) and "Summary" in named:
            last = optional[0].previous_sibling()
            last += raw(_TO_EXERCISES.format(exercises["ids"][0]))

    def fold_box(self, box: nodes.Element) -> None:
        titled = isinstance(box[0], nodes.title)
        words = box.pop(0).children if titled else [nodes.Text(box.tagname.title())]
        if is_solution_node(box):
            # Its title is a link to its exercise, which would take the tap.
            words = [nodes.Text(box["title"].partition(" (")[0])]
        fold = Fold("", Bar("", "", *words, classes=["admonition-title"]), *box.children)
        fold["classes"] = ["admonition", "fold", *(["hint"] if isinstance(box, nodes.hint) else [])]
        box.replace_self(fold)

    def fold_section(self, section: nodes.section) -> None:
        note = " ".join(section[1].astext().split())
        if not (isinstance(section[1], nodes.comment) and note.startswith(_HOLDS)):
            logger.warning("an optional section starts with `% holds: ...`", location=section)
        holds = html.escape(note.removeprefix(_HOLDS).strip())
        # Sphinx numbers a heading by its parent, so the title stays a child of the section.
        section["folded"] = True
        section.insert(0, raw('<details class="fold optional"><summary>'))
        section.insert(2, raw(f'<span class="holds">{holds}</span></summary>'))
        section += raw("</details>")


def _title(section: nodes.section) -> str:
    title = section.next_node(nodes.title)
    return title.astext() if title and title.parent is section else ""


def _as_tag(name: str) -> tuple[Any, Any]:
    def visit(translator: HTML5Translator, node: nodes.Element) -> None:
        translator.body.append(translator.starttag(node, name, ""))

    def depart(translator: HTML5Translator, node: nodes.Element) -> None:
        translator.body.append(f"</{name}>\n")

    return visit, depart


def setup(app: Sphinx) -> dict[str, Any]:
    app.add_node(Fold, html=_as_tag("details"))
    app.add_node(Bar, html=_as_tag("summary"))
    app.add_post_transform(Folds)
    return {"parallel_read_safe": True}
