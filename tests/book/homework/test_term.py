"""Marking in many runs. In ``term`` all answers are right, and two students' arguments marked."""

import random
import shutil
from pathlib import Path

import pytest
from classroom import SAMPLES, canvas, handed_in, moodle, pack, read, rows, snapshot, totals, unpack
from coursework import folder

TERM = SAMPLES / "term"
ANN_AND_BO = {"1001": "24", "1002": "21", "1003": ""}


@pytest.fixture
def mark(run):
    shutil.copytree(TERM, ".", dirs_exist_ok=True)
    return lambda *arguments: run("mark", "set", *arguments)


def gradebook():
    return read("set/gradebook.csv").splitlines()


def test_a_late_upload_changes_nobody_else(mark):
    status, said = mark("on_time.zip", "--gradebook", "class.csv")
    assert status == 0 and "New totals: 1001 has 24, 1002 has 21." in said
    status, said = mark("late.zip", "--gradebook", "class.csv")
    assert status == 1 and "argument1 needs a mark in arguments.csv: 1003." in said
    assert totals() == ANN_AND_BO and "otals" not in said.replace("The totals go", "")
    assert gradebook() == ["id,name,Homework 1", "1001,Ann Alder,24", "1002,Bo Birch,21"]
    assert len(unpack("set/feedback.zip")) == 3 and "No total yet" in read("set/feedback/1003.html")
    Path("set/arguments.csv").write_text(read("set/arguments.csv").replace(",,,", ",3,3,0.5"))
    assert mark()[0] == 0 and totals() == ANN_AND_BO | {"1003": "24.5"}


def test_an_amendment_is_not_work_and_stays_until_withdrawn(mark):
    Path("wrong.csv").write_text("id,1b\n1001,99\n")
    said = mark("late.zip", "--amend", "wrong.csv")[1]
    assert "no work to amend: 1001 (1b)" in said and totals()["1001"] == ""
    assert "Amended: 1001 (1b)" in mark("on_time.zip")[1] and totals()["1001"] == "23"
    assert "1001 from 23 to 24" in mark("--withdraw", "1001")[1]
    assert "holds no amendments of '1001'" in mark("--withdraw", "1001")[1]


def test_an_amendment_that_hides_a_resubmitted_answer_is_named(mark):
    files = unpack("on_time.zip")
    mark(pack({path: text.replace("2.61756", "9") for path, text in files.items()}))
    answers = dict(folder.load(Path("set")).students[0].parts())
    column = next(name for name, part in answers.items() if f"{part.answer:.6}" == "2.61756")
    table("wrong.csv", [column], {"1001": {column: 99}})
    assert mark("--amend", "wrong.csv")[0] == 0
    status, said = mark("on_time.zip")
    assert status == 1 and f"1001 has changed {column}, but your amendment still counts" in said
    assert "1001 from 23 to 24" in mark("--withdraw", "01001")[1]  # an id in any spelling


def test_the_table_of_marks_is_neither_answers_nor_amendments_and_an_edit_is_kept(mark):
    mark("on_time.zip")
    before = snapshot()
    for arguments in (["set/marks.csv"], ["--amend", "set/marks.csv"]):
        assert "holds marks" in mark(*arguments)[1] and snapshot() == before
    Path("set/marks.csv").write_text(read("set/marks.csv").replace(",24\n", ",20\n"))
    assert "now marks.old.csv" in mark()[1] and totals() == ANN_AND_BO
    assert rows("set/marks.old.csv")["1001"]["total"] == "20"


def test_the_title_above_the_ids_may_be_named_for_any_table(mark):
    Path("mine.csv").write_text("Who,1b\n1001,99\n")
    Path("export.csv").write_text("Who\n1001\n1002\n")
    mark("on_time.zip", "--amend", "mine.csv", "--gradebook", "export.csv", "--id-column", "Who")
    assert gradebook() == ["Who,Homework 1", "1001,23", "1002,21"]


