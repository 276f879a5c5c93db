"""How a live figure is shown: as a widget under a kernel, and as a script on the static site."""

import io
import json
from dataclasses import dataclass, field
from typing import Any

import anywidget
import matplotlib.pyplot as plt
import traitlets
from IPython.display import display
from matplotlib.figure import Figure

from hdmrc.display import _bundle
from hdmrc.display._output import mode, picture_data, widget_view
from hdmrc.display._style import styled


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


class Widget(anywidget.AnyWidget):
    """Each keyword argument becomes a trait, which the browser reads and may change."""

    _esm = _bundle.script("widget") + "export default { render: $widget.render };\n"
    _css = _bundle.styles()
    _wants_address = False
    figure: str

    def __init__(self, **state: Any) -> None:
        self.add_traits(**{name: traitlets.Any().tag(sync=True) for name in state})
        super().__init__(**state)

    def _state(self) -> dict[str, Any]:
        raise NotImplementedError

    def _still(self) -> tuple[Figure, str]:
        """What Python makes of the same settings: a picture, and a line for nbval to compare."""
        from hdmrc.display import _stills  # which imports the figures, and so this module

        return getattr(_stills, self.figure)(self)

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
        figure.savefig(file, format="png")
        plt.close(figure)
        display(picture_data(file.getvalue(), text), raw=True)

    def _page(self, page: _Page | None = None) -> str:
        page = page or _Page()
        state = self._state() | {"site": True}
        argument = json.dumps(state).replace("<", "\\u003c")
        if self._wants_address and not page.address_taken:
            page.address_taken = True
            model = f"$site.addressedModel({argument}, el)"
        else:
            model = f"$settings.localModel({argument})"
        style = page.lacking([f"<style>{self._css}</style>"])
        modules = page.lacking(_bundle.modules(self.figure, "site"))
        return (
            f"<div>{style}<noscript>This figure needs JavaScript.</noscript>"
            f'<script>"use strict";\n{modules}{{ const el = document.currentScript.parentElement;\n'
            f"${self.figure}.render({{ model: {model}, el }}); }}</script></div>"
        )
