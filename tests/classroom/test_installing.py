"""Each notebook says how to get the package, and the site's wheel is a sound one."""

import base64
import csv
import email
import hashlib
import io
import re
import shlex
import sys
import tomllib
import zipfile

import nbformat
import pytest
from packaging.requirements import Requirement

import pdtext
from pdtext._book import source_root
from pdtext._cli import main
from pdtext._errors import ExportError
from pdtext._export import installing
from pdtext._site import wheel

WHEEL = f"pdtext-{pdtext.__version__}-py3-none-any.whl"


@pytest.mark.parametrize(
    ("options", "line"),
    [
        ([], f"%pip install {WHEEL}"),
        (["--address=https://example.edu/a"], "%pip install -r https://example.edu/a/install.txt"),
    ],
)
@pytest.mark.parametrize(
    "command", ["notebooks", "worksheets --solutions", "worksheets --nbgrader", "homework 1.1"]
)
def test_the_first_cell_and_the_failed_import_give_the_line(
    sample, tmp_path, monkeypatch, capsys, command, options, line
):
    name, *rest = command.split()
    assert main([name, str(tmp_path / "out"), *rest, *options]) == 0
    paths = [p for p in tmp_path.glob("out/**/*.ipynb") if p.name.startswith(("01", "homework"))]
    assert paths
    asked_to_check = re.findall(r"opens in a browser: (\S+)", capsys.readouterr().out)
    assert asked_to_check == line.split()[3:]
    monkeypatch.setitem(sys.modules, "pdtext", None)
    for cells in (nbformat.read(path, 4).cells for path in paths):
        assert f"<code>{line}</code>" in cells[0].source
        assert cells[0].source.index("# ") < cells[0].source.index("<code>")
        assert bool(re.search("Upload it .* exactly that name", cells[0].source)) == (not options)
        with pytest.raises(ModuleNotFoundError) as error:
            exec(next(cell.source for cell in cells if cell.cell_type == "code"), {})
        assert str(error.value).endswith(line)


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("https://me.github.io/walks", "https://me.github.io/walks/"),
        (" HTTPS://example.edu// ", "https://example.edu/"),
        ("https://example.edu/~me/book/index.html#run-it-yourself", "https://example.edu/~me/"),
        ("http://192.0.2.7:8000/index.html", "http://192.0.2.7:8000/"),
        ("https://bücher.example/my%20walks/é", "https://xn--bcher-kva.example/my%20walks/%C3%A9/"),
        (
            'https://example.edu/a b;$(c){d}"<e>',
            "https://example.edu/a%20b%3B%24%28c%29%7Bd%7D%22%3Ce%3E/",
        ),
    ],
)
def test_an_address_is_taken_as_people_type_it_and_stays_one_word(typed, meant):
    assert installing.site_address(typed) == meant
    assert shlex.split(installing.command(meant))[3:] == [f"{meant}install.txt"]


@pytest.mark.parametrize(
    "typed",
    [
        "",
        "example.edu/walks",
        "file:///C:/site",
        "https://",
        "https://me:secret@example.edu/",
        "https://example.edu:http/",
        "https://example.edu:99999/",
        "https://exam$ple.edu/",
        "https://example.edu/?id=3",
        "https://example.edu/book/family/guess.html",
    ],
)
def test_anything_else_is_refused(typed):
    with pytest.raises(ExportError, match="not the address"):
        installing.site_address(typed)


def test_the_wheel_follows_the_format_and_needs_what_the_project_needs():
    files = wheel.for_the_site(source_root(), "https://example.edu/")
    assert files["install.txt"].decode().split() == [f"https://example.edu/{WHEEL}"]
    archive = zipfile.ZipFile(io.BytesIO(files[WHEEL]))
    info = f"pdtext-{pdtext.__version__}.dist-info"
    record = {
        name: rest
        for name, *rest in csv.reader(archive.read(f"{info}/RECORD").decode().splitlines())
    }
    assert record.pop(f"{info}/RECORD") == ["", ""]
    assert len(record) == len(archive.namelist()) - 1
    for name, (digest, size) in record.items():
        stated = base64.urlsafe_b64decode(digest.removeprefix("sha256=") + "=")
        content = archive.read(name)
        assert (stated, int(size)) == (hashlib.sha256(content).digest(), len(content))
    assert email.message_from_bytes(archive.read(f"{info}/WHEEL"))["Tag"] == "py3-none-any"
    assert b"pdtext._cli:main" in archive.read(f"{info}/entry_points.txt")

    project = tomllib.loads((source_root() / "pyproject.toml").read_text("utf-8"))["project"]
    needs = email.message_from_bytes(archive.read(f"{info}/METADATA")).get_all("Requires-Dist")
    always = {need for need in map(Requirement, needs) if not need.marker}
    assert always == set(map(Requirement, project["dependencies"]))
