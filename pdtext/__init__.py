"""Pearson-Dirichlet and Pearson-Gamma random walks: their laws, exact forms and simulation."""

import importlib as _importlib
import typing as _typing

from pdtext import _pyodide_imports  # noqa: F401  (first: in a browser it fetches SciPy)
from pdtext._laws.dirichlet import PearsonDirichlet
from pdtext._laws.flight import RandomFlight
from pdtext._laws.gamma import PearsonGamma
from pdtext._laws.k_law import KDistribution
from pdtext._laws.pearson import PearsonWalk
from pdtext._version import __version__
from pdtext._warnings import AccuracyWarning, FitWarning

__all__ = [
    "AccuracyWarning",
    "Fit",
    "FitWarning",
    "KDistribution",
    "PearsonDirichlet",
    "PearsonGamma",
    "PearsonWalk",
    "RandomFlight",
    "__version__",
]

# These load on first use, so that SymPy, Matplotlib and the widgets cost nothing until then.
_SUBMODULES = (
    "checks",
    "exercises",
    "goodness",
    "pearson",
    "plots",
    "simulate",
    "symbolic",
    "widgets",
)


def __getattr__(name: str) -> _typing.Any:
    if name == "Fit":
        return _importlib.import_module("pdtext._fit.result").Fit
    if name in _SUBMODULES:
        try:
            return _importlib.import_module(f"{__name__}.{name}")
        except ModuleNotFoundError as error:  # After --no-deps. `help` skips only this kind.
            raise AttributeError(f"pdtext.{name} needs {error.name}: install it") from error
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted([*__all__, *_SUBMODULES])
