"""Give the site its own copy of MathJax, so that it needs no network."""

from importlib import resources
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx
from sphinx.util.fileutil import copy_asset


def copy(app: Sphinx, error: Exception | None) -> None:
    if not error and app.builder.format == "html":
        source = resources.files("mathjax") / "static/mathjax/es5"
        copy_asset(str(source), Path(app.outdir, "_static/mathjax"))


def setup(app: Sphinx) -> dict[str, Any]:
    app.connect("build-finished", copy)
    return {"parallel_read_safe": True}
