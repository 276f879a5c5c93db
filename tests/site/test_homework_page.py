"""The whole trip, on a phone with no network: from homework.html to the feedback."""

import json
import random
import re
import shutil
from pathlib import Path

import pytest
from accessibility import serious_findings
from classroom import FORMAT1, SAMPLES, canvas, moodle, pack, read, rows, totals, unpack
from coursework import form, pages, responses, tables
from coursework.marking import mark
from coursework.record import Part
from coursework.writing import write
from playwright.sync_api import expect

CLASS = {"0041001": "Ada Quill", "bo.o'renn@uni.example": "Bo Renn"}
ADA, BO = CLASS


@pytest.fixture
def homework(blank, tmp_path, monkeypatch):
    """The page of a new set, with every problem that has a wide table or a choice."""
    monkeypatch.chdir(tmp_path)
    Path("class.csv").write_text("\n".join(["id,name", *map(",".join, CLASS.items())]))
    write(Path("class.csv"), "week1/2,week3/3,week4/1", Path("set"), note="Due on 9 March.")
    blank.goto(Path("set/homework.html").resolve().as_uri())
    return blank


def enter(page, id, computer=None):
    page.fill("[name=id]", id)
    page.press("[name=id]", "Enter")
    expect(page.locator("#welcome")).to_contain_text(id.strip())
    if computer:
        page.click(f"[data-{computer}]")


def shown(page, *names):
    expect(page.locator("#paper")).to_be_visible()
    return [page.input_value(f"[name='{name}']") for name in names]


def save(page, path):
    with page.expect_download() as download:
        page.click("[data-save]")
    download.value.save_as(path)
    return Path(path).resolve()


def test_the_whole_trip(homework):
    page, key, files = homework, rows("set/key.csv"), {}
    assert not re.search("41001|Quill|uni.example", read("set/homework.html"))
    for id, typed in ((ADA, " 41001 "), (BO, "Bo.O\u2019Renn@uni.example")):
        enter(page, typed)
        assert "Answer:" not in page.inner_text("#sheet")
        for column, answer in key[id].items():
            page.fill(f"[name='{column}']", "99" if (id, column) == (BO, "1a") else answer)
        page.fill("[name=argument2]", f"</textarea></script><b>by {CLASS[id]}")
        files[id] = save(page, "file.html").read_bytes()
    for layout in (moodle, canvas):
        paths = {id: layout(CLASS[id], 501 + i) for i, id in enumerate(CLASS)}
        uploads = Path(pack({paths[id]: files[id] for id in CLASS}))
        assert mark(Path("set"), uploads, gradebook=Path("class.csv"), column="HW").faults == []
        assert totals() == {ADA: "16", BO: "15"}
        assert [row["HW"] for row in rows("set/gradebook.csv").values()] == ["16", "15"]
        returned = unpack("set/feedback.zip")
        for id, other in ((ADA, BO), (BO, ADA)):
            assert f"&lt;b&gt;by {CLASS[id]}" in returned[paths[id]]
            assert CLASS[other] not in returned[paths[id]] + files[id].decode()


@pytest.mark.exhaustive
def test_storage_is_left_alone_until_the_first_frame(homework):
    """Any sooner, and Chromium hides the student's work on a few reloads in a hundred."""
    page = homework
    enter(page, ADA)
    page.fill("[name='1a']", "0.5")
    file = save(page, "file.html")
    page.add_init_script("""globalThis.touches = [];
        let drawn = false;
        requestAnimationFrame(() => drawn = true);
        const { addEventListener: listen, localStorage: storage } = globalThis;
        globalThis.addEventListener = (type, ...rest) => {
            if (type === "storage") touches.push(drawn);
            listen(type, ...rest);
        };
        Object.defineProperty(globalThis, "localStorage", {
            get: () => (touches.push(drawn), storage),
        });""")
    page.goto(file.as_uri())
    page.wait_for_function("touches.length > 1")
    assert all(page.evaluate("touches"))


@pytest.mark.exhaustive
def test_work_survives_the_page_and_travels_in_the_file(homework, browser):
    page = homework
    enter(page, "41009")
    expect(page.locator("#welcome")).to_contain_text("No sheet has")
    enter(page, ADA, "own")
    page.fill("[name='1a']", "0,5")
    page.fill("[name='1b']", "half")
    page.fill("[name=argument1]", "\nBecause </textarea>")
    expect(page.locator("#read-1a")).to_have_text("Read as 0.5.")
    expect(page.locator("#read-1b")).to_contain_text("Cannot be read")
    file = save(page, "file.html")
    expect(page.locator("#saved")).to_contain_text("Cannot be read: 1b. Still empty: 1c")
    expect(page.locator("#saved")).to_be_in_viewport(ratio=1)
    assert serious_findings(page) == []
    hidden = "all => all.filter(each => each.scrollWidth > each.clientWidth + 1).length"
    assert page.eval_on_selector_all("html, .wide", hidden) == 0

    page.reload()
    enter(page, BO)
    expect(page.locator("[name='1a']")).to_have_value("")
    enter(page, ADA)
    expect(page.locator("[name='1b']")).to_have_value("half")
    page.fill("[name='1b']", "2")
    page.fill("[name='2a']", "7")
    page.goto(file.as_uri())
    expect(page.locator("#welcome")).to_contain_text("work that the file lacks")
    expect(page.locator("[name='1b']")).to_have_value("2")

    with browser.new_context(offline=True) as elsewhere:
        page = elsewhere.new_page()
        page.add_init_script("Storage.prototype.setItem = () => { throw new Error('full') }")
        page.goto(file.as_uri())
        expect(page.locator("[name=argument1]")).to_have_value("\nBecause </textarea>")
        page.fill("[name='1b']", rows("set/key.csv")[ADA]["1b"])
        expect(page.locator("#welcome")).to_contain_text("not keeping your work")
        assert mark(Path("set"), save(page, "later.html")).faults == []
    assert rows("set/marks.csv")[ADA]["1b"] == "1"

    homework.goto(Path("later.html").resolve().as_uri())  # each device's work joins the other's
    expect(homework.locator("[name='1b']")).to_have_value(rows("set/key.csv")[ADA]["1b"])
    expect(homework.locator("[name='2a']")).to_have_value("7")


