"""What stands between ``{{`` and ``}}`` in a deck: numbers, tables and figures, never typed in."""

import io
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import matplotlib.pyplot as plt
import nbformat
import numpy as np
from bookbuild.cells import printed
from matplotlib.figure import Figure
from nbformat import NotebookNode

import hdmrc
from hdmrc import display, paper, schemes
from hdmrc.display import _bundle, _svg
from hdmrc.display._live import Live
from hdmrc.display._widget import _Page
from lectures.source import DeckError

FIELD = re.compile(r"\{\{ (.+?)(?::([+,z]*(?:\.\d+)?[defg%]))? \}\}")
HELD = re.compile(r"<!--held (\d+)-->")
MOST_NODES = 6
LIBRARY = {name: getattr(hdmrc, name) for name in ("Network", "gamma")}
MODULES = {"np": np, "plt": plt, "hdmrc": hdmrc, "paper": paper, "schemes": schemes}


class Results:
    """One deck's variables. ``chapters`` is the folder of notebooks that the build has just run.

    A figure's HTML is held back, with a comment in its place, until the Markdown has been read.
    """

    def __init__(self, chapters: Path) -> None:
        self.chapters = chapters
        self.held: list[str] = []
        self.page = _Page(address_taken=True)  # the address belongs to reveal.js
        self.styles = self.scripts = ""  # what the deck's live figures share
        offered = (self.live, self.plot, self.picture, self.printed, table, later)
        self.names: dict[str, Any] = LIBRARY | MODULES | {"show": display}
        self.names |= {function.__name__: function for function in offered}

    def run(self, code: str) -> None:
        exec(code, self.names)

    def fill(self, text: str) -> str:
        """Markdown, with each field replaced by its value."""
        return FIELD.sub(self._value, text)

    def _value(self, field: re.Match[str]) -> str:
        try:
            return _text(eval(field[1], self.names), field[2])
        except SyntaxError as error:
            cause = f"{field[0]} is not Python. If it is LaTeX, put a space between its braces."
            raise DeckError(cause, field[0]) from error
        except Exception as error:
            cause = str(error) if isinstance(error, DeckError) else repr(error)
            raise DeckError(cause, field[0]) from error

    def live(self, figure: Live) -> str:
        """A live figure, which starts when its slide is first shown, and its still for printing."""
        if not isinstance(figure, Live):
            raise DeckError("live() takes a live figure, such as show.Playground(net).")
        if isinstance(figure, display.Playground):
            figure.compact = True
            if len(figure.network) > MOST_NODES:
                raise DeckError(f"A slide has room for a playground of {MOST_NODES} nodes at most.")
        self.styles += self.page.lacking([f"<style>{figure._css}</style>"])
        self.scripts += self.page.lacking(_bundle.modules(figure.figure, "site"))
        kind = f"live {figure.figure} {getattr(figure, 'view', '')}".strip()
        still = _drawing(*figure._still())
        return self._hold(kind, f"<template>{figure._page(self.page)}</template>{still}")

    def plot(self, alt: str) -> str:
        """What the slide's code has drawn with Matplotlib. ``alt`` describes it."""
        if not plt.get_fignums():
            raise DeckError("plot() needs code on its slide that draws a figure.")
        return self._hold("drawn", _drawing(plt.gcf(), alt))

    def picture(self, chapter: str, cell_id: str) -> str:
        """The picture, slider or live figure that a chapter's cell shows."""
        cells = {cell.id: cell for cell in self._cells(chapter)}
        # A cell that takes another's place lists it, so that older decks still build.
        heirs = {old: cell for cell in cells.values() for old in cell.metadata.get("replaces", [])}
        cell = (cells | heirs).get(cell_id)
        shown = _shown(cell) if cell else None
        if shown is None:
            known = ", ".join(name for name, cell in cells.items() if _shown(cell)) or "none"
            raise DeckError(f"{chapter} has no picture in a cell {cell_id!r}. It has: {known}.")
        return self.live(shown) if isinstance(shown, Live) else self._hold("drawn", shown)

    def printed(self, chapter: str, pattern: str) -> str:
        """What a chapter prints where this regular expression has its one pair of brackets."""
        text = "".join(map(printed, self._cells(chapter)))
        found = set(re.findall(pattern, text, re.MULTILINE))
        if len(found) != 1 or re.compile(pattern).groups != 1:
            raise DeckError(
                f"{pattern!r} must pick one result out of what {chapter} prints, with one pair "
                f"of brackets. It picks {sorted(found)}."
            )
        return str(found.pop())

    def _cells(self, chapter: str) -> list[NotebookNode]:
        path = self.chapters / f"{chapter}.ipynb"
        if not path.exists():
            raise DeckError(f"No chapter called {chapter!r} has been run.")
        return list(nbformat.read(path, as_version=4).cells)

    def _hold(self, classes: str, inside: str) -> str:
        # A hidden picture cannot lend its shapes to another, so each gets names of its own.
        inside = re.sub(r"\bp[0-9a-f]{1,8}-(?=\w)", rf"f{len(self.held)}\g<0>", inside)
        self.held.append(f'<figure class="{classes}">{inside}</figure>')
        return f"\n\n<!--held {len(self.held) - 1}-->\n\n"


