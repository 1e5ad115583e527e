"""Build one page of the book alone, and photograph it.

    python -m tools.page book/family/guess.md [--dark] [--narrow] [--no-build]

Links to other pages stay unresolved, and a failing cell is reported without stopping the build.
"""

import argparse
import re
import shutil
import sys
from pathlib import Path

import yaml

from pdtext._site import builder
from tools.photograph import photograph

ROOT = Path(__file__).parent.parent
BIBLIOGRAPHY = Path("book/reference/bibliography.md")
_ELSEWHERE = re.compile(
    r"equation not found|xref_missing|undefined label|label '.*' not found|unknown document"
)


def build(page: Path, folder: Path) -> bool:
    """Build `page` in a copy of the sources that holds no other chapter; report its warnings."""
    # The last run stays, so an edit to the prose runs nothing.
    for stale in ("book", "_build/.doctrees", "_build/html"):
        shutil.rmtree(folder / stale, ignore_errors=True)
    shutil.copytree(ROOT / "book", folder / "book", ignore=shutil.ignore_patterns("*.md"))
    for needed in {page, BIBLIOGRAPHY}:
        shutil.copy(ROOT / needed, folder / needed)
    (folder / "preview.md").write_text("# Preview\n", encoding="utf-8")
    chapters = [{"file": p.with_suffix("").as_posix()} for p in dict.fromkeys([page, BIBLIOGRAPHY])]
    toc = {"format": "jb-book", "root": "preview", "parts": [{"numbered": 1, "chapters": chapters}]}
    config = yaml.safe_load((ROOT / "_config.yml").read_text(encoding="utf-8"))
    config["execute"]["allow_errors"] = True
    config["sphinx"]["config"]["extensions"].remove("downloads")
    for name, content in (("_toc.yml", toc), ("_config.yml", config)):
        (folder / name).write_text(yaml.safe_dump(content, sort_keys=False), encoding="utf-8")

    status, log = builder.run(folder)
    log = [line for line in log if not _ELSEWHERE.search(line)]
    if status == 0 and not any("WARNING" in line or "ERROR" in line for line in log):
        return True
    print(*log, sep="")
    return False


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("page", type=Path)
    parser.add_argument("--dark", action="store_true", help="photograph it in dark mode")
    parser.add_argument("--narrow", action="store_true", help="photograph it 390 px wide")
    parser.add_argument("--no-build", action="store_true", help="photograph the last build again")
    options = parser.parse_args()
    if not options.page.is_file():
        parser.error(f"no such page: {options.page}")
    page = options.page.resolve().relative_to(ROOT.resolve())
    folder = ROOT / "_build" / "pages" / page.stem
    clean = options.no_build or build(page, folder)
    html = folder / "_build/html" / page.with_suffix(".html")
    if html.exists():
        photograph(html, folder / "pictures", dark=options.dark, narrow=options.narrow)
    sys.exit(0 if clean else 1)


if __name__ == "__main__":
    main()
