"""The book's judges, in one module for each page. An id's first word is the name of its module.

A module has up to three dicts, keyed by id: `EXERCISES` for the page's exercises, `QUICK` for the
versions of its quick questions, and `RETIRED` for released exercises that have left the book.
"""

from __future__ import annotations

import importlib
import pkgutil
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:  # The judges import SymPy, which can wait for the first answer.
    from pdtext.exercises._judges import Judge
    from pdtext.exercises._quick import Quick

_MODULES = [module.name for module in pkgutil.iter_modules(__path__)]


def find(id: str) -> Judge | None:
    """Return the judge of an exercise, current or retired, if it has one."""
    word = id.partition("-")[0]
    return (_table(word, "EXERCISES") | _table(word, "RETIRED")).get(id)


def quick(id: str) -> list[Quick]:
    """Return the versions of a quick question: none, if there is no such question."""
    return _table(id.partition("-")[0], "QUICK").get(id, [])


def everything(table: str = "EXERCISES") -> list[tuple[str, Any]]:
    """Return one table's entries from every module, as a list so that a repeated id shows."""
    return [entry for word in _MODULES for entry in _table(word, table).items()]


def _table(word: str, name: str) -> dict[str, Any]:
    if word not in _MODULES:
        return {}
    return getattr(importlib.import_module(f"{__name__}.{word}"), name, {})
