"""Count how often `chi_square` rejects the true law, and a wrong one, however the data are stored.

It rewrites the tables in docs/goodness.md. Every way of storing is applied to the same samples.
"""

import argparse
import warnings
from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np
from scipy import stats

from benchmarks import page
from pdtext import FitWarning, KDistribution, PearsonDirichlet, PearsonGamma, RandomFlight, goodness
from pdtext._validate import FloatArray

PAGE = page.DOCS / "goodness.md"
SEED = 2011
LEVEL = 0.05

Store = Callable[[FloatArray, float], Any]  # Of a sample, and the standard deviation of its law.
Pair = tuple[Any, Any]  # The true law, and a wrong one.

PAIRS: dict[str, Pair] = {
    "smooth": (KDistribution(2, 1.3, 40), KDistribution(2, 1.3, 45)),
    "pile at 0": (PearsonGamma(2, 1, 0.2), PearsonGamma(2, 1, 0.25)),
    "pile at the edge": (PearsonDirichlet(2, 2, 0.3), PearsonDirichlet(2, 2, 0.45)),
    "atom": (RandomFlight(2, 2**0.5), RandomFlight(2, 2**0.5, rate=1.3)),
    "signed": (stats.norm(-1, 3), stats.norm(-1, 3.4)),
}


def figures(r: FloatArray, count: int) -> FloatArray:
    """Round to significant figures."""
    unit = 10 ** (np.floor(np.log10(np.abs(r) + (r == 0))) + 1 - count)
    return np.round(r / unit) * unit


def _grid(r: FloatArray, step: float, to: Callable[..., Any] = np.round) -> FloatArray:
    return to(r / step) * step


def _decibels(r: FloatArray, step: float) -> FloatArray:
    return 10 ** (_grid(20 * np.log10(r), step) / 20)


def _pixels(r: FloatArray, side: float) -> FloatArray:
    angles = np.random.default_rng(SEED).uniform(0, 2 * np.pi, r.size)
    return np.hypot(_grid(r * np.cos(angles), side), _grid(r * np.sin(angles), side))


def _binned_on_grid(r: FloatArray, step: float) -> tuple[Any, Any]:
    steps = np.round(r / step)
    counts, edges = np.histogram(steps, np.arange(steps.min(), steps.max() + 2))
    return counts, edges * step


def _alternate(first: FloatArray, second: FloatArray) -> FloatArray:
    return np.where(np.arange(first.size) % 2, first, second)


# The cells of these can be worked out.
PLAIN: dict[str, Store] = {
    "Clean": lambda r, std: r,
    "1 significant figure": lambda r, std: figures(r, 1),
    "2 figures": lambda r, std: figures(r, 2),
    "3 figures": lambda r, std: figures(r, 3),
    "5 figures": lambda r, std: figures(r, 5),
    "7 figures": lambda r, std: figures(r, 7),
    "3 figures, then another unit": lambda r, std: figures(r / 2.54, 3) * 2.54,
    "2 decimals": lambda r, std: r.round(2),
    "6 decimals": lambda r, std: r.round(6),
    "Steps of std / 3": lambda r, std: _grid(r, std / 3),
    "Centres of bins, std / 10 wide": lambda r, std: _grid(r, std / 10, np.floor) + std / 20,
    "float32": lambda r, std: r.astype(np.float32),
    "float16": lambda r, std: r.astype(np.float16),
    "`np.histogram` of float32": lambda r, std: np.histogram(r.astype(np.float32), 20),
    "`np.histogram` of float16": lambda r, std: np.histogram(r.astype(np.float16), 20),
    "Decibels, to 0.1": lambda r, std: _decibels(r, 0.1),
    "Decibels, to 0.5": lambda r, std: _decibels(r, 0.5),
    "Centres of log-spaced bins": lambda r, std: 1.05 * 1.1 ** np.floor(np.log(r) / np.log(1.1)),
    "Roots of whole intensities": lambda r, std: np.sqrt(_grid(r**2, std**2 / 50)),
}
AMBIGUOUS: dict[str, Store] = {
    "Rounded down, by std / 10": lambda r, std: _grid(r, std / 10, np.floor),
    "Rounded up, by std / 10": lambda r, std: _grid(r, std / 10, np.ceil),
    "Pixels of std / 20": lambda r, std: _pixels(r, std / 20),
    "Half to 1 decimal, half to 3": lambda r, std: _alternate(r.round(1), r.round(3)),
    "Half to 2 figures, half clean": lambda r, std: _alternate(figures(r, 2), r),
    "`np.histogram` of 1 decimal": lambda r, std: np.histogram(r.round(1), 20),
    "Decibels, to 0.5, in `np.histogram`": lambda r, std: np.histogram(_decibels(r, 0.5), 20),
    "`np.histogram` of 2 figures": lambda r, std: np.histogram(figures(r, 2), 20),
    "`np.histogram` with a bin for each step": lambda r, std: _binned_on_grid(r, std / 5),
}
_POSITIVE_ONLY = ("Decibels", "Centres of log", "Roots", "Pixels")
HEADING = ["True law rejected", "Warned", "Rejected in silence", "Wrong law rejected"]


