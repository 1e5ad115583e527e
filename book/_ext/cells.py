"""Leave set-up and checking out of the site and the PDF. The notebooks keep every cell."""

import re
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.transforms.post_transforms import SphinxPostTransform

_WIDGET = re.compile(r"widgets\.[A-Z]\w*\(.*\)", re.DOTALL)
# A solution's last cell, where all that it does is hand the stated answer to `check`.
_ONLY_CHECKS = re.compile(r"(answer = .*\n( .*\n|\).*\n|\].*\n)*|assert .*\n|\n)+")


class BackstageCells(SphinxPostTransform):
    # Before MyST-NB folds the hidden cells.
    default_priority = 150

    def run(self, **kwargs: Any) -> None:
        for verdict in list(self.document.findall(_is_verdict)):
            verdict.parent.remove(verdict)
        for cell in _of_class(self.document, "cell"):
            cell["hide_mode"] = None
            for part in _of_class(cell, "cell_input"):
                if "tag_hide-input" in cell["classes"] or _says_nothing(part.astext().strip()):
                    cell.remove(part)
            cell[:] = [part for part in cell if part.children]
            if "tag_hide-cell" in cell["classes"] or not cell.children:
                # A label may have been put on the cell, and links still need it.
                kept = [nodes.target(ids=cell["ids"])] if cell["ids"] else []
                cell.parent.replace(cell, kept)


def _is_verdict(node: nodes.Node) -> bool:
    """Under a solution, "Correct." would seem to be about the reader's own answer."""
    is_output = isinstance(node, nodes.literal_block | nodes.raw)
    return is_output and re.sub("<[^>]*>", "", node.astext()).strip() == "Correct."


def _says_nothing(code: str) -> bool:
    only_checks = "assert check(" in code and _ONLY_CHECKS.fullmatch(f"{code}\n")
    return bool(only_checks or _WIDGET.fullmatch(code))


def _of_class(tree: nodes.Element, name: str) -> list[nodes.container]:
    return [node for node in tree.findall(nodes.container) if name in node["classes"]]


def setup(app: Sphinx) -> dict[str, Any]:
    app.add_post_transform(BackstageCells)
    return {"parallel_read_safe": True}
