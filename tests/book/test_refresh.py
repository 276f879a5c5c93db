"""What `make refresh` asks an author to read again."""

import copy
import subprocess

import nbformat
import refresh
from bookbuild.boxes import FORMS
from bookbuild.changed_outputs import changes
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output


def prints(text):
    return new_code_cell(outputs=[new_output("stream", text=text)])


def box(tag, text):
    source = FORMS[tag].format(title="Title", body=f"{text}\n\n$$\nx\n$$")
    return new_markdown_cell(source, metadata={"tags": [tag]})


def chapter():
    picture = new_code_cell(outputs=[new_output("display_data", {"image/png": "AAAA"})])
    picture.metadata.mystnb = {"figure": {"caption": "Caption."}, "image": {"alt": "Alt."}}
    cells = [
        new_markdown_cell("Far above.\n\n## A section\n\nFirst.\n\nSecond."),
        prints("rate 1\nsame\n"),
        picture,
        new_markdown_cell("After.\n\n## Exercises\n\nFar below."),
        box("exercise", "Question."),
        box("solution", "Working."),
        prints("Answer: 1\n"),
        box("exercise", "Next question."),
    ]
    return new_notebook(cells=cells)


def to_reread(old, new):
    return [line.split(": ")[1] for line in changes(old, new) if "Reread" in line]


def test_only_the_prose_beside_a_change_is_listed_and_each_paragraph_once():
    old = chapter()
    new = copy.deepcopy(old)
    new.cells.insert(0, new_markdown_cell("A new cell moves the others."))
    assert list(changes(old, new)) == []
    new.cells[7].outputs[0].text = "Answer: 2\n"
    assert to_reread(old, new) == ["Question.", "Working."]
    new.cells[2].outputs[0].text = "rate 2\nsame\n"
    new.cells[3].outputs[0].data["image/png"] = "BBBB"
    prose = ["First.", "Second.", "After.", "Caption.", "Alt.", "Question.", "Working."]
    assert to_reread(old, new) == prose
    report = "\n".join(changes(old, new))
    assert "Cell 3 prints something new.\n    - rate 1\n    + rate 2\n    Reread" in report
    assert "Cell 4 draws" in report


def test_outputs_saved_by_jupyterlab_are_still_compared_with_the_last_commit(tmp_path):
    path, first, second = tmp_path / "a.ipynb", chapter(), chapter()
    nbformat.write(first, path)
    assert refresh.earlier(path) == (first, "it was last saved")
    settings = "-c user.name=A -c user.email=a@example.invalid -c commit.gpgsign=false"
    for command in ("init", "add a.ipynb", f"{settings} commit --message=First"):
        subprocess.run(["git", *command.split()], cwd=tmp_path, check=True, capture_output=True)
    nbformat.write(second, path)
    assert refresh.earlier(path) == (first, "the last commit")
