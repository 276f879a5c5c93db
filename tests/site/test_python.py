"""Python in the page, on a phone, from a subfolder of a static host.

Python takes seconds to start, so each test that starts it does all that it can in one visit.
"""

import io
import json
import os
import re
from pathlib import Path

import nbformat
import openpyxl
import pytest
from bookbuild.cells import printed
from bookbuild.exercises import exercise_at, printed_answer, printed_marks
from bookbuild.kernels import client
from bookbuild.paths import SITE
from chapters import read, tagged
from playwright.sync_api import expect

from hdmrc._cli import main

CHAPTER = read("theorem2")
KITE = next(cell for cell in CHAPTER.cells if cell.source.startswith("kite = "))
USES_KITE = next(cell for cell in CHAPTER.cells if '("kite", kite)' in cell.source)
FIGURE = next(cell for cell in CHAPTER.cells if cell.source == "show.Theorem(2, kite)")
IN_CODE = next(cell for cell in tagged(CHAPTER, "exercise") if "(in code)" in cell.source)
MARKS = exercise_at(CHAPTER, CHAPTER.cells.index(IN_CODE)).marks
ANSWER = MARKS[0].value
CARD = ".hdmrc-live:visible"
ONE_LINK = "kite = Network.from_positions([0, 1], power={}, noise=1)"


@pytest.fixture(autouse=True)
def has_python(site):
    if not (SITE / "_static/python").exists():
        required = os.environ.get("HDMRC_REQUIRE_PARTS")
        (pytest.fail if required else pytest.skip)("The site was built without Run.")


def box(page, cell):
    """All that belongs to a notebook's cell: its code, its controls and its output."""
    return page.locator(f"""[data-cell*='"id": "{cell.id}"']""").locator("..")


def write(cell, text):
    cell.locator("[data-code]").focus()
    cell.locator(".cm-content").fill(text)


def run(cell, text=None):
    if text is not None:
        write(cell, text)
    cell.locator("[data-run]").click()
    return finished(cell)


def finished(cell):
    expect(cell.locator(".hp-status")).to_have_text(re.compile("^(Done|Did not finish|Stopped)"))
    return cell.locator("[data-output]").text_content()


def saved(page):
    entries = page.evaluate("Object.entries(localStorage)")
    return [json.loads(value) for key, value in entries if key.startswith("hdmrc-work:")]


def downloaded(page):
    with page.expect_download() as download:
        page.get_by_role("button", name="Download my work").first.click()
    assert download.value.suggested_filename == "theorem2.ipynb"
    notebook = nbformat.read(download.value.path(), as_version=4)
    nbformat.validate(notebook)
    return [cell.source for cell in notebook.cells]


