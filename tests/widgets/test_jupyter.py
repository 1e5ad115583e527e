"""A widget in a real JupyterLab, Notebook 7 and nbconvert, with a real kernel."""

import json
import os
import secrets
import subprocess
import sys
import time
from contextlib import contextmanager

import nbformat
import pytest
from playwright.sync_api import expect

from pdtext import PearsonDirichlet
from tests.widgets.pages import ROOT, assert_follows, histogram, picture, settle
from tools.browser import watched_page

pytestmark = pytest.mark.browser

PATIENCE = 120_000
CELLS = [
    "import ipywidgets\n"
    "from pdtext import widgets\n"
    "explorer = widgets.WalkExplorer()\n"
    "echo = ipywidgets.Label()\n"
    "explorer.observe(lambda change: setattr(echo, 'value', f'Python saw {change.new}'), 'n')\n"
    "display(explorer, echo)",
    "explorer.n = 14",
    "import os, time\nwhile not os.path.exists('go'):\n    time.sleep(0.05)",
]
LONE_WIDGET = "from pdtext import widgets\nwidgets.WalkExplorer()"
IDLE = "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status === 'idle'"


def write_notebook(path, cells):
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, cells)))
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
    nbformat.write(notebook, path)
    return path


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("jupyter")


@pytest.fixture(scope="module")
def address(folder):
    """The address of a private server, with {} for a path. It asks nothing of the network."""
    folders = ("JUPYTER_CONFIG", "JUPYTER_DATA", "JUPYTER_RUNTIME", "JUPYTERLAB_WORKSPACES")
    environment = os.environ | {f"{name}_DIR": str(folder / name) for name in folders}
    token = secrets.token_hex(16)
    options = [
        "--no-browser",
        "--allow-root",
        "--ip=127.0.0.1",
        "--port=0",
        "--expose-app-in-browser",
        "--JupyterNotebookApp.expose_app_in_browser=True",
        f"--IdentityProvider.token={token}",
        "--LabApp.news_url=None",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
        "--LabApp.extension_manager=readonly",
    ]
    with (folder / "server.log").open("w") as log:
        command = [sys.executable, "-m", "jupyterlab", *options]
        server = subprocess.Popen(command, cwd=folder, env=environment, stdout=log, stderr=log)
    try:
        yield f"http://127.0.0.1:{port_of(server, folder)}/{{}}?token={token}"
    finally:
        server.terminate()
        server.wait(60)


def port_of(server, folder):
    deadline = time.monotonic() + PATIENCE / 1000
    while server.poll() is None and time.monotonic() < deadline:
        for record in (folder / "JUPYTER_RUNTIME").glob("jpserver-*.json"):
            if text := record.read_text():
                return json.loads(text)["port"]
        time.sleep(0.2)
    pytest.fail((folder / "server.log").read_text())


def run_cell(page, index):
    page.evaluate(
        """(index) => {
            window.jupyterapp.shell.currentWidget.content.activeCellIndex = index;
            window.jupyterapp.commands.execute("notebook:run-cell");
        }""",
        index,
    )


def command(page, name):
    page.evaluate("async (name) => { await window.jupyterapp.commands.execute(name); }", name)


@contextmanager
def opened(browser, url):
    options = {"viewport": {"width": 1280, "height": 1100}, "reduced_motion": "reduce"}
    with watched_page(browser, **options) as (page, problems):
        page.set_default_timeout(PATIENCE)
        page.goto(url)
        page.wait_for_function(IDLE)
        yield page
    # Notebook 7 throws this once as it starts, even where no script of ours runs.
    ours = [problem for problem in problems if "(reading 'schema')" not in problem]
    assert not [problem for problem in ours if problem.startswith(("outside", "script"))]


def assert_only_the_still_shows(page):
    still = page.get_by_role("img", name="histogram of their distances")
    expect(still).to_be_visible(timeout=PATIENCE)
    assert still.evaluate("async (image) => (await image.decode(), image.naturalWidth)") > 1000
    expect(page.get_by_text("Run this cell")).to_be_visible()
    expect(page.get_by_text("model not found")).to_be_hidden()
    expect(page.locator(ROOT)).to_have_count(0)


