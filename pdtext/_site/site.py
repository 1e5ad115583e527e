"""Build the website in a temporary folder, and copy it to the user's."""

import hashlib
import importlib.util
import json
import shutil
import tempfile
from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from pdtext._errors import ExportError
from pdtext._export import files
from pdtext._site import builder, lite
from pdtext._site.lite import pyodide

# Pictures and fonts cannot carry a seal, so the site's checksums go in a file of their own.
MANIFEST = ".pdtext-site.json"
FORMAT = 1

_BOOK_EXTRA = (
    "jupyter_book",
    "jupyterlite_core",
    "jupyterlite_pyodide_kernel",
    "sphinx-mathjax-offline",
    "sphinx_exercise",
    "sphinx_proof",
    "sphinxcontrib.bibtex",
)


def require_book_extra() -> None:
    if not all(map(importlib.util.find_spec, _BOOK_EXTRA)):
        raise ExportError(
            "the site needs the book extra: install pdtext again from its checkout or wheel, as in "
            'pip install ".[book]" or pip install "./pdtext-VERSION-py3-none-any.whl[book]"'
        )


def build_in_place(root: Path, pyodide_folder: Path | None = None, address: str = "") -> None:
    """Build the site in `root`'s _build/html. With a folder of Pyodide, it needs no network."""
    # This loads SymPy and nbformat, which --help should not wait for.
    from pdtext._site.lite import folder

    runtime = pyodide.from_folder(pyodide_folder) if pyodide_folder else {}
    with ThreadPoolExecutor(1) as beside:
        python = beside.submit(folder.assemble, root, runtime, address)
        builder.build(root, address=address)
    folder.write(root / "_build" / "html" / lite.FOLDER, python.result())


def build(root: Path, pyodide_folder: Path | None = None, address: str = "") -> dict[str, bytes]:
    """Run the book under `root`, which is left untouched, and return the site's files."""
    with tempfile.TemporaryDirectory(prefix="pdtext-site-") as temporary:
        work = Path(temporary)
        for source in [root / "_config.yml", root / "_toc.yml", *(root / "book").rglob("*")]:
            if source.is_file() and "__pycache__" not in source.relative_to(root).parts:
                # A plain copy, because an installed source may be read-only.
                (work / source.relative_to(root)).parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(source, work / source.relative_to(root))
        build_in_place(work, pyodide_folder, address)
        html = work / "_build" / "html"
        built = sorted(path for path in html.rglob("*") if path.is_file())
        return {path.relative_to(html).as_posix(): path.read_bytes() for path in built}


def publish(folder: Path, site: Mapping[str, bytes], *, force: bool) -> files.Report:
    """Write the site, and remove the untouched files that only an earlier one needed."""
    earlier = _read_manifest(folder)
    latest = {name: [_digest(content)] for name, content in site.items()}

    def untouched(name: str, content: bytes) -> bool:
        return _digest(content) in earlier.get(name, [])

    # Until the copy ends, a file may be from either build, and both count as untouched.
    both = {name: earlier.get(name, []) + latest.get(name, []) for name in earlier | latest}
    _write_manifest(folder, both)
    report = files.export(folder, site, force=force, untouched=untouched)
    for path in list(folder.rglob("*")):
        name = path.relative_to(folder).as_posix()
        if name in earlier and name not in site:
            content = files.read(path)
            if content is not None and untouched(name, content):
                path.unlink()
    _write_manifest(folder, latest | {name: earlier.get(name, []) for name in report.kept})
    return report


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _read_manifest(folder: Path) -> dict[str, list[str]]:
    """Return each file's known checksums. With no readable manifest, every file is the user's."""
    try:
        manifest = json.loads(files.read(folder / MANIFEST) or b"")
        return {name: list(digests) for name, digests in manifest["sha256"].items()}
    except (ValueError, TypeError, KeyError, AttributeError):
        return {}


def _write_manifest(folder: Path, digests: Mapping[str, list[str]]) -> None:
    text = json.dumps({"format": FORMAT, "sha256": digests}, indent=1, sort_keys=True)
    files.write(folder / MANIFEST, text.encode())
