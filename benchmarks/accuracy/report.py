"""Turn samples into a Markdown table."""

import math
import re
from collections import defaultdict
from collections.abc import Iterable

from benchmarks import page
from benchmarks.accuracy.sweep import Sample

# A plain formula is counted as wrong only when no user could call its value right.
PLAIN_IS_WRONG = 1e-6
_FUNCTION = re.compile(r":? ?(`\w+`)")


def table(samples: Iterable[Sample]) -> str:
    """Return a line for each region: each function's peak error, and where the largest is."""
    regions: dict[str, dict[str, list[Sample]]] = defaultdict(lambda: defaultdict(list))
    for sample in samples:
        regions[_FUNCTION.sub("", sample.row) or "All"][sample.row].append(sample)
    lines = [("Region", "Values", "Peak errors", "Largest at", "Plain SciPy is wrong")]
    for region, functions in regions.items():
        every = [sample for group in functions.values() for sample in group]
        peaks = [max(group, key=_size) for group in functions.values()]
        # Of peaks that print alike, the first is named.
        largest = max(peaks, key=lambda peak: float(f"{_size(peak):.1e}"))
        plain = [sample.plain_error for sample in every if sample.plain_error is not None]
        wrong = sum(error > PLAIN_IS_WRONG for error in plain)
        cells = (
            region,
            f"{len(every):,}",
            ", ".join(map(_shown, peaks)),
            largest.where,
            f"{wrong:,} of {len(plain):,}" if plain else "-",
        )
        lines.append(cells)
    if all(cells[-1] == "-" for cells in lines[1:]):
        lines = [cells[:-1] for cells in lines]
    return page.table(lines, right=(1, 4))


def _size(sample: Sample) -> float:
    # `max` would pass over a NaN, and the table would hide the miss.
    return math.inf if math.isnan(sample.error) else sample.error


def _shown(peak: Sample) -> str:
    text = " ".join([*_FUNCTION.findall(peak.row), f"{peak.error:.1e}"])
    return text if peak.error <= peak.target else f"{text} (missed)"
