"""Drive the site's Python in Chromium, for the tests and the benchmark."""

import json
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any
from urllib.parse import urlencode
from urllib.request import urlopen

from playwright.sync_api import Browser, Page, Route

from pdtext._site import lite
from pdtext._site.lite import folder, pyodide
from pdtext._site.server import Handler
from tools.background import serving
from tools.browser import watched_page

ROOT = Path(__file__).parent.parent
_STEP_MS = 120_000
_NOTEBOOK_MS = 900_000

_PANEL = "window.jupyterapp?.shell.currentWidget"
_IN_FRONT = "(name) => document.querySelector('#pdtext-name')?.textContent === name"
_IDLE = """document.querySelector('[data-action="stop"]').disabled
  && !document.querySelector("#pdtext-progress").textContent.endsWith("…")"""
_EVALUATE = f"""async (code) => {{
  const future = {_PANEL}.sessionContext.session.kernel.requestExecute({{ code }});
  let text = "";
  future.onIOPub = ({{ content }}) => {{ text += content.text ?? content.evalue ?? ""; }};
  await future.done;
  return text;
}}"""


class NoPyodide(Exception):
    """There is no copy of Pyodide to run."""


def find_pyodide(cache: Path = ROOT / "_build" / "pyodide") -> Path:
    """Return the folder that PYODIDE names, or else one with the official release's files."""
    if named := os.environ.get("PYODIDE"):
        pyodide.from_folder(Path(named).expanduser())
        return Path(named).expanduser()

    def download(name: str) -> bytes:
        with urlopen(pyodide.CDN + name, timeout=30) as response:
            return response.read()

    kept = cache / pyodide.VERSION
    if not (kept / pyodide.LOCK).exists():  # It is written last.
        try:
            folder.write(kept, pyodide.subset(download))
        except OSError as error:
            raise NoPyodide(
                f"Pyodide {pyodide.VERSION} could not be downloaded from {pyodide.CDN} ({error}). "
                "Set PYODIDE to a folder that holds it."
            ) from error
    return kept


@contextmanager
def served(files: Path) -> Iterator[str]:
    """Serve a folder as GitHub Pages does, below a sub-path, and yield its address."""

    class Below(Handler):
        def translate_path(self, path: str) -> str:
            inside = path.startswith("/course/")
            return super().translate_path(path.removeprefix("/course")) if inside else ""

        def end_headers(self) -> None:
            self.send_header("Access-Control-Allow-Origin", "*")
            super().end_headers()

    with serving(files, Below) as port:
        yield f"http://127.0.0.1:{port}/course"


class Lab:
    """A reader's tab. `problems` collects outside requests, missing files and script errors."""

    def __init__(self, page: Page, problems: list[str], address: str) -> None:
        self.page, self.problems, self.address = page, problems, address
        page.set_default_timeout(_STEP_MS)

    def another_tab(self) -> "Lab":
        page = self.page.context.new_page()
        page.on("pageerror", lambda error: self.problems.append(f"script error: {error}"))
        return Lab(page, self.problems, self.address)

    def go(self, name: str, **extras: str) -> None:
        query = urlencode({"path": name, **extras})
        self.page.goto(f"{self.address}/{lite.FOLDER}/lab/index.html?{query}")

    def open(self, name: str, **extras: str) -> None:
        self.go(name, **extras)
        self.wait_for(name)

    def wait_for(self, name: str) -> None:
        """Wait until this notebook is on screen. Its Python may still be starting."""
        self.page.wait_for_function(_IN_FRONT, arg=name, polling=200)
        self.page.locator("#pdtext-desk").wait_for()

    def press(self, label: str) -> None:
        """Press a button of the strip, of its menu or of a notice."""
        button = self.page.locator("#pdtext-desk button").get_by_text(label, exact=True)
        if self.page.locator("#pdtext-more").get_by_text(label, exact=True).count():
            self.page.locator("#pdtext-more summary").click()
        button.click()

    def notebook(self) -> dict[str, Any]:
        return json.loads(self.page.evaluate(f"JSON.stringify({_PANEL}.model.toJSON())"))

    def replace(self, content: bytes) -> None:
        """Put another notebook in this one's place, with no variables left, and keep its Python."""
        self.evaluate("get_ipython().reset(new_session=False)")
        seen = len(self.problems)
        self.page.evaluate(f"(text) => {_PANEL}.model.fromString(text)", content.decode())
        # JupyterLab logs this for each cell that a script deletes while it is out of sight.
        self.problems[seen:] = [p for p in self.problems[seen:] if "'removeChild'" not in p]

    def scroll_to_the_end(self) -> None:
        self.page.evaluate(f"{_PANEL}.content.scrollToItem({_PANEL}.model.cells.length - 1)")

    def wait_for_python(self) -> None:
        """Wait until Python has started or failed, and has no cell left to run."""
        self.page.wait_for_function(_IDLE, polling=100, timeout=_NOTEBOOK_MS)

    def finish(self) -> list[str]:
        """Wait for the cells, and return each error, warning and cell that did not run."""
        self.wait_for_python()
        faults = []
        for cell in self.notebook()["cells"]:
            source = "".join(cell["source"])
            for output in cell.get("outputs", []):
                if output["output_type"] == "error" or output.get("name") == "stderr":
                    faults.append(
                        "".join([source, "\n", *output.get("traceback", output.get("text"))])
                    )
            if cell.get("execution_count", 0) is None and source.strip() and not faults:
                faults.append(f"{source}\ndid not run")
        # `interact` catches its function's errors, and shows them inside its widget.
        caught = self.evaluate("print(vars(__import__('sys')).pop('last_value', ''), end='')")
        if caught and not faults:
            faults.append(caught)
        return faults

    def run_all(self) -> list[str]:
        self.press("Run All")
        return self.finish()

    def evaluate(self, code: str) -> str:
        """Run code in the notebook's Python, and return what it printed or raised."""
        self.wait_for_python()
        return self.page.evaluate(_EVALUATE, code)


@contextmanager
def reader(browser: Browser, address: str, cdn: str | None, **options: Any) -> Iterator[Lab]:
    """Yield a new reader, whose only network is Pyodide's CDN, answered from the address `cdn`."""

    # Playwright would take seconds to pass on a large file itself.
    def redirect(route: Route) -> None:
        there = f"{cdn}/{route.request.url.removeprefix(pyodide.CDN)}"
        route.fulfill(status=307, headers={"Location": there, "Access-Control-Allow-Origin": "*"})

    with watched_page(browser, **options) as (page, problems):
        if cdn:
            page.context.route(f"{pyodide.CDN}*", redirect)
        yield Lab(page, problems, address)
