"""Work that a student saved on a released site opens whole on this one."""

import io
import json
import os
import shutil
import subprocess
import sys
import zipfile

import pytest
from playwright.sync_api import expect

from tests.lite import student
from tests.lite.student import FOURTH, SHEET, SOON
from tests.site.contents import ROOT
from tools import lite

pytestmark = pytest.mark.browser
RELEASE = "051ae65"
BUILD = """
import pathlib, sys
from pdtext._classroom.lite import folder, wheels
assert pathlib.Path.cwd() in pathlib.Path(folder.__file__).resolve().parents
wheels.downloaded = lambda cache: {}
folder.write(pathlib.Path(sys.argv[1]), folder.assemble(pathlib.Path.cwd(), {}))
"""
FILES = "jupyterapp.serviceManager.contents"
PICTURE = b"\x89PNG\r\n\x1a\n" + bytes(range(256))


@pytest.fixture
def released(tmp_path):
    """The folder of a site that the release's own code has built."""
    try:
        archive = subprocess.check_output(["git", "archive", "--format=zip", RELEASE], cwd=ROOT)
    except (OSError, subprocess.CalledProcessError):
        pytest.skip(f"This copy of the project lacks commit {RELEASE}.")
    code = (tmp_path / "code").resolve()
    zipfile.ZipFile(io.BytesIO(archive)).extractall(code)
    command = [sys.executable, "-c", BUILD, tmp_path / "site/lite"]
    subprocess.run(command, cwd=code, env=os.environ | {"PYTHONPATH": str(code)}, check=True)
    return tmp_path / "site"


def work_on_the_release(lab):
    """Answer an exercise, upload two files, and make a folder. Return the notebooks."""
    page = lab.page
    # That site shows its lab only if it can read Pyodide's lock.
    page.route("**/pyodide-lock.json", lambda route: route.fulfill(json={"packages": {}}))
    lab.go(SHEET, at=FOURTH)
    expect(student.selected(lab)).to_contain_text("notation-longer-walk", **SOON)
    # That site takes the focus from an editor when its first cell has been typeset.
    page.evaluate("jupyterapp.shell.currentWidget.content.widgets[0].ready")
    student.type_at_the_end(lab, " # naïve, ω ≤ 1")
    uploads = {"homework.ipynb": student.handout(), "plot.png": PICTURE}
    files = [
        {"name": n, "mimeType": "image/png" if n.endswith("png") else "", "buffer": b}
        for n, b in uploads.items()
    ]
    with page.expect_file_chooser() as chooser:
        page.locator('[data-jp-item-name="uploader"] jp-button').dispatch_event("click")
    chooser.value.set_files(files)
    script = f"""async (content) => {{
      const folder = await {FILES}.newUntitled({{ type: "directory" }});
      const model = {{ type: "notebook", format: "json", content }};
      await {FILES}.save(`${{folder.path}}/run.ipynb`, model);
    }}"""
    run = json.loads(student.notebook("6 * 7"))
    result = {"output_type": "execute_result", "execution_count": 1, "metadata": {}}
    run["cells"][0] |= {"execution_count": 1, "outputs": [result | {"data": {"text/plain": "42"}}]}
    page.evaluate(script, run)
    page.locator(".lm-TabBar-tab.jp-mod-current:not(.jp-mod-dirty)").wait_for()
    names = [SHEET, "Untitled Folder/run.ipynb"]
    read = f"async (name) => (await {FILES}.get(name, {{ content: true }})).content"
    page.unroute("**/pyodide-lock.json")
    notebooks = {name: page.evaluate(read, name) for name in names}
    return {"homework.ipynb": json.loads(student.handout())} | notebooks


def essence(notebook):
    parts = ("cell_type", "metadata", "outputs", "execution_count")
    cells = [[cell.get(part) for part in parts] for cell in notebook["cells"]]
    return student.sources(notebook), cells, notebook["metadata"]


@pytest.mark.slow
def test_work_saved_by_the_release_opens_whole(browser, site, released):
    with lite.served(released) as address, lite.reader(browser, address, cdn=None) as lab:
        before = work_on_the_release(lab)
        assert "# naïve, ω ≤ 1" in student.text_of(before[SHEET])
        lab.page.goto("about:blank")
        shutil.rmtree(released / "lite")
        shutil.copytree(site / "lite", released / "lite")

        for name, notebook in before.items():
            lab.open(name)
            assert essence(student.download(lab)[1]) == essence(notebook)
        expect(lab.page.locator(".jp-OutputArea-output")).to_have_text("42")
        lab.press("My notebooks")
        expect(lab.page.locator("#pdtext-saved li")).to_have_count(4)
        with lab.page.expect_download() as download:
            student.saved(lab, "plot.png").get_by_role("button", name="Download").click()
        assert download.value.path().read_bytes() == PICTURE
