"""A checkout of release 0.2.0, which benchmarks compare with this tree."""

import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
RELEASE = "051ae65"


def released_tree() -> Path:
    """Return the checkout, which the first call clones into `_build`."""
    clone = ROOT / "_build" / RELEASE
    if not clone.exists():
        subprocess.run(["git", "clone", "--quiet", ROOT, clone], check=True)
    subprocess.run(["git", "checkout", "--quiet", RELEASE], cwd=clone, check=True)
    return clone