def table(titles: Iterable[Any], rows: Iterable[Iterable[Any]], form: str = ".3f") -> str:
    """A Markdown table. ``form`` says how to write its floating-point numbers."""
    lines = [[_text(cell, form if _is_float(cell) else None) for cell in row] for row in rows]
    head = [str(title) for title in titles]
    if any(len(line) != len(head) for line in lines):
        raise DeckError(f"Each row of this table needs {len(head)} cells, as it has titles.")
    rule = [":--", *["--:"] * (len(head) - 1)]
    kept = [[re.sub(r"(?<!\\)\|", r"\\|", cell) for cell in line] for line in [head, rule, *lines]]
    return "\n" + "".join(f"| {' | '.join(line)} |\n" for line in kept) + "\n"


def later(value: Any, form: str = ".3f") -> str:
    """A value that stays hidden until its slide's answer."""
    return f'<span class="later">{_text(value, form if _is_float(value) else None)}</span>'


def _is_float(value: Any) -> bool:
    return isinstance(value, float | np.floating)


def _text(value: Any, form: str | None) -> str:
    if not isinstance(value, str | int | np.integer) and not (form and _is_float(value)):
        kind = type(value).__name__
        raise DeckError(f"A field gives a {kind}. It must give text, or a number and its digits.")
    if _is_float(value) and not np.isfinite(value):
        raise DeckError(f"A field gives {value}.")
    return re.sub(r"^-(?=\d)", "−", format(value, form or ""))


def _drawing(figure: Figure, alt: str) -> str:
    file = io.StringIO()
    figure.savefig(file, format="svg")
    plt.close(figure)
    return _svg.picture(file.getvalue(), alt)


def _shown(cell: NotebookNode) -> str | Live | None:
    """A cell's live figure, or the HTML of its drawing or slider."""
    alt = cell.metadata.get("mystnb", {}).get("image", {}).get("alt", "")
    for output in cell.get("outputs", []):
        data = output.get("data", {})
        if made := output.get("metadata", {}).get("hdmrc"):
            figure = Live.__new__(getattr(display, made["class"]))
            Live.__init__(figure, **made["state"])
            # A chart has nothing to drag, and Matplotlib can draw it to suit a slide.
            return _drawing(figure._still()[0], alt) if made["class"] == "Chart" else figure
        if "hdmrc-slider" in data.get("text/html", ""):
            return str(data["text/html"])
        if "image/svg+xml" in data:
            return _svg.picture(data["image/svg+xml"], alt)
    return None
