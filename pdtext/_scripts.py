"""Join JavaScript modules into one script, since anywidget and `file://` pages take only one.

The sources keep to named imports of relative paths, and to `export` before a declaration.
"""

import posixpath
import re
from collections.abc import Mapping
from pathlib import Path

_IMPORT = re.compile(r'^import (\{[^}]*\}) from "(\.[^"]+)";$', re.MULTILINE)
_EXPORT = re.compile(r"^export (?=(?:function|class|const) (\w+))", re.MULTILINE)


def read(folder: Path) -> dict[str, str]:
    """Return the source of each module under a folder, by its path from there."""
    paths = folder.rglob("*.js")
    return {path.relative_to(folder).as_posix(): path.read_text("utf-8") for path in paths}


def join(sources: Mapping[str, str], *names: str) -> str:
    """Return code that runs these modules and their imports, with the exports in `modules`."""
    joined: dict[str, str] = {}
    for name in names:
        _add(name, sources, joined)
    return "const modules = {};\n" + "".join(joined.values())


def _add(name: str, sources: Mapping[str, str], joined: dict[str, str]) -> None:
    """Put a module in `joined`, in a scope of its own, after those that it imports."""
    if name in joined:
        return

    def resolve(statement: re.Match[str]) -> str:
        imported = posixpath.normpath(posixpath.join(posixpath.dirname(name), statement[2]))
        _add(imported, sources, joined)
        return f'const {statement[1]} = modules["{imported}"];'

    source = _IMPORT.sub(resolve, sources[name])
    exports = _EXPORT.findall(source)
    source, has_default = re.subn(r"^export default ", "const main = ", source, flags=re.MULTILINE)
    if has_default:
        exports.append("default: main")
    body = f"{_EXPORT.sub('', source)}return {{ {', '.join(exports)} }};\n"
    joined[name] = f'modules["{name}"] = (() => {{\n{body}}})();\n'
