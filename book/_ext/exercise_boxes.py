"""Show each exercise's difficulty and kind, and give it an answer box or a box to tick.

A box needs no kernel: it carries its judge's table, which the scripts in js/ hand to the
JavaScript twin of `pdtext.exercises`.
"""

import html
import json
from pathlib import Path
from typing import Any

from docutils import nodes
from printed import QUESTIONS
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx_exercise.nodes import is_exercise_node

from pdtext import _scripts
from pdtext._pages.book import EXERCISE_KINDS, POINTS
from pdtext.exercises import _bank, _javascript
from pdtext.exercises._judges import Judge

_PLACEHOLDERS = {"number": "a number, such as 2/7", "array": "a list, such as 1/3, 2/3"}

FORM = """\
<form class="{style}" data-exercise="{id}" data-table='{table}'>
{fields}
<button type="submit">Check</button>{reading}
<div id="{id}-feedback" role="status"></div>
</form>"""
_FIELD = """\
<label for="{id}-answer">Your answer</label>
<div id="{id}-terms" class="pdtext-terms">{terms}</div>
<input id="{id}-answer" name="answer" type="text" autocomplete="off" autocapitalize="off" \
autocorrect="off" spellcheck="false" placeholder="{hint}" \
aria-describedby="{id}-terms {id}-feedback">"""
# Without autocomplete="off", Back would put in ticks that have since been cleared.
_TICK = """\
<label class="pdtext-tick"><input type="checkbox" autocomplete="off" name="{id}"> \
I have done this one</label>"""


def as_attribute(table: dict[str, Any]) -> str:
    """Return JSON for an attribute in single quotes, with null where a slip has no value."""
    plain = json.loads(json.dumps(table), parse_constant=lambda name: None)
    return html.escape(json.dumps(plain, separators=(",", ":")), quote=False).replace("'", "&#39;")


def answer_box(id: str, judge: Judge, **more: str) -> str:
    table = judge.table | more
    hint = _PLACEHOLDERS.get(table["kind"]) or f"a formula in {', '.join(judge.symbols)}"
    return _typed_form(id, as_attribute(table), html.escape(hint), html.escape(judge.terms))


def _typed_form(id: str, table: str = "", hint: str = "", terms: str = "") -> str:
    fields = _FIELD.format(id=id, hint=hint, terms=terms)
    reading = '<div class="pdtext-reading"></div>'
    return FORM.format(style="pdtext-answer", id=id, table=table, fields=fields, reading=reading)


def script(pages: dict[str, list[str]]) -> str:
    """Return the boxes' script, given the ids of each page's questions."""
    sources = _scripts.read(Path(__file__).with_name("js"))
    sources |= {f"judge/{name}": source for name, source in _javascript.sources().items()}
    former = {new: (old, places) for old, (new, places) in _bank.everything("RENAMED")}
    shared = {"PAGES": pages, "FORMER": former, "BLANK": _typed_form("@")}
    sources["pages.js"] = "".join(
        f"export const {k} = {json.dumps(v)};\n" for k, v in shared.items()
    )
    # It is a classic script, because a file:// page cannot load a module.
    return f'(() => {{\n"use strict";\n{_scripts.join(sources, "boxes.js")}}})();\n'


def add_boxes(app: Sphinx, doctree: nodes.document) -> None:
    ids = [n["ids"][0] for n in doctree.findall(nodes.admonition) if QUESTIONS & set(n["classes"])]
    for exercise in doctree.findall(is_exercise_node):
        ids.append(id := exercise["label"])
        content = exercise.next_node(nodes.section)
        names = [name for name in (*POINTS, *EXERCISE_KINDS) if name in exercise["classes"]]
        facts = " · ".join(names).replace("-", " ").capitalize()
        content.insert(0, nodes.paragraph("", "", nodes.emphasis(text=facts), classes=["facts"]))
        judge = _bank.find(id)
        form = answer_box(id, judge) if judge and judge.table else _TICK.format(id=id)
        box = nodes.raw("", form, format="html")
        hints = (i for i, child in enumerate(content) if isinstance(child, nodes.hint))
        content.insert(next(hints, len(content)), box)
    app.env.pdtext_questions = getattr(app.env, "pdtext_questions", {}) | {app.env.docname: ids}


def write_script(app: Sphinx, env: BuildEnvironment) -> None:
    if app.builder.format == "html":
        questions = sorted(getattr(env, "pdtext_questions", {}).items())
        pages = {f"{page}.html": ids for page, ids in questions if ids and page in env.found_docs}
        path = Path(app.outdir, "_static", "exercises.js")
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(script(pages), encoding="utf-8")


def setup(app: Sphinx) -> dict[str, Any]:
    app.connect("doctree-read", add_boxes)
    app.connect("env-updated", write_script)
    app.add_css_file("exercises.css")
    app.add_js_file("exercises.js", loading_method="defer")
    return {"parallel_read_safe": False}