@pytest.mark.parametrize("app", ["notebooks", pytest.param("lab/tree", marks=pytest.mark.slow)])
def test_a_slider_reaches_python_and_a_trait_redraws(browser, address, folder, app):
    (folder / "go").unlink(missing_ok=True)
    name = write_notebook(folder / f"{app[:3]}.ipynb", CELLS).name
    with opened(browser, address.format(f"{app}/{name}")) as page:
        run_cell(page, 0)
        root = page.locator(ROOT)
        status, steps = root.get_by_role("status"), root.get_by_label("steps n")
        expect(status).to_contain_text("PD(2, 3, 2)", timeout=PATIENCE)
        expect(page.get_by_text("Run this cell")).to_be_hidden()

        for key, stop in [("Up", "4"), ("Down", "3"), ("Right", "4"), ("Left", "3"), ("Up", "4")]:
            steps.press(f"Arrow{key}")
            expect(status).to_contain_text(f"PD(2, {stop}, 2)", timeout=PATIENCE)
            expect(steps).to_be_focused()
        steps.press("ArrowRight")
        expect(page.get_by_text("Python saw 5", exact=True)).to_be_visible(timeout=PATIENCE)
        expect(status).to_contain_text("PD(2, 5, 2)", timeout=PATIENCE)

        # The notebook clips its cells, and has its own uses for Escape and for the address.
        root.evaluate("(root) => { root.requestFullscreen = undefined; }")
        root.locator(".pdtext-present").click()
        assert root.bounding_box() == {"x": 0, "y": 0} | page.viewport_size
        root.locator("canvas").first.click()
        page.keyboard.press("Escape")
        expect(root.get_by_role("button", name="Full screen")).to_be_focused()
        expect(root.get_by_role("button", name="Copy link")).to_have_count(0)
        assert "walk-explorer" not in page.url
        settle(page)

        before = picture(root)
        run_cell(page, 1)
        expect(status).to_contain_text("PD(2, 14, 2)", timeout=PATIENCE)
        expect(steps).to_have_value("14")
        assert picture(root) != before
        assert_follows(histogram(root), PearsonDirichlet(2, 14), PearsonDirichlet(2, 10))

        # While the kernel is busy there is no new curve, so there must be no new sample either.
        run_cell(page, 2)
        steps.fill("6")
        settle(page)
        assert "pdtext-waiting" in root.get_attribute("class")
        assert_follows(histogram(root), PearsonDirichlet(2, 14), PearsonDirichlet(2, 6))
        (folder / "go").touch()
        expect(status).to_contain_text("PD(2, 6, 2)", timeout=PATIENCE)
        assert_follows(histogram(root), PearsonDirichlet(2, 6), PearsonDirichlet(2, 14))


@pytest.mark.slow
@pytest.mark.parametrize("app", ["notebooks", "doc/tree"])
def test_a_reopened_notebook_shows_the_still_until_its_cell_is_run(browser, address, folder, app):
    path = write_notebook(folder / f"reopened-{app[:3]}.ipynb", [LONE_WIDGET])
    with opened(browser, address.format(f"{app}/{path.name}")) as page:
        run_cell(page, 0)
        expect(page.locator(ROOT)).to_be_visible(timeout=PATIENCE)
        expect(page.get_by_text("Run this cell")).to_be_attached()
        page.wait_for_function(IDLE)
        command(page, "docmanager:save")
        page.evaluate("() => jupyterapp.shell.currentWidget.sessionContext.restartKernel()")
        page.reload()
        expect(page.get_by_text("model not found")).to_be_attached(timeout=PATIENCE)
        assert_only_the_still_shows(page)
        page.wait_for_function(IDLE)
        run_cell(page, 0)
        expect(page.locator(ROOT)).to_be_visible(timeout=PATIENCE)
        expect(page.get_by_text("Run this cell")).to_be_hidden()


def nbconvert(path, *options):
    arguments = [sys.executable, "-m", "nbconvert", "--execute", *options, path]
    subprocess.run(arguments, check=True, capture_output=True)


@pytest.mark.slow
def test_someone_elses_notebook_shows_the_still(browser, address, folder):
    path = write_notebook(folder / "untrusted.ipynb", [LONE_WIDGET])
    nbconvert(path, "--to=notebook", "--inplace")
    with opened(browser, address.format(f"notebooks/{path.name}")) as page:
        assert_only_the_still_shows(page)


@pytest.mark.slow
@pytest.mark.parametrize("live", [False, True])
def test_nbconverts_page_shows_the_still_offline_or_on_request_the_widget(browser, tmp_path, live):
    path = write_notebook(tmp_path / "try.ipynb", [LONE_WIDGET])
    options = ["--ExecutePreprocessor.store_widget_state=False"] if live else []
    nbconvert(path, "--to=html", *options)
    # The page asks for nbconvert's own scripts, and is refused them.
    with watched_page(browser, reduced_motion="reduce") as (page, _):
        page.goto(path.with_suffix(".html").as_uri())
        if live:
            page.get_by_label("steps n").fill("6")
            expect(page.get_by_role("status")).to_contain_text("PD(2, 6, 2)")
            expect(page.get_by_text("Run this cell")).to_be_hidden()
        else:
            assert_only_the_still_shows(page)