def test_running_changing_checking_and_stopping(page, server):
    asked = []
    page.context.on("request", lambda request: asked.append(request.url))
    page.goto(f"{server}/book/theorem2.html?code=print(1)#print(2)")
    kite, later, exercise = (box(page, cell) for cell in (KITE, USES_KITE, IN_CODE))
    expect(kite.locator("[data-code]")).to_have_text(KITE.source)
    assert not [url for url in asked if re.search(r"\.zip|pyodide|editor|worker", url)]

    assert run(later) == printed(USES_KITE)
    expect(later.locator(".hp-status")).to_have_text("Done, after 2 earlier cells.")
    write(kite, ONE_LINK.format(3))
    assert run(later).endswith("kite     corrected bound 2.0000\n")  # log2(1 + 3)
    write(kite, "kite = 1 / 0")
    assert re.search(r"went wrong in cell \d.*line 1.*ZeroDivisionError", run(later), re.S)

    assert "ZeroDivisionError" in run(exercise)  # it runs first, needed or not
    write(kite, ONE_LINK.format(3))
    assert run(exercise) == "No answer yet."
    assert re.fullmatch(r"Not yet.You have edited cell \d\. .*", run(exercise, "answer = 9"))
    write(kite, "pass")
    assert re.search(r"NameError.*You have edited cell \d", run(later))
    kite.get_by_role("button", name="Reset").click()
    assert run(exercise, f"answer = {1.1 * ANSWER}") == "Not yet."
    assert run(exercise, f"answer = {ANSWER:.3g}") == "Correct."
    slip = MARKS[1]
    assert run(exercise, f"answer = {slip.value}").endswith(f": {slip.slip}")
    expect(exercise.locator("[data-integers]")).to_be_hidden()
    run(exercise, "print(np.int32(9) ** 9)")
    expect(exercise.locator("[data-integers]")).to_be_visible()
    assert run(exercise, "print('<b>bold</b>')").startswith("<b>bold</b>")
    plotted = run(exercise, f"answer = {ANSWER:.3g}; plt.plot([1, 2], [3, 4])")
    assert "needs Matplotlib" in plotted and plotted.endswith("Correct.")
    example = exercise.locator("[data-output] > pre").last.text_content()
    run(exercise, f"for _ in 'ab': display({example})")
    expect(exercise.locator(".hdmrc-live")).to_have_count(2)

    write(exercise, "while True: print('again')")
    exercise.locator("[data-code]").press("Shift+Enter")
    expect(exercise.locator("[data-output]")).to_contain_text("The output is cut")
    kite.locator("[data-run]").click()
    expect(kite.locator(".hp-status")).to_contain_text("Waiting for exercise")
    large = [url for url in asked if url.endswith((".zip", ".wasm"))]
    exercise.get_by_role("button", name="Stop").click()
    assert len(finished(exercise)) < 21_000
    assert finished(kite) == printed(KITE)
    assert large and large == [url for url in asked if url.endswith((".zip", ".wasm"))]


def test_folded_code_keeps_its_run_out_of_sight_and_opens_under_its_figure(page, server):
    page.goto(f"{server}/book/theorem2.html")
    cell = box(page, FIGURE)
    button, fold, card = (cell.locator(each) for each in ("[data-run]", "details.hide", CARD))

    def open_and_close():
        expect(fold).to_be_hidden()
        top = "card => card.getBoundingClientRect().top + scrollY"
        before = card.evaluate(top)
        card.get_by_role("button", name="Code").click()
        card.get_by_role("button", name="Show the cell").click()
        expect(button).to_be_visible()
        assert card.evaluate(top) == before < fold.evaluate(top)
        card.get_by_role("button", name="Hide the cell").click()

    open_and_close()
    expect(button).to_be_hidden()
    write(box(page, KITE), ONE_LINK.format(7))
    run(cell)
    expect(cell.locator(f"[data-output] {CARD}")).to_be_visible()
    open_and_close()
    write(box(page, KITE), "kite = None")
    assert "Error" in run(cell)
    expect(fold).to_be_visible()  # there is no figure now to open it


def test_leaving_a_cell_moves_nothing_from_under_the_pointer(browser, server):
    moved = """cell => {
        cell.querySelector(".cm-content").focus();
        const height = cell.offsetHeight;
        document.activeElement.blur();
        return cell.offsetHeight - height;
    }"""
    with browser.new_context() as laptop:  # only a pointer that hovers gets the editor's hint
        tab = laptop.new_page()
        tab.goto(f"{server}/book/theorem2.html")
        write(box(tab, KITE), "kite = 2")
        for width in range(500, 1400, 60):
            tab.set_viewport_size({"width": width, "height": 680})
            assert box(tab, KITE).evaluate(moved) == 0, width


