"""Count how often the intervals of `fit` hold the truth, and how often it raises a false alarm.

It rewrites docs/fitting-tables.md. Every replicate calls `fit` itself, on simulated walks.
That is affordable because fits with the same d and n share their tabulated laws.
"""

import argparse
import math
import tracemalloc
import warnings
from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np

from benchmarks import page
from benchmarks.clock import cpu_seconds
from pdtext import FitWarning, KDistribution, PearsonDirichlet, PearsonGamma
from pdtext._fit.result import Fit
from pdtext._fit.tables import tabulated
from pdtext._routes.k_law import k_route
from pdtext._validate import FloatArray

PAGE = page.DOCS / "fitting-tables.md"
SEED = 2011
LEVELS = (0.68, 0.95, 0.99)

Fittable = PearsonDirichlet | PearsonGamma | KDistribution
Case = tuple[Fittable, int]  # The true law, and the number of distances in a sample.

DIRICHLET_CASES: list[Case] = [
    (PearsonDirichlet(2, 3, 1.5), 20),
    (PearsonDirichlet(2, 3, 1.5), 100),
    (PearsonDirichlet(2, 3, 1.5), 1000),
    (PearsonDirichlet(2, 3, 10), 100),
    (PearsonDirichlet(2, 2, 0.05), 100),
    (PearsonDirichlet(3, 5, 0.5), 100),
    (PearsonDirichlet(3, 5, 3), 1000),
    (PearsonDirichlet(10, 30, 1), 300),
]
GAMMA_CASES: list[Case] = [
    (PearsonGamma(2, 3, 1.5, 7), 20),
    (PearsonGamma(2, 3, 1.5, 7), 100),
    (PearsonGamma(2, 3, 1.5, 7), 1000),
    (PearsonGamma(2, 3, 0.2, 1e-9), 100),
    (PearsonGamma(3, 1, 2.5, 7), 50),
    (PearsonGamma(3, 20, 5, 7), 300),
    (PearsonGamma(2, 3, 1.5, 7), 50),
]
K_CASES: list[Case] = [
    (KDistribution(2, 0.05), 200),
    (KDistribution(2, 0.3), 10_000),
    (KDistribution(1, 1.2), 1000),
    (KDistribution(3, 10), 1000),
]
QUANTILE_CASES: list[Case] = [
    (KDistribution(2, 0.3), 200),
    (KDistribution(2, 0.3), 5000),
    (KDistribution(8, 3), 1000),
    (PearsonGamma(2, 3, 1.5, 7), 300),
    (PearsonDirichlet(3, 5, 0.5), 100),
]
FIXED_CASES: list[Case] = [
    (PearsonGamma(2, 3, 1.5, 7), 20),
    (PearsonGamma(3, 20, 5, 7), 300),
    (KDistribution(2, 0.3), 20),
    (KDistribution(2, 0.3), 1000),
]
# The walks of each sample take turns to have 2 steps, 3 steps and so on, up to these laws' n.
MIXED_CASES: list[Case] = [(PearsonDirichlet(2, 21, 1.5), 300), (PearsonGamma(2, 6, 0.7, 7), 300)]
ROUNDED_CASES: list[Case] = [
    (PearsonDirichlet(2, 3, 0.7), 1000),
    (PearsonDirichlet(2, 3, 1.5), 300),
    (PearsonGamma(2, 3, 0.5, 10), 5000),
    (KDistribution(2, 0.5), 1000),
]
STEPS = (0.1, 0.25, 5, 0.5)  # What each of those is rounded to.
SOUND_CASES: list[Case] = [
    (PearsonDirichlet(2, 3, 1.5), 30),
    (PearsonDirichlet(2, 3, 0.7), 1000),
    (PearsonGamma(2, 3, 1.5), 100),
    (PearsonGamma(2, 3, 0.5), 1000),
    (KDistribution(1, 1.2), 1000),
]
# Ways to store sound data, given the standard deviation of their law.
STORED: dict[str, Callable[[FloatArray, float], FloatArray]] = {
    "Clean": lambda r, std: r,
    "Four figures": lambda r, std: np.array([float(f"{x:.4g}") for x in r]),
    "Rounded to about std / 100": lambda r, std: r.round(2 - round(math.log10(std))),
}
COST_CASES: list[Case] = [
    (PearsonDirichlet(2, 3, 1.5), 1000),
    (PearsonDirichlet(10, 50, 1), 1000),
    (PearsonGamma(2, 3, 1.5), 1000),
    (PearsonGamma(3, 20, 5), 1000),
    (KDistribution(2, 0.05), 10_000),
    (KDistribution(2, 0.3), 10_000),
    (KDistribution(2, 1000), 10_000),
    (KDistribution(2, 0.3), 10_000_000),
    (PearsonDirichlet(2, 3, 1.5), 1_000_000),
]


