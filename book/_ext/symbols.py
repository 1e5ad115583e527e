"""Let the reader look up a symbol from any page, in a dialog made from the page of symbols.

Every page loads only `lookup.js`, which fetches the dialog when it is first wanted.
"""

import json
import posixpath
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from bs4 import BeautifulSoup, Tag
from docutils import nodes
from sphinx.application import Sphinx

from pdtext import _scripts

PAGE = "book/reference/symbols"
_SEVERAL_MEANINGS = "symbols-several-meanings"


@dataclass
class Row:
    """A row of a table. `homes` has the LaTeX of each symbol, and the address that defines it."""

    group: str
    homes: dict[str, str]
    meaning: Tag


def from_root(href: str) -> str:
    """Return an address on a reference page as the site's root would write it."""
    href = f"{posixpath.basename(PAGE)}.html{href}" if href.startswith("#") else href
    return posixpath.normpath(posixpath.join(posixpath.dirname(PAGE), href))


def rows(page: BeautifulSoup) -> list[Row]:
    found = []
    for section in page.select("section section"):
        group = section.select("h2")[0].get_text().rstrip("#")
        for row in section.select("tbody tr"):
            letters, meaning = row.find_all("td")
            names = [math.get_text()[2:-2] for math in letters.select(".math")]
            links = [str(link["href"]) for link in meaning.select("a[href]")]
            if not links or section.find(id=_SEVERAL_MEANINGS):
                links = [f"#{section['id']}"]
            # A row gives a link for each symbol, or else its first serves them all.
            homes = links if len(links) == len(names) else links[:1] * len(names)
            found.append(Row(group, dict(zip(names, map(from_root, homes), strict=True)), meaning))
    return found


def script(name: str, data: object) -> bytes:
    """Return a module of lookup/ as a classic script, in which data.js exports `data`."""
    sources = _scripts.read(Path(__file__).with_name("lookup"))
    joined = _scripts.join(sources | {"data.js": "export const DATA = data;\n"}, name)
    compact = json.dumps(data, separators=(",", ":"))
    return f'((data) => {{\n"use strict";\n{joined}}})({compact});\n'.encode()


def write_dialog(
    app: Sphinx, pagename: str, template: str, context: dict[str, Any], doctree: nodes.document
) -> None:
    if pagename != PAGE:
        return
    listed = []
    for row in rows(BeautifulSoup(context["body"], "html.parser")):
        for link in row.meaning.select("a[href]"):
            # Without its classes it has no preview, which would open behind the dialog.
            link.attrs = {"href": from_root(str(link["href"]))}
        meaning = row.meaning.select("p")[0].decode_contents()
        listed.append({"group": row.group, "homes": row.homes, "meaning": meaning})
    Path(app.outdir, "_static").mkdir(exist_ok=True)
    Path(app.outdir, "_static", "symbols.js").write_bytes(script("symbols.js", listed))


def setup(app: Sphinx) -> dict[str, Any]:
    app.connect("html-page-context", write_dialog)
    app.add_js_file("lookup.js", loading_method="defer")
    return {"parallel_read_safe": True}
