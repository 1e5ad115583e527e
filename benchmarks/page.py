"""Write measurements into a Markdown page, between the markers that it holds for them."""

import platform
import re
from collections.abc import Iterable, Sequence
from pathlib import Path

import numpy as np
import scipy

from pdtext import KDistribution
from pdtext._walk_definition import definition_of
from pdtext.simulate._threads import available_cores

DOCS = Path(__file__).resolve().parents[1] / "docs"


def table(rows: Iterable[Sequence[str]], right: Sequence[int] = ()) -> str:
    """Return a Markdown table, whose heading is the first row. `right` lists columns to align."""
    heading, *body = rows
    rule = ["--:" if column in right else "---" for column in range(len(heading))]
    return "\n".join(f"| {' | '.join(row)} |" for row in [heading, rule, *body])


def label(walk: object) -> str:
    """Return the name under which a table lists a walk, such as PD(3, 5, 3)."""
    if isinstance(walk, KDistribution):
        return f"K({walk.d}, {walk.shape:g})"
    return definition_of(walk).label


def hardware(command: str) -> str:
    """Return a sentence that says how and where the figures were measured."""
    return (
        f"Measured by `{command}` on {available_cores()} cores of {_processor()} "
        f"({platform.system()}, {platform.machine()}), with Python {platform.python_version()}, "
        f"NumPy {np.__version__} and SciPy {scipy.__version__}."
    )


def replace_section(page: str, name: str, text: str) -> str:
    """Return `page` with `text` between the comments `begin NAME` and `end NAME`."""
    begin, end = f"<!-- begin {name} -->", f"<!-- end {name} -->"
    before, _, rest = page.partition(begin)
    _, found, after = rest.partition(end)
    if not found:
        raise ValueError(f"the page needs the line {begin} and, after it, {end}")
    return f"{before}{begin}\n\n{text}\n\n{end}{after}"


def rewrite(path: Path, name: str, text: str) -> None:
    """Replace one section of the page at `path`, and nothing else."""
    page = replace_section(path.read_text(encoding="utf-8"), name, text)
    path.write_text(page, encoding="utf-8", newline="\n")


def _processor() -> str:
    cpuinfo = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.+)", cpuinfo.read_text()) if cpuinfo.exists() else None
    return model[1] if model else platform.processor() or "an unnamed processor"
