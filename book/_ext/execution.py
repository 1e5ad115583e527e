"""Run the pages as a test of the package: several at once, and only those that an edit affects.

A run is kept in `_build/runs` until the page's code or formulas change, or a file of the package
that it loaded, or the version of Python or of any library.
myst-nb's own cache would miss an edit to the package, and runs one page at a time.
"""

import ast
import hashlib
import json
import os
import re
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path
from typing import Any

import myst_nb.sphinx_
import nbformat
from figures import KERNEL_SETUP
from jupyter_client import KernelManager
from limited_client import LimitedClient
from myst_nb.core.execute import NotebookClientBase
from myst_nb.core.read import is_myst_markdown_notebook, read_myst_markdown_notebook
from nbclient.output_widget import OutputWidget
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.errors import ExtensionError
from sphinx.util import logging
from staleness import VERSIONS, checksums, unchanged

from pdtext._site.builder import announce
from pdtext.checks._displays import displays
from pdtext.exercises import _javascript

logger = logging.getLogger(__name__)

# Each kernel holds a few hundred megabytes, and a student's laptop may have little to spare.
_MOST_KERNELS = 4
_LIST_MODULES = "print([getattr(m, '__file__', '') for m in [*__import__('sys').modules.values()]])"
_KERNEL_SETTINGS = {
    "PDTEXT_PROGRESS": "0",
    # Widgets then tabulate all that the site needs.
    "PDTEXT_SITE": "1",
    # The pages already fill the cores, and idle BLAS threads spin.
    "OPENBLAS_NUM_THREADS": "1",
}


class Page:
    """A page's code cells, and the file that keeps their outputs."""

    def __init__(self, app: Sphinx, docname: str) -> None:
        self.path = Path(app.env.doc2path(docname))
        self.record = Path(app.doctreedir).parent / "runs" / f"{docname}.json"
        text = self.path.read_text(encoding="utf-8-sig")
        cells = read_myst_markdown_notebook(text).cells if is_myst_markdown_notebook(text) else []
        self.code = [cell.source for cell in cells if cell.cell_type == "code"]
        # `checks.verify` reads the page's own formulas.
        shown = displays(docname, text) if "checks.verify(" in text else []
        formulas = [(each.latex, each.imports, each.lets, each.checks) for each in shown]
        inputs = (KERNEL_SETUP, self.code, formulas, VERSIONS)
        self.key = hashlib.sha256(repr(inputs).encode()).hexdigest()

    def kept_run(self) -> dict[str, Any] | None:
        try:
            run = json.loads(self.record.read_bytes())
        except (OSError, ValueError):
            return None
        return run if run["key"] == self.key and unchanged(run["files"]) else None

    def run(self, timeout: int) -> dict[str, Any]:
        """Return each cell's outputs and the exceptions raised. Only a clean run is kept."""
        sources = [KERNEL_SETUP, *self.code, _LIST_MODULES]
        cells = [nbformat.v4.new_code_cell(source) for source in sources]
        client = LimitedClient(
            nbformat.v4.new_notebook(cells=cells),
            page=str(self.path),
            kernel_name="python3",
            timeout=timeout,
            startup_timeout=timeout,
            allow_errors=True,
            record_timing=False,
            resources={"metadata": {"path": self.path.parent}},
        )
        *done, listing = client.execute().cells
        errors = [(cell.source, output) for cell in done for output in cell.outputs]
        # `interact` catches its function's exceptions, which would otherwise pass unseen.
        for widget in client.comm_objects.values():
            errors += [("an interact cell", output) for output in widget.caught]
        run = {
            "key": self.key,
            "files": _files_used(ast.literal_eval("".join(part.text for part in listing.outputs))),
            "outputs": [cell.outputs for cell in done[1:]],
            "language_info": client.nb.metadata.language_info,
            "errors": [_describe(*pair) for pair in errors if pair[1]["output_type"] == "error"],
        }
        if not run["errors"]:
            self.record.parent.mkdir(parents=True, exist_ok=True)
            self.record.write_text(json.dumps(run), encoding="ascii")
        return run


