"""Run Jupyter Book, showing which step it is on and keeping the rest of its log for a failure."""

import os
import subprocess
import sys
from pathlib import Path

from pdtext._errors import ExportError
from pdtext._export import installing

_JUPYTER_BOOK = "from jupyter_book.cli.main import main; main()"
_MARK = "[pdtext] "


def announce(step: str) -> None:
    """From inside the build, tell whoever waits for it what is happening."""
    print(f"{_MARK}{step}", flush=True)


def build(root: Path, *options: str, address: str = "") -> None:
    """Build the book under `root`, into its `_build`. Any warning is a failure."""
    status, log = run(root, "--warningiserror", "--keep-going", *options, address=address)
    if status != 0:
        # Sphinx warns only while it reads a page, so the next build must read them all.
        (root / "_build" / ".doctrees" / "environment.pickle").unlink(missing_ok=True)
        print(*log[-80:], sep="", file=sys.stderr)
        raise ExportError("the book did not build: see the log above")


def run(root: Path, *options: str, address: str = "") -> tuple[int, list[str]]:
    """Return the build's exit status, and the lines that it printed besides its steps."""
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
