"""How long a kernel takes to redraw the chapters' sliders."""

import contextlib
import io
import random
import statistics
import time
import warnings
from pathlib import Path
from typing import Any
from unittest import mock

import matplotlib
import nbformat
from bookbuild.paths import ROOT

from hdmrc import display
from hdmrc.display._canvas import Canvas
from hdmrc.display._slider import _settings

TRIES = 15  # settings of each slider


def redraw_times(chapter: Path) -> list[float]:
    """Run a chapter as far as its last slider. For each, the median redraw in milliseconds."""
    medians = []

    def timing(draw: Any, alt: str, panels: str = "a", height: float = 3.6, **bars: Any) -> None:
        canvas, times = Canvas(draw, panels, height), []
        for values in random.Random(0).choices(_settings(bars), k=TRIES):
            start = time.perf_counter()
            canvas.picture(values)
            times.append(time.perf_counter() - start)
        medians.append(1000 * statistics.median(times))

    cells = [cell.source for cell in nbformat.read(chapter, 4).cells if cell.cell_type == "code"]
    while cells and "slider(" not in cells[-1]:
        cells.pop()
    names: dict[str, Any] = {}
    with (
        mock.patch.object(display, "slider", timing),
        contextlib.redirect_stdout(io.StringIO()),
        warnings.catch_warnings(action="ignore"),
    ):
        for cell in cells:
            exec(cell, names)
    return medians


def run() -> None:
    matplotlib.use("agg")
    times = [ms for chapter in sorted(ROOT.glob("book/*.ipynb")) for ms in redraw_times(chapter)]
    print("\n## Sliders\n")
    print(
        f"Under a kernel, the {len(times)} sliders take {min(times):.0f} to {max(times):.0f} ms to "
        f"compute, draw and encode a picture, each at its median over {TRIES} random settings."
    )
