"""Open what users stored with an earlier release. Its pickles and courses name private modules.

A module that has moved gets a row in `_MOVED`, if it held something that a user could store.
"""

import importlib
import sys
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

# Each old module, and where its names are now.
_MOVED = {
    "pdtext._classroom": "pdtext._export",
    "pdtext._classroom.autograde": "pdtext.autograde",
}


class _OldModules:
    """The last resort of an import: an empty module that fetches each name from its new home."""

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        return ModuleSpec(name, self, is_package=True) if name in _MOVED else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        vars(module)["__getattr__"] = importlib.import_module(
            _MOVED[module.__name__]
        ).__getattribute__


sys.meta_path.append(_OldModules())
