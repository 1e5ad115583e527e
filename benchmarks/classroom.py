"""Start a class together on the built site: python -m benchmarks.classroom.

It compares `pdtext serve` with Python's own server, on this computer's loopback alone.
"""

import re
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPConnection, HTTPException

from benchmarks import page

SITE = page.DOCS.parent / "_build" / "html"
READERS, CONNECTIONS = 80, 6
PATIENCE_SECONDS = 30
SERVERS = {
    "`pdtext serve`": ["pdtext", "serve", SITE, "--port=0"],
    "Python's own": ["http.server", "--bind=127.0.0.1", "--directory", SITE, "0"],
}
_FETCHED = (
    "book/family/proof.html",
    "_static/*.[jc]s*",
    "_static/fonts/*.woff2",
    "_static/mathjax/**/*.js",
    "lite/wheels/*",
    "lite/build/jlab_core*.js",
    "lite/extensions/**/*.js",
)


def measure(command: list, sizes: dict[str, int]) -> tuple[float, int]:
    """Return the seconds until the last reader has finished, and the count of files lost."""
    together = threading.Barrier(READERS * CONNECTIONS)

    def is_lost(name: str) -> bool:
        connection = HTTPConnection("127.0.0.1", port, timeout=PATIENCE_SECONDS)
        try:
            connection.request("GET", f"/{name}")
            return len(connection.getresponse().read()) != sizes[name]
        except (OSError, HTTPException):
            return True
        finally:
            connection.close()

    def fetch(number: int) -> int:
        together.wait()
        return sum(map(is_lost, list(sizes)[number % CONNECTIONS :: CONNECTIONS]))

    words = [sys.executable, "-um", *command]
    with subprocess.Popen(words, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as server:
        try:
            port = int(re.search(rb":(\d+)/", next(x for x in server.stdout if b"//" in x))[1])
            start = time.perf_counter()
            with ThreadPoolExecutor(together.parties) as pool:
                lost = sum(pool.map(fetch, range(together.parties)))
            return time.perf_counter() - start, lost
        finally:
            server.terminate()


def main() -> None:
    paths = [path for pattern in _FETCHED for path in sorted(SITE.glob(pattern))]
    if not paths:
        sys.exit("The site is not built: run `make book` first.")
    sizes = {path.relative_to(SITE).as_posix(): path.stat().st_size for path in paths}
    results = {name: measure(command, sizes) for name, command in SERVERS.items()}
    ours = next(iter(results.values()))[0]
    rows = [["Server", "The last reader finishes after", "Ratio", "Files lost"]]
    for name, (seconds, lost) in results.items():
        rows.append([name, f"{seconds:.1f} s", f"{seconds / ours:.1f}", f"{lost:,}"])
    method = (
        f"A reader fetches {len(sizes)} files, of {sum(sizes.values()) / 1e6:.0f} MB, and gives up "
        f"on one after {PATIENCE_SECONDS} s. {page.hardware('python -m benchmarks.classroom')}"
    )
    text = f"{page.table(rows, right=(1, 2, 3))}\n\n{method}"
    print(text)
    page.rewrite(page.DOCS / "machines.md", "classroom", text)


if __name__ == "__main__":
    main()
