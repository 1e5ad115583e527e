"""How make.py fills .venv: from wheels alone, once, and for the Python that runs it."""

import os
import sys
import venv

import pytest

from tools import environment


@pytest.fixture
def folder(monkeypatch, tmp_path):
    folder = tmp_path / "my book" / ".venv"
    python = folder / environment.PYTHON.relative_to(environment.VENV)
    monkeypatch.setattr(environment, "VENV", folder)
    monkeypatch.setattr(environment, "PYTHON", python)
    folder.mkdir(parents=True)
    return folder


class Commands(list):
    """Stands in for running commands. Those that hold any of the texts in `failing` fail."""

    failing = ()

    def __call__(self, *command):
        self.append(" ".join(map(str, command)))
        return not any(text in self[-1] for text in self.failing)


@pytest.fixture
def commands(folder, monkeypatch):
    commands = Commands()
    monkeypatch.setattr(environment, "succeeds", commands)
    monkeypatch.setattr(environment, "status", lambda *command: int(not commands(*command)))
    return commands


def test_an_extra_is_installed_once_and_with_no_warning(commands, capsys):
    environment.install("book")
    environment.install("book")
    assert sum("-e .[book]" in command for command in commands) == 1
    assert len(capsys.readouterr().out.splitlines()) == 1


def test_pip_takes_over_where_uv_fails(commands, capsys):
    commands.failing = ["-m uv"]
    environment.install("book")
    assert "-m pip install" in commands[-1]
    assert commands[-1].endswith("-c requirements.txt")
    assert "Using pip" in capsys.readouterr().out


def test_no_attempt_may_compile_and_a_failure_is_not_remembered(commands):
    commands.failing = ["-e .[book]"]
    for _ in range(2):
        with pytest.raises(SystemExit, match="no wheel for Python 3"):
            environment.install("book")
    attempts = [command for command in commands if " install " in command]
    assert len(attempts) == 8
    assert all("--only-binary=:all:" in command for command in attempts)


def test_a_python_that_cannot_make_an_environment_says_what_to_install(commands):
    commands.failing = ["import pip", "-m venv"]
    with pytest.raises(SystemExit, match="python3-venv"):
        environment.install("book")


@pytest.mark.parametrize("maker", ["this Python", "another Python", "one that has gone"])
def test_an_environment_is_kept_only_for_the_python_that_made_it(
    folder, monkeypatch, capsys, maker
):
    venv.create(folder, symlinks=os.name != "nt")
    monkeypatch.setattr(environment, "_by_uv", lambda *_: True)
    real = environment.succeeds
    monkeypatch.setattr(environment, "succeeds", lambda *c: "import pip" in c or real(*c))
    environment.install("book")
    (folder / "old package").touch()
    if maker == "another Python":
        monkeypatch.setattr(sys, "version", "3.99.0 (main, Jan 1 2099, 00:00:00) [GCC 99.0.0]")
    elif maker == "one that has gone":
        environment.PYTHON.unlink()
    capsys.readouterr()
    environment.install("book")
    said = capsys.readouterr().out
    kept = maker == "this Python"
    assert [(folder / "old package").exists(), "made again" not in said] == [kept, kept]
    assert ("Installing" in said) != kept


def test_a_folder_that_is_no_environment_loses_nothing(folder, commands):
    commands.failing = ["sys.version"]
    (folder / "notes.txt").touch()
    environment.install()
    assert (folder / "notes.txt").exists()


def test_a_command_keeps_its_bytecode_even_where_that_is_switched_off(monkeypatch, capfd):
    monkeypatch.setenv("PYTHONDONTWRITEBYTECODE", "1")
    environment.run(sys.executable, "-c", "import sys; print(sys.dont_write_bytecode)")
    assert capfd.readouterr().out.strip() == "False"
