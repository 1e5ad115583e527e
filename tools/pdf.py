"""Build the book as a PDF, or say which parts of TeX are missing."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

from pdtext._site import builder
from tools.book import build

ROOT = Path(__file__).parent.parent
FOLDER = ROOT / "_build" / "latex"
_PROGRAMS = ("xelatex", "latexmk")
_PACKAGES = ("adjustbox.sty", "fncychap.sty", "FreeSerif.otf")
_ADVICE = """`make pdf` needs TeX, and could not find: {}. On Debian or Ubuntu, run

    sudo apt-get install texlive-xetex texlive-latex-extra texlive-fonts-recommended \\
        latexmk fonts-freefont-otf

Elsewhere, install TeX Live."""


def missing() -> list[str]:
    absent = [program for program in _PROGRAMS if not shutil.which(program)]
    return absent or [name for name in _PACKAGES if not _tex_finds(name)]


def _tex_finds(name: str) -> bool:
    return subprocess.run(["kpsewhich", name], capture_output=True, check=False).returncode == 0


def typeset(folder: Path) -> Path:
    """Run TeX on what Sphinx wrote in `folder`, and return the PDF's path."""
    command = ["latexmk", "-pdf", "-g", "-silent", "-halt-on-error", "pdtext.tex"]
    if subprocess.run(command, cwd=folder, capture_output=True).returncode:
        sys.exit(f"TeX failed: see {folder / 'pdtext.log'}")
    return folder / "pdtext.pdf"


def shrunk_too_far(book: Path) -> dict[str, int]:
    """Return the file and line of each display that lost over a fifth, and its size in percent."""
    log = book.with_suffix(".log").read_text(encoding="utf-8", errors="replace")
    # printed.sty writes these lines.
    sizes = re.findall(r"^Shrunk to (\d+)%: (.*)", log, re.MULTILINE)
    return {place: int(size) for size, place in sizes if int(size) < 80}


def main() -> None:
    if absent := missing():
        sys.exit(_ADVICE.format(", ".join(absent)))
    build(builder.build, "--builder", "latex")
    print("Typesetting", flush=True)
    book = typeset(FOLDER)
    for place, size in shrunk_too_far(book).items():
        print(f"warning: the display at {place} is shrunk to {size}%. Break it into lines.")
    print(f"The book is in {book}")


if __name__ == "__main__":
    main()