def test_whoever_sent_only_a_photo_is_named_with_the_way_out(mark):
    status, said = mark(pack({canvas("Cy Cedar", 13, "page.jpg"): "a photograph"}))
    assert (
        status == 1 and '1003 has no total. To count that as no work, give --forget "1003"' in said
    )
    assert mark("--forget", "1003")[0] == 0


def test_amendments_take_the_encoding_and_name_an_unknown_column(mark):
    Path("odd.csv").write_bytes("id,name,1b,1g\n1001,Änn,99,1\n".encode("cp1252"))
    Path("set/arguments.csv").write_bytes(
        "id,argument1,argument2,argument3,é\n1001,2,2,2,\n1002,1,1,1,\n".encode("cp1252")
    )
    status, said = mark("on_time.zip", "--amend", "odd.csv", "--encoding", "cp1252")
    assert status == 1 and "'1g' is no answer" in said and "'name'" not in said
    assert totals() == ANN_AND_BO | {"1001": "23"}


def test_one_cell_of_a_whole_table_amends_an_upload_and_does_not_replace_it(mark):
    columns = folder.load(Path("set")).columns
    Path("one.csv").write_text(f"id,{','.join(columns)}\n1001,99{',' * 17}\n1002{',' * 18}\n")
    mark("on_time.zip")
    assert mark("--amend", "one.csv")[0] == 0 and totals() == ANN_AND_BO | {"1001": "23"}


def test_marks_for_an_absent_students_arguments_are_not_work(mark):
    Path("set/arguments.csv").write_text(read("set/arguments.csv").replace(",,,", ",0,0,0"))
    assert mark("on_time.zip", "--gradebook", "class.csv")[0] == 0
    assert totals() == ANN_AND_BO and len(gradebook()) == 3


def test_an_empty_argument_earns_nothing_out_of_the_same_number(mark):
    file = unpack("late.zip").popitem()[1].replace("My argument.", "")
    Path("cy.html").write_text(file)
    assert mark("cy.html")[0] == 0 and "18 of 27 marks" in read("set/feedback/1003.html")


def test_a_table_sorted_with_its_titles_is_refused(mark):
    Path("set/arguments.csv").write_text("\n".join(sorted(read("set/arguments.csv").split())))
    status, said = mark("on_time.zip")
    assert status == 2 and "Line 1 has '1001' above the titles" in said


@pytest.mark.parametrize("kind", ["percentage", "resit", "quiz", "feedback"])
def test_a_column_that_nearly_matches_is_named_and_left_alone(mark, kind):
    near = read(f"column_{kind}.csv").splitlines()[0].split(",")[-1]
    assert f"--column: {near!r}" in mark("on_time.zip", "--gradebook", f"column_{kind}.csv")[1]
    titles = "First name,Last name,ID number,Homework 1"
    assert gradebook() == [titles, "Ann,Alder,1001,24", "Bo,Birch,1002,21"]


def test_the_real_column_is_found_beside_the_feedback(mark):
    real, feedback = (f"Assignment: Homework 1 ({kind})" for kind in ("Real", "Feedback"))
    Path("both.csv").write_text(f"ID number,{feedback},{real}\n1001,Good,7.00\n1002,-,-\n")
    assert (
        "will replace these marks: 1001 has 7.00."
        in mark("on_time.zip", "--gradebook", "both.csv")[1]
    )
    assert gradebook() == [f"ID number,{real}", "1001,24", "1002,21"]


def test_canvas_gets_its_own_columns_and_ours_and_an_excused_student_stays_so(mark, run):
    assert "stays: 1002 has EX" in mark("on_time.zip", "--gradebook", "canvas.csv")[1]
    titles = "ID,SIS User ID,SIS Login ID,Section,Homework 1 (77)"
    assert gradebook() == [f"Student,{titles}", '"Alder, Ann",11,1001,aa,A,24']
    assert "Canvas has it out of 100.00, not 27" in mark("--gradebook", "canvas_split.csv")[1]
    assert gradebook()[:2] == [f"LastName,FirstName,{titles}", "Alder,Ann,11,1001,aa,A,24"]
    assert run("write", "canvas_split.csv", "--set", "example", "--out", "new")[0] == 0
    names = [student.name for student in folder.load(Path("new")).students]
    assert names == ["Ann Alder", "Bo Birch", "Cy Cedar"]


