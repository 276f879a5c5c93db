"""A reader's copy of a chapter: for ``make lab``, for a download or Colab, or as a handout.

Each exercise gets room to work and its check, and Run All gives no answer away. Cells keep their
ids, by which the page puts the reader's work into a download.
"""

import sys
from pathlib import Path

import nbformat
from nbformat import NotebookNode, v4

from bookbuild.boxes import FOLDED
from bookbuild.cells import code_cells, printed, tags
from bookbuild.exercises import Exercise, exercise_at
from bookbuild.links import COLAB, Linker, Repository, relink
from bookbuild.opening import opening
from bookbuild.paths import ROOT


def working_copy(path: Path, link: Linker, solutions: bool = True) -> NotebookNode:
    """It keeps the stored outputs. A figure's caption becomes a cell of its own."""
    chapter, cells = nbformat.read(path, as_version=4), []
    for place, cell in enumerate(chapter.cells):
        if "solution" not in tags(cell):
            cells.append(cell)
        elif solutions:
            cells.append(_as_text(cell) if cell.cell_type == "code" else cell)
        if "exercise" in tags(cell):
            cells += _room(exercise_at(chapter, place), cell.id)
        caption = cell.metadata.pop("mystnb", {}).get("figure", {}).get("caption")
        if caption and "solution" not in tags(cell):
            cells.append(v4.new_markdown_cell(f"*{caption}*", id=f"{cell.id}-caption"))
    for cell in cells:
        if cell.cell_type == "markdown":
            cell.source = relink(cell.source, f"book/{path.name}", link)
    chapter.cells = cells
    return chapter


def _as_text(solution: NotebookNode) -> NotebookNode:
    """Run All would show the answer of a code cell, however it was folded."""
    output = f"\n\nIt prints:\n\n```text\n{printed(solution)}```" if printed(solution) else ""
    body = f"```python\n{solution.source}\n```{output}"
    text = FOLDED.format(title="The code for this solution", body=body)
    return v4.new_markdown_cell(text, id=solution.id)


def _room(exercise: Exercise, id: str) -> list[NotebookNode]:
    cells = []
    if exercise.on_paper or not exercise.marks:
        cells.append(v4.new_markdown_cell("*Your answer here.*", id=f"{id}-working"))
    if code := exercise.room():
        cells.append(v4.new_code_cell(code, id=f"{id}-answer"))
    if code := exercise.check():
        cells.append(v4.new_code_cell(code, id=f"{id}-check"))
    return cells


def take_away(
    path: Path, home: Repository, link: Linker | None = None, solutions: bool = True
) -> str:
    """The text of a copy that stands alone. One that the site offers has its own ``link``."""
    notebook = working_copy(path, link or home.link, solutions)
    for cell in code_cells(notebook):
        cell.outputs, cell.execution_count = [], None
    notebook.cells[:0] = opening(home, from_site=bool(link))
    return v4.writes(notebook) + "\n"


def write_colab_copies(root: Path = ROOT) -> None:
    """Colab reads notebooks from the repository, so a published book keeps copies there."""
    home = Repository.of(root)
    if home.url:
        (root / COLAB).mkdir(exist_ok=True)
        for path in root.glob("book/*.ipynb"):
            (root / COLAB / path.name).write_bytes(take_away(path, home).encode())


def write_handouts(folder: Path, root: Path = ROOT) -> list[Path]:
    """Each chapter that has exercises, without its solutions."""
    if folder.resolve() == root / "book":
        sys.exit("The handouts would replace the chapters. Name another folder.")
    folder.mkdir(parents=True, exist_ok=True)
    home, written = Repository.of(root), []
    for path in sorted(root.glob("book/*.ipynb")):
        if any("exercise" in tags(cell) for cell in v4.reads(path.read_bytes()).cells):
            written.append(folder / path.name)
            written[-1].write_bytes(take_away(path, home, solutions=False).encode())
    return written