def test_a_live_figure_and_a_chart_follow_the_code(page, server):
    page.goto(f"{server}/book/theorem2.html")
    figure, exercise = box(page, FIGURE), box(page, IN_CODE)
    write(box(page, KITE), ONE_LINK.format(7))
    figure.locator("[data-run]").click()
    expect(figure.locator("[data-output] output[name=rate]")).to_have_text("3.000")  # log2(1 + 7)
    expect(figure.locator("[data-node]:visible")).to_have_count(2)
    expect(figure.locator("[data-stale]:visible")).to_have_count(0)
    figure.get_by_role("button", name="Copy link").click()
    link = f"{server}/book/theorem2.html?nodes=0,0;1,0&power=7&noise=1&eta=2"
    expect(figure.locator("[data-output] textarea")).to_have_value(link)

    run(exercise, "show.Chart([1, 2], {'<b>mine</b>': kite.snr[0], 'gap': [1, np.nan]})")
    expect(exercise.locator(".hp-figure")).to_contain_text("<b>mine</b>")
    expect(exercise.locator(".hp-figure")).to_contain_text("Left out as not finite: 1 of 4")
    assert "has 1 values, but x has 2" in run(exercise, "show.Chart([1, 2], [3])")


def test_a_file_gets_what_the_command_prints(page, server, tmp_path, capsys):
    book = openpyxl.Workbook()
    for row in (["src", "dst", "rssi"], ["ä", "b", -70], ["b", "c", -75], ["ä", "c", -90]):
        book.active.append(row)
    content = io.BytesIO()
    book.save(content)
    files = {"my links.xlsx": content.getvalue(), "places.csv": b"name,x\na,0\nb,40\nc,70\nd,99\n"}
    sent = []
    page.context.on("request", lambda request: sent.append(request.method))
    page.goto(f"{server}/book/own_network.html")
    form = page.locator(".hp-table")
    for name, options in zip(files, ["--noise-dbm -95", "--power 1e4 --noise 1"], strict=True):
        (tmp_path / name).write_bytes(files[name])
        main(["solve", str(tmp_path / name), *options.split()])
        expected = capsys.readouterr().out
        form.locator("[data-options]").fill(options)
        form.locator("[type=file]").set_input_files(tmp_path / name)
        expect(form.locator("[data-output]")).to_contain_text(expected.split("Route:")[1][:12])
        gap = re.compile(r"Gap: +\S+")  # rounding error, which differs between two solvers
        assert gap.sub("", finished(form)) == gap.sub("", expected)
    form.locator("[data-options]").fill("")
    form.locator("[data-run]").click()
    expect(form.locator("[data-output]")).to_contain_text(re.compile("hdmrc: error: .*power"))
    form.locator("[data-options]").fill("--power 1e6 --noise 1 --eta 3")  # as it started
    expect(form.locator("[data-stale]")).to_contain_text("the options as they were")
    (tmp_path / "snr.csv").write_text("src,dst,snr_db\na,b,0\n")
    form.locator("[type=file]").set_input_files(tmp_path / "snr.csv")
    expect(form.locator("[data-output]")).to_contain_text("Rate:  1 bits")
    expect(form.locator("[data-stale]")).to_have_count(0)
    (tmp_path / "matrix.csv").write_text("0,3\n3,0\n")
    form.locator("[type=file]").set_input_files(tmp_path / "matrix.csv")
    expect(form.locator("[data-output]")).to_contain_text("Rate:  2 bits")  # not two positions
    (tmp_path / "in_db.csv").write_text("0,-10,1\n10,0,10\n1,10,0\n")
    form.locator("[type=file]").set_input_files(tmp_path / "in_db.csv")
    expect(form.locator("[data-output]")).to_contain_text(
        re.compile("starting options.*--unit db", re.S)
    )
    form.locator("[type=file]").set_input_files(tmp_path / "places.csv")  # which needs them again
    expect(form.locator("[data-output]")).to_contain_text("4 nodes")
    assert "error" not in finished(form)
    assert set(sent) == {"GET"}


def test_what_is_typed_or_chosen_while_the_scripts_load_is_not_lost(page, server, tmp_path):
    held = []
    page.route("**/python/chapter.js", lambda route: held.append(route))

    def while_loading(chapter, act):
        with page.expect_request("**/python/chapter.js"):
            page.goto(f"{server}/book/{chapter}.html", wait_until="domcontentloaded")
        act()
        held.pop().continue_()

    number = page.locator(".hp-number").first
    while_loading("one_relay", lambda: number.locator("input").fill("0.125"))
    expect(number.locator("[data-reset]")).to_be_visible()
    expect(number.locator("input")).to_have_value("0.125")
    assert [work["text"] for work in saved(page)] == ["0.125"]
    (table := tmp_path / "places.csv").write_text("name,x\na,0\nb,40\nc,70\n")
    while_loading("own_network", lambda: page.locator(".hp [type=file]").set_input_files(table))
    expect(page.locator(".hp-table [data-output]")).to_contain_text("Rate:")


