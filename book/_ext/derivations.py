"""The `steps` directive, for a derivation, and `rehearsal`, for one that the reader must redo.

js/steps.js lets the reader take part, and the theme's alignment.js lays the lines out.
"""

import html
from typing import Any

from docutils import nodes
from exercise_boxes import as_attribute
from html_fixes import raw
from printed import command, latex
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective

from pdtext import _steps
from pdtext._sources import source_root
from pdtext._steps import Step
from pdtext.exercises._blanks import judge_of
from pdtext.exercises._rehearsal import ROUNDS

_LINE = (
    '<div class="pdtext-line"><span class="pdtext-left">{}</span>'
    r'<div class="math">\[{{}}{}\]</div></div>'
)
_LEFT = r'<span class="math">\(\displaystyle {}\)</span>'
_ASK = """<template><div class="pdtext-ask" data-table='{}'>{}"""
_SHEET = source_root() / "book/reference/proof-sheet.md"
_SHEET_FOLD = '<details class="pdtext-sheet"><summary>The sheet of facts</summary>'


def _line(sides: tuple[str, str]) -> str:
    left, right = map(html.escape, sides)
    return _LINE.format(left and _LEFT.format(left), right)


class Steps(SphinxDirective):
    has_content = True

    def run(self) -> list[nodes.Node]:
        try:
            steps = _steps.parse("\n".join(self.content))
            return [self.either(self.live(steps), self.printed(steps))]
        except ValueError as error:
            raise self.error(str(error)) from None

    def either(self, live: list[nodes.Node], printed: list[nodes.Node]) -> nodes.container:
        forms = (("html", live), ("not html", printed))
        return nodes.container("", *(addnodes.only("", *form, expr=when) for when, form in forms))

    def words(self, markdown: str) -> list[nodes.Node]:
        return self.parse_inline(markdown, lineno=self.lineno)[0]

    def paragraph(self, markdown: str, *classes: str) -> nodes.paragraph:
        return nodes.paragraph("", "", *self.words(markdown), classes=list(classes))

    def live(self, steps: list[Step]) -> list[nodes.Node]:
        parts: list[nodes.Node] = [raw('<div class="pdtext-steps">')]
        for step in steps:
            parts.append(raw(f'<div class="pdtext-step">{_line(step.sides)}'))
            parts.append(self.paragraph(step.why, "pdtext-reason"))
            if step.ask:
                table = judge_of(step).table | {"pochhammer": ")_" in step.pieces[0]}
                opening = _ASK.format(as_attribute(table), _line(step.blanked))
                parts += [raw(opening), self.paragraph(step.ask), raw("</div></template>")]
            parts.append(raw("</div>"))
        return [*parts, raw("</div>")]

    def printed(self, steps: list[Step]) -> list[nodes.Node]:
        sides = ["{{{}}}{{{}}}".format(*step.sides) for step in steps]
        widths = "".join(rf"\measurestep{each}" for each in sides)
        pairs = zip(sides, steps, strict=True)
        lines = [command(rf"\step{each}", self.words(step.why)) for each, step in pairs]
        return [latex(rf"\begin{{steps}}{{{widths}}}"), *lines, latex(r"\end{steps}")]


class Rehearsal(Steps):
    required_arguments = 1
    has_content = False

    def run(self) -> list[nodes.Node]:
        round = ROUNDS[self.arguments[0]]
        versions = round.versions()
        live = [raw('<div class="pdtext-version" tabindex="-1"></div>')]
        for task, steps in versions:
            live += [raw("<template>"), self.paragraph(task), *self.live(steps), raw("</template>")]
        live += [raw(_SHEET_FOLD), *self.sheet(), raw("</details>")]
        task, steps = versions[0]
        answer = nodes.container("", *self.printed(steps), classes=["pdtext-quick-answer"])
        box = nodes.admonition(classes=["pdtext-rehearsal"], ids=[f"redo-{self.arguments[0]}"])
        box += [nodes.title(text=round.title), self.either(live, [self.paragraph(task), answer])]
        return [box]

    def sheet(self) -> list[nodes.Node]:
        """Return the facts, from the page that prints them."""
        self.env.note_dependency(str(_SHEET))
        text = _SHEET.read_text(encoding="utf-8")
        return self.parse_text_to_nodes(text[text.index("**Move 1") :])


def setup(app: Sphinx) -> dict[str, Any]:
    app.add_directive("steps", Steps)
    app.add_directive("rehearsal", Rehearsal)
    app.add_css_file("steps.css")
    return {"parallel_read_safe": True}
