"""A wheel of the running pdtext, for the site to offer.

A build tool cannot make it, because an installed package has no pyproject.toml.
"""

import base64
import hashlib
import io
import zipfile
from collections.abc import Mapping
from importlib import metadata, resources
from pathlib import Path

import pdtext
from pdtext._export import installing
from pdtext._export.installing import MATHJAX

_WHEEL = "Wheel-Version: 1.0\nGenerator: pdtext\nRoot-Is-Purelib: true\nTag: py3-none-any\n"
_FIELDS = ("Summary", "Requires-Python", "Requires-Dist", "Provides-Extra")


def for_the_site(root: Path, address: str) -> dict[str, bytes]:
    """Return the files in the site's top folder from which a notebook installs the package."""
    pointer = {installing.POINTER: f"{address}{installing.WHEEL}\n".encode()} if address else {}
    return {installing.WHEEL: build(root, with_mathjax=True), **pointer}


def build(root: Path, *, with_mathjax: bool = False) -> bytes:
    """Return the wheel, with the sources under `root`. The browser's has no use for MathJax."""
    package = tree(Path(pdtext.__file__).parent)
    members = {f"pdtext/{n}": package[n] for n in package if not n.startswith("_source/")}
    members |= {f"pdtext/_source/{name}": content for name, content in sources(root).items()}
    if with_mathjax:
        files = sorted(resources.files(MATHJAX).iterdir(), key=str)
        members |= {f"{MATHJAX}/{file.name}": file.read_bytes() for file in files}

    installed = metadata.distribution("pdtext")
    # In a checkout, the installed version may be older than the code.
    headers = ["Metadata-Version: 2.1", "Name: pdtext", f"Version: {pdtext.__version__}"]
    for field in _FIELDS:
        headers += [f"{field}: {value}" for value in installed.metadata.get_all(field, ())]
    info = f"pdtext-{pdtext.__version__}.dist-info"
    members[f"{info}/METADATA"] = "\n".join([*headers, ""]).encode()
    members[f"{info}/WHEEL"] = _WHEEL.encode()
    members[f"{info}/entry_points.txt"] = (installed.read_text("entry_points.txt") or "").encode()
    record = [f"{name},sha256={_digest(data)},{len(data)}" for name, data in members.items()]
    members[f"{info}/RECORD"] = "\n".join([*record, f"{info}/RECORD,,\n"]).encode()
    return zipped(members)


def sources(root: Path) -> dict[str, bytes]:
    """Return the book's sources by their paths under `root`."""
    settings = {name: (root / name).read_bytes() for name in ("_config.yml", "_toc.yml")}
    return {f"book/{name}": content for name, content in tree(root / "book").items()} | settings


def tree(folder: Path) -> dict[str, bytes]:
    """Return a folder's files by their paths, without hidden ones or bytecode."""
    paths = [path.relative_to(folder) for path in folder.rglob("*") if path.is_file()]
    return {
        path.as_posix(): (folder / path).read_bytes()
        for path in sorted(paths)
        if not any(part.startswith((".", "__pycache__")) for part in path.parts)
    }


def zipped(members: Mapping[str, bytes]) -> bytes:
    """Return a zip archive with no timestamps, so the same members give the same bytes."""
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as wheel:
        for name, content in members.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o100644 << 16  # A plain file, which everyone may read.
            wheel.writestr(entry, content, zipfile.ZIP_DEFLATED, compresslevel=3)
    return archive.getvalue()


def _digest(content: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(content).digest()).decode().rstrip("=")