def outcome(data: Any, law: Any) -> tuple[bool, bool]:
    """Return whether the law is rejected, and whether the user is warned or refused."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", FitWarning)
        try:
            return goodness.chi_square(data, law).pvalue < LEVEL, bool(caught)
        except ValueError as error:
            if "a chi-square test needs" not in str(error):
                raise
            return False, True


def shares(ways: dict[str, Store], pairs: Sequence[Pair], size: int, samples: int) -> FloatArray:
    """Return the shares that `HEADING` names, over all these ways and laws."""
    rows = []
    for index, (law, wrong) in enumerate(pairs):
        drawn = law.rvs((samples, size), random_state=np.random.default_rng([SEED, index, size]))
        std = law.std()
        for name, store in ways.items():
            if law.support()[0] < 0 and name.startswith(_POSITIVE_ONLY):
                continue
            for data in (store(r, std) for r in drawn):
                rejected, warned = outcome(data, law)
                rows.append([rejected, warned, rejected and not warned, outcome(data, wrong)[0]])
    return np.mean(rows, axis=0)


def by_storage(size: int, samples: int) -> Iterator[list[str]]:
    """Yield a heading, and a row for each way of storing data."""
    yield ["Stored as", *HEADING]
    for name, store in (PLAIN | AMBIGUOUS).items():
        yield [name, *_percent(shares({name: store}, list(PAIRS.values()), size, samples))]


def by_size(sizes: dict[int, int]) -> Iterator[list[str]]:
    """Yield a heading, and for each size a row that pools the plain ways and one for the rest."""
    yield ["Values", "Samples a law", "Stored as", *HEADING]
    for size, samples in sizes.items():
        for kind, ways in ("plain", PLAIN), ("ambiguous", AMBIGUOUS):
            found = shares(ways, list(PAIRS.values()), size, samples)
            yield [f"{size:,}", str(samples), kind, *_percent(found)]


def main() -> None:
    """Read the command line and run the study."""
    parser = argparse.ArgumentParser(
        prog="python -m benchmarks.level", description=__doc__.splitlines()[0]
    )
    parser.add_argument("--samples", type=int, default=50, help="samples a law, by storage")
    options = parser.parse_args()
    _write("hardware", page.hardware(parser.prog))
    table = page.table(by_storage(2000, options.samples), right=range(1, 5))
    _write("storage", f"{options.samples:,} samples of 2,000 values from each law.\n\n{table}")
    _write("sizes", page.table(by_size({100: 20, 30_000: 8, 10**6: 1}), right=[0, 1, 3, 4, 5, 6]))


def _write(name: str, section: str) -> None:
    print(section, end="\n\n", flush=True)
    page.rewrite(PAGE, name, section)


def _percent(found: FloatArray) -> list[str]:
    return [f"{share:.1%}" for share in found]


if __name__ == "__main__":
    main()
