"""The private names of ``hdmrc.display`` that the tools use."""

from hdmrc.display import _bundle, _svg
from hdmrc.display._canvas import Canvas
from hdmrc.display._live import Live
from hdmrc.display._presets import PRESETS
from hdmrc.display._slider import _settings
from hdmrc.display._style import css_variables, styled
from hdmrc.display._widget import _Page

__all__ = [
    "Canvas",
    "Live",
    "PRESETS",
    "_Page",
    "_bundle",
    "_settings",
    "_svg",
    "css_variables",
    "styled",
]
