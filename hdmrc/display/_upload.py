"""A form that solves an uploaded file."""

import html
import io
import os
import tempfile
import warnings
from pathlib import Path
from typing import Any

import ipywidgets as widgets
import matplotlib.pyplot as plt
from IPython.display import display

from hdmrc._errors import HdmrcError
from hdmrc._files.options import Options
from hdmrc._files.reader import read_with_report
from hdmrc._files.report import Report
from hdmrc._model.network import Network
from hdmrc._routes.best import best_route
from hdmrc.display._output import mode, widget_view
from hdmrc.display._plots import plot_route

_STYLE = "white-space: pre-wrap; line-height: 1.5; overflow-wrap: anywhere"


def upload(**options: Any) -> None:
    """Show a button that solves an uploaded table. ``options`` are those of ``read_network``.

    It reports what it read, as ``hdmrc solve`` does. It needs a running kernel. Elsewhere it
    shows a line that says so.
    """
    settings = Options(**options)
    bundle = {"text/plain": "An upload button appears here when the notebook runs live."}
    if mode() in ("frames", "still"):
        display(bundle, raw=True)
        return
    button = widgets.FileUpload(description="Upload a table", layout={"width": "14em"})
    status = widgets.HTML()
    image = widgets.Image(layout={"display": "none", "max_width": "100%", "width": "768px"})

    def say(*lines: str) -> None:
        status.value = f'<div style="{_STYLE}">{"<br>".join(map(html.escape, lines))}</div>'

    def solve(_: object) -> None:
        if not button.value:
            return
        image.layout.display = "none"
        say("Reading...")
        try:
            net, report = _read(*_uploaded(button.value), settings)
            lines = [*report.lines(), *(f"Warning: {message}" for message in report.warnings)]
            say(*lines, "Solving...")
            with warnings.catch_warnings(
                record=True, action="always", category=UserWarning
            ) as caught:
                route = best_route(net)
        except HdmrcError as error:
            say(str(error))
            return
        say(*lines, *(f"Warning: {note.message}" for note in caught), repr(route))
        figure, file = plot_route(route, net), io.BytesIO()
        figure.savefig(file, format="png")
        plt.close(figure)
        image.value, image.layout.display = file.getvalue(), None

    button.observe(solve, "value")
    display(bundle | widget_view(widgets.VBox([button, status, image])), raw=True)


def _uploaded(value: Any) -> tuple[str, bytes]:
    """The name and content of the file in a ``FileUpload``."""
    if isinstance(value, dict):  # ipywidgets 7, as on Colab
        name, file = next(iter(value.items()))
        return name, file["content"]
    return value[0]["name"], value[0]["content"]


def _read(name: str, content: bytes, options: Options) -> tuple[Network, Report]:
    """The reader tells a file's kind from its bytes, so the browser's name is only for errors."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "upload")
        path.write_bytes(content)
        try:
            return read_with_report(path, options)
        except HdmrcError as error:
            raise HdmrcError(str(error).replace(os.fspath(path), name)) from None