def test_the_editor_indents_undoes_and_lets_tab_leave(page, server):
    page.goto(f"{server}/book/theorem2.html")
    exercise = box(page, IN_CODE)
    expect(exercise.locator("[data-code]")).to_have_js_property("translate", False)
    exercise.locator("[data-code]").focus()
    expect(exercise.locator(".cm-content")).to_be_focused()
    expect(exercise.locator(".cm-content")).to_have_js_property("translate", False)
    page.keyboard.press("Tab")  # someone who is only passing
    expect(exercise.locator(".copybtn")).to_be_focused()
    exercise.locator("[data-code]").tap()
    page.keyboard.press("Control+a")
    page.keyboard.type("if x / 2:\ny")
    page.keyboard.press("Tab")
    assert saved(page)[0]["text"] == "if x / 2:\n        y"
    page.keyboard.press("Control+z")
    assert "        y" not in saved(page)[0]["text"]
    page.keyboard.press("Escape")
    page.keyboard.press("Tab")
    expect(exercise.locator(".copybtn")).to_be_focused()


def test_work_survives_a_reload_a_second_tab_and_a_reset(page, server):
    other = page.context.new_page()
    for tab in (page, other):
        tab.goto(f"{server}/book/theorem2.html")
    write(box(page, KITE), "kite = 1")
    write(box(other, IN_CODE), "answer = 2")
    expect(box(other, KITE).locator("[data-code]")).to_have_text("kite = 1")
    write(box(other, KITE), "kite = 3")
    other.close()
    page.reload()
    expect(box(page, KITE).locator("[data-code]")).to_have_text("kite = 3")

    cells = downloaded(page)
    assert "kite = 3" in cells and KITE.source not in cells
    exercise, _, check = cells[cells.index("answer = 2") - 1 :][:3]
    assert "(in code)" in exercise and "check(answer" in check and cells.count(check) == 1

    box(page, KITE).get_by_role("button", name="Reset").dblclick()
    expect(box(page, KITE).locator("[data-code]")).to_have_text(KITE.source)
    assert [piece["text"] for piece in saved(page)] == ["answer = 2"]
    box(page, KITE).get_by_role("button", name="Undo reset").click()
    assert sorted(piece["text"] for piece in saved(page)) == ["answer = 2", "kite = 3"]


def test_work_saved_by_version_1_outlives_its_cell(page, server):
    """These are as a reader's browser holds them, from a book that has since been changed."""

    def piece(id, words, text):
        about = {"version": 1, "kind": "cell", "title": "cell 9", "time": 1}
        return json.dumps(about | {"id": id, "words": words, "text": text})

    stored = {
        "hdmrc-work:theorem2:a": piece("elsewhere", USES_KITE.source, "moved = 1"),
        "hdmrc-work:theorem2:b": piece(KITE.id, KITE.source.replace("2e12", "3"), "changed = 1"),
        "hdmrc-work:theorem2:c": piece(USES_KITE.id, "something else", "deleted = 1"),
        "hdmrc-work:theorem2:d": '{"version": 2, "code": "later = 1"}',
    }
    page.goto(f"{server}/_static/python/licences.txt")
    expect(page.locator("body")).to_contain_text("Mozilla Public License")
    page.evaluate("stored => Object.assign(localStorage, stored)", stored)
    page.goto(f"{server}/book/theorem2.html")
    expect(box(page, USES_KITE).locator("[data-code]")).to_have_text("moved = 1")
    expect(box(page, KITE).locator("[data-code]")).to_have_text("changed = 1")
    expect(box(page, KITE).locator("[data-notice]")).to_contain_text("has changed")
    expect(page.locator(".hp-strays pre")).to_contain_text(["deleted = 1", "later = 1"])
    whole = "\n".join(downloaded(page))
    assert all(f"{word} = 1" in whole for word in ("moved", "changed", "deleted", "later"))
    assert stored.items() <= page.evaluate("({...localStorage})").items()


