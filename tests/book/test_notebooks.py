"""What every stored notebook must have, beyond the numbers that nbval compares."""

import ast
import re

import pytest
from bookbuild.boxes import box_in
from chapters import CHAPTERS, TEACHING, read, tagged
from nbformat import v4


def shows_something(source):
    """Whether a cell prints, or ends in an expression other than setting the style."""
    last = ast.parse(source).body[-1]
    return "print(" in source or isinstance(last, ast.Expr) and "use_style" not in ast.unparse(last)


def faults(cell):
    if cell.execution_count is None or (shows_something(cell.source) and not cell.outputs):
        yield "missing output"
    if any(out.output_type == "error" or out.get("name") == "stderr" for out in cell.outputs):
        yield "stored warning or error"
    marks = f"{cell.source} {cell.metadata.get('tags')}".lower()
    if any(word in marks for word in ("nbval", "raises-exception", "skip-execution", "-stderr")):
        yield "exempt from checks"
    if any("image/png" in out.get("data", {}) for out in cell.outputs):
        notes = cell.metadata.get("mystnb", {})
        if not (notes.get("figure", {}).get("caption") and notes.get("image", {}).get("alt")):
            yield "picture without caption or alt text"


@pytest.mark.parametrize("name", CHAPTERS)
def test_stored_cells_are_whole(name):
    cells = [cell for cell in read(name).cells if cell.cell_type == "code"]
    assert [(fault, cell.source) for cell in cells for fault in faults(cell)] == []


@pytest.mark.parametrize(
    ("source", "outputs", "fault"),
    [
        ("print(1)", [], "missing output"),
        ("x = 1\nx", [], "missing output"),
        ("x = 1", [v4.new_output("stream", name="stderr", text="!")], "stored warning or error"),
        ("x = 1  # NBVAL_IGNORE_OUTPUT", [], "exempt from checks"),
        (
            "plt.show()",
            [v4.new_output("display_data", {"image/png": ""})],
            "picture without caption or alt text",
        ),
    ],
)
def test_each_fault_is_noticed(source, outputs, fault):
    assert list(faults(v4.new_code_cell(source, outputs=outputs, execution_count=1))) == [fault]


@pytest.mark.parametrize("name", TEACHING)
def test_a_chapter_has_a_widget_and_three_kinds_of_solved_exercise(name):
    notebook = read(name)
    widget = re.compile(r"^slider\(|show\.[A-Z]\w+\(", re.MULTILINE)
    assert any(widget.search(cell.source) for cell in notebook.cells)
    exercises, solutions = tagged(notebook, "exercise"), tagged(notebook, "solution")
    for kind in ("(on paper)", "(in code)", "(to explore)"):
        assert any(kind in cell.source for cell in exercises)
    for exercise in exercises:
        answer = notebook.cells[notebook.cells.index(exercise) + 1]
        assert answer in solutions and box_in(answer).title.startswith("Solution")
    assert all("hide-cell" in cell.metadata.tags for cell in solutions if cell.cell_type == "code")
