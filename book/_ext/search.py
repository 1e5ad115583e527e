"""Write the search page and its index, in place of Sphinx's.

Each page's places are kept as it is written, since a build writes only the pages that changed.
The index is a script, because a page opened from a file may load nothing else.
"""

import json
import zlib
from collections.abc import Iterator
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

import symbols
from bs4 import BeautifulSoup
from docutils import nodes
from search_names import OTHER_NAMES
from search_places import Place, places, text
from sphinx.application import Sphinx

from pdtext._pages.book import SITE_ONLY, contents

EQUATIONS = "book/reference/equations"
SCRIPT = "_static/search.js"


def turn_off_sphinx_search(app: Sphinx) -> None:
    app.builder.search = False  # type: ignore[attr-defined]


def _kept(app: Sphinx, docname: str) -> Path:
    return Path(app.doctreedir, "search", f"{docname}.json")


def keep_places(
    app: Sphinx, pagename: str, template: str, context: dict[str, Any], doctree: nodes.document
) -> None:
    if doctree is None:
        return
    page = BeautifulSoup(context["body"], "html.parser")
    rows = _symbols(page) if pagename == symbols.PAGE else []
    phrases = _phrases(page) if pagename == EQUATIONS else {}
    # What those two pages list is found at its own place.
    for listed in page.select("table, .dropdown, details") if rows or phrases else ():
        listed.extract()
    found = [replace(place, anchor=f"{pagename}.html#{place.anchor}") for place in places(page)]
    kept = {"places": [asdict(place) for place in found + rows], "phrases": phrases}
    _kept(app, pagename).parent.mkdir(parents=True, exist_ok=True)
    _kept(app, pagename).write_text(json.dumps(kept), encoding="ascii")


def _phrases(index: BeautifulSoup) -> dict[str, str]:
    """Return what each equation says, under its address."""
    return {
        symbols.from_root(str(link["href"])): text(row.find_all("td")[1])
        for row in index.select("tbody tr")
        if (link := row.select_one("td:first-child a[href*='#equation-']"))
    }


def _symbols(page: BeautifulSoup) -> list[Place]:
    found = []
    for row in symbols.rows(page):
        noun = "symbols" if len(row.homes) > 1 else "symbol"
        title = f"The {noun} " + ", ".join(rf"\({tex}\)" for tex in row.homes)
        for tex, home in row.homes.items():
            found.append(
                Place("symbol", home, "", title, names=[tex], passages=[text(row.meaning)])
            )
    return found


def index(app: Sphinx) -> dict[str, Any]:
    """Return the name of each page, and every place, in the book's order."""
    numbers = {path: number for path, number, _ in contents(Path(app.srcdir))}
    numbers |= {name: "" for name in SITE_ONLY if name in app.env.found_docs}
    kept = {name: json.loads(_kept(app, name).read_bytes()) for name in numbers}
    phrases = kept.get(EQUATIONS, {}).get("phrases", {})
    pages, everything = {}, []
    for name, number in numbers.items():
        page = kept[name]["places"][0]
        label = f"Chapter {number}" if number.isdigit() else f"Appendix {number}" if number else ""
        title = page["title"].removeprefix(f"{label}: ")
        page |= {"label": label, "title": title, "names": [label, title, f"{label} {title}"]}
        pages[f"{name}.html"] = f"{label}: {title}" if label else title
        for place in kept[name]["places"]:
            place["title"] = place["title"] or phrases.get(place["anchor"], "")
            if place["kind"] != "symbol":
                place["aliases"] = OTHER_NAMES.get(place["anchor"].replace(".html#", "#"))
            # Elsewhere, bold and italics name buttons and options.
            if not number:
                place["terms"] = place["stressed"] = None
            everything.append({key: value for key, value in place.items() if value})
    return {"pages": pages, "places": everything}


def write_search(app: Sphinx) -> Iterator[tuple[str, dict[str, str], str]]:
    script = symbols.script("search.js", index(app))
    Path(app.outdir, SCRIPT).parent.mkdir(exist_ok=True)
    Path(app.outdir, SCRIPT).write_bytes(script)
    yield "search", {"search_script": f"{SCRIPT}?v={zlib.crc32(script):08x}"}, "search.html"


def drop_sphinx_scripts(app: Sphinx, error: Exception | None) -> None:
    """Sphinx copies these with its basic theme, whether or not it searches."""
    for name in ("searchtools.js", "language_data.js"):
        Path(app.outdir, "_static", name).unlink(missing_ok=True)


def setup(app: Sphinx) -> dict[str, Any]:
    app.connect("builder-inited", turn_off_sphinx_search)
    app.connect("html-page-context", keep_places)
    app.connect("html-collect-pages", write_search)
    app.connect("build-finished", drop_sphinx_scripts)
    return {"parallel_read_safe": True}