def test_work_saved_by_release_1_2_opens_in_each_copy_and_is_then_that_copys_own(page, server):
    stored = json.loads(Path(__file__).with_name("saved_work.json").read_text("utf-8"))
    copy = server.replace("/html", "/copy")
    page.route(
        f"{copy}/**",
        lambda route: route.fulfill(
            response=route.fetch(url=route.request.url.replace(copy, server))
        ),
    )

    def texts(site):
        page.goto(f"{site}/book/theorem2.html")
        expect(page.locator(".hp-edited").first).to_be_attached()
        fields = page.locator(".cell_input:has(.hp-edited) [data-code], .hp-edited [data-code]")
        work = fields.evaluate_all("all => all.map(e => (e.value ?? e.textContent).trim())")
        return sorted(work + page.locator(".hp-strays pre").all_text_contents())

    page.goto(f"{server}/_static/python/licences.txt")
    page.evaluate("stored => Object.assign(localStorage, stored)", stored)
    everything = sorted(json.loads(piece)["text"] for piece in stored.values())
    assert texts(server) == everything
    box(page, KITE).get_by_role("button", name="Reset").click()
    write(box(page, USES_KITE), "only_here = 1")
    assert texts(copy) == everything
    assert set(texts(server)) ^ set(everything) == {"only_here = 1", "kite = paper.diamond(3)"}


def test_nothing_old_looks_current(page, server):
    page.goto(f"{server}/book/theorem2.html")
    kite, later = (box(page, cell).locator("..") for cell in (KITE, USES_KITE))
    warning = later.locator("[data-stale]:visible")
    number = page.locator(".hp-number").first
    number.locator("[data-code]").fill("123")
    write(later, "pass")
    below = """[...document.querySelectorAll(".cell_output")].map(output => [
        !(output.compareDocumentPosition(document.querySelector(".hp-cell.hp-edited")) & 4),
        output.previousElementSibling?.matches("[data-stale]") ?? false])"""
    assert {tuple(pair) for pair in page.evaluate(below)} == {(False, False), (True, True)}
    later.get_by_role("button", name="Reset").click()
    write(kite, ONE_LINK.format(3))
    page.reload()
    expect(warning).to_contain_text("the book's result, without your changes to cell")
    number.locator("[data-run]").click()
    expect(number.locator(".hp-verdict")).to_be_visible()

    run(later)
    expect(warning).to_have_count(0)
    write(kite, ONE_LINK.format(7))
    expect(warning).to_contain_text("before your last change to cell")
    write(kite, ONE_LINK.format(3))
    expect(warning).to_have_count(0)
    copied = kite.locator(".copybtn").first.get_attribute("data-clipboard-target")
    assert page.locator(copied).text_content() == ONE_LINK.format(3)
    kite.get_by_role("button", name="Reset").click()
    expect(warning).to_contain_text("before your last change to cell")
    expect(page.locator("[data-stale]")).to_have_count(1)


def test_a_paper_exercise_counts_exactly_and_names_a_slip(page):
    count, slip, *_ = next(filter(None, map(printed_marks, read("coding").cells)))
    assert count.exact
    page.goto((SITE / "book/coding.html").as_uri())
    number = page.locator(".hp-number").first
    for typed, verdict in [
        (f"{count.value:g}", "Correct."),
        (f"{count.value + 0.1}", "Not yet."),
        (f"{slip.value:g}", f"Not yet. A usual slip gives this number: {slip.slip}"),
    ]:
        number.locator("[data-code]").fill(typed)
        number.locator("[data-code]").press("Enter")
        expect(number.locator("[data-output]")).to_have_text(verdict)


