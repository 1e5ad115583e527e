"""Time a first fit, beside release 0.2.0: `python -m benchmarks.fit_cost` rewrites its tables."""

import json
import subprocess
import sys
from collections.abc import Iterator
from itertools import product
from pathlib import Path
from typing import NamedTuple

import numpy as np

from benchmarks import page
from benchmarks.release import ROOT, released_tree
from pdtext import PearsonDirichlet, PearsonGamma

PAGE = page.DOCS / "speed-tables.md"
SIZE, REPEATS = 300, 3
# This runs in a fresh process, and takes pdtext from the folder that it starts in.
_FIT = """
import json, os, sys, time, warnings
os.environ["OPENBLAS_NUM_THREADS"] = "1"  # Idle threads spin, which would count as work.
import pdtext
family, data, d, n, resolution = json.load(sys.stdin)
warnings.simplefilter("ignore")
start = time.process_time()
import pdtext._fit.result, pdtext._routes.general, scipy.interpolate, scipy.linalg
imported = time.process_time()
result = getattr(pdtext, family).fit(data, d, n, resolution=resolution)
str(result), result.loglik
end = time.process_time()
numbers = [result.loglik]
for name, error in result.stderr.items():
    numbers += [getattr(result.walk, name), error, *result.interval(name)]
json.dump([end - imported, end - start, numbers], sys.stdout)
"""


class Case(NamedTuple):
    """A sample from `walk`, rounded to `resolution`, with its least `zeros` distances set to 0."""

    walk: PearsonDirichlet | PearsonGamma
    resolution: float | None = None
    zeros: int = 0

    def label(self) -> str:
        return page.label(self.walk) + (
            ", rounded" if self.resolution else ", censored" * (self.zeros > 0)
        )

    def arguments(self) -> list:
        data = np.sort(self.walk.rvs(SIZE, 0))
        data[: self.zeros] = 0
        if self.resolution:
            data = np.round(data / self.resolution) * self.resolution
        return [type(self.walk).__name__, data.tolist(), self.walk.d, self.walk.n, self.resolution]


CASES = [
    Case(PearsonDirichlet(2, 3, 1.5)),
    Case(PearsonDirichlet(3, 2, 0.5)),
    Case(PearsonDirichlet(2, 5, 10)),
    Case(PearsonDirichlet(3, 20, 0.1)),
    Case(PearsonDirichlet(10, 50, 2.5)),
    Case(PearsonDirichlet(3, 5, 1.5), resolution=0.05),
    Case(PearsonDirichlet(10, 3, 0.3), zeros=3),
    Case(PearsonGamma(2, 3, 1.5)),
    Case(PearsonGamma(1, 5, 0.5)),
    Case(PearsonGamma(10, 2, 10)),
    Case(PearsonGamma(2, 50, 0.1)),
    Case(PearsonGamma(3, 20, 1.5), resolution=1),
    Case(PearsonGamma(3, 3, 0.3), zeros=3),
]


def first_fit(tree: Path, arguments: list) -> list:
    """Return the seconds without and with imports, and the numbers that the fit reports."""
    command = [sys.executable, "-E", "-c", _FIT]
    return json.loads(
        subprocess.check_output(command, input=json.dumps(arguments), cwd=tree, text=True)
    )


def against_the_release() -> Iterator[list[str]]:
    """Fit each sample with each tree in turn, and keep the best times."""
    trees = released_tree(), ROOT
    yield ["Sample", "0.2.0 (s)", "Now (s)", "Speed-up", "With imports", "Greatest difference"]
    for case in CASES:
        arguments = case.arguments()
        runs = [[first_fit(tree, arguments) for tree in trees] for _ in range(REPEATS)]
        old, new = np.min([[run[:2] for run in pair] for pair in runs], axis=0)
        before, after = (run[2] for run in runs[0])
        difference = max(
            0 if a == b else abs(b / a - 1) for a, b in zip(before, after, strict=True)
        )
        ratios = (f"{ratio:.1f}" for ratio in old / new)
        yield [case.label(), f"{old[0]:.2f}", f"{new[0]:.2f}", *ratios, f"{difference:.0e}"]


def twenty_lengths() -> Iterator[list[str]]:
    """Fit tracks of twenty lengths, beside a sample of the same size for each length in turn."""
    yield ["n from 2 to 21", "Distances", "One fit (s)", "Twenty fits of one n (s)", "Ratio"]
    lengths = range(2, 22)
    for family, size in product((PearsonDirichlet, PearsonGamma), (SIZE, 20 * SIZE)):
        samples = {n: family(2, n, 1.5).rvs(size, n).tolist() for n in lengths}
        apart = sum(first_fit(ROOT, [family.__name__, samples[n], 2, n, None])[0] for n in lengths)
        steps = np.resize(lengths, size).tolist()
        data = [samples[n][i] for i, n in enumerate(steps)]
        together = first_fit(ROOT, [family.__name__, data, 2, steps, None])[0]
        times = f"{together:.1f}", f"{apart:.1f}", f"{together / apart:.2f}"
        yield [f"{family.__name__}(2, n, 1.5)", f"{size:,}", *times]


def main() -> None:
    for name, rows in {"fit cost": against_the_release, "lengths": twenty_lengths}.items():
        cells = list(rows())
        table = page.table(cells, right=tuple(range(1, len(cells[0]))))
        print(table)
        page.rewrite(PAGE, name, table)


if __name__ == "__main__":
    main()