def coverage(cases: Sequence[Case], replicates: int) -> Iterator[list[str]]:
    """Yield a heading, and a row for each case."""
    yield [
        "Law",
        "Distances",
        *(f"{level:.0%}" for level in LEVELS),
        "± 1.96 `stderr`",
        "Cautioned",
    ]
    for law, samples in _samples(cases, replicates):
        results = [_fit(law, sample) for sample in samples]
        shares = [_covered(results, law, level) for level in LEVELS]
        near = [
            [
                abs(getattr(r.walk, name) - getattr(law, name)) <= 1.96 * r.stderr[name]
                for r in results
            ]
            for name in results[0].stderr
        ]
        cautioned = [bool(result.caveats) for result in results]
        yield [*_named(law, samples), *shares, _percent(*near), _percent(cautioned)]


def quantiles(cases: Sequence[Case], replicates: int) -> Iterator[list[str]]:
    """Yield the coverage of 95% intervals for three quantiles, and of a wrong threshold."""
    yield ["Law", "Distances", "`ppf(0.01)`", "Median", "`isf(1e-6)`", "`isf(1e-4)` in its place"]
    for law, samples in _samples(cases, replicates):
        results = [_fit(law, sample) for sample in samples]
        lower = [[r.quantile_interval(p) for r in results] for p in (0.01, 0.5)]
        upper = [r.quantile_interval(1e-6, upper=True) for r in results]
        truths = *law.ppf([0.01, 0.5]), *law.isf([1e-6, 1e-4])
        hits = map(_hold, (*lower, upper, upper), truths)
        yield [*_named(law, samples), *map(_percent, hits)]


def fixed(cases: Sequence[Case], replicates: int) -> Iterator[list[str]]:
    """Yield the coverage of the 95% interval for one parameter, when the other is known."""
    yield ["Law", "Distances", "Shape, given the scale", "Scale, given the shape"]
    for law, samples in _samples(cases, replicates):
        names, shares = list(_fit(law, samples[0]).stderr), []
        for free, known in (names, names[::-1]):
            results = [_fit(law, r, fixed={known: getattr(law, known)}) for r in samples]
            shares.append(_percent(_hold([r.interval(free) for r in results], getattr(law, free))))
        yield [*_named(law, samples), *shares]


