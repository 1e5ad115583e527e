"""Keep what users have stored readable: their pickles and courses name modules of the package.

What is stored today names public paths only. Releases 0.1 and 0.2 named private ones, so moving a
class that they stored needs a row in `_MOVED`. tests/test_released.py holds their files.
"""

import importlib
import inspect
import sys
from collections.abc import Callable
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any, TypeVar

import numpy as np

Class = TypeVar("Class", bound=type)


def public(module: str) -> Callable[[Class], Class]:
    """Make a class name the public module that exports it, which is what a pickle records."""

    def rename(cls: Class) -> Class:
        # doctest skips a method that claims another module than its class.
        for member in (cls, *(getattr(value, "__func__", value) for value in vars(cls).values())):
            if member is cls or inspect.isfunction(member):
                member.__module__ = module
        return cls

    return rename


def _old_fit_classes() -> dict[str, Any]:
    """Return stand-ins for the parameters in an old fit, which `Fit.__setstate__` discards."""
    _admit_old_splines()
    return {name: type(name, (), {}) for name in ("Definition", "KDefinition")}


def _admit_old_splines() -> None:
    """Let SciPy 1.18 and later read the spline in an old fit, which comes next in its pickle.

    It holds an older SciPy's private state. Both changes act only where SciPy would raise.
    """
    from scipy.interpolate import PPoly

    restore = getattr(PPoly, "__setstate__", None)
    if restore is None:
        return

    def restore_any(spline: PPoly, state: Any) -> None:
        if isinstance(state, tuple):
            old = {name.lstrip("_"): value for name, value in state[1].items()}
            same = PPoly.construct_fast(old["c"], old["x"], old["extrapolate"], old["axis"])
            state = same.__getstate__()
        restore(spline, state)

    PPoly.__setstate__ = restore_any
    # SciPy 1.17 stored this module's `asarray` in each spline.
    sys.modules.setdefault("scipy._lib.array_api_compat.numpy._aliases", np)


# Each module that is gone, and a function that returns the names for which it is still asked.
_MOVED: dict[str, Callable[[], dict[str, Any]]] = {
    "pdtext._classroom": dict,
    "pdtext._classroom.autograde": lambda: {
        "Submissions": importlib.import_module("pdtext.autograde").Submissions
    },
    "pdtext._definition": _old_fit_classes,
}


class _OldModules:
    """Supplies the modules in `_MOVED`."""

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        loader: Any = self
        return ModuleSpec(name, loader, is_package=True) if name in _MOVED else None

    def create_module(self, spec: ModuleSpec) -> None:
        """Ask for an ordinary empty module."""

    def exec_module(self, module: ModuleType) -> None:
        vars(module).update(_MOVED[module.__name__]())


# First, or an old folder that still holds a `__pycache__` would be imported as an empty package.
sys.meta_path.insert(0, _OldModules())