class Runner:
    """Starts the runs before Sphinx reads anything, and hands each over as its page is read."""

    def __init__(self, app: Sphinx) -> None:
        self.app = app
        self.stale: dict[str, Page] = {}
        self.runs: dict[str, Future[dict[str, Any]]] = {}
        self.pool = ThreadPoolExecutor(min(os.cpu_count() or 1, _MOST_KERNELS))

    def find_stale(self, app: Sphinx, env: BuildEnvironment, *changes: set[str]) -> list[str]:
        pages = {docname: Page(app, docname) for docname in env.found_docs}
        self.stale = {
            name: page for name, page in pages.items() if page.code and not page.kept_run()
        }
        return list(self.stale)

    def start(self, app: Sphinx, env: BuildEnvironment, docnames: list[str]) -> None:
        if not self.stale:
            return
        # A kernel that had to make Matplotlib's font cache would say so, and fail the build.
        import matplotlib.font_manager  # noqa: F401

        announce(f"Running {_pages(len(self.stale))}")
        # Long pages go first, so that no core idles at the end.
        order = sorted(self.stale, key=lambda name: -len("".join(self.stale[name].code)))
        for name in order:
            self.runs[name] = self.pool.submit(
                self.stale[name].run, app.config.nb_execution_timeout
            )
        docnames.sort(key=lambda name: order.index(name) if name in order else -1)

    def fill(self, notebook: Any, source: str, config: Any, log: Any, _: Any) -> NotebookClientBase:
        """Put a run's outputs into the notebook that myst-nb is about to render."""
        docname = self.app.env.docname
        if cells := [cell for cell in notebook.cells if cell.cell_type == "code"]:
            run = self._result(docname)
            notebook.metadata.language_info = nbformat.from_dict(run["language_info"])
            for count, (cell, outputs) in enumerate(zip(cells, run["outputs"], strict=True), 1):
                cell.execution_count, cell.outputs = count, nbformat.from_dict(outputs)
            if run["errors"] and not config.execution_allow_errors:
                raise ExtensionError(f"{docname}.md failed, at {run['errors'][0]}")
            for error in run["errors"]:
                logger.warning("failed, at %s", error, location=docname)
        return NotebookClientBase(notebook, Path(source), config, log)

    def _result(self, docname: str) -> dict[str, Any]:
        if docname not in self.runs:
            return json.loads(Page(self.app, docname).record.read_bytes())
        run = self.runs.pop(docname).result()
        announce(f"  ran {Path(docname).name}: {_pages(len(self.runs))} left")
        return run


def _files_used(modules: list[str | None]) -> dict[str, str]:
    # No cell runs the answer boxes' judge, which lies beside modules that every chapter loads.
    files = checksums(modules)
    return {name: files[name] for name in files if _javascript.FOLDER not in Path(name).parents}


def _pages(count: int) -> str:
    return "1 page" if count == 1 else f"{count} pages"


def _describe(source: str, error: dict[str, Any]) -> str:
    traceback = re.sub(r"\x1b\[[\d;]*m", "", "\n".join(error["traceback"]))
    return f"{source.splitlines()[0]}\n{traceback}"


def _remember_outputs(widget: OutputWidget) -> None:
    widget.caught = [*widget.caught, *widget.outputs]


def setup(app: Sphinx) -> dict[str, Any]:
    os.environ.update(_KERNEL_SETTINGS)
    # Kernels warn at every start unless their connection is encrypted.
    if hasattr(KernelManager, "transport_encryption"):
        KernelManager.transport_encryption.default_value = "auto"
    # This replaces an echo to the kernel, after which nbclient can miss a reply and stall.
    OutputWidget.caught, OutputWidget.sync_state = [], _remember_outputs
    runner = Runner(app)
    myst_nb.sphinx_.create_client = runner.fill
    app.connect("env-get-outdated", runner.find_stale)
    app.connect("env-before-read-docs", runner.start)
    # After a failure, the pages that have not started are not run.
    app.connect("build-finished", lambda *_: runner.pool.shutdown(wait=False, cancel_futures=True))
    return {"parallel_read_safe": False}
