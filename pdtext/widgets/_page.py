"""What a browser is given: a widget's module, its style, and its HTML for use with no kernel."""

import html
import json
import re
from pathlib import Path
from typing import Any

from pdtext import _scripts

_FOLDER = Path(__file__).with_name("js")
# Indentation, and comments that have their lines to themselves: a quarter of what a page loads.
_FOR_READERS = re.compile(r"^ *(?://[^\n]*\n|/\*(?:(?!\*/).)*\*/\n|\n)?", re.MULTILINE | re.DOTALL)
SOURCES = {name: _FOR_READERS.sub("", text) for name, text in _scripts.read(_FOLDER).items()}
STYLE = _FOR_READERS.sub(
    "", "".join((_FOLDER / name).read_text("utf-8") for name in ("widget.css", "controls.css"))
)


def module(script: str) -> str:
    """Return the ES module that anywidget loads."""
    return f'{_scripts.join(SOURCES, script)}export default modules["{script}"].default;\n'


def fragment(script: str, state: dict[str, Any], tables: list[dict[str, Any]]) -> str:
    """Return HTML that mounts `script` on a model with this state and these tabulated curves."""
    name, title = (html.escape(state["_setup"][key]) for key in ("name", "title"))
    data = json.dumps({"state": state} | _packed(tables), separators=(",", ":"), allow_nan=False)
    # With no "<" in it, no text in the data can close its script element.
    data = data.replace("<", "\\u003c")
    return (
        f'<div class="pdtext-mount tex2jax_ignore mathjax_ignore" data-pdtext-mount="{name}">'
        f'<script type="application/json">{data}</script>'
        f"<noscript>{title}: this figure needs JavaScript.</noscript></div>\n"
        f"<style>{STYLE}</style>\n"
        f'<script type="module">{_scripts.join(SOURCES, "lib/page.js", script)}'
        f'modules["lib/page.js"].mount("{name}", modules["{script}"].default);</script>'
    )


def stand_in(title: str, png: str | None) -> str:
    """Return HTML that shows only where the output after it has failed to show its widget.

    `png` is the still, in base 64. A notebook that is not trusted loses the style, along with the
    widget's own script, and so shows this too.
    """
    still = ""
    if png:
        still = f'<img src="data:image/png;base64,{png}" alt="{html.escape(title)}" width="720">'
    return (
        f'<div class="pdtext-stand-in">{still}<p>Run this cell for the live figure.</p></div>\n'
        f"<style>{(_FOLDER / 'stand_in.css').read_text('utf-8')}</style>"
    )


def _packed(tables: list[dict[str, Any]]) -> dict[str, Any]:
    """Return the distinct curves, and the tables with an index in place of each curve."""
    indices: dict[tuple[float, ...], int] = {}

    def pack(value: Any) -> Any:
        if isinstance(value, dict):
            return {key: pack(item) for key, item in value.items()}
        if not isinstance(value, list):
            return value
        if len(value) > 10 and isinstance(value[0], float):
            return {"curve": indices.setdefault(tuple(value), len(indices))}
        return [pack(item) for item in value]

    return {"tables": pack(tables), "curves": list(indices)}
