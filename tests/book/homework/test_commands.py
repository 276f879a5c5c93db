"""``write`` and ``mark``, as a lecturer uses them."""

import csv
import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest
from chapters import ROOT
from classroom import ANSWERS, read, rows, snapshot, totals
from coursework import drawing, folder, tables, writing
from coursework.record import Part
from coursework.responses import judge


@pytest.mark.parametrize("week", ["week1", "week2", "week3", "week4"])
def test_the_key_earns_full_marks_and_a_blank_none(run, write, week):
    assert write(name=week)[0] == 0
    key = rows("set/key.csv")
    assert key["007"] != key["b2"] and list(key["007"])[:2] == ["1a", "1b"]
    assert run("mark", "set", "set/key.csv")[0] == 0
    assert totals() == dict.fromkeys(key, str(len(key["007"])))
    assert list(rows("set/marks.csv")["007"]) == [*key["007"], "total"]
    sheet = read("set/sheets/007.html")
    assert "<math" in sheet and not re.search("<script|<link|src=|url\\(|http|Answer:", sheet)
    assert json.loads(read("set/set.json"))["secret"] not in sheet
    assert read("set/sheets.html").count("<article>") == 2
    assert run("mark", "set", "set/blank.csv", "--forget", *key)[0] == 0
    assert set(totals().values()) == {""} and not list(Path("set/feedback").iterdir())


def test_the_script_runs_from_anywhere(write):
    write()
    command = [sys.executable, ROOT / "tools/homework.py", "write", "class.csv", "--set", "example"]
    subprocess.run(command, check=True)
    assert read("_homework/example/key.csv") != read("set/key.csv")  # each has its own secret


def test_a_late_student_changes_nobody_else(write):
    write()
    before = snapshot()
    assert "Nothing changed" in write("id\n7\nB2\n")[1] and snapshot() == before
    assert write("id,name\nc3,Cy\n")[0] == 0
    changed = {path.name for path, content in before.items() if snapshot()[path] != content}
    assert changed == {path.name for path in Path("set").glob("[!.]*.*")}  # the class's files
    assert read("set/key.csv").startswith(before[Path("set/key.csv")].decode())
    assert list(rows("set/key.csv")) == ["007", "b2", "c3"]


def test_a_late_student_spares_a_table_that_was_filled_in(write):
    write()
    Path("set/blank.csv").write_text("id,1a\n007,0.5\n")
    assert "blank.csv has been edited" in write("id\nc3\n")[1]
    assert read("set/blank.csv") == "id,1a\n007,0.5\n"


def test_a_late_student_never_gets_a_changed_problem(write, monkeypatch, tmp_path):
    write()
    before = snapshot()
    problem = shutil.copytree(drawing.SETS / "example", tmp_path / "sets/example") / "1_two_hops.py"
    monkeypatch.setattr(drawing, "SETS", tmp_path / "sets")
    source = read(problem)
    problem.write_text(source.replace("(1, 100)", "(2, 300)"))
    status, said = write("id\nc3\n")
    assert status == 2 and "have changed" in said and snapshot() == before
    problem.write_text(source.replace("A relay joins", "One relay joins"))
    assert write("id\nc3\n")[0] == 0


def test_write_replaces_nothing(write):
    write()
    before = snapshot()
    assert "holds example" in write(name="week1")[1]
    assert "not a set" in write(out="set/sheets")[1]
    assert "Choose from" in write(name="../week1")[1]
    assert snapshot() == before


@pytest.mark.parametrize(
    ("text", "said"),
    [
        *((f"id\n{id}\n", "cannot name a file") for id in ("../x", "a/b", "a\\b", "c:x", "a.")),
        *((f"id\n{id}\n", "cannot name a file") for id in ("=1+1", "@a", "-1", "+1", "<b>")),
        *((f"id\n{id}\n", "on Windows") for id in ("CON", "nul.txt", "com1")),
        ("id\nab\nAB\n", "'AB' repeats 'ab' on line 2"),
        ("id\n007\n7\n", "'7' repeats '007'"),
        ("id\n1.23457E+11\n", "rounded by a spreadsheet"),
        ("id\n" + "x" * 61, "limit of 60"),
        ("id,name\n,Ada\n", "Ada has no id"),
        ("id,name\n1,Lovelace, Ada\n", "3 cells under 2 titles"),
        ("id,name\n", "lists nobody"),
        ("1,Ada\n", "No column is headed 'id'"),
        ("1,Ada\nid,name\n2,Bo\n", "Line 1 has '1' above the titles"),
        ("id,ID\n1,2\n", "two columns"),
        ("id,name\n1,Иванов\n".encode("cp1251"), "Line 2"),
        ("id\n" + "\n".join(map(str, range(writing.MAX_STUDENTS + 1))), "limit of 5,000"),
        ("id\n" + "\n".join(map(str, range(tables.MAX_ROWS + 1))), "limit of 10,000"),
    ],
    ids=lambda value: ascii(value[:20]),
)
def test_a_faulty_class_list_writes_nothing(write, text, said):
    status, printed = write(text)
    assert status == 2 and said in printed and os.listdir() == ["class.csv"]


