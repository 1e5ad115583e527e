"""Give the site its own copy of the parts of MathJax that it uses, so that it needs no network."""

from importlib import resources
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx
from sphinx.util.fileutil import copy_asset

_TEX = ["ams", "boldsymbol", "noundefined"]
# There is no menu, which would make each formula a tab stop. Screen readers get MathML.
_COMPONENTS = ["input/tex-base", "output/chtml", "a11y/assistive-mml"]
SETTINGS = {
    "loader": {"load": [*_COMPONENTS, *(f"[tex]/{name}" for name in _TEX)]},
    "tex": {"packages": ["base", *_TEX]},
}
PARTS = [
    f"{name}.js"
    for name in (
        *("startup", "core", *_COMPONENTS, "output/chtml/fonts/tex"),
        *(f"input/tex/extensions/{name}" for name in _TEX),
    )
]


def copy(app: Sphinx, error: Exception | None) -> None:
    if not error and app.builder.format == "html":
        source = resources.files("mathjax") / "static/mathjax/es5"
        target = Path(app.outdir, "_static/mathjax")
        fonts = "output/chtml/fonts/woff-v2"
        copy_asset(str(source / fonts), target / fonts)
        for part in PARTS:
            copy_asset(str(source / part), (target / part).parent)


def setup(app: Sphinx) -> dict[str, Any]:
    app.connect("build-finished", copy)
    return {"parallel_read_safe": True}
