"""Check the displayed formulas of some pages, or of all: python -m tools.formulas [PAGE ...].

With no page named, it also rewrites the tables of the equation index, unless given --keep-index.
"""

import sys
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from pdtext._sources import source_root
from pdtext.checks._displays import displays, pages
from pdtext.checks._page import failures
from tools.equation_index import INDEX, index_text


def check(page: str) -> bool:
    start = time.process_time()
    try:
        found = displays(page)
        problems = list(failures(found))
    except ValueError as error:
        print(error, flush=True)
        return False
    exempt = sum(bool(display.exemption) for display in found)
    counts = f"{len(found)} displays, {exempt} exempt, {len(problems)} wrong"
    if found:
        lines = [*problems, f"{page}: {counts} ({time.process_time() - start:.1f} s)"]
        print("\n".join(lines), flush=True)
    return not problems


def main(words: list[str]) -> None:
    names = [word for word in words if word != "--keep-index"]
    known = {source_root() / page: page for page in pages()}
    if unknown := [name for name in names if Path(name).resolve() not in known]:
        sys.exit(f"There is no page {unknown[0]}. Name one as in PAGE=book/family/guess.md.")
    if names:
        passed = [check(known[Path(name).resolve()]) for name in names]
    else:
        with ProcessPoolExecutor() as pool:
            passed = list(pool.map(check, known.values()))
    if all(passed) and not words:
        INDEX.write_text(index_text(), encoding="utf-8", newline="\n")
    sys.exit(not all(passed))


if __name__ == "__main__":
    main(sys.argv[1:])
