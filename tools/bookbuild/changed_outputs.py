"""The prose to read again when a chapter's outputs change. No check can tell if it still holds."""

import difflib
import re
import textwrap
from collections.abc import Iterable, Iterator

from nbformat import NotebookNode

from bookbuild.boxes import box_in
from bookbuild.cells import tags

MOST_LINES = 4  # of an old output, and of a new one
Paragraph = tuple[int, int, str]  # the cell's number, the place in that cell, and the text


def changes(old: NotebookNode, new: NotebookNode) -> Iterator[str]:
    """For each cell whose output differs: how, and the paragraphs beside it. Each is given once."""
    before = {cell.id: _shown(cell) for cell in old.cells}
    listed: set[Paragraph] = set()
    for index, cell in enumerate(new.cells):
        was, now = before.get(cell.id, ([], [])), _shown(cell)
        if cell.cell_type != "code" or was == now:
            continue
        yield f"\n  Cell {index + 1} {'prints' if was[0] != now[0] else 'draws'} something new."
        difference = list(difflib.ndiff(was[0], now[0]))
        for sign in "-+":
            lines = [f"    {line[:96]}" for line in difference if line[0] == sign]
            yield from lines[:MOST_LINES]
            if len(lines) > MOST_LINES:
                yield f"    {sign} ..."
        for paragraph in sorted(set(beside(new, index)) - listed):
            listed.add(paragraph)
            number, _, text = paragraph
            start = f"    Reread, in cell {number}: "
            yield textwrap.fill(text, 100, initial_indent=start, subsequent_indent="      ")


def beside(notebook: NotebookNode, index: int) -> Iterator[Paragraph]:
    """The prose on either side of a cell, and its own caption and alt text."""
    cells = list(enumerate(notebook.cells, start=1))
    yield from _prose(reversed(cells[:index]), backwards=True)
    yield from _prose(cells[index + 1 :], backwards=False)
    settings = notebook.cells[index].metadata.get("mystnb", {})
    labels = settings.get("figure", {}).get("caption"), settings.get("image", {}).get("alt")
    yield from ((index + 1, place, text) for place, text in enumerate(labels) if text)


def _prose(cells: Iterable[tuple[int, NotebookNode]], backwards: bool) -> Iterator[Paragraph]:
    """The nearest run of paragraphs. A heading ends it, and so does the start of an exercise."""
    found = False
    for number, cell in cells:
        if cell.cell_type != "markdown":
            if found:
                return
            continue
        starts_exercise = "exercise" in tags(cell)
        if starts_exercise and not backwards:
            return
        text = box.body if (box := box_in(cell)) else cell.source
        plain = re.sub(r"(?s)\$\$.*?\$\$", "", text)
        paragraphs = list(enumerate(filter(str.strip, plain.split("\n\n"))))
        for place, text in reversed(paragraphs) if backwards else paragraphs:
            if text.lstrip().startswith("#"):
                return
            found = True
            yield number, place, text.strip()
        if starts_exercise:
            return


def _shown(cell: NotebookNode) -> tuple[list[str], list[str]]:
    """The lines that a cell prints, and its pictures."""
    lines, pictures = [], []
    for output in cell.get("outputs", []):
        data = output.get("data", {})
        if drawn := [data[kind].strip() for kind in data if kind.startswith("image/")]:
            pictures += drawn
        else:
            text = output.get("text") or data.get("text/markdown") or data.get("text/plain", "")
            lines += text.splitlines()
    return lines, pictures
