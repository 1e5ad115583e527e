"""Build the website: its pages by Jupyter Book, and Python in the browser beside them."""

import importlib.util
import os
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from pdtext._errors import ExportError
from pdtext._export import files, installing
from pdtext._site import lite, wheel

_JUPYTER_BOOK = "from jupyter_book.cli.main import main; main()"
_MARK = "[pdtext] "
_BOOK_EXTRA = (
    "jupyter_book",
    "jupyterlite_core",
    "jupyterlite_pyodide_kernel",
    "mathjax",
    "sphinx_exercise",
    "sphinx_proof",
    "sphinxcontrib.bibtex",
)


def require_book_extra() -> None:
    if not all(map(importlib.util.find_spec, _BOOK_EXTRA)):
        raise ExportError(
            "the site needs the book extra: install pdtext again from its checkout or wheel, as in "
            'pip install ".[book]" or pip install "./pdtext-VERSION-py3-none-any.whl[book]"'
        )


def build_in_place(root: Path, pyodide_folder: Path | None = None, address: str = "") -> None:
    """Build the site in `root`'s _build/html. With a folder of Pyodide, it needs no network."""
    # These load SymPy and nbformat, which --help should not wait for.
    from pdtext._site.lite import folder, pyodide

    runtime = pyodide.from_folder(pyodide_folder) if pyodide_folder else {}
    with ThreadPoolExecutor(1) as thread:
        lite_files = thread.submit(folder.assemble, root, runtime, address)
        build(root, address=address)
    folder.write(root / "_build" / "html" / lite.FOLDER, lite_files.result())


def build_site(
    root: Path, pyodide_folder: Path | None = None, address: str = ""
) -> dict[str, bytes]:
    """Build the site in a temporary copy of `root`, and return its files by path."""
    with tempfile.TemporaryDirectory(prefix="pdtext-site-") as temporary:
        work = Path(temporary)
        files.export(work, wheel.sources(root), force=True)
        build_in_place(work, pyodide_folder, address)
        html = work / "_build" / "html"
        built = sorted(path for path in html.rglob("*") if path.is_file())
        return {path.relative_to(html).as_posix(): path.read_bytes() for path in built}


def announce(step: str) -> None:
    """Print a step from inside the build. `run` shows such lines, and logs the others."""
    print(f"{_MARK}{step}", flush=True)


def build(root: Path, *options: str, address: str = "") -> None:
    """Run Jupyter Book on `root`, into its `_build`. Any warning is a failure."""
    status, log = run(root, "--warningiserror", "--keep-going", *options, address=address)
    if status != 0:
        # Sphinx warns only while it reads a page, so the next build must read them all.
        (root / "_build" / ".doctrees" / "environment.pickle").unlink(missing_ok=True)
        print(*log[-80:], sep="", file=sys.stderr)
        raise ExportError("the book did not build: see the log above")


def run(root: Path, *options: str, address: str = "") -> tuple[int, list[str]]:
    """Run Jupyter Book. Return its exit status, and what it printed besides its steps."""
    # The pages must run in this environment's kernel, even if it is not the active one.
    environment = os.environ | {"JUPYTER_PREFER_ENV_PATH": "1", "PYTHONUTF8": "1", "NO_COLOR": "1"}
    environment[installing.VARIABLE] = address
    log = []
    with subprocess.Popen(
        [sys.executable, "-c", _JUPYTER_BOOK, "build", ".", "--quiet", *options],
        cwd=root,
        env=environment,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
    ) as process:
        try:
            for line in process.stdout or ():
                if line.startswith(_MARK):
                    print(line.removeprefix(_MARK), end="", flush=True)
                else:
                    log.append(line)
        except BaseException:
            process.terminate()
            raise
    return process.returncode, log
