"""Each notebook says how to get the package."""

import re
import shlex
import sys

import nbformat
import pytest

import pdtext
from pdtext._cli import main
from pdtext._errors import ExportError
from pdtext._export import installing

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