@pytest.mark.parametrize("kind", ["blank_id", "semicolon", "colon"])
def test_moodle_gets_ids_and_decimal_points(mark, kind):
    Path("set/arguments.csv").write_text(read("set/arguments.csv").replace("1,1,1", "1,1,1.5"))
    assert mark("on_time.zip", "--gradebook", f"moodle_{kind}.csv")[0] == 0
    assert gradebook() == [
        "First name,Last name,ID number,Email address,Assignment: Homework 1 (Real)",
        "Ann,Alder,1001,a@example.org,24",
        "Bo,Birch,1002,b@example.org,21.5",
    ]


def test_an_unknown_uploader_is_held_until_the_lecturer_decides(mark):
    for arguments in (["nickname.zip"], []):
        status, said = mark(*arguments)
        assert status == 1 and "Robert Birchall" in said and not Path("set/feedback.zip").exists()
    assert mark("--forget", "uploader 22")[0] == 0
    mark("nickname.zip", "--force")
    said = mark("nickname.zip")[1]
    assert "another name" not in said and "Could not check who uploaded the sheet of: 1003" in said


@pytest.mark.parametrize(
    ("name", "whom"), [("anonymous", "1001, 1003"), ("renamed", "1001, 1002, 1003")]
)
def test_uploaders_that_cannot_be_checked_are_named(mark, name, whom):
    assert f"Could not check who uploaded the sheet of: {whom}." in mark(f"{name}.zip")[1]
    assert totals()["1001"] == "24"


def test_a_folder_that_an_earlier_release_marked_loses_no_mark(mark):
    """Release 1.4.0 wrote this marks.csv, from on_time.zip and amend.csv."""
    shutil.copy("marks_of_1.4.csv", "set/marks.csv")
    files = unpack("on_time.zip")
    spoilt = pack({path: text.replace("2.61756", "9") for path, text in files.items()})
    before = snapshot()
    for arguments, lost in (
        ([], "1001, 1002."),
        (["late.zip"], "1001, 1002."),
        ([spoilt], "1001."),
    ):
        status, said = mark(*arguments)
        assert status == 2 and f"lose marks of {lost}" in said and snapshot() == before
    assert mark(spoilt, "--amend", "amend.csv")[0] == 0 and totals() == ANN_AND_BO


def test_a_stored_memory_gives_its_marks(mark):
    """Never write work1.json again. It has Ann's upload with 1b amended to a wrong number, Bo's
    first two answers on paper, and a stranger's upload of Cy's sheet."""
    shutil.copy("work1.json", "set/work.json")
    status, said = mark()
    assert status == 1 and "Robert Birchall" in said and "otals" not in said
    assert totals() == {"1001": "23", "1002": "5", "1003": ""}
    assert list(unpack("set/feedback.zip")) == [moodle("Ann Alder", 21)]
    for old, new, why in (
        ('"format": 1', '"format": 2', "later release"),
        ("cells", "x", "damaged"),
    ):
        Path("set/work.json").write_text(read("work1.json").replace(old, new))
        assert why in mark()[1]