@pytest.mark.parametrize(
    "text",
    [
        "\ufeffName ; ID ;Email\r\n Zoë Ng ; 007 ;z@example.org\r\n;;\r\n",
        'Class of 2026\n\nID,Student ID,First name,Last name\n1,="007",Zoë,Ng\n',
        "sep=;\nid;name\n007;Zoë Ng\n",
        "id\tname\n007\tZoë Ng\n".encode("utf-16"),
    ],
)
def test_class_lists_as_people_save_them(write, text):
    assert write(text)[0] == 0
    assert list(rows("set/key.csv")) == ["007"] and ">Zoë Ng<" in read("set/sheets/007.html")


def test_names_and_answers_stay_text(run, write):
    write("id,name\n1,<script>$x$ *a*</script>\n")
    Path("answers.csv").write_text("id,1a\n1,=SUM(1)<img src=x>\n")
    assert run("mark", "set", "answers.csv")[0] == 1
    for page in ("sheets.html", "sheets/1.html", "solutions/1.html", "feedback/1.html"):
        assert "&lt;script&gt;$x$ *a*&lt;/script&gt;" in read(f"set/{page}")
    assert "=SUM(1)&lt;img src=x&gt;" in read("set/feedback/1.html")
    assert read("set/marks.csv") == "id,1a,total\n1,,\n"


def test_keys_stay_out_of_git_and_the_site(write):
    subprocess.run(["git", "init", "--quiet"], check=True)
    shutil.copy(ROOT / ".gitignore", ".")
    write(out="any/where")
    listed = subprocess.check_output(["git", "status", "--porcelain", "--untracked-files"])
    assert listed.split() == [b"??", b".gitignore"]
    for place in ("_build/html/keys", "_build/keys", "book/_static/keys", "_static/keys"):
        assert "could be published" in write(out=ROOT / place)[1]
        assert not (ROOT / place).exists()
    assert re.search(r"\nclean:.*\n\trm -rf _build\n\n", read(ROOT / "Makefile"))


def fail_at(monkeypatch, name):
    """Make one file impossible to replace, as Excel does while it has the file open."""
    replace = os.replace

    def locked(source, target):
        if Path(target).name == name:
            raise PermissionError(13, "Permission denied", str(target))
        replace(source, target)

    monkeypatch.setattr(folder.os, "replace", locked)


def test_a_failed_write_leaves_nothing_half_done(write, monkeypatch):
    write()
    before = snapshot()
    fail_at(monkeypatch, "set.json")
    assert write("id\nc3\n")[0] == 2 and snapshot() == before
    assert write(out="new/set")[0] == 2 and not Path("new").exists()


def test_a_failed_marking_leaves_the_last_one(mark, monkeypatch):
    mark()
    before = snapshot()
    fail_at(monkeypatch, "marks.csv")
    status, said = mark(ANSWERS.replace("0.786", "9"))
    assert status == 2 and "marks.csv: Permission denied" in said and snapshot() == before


def test_a_late_failure_brings_back_what_was_deleted(run, mark, monkeypatch):
    mark()
    before = snapshot()
    fail_at(monkeypatch, "marks.old.csv")  # after the feedback, of which Bo's is deleted
    assert run("mark", "set", "--forget", "b2")[0] == 2 and snapshot() == before


def test_a_changed_name_is_taken_only_with_force(run, write):
    write()
    assert "'Ada' in the set, but 'Ida' in the list" in write("id,name\n007,Ida\n")[1]
    assert ">Ada<" in read("set/sheets/007.html")
    assert run("write", "class.csv", "--set", "example", "--out", "set", "--force")[0] == 0
    assert ">Ida<" in read("set/sheets/007.html") and list(rows("set/key.csv")) == ["007", "b2"]


def test_a_folder_of_the_first_format_is_marked_without_its_problems(mark, monkeypatch):
    """Never write this folder again. Ada is right throughout, and Bo has three faults."""
    monkeypatch.setattr(drawing, "SETS", Path("nowhere"))
    assert mark()[0] == 0
    assert totals() == {"007": "18", "b2": "15"}
    assert [c for c, mark in rows("set/marks.csv")["b2"].items() if mark == "0"] == LOST
    feedback = read("set/feedback/b2.html")
    assert feedback.count("It looks as if") == 1 and "you left out the erasures" in feedback
    assert "You gave no answer" in feedback and "15 of 18 marks" in feedback


LOST = ["1b", "2a", "3f"]  # a slip, a count that is one too small, and a blank


@pytest.mark.parametrize(
    ("old", "new", "said"), [('"format": 1', '"format": 99', "later release"), ("}", "", "damaged")]
)
def test_a_folder_that_cannot_be_read_is_refused(mark, old, new, said):
    Path("set/set.json").write_text(read("set/set.json").replace(old, new))
    status, printed = mark()
    assert status == 2 and said in printed and not Path("set/marks.csv").exists()


