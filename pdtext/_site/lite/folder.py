"""Put the site's folder for Python in the browser together, and write it."""

import json
import sys
from collections.abc import Mapping
from pathlib import Path

from pdtext._export import notebooks, worksheets
from pdtext._pages.book import Book
from pdtext._site.lite import app, packages, pyodide


def assemble(root: Path, runtime: Mapping[str, bytes], address: str = "") -> dict[str, bytes]:
    """Return the folder's files for the book under `root`.

    `runtime` holds Pyodide's files if the site is to serve them, and is otherwise empty.
    """
    files = app.contents(_notebooks(root, address))
    try:
        others = packages.downloaded(root / "_build" / "wheels")
    except packages.DownloadError as error:
        if runtime:
            raise
        print(
            f"warning: this site will not run Python in the browser, because {error}. Its pages "
            "are whole, and its Run links say so. Build it again when the index can be reached.",
            file=sys.stderr,
        )
        return files | app.start_page() | {"python.json": b"{}"}
    files |= app.lab() | app.start_page()
    own = packages.pdtext_wheel(root)
    files |= {f"wheels/{name}": wheel for name, wheel in (others | own).items()}
    python = {
        "pyodide": "pyodide/" if runtime else pyodide.CDN,
        "start": packages.AT_START,
        "packages": packages.lock_entries({n: files[n] for n in files if n.endswith(".whl")}),
    }
    files |= {f"pyodide/{name}": content for name, content in runtime.items()}
    return files | {"python.json": json.dumps(python, indent=1).encode()}


def write(folder: Path, files: Mapping[str, bytes]) -> None:
    """Make a folder of the build hold these files and no others, writing only what differs."""
    present = {p.relative_to(folder).as_posix(): p for p in folder.rglob("*") if p.is_file()}
    for name in present.keys() - files.keys():
        present[name].unlink()
    for name, content in files.items():
        if name not in present or present[name].read_bytes() != content:
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(content)


def _notebooks(root: Path, address: str) -> dict[str, bytes]:
    book = Book(root, address)
    return notebooks.notebooks(book) | worksheets.worksheets(book)
