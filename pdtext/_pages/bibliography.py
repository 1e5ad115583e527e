"""Author-year citations and reference lists, as Markdown."""

from collections.abc import Iterable
from pathlib import Path

from pybtex.database import parse_file
from pybtex.richtext import Text

from pdtext._errors import ExportError


class Bibliography:
    """The entries of a BibTeX file."""

    def __init__(self, path: Path) -> None:
        self._entries = parse_file(str(path), encoding="utf-8").entries

    @property
    def keys(self) -> list[str]:
        return list(self._entries)

    def cite(self, keys: list[str], *, in_text: bool) -> str:
        """Return "Le Caër (2011)" if the author is part of the sentence, else "(Le Caër, 2011)"."""
        if unknown := [key for key in keys if key not in self._entries]:
            raise ExportError(f"unknown citation {unknown[0]}")
        pairs = [(self._surnames(key), self._field(key, "year") or "n.d.") for key in keys]
        if in_text:
            return ", ".join(f"{names} ({year})" for names, year in pairs)
        return "(" + "; ".join(f"{names}, {year}" for names, year in pairs) + ")"

    def listing(self, keys: Iterable[str]) -> str:
        """Return a bulleted list of these works, by author and year."""
        return "\n".join(sorted(f"- {self._reference(key)}" for key in keys))

    def _reference(self, key: str) -> str:
        authors = ", ".join(_plain(str(person)) for person in self._entries[key].persons["author"])
        year, journal, volume, pages, doi, eprint = (
            self._field(key, name)
            for name in ("year", "journal", "volume", "pages", "doi", "eprint")
        )
        details = [
            journal and f"*{journal}*",
            volume,
            pages,
            self._field(key, "publisher"),
            self._field(key, "howpublished"),
            doi and f"[doi:{doi}](<https://doi.org/{doi}>)",
            eprint and f"arXiv:{eprint}",
        ]
        parts = [f"{authors} ({year or 'n.d.'})", self._field(key, "title")]
        return " ".join(f"{part}." for part in [*parts, ", ".join(filter(None, details))] if part)

    def _surnames(self, key: str) -> str:
        people = self._entries[key].persons["author"]
        names = [_plain(" ".join(person.prelast_names + person.last_names)) for person in people]
        return " and ".join(names) if len(names) < 3 else f"{names[0]} et al."

    def _field(self, key: str, name: str) -> str:
        return _plain(self._entries[key].fields.get(name, ""))


def _plain(latex: str) -> str:
    return str(Text.from_latex(latex))
