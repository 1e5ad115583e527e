"""What every widget shares: validated traits, curves that follow them, and its ways to display."""

import base64
import inspect
import io
import itertools
import os
import sys
from functools import lru_cache
from typing import Any, ClassVar

import anywidget
import traitlets
from IPython.display import display

from pdtext.widgets import _page, _stills
from pdtext.widgets._traits import Integer, as_trait_errors

Table = dict[str, Any]


class Widget(anywidget.AnyWidget):
    """A subclass declares its parameters as traits, and writes `_tabulate` and `_draw`."""

    #: Its file in js/, and what a screen reader calls it.
    _script: ClassVar[str]
    _title: ClassVar[str]
    #: The traits that the curves depend on: the keywords of `_require_valid` and `_tabulate`.
    _law: ClassVar[tuple[str, ...]] = ()
    #: If true, only the site's build tabulates every stop. Elsewhere the HTML holds one law.
    _slow: ClassVar[bool] = False

    _setup = traitlets.Dict().tag(sync=True)
    _curves = traitlets.Dict().tag(sync=True)
    _notice = traitlets.Unicode().tag(sync=True)

    def __init_subclass__(cls, **kwargs: Any) -> None:
        super().__init_subclass__(**kwargs)
        if "_script" not in vars(cls):
            return
        cls._esm = _page.module(cls._script)
        cls._css = _page.STYLE
        cls._validate_law = traitlets.validate(*cls._law)(Widget._try_law) if cls._law else None
        cls._defaults = {
            name: trait.default_value
            for name, trait in vars(cls).items()
            if isinstance(trait, traitlets.TraitType)
        }
        keyword = inspect.Parameter.KEYWORD_ONLY
        cls.__signature__ = inspect.Signature(
            [inspect.Parameter(name, keyword, default=x) for name, x in cls._defaults.items()]
        )

    def __init__(self, **traits: Any) -> None:
        for name in traits:
            if not self.has_trait(name):
                known = ", ".join(self._defaults)
                raise TypeError(f"{type(self).__name__} has no parameter {name!r}; it has {known}")
        super().__init__(**traits)
        if self._law:
            self._follow_law(None)
            self.observe(self._follow_law, names=list(self._law))

    def __repr__(self) -> str:
        arguments = ", ".join(f"{name}={value!r}" for name, value in self._values().items())
        return f"{type(self).__name__}({arguments})"

    @staticmethod
    def _require_valid(*args: Any, **law: Any) -> None:
        """Raise ValueError if values that are each in range do not go together."""

    @staticmethod
    def _tabulate(*args: Any, **law: Any) -> Table:
        """Return the curves of one law, in a form that JSON can carry."""
        return {}

    def _constants(self) -> Table:
        """Return the values that the script needs and that do not depend on the law."""
        return {}

    def _draw(self, figure: "_stills.Figure") -> None:
        """Draw the still of the present state."""
        raise NotImplementedError

    def _values(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in self._defaults}

    def _table(self, **changes: Any) -> Table:
        law = {name: getattr(self, name) for name in self._law} | changes
        self._require_valid(**law)
        return _cached_table(self._tabulate, **law)

    def _try_law(self, proposal: Any) -> Any:
        # The curves are computed before the value is accepted, so a failure changes nothing.
        with as_trait_errors():
            self._table(**{proposal.trait.name: proposal.value})
        return proposal.value

    def _follow_law(self, change: Any) -> None:
        self._curves = self._table()

    @traitlets.default("_curves")
    def _first_curves(self) -> Table:
        return self._table()

    @traitlets.default("_setup")
    def _first_setup(self) -> Table:
        traits = self.traits(parameter=True)
        return {
            "name": type(self).__name__,
            "title": self._title,
            "live": True,
            "traits": list(traits),
            "integers": [name for name, trait in traits.items() if isinstance(trait, Integer)],
            "stops": {name: trait.stops for name, trait in traits.items()},
            "constants": self._constants(),
        }

    def set_state(self, sync_data: dict[str, Any]) -> None:
        """Take changes from the browser. If one is refused, say why and put its control back."""
        try:
            super().set_state(sync_data)
            self._notice = ""
        except traitlets.TraitError as error:
            self._notice = str(error)
            self.send_state(list(self._defaults))

    def _ipython_display_(self) -> None:
        data, metadata = self._repr_mimebundle_()
        # Jupyter never falls back from a view to another form, so another output stands in.
        if not _for_the_site():
            display({"text/html": _page.stand_in(self._title, data.get("image/png"))}, raw=True)
        display(data, metadata=metadata, raw=True)

    def _repr_mimebundle_(self, **kwargs: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        data, metadata = super()._repr_mimebundle_(**kwargs)
        forms = {
            "text/html": self._html,
            "image/png": lambda: base64.b64encode(self._png()).decode(),
        }
        # The browser's Python always has a live view, and is too slow to make the HTML and PNG.
        usual = () if sys.platform == "emscripten" else forms
        wanted = set(kwargs.get("include") or usual) - set(kwargs.get("exclude") or ())
        return data | {kind: make() for kind, make in forms.items() if kind in wanted}, metadata

    def _html(self) -> str:
        if self._slow and not _for_the_site():
            stops = {name: [getattr(self, name)] for name in self._law}
        else:
            usual = self._setup["stops"]
            stops = {name: _including(usual[name], getattr(self, name)) for name in self._law}
        laws = (dict(zip(stops, row, strict=True)) for row in itertools.product(*stops.values()))
        tables = [self._table(**law) for law in laws if self._exists(law)]
        setup = self._setup | {
            "live": False,
            # Anywhere else, the page and its address are someone else's.
            "linked": _for_the_site(),
            "stops": self._setup["stops"] | stops,
        }
        state = self._values() | {"_setup": setup, "_notice": ""}
        return _page.fragment(self._script, state, tables)

    def _exists(self, law: dict[str, Any]) -> bool:
        try:
            self._require_valid(**law)
        except ValueError:
            return False
        return True

    def _png(self) -> bytes:
        from matplotlib.figure import Figure

        # A bare Figure is unknown to pyplot, so a notebook does not show it a second time.
        figure = Figure(figsize=(7.2, 2.9), layout="constrained")
        self._draw(figure)
        image = io.BytesIO()
        figure.savefig(image, format="png", dpi=150, facecolor="white", transparent=False)
        return image.getvalue()


def _for_the_site() -> bool:
    return os.environ.get("PDTEXT_SITE") == "1"


@lru_cache(maxsize=1024)
def _cached_table(tabulate: Any, **law: Any) -> Table:
    return {"law": law} | tabulate(**law)


def _including(stops: list[Any], value: Any) -> list[Any]:
    return stops if value in stops else sorted([*stops, value])
