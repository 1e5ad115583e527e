"""Give the templates in `book/_theme` what they need, and write the script that runs each page."""

import json
import re
from pathlib import Path
from typing import Any

import mathjax_files
from bs4 import BeautifulSoup
from docutils import nodes
from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.environment import BuildEnvironment
from sphinx.util.osutil import relative_uri

from pdtext import _scripts
from pdtext._pages.book import contents

FOLDER = Path(__file__).parent.with_name("_theme")
_START = """<p class="pdtext-start">
<a class="pdtext-continue" hidden>Continue where you left off <small></small></a>
<a href="{href}">Start <small>{title}</small></a></p>"""
# What Sphinx and its extensions add to every page, and this theme does without.
_REPLACED = re.compile(
    r"pygments|mystnb|proof\.css|exercise\.css|documentation_options|doctools|sphinx_highlight"
    r"|mathjax"
)


def chapters(env: BuildEnvironment) -> dict[str, str]:
    """Return the name of each chapter and appendix, by its page."""
    titles = {path: (n, env.titles[path].astext()) for path, n, _ in contents(Path(env.srcdir))}
    return {
        path: f"{n}. {text}" if n.isdecimal() else text for path, (n, text) in titles.items() if n
    }


def script(name: str, **data: Any) -> str:
    """Return a module and its imports as one script. They import `data` from ./book.js."""
    sources = _scripts.read(FOLDER / "js")
    sources["book.js"] = "".join(f"export const {k} = {json.dumps(v)};\n" for k, v in data.items())
    return f'(() => {{\n"use strict";\n{_scripts.join(sources, name)}}})();\n'


def write_script(app: Sphinx, env: BuildEnvironment) -> None:
    if app.builder.format == "html":
        path = Path(app.outdir, "_static", "page.js")
        path.parent.mkdir(parents=True, exist_ok=True)
        text = script("page.js", CHAPTERS=chapters(env), MATHJAX=mathjax_files.SETTINGS)
        path.write_text(text, encoding="utf-8")


def offer_start(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    """Put "Start" under the home page's first widget."""
    cells = (node for node in doctree.findall(nodes.container) if "cell" in node["classes"])
    if docname == app.config.root_doc and (cell := next(cells, None)):
        path, title = next(iter(chapters(app.env).items()))
        href = relative_uri(f"{docname}.html", f"{path}.html")
        start = nodes.raw("", _START.format(href=href, title=title), format="html")
        cell.parent.insert(cell.parent.index(cell) + 1, start)


def fill_context(app: Sphinx, page: str, template: str, context: dict[str, Any], _: Any) -> None:
    context["first_script"] = script("colours.js")
    context["mathjax_parts"] = mathjax_files.PARTS
    context["contents"] = _contents(context)
    for kind in ("css_files", "script_files"):
        context[kind][:] = filter(_is_needed, context[kind])


def _contents(context: dict[str, Any]) -> str:
    """Return the book's contents, with this page's sections under its entry."""
    book = context["toctree"](maxdepth=1, includehidden=True, collapse=False)
    tree = BeautifulSoup(book, "html.parser")
    sections = BeautifulSoup(context.get("toc", ""), "html.parser").select_one("ul ul")
    for deeper in sections.select("ul") if sections else ():
        deeper.extract()
    if entry := tree.select_one("a.current"):
        entry["aria-current"] = "page"
        entry.insert_after(sections or "")
    for caption in tree.select("p.caption"):
        del caption["role"]  # Sphinx calls it a heading, and gives it no level.
    return str(tree)


def _is_needed(asset: Any) -> bool:
    # A script with no file is MathJax's settings, or widgets' state, which only Jupyter reads.
    return bool(asset.filename) and not _REPLACED.search(str(asset.filename))


def forget_stock_options(app: Sphinx, config: Config) -> None:
    config.html_theme_options = {}  # Jupyter Book always passes those of its own theme.


def setup(app: Sphinx) -> dict[str, Any]:
    app.add_html_theme("pdtext", str(FOLDER))
    app.add_config_value("comments_config", {}, "")  # Jupyter Book always sets it.
    app.connect("config-inited", forget_stock_options)
    app.connect("env-updated", write_script)
    app.connect("doctree-resolved", offer_start)
    app.connect("html-page-context", fill_context, priority=900)
    app.add_js_file("page.js", loading_method="defer", priority=100)
    return {"parallel_read_safe": True}
