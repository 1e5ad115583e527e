"""In the browser, fetch each large library when it is first imported, and not before.

The kernel fetches only what a cell itself imports, so it cannot see what pdtext imports later.
Its loader also compiles every extension module at once, where an import compiles those it needs.
"""

import hashlib
import importlib
import io
import sys
import sysconfig
import zipfile
from importlib.machinery import ModuleSpec, PathFinder
from typing import Any
from urllib.parse import urljoin

# Any other name is left alone, because libraries try to import much that they can do without.
_PACKAGES = {
    "flint": "python-flint",
    "matplotlib": "matplotlib",
    "mpl_toolkits": "matplotlib",
    "mpmath": "mpmath",
    "scipy": "scipy",
    "sympy": "sympy",
    "tqdm": "tqdm",
}


class _Finder:
    """The last resort of an import."""

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        if name not in _PACKAGES:
            return None
        _load(_PACKAGES[name])
        importlib.invalidate_caches()
        return PathFinder.find_spec(name)


def _load(name: str) -> None:
    pyodide = importlib.import_module("pyodide_js")
    entry = getattr(pyodide.lockfile.packages, name.lower().replace("_", "-"), None)
    if entry is None or hasattr(pyodide.loadedPackages, entry.name):
        return
    for needed in entry.depends:
        _load(needed)
    wheel = _fetch(urljoin(pyodide.lockfileBaseUrl, entry.file_name))
    if hashlib.sha256(wheel).hexdigest() != entry.sha256:
        raise ImportError(f"{name} could not be downloaded. Check the network, and run this again.")
    zipfile.ZipFile(io.BytesIO(wheel)).extractall(sysconfig.get_path("purelib"))
    setattr(pyodide.loadedPackages, entry.name, "default channel")


def _fetch(url: str) -> bytes:
    """Return the file, or no bytes. An import cannot await, but the kernel's worker may block."""
    request = importlib.import_module("js").XMLHttpRequest.new()
    request.open("GET", url, False)
    request.responseType = "arraybuffer"
    try:
        request.send()
    except importlib.import_module("pyodide.ffi").JsException:
        return b""
    return request.response.to_bytes()


if sys.platform == "emscripten" and "pyodide_kernel" in sys.modules:
    sys.meta_path.append(_Finder())