def test_the_page_and_its_download_print_the_same_numbers(page, server, tmp_path):
    """Two cells of "Your own network" are edited several times over, and so is a solution."""
    chapter = read("own_network")
    valley, lost = (
        next(cell for cell in chapter.cells if cell.cell_type == "code" and words in cell.source)
        for words in ("gate;41,5", "missing=[0]")
    )
    solution = [cell for cell in tagged(chapter, "solution") if cell.cell_type == "code"][1]
    page.goto(f"{server}/book/own_network.html")
    for gate in (45, 50):
        run(box(page, valley), valley.source.replace("gate;41,5", f"gate;{gate}"))
    readings = [
        run(box(page, lost), lost.source.replace("farmhouse,0", f"farmhouse,{reading}"))
        for reading in (-90, -105, -90, -105)
    ]
    assert readings[:2] == readings[2:] and "at rate 1.57274" in readings[1]

    (tmp_path / "link.csv").write_text("name,x\nash,0\nbirch,100\n")
    page.locator(".hp-table [type=file]").set_input_files(tmp_path / "link.csv")
    expect(page.locator(".hp-table [data-output]")).to_contain_text("Rate:  1 bits")
    page.locator(".hp-number [data-code]").first.fill("50%")
    box(page, solution).evaluate("cell => cell.closest('details').open = true")
    mine = "print(snr.sum(), round(route.rate, 5))"  # from the first solution, and a cell
    write(box(page, solution), mine)

    page.reload()
    box(page, solution).evaluate("cell => cell.closest('details').open = true")
    in_page = [run(box(page, cell)) for cell in (lost, solution)]
    assert in_page[0] == readings[1]
    with page.expect_download() as download:
        page.locator("a.btn-download-source-button").first.dispatch_event("click")
    notebook = nbformat.read(download.value.path(), as_version=4)
    client(notebook).execute(cwd=tmp_path)
    same = [cell for cell in notebook.cells if cell.id == lost.id or cell.source == mine]
    shown = [
        "".join(out.get("text") or out.data["text/plain"] + "\n" for out in cell.outputs)
        for cell in same
    ]
    assert shown == in_page


def test_refused_storage_and_a_failed_download_are_explained(page, server):
    page.add_init_script(
        """const keep = Storage.prototype.setItem;
        Storage.prototype.setItem = function (key, value) {
            if (key.startsWith("hdmrc")) throw new DOMException("Full", "QuotaExceededError");
            keep.call(this, key, value);
        };"""
    )
    page.context.route("**/*.wasm", lambda route: route.fulfill(body="A hotel's login page"))
    page.goto(f"{server}/book/theorem2.html")
    kite = box(page, KITE)
    assert "could not be loaded: pyodide.asm.wasm did not arrive whole" in run(kite, "kite = 1")
    expect(kite.locator("[data-notice]")).to_contain_text("will not save your work")
    assert "kite = 1" in downloaded(page)


def test_from_disk_run_names_the_command_and_a_number_is_still_checked(page):
    answer = next(filter(None, map(printed_answer, CHAPTER.cells)))
    page.goto((SITE / "book/theorem2.html").as_uri())
    cell = page.locator(".hp-exercise").first
    cell.locator("[data-run]").click()
    expect(cell.locator("[data-output]")).to_contain_text("make serve")
    number = page.locator(".hp-number").first
    for typed, verdict in [
        (f"{answer:.3g}", "Correct."),
        (f"{1000 * answer:.0f} / 1000", "Correct."),
        (f"{0.98 * answer}", "Not yet. Give at least three significant digits."),
        (f"{-answer}", "Not yet."),
        ("0,5", "Give one number, written like 0.125, 1/8 or 1.25e-1."),
        ("", "No answer yet."),
    ]:
        number.locator("[data-code]").fill(typed)
        number.locator("[data-code]").press("Enter")
        expect(number.locator("[data-output]")).to_have_text(verdict)
    page.locator("details:has([data-lacks]) summary").first.click()
    with page.expect_download() as download:
        page.get_by_role("button", name="Download the chapter").first.click()
    assert download.value.suggested_filename == "theorem2.ipynb"
