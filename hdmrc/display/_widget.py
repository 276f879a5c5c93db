"""How a live figure is shown: as a widget under a kernel, and as a script on the static site."""

import inspect
import io
import json
from collections.abc import Callable
from dataclasses import dataclass, field
from types import MethodType, SimpleNamespace
from typing import Any

import anywidget
import matplotlib.pyplot as plt
import traitlets
from IPython.display import display
from matplotlib.figure import Figure

from hdmrc.display import _bundle, _stills
from hdmrc.display._output import mode, picture_data, widget_view
from hdmrc.display._style import styled

# In the picture's file, so that the style sheet can tell it from a reader's own plot. It sees only
# base64, which spells a text in one of three ways by where it starts. Three copies give all three.
STILL_MARK = "hdmrc-still, " * 3


@dataclass
class _Page:
    """What the page that this kernel is writing holds already. Its figures share their parts."""

    parts: set[str] = field(default_factory=set)
    address_taken: bool = False

    def lacking(self, parts: list[str]) -> str:
        new = [part for part in parts if part not in self.parts]
        self.parts.update(new)
        return "".join(new)


_PAGE = _Page()


class Derived(traitlets.TraitType[Any, Any]):
    """A property that ``observe`` and ``link`` accept. Its owner announces its changes."""

    def __init__(self, read: Callable[[Any], Any], write: Callable[[Any, Any], None]) -> None:
        super().__init__()
        self._read, self._write, self.__doc__ = read, write, read.__doc__

    def get(self, obj: Any, cls: Any = None) -> Any:
        return self._read(obj)

    def set(self, obj: Any, value: Any) -> None:
        self._write(obj, value)


class Widget(anywidget.AnyWidget):
    """Each keyword argument becomes a trait, which the browser reads and may change."""

    _esm = _bundle.script("widget") + "export default { render: $widget.render };\n"
    _css = _bundle.styles()
    _wants_address = False
    figure: str

    def __init_subclass__(cls) -> None:
        """Have ``help`` show the figure's own arguments, not those of traitlets' ``__new__``."""
        super().__init_subclass__()
        cls.__signature__ = inspect.signature(MethodType(cls.__init__, cls))

    def __init__(self, **state: Any) -> None:
        self.add_traits(**{name: traitlets.Any().tag(sync=True) for name in state})
        super().__init__(**state)
        if self.has_trait("network"):
            self.observe(self._announce_network, "settings")

    def _announce_network(self, change: Any) -> None:
        old, new = self._network_in(change.old), self._network_in(change.new)
        if old != new:
            self.notify_change(traitlets.Bunch(change, name="network", old=old, new=new))

    def _state(self) -> dict[str, Any]:
        raise NotImplementedError

    def _still(self) -> tuple[Figure, str]:
        """What Python makes of the same settings: a picture, and a line for nbval to compare."""
        return getattr(_stills, self.figure)(SimpleNamespace(**self._state()))

    def _ipython_display_(self, **_: Any) -> None:
        if mode() == "frames":
            data = {"text/plain": "A live figure.", "text/html": self._page(_PAGE)}
            about = {"class": type(self).__name__, "state": self._state()}  # for a slide to show it
            display(data, raw=True, metadata={"hdmrc": about})
            return
        if mode() != "still":
            display(widget_view(self), raw=True)
        # A saved notebook keeps this picture. The style sheet hides it while the widget lives.
        with styled():
            figure, text = self._still()
        file = io.BytesIO()
        figure.savefig(file, format="png", metadata={"Comment": STILL_MARK})
        plt.close(figure)
        display(picture_data(file.getvalue(), text), raw=True)

    def _page(self, page: _Page | None = None) -> str:
        page = page or _Page()
        state = self._state() | {"site": True}
        argument = json.dumps(state).replace("<", "\\u003c")
        addressed = self._wants_address and not page.address_taken
        page.address_taken |= addressed
        model = f"$site.siteModel({argument}, el, {json.dumps(addressed)})"
        style = page.lacking([f"<style>{self._css}</style>"])
        modules = page.lacking(_bundle.modules(self.figure, "site"))
        return (
            f"<div>{style}<noscript>This figure needs JavaScript.</noscript>"
            f'<script>"use strict";\n{modules}{{ const el = document.currentScript.parentElement;\n'
            f"${self.figure}.render({{ model: {model}, el }}); }}</script></div>"
        )