@pytest.mark.exhaustive
def test_from_laptop_to_phone_and_back_each_box_keeps_its_later_answer(homework, browser):
    laptop = homework
    enter(laptop, ADA, "own")
    for name in ("1a", "1b", "1d"):
        laptop.fill(f"[name='{name}']", "1")
    with browser.new_context(offline=True) as elsewhere:
        phone = elsewhere.new_page()
        phone.goto(save(laptop, "laptop.html").as_uri())
        phone.fill("[name='1a']", "2")
        phone.fill("[name='1b']", "")
        corrected = save(phone, "phone.html")
    laptop.fill("[name='1d']", "3")
    for page in (corrected, Path("set/homework.html").resolve(), Path("laptop.html").resolve()):
        laptop.goto(page.as_uri())  # opening the phone's file is enough to keep its work
        if page.name == "homework.html":
            enter(laptop, ADA)
        assert shown(laptop, "1a", "1b", "1d") == ["2", "", "3"]


@pytest.mark.parametrize("answers", [[], ["shared"], ["own", "shared"]])
@pytest.mark.exhaustive
def test_a_shared_computer_keeps_work_only_in_its_tab(homework, answers):
    page = homework
    enter(page, ADA)
    page.fill("[name=argument3]", "Mine")
    expect(page.locator("[data-own]")).to_be_in_viewport()  # until the question is answered
    for answer in answers:
        page.click(f"[data-{answer}]")
    page.reload()
    enter(page, ADA)
    assert shown(page, "argument3") == ["Mine"]
    later = page.context.new_page()
    later.goto(page.url)
    enter(later, ADA, "own")
    assert shown(later, "argument3") == [""]


def test_typing_another_id_puts_the_sheet_away(homework):
    enter(homework, ADA)
    homework.fill("[name='1a']", "0.5")
    homework.fill("[name=id]", BO)
    expect(homework.locator("#sheet")).to_be_hidden()
    enter(homework, ADA)
    assert shown(homework, "1a") == ["0.5"]


@pytest.mark.exhaustive
def test_the_browsers_own_saving_hands_in_what_is_shown(homework):
    page, key = homework, rows("set/key.csv")[ADA]
    enter(page, ADA)
    page.fill("[name='1a']", "99")
    page.goto(save(page, "file.html").as_uri())
    page.fill("[name='1a']", key["1a"])
    Path("saved as.html").write_text(page.content(), encoding="utf-8")
    assert mark(Path("set"), Path("saved as.html")).faults == [] and totals()[ADA] == "1"
    page.fill("[name='1b']", key["1b"])
    with page.expect_download() as download:
        page.keyboard.press("Control+s")
    assert mark(Path("set"), download.value.path()).faults == [] and totals()[ADA] == "2"


def test_work_that_a_browser_kept_in_the_first_format_opens_whole(blank, tmp_path):
    """The stored file keeps it, with its own script. Then the lecturer posts a new page."""
    blank.goto((SAMPLES / "handed_in1.html").as_uri())
    blank.fill("[name='3f']", "7")
    before = shown(blank, "1b", "3f", "argument1")
    (tmp_path / "class.csv").write_text("id\nb2\n")
    write(tmp_path / "class.csv", "week2", shutil.copytree(FORMAT1, tmp_path / "set"))
    blank.goto((tmp_path / "set/homework.html").as_uri())
    enter(blank, "b2")
    assert shown(blank, "1b", "3f", "argument1") == before and before[:2] == ["0.92", "7"]


@pytest.mark.parametrize("name", ["handed_in1.html", "handed_in2.html"])
def test_the_stored_files_still_open(blank, name):
    blank.goto((SAMPLES / name).as_uri())
    assert shown(blank, "1b") == ["0.92"]


def test_the_page_reads_as_python_does(blank):
    """On seeded strings of the pieces that students type."""
    chance = random.Random(0)
    pieces = (
        "0|1|25|313|007|.|.|,|,| |-|\u2212|/|%|e|E|×10|x 10^|³|⁻|=|≈| dB| bits|/s/Hz|cut |B|(|)"
    )
    pieces = [*pieces.split("|"), *"'#ßİ\u2019\uff11\u00a0\u200b"]
    texts = ["".join(chance.choices(pieces, k=chance.randint(1, 5))) for _ in range(20_000)]
    number, choice = Part("in dB", 1.0, "", {}, []), Part("", "B", "", {}, ["A", "B"])
    wanted = [
        [
            responses.read_answer(text, number),
            responses.read_answer(text, choice),
            form.spelling(text),
        ]
        for text in map(tables.tidy, texts)
    ]
    script = pages.asset("reading.js").replace("export ", "")
    each = "t => [readNumber(tidy(t), ['db']), readChoice(tidy(t), ['A', 'B']), spelling(t)]"
    found = blank.evaluate(
        f"text => {{ {script}; return JSON.stringify(JSON.parse(text).map({each})) }}",
        json.dumps(texts),
    )
    found = json.loads(found, parse_int=float)
    assert [text for text, a, b in zip(texts, wanted, found, strict=True) if a != b] == []
    assert sum(row[0] is not None for row in wanted) > 1000
