"""Installed from a wheel or from Git, in a new environment, pdtext needs no checkout.

These tests install packages, so they need the network. The Git one installs the last commit.
"""

import os
import shutil
import subprocess
import sys
import venv
import zipfile
from pathlib import Path

import pytest

from pdtext._pages.book import Book

pytestmark = pytest.mark.slow

ROOT = Path(__file__).parents[2]
SCRIPTS, LIBRARY = ("Scripts", "Lib") if os.name == "nt" else ("bin", "lib/*")
CHAPTERS = Book(ROOT).chapters
ADDRESS = "https://example.edu/~me/walks/"


class Environment:
    """A new virtual environment, whose commands run in a folder outside the checkout."""

    def __init__(self, folder):
        self.folder = folder
        self.prefix = folder / "environment"
        venv.create(self.prefix, with_pip=True, symlinks=os.name != "nt")

    def run(self, program, *arguments, status=0):
        inherited = {k: v for k, v in os.environ.items() if not k.startswith(("PYTHON", "JUPYTER"))}
        # Nobody has activated this environment, and the one that runs the tests is out of sight.
        path = [p for p in os.get_exec_path() if Path(p) != Path(sys.prefix, SCRIPTS)]
        variables = inherited | {"PATH": os.pathsep.join(path), "JUPYTER_DATA_DIR": "data"}
        command = [self.prefix / SCRIPTS / program, *arguments]
        done = subprocess.run(
            command,
            cwd=self.folder,
            env=variables,
            capture_output=True,
            errors="replace",
            check=False,
        )
        assert done.returncode == status, done.stdout[-3000:] + done.stderr[-3000:]
        return done.stdout + done.stderr if status else done.stdout

    def install(self, *requirements):
        pins = ROOT / "requirements.txt"
        self.run(
            "pip", "install", "--quiet", *(["-c", pins] if pins.exists() else []), *requirements
        )

    def package_files(self):
        (package,) = self.prefix.glob(f"{LIBRARY}/site-packages/pdtext")
        return {path for path in package.rglob("*") if "__pycache__" not in path.parts}


def exports_and_runs(environment):
    """Export with the bare package, then run notebooks with nothing more than a kernel."""
    for command in (["notebooks"], ["worksheets"], ["worksheets", "--solutions"]):
        environment.run("pdtext", *command, "my notebooks")
    for pattern in ("*-worksheet.ipynb", "*-solutions.ipynb"):
        assert len(list((environment.folder / "my notebooks").glob(pattern))) == len(CHAPTERS)
    environment.run("pdtext", "homework", "week", "1.1")
    assert (environment.folder / "week/homework.html").stat().st_size > 1e6  # It holds MathJax.
    assert "[book]" in environment.run("pdtext", "site", "site", status=1)

    environment.install("nbclient", "ipykernel")
    script = shutil.copy(ROOT / "tests/export/running.py", environment.folder)
    names = ["00-home", "02-notation", "06-guess"]
    counts = environment.run("python", script, *(f"my notebooks/{name}.ipynb" for name in names))
    assert [int(live_widgets) > 0 for live_widgets in counts.split()] == [True] * len(names)
    environment.run("python", script, "my notebooks/06-guess-solutions.ipynb")


def build_wheel(folder):
    command = [sys.executable, "-m", "build", "--wheel", "--outdir", folder, ROOT]
    subprocess.run(command, check=True)
    (wheel,) = folder.glob("*.whl")
    return wheel


def sources(wheel):
    with zipfile.ZipFile(wheel) as archive:
        return {n: archive.read(n) for n in archive.namelist() if ".dist-info/" not in n}


def test_from_a_wheel(tmp_path, page):
    wheel = build_wheel(tmp_path / "dist")
    environment = Environment(tmp_path)
    environment.install(wheel)
    exports_and_runs(environment)

    environment.install(f"{wheel}[book]")
    installed = environment.package_files()
    site = tmp_path / "my site"
    site.mkdir()
    (site / "search.html").write_bytes(b"mine")
    assert "Kept search.html" in environment.run("pdtext", "site", site, f"--address={ADDRESS}")
    assert (site / "search.html").read_bytes() == b"mine"
    assert environment.package_files() == installed
    environment.run("pdtext", "notebooks", "my notebooks", f"--address={ADDRESS}")
    exported = (tmp_path / "my notebooks/06-guess.ipynb").read_bytes()
    assert f"%pip install -r {ADDRESS}install.txt".encode() in exported
    for folder in ("_sources/notebooks", "lite/files"):
        assert (site / folder / "06-guess.ipynb").read_bytes() == exported
    offered = site / (site / "install.txt").read_text("ascii").strip().removeprefix(ADDRESS)
    assert sources(offered) == sources(wheel)
    page.goto((site / "index.html").as_uri())
    page.locator(".pdtext-widget input").first.wait_for()


def test_from_git(tmp_path):
    environment = Environment(tmp_path)
    environment.install(f"git+{ROOT.as_uri()}")
    exports_and_runs(environment)

    # The site takes minutes, so the wheel's test builds it. These are the same sources.
    (source,) = environment.prefix.glob(f"{LIBRARY}/site-packages/pdtext/_source")
    listing = ["git", "ls-tree", "-r", "--name-only", "HEAD", "book", "_config.yml", "_toc.yml"]
    tracked = subprocess.check_output(listing, cwd=ROOT, text=True).splitlines()
    assert tracked
    assert not [name for name in tracked if not (source / name).is_file()]
