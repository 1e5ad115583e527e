"""Copy a built site to the user's folder, keeping every file that they have changed."""

import hashlib
import json
from collections.abc import Mapping
from pathlib import Path

from pdtext._export import files

# Pictures and fonts cannot carry a seal, so the site's checksums go in a file of their own.
MANIFEST = ".pdtext-site.json"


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
    text = json.dumps({"format": 1, "sha256": digests}, indent=1, sort_keys=True)
    files.write(folder / MANIFEST, text.encode())
