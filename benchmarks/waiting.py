"""Time `make book` and `make test`, each in a new clone: python -m benchmarks.waiting

It clones the last commit, needs the network and `make`, and keeps no download between installs.
"""

import os
import subprocess
import tempfile
import time
from pathlib import Path

from benchmarks import page

EDITED = "book/appendices/b-spheres.md"


def seconds(target: str, folder: Path) -> float:
    variables = {k: v for k, v in os.environ.items() if not k.startswith("PYTHON")}
    variables |= {"PIP_NO_CACHE_DIR": "1", "UV_NO_CACHE": "1"}
    start = time.perf_counter()
    subprocess.run(["make", target], cwd=folder, env=variables, check=True)
    return time.perf_counter() - start


def measure(target: str) -> dict[str, float]:
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary)
        subprocess.run(["git", "clone", "--quiet", page.DOCS.parent, folder], check=True)
        times = {f"`make {target}`, install included": seconds(target, folder)}
        if target == "book":
            text = (folder / EDITED).read_text(encoding="utf-8")
            edited = text.replace("plots.use_style()", "plots.use_style();", 1)
            (folder / EDITED).write_text(edited, encoding="utf-8")
            times["Again, after an edit to one cell"] = seconds(target, folder)
        return times


def main() -> None:
    times = measure("book") | measure("test")
    rows = [["Work", "Seconds"], *([work, f"{taken:.0f}"] for work, taken in times.items())]
    text = f"{page.table(rows, right=(1,))}\n\n{page.hardware('python -m benchmarks.waiting')}"
    print(text)
    page.rewrite(page.DOCS / "speed.md", "waiting", text)


if __name__ == "__main__":
    main()
