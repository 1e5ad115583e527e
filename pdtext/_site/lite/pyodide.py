"""The release of Pyodide that the site runs on, and the part of it that the book needs."""

import hashlib
import json
from collections.abc import Callable
from pathlib import Path

from pdtext._errors import ExportError

VERSION = "314.0.3"
PYTHON = "3.14"
ABI = "2026_0"
CDN = f"https://cdn.jsdelivr.net/pyodide/v{VERSION}/full/"
LOCK = "pyodide-lock.json"

_RUNTIME = ("pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "python_stdlib.zip")
_NEEDED = (
    *("ipython", "jedi", "micropip", "typing-extensions"),
    *("matplotlib", "mpmath", "numpy", "scipy", "sympy", "tqdm"),
)


def subset(read: Callable[[str], bytes]) -> dict[str, bytes]:
    """Return the files that the book needs, with a lock of those alone. `read` gets one file."""
    lock = json.loads(read(LOCK))
    if (abi := lock["info"]["abi_version"]) != ABI:
        raise ValueError(f"it is a release for the platform {abi}, not {ABI}")
    files = {name: read(name) for name in _RUNTIME}
    packages, unread = {}, list(_NEEDED)
    while unread:
        name = unread.pop().lower().replace("_", "-")
        if name not in packages:
            entry = packages[name] = lock["packages"][name]
            file = entry["file_name"] = Path(entry["file_name"]).name
            files[file] = read(file)
            if hashlib.sha256(files[file]).hexdigest() != entry["sha256"]:
                raise ValueError(f"{file} is damaged")
            unread += entry["depends"]
    return files | {LOCK: json.dumps(lock | {"packages": packages}).encode()}


def from_folder(folder: Path) -> dict[str, bytes]:
    """Return what the book needs from an unpacked release."""
    try:
        return subset(lambda name: (folder / name).read_bytes())
    except OSError as error:
        cause = f"cannot read {Path(error.filename or folder).name} ({error.strerror})"
    except (KeyError, TypeError) as error:
        cause = f"its {LOCK} lacks {error}"
    except ValueError as error:
        cause = str(error)
    raise ExportError(
        f"{str(folder)!r} does not hold the full release of Pyodide {VERSION}: {cause}. Unpack "
        f"pyodide-{VERSION}.tar.bz2 from the Pyodide project, and name the folder that has {LOCK}."
    )
