"""The kinds of parameter that a widget has. Each has a range, and values for its control."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np
from traitlets import TraitError, TraitType

from pdtext import _validate


class ParameterValueError(TraitError, ValueError):
    """A ValueError as elsewhere in pdtext, and a TraitError so that traitlets undoes the change."""


class ParameterTypeError(TraitError, TypeError):
    """The same, for a value of the wrong type."""


@contextmanager
def as_trait_errors() -> Iterator[None]:
    """Turn the package's usual errors into ones that traitlets recognises too."""
    try:
        yield
    except ValueError as error:
        raise ParameterValueError(str(error)) from None
    except TypeError as error:
        raise ParameterTypeError(str(error)) from None


class Parameter(TraitType):  # Colab's traitlets takes no type arguments here.
    """A synced trait. `stops` are the values that its control offers at first."""

    def __init__(self, default: Any, stops: Iterable[Any] = ()) -> None:
        super().__init__(default, allow_none=default is None)
        self.tag(sync=True, parameter=True)
        self.stops = list(stops)

    def validate(self, obj: Any, value: Any) -> Any:
        with as_trait_errors():
            return self.clean(str(self.name), value)

    def clean(self, name: str, value: Any) -> Any:
        """Return `value` in a form that JSON can carry, or raise an error that names the range."""
        raise NotImplementedError


class Integer(Parameter):
    """An integer from `low` to `high`."""

    def __init__(self, default: int | None, low: int, high: int, stops: Iterable[int] = ()) -> None:
        super().__init__(default, stops)
        self.low, self.high = low, high

    def clean(self, name: str, value: Any) -> int:
        return _validate.integer(name, value, self.low, self.high)


class Real(Parameter):
    """A number from `low` to `high`."""

    def __init__(self, default: float, low: float, high: float, stops: Iterable[float]) -> None:
        super().__init__(float(default), map(float, stops))
        self.low, self.high = low, high

    def clean(self, name: str, value: Any) -> float:
        return _validate.real(name, value, self.low, self.high)


class Choice(Parameter):
    """One of a few strings."""

    def clean(self, name: str, value: Any) -> str:
        if not (isinstance(value, str) and value in self.stops):
            options = ", ".join(map(repr, self.stops))
            raise ValueError(f"{name} must be one of {options}, got {value!r:.60}")
        return str(value)


class Flag(Parameter):
    """True or False."""

    def __init__(self, default: bool) -> None:
        super().__init__(default, [False, True])

    def clean(self, name: str, value: Any) -> bool:
        if not isinstance(value, bool | np.bool_):
            raise TypeError(f"{name} must be True or False, got {value!r:.60}")
        return bool(value)


def seed() -> Integer:
    """Return the trait that seeds the browser's simulator."""
    return Integer(0, 0, 2**32 - 1)


def share() -> Real:
    """Return a trait that slides from 0 to 1."""
    return Real(0, 0, 1, [i / 50 for i in range(51)])
