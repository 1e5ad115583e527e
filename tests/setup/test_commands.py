"""make.py is the one source of the commands, and works from a clone on any system."""

import asyncio
import re
import shutil
import subprocess
import sys
import warnings
from contextlib import closing

import pytest
import zmq.asyncio

import make
from tests.site.contents import ROOT

RELEASED = "serve test test-full book page pdf lab lint browser bench accuracy clean".split()  # noqa: SIM905


def make_py(*words):
    return subprocess.run(
        [sys.executable, ROOT / "make.py", *words], capture_output=True, text=True
    )


def test_the_makefile_offers_every_target_and_has_lost_none():
    listed = re.search(r"TARGETS := (.*)", (ROOT / "Makefile").read_text(encoding="utf-8"))[1]
    assert set(listed.split()) == {*make.TARGETS, "help"} >= set(RELEASED)


@pytest.mark.parametrize("word", ["srve", "PROT=80"])
def test_a_mistyped_word_is_named_before_anything_runs(word):
    done = make_py("clean", word)
    assert done.returncode != 0
    assert word.partition("=")[0] in done.stderr
    assert "serve" in done.stdout


@pytest.mark.parametrize("port", ["eighty", "65536", "-1"])
def test_a_bad_port_is_named_before_the_build(port):
    done = make_py("serve", f"PORT={port}")
    assert (done.returncode, done.stdout) == (1, "")
    assert port in done.stderr


@pytest.fixture
def commands(monkeypatch):
    """Record what make.py would run and install, without doing it."""
    ran = []
    monkeypatch.setattr(make, "run", lambda *command: ran.append(" ".join(map(str, command))))
    monkeypatch.setattr(make, "install", lambda *extras: ran.append(f"install {extras}"))
    monkeypatch.setattr(make.os, "environ", {})
    return ran


def test_serving_installs_the_book_alone_and_uses_our_server(commands):
    make.main(["serve", "PORT=9000", "OPTIONS=--classroom", "ADDRESS=https://example.edu/a=b"])
    installed, built, served = commands
    assert installed == "install ('book',)"
    assert built.endswith("tools.book --address=https://example.edu/a=b")
    assert served.endswith("-m pdtext serve _build/html --port=9000 --classroom")


@pytest.mark.parametrize(
    ("system", "machine", "skipped"),
    [("linux", "x86_64", False), ("linux", "aarch64", True), ("win32", "AMD64", True)],
)
def test_biome_runs_where_it_exists_and_is_skipped_aloud_elsewhere(
    commands, monkeypatch, capsys, system, machine, skipped
):
    monkeypatch.setattr(make, "sys", type("System", (), {"platform": system}))
    monkeypatch.setattr(make.platform, "machine", lambda: machine)
    make.lint()
    assert ("Skipped Biome" in capsys.readouterr().out) == skipped
    assert any("biome ci" in command for command in commands) != skipped


@pytest.mark.skipif(not (shutil.which("git") and (ROOT / ".git").exists()), reason="needs Git")
def test_a_windows_clone_keeps_its_line_ends(tmp_path):
    clone = ["git", "clone", "--quiet", "--config", "core.autocrlf=true", ROOT, tmp_path]
    subprocess.run(clone, check=True)
    files = [path for suffix in ("py", "js", "css", "md") for path in tmp_path.rglob(f"*.{suffix}")]
    assert len(files) > 100
    assert not [path for path in files if b"\r\n" in path.read_bytes()]


def test_the_warning_that_pyzmq_gives_on_windows_fails_no_test(monkeypatch):
    loop = asyncio.SelectorEventLoop()
    monkeypatch.setattr(asyncio, "ProactorEventLoop", type(loop), raising=False)
    with closing(loop):
        assert zmq.asyncio._get_selector_windows(loop) is not loop
    with pytest.raises(RuntimeWarning):
        warnings.warn("overflow", RuntimeWarning, stacklevel=1)