class Term:
    """A seeded term of events, and a plain model of the marks that the rules give."""

    def __init__(self, chance):
        self.chance, self.homework = chance, folder.load(Path("set"))
        self.layout = chance.choice([moodle, canvas])
        self.events, self.work, self.amended, self.seen = [], {}, {}, set()
        for student in self.homework.students:
            story = chance.choice(
                ["", "U", "U", "UU", "UAU", "AU", "UA", "A", "P", "PA", "X", "XP", "XU", "UX"]
            )
            self.events += [self.event(student, kind, time) for time, kind in enumerate(story, 1)]
        self.events.sort(key=lambda event: event["time"] + chance.random())

    def event(self, student, kind, time):
        """An Upload, an Amendment, work on Paper, or an unusable file, X."""
        chance, id = self.chance, student.id
        cells, marks = {}, {}
        for column, part in student.parts():
            wrong = next((each for each in part.choices if each != part.answer), "-7")
            options = [(str(part.answer), 1), (wrong, 0), ("-", 0), ("dunno", None)]
            if kind != "A" or column in ("1a", "2c"):
                cells[column], marks[column] = chance.choices(options, [40, 8, 4, 1])[0]
        essays = {name: chance.choice(["", "Because."]) for name in self.homework.arguments}
        if kind == "A":
            self.amended[id] = marks
        else:
            self.seen.add(id)
        if kind in "UP":  # any argument on paper may have been written
            self.work[id] = marks, [name for name in essays if essays[name] or kind == "P"]
        file = handed_in(self.homework.writing, id, cells | essays, changed=time)
        path = self.layout(student.name, int(id), f"{time}.html")
        upload = {path: file if kind == "U" else "a photograph"}
        return {"kind": kind, "time": time, "upload": upload, "id": id, "cells": cells}

    def total(self, id, argued):
        if id not in self.work:
            return ""
        answers, written = self.work[id]
        marks = [*(answers | self.amended.get(id, {})).values()]
        if any(argued.values()):
            marks += [*argued[id].values(), *(None for name in written if name not in argued[id])]
        return "" if None in marks else f"{sum(marks):g}"

    def runs(self, joined):
        """The arguments of each run, if an event joins the last run with this probability."""
        batches = []
        for event in self.events:
            tabled = {each["kind"] for each in [*(batches or [[]])[-1], event]} & {"A", "P"}
            if batches and len(tabled) < 2 and self.chance.random() < joined:
                batches[-1].append(event)
            else:
                batches.append([event])
        for batch in batches:
            files = {
                p: x for each in batch if each["kind"] in "UX" for p, x in each["upload"].items()
            }
            typed = {each["id"]: each["cells"] for each in batch if each["kind"] in "AP"}
            arguments = [pack(files)] if files else []
            if typed:
                table("typed.csv", next(iter(typed.values())), typed)
                arguments += ["--amend", "typed.csv"]
            yield arguments


def table(path, columns, by_id):
    lines = [[id, *(str(cells.get(name, "")) for name in columns)] for id, cells in by_id.items()]
    Path(path).write_text("\n".join(map(",".join, [["id", *columns], *lines])))


@pytest.mark.parametrize("seed", range(20))
def test_marks_follow_from_the_work_however_it_is_split_between_runs(mark, seed):
    chance = random.Random(seed)
    term = Term(chance)
    ids, names = [each.id for each in term.homework.students], term.homework.arguments
    share = chance.choice([0, 0.6, 1, 1])
    argued = {
        id: {x: chance.randint(0, 4) / 2 for x in names if chance.random() < share} for id in ids
    }
    wanted = {id: term.total(id, argued) for id in ids}
    tables = set()
    for joined in (0, 0.5, 1):
        shutil.rmtree("set")
        shutil.copytree(TERM / "set", "set")
        for arguments in term.runs(joined):
            stage = {
                id: {x: m for x, m in argued[id].items() if chance.random() < 0.5} for id in ids
            }
            table("set/arguments.csv", names, stage)
            assert mark(*arguments)[0] < 2
        table("set/arguments.csv", names, argued)
        status, _ = mark("--gradebook", "class.csv")
        assert totals() == wanted and status == any(not wanted[id] for id in term.seen)
        imported = {id: row["Homework 1"] for id, row in rows("set/gradebook.csv").items()}
        assert imported == {id: total for id, total in wanted.items() if total}
        tables.add(read("set/marks.csv"))
    assert len(tables) == 1
