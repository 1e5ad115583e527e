"""The versions that we pin, and the lowest that we allow, install. These need the network."""

import os
import re
import shutil
import subprocess
import sys
from itertools import product

import pytest

from tests.site.contents import ROOT

pytestmark = pytest.mark.slow

PYTHONS = ["3.11.0", "3.12", "3.13", "3.14", "3.15"]
SYSTEMS = [
    f"{processor}-{system}"
    for processor in ("x86_64", "aarch64")
    for system in ("pc-windows-msvc", "apple-darwin", "manylinux_2_28")
]
LACKING = ("aarch64-pc-windows-msvc", "3.11.0")
SMALL_PROJECT = """\
build-system = {requires = ["hatchling"], build-backend = "hatchling.build"}
project = {name = "pdtext", version = "1", dependencies = ["numpy", "six"]}
"""


def run(*command, cwd=ROOT):
    variables = {k: v for k, v in os.environ.items() if k != "PYTHONPATH"}
    done = subprocess.run(command, cwd=cwd, env=variables, capture_output=True, errors="replace")
    assert done.returncode == 0, done.stderr[-3000:]
    return done.stdout


def uv(*arguments):
    return run(sys.executable, "-m", "uv", *arguments)


@pytest.mark.parametrize(("system", "python"), sorted(set(product(SYSTEMS, PYTHONS)) - {LACKING}))
def test_the_pins_of_every_extra_resolve_to_wheels(system, python):
    target = [f"--python-platform={system}", f"--python-version={python}", "--only-binary=:all:"]
    chosen = uv("pip", "compile", "pyproject.toml", "--all-extras", "-c=requirements.txt", *target)
    pins = (ROOT / "requirements.txt").read_text(encoding="utf-8")
    versions = set(re.findall(r"^\S+==\S+", chosen, flags=re.MULTILINE))
    assert len(versions) > 100
    assert versions <= set(re.findall(r"^\S+==\S+", pins, flags=re.MULTILINE))


def test_arm_windows_lacks_what_the_readme_says():
    system, python = LACKING
    target = [f"--python-platform={system}", f"--python-version={python}", "--only-binary=:all:"]
    with pytest.raises(AssertionError, match="pyyaml"):
        uv("pip", "compile", "pyproject.toml", *target)
    assert "PyYAML" in (ROOT / "README.md").read_text(encoding="utf-8")


@pytest.mark.parametrize("installer", ["uv", "pip"])
def test_a_pin_with_no_wheel_gives_way_aloud(tmp_path, installer):
    """NumPy 1.19 has a source archive, and no wheel for any Python that we support."""
    (tmp_path / "tools").mkdir()
    for name in ("tools/__init__.py", "tools/environment.py"):
        shutil.copy(ROOT / name, tmp_path / name)
    (tmp_path / "pdtext.py").touch()
    (tmp_path / "requirements.txt").write_text("numpy==1.19.5\nsix==1.16.0\n", "ascii")
    (tmp_path / "pyproject.toml").write_text(SMALL_PROJECT, "ascii")
    no_uv = "e._by_uv = lambda *_: False;" if installer == "pip" else ""
    said = run(
        sys.executable, "-c", f"import tools.environment as e;{no_uv}e.install()", cwd=tmp_path
    )
    assert "untested" in said
    assert ("Using pip" in said) == (installer == "pip")
    installed = uv("pip", "freeze", "--python", tmp_path / ".venv")
    assert "numpy==2." in installed
    assert installer == "pip" or "six==1.16.0" in installed


@pytest.mark.skipif(sys.version_info >= (3, 13), reason="the lowest NumPy has no wheel for 3.13")
def test_the_lowest_versions_run_the_readme_and_export(tmp_path):
    python = tmp_path / "environment" / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    uv("venv", "--python", sys.executable, tmp_path / "environment")
    # Named as a file, the project's own requirements count as direct.
    lowest = ["--resolution=lowest-direct", "--only-binary=:all:", "-r", "pyproject.toml"]
    uv("pip", "install", "--python", python, *lowest)
    uv("pip", "install", "--python", python, "--no-deps", ROOT)
    assert "numpy==2.0.0" in uv("pip", "freeze", "--python", python)

    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    (example,) = re.findall(r"```python\n(.*?)```", readme, flags=re.DOTALL)
    run(python, "-c", example, cwd=tmp_path)
    run(python, "-m", "pdtext", "notebooks", "notebooks", cwd=tmp_path)
    assert (tmp_path / "notebooks/06-guess.ipynb").is_file()
