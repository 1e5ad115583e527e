"""Where the book's sources are: inside an installed package, or beside it in a checkout."""

from pathlib import Path


def source_root() -> Path:
    """Return the folder that holds `_toc.yml`, `_config.yml` and `book/`."""
    package = Path(__file__).resolve().parent
    installed = package / "_source"
    return installed if (installed / "_toc.yml").is_file() else package.parent
