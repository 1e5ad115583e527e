"""The book runs with Colab's versions, and installing it changes none of them.

The slow tests make that environment, so they need the network. They cannot try Colab's own page.
"""

import json
import os
import re
import sys
import tomllib
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient
from packaging.requirements import Requirement

from pdtext._cli import main
from pdtext._pages.book import Book
from pdtext._site import wheel
from tests.export.running import WIDGET_VIEW, run, verdicts
from tests.export.test_running import checks_on
from tests.setup.test_versions import uv
from tests.site.contents import ROOT
from tools.lite import served

VERSIONS = Path(__file__).with_name("colab.txt")
COLAB = dict(re.findall(r"^(\S+)==(\S+)", VERSIONS.read_text("ascii"), flags=re.MULTILINE))
BOOK = Book(ROOT)
# All of google.colab that anywidget uses.
AS_IF_ON_COLAB = """import sys, types
sys.modules["google.colab.output"] = types.SimpleNamespace(
    enable_custom_widget_manager=lambda: None, _widgets=types.SimpleNamespace(_installed_url="here")
)"""


def test_no_requirement_rules_out_what_colab_has():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    shared = [need for need in map(Requirement, project["dependencies"]) if need.name in COLAB]
    assert len(shared) > 10
    assert [need for need in shared if COLAB[need.name] not in need.specifier] == []


def installed(python):
    listing = json.loads(uv("pip", "list", "--format=json", "--python", python))
    return {package["name"].lower().replace("_", "-"): package["version"] for package in listing}


def execute(*sources, folder):
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, sources)))
    resources = {"metadata": {"path": folder}}
    return NotebookClient(notebook, allow_errors=True, resources=resources).execute().cells


@pytest.fixture(scope="module")
def colab(tmp_path_factory):
    """Make Colab's Python the kernel, and get pdtext as a student does. Yield their folder."""
    if sys.version_info >= (3, 14):
        pytest.skip("Colab's NumPy has no wheel for this Python")
    folder = tmp_path_factory.mktemp("colab")
    python = folder / "python" / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    uv("venv", "--python", sys.executable, folder / "python")
    uv("--no-config", "pip", "install", "--python", python, "--no-deps", "-r", VERSIONS)
    kernel = {
        "argv": [str(python), "-m", "ipykernel", "-f", "{connection_file}"],
        "language": "python",
    }
    (folder / "kernels/python3").mkdir(parents=True)
    (folder / "kernels/python3/kernel.json").write_text(json.dumps(kernel), "ascii")
    (folder / "site").mkdir()

    with pytest.MonkeyPatch.context() as patch, served(folder / "site") as address:
        patch.setenv("JUPYTER_PATH", str(folder))
        patch.delenv("PYTHONPATH", raising=False)
        for name, content in wheel.for_the_site(ROOT, f"{address}/").items():
            (folder / "site" / name).write_bytes(content)
        for command in (["notebooks"], ["worksheets", "--solutions"]):
            assert main([*command, str(folder), f"--address={address}"]) == 0
        title, *cells = nbformat.read(folder / "06-guess.ipynb", 4).cells
        (line,) = re.findall("<code>(%pip .*)</code>", title.source)
        set_up = next(cell.source for cell in cells if cell.cell_type == "code")
        before, _, after = execute(set_up, line, set_up, folder=folder)
        assert line in before.outputs[0].evalue
        assert after.outputs == []
        yield folder, python


@pytest.mark.slow
def test_installing_from_the_site_replaces_nothing(colab):
    now = installed(colab[1])
    assert "pdtext" in now
    assert {name: now[name] for name in COLAB} == COLAB


@pytest.mark.slow
def test_a_widget_asks_for_colabs_manager_of_widgets(colab):
    code = "import ipywidgets, pdtext\nprint(ipywidgets.__version__)\npdtext.widgets.WalkViewer()"
    said, *_, shown = execute(AS_IF_ON_COLAB, code, folder=colab[0])[1].outputs
    assert said.text.strip() == COLAB["ipywidgets"]
    assert shown.metadata[WIDGET_VIEW]["colab"]["custom_widget_manager"]["url"] == "here"


@pytest.mark.slow
@pytest.mark.parametrize("page", BOOK.pages, ids=lambda page: page.stem)
def test_a_page_and_its_key_run(colab, page):
    run(colab[0] / f"{page.stem}.ipynb")
    if page.number:
        outputs = run(colab[0] / f"{page.stem}-solutions.ipynb")
        assert verdicts(outputs).count("Correct.") >= checks_on(page)
