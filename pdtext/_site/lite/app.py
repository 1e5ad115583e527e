"""JupyterLite's single-notebook application, its kernel and widgets, and the book's notebooks.

The files come straight from the installed packages. `jupyter lite build` would need a Jupyter
server to list the notebooks, and would ship every extension that happens to be installed.
"""

import hashlib
import json
import tarfile
from collections.abc import Mapping
from importlib import metadata
from pathlib import Path
from typing import Any

from pdtext._errors import ExportError

_OTHER_APPS = ("consoles", "edit", "lab", "repl", "tree")
_PARTS = ("build/", "jupyter-lite.json", "service-worker.js")
_EXTENSIONS = ("anywidget", "jupyterlab-widgets", "jupyterlite-pyodide-kernel")
_FIXED_DATE = "2011-01-01T00:00:00Z"
_REDIRECT = b"""<!DOCTYPE html>
<html lang="en"><title>Python in your browser</title>
<meta http-equiv="refresh" content="0; url=lab/index.html"></html>
"""
# The page has its own keys, controls and saving, and these would compete with them.
_DISABLED = {
    "@jupyter-notebook/application-extension": "dirty menus tab-title title top tree-updater zen",
    "@jupyter-notebook/console-extension": "",
    "@jupyter-notebook/help-extension": "",
    "@jupyter-notebook/notebook-extension": "",
    "@jupyterlab/application-extension": "context-menu faviconbusy",
    "@jupyterlab/cell-toolbar-extension": "",
    "@jupyterlab/celltags-extension": "",
    "@jupyterlab/console-extension": "",
    "@jupyterlab/fileeditor-extension": "",
    "@jupyterlab/help-extension": "",
    "@jupyterlab/logconsole-extension": "",
    "@jupyterlab/mainmenu-extension": "",
    "@jupyterlab/metadataform-extension": "",
    "@jupyterlab/notebook-extension": "toc update-raw-mimetype",
    "@jupyterlab/shortcuts-extension": "",
    "@jupyterlab/toc-extension": "",
    "@jupyterlab/tooltip-extension": "consoles files",
    "@jupyterlite/application-extension": "opener",
    "@jupyterlite/notebook-application-extension": "logo",
}
_CONFIG = {
    "appName": "Pearson-Dirichlet Random Walks",
    "appUrl": "/lab",
    "notebookPage": "notebooks",
    "themesUrl": "./build/themes",
    "contentsAllJsonFile": "all.json",
    "exposeAppInBrowser": True,
    "enableMemoryStorage": True,
    "workspacesStorageDrivers": ["memoryStorageDriver"],
    "disabledExtensions": [
        f"{package}:{plugin}".rstrip(":")
        for package, plugins in _DISABLED.items()
        for plugin in plugins.split(" ")
    ],
    "settingsOverrides": {
        "@jupyterlab/notebook-extension:tracker": {
            # Typesetting a whole chapter at once takes longer than running it.
            "windowingMode": "full",
            "autoRenderMarkdownCells": True,
            "codeCellConfig": {"lineWrap": True},
        }
    },
}


def lab() -> dict[str, bytes]:
    """Return the application's files, by their paths."""
    files = _core() | _extensions()
    manifests = {
        name.removesuffix("package.json"): json.loads(content)
        for name, content in files.items()
        if name.startswith("extensions/") and name.endswith("/package.json")
    }
    config = json.loads(files["jupyter-lite.json"])
    config["jupyter-config-data"] |= _CONFIG | {
        "federated_extensions": [
            {"name": manifest["name"], **manifest["jupyterlab"]["_build"]}
            for manifest in manifests.values()
        ]
    }
    settings = [
        {
            "id": f"{manifest['name']}:{Path(name).stem}",
            "schema": json.loads(content),
            "version": manifest["version"],
            "raw": "{}",
            "settings": {},
        }
        for folder, manifest in manifests.items()
        for name, content in files.items()
        if name.startswith(f"{folder}schemas/") and name.endswith(".json")
    ]
    files["jupyter-lite.json"] = _json(config)
    files["build/schemas/all_federated.json"] = _json(settings)
    english = {"en": {"displayName": "English", "nativeName": "English"}}
    files["api/translations/all.json"] = _json({"data": english, "message": ""})
    files["api/translations/en.json"] = _json({"data": {}, "message": ""})
    return files


def start_page() -> dict[str, bytes]:
    """Return the page that holds a notebook, with its scripts and its helpers for Python."""
    here = Path(__file__).parent
    desk = {p.name: p.read_bytes() for p in sorted(here.glob("desk/[!.]*"))}
    helpers = {p.name: p.read_text("utf-8") for p in sorted(here.glob("kernel/*.py"))}
    desk["kernel.json"] = _json(helpers)
    # The name changes with the content, so that no cache can mix two builds' scripts.
    name = f"desk-{hashlib.sha256(b''.join(desk.values())).hexdigest()[:10]}"
    page = (here / "index.html").read_bytes().replace(b'"desk/', f'"{name}/'.encode())
    files = {f"lab/{name}/{file}": content for file, content in desk.items()}
    return files | {"lab/index.html": page, "index.html": _REDIRECT}


def contents(notebooks: Mapping[str, bytes]) -> dict[str, bytes]:
    """Return the notebooks where the lab looks for them, and their listing."""

    def model(name: str, kind: str, **fields: Any) -> dict[str, Any]:
        blank = dict.fromkeys(("content", "format", "mimetype", "size"))
        dates = {"created": _FIXED_DATE, "last_modified": _FIXED_DATE}
        return {"name": name, "path": name, "type": kind, "writable": True} | blank | dates | fields

    listed = [model(name, "notebook", size=len(notebooks[name])) for name in sorted(notebooks)]
    listing = _json(model("", "directory", content=listed, format="json"))
    files = {f"files/{name}": content for name, content in notebooks.items()}
    return files | {"api/contents/all.json": listing}


def _core() -> dict[str, bytes]:
    core = metadata.distribution("jupyterlite-core")
    path = core.locate_file(f"jupyterlite_core/jupyterlite-app-{core.version}.tgz")
    spare = tuple(f"build/{app}/" for app in _OTHER_APPS)
    files = {}
    with tarfile.open(str(path)) as archive:
        for member in archive:
            name = member.name.removeprefix("package/")
            wanted = name.startswith(_PARTS) and not name.startswith(spare)
            if wanted and not name.endswith(".map") and (file := archive.extractfile(member)):
                files[name] = file.read()
    return files


def _extensions() -> dict[str, bytes]:
    files: dict[str, bytes] = {}
    for package in _EXTENSIONS:
        shared = {
            f"extensions/{name}": path.read_binary()
            for path in metadata.files(package) or ()
            if (name := path.as_posix().partition("share/jupyter/labextensions/")[2])
            and not name.endswith(".map")
        }
        if not shared:
            raise ExportError(f"{package} lacks its JupyterLab extension: install it again by pip")
        files |= shared
    return files


def _json(value: Any) -> bytes:
    return json.dumps(value).encode()
