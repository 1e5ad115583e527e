"""The `quick` directive, which shows a question from the package's bank."""

import html
from pathlib import Path
from typing import Any

from docutils import nodes
from exercise_boxes import FORM, answer_box, as_attribute
from html_fixes import with_punctuation_joined
from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective

from pdtext._pages.book import contents
from pdtext.exercises import _bank
from pdtext.exercises._judges import Choice
from pdtext.exercises._versions import Quick

_OPTION = (
    '<label><input type="radio" autocomplete="off" name="answer" value="{0}">'
    "<span>({0}) {1}</span></label>"
)
_ANOTHER = '<button type="button" class="pdtext-another">Another version</button>'

# Hundreds of versions would slow Sphinx down, so the site's form goes straight to HTML.
_MARKDOWN = MarkdownIt("commonmark", {"html": False}).enable("table")
_MARKDOWN.use(dollarmath_plugin, renderer=lambda text, _: rf"\({html.escape(text)}\)")


def live(id: str, versions: list[Quick]) -> str:
    """Return the HTML of the first version, and of all as templates, which MathJax skips."""
    each = [_rendered(question.ask) + _form(id, question) for question in versions]
    first = f'<div class="pdtext-version" data-version="0" tabindex="-1">{each[0]}</div>'
    if len(each) == 1:
        return first
    return first + "".join(f"<template>{version}</template>" for version in each) + _ANOTHER


def _rendered(markdown: str) -> str:
    return with_punctuation_joined(_MARKDOWN.render(markdown))


def _form(id: str, question: Quick) -> str:
    judge, why = question.check, _rendered(question.why)
    if not isinstance(judge, Choice):
        return answer_box(id, judge, why=why)
    reasons = {key: reason and _MARKDOWN.render(reason) for key, reason in judge.reasons.items()}
    options = (_OPTION.format(k, _MARKDOWN.renderInline(text)) for k, text in judge.options.items())
    return FORM.format(
        style="pdtext-choice",
        id=id,
        table=as_attribute({"kind": "choice", "reasons": reasons, "why": why}),
        fields=f"<fieldset><legend>Choose one</legend>{''.join(options)}</fieldset>",
        reading="",
    )


class QuickQuestion(SphinxDirective):
    required_arguments = 1

    def run(self) -> list[nodes.Node]:
        (id,) = self.arguments
        if not (found := _bank.question(id)):
            raise self.error(f"the bank has no quick question {id}")
        versions = [found.write(*numbers) for numbers in found.listed]
        former = [old for old, (new, _) in _bank.everything("RENAMED") if new == id]
        pages = {path: number for path, number, _ in contents(Path(self.env.srcdir))}
        number = f"{pages.get(self.env.docname, '')}.q{_bank.quick_number(id)}"
        box = nodes.admonition(classes=["pdtext-quick"], ids=[id, *former])
        tag = nodes.inline(text=number.lstrip("."), classes=["pdtext-tag"])
        box += nodes.title("", "Quick question ", tag)
        box += addnodes.only("", *self.printed(versions[0]), expr="not html")
        box += addnodes.only("", nodes.raw("", live(id, versions), format="html"), expr="html")
        return [box]

    def printed(self, question: Quick) -> list[nodes.Node]:
        """Return the question, its options and its answer, for paper."""
        answer = self.parse_text_to_nodes(f"{question.check.shown.rstrip('.')}. {question.why}")
        key = nodes.container("", *answer, classes=["pdtext-quick-answer"])
        return [*self.parse_text_to_nodes(question.question), key]


def setup(app: Sphinx) -> dict[str, Any]:
    app.add_directive("quick", QuickQuestion)
    return {"parallel_read_safe": True}