@pytest.mark.parametrize(
    "change",
    [
        lambda text: "\ufeff" + text.replace(",", " ; ").replace(".", ",").replace("\n", "\r\n"),
        lambda text: re.sub(r"(?m)^(?=.)", "Note,", text),
        lambda text: text.replace("0.", "\uff10\uff0e"),
        lambda text: text.replace("007", "7").replace("b2", "B2"),
        lambda text: re.sub(r",(\d)([a-f])\b", r",Q\1 (\2)", text),
        lambda text: re.sub(r"(\d+)\.(\d+)", r'"\1,\2"', text),
    ],
)
def test_answers_as_people_save_them(mark, change):
    assert mark(change(ANSWERS))[0] == 0 and totals() == {"007": "18", "b2": "15"}


def test_answers_in_a_workbook(run, mark):
    book = openpyxl.Workbook()
    for row in csv.reader(ANSWERS.splitlines()):
        book.active.append([float(x) if re.fullmatch(r"[\d.]+", x) else x for x in row])
    book.save("answers.xlsx")
    assert run("mark", "set", "answers.xlsx")[0] == 0 and totals() == {"007": "18", "b2": "15"}


@pytest.mark.parametrize(
    ("answer", "right", "wrong", "unread"),
    [
        (
            0.5,
            "0.5|,5|1/2|1 / 2|50%|50 %|5E-1|0.504|0.5 bits|0,5 bit/use|=1/2|≈ .5.",
            "0.51|50|-0.5|-|",
            "",
        ),
        (0.5, "", "", "half|#N/A|0.5 dB|0.5 or 2|1/0|1 1/2|02-Jan|1/2/2026|1e999|inf|=A1|0.5..|1²"),
        (1.234, "1,234|1.23|1.23 bit/s/Hz", "12.34|123|4321", "1234|123400|123.400"),
        (1234.0, "1234|1230|1.23×10³|1.23 x 10^3|1,234.1|1.234,1", "1.23×10⁻³", "1,234|1.234"),
        (612.0, "612.345|612,345", "1.234", ""),
        (-12.0, "\u221212", "12", ""),
        (800, "800|800.0|800 blocks", "799|801|800.4", "800 slots"),
        ("B", "B|b|cut B|(B)", "A", "E|A or B|2"),
    ],
)
def test_what_a_student_may_type(answer, right, wrong, unread):
    part = Part("How many blocks?", answer, "", {}, ["A", "B"] if answer == "B" else [])
    for texts, mark in ((right, 1), (wrong, 0), (unread, None)):
        for text in texts.split("|") if texts else []:
            assert judge(text, part, 0.01).mark == mark, text


def test_a_unit_is_read_only_where_the_question_names_it():
    for question, text, mark in (
        ("Give $t$ in dB.", "13 dB", 1),
        ("What is the least\nnumber of blocks?", "13 blocks", 1),
        ("The SNR is 11 dB. What is it as a factor?", "13 dB", None),
    ):
        assert judge(text, Part(question, 13.0, "", {}, []), 0.01).mark == mark


def test_doubtful_rows_are_named_and_the_rest_are_marked(mark):
    header, ada, bo = ANSWERS.splitlines()
    mark()
    lines = [header, re.sub(",[^,]*", ",dunno", ada, count=1), bo, bo, bo.replace("b2", "zz")]
    status, said = mark("\n".join(lines))
    assert status == 1 and totals() == {"007": "", "b2": ""}
    for fault in ("007 Ada, 1a: cannot read 'dunno'", "b2 is on lines 3 and 4", "'zz' is not in"):
        assert fault in said
    assert os.listdir("set/feedback") == ["007.html"]  # Bo's earlier feedback has gone
    assert "could not be read" in read("set/feedback/007.html")
    assert rows("set/marks.old.csv")["b2"]["total"] == "15"


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        (",2b,", ",other,", "no column for 2b"),
        ("3f\n", "3f,3F\n", "several columns for 3f"),
        ("b2,0.", "b2,0,", "Line 3, which starts 'b2', has 20 cells"),
    ],
)
def test_a_table_that_could_be_misread_is_refused(mark, old, new, said):
    status, printed = mark(ANSWERS.replace(old, new))
    assert status == 2 and said in printed and not Path("set/marks.csv").exists()


def test_a_persons_marks_for_the_arguments_join_the_total(mark):
    given = "id;argument1;argument2;argument3\n7;3;1,5;0\nb2;4;2/3;2\n"
    Path("set/arguments.csv").write_text(given)
    status, said = mark()
    assert status == 1 and "'4' is not a mark from 0 to 3" in said and "'2/3' is not" in said
    assert totals() == {"007": "22.5", "b2": ""} and read("set/arguments.csv") == given
    assert "22.5 of 27 marks" in read("set/feedback/007.html")
