"""What each command does, on any system: python make.py TARGET [NAME=VALUE ...].

The Makefile hands its targets to this script. It installs into .venv whatever a target needs.
"""

# An old Python must get as far as being told that it is too old.
from __future__ import annotations

import os
import platform
import shlex
import shutil
import sys

from tools.environment import BIN, OTHER_PYTHON, PINS, PYTHON, ROOT, install, run

SETTINGS = ("PORT", "PAGE", "OPTIONS", "PYODIDE", "ADDRESS")
EVERYTHING = ("book", "lab", "dev")


def serve() -> None:
    """Build the book, and serve it (PORT=8000; OPTIONS=--classroom for other computers too)."""
    port = os.environ.get("PORT") or "8000"
    if not (port.isdecimal() and int(port) < 2**16):  # Found now, and not after the build.
        sys.exit(f"PORT must be a whole number up to 65535, and is {port!r}.")
    book()
    module("pdtext", "serve", "_build/html", f"--port={port}", *_options())


def book() -> None:
    """Build the website in _build/html (ADDRESS=URL of its home; PYODIDE=FOLDER for no network)."""
    install("book")
    given = [name for name in ("ADDRESS", "PYODIDE") if os.environ.get(name)]
    module("tools.book", *(f"--{name.lower()}={os.environ[name]}" for name in given))


def lab() -> None:
    """Write the chapters to notebooks/, and open them in JupyterLab."""
    install("lab")
    module("pdtext", "notebooks", "notebooks")
    module("jupyterlab", "notebooks")


def pdf() -> None:
    """Build the book as a PDF. It needs TeX."""
    install("book")
    module("tools.pdf")


def test() -> None:
    """Lint, check the formulas, run the tests and every page, and try the site in a browser."""
    browser()
    lint()
    module("tools.formulas", "--keep-index")
    pytest("not slow and not browser")
    for folder in ("runs", ".doctrees", "html"):
        shutil.rmtree(ROOT / "_build" / folder, ignore_errors=True)
    module("tools.book")  # As it ships: here PYODIDE only tells the tests where Pyodide is.
    pytest("browser and not slow")


def test_full() -> None:
    """Do all of `test`, and then the slow tests (PYODIDE=FOLDER saves a download)."""
    test()
    pytest("slow")


def lint() -> None:
    """Run ruff, mypy and Biome."""
    install(*EVERYTHING)
    module("ruff", "check", ".")
    module("ruff", "format", "--check", ".")
    module("mypy")
    if (sys.platform, platform.machine()) == ("linux", "x86_64"):
        run(BIN / "biome", "ci", "--error-on-warnings", ".")
    else:
        print("Skipped Biome, which lints the JavaScript: it is packaged for x86-64 Linux alone.")


def formulas() -> None:
    """Evaluate the displayed formulas, and build nothing (PAGE=book/family/guess.md for one)."""
    install()
    module("tools.formulas", *os.environ.get("PAGE", "").split())


def browser() -> None:
    """Find or install the Chromium that the tests use."""
    install(*EVERYTHING)
    module("tools.browser")


def page() -> None:
    """Build one page and photograph it (PAGE=book/family/guess.md OPTIONS=--dark)."""
    install(*EVERYTHING)
    module("tools.page", os.environ.get("PAGE", ""), *_options())


def bench() -> None:
    """Measure speed and memory, and rewrite their tables in docs/."""
    install(*EVERYTHING)
    costs = ("general_cost", "flight_cost", "quantile_cost", "fit_cost")
    for name in ("speed", *costs, "widgets", "grading"):
        module(f"benchmarks.{name}")


def accuracy() -> None:
    """Measure each law's error, and rewrite its table in docs/ (OPTIONS=general for one)."""
    install(*EVERYTHING)
    module("benchmarks.accuracy", *_options())


def pins() -> None:
    """Bring requirements.txt into line with pyproject.toml (OPTIONS=--upgrade for new versions)."""
    install()
    options = ["--all-extras", "--universal", "--no-annotate", "--custom-compile-command=make pins"]
    options += _options()
    module("uv", "pip", "compile", "pyproject.toml", "--python-version=3.11", "-qo", PINS, *options)


def clean() -> None:
    """Remove _build."""
    shutil.rmtree(ROOT / "_build", ignore_errors=True)


_IN_ORDER = (
    serve,
    book,
    lab,
    pdf,
    test,
    test_full,
    lint,
    formulas,
    browser,
    page,
    bench,
    accuracy,
    pins,
    clean,
)
TARGETS = {target.__name__.replace("_", "-"): target for target in _IN_ORDER}


def _options() -> list[str]:
    return shlex.split(os.environ.get("OPTIONS", ""))


def pytest(markers: str) -> None:
    module("pytest", "-q", "-n=auto", "--maxprocesses=4", "--dist=worksteal", "-m", markers)


def module(name: str, *arguments: str) -> None:
    run(PYTHON, "-m", name, *arguments)


def main(words: list[str]) -> None:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit(
            f"pdtext needs Python 3.11 or later, and this is {platform.python_version()}. Install "
            f"one, and name it: {OTHER_PYTHON}."
        )
    settings = dict(word.split("=", 1) for word in words if "=" in word)
    names = [word for word in words if "=" not in word]
    unknown = [*(set(names) - set(TARGETS)), *(set(settings) - set(SETTINGS))]
    if unknown or not names:
        listing = "\n".join(f"  {name:10} {target.__doc__}" for name, target in TARGETS.items())
        print(f"{__doc__.splitlines()[0]}\n\n{listing}")
        asked = set(unknown) <= {"-h", "--help", "help"}
        sys.exit(0 if asked else f"\nThere is no target or setting {unknown[0]!r}.")
    os.environ.update(settings)
    try:
        for name in names:
            TARGETS[name]()
    except KeyboardInterrupt:
        sys.exit("Stopped. Run the command again to go on.")


if __name__ == "__main__":
    main(sys.argv[1:])
