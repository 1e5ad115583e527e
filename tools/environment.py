"""Keep .venv ready for make.py, and run commands in it. This needs the standard library alone."""

# An old Python must get as far as being told that it is too old.
from __future__ import annotations

import hashlib
import os
import platform
import re
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
BIN = VENV / ("Scripts" if os.name == "nt" else "bin")
PYTHON = BIN / ("python.exe" if os.name == "nt" else "python")
PINS = "requirements.txt"
OTHER_PYTHON = "`make serve PYTHON=python3.13`, or on Windows `py -3.13 make.py serve`"

# Without this, a package that has no wheel is compiled, which for SciPy can take an hour.
_WHEELS = "--only-binary=:all:"


def install(*extras: str) -> None:
    """Install the package with these extras, from wheels, unless that is done."""
    _drop_if_foreign()
    sources = b"".join((ROOT / name).read_bytes() for name in ("pyproject.toml", PINS))
    digest = hashlib.sha256(sources + bytes(ROOT)).hexdigest()
    wanted = {f"{digest} {extra}" for extra in ("package", *extras)}
    stamp = VENV / ".installed"
    done = set(stamp.read_text("ascii").splitlines()) if stamp.exists() else set()
    if wanted <= done:
        return
    print(f"Installing into {VENV}", flush=True)
    if not (succeeds(PYTHON, "-c", "import pip") or succeeds(sys.executable, "-m", "venv", VENV)):
        sys.exit(
            f"`{sys.executable} -m venv {VENV}` failed: run it to see why. "
            "On Debian or Ubuntu it needs `sudo apt-get install python3-venv`."
        )
    project = f".[{','.join(extras)}]" if extras else "."
    request = ["install", "-q", _WHEELS, "--no-binary=pdtext", "-e", project]
    # uv is several times as fast, but only pip knows of a mirror or a proxy in pip's settings.
    if not (_by_uv(request, extras) or _by_pip(request)):
        sys.exit(
            "The install failed, and nothing was compiled. If the message above is about the "
            f"network, try again. Otherwise the package that it names has no wheel for {_here()}. "
            f"Install another Python, and name it: {OTHER_PYTHON}."
        )
    kept = {line for line in done if line.startswith(digest)}
    stamp.write_text("\n".join(wanted | kept), "ascii")


def _drop_if_foreign() -> None:
    """Remove an environment that another Python made, or whose Python has gone."""
    is_ours = "import sys; sys.exit(sys.version != sys.argv[1])"
    if not (VENV / "pyvenv.cfg").exists() or succeeds(PYTHON, "-c", is_ours, sys.version):
        return
    print(f"Another Python made {VENV}, so it is being made again for {_here()}", flush=True)
    try:
        if VENV.is_symlink():  # What it points to may serve other projects.
            VENV.unlink()
            return
        # pyvenv.cfg marks an environment, and goes last so that a failed removal can be retried.
        for part in sorted(VENV.iterdir(), key=lambda path: path.name == "pyvenv.cfg"):
            shutil.rmtree(part) if part.is_dir() and not part.is_symlink() else part.unlink()
    except OSError as error:
        sys.exit(f"Cannot remove {error.filename}: {error.strerror}. Close whatever is using it.")


def _by_uv(request: list[str], extras: tuple[str, ...]) -> bool:
    """Install the pinned versions, but for those that have no wheel here."""
    # uv keeps each version that it finds in its output file, if it can.
    chosen = Path(shutil.copyfile(ROOT / PINS, VENV / "versions.txt"))
    uv = (PYTHON, "-m", "uv", "pip")
    choice = ["compile", "pyproject.toml", _WHEELS, *(f"--extra={extra}" for extra in extras)]
    if not (
        succeeds(PYTHON, "-m", "pip", "install", _WHEELS, "-c", PINS, "uv")
        and succeeds(*uv, *choice, "--python", PYTHON, "-o", chosen)
    ):
        return False
    if others := sorted(_versions(chosen) - _versions(ROOT / PINS)):
        print(
            f"Some pinned versions have no wheel for {_here()}. Taking these, which have wheels "
            f"but are untested: {', '.join(others)}",
            flush=True,
        )
    # A whole path could hold a space, at which uv splits this argument.
    return succeeds(*uv, *request, "--python", PYTHON, "-c", f"{VENV.name}/{chosen.name}")


def _by_pip(request: list[str]) -> bool:
    print("Using pip, which takes a few minutes", flush=True)
    if succeeds(PYTHON, "-m", "pip", *request, "-c", PINS):
        return True
    print(
        f"The pinned versions did not install from wheels for {_here()}. Trying the newest that "
        "have wheels, which are untested",
        flush=True,
    )
    return status(PYTHON, "-m", "pip", *request) == 0


def _versions(path: Path) -> set[str]:
    return set(re.findall(r"^\S+==\S+", path.read_text("utf-8"), flags=re.MULTILINE))


def _here() -> str:
    return f"Python {platform.python_version()} on {platform.system()} {platform.machine()}"


def run(*command: str | Path) -> None:
    """Run a command in the environment. If it fails, end with its status."""
    if failure := status(*command):
        sys.exit(failure)


def status(*command: str | Path) -> int:
    # The kernels, and the tools that the tests start, are this environment's.
    path = f"{BIN}{os.pathsep}{os.environ.get('PATH', '')}"
    environment = {**os.environ, "PATH": path, "PYTHONUTF8": "1"}
    # uv compiles nothing as it installs, so with no bytecode every page would compile SciPy anew.
    environment.pop("PYTHONDONTWRITEBYTECODE", None)
    with subprocess.Popen(command, cwd=ROOT, env=environment) as process:
        while process.returncode is None:
            try:
                process.wait()
            except KeyboardInterrupt:
                continue  # The command got the same Ctrl-C, and may want to ask or tidy up first.
    return process.returncode


def succeeds(*command: str | Path) -> bool:
    """Say whether a command works, and show none of its output."""
    try:
        return subprocess.run(command, cwd=ROOT, capture_output=True, check=False).returncode == 0
    except OSError:
        return False
