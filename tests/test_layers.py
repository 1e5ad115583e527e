"""Imports run down the table in docs/architecture.md, one way between folders, and in no circle."""

import ast
import functools
import graphlib
import re
import shutil
from importlib.util import resolve_name
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
TABLE = (ROOT / "docs/architecture.md").read_text(encoding="utf-8").split("\n## ")[1]
ROWS = [line.split("|")[2] for line in TABLE.splitlines() if line.startswith("| ")][1:]
DEPTH = {name: depth for depth, row in enumerate(ROWS) for name in re.findall(r"`(\w+)`", row)}
BASE = {name for name, depth in DEPTH.items() if depth == len(ROWS) - 1}
MODULES = sorted(path.stem for path in (ROOT / "pdtext").iterdir() if path.suffix in ("", ".py"))
MODULES = [name for name in MODULES if not name.startswith(("__", "."))]
# The other folders that each may import from. The tests may import any.
MAY_IMPORT = {
    "benchmarks": {"tools", "reference", "pdtext"},
    "tools": {"book/_ext", "pdtext"},
    "book/_ext": {"pdtext"},
    "reference": {"pdtext"},
    "pdtext": set(),
}


@functools.cache
def imports(path, root=ROOT):
    """Return the full dotted name of everything that a file or a folder imports."""
    if (root / path).is_dir():
        return set().union(*(imports(file, root) for file in (root / path).rglob("*.py")))
    file = (root / path).with_suffix(".py")
    package, found = ".".join(file.relative_to(root).parent.parts), set()
    for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            found |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), package)
            found |= {f"{module}.{alias.name}" for alias in node.names}
    return found


def modules_used_by(module, root=ROOT):
    """Return the other modules of the package that one of them imports."""
    names = [f"{name}.".split(".") for name in imports(root / "pdtext" / module, root)]
    # The package itself, and any name that it exports, brings the laws with it.
    used = {name[1] if name[1] in DEPTH else "_laws" for name in names if name[0] == "pdtext"}
    return used - {module}


@functools.cache
def modules_in(folder, root=ROOT):
    """Return a folder's files by their module names. Sphinx puts book/_ext on the path."""
    start = root / folder if folder == "book/_ext" else root
    return {
        ".".join(file.relative_to(start).with_suffix("").parts).removesuffix(".__init__"): file
        for file in (root / folder).rglob("*.py")
    }


def forbidden_folders(folder, root=ROOT):
    """Return the folders that one imports from and may not."""
    owners = {name: name for name in ("tests", *MAY_IMPORT)}
    owners |= dict.fromkeys(["book", *modules_in("book/_ext")], "book/_ext")
    used = {owners.get(name.partition(".")[0]) for name in imports(folder, root)}
    return used - {None, folder, *MAY_IMPORT[folder]}


def circle_in(folder, root=ROOT):
    """Return the modules of one circle of imports, or an empty list."""
    files = modules_in(folder, root)
    graph = {module: set() for module in files}
    for module, file in files.items():
        for name in imports(file, root):
            parts = name.split(".")
            paths = (".".join(parts[: i + 1]) for i in range(len(parts)))
            if loaded := [path for path in paths if path in files]:
                *packages, target = loaded
                # Importing a module runs the packages above it, but for those already running.
                others = (path for path in packages if not f"{module}.".startswith(f"{path}."))
                graph[module] |= {target, *others}
    try:
        graphlib.TopologicalSorter(graph).prepare()
    except graphlib.CycleError as error:
        return error.args[1][1:]
    return []


def plant(root, sources):
    for name, source in sources.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(source, encoding="utf-8")


def test_the_table_lists_every_module():
    assert sorted(DEPTH) == MODULES


@pytest.mark.parametrize("module", MODULES)
def test_no_module_imports_from_above(module):
    assert [name for name in modules_used_by(module) if DEPTH[name] < DEPTH[module]] == []


@pytest.mark.parametrize("module", ["_routes", "symbolic"])
def test_the_methods_are_independent(module):
    assert [name for name in modules_used_by(module) if DEPTH[name] == DEPTH[module]] == []


def test_the_simulator_knows_no_formula():
    """Otherwise a histogram that matches a curve would be no evidence for the curve."""
    assert modules_used_by("simulate") <= BASE


@pytest.mark.parametrize(
    ("line", "culprit"),
    [
        ("from pdtext._exact import even_moment", "_exact"),
        ("from pdtext import _exact", "_exact"),
        ("import pdtext._special.sphere as sphere", "_special"),
        ("from .._exact.moments import even_moment", "_exact"),
        ("def late():\n    from .. import _routes", "_routes"),
        ("import pdtext", "_laws"),
    ],
)
def test_a_formula_in_the_simulator_is_seen(line, culprit, tmp_path):
    folder = shutil.copytree(ROOT / "pdtext/simulate", tmp_path / "pdtext/simulate")
    (folder / "_shortcut.py").write_text(line, encoding="utf-8")
    assert modules_used_by("simulate", tmp_path) - BASE == {culprit}


@pytest.mark.parametrize("folder", MAY_IMPORT)
def test_the_folders_import_one_way(folder):
    assert forbidden_folders(folder) == set()


@pytest.mark.parametrize(
    ("folder", "line", "culprit"),
    [
        ("pdtext", "from staleness import checksums", "book/_ext"),
        ("pdtext", "from book._ext import staleness", "book/_ext"),
        ("pdtext", "import tools.book", "tools"),
        ("book/_ext", "from tools import browser", "tools"),
        ("book/_ext", "import reference", "reference"),
        ("reference", "import staleness", "book/_ext"),
        ("tools", "from benchmarks import page", "benchmarks"),
        ("benchmarks", "from tests.site import contents", "tests"),
    ],
)
def test_an_import_the_wrong_way_is_seen(folder, line, culprit, tmp_path):
    plant(tmp_path, {f"{folder}/shortcut.py": line})
    assert forbidden_folders(folder, tmp_path) == {culprit}


@pytest.mark.parametrize("folder", ["pdtext", "book/_ext", "tools"])
def test_no_imports_form_a_circle(folder):
    assert circle_in(folder) == []


@pytest.mark.parametrize(
    ("line", "circle"),
    [
        ("from pdtext.a import x", {"pdtext.a", "pdtext.b"}),
        ("if TYPE_CHECKING:\n    from pdtext import a", {"pdtext.a", "pdtext.b"}),
        ("def late():\n    from . import a", {"pdtext.a", "pdtext.b"}),
        ("from pdtext import exported", {"pdtext", "pdtext.a", "pdtext.b"}),
        ("from pdtext.inner.leaf import x", {"pdtext.inner", "pdtext.b"}),
        ("from pdtext import sibling", set()),
    ],
)
def test_a_circle_in_the_package_is_seen(line, circle, tmp_path):
    sources = {
        "__init__.py": "from pdtext.a import exported",
        "a.py": "from pdtext import b",
        "b.py": line,
        "sibling.py": "",
        "inner/__init__.py": "import pdtext.b",
        "inner/leaf.py": "",
    }
    plant(tmp_path / "pdtext", sources)
    assert set(circle_in("pdtext", tmp_path)) == circle


def test_a_circle_of_extensions_is_seen(tmp_path):
    plant(tmp_path / "book/_ext", {"a.py": "from b import x", "b.py": "import a"})
    assert set(circle_in("book/_ext", tmp_path)) == {"a", "b"}


def test_the_references_share_no_formula_with_the_package():
    shared = {name for name in imports("reference") if name.split(".")[0] == "pdtext"}
    assert shared <= {"pdtext._special.precision.working_precision"}
