"""What goes into the site's folder for Python in the browser, and what happens when it cannot."""

import hashlib
import io
import json
import subprocess
import zipfile

import pytest

from pdtext._cli import main
from pdtext._errors import ExportError
from pdtext._site.lite import folder, packages, pyodide
from pdtext._sources import source_root
from tests.site.contents import PAGES
from tools import lite


@pytest.fixture
def release(tmp_path):
    """A folder laid out as a release of Pyodide is, with a package that the book does not need."""
    packages = {}
    (tmp_path / "release").mkdir()
    for name in [*pyodide._NEEDED, "pure-eval", "pandas"]:
        (tmp_path / "release" / f"{name}.whl").write_text(name)
        packages[name] = {
            "file_name": f"{name}.whl",
            "sha256": hashlib.sha256(name.encode()).hexdigest(),
            "depends": ["pure_eval"] if name == "ipython" else [],
        }
    lock = json.dumps({"info": {"abi_version": pyodide.ABI}, "packages": packages})
    for name in [*pyodide._RUNTIME, pyodide.LOCK]:
        (tmp_path / "release" / name).write_text(lock)
    return tmp_path / "release"


def test_a_site_takes_only_the_part_of_pyodide_that_it_needs(release):
    files = pyodide.from_folder(release)
    assert set(files) == {path.name for path in release.iterdir()} - {"pandas.whl"}
    assert "pandas" not in json.loads(files[pyodide.LOCK])["packages"]


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("scipy.whl", None, "cannot read scipy.whl"),
        ("scipy.whl", "cut short", "scipy.whl is damaged"),
        (pyodide.LOCK, None, "cannot read pyodide-lock.json"),
        (pyodide.LOCK, '{"info": {"abi_version": "2024_0"}}', "platform 2024_0"),
        (pyodide.LOCK, "{}", "lacks 'info'"),
    ],
)
def test_a_wrong_folder_is_refused_before_any_page_runs(release, name, content, cause, capsys):
    (release / name).write_text(content) if content else (release / name).unlink()
    assert main(["site", str(release.parent / "site"), "--pyodide", str(release)]) == 1
    assert cause in capsys.readouterr().err


def test_the_tests_download_pyodide_or_say_why_they_cannot(release, tmp_path, monkeypatch):
    monkeypatch.delenv("PYODIDE", raising=False)
    with lite.served(release) as address:
        monkeypatch.setattr(pyodide, "CDN", f"{address}/gone/")
        with pytest.raises(lite.NoPyodide, match="Set PYODIDE"):
            lite.find_pyodide(tmp_path / "cache")
        monkeypatch.setattr(pyodide, "CDN", f"{address}/")
        assert (lite.find_pyodide(tmp_path / "cache") / "scipy.whl").read_text() == "scipy"


def test_the_browser_gets_this_package_and_every_page():
    ((name, content),) = packages.pdtext_wheel(source_root()).items()
    wheel = zipfile.ZipFile(io.BytesIO(content))
    assert wheel.read("pdtext/goodness.py") == (source_root() / "pdtext/goodness.py").read_bytes()
    sources = {"pdtext/_source/_toc.yml", *(f"pdtext/_source/{page}.md" for page in PAGES)}
    assert sources <= set(wheel.namelist())
    assert hashlib.sha256(content).hexdigest()[:10] in name


def test_without_the_index_the_site_is_built_and_says_what_it_lacks(tmp_path, monkeypatch, capsys):
    failure = subprocess.CompletedProcess([], 1, stderr=b"Retrying\nNo route to the index\n")
    monkeypatch.setattr(packages.subprocess, "run", lambda *_, **__: failure)
    monkeypatch.setattr(folder, "_notebooks", lambda *_: {"00-home.ipynb": b"{}"})
    files = folder.assemble(tmp_path, {})
    assert "No route to the index" in capsys.readouterr().err
    assert json.loads(files["python.json"]) == {}
    assert {"lab/index.html", "files/00-home.ipynb"} <= set(files)
    # Whoever asks for a site that needs no network must not find out in the classroom.
    with pytest.raises(ExportError, match="No route to the index"):
        folder.assemble(tmp_path, {"pyodide.mjs": b""})


def test_a_second_build_leaves_nothing_of_the_first(tmp_path):
    folder.write(tmp_path, {"same": b"1", "changed": b"1", "pyodide/gone": b"1"})
    folder.write(tmp_path, {"same": b"1", "changed": b"2"})
    left = {path.name: path.read_bytes() for path in tmp_path.rglob("*") if path.is_file()}
    assert left == {"same": b"1", "changed": b"2"}
