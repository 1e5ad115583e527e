"""What 200 quantiles cost: `python -m benchmarks.quantile_cost` rewrites its table."""

import multiprocessing

import numpy as np

from benchmarks import page
from benchmarks.clock import cpu_seconds
from pdtext.pearson import PearsonWalk

PAGE = page.DOCS / "speed-tables.md"
P = (np.arange(200) + 0.5) / 200
# The baseline is the least n whose bulk is a short integral along the real axis.
STEPS, BASELINE = (3, 4, 5, 8, 19, 50, 51, 1000), 51
REPEATS = 3


def first_and_next(n: int) -> list[float]:
    """Return the seconds of a first ppf, with all that it imports, and then of an isf."""
    walk = PearsonWalk(n)
    return [cpu_seconds(method, P) for method in (walk.ppf, walk.isf)]


def main() -> None:
    with multiprocessing.get_context("spawn").Pool(1, maxtasksperchild=1) as fresh:
        seconds = {n: np.min(fresh.map(first_and_next, [n] * REPEATS, 1), axis=0) for n in STEPS}
    ratio = f"Ratio to n = {BASELINE}"
    rows = [["Unit steps in the plane", "First call, ms", ratio, "Next call, ms", ratio]]
    for n, times in seconds.items():
        pairs = zip(times, times / seconds[BASELINE], strict=True)
        rows.append([f"{n:,}", *(x for t, r in pairs for x in (f"{1e3 * t:.0f}", f"{r:.1f}"))])
    table = page.table(rows, right=range(5))
    print(table)
    page.rewrite(PAGE, "quantile cost", table)


if __name__ == "__main__":
    main()
