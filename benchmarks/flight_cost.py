"""What a flight costs, beside SciPy: `python -m benchmarks.flight_cost` rewrites its tables."""

import math
import warnings

import numpy as np
from scipy import integrate

from benchmarks import page
from benchmarks.clock import cpu_seconds
from pdtext import RandomFlight
from reference.flight import reference

POINTS = 200
PAGE = page.DOCS / "speed-tables.md"

Pairs = list[tuple[float, float]]


def typed_into_scipy(r: float, t: float) -> float:
    """Return the density per unit volume in space by eq. F-7, which drops terms in exp(-t)."""

    def integrand(k: float) -> float:
        return k * math.sin(k * r) * (k / math.sin(k)) ** 2 * math.exp(t * (k / math.tan(k) - 1))

    integral = integrate.quad(integrand, 0, math.pi / 2, epsabs=0, epsrel=1e-8, limit=200)[0]
    return float(integral) / (2 * math.pi**2 * r)


def distances(t: float) -> list[float]:
    """Return distances out to the front, or to where the density is 1e-12 of its peak."""
    return (min(t, 6 * math.sqrt(t)) * (np.arange(POINTS) + 0.5) / POINTS).tolist()


def beside_scipy(task: str, pairs: Pairs, seconds: float) -> list[str]:
    """Return a row for these pairs (r, t), which took the package that many seconds."""
    plain_seconds = cpu_seconds(lambda: [typed_into_scipy(*pair) for pair in pairs])
    some = pairs[:: POINTS // 8] + pairs[-1:]
    exact = np.array([float(reference(3, t, r)["position_pdf"]) for r, t in some])
    ours = [RandomFlight(3, t).position_pdf(r) for r, t in some]
    plain = [typed_into_scipy(*pair) for pair in some]
    errors = [f"{np.abs(values / exact - 1).max():.0e}" for values in (ours, plain)]
    times = [f"{1e3 * each:.1f}" for each in (seconds, plain_seconds)]
    return [task, *times, f"{plain_seconds / seconds:.2g}", *errors]


def curve_seconds(d: int, t: float) -> float:
    # Up to d = 4 nothing is kept, so each curve is a first one, and too quick for some clocks.
    repeats, r = 200 if d <= 4 else 1, distances(t)
    seconds = cpu_seconds(lambda: [RandomFlight(d, t).position_pdf(r) for _ in range(repeats)])
    return seconds / repeats


def pulse_seconds(d: int, pairs: Pairs) -> float:
    return cpu_seconds(lambda: [RandomFlight(d, t).position_pdf(r) for r, t in pairs])


def main() -> None:
    warnings.simplefilter("ignore", integrate.IntegrationWarning)  # The table shows the errors.
    RandomFlight(5, 1e-3).pdf(5e-4)  # Imports are not part of a flight's cost.
    rows = [["In space", "pdtext, ms", "SciPy, ms", "Ratio", "pdtext's error", "SciPy's error"]]
    for t in (1, 10, 50, 113, 1000, 10_000):
        pairs: Pairs = [(r, t) for r in distances(t)]
        rows.append(beside_scipy(f"t = {t:,}", pairs, curve_seconds(3, t)))
    pulse = [(20.0, t) for t in np.geomspace(21, 10_000, POINTS).tolist()]
    rows.append(beside_scipy("r = 20, at 200 times", pulse, pulse_seconds(3, pulse)))
    others = [["d", "First curve at t = 50, ms", "Next curve at t = 49, ms", "Ratio"]]
    for d in (2, 4, 7, 20):
        first, later = curve_seconds(d, 50), curve_seconds(d, 49)
        others.append([str(d), f"{1e3 * first:,.1f}", f"{1e3 * later:.1f}", f"{first / later:.0f}"])
    tables = page.table(rows, right=range(1, 6)) + "\n\n" + page.table(others, right=range(4))
    print(tables)
    page.rewrite(PAGE, "flight cost", tables)


if __name__ == "__main__":
    main()
