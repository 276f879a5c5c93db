"""From a platform's zip of uploads, to the feedback and the gradebook that go back to it."""

import shutil
import zipfile
from pathlib import Path

import openpyxl
import pytest
from classroom import (
    FORMAT1,
    SAMPLES,
    canvas,
    handed_in,
    moodle,
    pack,
    read,
    snapshot,
    totals,
    unpack,
)
from coursework import folder, uploads

NAMES = {"1": "Ada Quill", "2": "Bo Renn", "3": "Cy Tarn"}


@pytest.fixture
def file(run):
    """A student's file, with every answer right but for the changes."""
    shutil.copytree(SAMPLES / "tables/set", "set")
    homework = folder.load(Path("set"))

    def make(id, typed=None, **changes):
        right = {
            column: f"{part.answer:.4g}" for column, part in homework.students[int(id) - 1].parts()
        }
        return handed_in(
            **{"writing": homework.writing, "id": id, "answers": right | (typed or {})} | changes
        )

    return make


@pytest.mark.parametrize("layout", [moodle, canvas])
def test_each_gets_their_own_feedback_at_their_own_path(run, file, layout):
    paths = {id: layout(name, 500 + int(id)) for id, name in NAMES.items()}
    files = {paths[id]: file(id, {"1a": "9"} if id == "2" else {}) for id in NAMES}
    assert run("mark", "set", pack(files | {"__MACOSX/._x": "", ".DS_Store": ""}))[0] == 0
    assert totals() == {"1": "16", "2": "15", "3": "16"}
    returned = unpack("set/feedback.zip")
    assert returned == {paths[id]: read(f"set/feedback/{id}.html") for id in NAMES}
    shutil.unpack_archive("submissions.zip", "unpacked")
    assert run("mark", "set", "unpacked")[0] == 0 and unpack("set/feedback.zip") == returned


def test_every_unusable_upload_is_named_and_the_rest_are_marked(run, file):
    good = file("2")
    unusable = {
        "photo.jpg": (b"\xff\xd8\xff" + bytes(3_000_000), "not a file that the homework page"),
        "week2.html": (file("2", writing="0", set="week2"), "is for 'week2'"),
        "again.html": (file("2", writing="0"), "another writing of 'week3'"),
        "future.html": (file("2", format=3), "later release"),
        "stranger.html": (good.replace('"id": "2"', '"id": "9"'), "not in the set"),
        "cut.html": (good[:150], "damaged"),
        "number.html": (file("2", {"1a": 5}), "damaged"),
        "nothing.html": (file("2", answers={}), "nothing in its boxes"),
        "homework.html": ('<script type="application/json" id="work">null</script>', "empty"),
        "long.html": (good + " " * (uploads.MAX_FILE + 1), "limit of 1 MiB"),
        "../out.html": (good, "leads out"),
        "/top.html": (good, "leads out"),
        "C:/top.html": (good, "leads out"),
    }
    files = {name: content for name, (content, _) in unusable.items()}
    files |= {
        "a.html": file("1"),
        "b.txt": good,
        "c.html": file("3"),
        "d.html": file("3", {"1a": "9"}),
    }
    status, said = run("mark", "set", pack(files))
    assert status == 1 and totals() == {"1": "16", "2": "16", "3": ""}
    for name, (_, why) in unusable.items():
        assert any(repr(name) in line and why in line for line in said.splitlines()), name
    assert "3 is in 'c.html' and 'd.html'" in said
    assert list(unpack("set/feedback.zip")) == ["a.html", "b.txt.html"]
    assert {path.name for path in Path().iterdir()} == {"set", "submissions.zip"}


@pytest.mark.parametrize("layout", [moodle, canvas])
def test_a_classmates_sheet_earns_nobody_a_mark_or_their_feedback(run, file, layout):
    files = {layout("Ada Quill", 501): file("1"), layout("Bo Renn", 502): file("3")}
    status, said = run("mark", "set", pack(files))
    assert status == 1 and "is the sheet of 3, but was uploaded by 2" in said
    assert totals() == {"1": "16", "2": "", "3": ""}
    files = {layout("Ada Quill", 501): file("1")}
    files |= {layout("Nick Name", 502, f"{id}.html"): file(id) for id in "23"}
    assert "its uploader has another name" in run("mark", "set", pack(files))[1]
    assert list(unpack("set/feedback.zip")) == [layout("Ada Quill", 501)]


@pytest.mark.parametrize(("limit", "value"), [("MAX_FILES", 2), ("MAX_TOTAL", 500)])
def test_a_zip_over_a_limit_is_refused(run, file, monkeypatch, limit, value):
    monkeypatch.setattr(uploads, limit, value)
    before = snapshot()
    status, said = run("mark", "set", pack({id: file(id) for id in NAMES}))
    assert status == 2 and "over the limit" in said and snapshot() == before


def test_a_damaged_zip_is_refused_and_an_odd_entry_is_named(run, file):
    with zipfile.ZipFile(pack({"a": file("1")}), "a") as archive:
        archive.writestr("b", file("2"), zipfile.ZIP_BZIP2)
    assert "'b' is compressed in an unusual way" in run("mark", "set", "submissions.zip")[1]
    Path("cut.zip").write_bytes(Path("submissions.zip").read_bytes()[:-30])
    assert "Download it again" in run("mark", "set", "cut.zip")[1]
    assert "no file from this set" in run("mark", "set", pack({}))[1]


