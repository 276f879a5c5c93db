"""Plots and widgets. Importing this loads Matplotlib and ipywidgets, which ``hdmrc`` does not.

Where they are missing, as in the page's Python, the live figures and the colours still work.
"""

from hdmrc.display._chart import Chart
from hdmrc.display._lessons import Flips, OneRelay, Pipeline
from hdmrc.display._live import LiveFigure, Playground
from hdmrc.display._style import node_colour, scheme_colour, state_colour, use_style
from hdmrc.display._theorems import Algorithm, Theorem

try:
    from hdmrc.display._figures import figure1, figure2a, figure2b, figure3a, figure3b, figure4
    from hdmrc.display._plots import plot_network, plot_rates, plot_route, plot_schedule
    from hdmrc.display._slider import Control, slider
    from hdmrc.display._upload import upload
except ModuleNotFoundError as error:
    _missing = error

    def __getattr__(name: str) -> object:
        raise _missing if name in __all__ else AttributeError(f"{__name__} has no {name!r}.")


__all__ = [
    "Algorithm",
    "Chart",
    "Control",
    "Flips",
    "LiveFigure",
    "OneRelay",
    "Pipeline",
    "Playground",
    "Theorem",
    "figure1",
    "figure2a",
    "figure2b",
    "figure3a",
    "figure3b",
    "figure4",
    "node_colour",
    "plot_network",
    "plot_rates",
    "plot_route",
    "plot_schedule",
    "scheme_colour",
    "slider",
    "state_colour",
    "upload",
    "use_style",
]
