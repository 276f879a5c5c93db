"""What goes on a sheet: notes, checkpoints, exams, and the problems of older folders."""

import json
import shutil
from pathlib import Path

import pytest
from classroom import SAMPLES, read, rows, totals
from coursework import drawing, folder


def test_a_sheet_has_the_rules_and_the_latest_note(run, write):
    write()
    command = ("write", "class.csv", "--set", "example", "--out", "set")
    key = read("set/key.csv")
    assert run(*command, "--note", "Due <9> March, or $5.", "--title", "Quiz & co")[0] == 0
    write("id\nc3\n")
    for page in ("sheets/007.html", "sheets/c3.html", "homework.html"):
        text = " ".join(read(f"set/{page}").split())
        for said in (
            "Due &lt;9&gt; March, or $5.",
            "<h1>Quiz &amp; co<",
            "within 1%",
            "To hand in",
        ):
            assert said in text
    assert read("set/key.csv").startswith(key)


def test_an_exam_is_picked_from_sets_and_a_private_folder(run, write):
    shutil.copytree(drawing.SETS / "example", "my problems")
    picks = "week1/2, my problems/1,week3/1"
    assert write(name=picks)[0] == 0 and write("id\nc3\n", picks)[0] == 0
    for student in folder.load(Path("set")).students:
        assert [problem.title for problem in student.problems] == [
            "The cut that binds",
            "Two hops",
            "A local maximum that is not the best",
        ]
    assert run("mark", "set", "set/key.csv")[0] == 0 and set(totals().values()) == {"12"}
    assert run("write", "class.csv", "--set", Path("my problems").resolve())[0] == 0
    assert str(Path.cwd()) not in read("_homework/my problems/homework.html")


@pytest.mark.parametrize(
    ("choice", "said"),
    [
        ("week1/4", "has problems 1 to 3"),
        ("week1/0", "has problems 1 to 3"),
        ("week1,week1/2", "same problem twice"),
        ("week1/1,", "Choose from"),
        ("mine", "1_bad.py, line 3: ZeroDivisionError"),
    ],
)
def test_a_faulty_choice_of_problems_is_named(write, choice, said):
    Path("mine").mkdir()
    Path("mine/1_bad.py").write_text('"""Bad."""\ndef problem(p):\n    1 / 0\n')
    status, printed = write(name=choice)
    assert status == 2 and said in printed and not Path("set").exists()


@pytest.mark.parametrize("sample", [SAMPLES / "tables/set", SAMPLES / "format1_week4"])
def test_an_older_folder_gives_a_late_student_what_its_release_did(run, write, sample):
    """Take the last student out, and add them again. Week 4 has since changed, and its order."""
    stored = json.loads(read(sample / "set.json"))
    Path("set").mkdir()
    Path("set/set.json").write_text(json.dumps(stored | {"students": stored["students"][:-1]}))
    late = folder.load(sample).students[-1]
    assert write(f"id\n{late.id}\n", stored["name"])[0] == 0
    again = folder.load(Path("set")).students[-1]
    wanted = [part.answer for _, part in late.parts()]
    assert [part.answer for _, part in again.parts()] == pytest.approx(wanted, rel=1e-12)
    assert run("mark", "set", "set/key.csv")[0] == 0 and totals()[late.id] == str(len(wanted))
    assert Path("set/homework.html").exists()


def test_a_folder_of_the_second_format_is_marked(run):
    """Never write this folder again. Hops of SNR 18.1 and 62 give log 63 / log(19.1 × 63)."""
    shutil.copytree(SAMPLES / "format2", "set")
    Path("answers.csv").write_text("Number,1a\n007,0.584\n")
    assert run("mark", "set", "answers.csv")[0] == 0 and rows("set/marks.csv")["007"]["1a"] == "1"
    assert "Feedback: Quiz" in read("set/feedback/007.html")
    assert "Checkpoint" in read("set/feedback/007.html")
