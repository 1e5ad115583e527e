"""Tell Sphinx, which watches only the pages, what else calls for reading or writing them again.

Reading a page again runs no cell: `execution` decides that.
"""

import hashlib
import sys
from collections.abc import Iterable, Mapping
from importlib import metadata
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment

import pdtext
from pdtext._site.builder import announce

_PACKAGE = Path(pdtext.__file__).parent
_EXTENSIONS = Path(__file__).parent
# Everything installed counts, since a page may reach any library through another.
VERSIONS = [sys.version, *sorted({f"{d.name} {d.version}" for d in metadata.distributions()})]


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
    """Return every page if an extension, a module that one uses, or a library has changed."""
    if getattr(env, "pdtext_versions", None) == VERSIONS and unchanged(env.pdtext_files):
        return []
    env.pdtext_versions, env.pdtext_files = VERSIONS, {}
    return list(env.found_docs)


def note_files(app: Sphinx, env: BuildEnvironment) -> None:
    loaded = [vars(module).get("__file__") for module in list(sys.modules.values()) if module]
    # A build of one page loads fewer modules than the whole book did.
    env.pdtext_files = env.pdtext_files | checksums(loaded)
    announce("Writing the pages")


def forget_edited_pages(app: Sphinx, env: BuildEnvironment, docnames: list[str]) -> None:
    """Drop all edited pages at once, or Sphinx takes a label moved between two for a repeat."""
    for docname in docnames:
        app.emit("env-purge-doc", env, docname)
        env.clear_doc(docname)


def rewrite_if_targets_moved(app: Sphinx, env: BuildEnvironment) -> list[str]:
    """Return every page if a target's page or number has changed, since any may cite it."""
    places = repr((sorted(env.get_domain("math").equations.items()), _numbers(env)))
    moved = places != getattr(env, "pdtext_targets", None)
    env.pdtext_targets = places
    return list(env.found_docs) if moved else []


def _numbers(env: BuildEnvironment) -> list[tuple[str, str, tuple[int, ...]]]:
    return sorted(
        (docname, id, number)
        for docname, kinds in env.toc_fignumbers.items()
        for numbers in kinds.values()
        for id, number in numbers.items()
    )


def setup(app: Sphinx) -> dict[str, Any]:
    app.connect("env-get-outdated", find_stale)
    app.connect("env-updated", note_files, priority=999)
    app.connect("env-before-read-docs", forget_edited_pages, priority=900)
    # After `numbering` has lettered the appendices.
    app.connect("env-get-updated", rewrite_if_targets_moved, priority=950)
    return {"parallel_read_safe": True}
