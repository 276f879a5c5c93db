"""Ordinary tables that could give a wrong mark in silence. In ``tables``, everyone deserves 16."""

import os
import random
import shutil
import signal
import threading
from pathlib import Path

import pytest
from classroom import ANSWERS, SAMPLES, read, rows, snapshot, totals
from coursework import drawing, folder, writing

TABLES = SAMPLES / "tables"


@pytest.fixture
def stored(run):
    shutil.copytree(TABLES / "set", "set")


@pytest.mark.parametrize(
    ("table", "column"),
    [
        ("msforms.csv", "Student ID number"),
        ("google_quiz.csv", "Student ID"),
        ("title_newline.csv", "Student ID"),
        ("typed.csv", "id"),
    ],
)
def test_a_forms_export_earns_its_marks(run, stored, table, column):
    status, said = run("mark", "set", TABLES / table)
    assert status == 0 and f"the column {column!r}" in said
    assert list(totals().values()) == (["16", "", ""] if table == "typed.csv" else ["16"] * 3)


def test_a_lost_decimal_point_leaves_the_mark_open(run, stored):
    status, said = run("mark", "set", TABLES / "thousands.xlsx")
    marks = [mark for row in rows("set/marks.csv").values() for mark in [*row.values()][:-1]]
    assert status == 1 and "1c: '4653' may be 4.653" in said
    assert set(marks) == {"1", ""} and marks.count("") == said.count("may be") == 48 - 20


def test_a_row_with_too_few_cells_has_no_mark(run, stored):
    status, said = run("mark", "set", TABLES / "short_row.csv")
    assert status == 1 and "too few cells" in said and totals() == {"1": "", "2": "16", "3": "16"}


def test_another_weeks_answers_write_nothing_unless_forced(run, stored):
    run("mark", "set", TABLES / "msforms.csv")
    before = snapshot()
    status, said = run("mark", "set", TABLES / "week4_answers.csv")
    assert status == 2 and "another week" in said and snapshot() == before
    assert run("mark", "set", TABLES / "week4_answers.csv", "--force")[0] == 0
    assert set(totals().values()) == {"0"}


@pytest.mark.parametrize(
    ("titles", "said"),
    [
        (("ID", "Who are you?"), "right for the sheet of 2"),
        (("Username", "Student ID number"), "Name the right one"),
    ],
)
def test_a_column_that_only_looks_like_the_ids_is_not_trusted(run, stored, titles, said):
    text = read(TABLES / "msforms.csv").replace("Student ID number", titles[1])
    Path("answers.csv").write_text(text.replace("ID", titles[0], 1))
    status, printed = run("mark", "set", "answers.csv")
    assert status == 2 and said in printed


def test_a_weak_class_is_marked_but_another_writing_is_not(run, write):
    students = "id\n" + "\n".join(f"s{i}" for i in range(12))
    write(students, "week3")
    write(students, "week3", "other")
    for name in ("set", "other"):  # so that luck is the same in every run
        Path(name, "set.json").write_text(folder.dumps(reseeded(name)))
    chance, key = random.Random(1), writing.tables(folder.load(Path("set")))["key.csv"].split()
    weak, deserved = key[:1], {}
    for id, *answers in (line.split(",") for line in key[1:]):
        right = [chance.random() < 0.15 for _ in answers]
        typed = (
            x if ok else f"{1.37 * float(x):.3g}" for x, ok in zip(answers, right, strict=True)
        )
        weak.append(",".join([id, *typed]))
        deserved[id] = str(sum(right))
    Path("weak.csv").write_text("\n".join(weak))
    assert run("mark", "set", "weak.csv")[0] == 0 and totals() == deserved
    Path("swapped.csv").write_text("\n".join(key).replace("1a,1b", "1b,1a"))
    assert "All 12 answers to 1b lost the mark" in run("mark", "set", "swapped.csv")[1]
    Path("full.csv").write_text("\n".join(key))
    assert run("mark", "other", "full.csv")[0] == 2


def reseeded(name):
    homework = folder.load(Path(name))
    for student in homework.students:
        seed = f"{name}/{student.id}"
        student.problems = [each.draw(seed).variant for each in drawing.recipes("week3")]
    return homework


def test_answers_that_fit_a_classmates_sheet_are_named(run, mark):
    header, ada, _ = ANSWERS.splitlines()
    status, said = mark("\n".join([header, ada, ada.replace("007", "b2", 1)]))
    assert status == 1 and "b2: 16 of their 16 numbers are right for the sheet of 007" in said
    assert run("mark", "set")[0] == 1 and totals()["b2"] == ""
    assert run("mark", "set", "answers.csv", "--force")[0] == 0
    assert run("mark", "set", "answers.csv")[0] == 0 and totals()["b2"] == "0"


