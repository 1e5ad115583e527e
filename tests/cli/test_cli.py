"""The command never loses a user's work, and fails in one line."""

import errno
import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from types import SimpleNamespace

import pytest

import pdtext
from pdtext._cli import main
from pdtext._site import builder

pytestmark = pytest.mark.usefixtures("sample")

# Windows allows no newline in a name.
AWKWARD = "a file" if os.name == "nt" else "a\nfile"


@pytest.fixture
def folder(tmp_path):
    return tmp_path / "my class" / "Übungen 数学"


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def revise(sample):
    page = sample / "book/walks/first.md"
    page.write_bytes(page.read_bytes().replace(b"First steps", b"Revised steps"))


def error_line(capsys):
    (line,) = capsys.readouterr().err.splitlines()
    return line


@pytest.mark.parametrize(
    "command",
    [
        ["notebooks"],
        ["worksheets"],
        ["worksheets", "--solutions"],
        ["worksheets", "--nbgrader"],
        ["homework", "1.1", "1.q1"],
    ],
)
def test_changed_files_are_kept_until_forced(command, folder, capsys):
    command = [command[0], str(folder), *command[1:]]
    assert main(command) == 0
    fresh = contents(folder)
    for path, content in fresh.items():
        path.write_bytes(content + b"\n")
    mine = contents(folder)

    assert main(command) == 0
    assert contents(folder) == mine
    said = capsys.readouterr().out
    assert all(f"Kept {path.relative_to(folder).as_posix()}:" in said for path in mine)

    assert main([*command, "--force"]) == 0
    assert contents(folder) == fresh


def test_an_untouched_older_export_is_updated(sample, folder, capsys):
    main(["notebooks", str(folder)])
    revise(sample)
    main(["notebooks", str(folder)])
    assert b"Revised steps" in (folder / "01-first.ipynb").read_bytes()
    assert "Kept" not in capsys.readouterr().out


@pytest.mark.parametrize(
    "change",
    [
        lambda content: content.replace(b"answer = None", b"answer = 0.42"),
        lambda content: content.replace(b'"execution_count": null', b'"execution_count": 1'),
        lambda content: content.replace(b"\n", b"\r\n"),
        lambda content: content.decode().encode("utf-16"),
        lambda content: json.dumps(json.loads(content)).encode(),
        lambda content: content[:100],
        lambda content: b"",
    ],
    ids=["answered", "run", "crlf", "utf-16", "reformatted", "truncated", "emptied"],
)
def test_any_change_outlives_a_new_edition(sample, folder, change):
    main(["notebooks", str(folder)])
    path = folder / "01-first.ipynb"
    mine = change(path.read_bytes())
    path.write_bytes(mine)
    revise(sample)
    main(["notebooks", str(folder)])
    assert path.read_bytes() == mine


def test_a_renamed_copy_is_the_users(folder):
    main(["notebooks", str(folder)])
    mine = (folder / "00-home.ipynb").replace(folder / "01-first.ipynb").read_bytes()
    main(["notebooks", str(folder)])
    assert (folder / "01-first.ipynb").read_bytes() == mine


def test_a_link_is_the_users(folder, tmp_path):
    folder.mkdir(parents=True)
    try:
        (folder / "00-home.ipynb").symlink_to(tmp_path / "elsewhere")
    except OSError:
        pytest.skip("on Windows, a link needs a privilege")
    main(["notebooks", str(folder)])
    assert (folder / "00-home.ipynb").is_symlink()
    assert not (tmp_path / "elsewhere").exists()


def test_a_key_does_not_replace_its_worksheet(folder):
    main(["worksheets", str(folder)])
    blank = contents(folder)
    main(["worksheets", str(folder), "--solutions"])
    assert blank.items() < contents(folder).items()


@pytest.mark.parametrize(
    ("failure", "status"), [(KeyboardInterrupt(), 130), (OSError(errno.ENOSPC, "Disk full"), 1)]
)
def test_an_interrupted_export_leaves_whole_files(folder, monkeypatch, capsys, failure, status):
    main(["notebooks", str(folder)])
    (folder / "01-first.ipynb").write_bytes(b"mine")
    before = contents(folder)

    def fail(descriptor):
        raise failure

    monkeypatch.setattr(os, "fsync", fail)
    assert main(["notebooks", str(folder), "--force"]) == status
    assert contents(folder) == before
    assert error_line(capsys).startswith("pdtext: ")


@pytest.mark.parametrize("command", ["notebooks", "site"])
@pytest.mark.parametrize(("target", "cause"), [(AWKWARD, "is a file"), (f"{AWKWARD}/in", "cannot")])
def test_a_bad_target_gets_one_line(command, target, cause, tmp_path, capsys):
    (tmp_path / AWKWARD).write_bytes(b"mine")
    assert main([command, str(tmp_path / target), "--force"]) == 1
    assert cause in error_line(capsys)
    assert (tmp_path / AWKWARD).read_bytes() == b"mine"


def test_a_folder_that_windows_forbids_gets_one_line_at_once(folder, monkeypatch, capsys):
    """There os.access calls any folder writable, so tempfile would try two billion names."""
    tries = []

    def refuse(path, *_, **__):
        tries.append(path)
        raise PermissionError(errno.EACCES, "Access is denied")

    monkeypatch.setattr(os, "open", refuse)
    monkeypatch.setattr(tempfile, "_os", SimpleNamespace(**vars(os) | {"name": "nt"}))
    monkeypatch.setattr(tempfile, "TMP_MAX", 5)
    assert main(["notebooks", str(folder)]) == 1
    assert "Access is denied" in error_line(capsys)
    assert len(tries) == 1


def test_the_site_says_which_extra_it_needs(folder, monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "jupyter_book", None)
    assert main(["site", str(folder)]) == 1
    assert '".[book]"' in error_line(capsys)
    assert not folder.exists()


def test_a_failed_build_writes_nothing(sample, folder, monkeypatch, capsys):
    (sample / "_config.yml").touch()
    monkeypatch.setattr(builder, "_JUPYTER_BOOK", "raise SystemExit('a cell failed')")
    monkeypatch.setattr("pdtext._site.lite.folder.assemble", lambda *_: {})
    assert main(["site", str(folder)]) == 1
    assert "a cell failed" in capsys.readouterr().err
    assert not contents(folder)


@pytest.mark.parametrize(
    ("arguments", "status", "words"),
    [
        (["--version"], 0, f"pdtext {pdtext.__version__}"),
        (["--help"], 0, "worksheets"),
        (["worksheets", "--help"], 0, "--nbgrader"),
        (["worksheets", "x", "--solutions", "--nbgrader"], 2, "not allowed"),
        (["notebooks", ""], 2, "empty"),
        (["homework", "x"], 2, "required"),
        (["homework", "x", "1.1", "--versions", "0"], 2, "from 1 to"),
        (["serve", "x", "--port", "65536"], 2, "from 0 to 65535"),
        (["site", "x", "--address", "example.edu"], 2, "https://example.edu/"),
        ([], 2, "required"),
    ],
)
def test_usage(arguments, status, words, capsys):
    with pytest.raises(SystemExit) as stop:
        main(arguments)
    assert stop.value.code == status
    assert words in "".join(capsys.readouterr())


def test_files_are_utf8_in_an_ascii_locale(folder):
    ascii_only = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    command = [sys.executable, "-m", "pdtext", "notebooks", folder]
    subprocess.run(command, env=os.environ | ascii_only, check=True)
    assert "Le Caër" in Path(folder, "00-home.ipynb").read_text(encoding="utf-8")
