"""Build the website in `_build/html`: python -m tools.book [--pyodide DIR] [--address URL]."""

import argparse
import sys
from collections.abc import Callable
from pathlib import Path

from pdtext._errors import ExportError
from pdtext._export import installing
from pdtext._site import builder

ROOT = Path(__file__).parent.parent


def build(step: Callable[..., None], *arguments: object) -> None:
    """Take a step that builds the book, and end with one line if it fails."""
    print("Building the book", flush=True)
    try:
        step(ROOT, *arguments)
    except ExportError as error:
        sys.exit(f"error: {error}")
    except KeyboardInterrupt:
        sys.exit("Stopped. The next build keeps the pages that have run.")


def _website(root: Path, pyodide: str | None, address: str | None) -> None:
    folder = Path(pyodide).expanduser() if pyodide else None
    builder.build_in_place(root, folder, installing.site_address(address) if address else "")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--pyodide")
    parser.add_argument("--address")
    options = parser.parse_args()
    build(_website, options.pyodide, options.address)
    print(f"The book is in {ROOT / '_build' / 'html'}")
