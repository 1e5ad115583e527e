"""The wheels that the site serves itself: this pdtext, and the packages that Pyodide lacks."""

import hashlib
import importlib.util
import shutil
import subprocess
import sys
from collections.abc import Iterator, Mapping
from importlib import metadata
from pathlib import Path
from typing import Any

from pdtext._errors import ExportError
from pdtext._export import installing
from pdtext._site import wheel
from pdtext._site.lite import pyodide

# The module that each wheel provides, and the packages that must be loaded with it.
# pdtext._pyodide_imports loads the rest of what pdtext needs, when it is first imported.
_PACKAGES = {
    "anywidget": ("anywidget", ["ipywidgets", "psygnal", "typing-extensions"]),
    "comm": ("comm", []),
    "ipykernel": ("ipykernel", []),
    "ipywidgets": ("ipywidgets", ["comm", "ipython"]),
    "pdtext": ("pdtext", ["anywidget", "numpy"]),
    "piplite": ("piplite", ["micropip"]),
    "psygnal": ("psygnal", []),
    "pyodide-kernel": ("pyodide_kernel", ["comm", "ipykernel", "ipython"]),
    "python-flint": ("flint", []),
}
# The kernel asks an index for any of its own packages that it does not find in this list.
_KERNEL = ("micropip", "piplite", "ipykernel", "comm", "pyodide-kernel", "jedi", "ipython")
AT_START = (*_KERNEL, "pdtext")
# These come at the installed versions, because the site takes their JavaScript from there.
_AS_INSTALLED = ("anywidget", "comm", "ipywidgets", "psygnal")
# Pyodide's own is too old, and not every version has a wheel for the browser.
_FLINT = "python-flint==0.9.0"
_PLATFORM = f"pyemscripten_{pyodide.ABI}"
_TIMEOUT_SECONDS = 120


class DownloadError(ExportError):
    """The package index did not give the browser's wheels."""


def pdtext_wheel(root: Path) -> dict[str, bytes]:
    """Return a wheel of the running pdtext, with the pages under `root`, by its file name."""
    content = wheel.build(root)
    # The name changes with the content, so that no cache can serve an earlier build's.
    build = f"-0{hashlib.sha256(content).hexdigest()[:10]}-py3"
    return {installing.WHEEL.replace("-py3", build): content}


def downloaded(cache: Path) -> dict[str, bytes]:
    """Return the other wheels by their file names. They are fetched once, and kept in `cache`."""
    wanted = [_FLINT, *(f"{name}=={metadata.version(name)}" for name in _AS_INSTALLED)]
    folder = cache / hashlib.sha256(repr((wanted, _PLATFORM)).encode()).hexdigest()[:10]
    if not folder.is_dir():
        shutil.rmtree(cache, ignore_errors=True)
        unpacked, packed = cache / "unpacked", cache / "packed"
        packed.mkdir(parents=True)
        _install(wanted, unpacked)
        for name, content in _repacked(unpacked):
            (packed / name).write_bytes(content)
        shutil.rmtree(unpacked)
        packed.rename(folder)
    return wheel.tree(folder)


def lock_entries(wheels: Mapping[str, bytes]) -> dict[str, dict[str, Any]]:
    """Describe, as Pyodide's lock file does, the wheels that have these paths."""
    entries = {}
    for path, content in wheels.items():
        name, version = path.rpartition("/")[2].split("-")[:2]
        if (name := name.replace("_", "-")) in _PACKAGES:
            module, depends = _PACKAGES[name]
            entries[name] = {
                "name": name,
                "version": version,
                "file_name": path,
                "sha256": hashlib.sha256(content).hexdigest(),
                "imports": [module],
                "depends": depends,
                "install_dir": "site",
                "package_type": "package",
            }
    return entries


def _install(wanted: list[str], target: Path) -> None:
    """Unpack the browser's builds of the packages, by uv or else by pip, as each is configured."""
    request = ["install", "--quiet", "--no-deps", "--only-binary=:all:", "--target", str(target)]
    request += [f"--python-version={pyodide.PYTHON}", *wanted]
    uv = [sys.executable, "-m", "uv"] if importlib.util.find_spec("uv") else ["uv"]
    commands = [
        [*uv, "pip", *request, f"--python-platform=wasm32-{_PLATFORM}", "--python", sys.executable],
        [sys.executable, "-m", "pip", *request, f"--platform={_PLATFORM}_wasm32", "--no-compile"],
    ]
    cause = ""
    for command in commands:
        try:
            done = subprocess.run(command, capture_output=True, timeout=_TIMEOUT_SECONDS)
        except (OSError, subprocess.TimeoutExpired) as error:
            cause = "no answer" if isinstance(error, subprocess.TimeoutExpired) else str(error)
        else:
            if done.returncode == 0:
                return
            cause = done.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        shutil.rmtree(target, ignore_errors=True)
    raise DownloadError(
        f"neither uv nor pip could get the browser's builds of {', '.join(wanted)} from the "
        f"package index ({cause})"
    )


def _repacked(folder: Path) -> Iterator[tuple[str, bytes]]:
    """Yield a wheel for each package in `folder`: uv unpacks wheels, and cannot save them."""
    files = wheel.tree(folder)
    for info in folder.glob("*.dist-info"):
        name = info.name.partition("-")[0].replace("_", "-")
        module = _PACKAGES[name][0]
        inside = (f"{module}/", f"{module}.", f"{info.stem.partition('-')[0]}.libs/", info.name)
        tag = files[f"{info.name}/WHEEL"].decode().rpartition("Tag: ")[2].split()[0]
        members = {path: content for path, content in files.items() if path.startswith(inside)}
        yield f"{info.stem}-{tag}.whl", wheel.zipped(members)
