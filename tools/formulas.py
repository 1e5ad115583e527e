"""Check the displayed formulas of some pages, or of all: python -m tools.formulas [PAGE ...].

With no page named, it also rewrites the tables of the equation index. With --keep-index it fails
instead if they are out of date.
"""

import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from pdtext._sources import source_root
from pdtext.checks._displays import displays, pages
from pdtext.simulate._threads import available_cores
from tools import equation_index
from tools.formula_worker import Outcome, Worker


def check(names: list[str]) -> list[Outcome]:
    """Check the pages, one on each core, and print the outcome of each."""
    mine = threading.local()

    def check_page(name: str) -> Outcome:
        try:
            page = displays(name)
        except ValueError as error:
            print(error, flush=True)
            return Outcome([str(error)])
        if not page:
            return Outcome()
        if not hasattr(mine, "worker") or not mine.worker.alive:
            mine.worker = Worker()
        outcome = mine.worker.check(page)
        exempt = sum(bool(display.exemption) for display in page)
        summary = f"{name}: {len(page)} displays, {exempt} exempt, {len(outcome.failures)} wrong"
        if mine.worker.alive:
            summary += f" ({outcome.seconds:.1f} s)"
        print("\n".join([*outcome.failures, f"{summary}\n"]), end="", flush=True)
        return outcome

    with ThreadPoolExecutor(available_cores()) as pool:
        return list(pool.map(check_page, names))


def main(words: list[str]) -> None:
    names = [word for word in words if word != "--keep-index"]
    known = {source_root() / page: page for page in pages()}
    if unknown := [name for name in names if Path(name).resolve() not in known]:
        sys.exit(f"There is no page {unknown[0]}. Name one as in PAGE=book/family/guess.md.")
    outcomes = check([known[Path(name).resolve()] for name in names] or pages())
    if any(outcome.failures for outcome in outcomes):
        sys.exit(1)
    if not names:
        checks = {display: each for page in outcomes for display, each in page.checks.items()}
        equation_index.update(checks, write="--keep-index" not in words)


if __name__ == "__main__":
    main(sys.argv[1:])
