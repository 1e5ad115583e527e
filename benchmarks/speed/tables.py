"""The measurements. Each function yields a table's heading, then its rows."""

import subprocess
import sys
from collections.abc import Iterator
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from benchmarks.page import label
from benchmarks.speed import baselines
from benchmarks.speed.measure import best_times, run_alone
from pdtext import PearsonDirichlet as PD
from pdtext import PearsonGamma as PG
from pdtext import goodness, simulate
from pdtext._walk_definition import definition_of
from pdtext.simulate._precision import single_is_enough

Rows = Iterator[list[str]]

FIGURE_WALKS: list[PD | PG] = [PG(3, 5, 3), PD(3, 5, 3), PD(4, 3, 4), PD(4, 4, 4)]
FRACTIONAL_WALKS: list[PD | PG] = [PD(3, 5, 0.7), PD(2, 10, 2.5)]
# The limits of single precision: least q, greatest q, most steps, and with them the finest bins.
CORNER_WALKS = [PD(3, 3, 0.5), PD(100, 2, 100), PD(2, 20, 1)]


class Effort(NamedTuple):
    """How much to measure: every number of walks is divided by `divisor`."""

    divisor: int
    repeats: int


def histogram_speed(effort: Effort) -> Rows:
    """Time `histogram` against textbook NumPy and against the floor."""
    yield [
        "Walk",
        "`histogram`, ns a walk",
        "Speed-up",
        "Speed-up, one thread",
        "Time over the floor",
    ]
    size, textbook_size = 2 * 10**7 // effort.divisor, 10**6 // effort.divisor
    for walk in FIGURE_WALKS + FRACTIONAL_WALKS:
        edges = simulate.histogram(walk, 0).edges
        textbook, ours, one_thread, floor = best_times(
            partial(baselines.textbook_histogram, walk, textbook_size, edges),
            partial(simulate.histogram, walk, size, rng=0),
            partial(simulate.histogram, walk, size // 4, rng=0, workers=1),
            partial(baselines.draw_bits, size * baselines.uniforms_per_walk(walk)),
            repeats=effort.repeats,
        )
        textbook /= textbook_size
        speed_up = textbook * size / ours
        yield [
            label(walk),
            f"{ours / size * 1e9:.1f}",
            f"{speed_up:.1f}",
            f"{textbook * (size // 4) / one_thread:.1f}",
            f"{ours / floor:.2f}",
        ]


def library_speed(effort: Effort) -> Rows:
    """Time `pdf` and `import pdtext` against SciPy."""
    yield ["Work", "Baseline", "pdtext, ms", "Speed-up"]
    rows: list[tuple[str, str, Any]] = []
    for walk, typed, equation in [
        (PD(3, 5), baselines.typed_pd_pdf, 27),
        (PG(3, 5), baselines.typed_pg_pdf, 6),
    ]:
        r = simulate.distances(walk, 10**6, rng=0)
        np.testing.assert_allclose(walk.pdf(r[:1000]), typed(r[:1000], 3, 5), rtol=1e-9)
        jobs = partial(typed, r, 3, 5), partial(walk.pdf, r)
        rows.append((f"`pdf` of {label(walk)}, 10^6 points", f"eq. {equation} in SciPy", jobs))
    imports = partial(_import, "scipy.stats"), partial(_import, "pdtext")
    rows.append(("`import pdtext`", "`import scipy.stats`", imports))
    for work, baseline, jobs in rows:
        theirs, ours = best_times(*jobs, repeats=effort.repeats)
        yield [work, baseline, f"{ours * 1e3:.0f}", f"{theirs / ours:.1f}"]


def scaling(effort: Effort) -> Rows:
    """Time a step as d grows, then as n grows."""
    yield ["Walk", "Precision", "ns a step", "Relative to the first row"]
    walks = [PD(d, 5, 3) for d in (3, 2, 4, 10, 100, 10**4, 10**6)]
    walks += [PD(3, n, 3) for n in (20, 100, 1000, 10**4, 10**6)]
    sizes = [max(2, 4 * 10**7 // effort.divisor // walk.n) for walk in walks]
    jobs = [partial(simulate.histogram, *job, rng=0) for job in zip(walks, sizes, strict=True)]
    times = best_times(*jobs, repeats=effort.repeats)
    costs = [t / (size * walk.n) for t, size, walk in zip(times, sizes, walks, strict=True)]
    for walk, size, cost in zip(walks, sizes, costs, strict=True):
        yield [label(walk), _precision(walk, size), f"{cost * 1e9:.1f}", f"{cost / costs[0]:.2f}"]


def memory(effort: Effort) -> Rows:
    """Time and weigh whole runs as the number of walks grows."""
    yield ["Walk", "Walks", "Seconds", "Peak memory, MB"]
    runs = [(PD(3, 5, 3), 10**power) for power in (7, 8, 9)] + [(PD(3, 10**4, 3), 10**4)]
    for walk, full_size in runs:
        size = full_size // effort.divisor
        run = run_alone(walk, size, 100)
        yield [label(walk), f"{size:,}", f"{run.seconds:.2f}", f"{run.megabytes:.0f}"]


def chi_square(effort: Effort) -> Rows:
    """Test histograms made in single precision against the exact laws."""
    yield ["Walk", "Precision", "p", "p, wrong law"]
    size = 10**9 // effort.divisor
    cases = [(walk, 100) for walk in [*FIGURE_WALKS, FRACTIONAL_WALKS[0]]]
    for walk, bins in cases + [(walk, 2048) for walk in CORNER_WALKS]:
        histogram = run_alone(walk, size, bins).histogram
        test = goodness.chi_square(histogram, walk)
        wrong = goodness.chi_square(histogram, type(walk)(walk.d, walk.n, walk.q, 1.001))
        yield [
            label(walk),
            _precision(walk, size, bins),
            f"{test.pvalue:.2g}",
            f"{wrong.pvalue:.1g}" if wrong.pvalue > 1e-99 else "below 1e-99",
        ]


def _precision(walk: Any, size: int, bins: int = 100) -> str:
    edges = simulate.histogram(walk, 0, bins).edges
    return "single" if single_is_enough(definition_of(walk), size, edges) else "double"


def _import(module: str) -> None:
    subprocess.run([sys.executable, "-c", f"import {module}"], check=True)
