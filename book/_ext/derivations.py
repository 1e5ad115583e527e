"""The `steps` directive: a derivation's aligned lines, each with its reason.

js/steps.js lets the reader take part, and the theme's alignment.js lays the lines out.
"""

import html
from typing import Any

from docutils import nodes
from exercise_boxes import answer_box
from printed import command, latex
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective

from pdtext import _steps
from pdtext._steps import Step
from pdtext.exercises._blanks import judge_of

_LINE = (
    '<div class="pdtext-line"><span class="pdtext-left">{}</span>'
    r'<div class="math">\[{{}}{}\]</div></div>'
)
_LEFT = r'<span class="math">\(\displaystyle {}\)</span>'


def raw(markup: str) -> nodes.raw:
    return nodes.raw("", markup, format="html")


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

    def live(self, steps: list[Step]) -> list[nodes.Node]:
        parts: list[nodes.Node] = [raw('<div class="pdtext-steps">')]
        for step in steps:
            parts.append(raw(f'<div class="pdtext-step">{_line(step.sides)}'))
            parts.append(nodes.paragraph("", "", *self.words(step.why), classes=["pdtext-reason"]))
            if step.ask:
                box = answer_box(f"blank-{self.env.new_serialno('blank')}", judge_of(step))
                parts.append(raw(f'<template><div class="pdtext-ask">{_line(step.blanked)}'))
                parts.append(nodes.paragraph("", "", *self.words(step.ask)))
                parts.append(raw(f"{box}</div></template>"))
            parts.append(raw("</div>"))
        return [*parts, raw("</div>")]

    def printed(self, steps: list[Step]) -> list[nodes.Node]:
        sides = ["{{{}}}{{{}}}".format(*step.sides) for step in steps]
        widths = "".join(rf"\measurestep{each}" for each in sides)
        pairs = zip(sides, steps, strict=True)
        lines = [command(rf"\step{each}", self.words(step.why)) for each, step in pairs]
        return [latex(rf"\begin{{steps}}{{{widths}}}"), *lines, latex(r"\end{steps}")]


def setup(app: Sphinx) -> dict[str, Any]:
    app.add_directive("steps", Steps)
    app.add_css_file("steps.css")
    return {"parallel_read_safe": True}
