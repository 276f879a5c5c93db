"""Student notebooks in plain Markdown. Solutions are cut, and each exercise gets room to answer."""

import sys
from pathlib import Path

import nbformat
from nbformat import NotebookNode, v4

from bookbuild.cells import tags
from bookbuild.exercises import exercise_at
from bookbuild.links import Repository
from bookbuild.paths import ROOT
from bookbuild.plain_notebooks import bind, opening, plain_cells, read_plain


def handout(chapter: NotebookNode, home: Repository) -> NotebookNode:
    cells = opening(home)
    for place, cell in enumerate(chapter.cells):
        if "solution" not in tags(cell):
            cells += plain_cells(cell, home.link)
        if "exercise" in tags(cell):
            exercise = exercise_at(chapter, place)
            if exercise.on_paper or not exercise.marks:
                cells.append(v4.new_markdown_cell("*Your answer here.*"))
            cells += [
                v4.new_code_cell(code) for code in (exercise.room(), exercise.check()) if code
            ]
    return bind(cells, chapter)


def write_handouts(folder: Path) -> list[Path]:
    if folder.resolve() == ROOT / "book":
        sys.exit("The handouts would replace the chapters. Name another folder.")
    folder.mkdir(parents=True, exist_ok=True)
    written = []
    for path in sorted(ROOT.glob("book/*.ipynb")):
        chapter = read_plain(path)
        if any("exercise" in tags(cell) for cell in chapter.cells):
            nbformat.write(handout(chapter, Repository.of()), folder / path.name)
            written.append(folder / path.name)
    return written
