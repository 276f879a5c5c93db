import re

import nbformat
import pytest
from bookbuild.cells import printed
from bookbuild.copies import take_away, write_handouts
from bookbuild.exercises import printed_answer, printed_marks
from bookbuild.kernels import client
from bookbuild.links import Repository
from chapters import ROOT, TEACHING, read, tagged

from hdmrc.answers import check


@pytest.mark.parametrize("name", TEACHING)
def test_a_handout_has_the_exercises_and_a_check_but_no_solutions(name):
    chapter = read(name)
    handout = take_away(ROOT / f"book/{name}.ipynb", Repository("", "main"), solutions=False)
    cells = nbformat.reads(handout, as_version=4).cells
    for needed in (
        "Scheduling half-duplex relays",
        "Ong, M. Motani",
        "CC BY 4.0",
        "Downloads page",
    ):
        assert needed in cells[0].source
    text = "\n".join(cell.source for cell in cells)
    assert text.count("**Exercise ") == len(tagged(chapter, "exercise"))
    assert "check(answer, " in text
    assert not any(word in text for word in ("Solution ", "Answer:", ":::", ".ipynb)", ".md)"))
    assert not any(cell.get("outputs") for cell in cells)
    for solution in tagged(chapter, "solution"):
        assert max(solution.source.splitlines(), key=len) not in text


@pytest.mark.parametrize("name", TEACHING)
def test_each_check_names_the_slips_that_its_solution_prints(name):
    for cell in tagged(read(name), "solution"):
        text, marks = printed(cell), printed_marks(cell)
        assert len(marks) == text.count("Answer:") + text.count("usual slip") != 1, text
        keys = [mark.key() for mark in marks]
        for mark in marks:
            verdict = check(mark.value, *keys)
            assert verdict.endswith(f": {mark.slip}") if mark.slip else verdict == "Correct."
            assert f"{marks[0].value:g}" not in re.findall(r"\d+(?:\.\d+)?", mark.slip)


@pytest.mark.parametrize(
    ("answer", "exact"), [("800", True), ("-3", True), ("800.0", False), ("8e-05", False)]
)
def test_an_answer_of_digits_alone_is_a_count(answer, exact):
    text = f"Answer: {answer}\nA usual slip gives 9: one: two.\nA usual slip gives 0.5: three.\n"
    cell = nbformat.v4.new_code_cell(outputs=[nbformat.v4.new_output("stream", text=text)])
    expected = [(float(answer), exact, ""), (9, exact, "one: two."), (0.5, False, "three.")]
    assert printed_marks(cell) == expected


def test_a_student_can_check_an_answer(tmp_path):
    assert len(write_handouts(tmp_path)) == len(TEACHING)
    notebook = nbformat.read(tmp_path / "theorem2.ipynb", as_version=4)
    at = next(i for i, cell in enumerate(notebook.cells) if "check(answer, " in cell.source)
    right = next(filter(None, map(printed_answer, read("theorem2").cells)))
    values = (None, 1.1 * right, f"{right:.3g}")
    tries = [f"answer = {value}\n{notebook.cells[at].source}" for value in values]
    notebook.cells = [nbformat.v4.new_code_cell(source) for source in tries]
    client(notebook).execute(cwd=tmp_path)
    replies = [cell.outputs[0].text.split(".")[0] for cell in notebook.cells]
    assert replies == ["No answer yet", "Not yet", "Correct"]


def test_handouts_never_replace_the_chapters():
    with pytest.raises(SystemExit, match="replace the chapters"):
        write_handouts(ROOT / "book")