def test_arguments_stay_text_and_stand_beside_the_model_answer(run, file):
    typed = {"argument1": "</script><img src=x> $x$ *a*\n\ud800", "argument3": "Third"}
    run("mark", "set", pack({"a": file("1", typed), "b": file("2", {"argument1": "Second"})}))
    page, shown = read("set/arguments.html"), "&lt;/script&gt;&lt;img src=x&gt; $x$ *a*\n?"
    places = [page.index(text) for text in ("beats", shown, "Second", "argument3", "Third")]
    assert places == sorted(places)
    assert shown in read("set/feedback/1.html") and "Second" not in read("set/feedback/1.html")
    Path("set/arguments.csv").write_text("id,argument1,argument2,argument3\n1,2,,\n2,1,,\n")
    assert "argument3 needs a mark in arguments.csv: 1." in run("mark", "set", "submissions.zip")[1]
    assert totals() == {"1": "", "2": "17", "3": ""}


def test_a_lecturer_can_amend_what_cannot_be_read(run, file):
    pack({"a": file("1", {"1a": "about 0.353"})})
    assert run("mark", "set", "submissions.zip")[0] == 1
    Path("mine.csv").write_text("id,1a,1b\n1,0.353,\n3,0.322,0.811\n")
    assert run("mark", "set", "submissions.zip", "--amend", "mine.csv")[0] == 0
    assert totals() == {"1": "16", "2": "", "3": ""}


def test_the_later_of_two_files_counts_in_whichever_order_they_come(run, file):
    first, second = file("1", {"1a": "9"}, changed=1), file("1", changed=2)
    assert run("mark", "set", pack({"a": second, "b": first}))[0] == 0 and totals()["1"] == "16"
    status, said = run("mark", "set", pack({"b": first}))
    assert status == 0 and "Kept a later file" in said and totals()["1"] == "16"
    assert "1 from 16 to 15" in run("mark", "set", "submissions.zip", "--forget", "1")[1]


@pytest.mark.parametrize(
    "path", ["Participant_{}_assignsubmission_file/a.html", "anon_aB{}x_501_a.html"]
)
def test_two_anonymous_uploaders_of_one_sheet_are_held_however_they_come(run, file, path):
    own = pack({path.format(21): file("1", changed=1)}, "own.zip")
    other = pack({path.format(22): file("1", {"1a": "9"}, changed=2)}, "other.zip")
    assert "Could not check who uploaded the sheet of: 1." in run("mark", "set", own)[1]
    for _ in range(2):
        assert run("mark", "set", other)[0] == 1 and totals()["1"] == ""
    assert run("mark", "set", own, "--forget", "1")[0] == 0 and totals()["1"] == "16"


def test_a_lecturers_own_file_names_are_not_taken_for_canvas(run, file):
    assert run("mark", "set", pack({f"hw_2027_11_{id}.html": file(id) for id in NAMES}))[0] == 0


def test_files_of_one_name_from_two_runs_both_go_back(run, file):
    for id in "12":
        Path("answers.html").write_text(file(id))
        run("mark", "set", "answers.html")
    assert list(unpack("set/feedback.zip")) == ["answers.html", "2/answers.html"]


def test_a_zips_names_are_utf8(run, file):
    data = Path(pack({"Zoe": file("1")})).read_bytes()
    Path("plain.zip").write_bytes(data.replace(b"Zoe", "Zë".encode()))  # with no flag to say so
    assert run("mark", "set", "plain.zip")[0] == 0 and [*unpack("set/feedback.zip")] == ["Zë.html"]
    Path("old.zip").write_bytes(data.replace(b"Zoe", "Zoë".encode("cp437")))
    assert "not UTF-8. Unpack it" in run("mark", "set", "old.zip")[1]


def test_a_gradebook_may_be_a_workbook_but_must_hold_the_class(run, file):
    book = openpyxl.Workbook()
    for row in (["Name", "id"], ["=1+1 Ada", 1], ["Dee Other", 3]):
        book.active.append(row)
    book.active["A2"].data_type = "s"
    book.save("export.xlsx")
    command = ("mark", "set", pack({id: file(id) for id in NAMES}), "--gradebook")
    status, said = run(*command, "export.xlsx")
    assert status == 1 and "no row for 2" in said and "3 is 'Dee Other' in the gradebook" in said
    assert read("set/gradebook.csv") == "Name,id,week3\n'=1+1 Ada,1,16\n"
    assert "says who the students are" in run(*command, "export.xlsx", "--column", "id")[1]
    assert "has nobody from this set" in run(*command, SAMPLES / "tables/canvas.csv")[1]
    assert "Removed the old" in run("mark", "set", pack({"a": file("1", {"1a": "9"})}))[1]
    assert not Path("set/gradebook.csv").exists()


@pytest.mark.parametrize("name", ["handed_in1.html", "handed_in2.html"])
def test_a_handed_in_file_of_each_format_is_marked(run, name):
    """Never write these files again. The page saved them, with Bo's answers from answers.csv."""
    shutil.copytree(FORMAT1, "set")
    assert run("mark", "set", SAMPLES / name)[0] == 0
    assert totals() == {"007": "", "b2": "15"}
    assert "Both know it: ρ &lt; 1.\nA second line." in read("set/arguments.html")
