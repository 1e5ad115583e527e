"""Read every page again after an edit to an extension, or to a module that the extensions use.

Sphinx watches the pages alone. Reading them again runs no cell: `execution` decides that.
"""

import hashlib
import sys
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment

import pdtext
from pdtext._site.builder import announce

_PACKAGE = Path(pdtext.__file__).parent
_EXTENSIONS = Path(__file__).parent


def checksums(modules: Iterable[str | None]) -> dict[str, str]:
    """Return the checksums of those modules that are ours, and of the assets beside them."""
    paths = {Path(name) for name in modules if name}
    ours = {path for path in paths if path.is_relative_to(_PACKAGE) or path.parent == _EXTENSIONS}
    for folder in {path.parent for path in ours} - {_PACKAGE}:
        ours |= {path for path in folder.rglob("*") if path.suffix in (".js", ".css", ".html")}
    return {str(path): _checksum(path) for path in ours}


def unchanged(files: Mapping[str, str]) -> bool:
    return all(_checksum(Path(name)) == checksum for name, checksum in files.items())


def _checksum(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest() if path.is_file() else ""


def find_stale(app: Sphinx, env: BuildEnvironment, *changes: set[str]) -> list[str]:
    if unchanged(getattr(env, "pdtext_files", {})):
        return []
    env.pdtext_files = {}
    return list(env.found_docs)


def note_files(app: Sphinx, env: BuildEnvironment) -> None:
    loaded = [vars(module).get("__file__") for module in list(sys.modules.values()) if module]
    # A build of one page loads fewer modules than the whole book did.
    env.pdtext_files = getattr(env, "pdtext_files", {}) | checksums(loaded)
    announce("Writing the pages")


def setup(app: Sphinx) -> dict[str, Any]:
    app.connect("env-get-outdated", find_stale)
    app.connect("env-updated", note_files, priority=999)
    return {"parallel_read_safe": True}
