"""Keep out of the pages whatever would need a kernel or the network."""

from typing import Any

from docutils import nodes
from sphinx.application import Sphinx

_WIDGET_STATE = "application/vnd.jupyter.widget-state+json"


def drop_kernel_assets(
    app: Sphinx, pagename: str, template: str, context: dict[str, Any], doctree: nodes.document
) -> None:
    """Drop Thebe, which Jupyter Book always adds, and the widget state that only Jupyter reads."""
    for key in ("script_files", "css_files"):
        context[key][:] = [asset for asset in context[key] if not _needs_kernel(asset)]


def _needs_kernel(asset: Any) -> bool:
    if asset.attributes.get("type") == _WIDGET_STATE:
        return True
    return "thebe" in f"{asset.filename} {asset.attributes.get('body', '')}".lower()


def setup(app: Sphinx) -> dict[str, Any]:
    app.connect("html-page-context", drop_kernel_assets, priority=900)
    return {"parallel_read_safe": True}