def mixed(cases: Sequence[Case], replicates: int) -> Iterator[list[str]]:
    """Yield the coverage of 95% intervals from walks that differ in their number of steps."""
    yield ["Longest walk", "Distances", "Each with its n", "All with the middle n"]
    for index, (law, size) in enumerate(cases):
        assert not isinstance(law, KDistribution)
        family, rng = type(law), np.random.default_rng([SEED, index])
        steps = np.resize(np.arange(2, law.n + 1), size)
        walks = [family(law.d, n, law.q, getattr(law, "scale", 1)) for n in steps]
        samples = np.transpose([walk.rvs(replicates, rng) for walk in walks])
        fits = ([family.fit(r, law.d, n) for r in samples] for n in (steps, law.n // 2 + 1))
        yield [*_named(law, samples), *(_covered(results, law, 0.95) for results in fits)]


def rounded(cases: Sequence[Case], replicates: int) -> Iterator[list[str]]:
    """Yield the coverage of 95% intervals from rounded data, with `resolution` and without."""
    yield ["Law", "Distances", "Rounded to", "With `resolution`", "Without", "Told to use it"]
    for (law, samples), step in zip(_samples(cases, replicates), STEPS, strict=False):
        data = np.round(samples / step) * step
        declared = [_fit(law, sample, resolution=step) for sample in data]
        ignored = [_fit(law, sample) for sample in data]
        shares = [_covered(fits, law, 0.95) for fits in (declared, ignored)]
        told = ["resolution=" in " ".join(result.caveats) for result in ignored]
        yield [*_named(law, samples), f"{step:g}", *shares, _percent(told)]


def alarms(cases: Sequence[Case], replicates: int) -> Iterator[list[str]]:
    """Yield how many sound samples draw the warning that a flaw in the data misleads the fit."""
    yield ["Law", "Distances", *STORED]
    for law, samples in _samples(cases, replicates):
        counts = []
        for store in STORED.values():
            with warnings.catch_warnings(record=True) as caught:
                warnings.simplefilter("always", FitWarning)
                for sample in samples:
                    _fit(law, store(sample, law.std()))
            counts.append(sum("may mislead" in str(warning.message) for warning in caught))
        yield [*_named(law, samples), *map(str, counts)]


def cost(cases: Sequence[Case]) -> Iterator[list[str]]:
    """Yield the CPU time of a fit, with no law in the cache and with all, and its peak memory."""
    yield ["Law", "Distances", "Laws built", "First fit, s", "Again, s", "Ratio", "Memory / data"]
    for law, samples in _samples(cases, 1):
        cache = k_route if isinstance(law, KDistribution) else tabulated
        cache.cache_clear()
        first, again = (cpu_seconds(_fit, law, samples[0]) for _ in range(2))
        times = f"{first:.2f}", f"{again:.3f}", f"{first / again:.0f}"
        tracemalloc.start()
        _fit(law, samples[0])
        memory = f"{tracemalloc.get_traced_memory()[1] / samples.nbytes:.1f}"
        tracemalloc.stop()
        shown = memory if samples.size >= 10**6 else ""
        yield [*_named(law, samples), str(cache.cache_info().currsize), *times, shown]


def main() -> None:
    """Read the command line and run the study."""
    studies = {
        "PD": (coverage, DIRICHLET_CASES, 2000),
        "PG": (coverage, GAMMA_CASES, 1000),
        "K": (coverage, K_CASES, 200),
        "quantiles": (quantiles, QUANTILE_CASES, 500),
        "fixed": (fixed, FIXED_CASES, 500),
        "mixed": (mixed, MIXED_CASES, 500),
        "rounded": (rounded, ROUNDED_CASES, 200),
        "alarms": (alarms, SOUND_CASES, 100),
    }
    tables = [*studies, "cost"]
    parser = argparse.ArgumentParser(
        prog="python -m benchmarks.coverage", description=__doc__.splitlines()[0]
    )
    parser.add_argument("--only", nargs="+", choices=tables, default=tables, help="tables to redo")
    parser.add_argument("--samples", type=int, help="samples a row; each table has its default")
    options = parser.parse_args()
    warnings.simplefilter("ignore", FitWarning)

    # Each table is written as soon as it is done, so an interrupted study keeps what it has.
    _write("hardware", page.hardware(parser.prog))
    for name in options.only:
        if name == "cost":
            _write(name, page.table(cost(COST_CASES)))
            continue
        study, cases, replicates = studies[name]
        replicates = options.samples or replicates
        _write(name, f"{replicates:,} samples a row.\n\n{page.table(study(cases, replicates))}")


def _write(name: str, section: str) -> None:
    print(section, end="\n\n", flush=True)
    page.rewrite(PAGE, name, section)


def _samples(cases: Sequence[Case], replicates: int) -> Iterator[tuple[Fittable, FloatArray]]:
    for index, (law, size) in enumerate(cases):
        yield law, law.rvs((replicates, size), np.random.default_rng([SEED, index]))


def _fit(law: Fittable, data: FloatArray, **options: Any) -> Fit[Any]:
    if isinstance(law, KDistribution):
        return KDistribution.fit(data, law.d, **options)
    return type(law).fit(data, law.d, law.n, **options)


def _covered(results: list[Fit[Any]], law: Fittable, level: float) -> str:
    """Return the share of intervals that hold the truth, for each parameter."""
    names = results[0].stderr
    return _percent(
        *(_hold([r.interval(x, level) for r in results], getattr(law, x)) for x in names)
    )


def _hold(intervals: list[tuple[float, float]], truth: float) -> Any:
    low, high = np.transpose(intervals)
    return (low <= truth) & (truth <= high)


def _named(law: Fittable, samples: FloatArray) -> list[str]:
    return [page.label(law), f"{samples.shape[1]:,}"]


def _percent(*trials: Any) -> str:
    return "/".join(f"{np.mean(each):.1%}" for each in trials)


if __name__ == "__main__":
    main()
