"""What a chapter offers in the page: cells to run, places for answers, and a form for a table."""

import ast
from dataclasses import dataclass, field

from bookbuild.boxes import box_in
from bookbuild.cells import tags
from bookbuild.exercises import Mark, exercise_at
from nbformat import NotebookNode

from inpage.needs import Library, Plan, plan


@dataclass
class Cell:
    place: int  # in the notebook
    id: str
    kind: str  # "cell", "solution", "exercise", "number" or "table"
    title: str
    book: str  # the text that it starts with, and that Reset brings back
    lacks: str = ""  # the packages without which it cannot run
    partial: bool = False  # it runs all the same, skipping those lines
    needs: dict[str, int] = field(default_factory=dict)  # how many statements of each earlier cell
    changes: list[str] | None = None  # if it may be postponed until one of these variables is read
    asks: str = ""  # the words of an exercise, by which its saved answer finds it again
    marks: list[Mark] = field(default_factory=list)  # an exercise's answer, then its slips
    options: str = ""  # those of ``hdmrc solve``, for a table

    @property
    def runs(self) -> bool:
        return self.kind in ("cell", "solution", "exercise") and (self.partial or not self.lacks)

    @property
    def keys(self) -> list[str]:
        return [mark.key() for mark in self.marks]


def cells(chapter: NotebookNode, library: Library) -> list[Cell]:
    """In the chapter's order. An exercise needs its solution's stored output, for the answer."""
    found: list[Cell] = []
    title = ""
    for place, cell in enumerate(chapter.cells):
        if (box := box_in(cell)) and box.kind == "exercise":
            title = box.title.partition(" (")[0].lower()
            exercise = exercise_at(chapter, place)
            if room := exercise.room():
                kind, start = ("number", "") if exercise.on_paper else ("exercise", room)
                found.append(Cell(place, cell.id, kind, title, start, asks=box.body))
                found[-1].marks = exercise.marks
        elif cell.cell_type == "code" and "solution" in tags(cell):
            name = title.replace("exercise", "solution")
            found.append(Cell(place, cell.id, "solution", name, cell.source))
        elif cell.cell_type == "code":
            name = f"cell {1 + sum(each.kind == 'cell' for each in found)}"
            found.append(Cell(place, cell.id, "cell", name, cell.source))
            found[-1].partial = "setup" in tags(cell)

    code = [cell for cell in found if cell.kind in ("cell", "solution")]
    plans = plan([cell.book for cell in code], library)
    for at, cell in enumerate(code):
        cell.lacks = plans[at].missing()
        needed = sorted(_needed(plans[: at + 1]).items())  # so that every build writes the same
        cell.needs = {code[place].id: count for place, count in needed}
        options = _upload_options(cell.book)
        if options is not None:
            cell.kind, cell.options = "table", options
    return found


def _needed(plans: list[Plan]) -> dict[int, int]:
    """All that the last cell needs: each earlier one's place, and how many statements to run."""
    counts: dict[int, int] = {}
    for place in reversed(range(len(plans))):
        if place in counts or place == len(plans) - 1:
            for name, source in plans[place].sources.items():
                counts[source] = max(counts.get(source, 0), plans[source].enough(name))
    return counts


def _upload_options(source: str) -> str | None:
    """If a cell is one call of ``upload``, with numbers or strings, those as options."""
    match ast.parse(source).body:
        case [ast.Expr(ast.Call(ast.Attribute(attr="upload"), [], keywords))]:
            values = [ast.get_source_segment(source, each.value) for each in keywords]
            flags = [f"--{each.arg}".replace("_", "-") for each in keywords]
            return " ".join(map("{} {}".format, flags, values))
    return None
