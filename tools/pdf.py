"""Build the book as a PDF, or say which parts of TeX are missing."""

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


def main() -> None:
    if absent := missing():
        sys.exit(_ADVICE.format(", ".join(absent)))
    build(builder.build, "--builder", "latex")
    print("Typesetting", flush=True)
    print(f"The book is in {typeset(FOLDER)}")


if __name__ == "__main__":
    main()