def test_one_amended_cell_does_not_replace_work_that_is_in_doubt(run, mark):
    header, ada, _ = ANSWERS.splitlines()
    mark("\n".join([header, ada, ada.replace("007", "b2", 1)]))
    Path("one.csv").write_text(f"{header}\nb2,1{',' * 17}\n")
    status, said = run("mark", "set", "--amend", "one.csv")
    assert status == 1 and "right for the sheet of 007" in said and totals()["b2"] == ""


@pytest.mark.parametrize(
    ("table", "names"),
    [
        ("canvas.csv", {"0041001": "Quill, Ada", "0041002": "Renn, Bo"}),
        (
            "moodle_empty_idnumber.csv",
            {"ada@uni.example": "Ada Quill", "bo@uni.example": "Bo Renn"},
        ),
        ("blackboard_empty_studentid.xls", {"aq1": "Ada Qüill", "br2": "Bo Renn"}),
        ("apostrophe.csv", {"ada@uni.example": "Ada Quill", "bo.o'renn@uni.example": "Bo O'Renn"}),
        ("vorname.csv", {"0041001": "Jörg Müller", "0041002": "Änne Müller"}),
    ],
)
def test_a_platforms_class_list_is_read(run, table, names):
    encoding = ["--encoding", "cp1252"] if table == "vorname.csv" else []
    assert run("write", TABLES / table, "--set", "example", "--out", "set", *encoding)[0] == 0
    assert {each.id: each.name for each in folder.load(Path("set")).students} == names


def test_canvas_own_rows_are_found_in_any_order_or_case(write):
    text = "SECTION,SIS USER ID,STUDENT,ID\n,,Points Possible,\nA,7,Ada,501\nA,,Test Student,9\n"
    assert write(text)[0] == 0 and list(rows("set/key.csv")) == ["7"]


def test_brightspaces_mark_is_no_part_of_an_id(write):
    assert write("OrgDefinedId,Username,End-of-Line Indicator\n#0041001,#ada,#\n")[0] == 0
    assert list(rows("set/key.csv")) == ["0041001"]


def test_no_encoding_is_guessed(run):
    command = ("write", TABLES / "cp1250.csv", "--set", "example", "--out", "set")
    status, said = run(*command)
    assert status == 2 and "encoding" in said
    assert run(*command, "--encoding", "cp1250")[0] == 0
    assert "Dvořák Jiří" in read("set/sheets/1.html")


@pytest.mark.parametrize("column", ["SIS User ID", "ID"])
def test_a_set_remembers_its_column(run, write, column):
    command = ("write", TABLES / "late_other_column.csv", "--set", "example", "--out", "set")
    run(*command, "--id-column", column)
    assert "Nothing changed" in run(*command)[1]
    other = "ID" if column != "ID" else "SIS User ID"
    assert "have sheets already" in run(*command, "--id-column", other)[1]
    write("Student,ID,SIS User ID\nCy Tarn,503,41003\n")
    assert list(rows("set/key.csv"))[2:] == ["503" if column == "ID" else "41003"]


@pytest.fixture
def terminal():
    """A job in the background ignores Ctrl+C, and so would these tests."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


def test_ctrl_c_does_not_stop_the_files_half_way(write, terminal, monkeypatch):
    replace = os.replace

    def interrupted(source, target):
        replace(source, target)
        signal.raise_signal(signal.SIGINT)

    monkeypatch.setattr(folder.os, "replace", interrupted)
    assert write()[0] == 0 and Path("set/arguments.csv").exists()
    assert signal.getsignal(signal.SIGINT) is signal.default_int_handler


def test_ctrl_c_at_any_other_time_is_one_plain_line(write, terminal, monkeypatch):
    monkeypatch.setattr(writing, "_draw", lambda *_: signal.raise_signal(signal.SIGINT))
    assert write() == (2, "Nothing was written.\nInterrupted.\n") and not Path("set").exists()


def test_write_passes_over_clutter_and_finishes_a_killed_run(write):
    Path("set/.writing-abc").mkdir(parents=True)
    Path("set/.DS_Store").touch()
    assert write()[0] == 0 and not Path("set/.writing-abc").exists()
    before = snapshot()
    for name in ("sheets/b2.html", "solutions/007.html", "homework.html", "key.csv"):
        Path("set", name).unlink()
    assert write()[0] == 0 and snapshot() == before


def test_late_students_added_at_once_are_all_kept(write):
    write()
    threads = []
    for id in "cdef":
        Path(id).write_text(f"id\n{id}\n")
        threads += [threading.Thread(target=writing.write, args=(Path(id), "example", Path("set")))]
    for step in (threading.Thread.start, threading.Thread.join):
        list(map(step, threads))
    assert sorted(rows("set/key.csv")) == ["007", "b2", *"cdef"]


def test_a_late_student_cannot_take_the_class_over_the_limit(write, monkeypatch):
    monkeypatch.setattr(writing, "MAX_STUDENTS", 2)
    assert write()[0] == 0 and "over the limit" in write("id\nc3\n")[1]
